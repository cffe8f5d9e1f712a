"""The theorems of the bundled families. These tests share a file, so that each is proved once."""

import json

import pytest

import igpprove
from igpprove.bundle import bundled
from igpprove.documents.latex import latex
from igpprove.documents.theorems import theorem_document
from igpprove.formats.certificates.writing import write_certificate
from igpprove.theorem.verification import verify
from tests import fuzz
from tests.conftest import proved
from tests.documents.test_documents import compile_latex
from tests.programs import PDFLATEX, needs
from tests.theorem.test_theorems import data_of

SMALL = [name for name in bundled() if len(igpprove.load(name).parameters) <= 3]


@pytest.mark.parametrize("name", bundled())
def test_each_is_decided_and_its_claims_are_as_expected(name):
    theorem = proved(name)
    assert theorem.complete
    assert all(claim.status == claim.claim.written.expect for claim in theorem.claims)


@pytest.mark.parametrize("name", SMALL)
def test_bundled_theorems_agree_with_the_grid(name):
    assert fuzz.check_theorem(data_of(name), proved(name)).keys() - {"not_constructible"}


@pytest.mark.parametrize("name", [*SMALL, "param_3_slope_1"])
def test_bundled_certificates_need_no_solver(name):
    verification = verify(json.loads(write_certificate(proved(name).proved)), "none")
    assert (verification.complete, verification.by_solver) == (True, 0)


@needs(PDFLATEX, "pdflatex")
def test_the_latex_of_every_bundled_family_compiles(folder):
    documents = [theorem_document(proved(name)) for name in bundled()]
    (folder / "all.tex").write_text(latex(documents, standalone=True))
    compile_latex(folder / "all.tex")

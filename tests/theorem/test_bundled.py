"""The theorems of the bundled families. These tests share a file, so that each is proved once."""

import os

import pytest

import igpprove
from igpprove.bundle import bundled, bundled_outlines
from igpprove.discovery.identifying.outlining import with_outlined_cases
from igpprove.documents.latex import latex
from igpprove.documents.text import Terminal
from igpprove.documents.theorems import theorem_document
from igpprove.theorem.verification import verify
from tests import fuzz, oracles
from tests.conftest import ROOT, proved
from tests.documents.test_documents import compile_latex
from tests.formats.test_certificates import certificate
from tests.programs import PDFLATEX, needs
from tests.theorem.test_theorems import data_of

MOST_BREAKPOINTS = 300  # in all the cases of a family; `.ci/run` has the larger ones proved too


def breakpoints_of(name):
    family, outline = igpprove.load(name), bundled_outlines().get(name)
    if outline:
        family = with_outlined_cases(family, outline, list(range(len(outline.cases))))
    return sum(len(shape.breakpoints) for shape in family.shapes)


QUICK = [name for name in bundled() if breakpoints_of(name) <= MOST_BREAKPOINTS]
NAMES = list(bundled()) if os.environ.get("IGPPROVE_LARGE_FAMILIES") else QUICK
SMALL = [name for name in QUICK if 0 < len(igpprove.load(name).parameters) <= 3]


@pytest.mark.parametrize("name", NAMES)
def test_each_is_decided_and_its_claims_are_as_expected(name):
    theorem = proved(name)
    assert theorem.complete
    assert all(claim.status == claim.claim.written.expect for claim in theorem.claims)


@pytest.mark.parametrize("name", SMALL)
def test_bundled_theorems_agree_with_the_grid(name):
    assert fuzz.check_theorem(data_of(name), proved(name)).keys() - {"not_constructible"}


@pytest.mark.parametrize("name", [*SMALL, "param_3_slope_1"])
def test_bundled_certificates_need_no_solver(name):
    verification = verify(certificate(name), "none")
    assert (verification.complete, verification.by_solver) == (True, 0)


def test_chens_theorem_is_refuted_and_corrected():
    theorem = proved("chen_4_slope")
    assert theorem.complete
    assert not theorem.rational_only
    assert list(map(len, theorem.regions["extreme"])) == [4]
    assert [(c.name, c.status) for c in theorem.claims] == [
        ("Chen", "fails"),
        ("Corrected", "holds"),
    ]
    data, example = data_of("chen_4_slope"), theorem.claims[0].counterexample
    assert all(oracles.value(condition, example) for condition in data["claims"][0]["if"])
    assert oracles.family_verdict(data, example) == "not_minimal"
    for cell in theorem.cells:
        assert oracles.agrees(cell.verdict, oracles.family_verdict(data, cell.point))
    assert verify(certificate("chen_4_slope")).complete
    printed = Terminal().render(theorem_document(theorem))
    shown = (ROOT / "README.md").read_text().partition("```text\n")[2].partition("…")[0]
    assert shown.count("\n") > 10
    assert shown in printed


@needs(PDFLATEX, "pdflatex")
def test_the_latex_of_every_bundled_family_compiles(folder):
    documents = [theorem_document(proved(name)) for name in NAMES]
    (folder / "all.tex").write_text(latex(documents, standalone=True))
    compile_latex(folder / "all.tex")

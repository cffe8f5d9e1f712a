"""`classify`, against the functions that `search` finds on grids."""

import json
import shutil
import subprocess
from fractions import Fraction

import pytest

import igpprove
from igpprove.discovery.classifying import listing
from igpprove.discovery.classifying.entries import Entry, checked_file
from igpprove.discovery.classifying.extreme_cases import listed_cases
from igpprove.discovery.classifying.flat_start import FlatStart
from igpprove.discovery.classifying.naming import namesake
from igpprove.discovery.classifying.symmetric import Symmetric, symmetric_families
from igpprove.discovery.identifying.lookup import Known
from igpprove.documents.few_pieces import _title
from igpprove.documents.text import plain_line
from igpprove.parallel.workers import Workers
from igpprove.theorem.proving import prove
from igpprove.trusted.algebra.conditions import TRUE
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.polynomials import ZERO
from igpprove.trusted.checker.checker import Checker
from igpprove.witnesses.outcome import public_values
from tests import oracles
from tests.conftest import DRLM, ROOT, finish, start

FOUR = ["gmic", "gj_2_slope", "drlm_backward_3_slope"]


@pytest.fixture(scope="module")
def four(tmp_path_factory):
    folder = tmp_path_factory.mktemp("four")
    words = ("--pieces", 4, "-o", folder, "--checkpoint", folder / "saved", "--jobs", 1)
    return folder, json.loads(finish(start("classify", *words, "--json")))


def test_the_general_families():
    sides = [(x.left, x.right) for x in symmetric_families(9)]
    assert sides == [(1, 1), (3, 1), (3, 3), (5, 1), (5, 3), (7, 1)]


def test_the_mirror_family_has_the_reflected_function():
    general = Symmetric(5, 3)
    values = map(Fraction, ("3/5", "1/20", "1/7", "1/9", "2/3", "1/11", "3/4"))
    point = general.family.point(dict(zip(general.family.parameters, values, strict=True)))
    f, xs, ys = oracles.function_of(general.data, public_values(point))
    mirrored = public_values(general.reflected_point(point))
    expected = (1 - f, tuple(1 - x for x in reversed(xs)), ys[::-1])
    assert oracles.function_of(general.mirror.data, mirrored) == expected


@pytest.mark.parametrize(
    ("general", "numbers"),
    [
        (Symmetric(5, 5), "3/5 1/20 1/7 1/9 1/6 2/3 1/11 1/4 1/5"),
        (FlatStart(9), "1/20 1/7 1/4 2/5 2/3 0 5/2"),
    ],
)
def test_both_forms_of_a_general_family_give_one_function(general, numbers):
    values = map(Fraction, numbers.split())
    there = general.by_slopes.point(dict(zip(general.by_slopes.parameters, values, strict=True)))
    here = general.point_by_values(there)
    function = oracles.function_of(general.by_slopes.plain, public_values(there))
    assert oracles.function_of(general.data, public_values(here)) == function is not None
    for x, value in zip(variables(there.ring), there.coordinates, strict=True):
        term = general.term_by_values(((x - value).has_sign(ZERO),))
        assert [condition.holds(here) for condition in term] == [True, True]


def test_four_pieces_give_the_three_published_families(four, command):
    folder, data = four
    assert (data["complete"], [x["name"] for x in data["families"]]) == (True, FOUR)
    assert data["families"][2]["published"] == {
        FOUR[2]: {"f": "f", "b": "f + b1"},
        "mlr_cpl3_b_3_slope": {"f": "f", "z": "b1/2"},
        "mlr_cpl3_c_3_slope": {"f": "f", "z": "b1"},
    }
    theorems = command("run", folder, "--json").objects
    assert [("iff" in x, x["status"]) for t in theorems for x in t["claims"]] == [
        (True, "holds")
    ] * 3
    verified = command("verify", folder, "--solver", "none", "--json").objects
    assert [x["status"] for x in verified] == ["verified"] * 5
    assert (data["checked"], data["by_solver"]) == (True, 0)
    for entry in data["families"]:
        theorem, file = igpprove.verify(entry["certificate"]).theorem, igpprove.load(entry["path"])
        assert theorem.family.plain.items() <= file.plain.items()
        assert [claim.status for claim in theorem.claims] == ["holds"]


def test_the_families_hold_exactly_the_short_functions_of_a_grid(four, command):
    functions = command("search", "--grid", 9, "-o", "found/", "--json").objects
    is_short = {x["family"]: len(x["breakpoints"]) <= 5 for x in functions}
    results = command("identify", "found", "--in", four[0], "--json").objects
    is_held = {x["family"]: any(y["multiple"] == 1 for y in x["matches"]) for x in results}
    assert is_held == is_short
    assert set(is_short.values()) == {True, False}


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_document_compiles(four, folder):
    words = ["pdflatex", "-interaction=batchmode", "-halt-on-error", four[0] / "classification.tex"]
    assert subprocess.run(words, capture_output=True).returncode == 0
    assert (four[0] / "classification.png").read_bytes().startswith(b"\x89PNG")


def test_a_run_resumes_from_its_checkpoints(four, command, monkeypatch):
    def without_searching(family, **options):
        return prove(family, **options | {"most_cells": 0})

    monkeypatch.setattr(listing, "prove", without_searching)
    result = command("classify", "--pieces", 5, "--checkpoint", four[0] / "saved")
    assert "extreme if and only if π(x) or π(−x) belongs to one of the 3 families" in result.words


def test_an_incomplete_run_claims_no_converse(command, monkeypatch):
    def briefly(family, **options):
        return prove(family, **options | {"most_cells": 2})

    monkeypatch.setattr(listing, "prove", briefly)
    words = command("classify", "--pieces", 4, status=3).words
    assert "1. gmic" in words
    assert "only if" not in words
    assert "Undecided: the search stopped at its budget" in words


def test_no_time_at_all(command):
    words = ("--pieces", 8, "--time-limit", 0, "-o", "out/", "--json")
    (data,) = command("classify", *words, status=3).objects
    assert (data["complete"], data["families"]) == (False, [])
    assert [x["complete"] for x in data["general"]] == [False] * 6


def test_a_family_of_the_users_is_not_overwritten(command, folder):
    (folder / "gmic.yaml").write_text(DRLM)
    assert "gmic.yaml" in command("classify", "--pieces", 2, "-o", "./", status=2).stderr
    assert (folder / "gmic.yaml").read_text() == DRLM


def test_a_name_needs_more_than_one_common_function():
    family = igpprove.parse(DRLM)
    impostor = igpprove.parse(DRLM.replace("1, b/(1 + f),", "1, b/(1 + f) + (6*b - 1)^2,"))
    assert namesake(family, TRUE, Known("same", igpprove.parse(DRLM))) is not None
    assert namesake(family, TRUE, Known("other", impostor)) is None
    assert namesake(family, TRUE, Known("part", igpprove.parse(DRLM + "domain: [b < 1/5]"))) is None


def test_three_pieces_on_each_side():
    """Of ten cases, five have fewer pieces, and two are reflections of others."""
    general = Symmetric(3, 3)
    cases = listed_cases(general, prove(general.by_slopes), Workers())
    assert [len(case.free) for case in cases] == [3, 3, 2]
    entries = [Entry(case, *checked_file(case, "a"), ()) for case in (*cases, cases[2].reflected)]
    assert [entry.slopes for entry in entries] in ([2, 3, 3, 3], [3, 2, 3, 3])
    titles = [plain_line(_title("a", entry)) for entry in entries]
    assert "6 pieces, 2 slopes: ABA/BAB (3 parameters; named a)." in titles
    assert any("domain" in entry.data for entry in entries)
    for entry in entries:
        assert [claim.status for claim in prove(entry.family).claims] == ["holds"]


def test_each_theorem_is_checked_once(command, monkeypatch):
    names, check = [], Checker.check

    def counting(checker, *arguments):
        names.append(checker.family.source.name)
        return check(checker, *arguments)

    monkeypatch.setattr(Checker, "check", counting)
    command("classify", "--pieces", 4, "--jobs", 1)
    assert sorted(names) == sorted([*FOUR, "pieces_1_1", "pieces_3_1"])


def test_the_folder_and_the_manual_begin_with_the_theorem(four):
    for path in (four[0] / "classification.md", ROOT / "docs/classification.md"):
        lines = [x for x in path.read_text().splitlines() if x and x[0] not in "#<"]
        assert lines[0].startswith("**Theorem.**")
        assert "2\\. **gj\\_2\\_slope** (4 pieces, 2 slopes: ABA/B; 2 parameters)." in "".join(
            lines
        )


def test_with_no_proof_the_checker_is_not_said_to_have_accepted_one(command):
    words = command("classify", "--pieces", 4, "--time-limit", 0, status=3).words
    assert "The list is incomplete" in words
    assert "checker" not in words

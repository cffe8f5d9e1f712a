"""A long theorem is printed in a short form, once, and still says what was proved."""

import json
import re
from functools import cache

import pytest

import igpprove
from benchmarks import statements
from igpprove.discovery.written import theorem_of_file
from igpprove.documents.text import Terminal
from igpprove.documents.theorems import theorem_document
from igpprove.formats.atlas import REFERENCE
from igpprove.formats.plain_family import read_conditions
from igpprove.reading.writing import to_yaml
from igpprove.spelling.sizes import MOST_CONDITIONS, comparisons
from igpprove.theorem import degenerate, shortening, wording
from igpprove.theorem.degenerate import Degeneracy, degeneracy
from igpprove.theorem.pinning import with_short_claim
from igpprove.theorem.proving import prove
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.errors import Rejected
from tests.conftest import DRLM, ROOT, family_of, proved
from tests.spelling.test_notation import assert_reads_back
from tests.theorem.test_statements import words_of

# Each has more than twelve conditions as a union of regions.
TWO_SLOPES = {
    "parameters": ["f", "a", "b", "c", "d"],
    "let": {
        "s1": "(2*b + 2*d - f - 2*a - 2*c)/(2*a*(1 - f) - f*(1 + f + 2*c - 2*b - 2*d))",
        "s2": "(1 - 2*a*s1)/(f - 2*a)",
    },
    "breakpoints": ["0", "a", "f - a", "f", "b", "c", "d", "1+f-d", "1+f-c", "1+f-b", "1"],
    "slopes": ["s1", "s2"] * 5,
}
THREE_SLOPES = {
    "parameters": ["f", "a", "b", "c"],
    "let": {
        "s2": "-1/(1 - f)",
        "s1": "(1 - 3*a)/(3*a*(1 - f))",
        "s3": "(b - c - 3*a*(b - f))/(3*a*(1 - f)*(b - f))",
    },
    "breakpoints": ["0", "a", "(f-a)/2", "(f+a)/2", "f-a", "f", "b", "c", "1+f-c", "1+f-b", "1"],
    "slopes": ["s1", "s2", "s1", "s2", "s1", "s3", "s1", "s2", "s1", "s3"],
}
CURVED = {
    "parameters": ["f", "a", "b", "c"],
    "let": {
        "x1": "(2 + f - 2*c)/2",
        "s3": "-2/(1 - 2*f)",
        "s2": "((1-2*f)*(2*c-1) - 4*a*(1-2*b))/((1-2*f)*(2*a*(1-2*b) + f*(2*c-1)))",
        "s1": "(1 - s2*(f - 2*a))/(2*a)",
    },
    "breakpoints": [
        *("0", "a", "f - a", "f", "b", "c", "1 + a - c", "x1", "1 + f - x1", "f + c - a"),
        *("1 + f - c", "1 + f - b", "1"),
    ],
    "slopes": ["s1", "s2", "s1", "s3", "s2", "s1", "s2", "s1", "s2", "s1", "s2", "s3"],
}
FREE_VALUE = {
    "parameters": ["f", "b", "u"],
    "breakpoints": [0, "f", "b", "1 + f - b", 1],
    "values": [0, 1, "u", "1 - u", 0],
}
SUFFICIENT = DRLM + "claims: [{name: Mine, if: ['f < b', '5*b <= 1 + f'], then: extreme}]\n"


@cache
def _proved(text):
    return prove(igpprove.parse(text))


def shared_theorem(data):
    """For tests that patch nothing."""
    return _proved(json.dumps(data))


def count(theorem):
    return len(comparisons(theorem.wording.regions["extreme"]))


@pytest.mark.parametrize("data", [TWO_SLOPES, THREE_SLOPES, CURVED])
def test_a_long_theorem_is_printed_and_pinned_in_fewer_conditions(data):
    theorem = shared_theorem(data)
    assert count(theorem) < sum(map(len, theorem.descriptions["extreme"])) > MOST_CONDITIONS
    assert theorem.by_solver == 0
    assert_reads_back(theorem)
    pinned = with_short_claim(data, theorem, "Theorem")
    assert statements.size_of(to_yaml(pinned)).conditions == count(theorem)
    again = theorem_of_file(pinned, "pinned", theorem)
    assert "Theorem holds. It is the theorem above." in words_of(again)


def test_cases_within_cases_read_back(monkeypatch):
    monkeypatch.setattr(wording, "_MOST_TO_COMPLEMENT", 0)
    theorem = prove(family_of(**CURVED))
    words = words_of(theorem)
    assert re.search(r"\(\d\.1\)", words)
    assert "where u₁ = " in words
    assert_reads_back(theorem)


def test_curved_walls_are_stated_in_slopes():
    theorem = igpprove.prove(ROOT / "benchmarks/hard/quadratic_values.yaml")
    assert "s₁ = (3 − 2b)/(2f)" in words_of(theorem)
    assert "((s" not in words_of(theorem)


def test_a_wrong_short_form_is_not_printed(monkeypatch):
    wrong = shortening.Short(read_conditions(["c <= a + b"]), {})
    monkeypatch.setattr(shortening.Shortener, "_short", lambda *_: wrong)
    theorem = prove(family_of(**THREE_SLOPES))
    assert count(theorem) > MOST_CONDITIONS
    assert_reads_back(theorem)


def test_a_short_theorem_is_not_shortened(monkeypatch):
    monkeypatch.setattr(shortening.Shortener, "_short", None)
    monkeypatch.setattr(wording, "describe", None)
    assert count(igpprove.prove("gj_forward_3_slope")) == 2


def test_only_the_claim_that_is_the_theorem_is_not_repeated():
    claims = [
        {"name": "Same", "iff": ["4*b <= 1 + f"], "then": "extreme"},
        {"name": "Half", "if": ["4*b <= 1 + f"], "then": "extreme"},
        {"name": "Less", "if": ["5*b <= 1 + f"], "then": "extreme"},
    ]
    theorem = prove(igpprove.parse(f"{DRLM}claims: {json.dumps(claims)}"))
    words = words_of(theorem)
    assert "Same holds. It is the theorem above." in words
    assert "Half holds. It is one direction of the theorem above." in words
    assert "Less holds. It says that π, where defined, is extreme if 5b ≤ 1 + f." in words
    in_full = Terminal().render(theorem_document(theorem, in_full=True))
    assert in_full.count("It says that") == 3


@pytest.mark.parametrize(
    ("case", "label"),
    [
        ("u = (1 - b)/(1 - f)", Degeneracy(2, True)),
        ("(u - 1)/(b - f) = (1 - 2*u)/(1 + f - 2*b)", Degeneracy(2, True)),
        ("u = b/(1 + f)", None),  # the middle slope is 1/(1 + f), a third one
        ("1 - 2*u = (1 + f - 2*b)/f", Degeneracy(2, False)),
        ("u >= (1 - b)/(1 - f)", None),
        ("(u*(1 - f) + b - 1)*(2*u - 1) = 0", None),
    ],
)
def test_a_case_is_labelled_with_what_holds_on_all_of_it(case, label):
    assert degeneracy(shared_theorem(FREE_VALUE), read_conditions([case])) == label


def test_labels_are_printed_and_pass_the_checker(monkeypatch):
    theorem = prove(family_of(**FREE_VALUE))
    assert "(here π is gmic)" in words_of(theorem)
    assert "here π" not in words_of(proved("gj_forward_3_slope"))
    credulous = type("Credulous", (SignTable,), {"holds": lambda *_: True})
    monkeypatch.setattr(degenerate, "_solution", lambda _: None)
    monkeypatch.setattr(degenerate, "SignTable", credulous)
    monkeypatch.setattr(degenerate, "_by_slopes", lambda t, case: case.are_equal(*slopes[:2]))
    slopes = degenerate.slopes_of(theorem.family)
    with pytest.raises(Rejected):
        degeneracy(theorem, read_conditions(["u = b/(1 + f)"]))


def test_a_search_that_stops_still_proves_an_if(command, folder):
    cells = [x for x in shared_theorem(TWO_SLOPES).cells if x.verdict == "extreme"]
    cell = max(cells, key=lambda x: len(x.node.region))  # the search comes to it late
    data = TWO_SLOPES | {"claims": [{"name": "Mine", "if": cell.constraints, "then": "extreme"}]}
    (folder / "a.yaml").write_text(to_yaml(data))
    result = command("run", "a.yaml", "--max-cells", 8, "--certificate", "c.json", status=3)
    assert "Mine holds." in result.words
    assert re.search("Only the converse is open.*budget of 8 cells.*--claims-only", result.words)
    assert result.stderr == ""
    assert "Mine holds." in command("verify", "c.json", status=3).words
    words = command("run", "a.yaml", "--claims-only").words
    assert "Mine holds." in words
    assert "converse" not in words


def test_an_if_of_the_atlas_is_shown_before_the_search(command, folder):
    (folder / "a.yaml").write_text(SUFFICIENT + f"reference: '{REFERENCE}'")
    said = " ".join(command("run", "a.yaml").stderr.split())
    assert re.search(r"extreme if 5b ≤ 1 \+ f .*Only its converse is open.*--claims-only", said)
    said = command("run", "a.yaml", "--time-limit", 100).stderr
    assert "Only its converse" in said
    assert "Theorem." not in said
    assert command("run", "a.yaml", "--quiet").stderr == ""


def test_the_sizes_of_statements():
    text = "let: {u: a + b}\nclaims: [{iff: [0 < u < 1, {any: [[a = 0, b = 1], [a = 1]]}]}]"
    assert statements.size_of(text) == (4, 35, 9, 4)
    long = f"claims: [{{if: [{', '.join(['a < b'] * 13)}]}}]"
    report = list(statements.report([text, text, text, long]))
    assert "conditions: median 4, largest 13" in report
    assert "within both: 3 (75%)" in report

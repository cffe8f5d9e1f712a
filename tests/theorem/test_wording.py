"""Sentences about cells and examples name the right things, and short numbers."""

import re
from fractions import Fraction

import pytest

import igpprove
from igpprove.bundle import bundled
from igpprove.documents.data import theorem_data
from igpprove.theorem.examples import shortened
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Point, ring_of
from tests.conftest import ROOT, family_of, proved
from tests.theorem.test_statements import words_of

WITH_A_ROOT = {
    "parameters": ["b"],
    "let": {"f": "sqrt(2)/10"},
    "breakpoints": [0, "f", "b", "1 + f - b", 1],
    "values": [0, 1, "b/(1 + f)", "(1 + f - b)/(1 + f)", 0],
}
THREE_TRANSLATIONS = (ROOT / "tests/data/three_translations.yaml").read_text()


def test_a_cell_names_breakpoints_by_their_formulas():
    family = family_of(parameters=["f", "h"], breakpoints=[0, "f", 1], values=[0, "h", 0])
    words = words_of(igpprove.prove(family.fix({"h": 2})), cells="all")
    assert "Witness: symmetry fails at the breakpoint 0." in words
    words = words_of(proved("jump_height"), cells="not_minimal")
    named = re.findall(r"at the breakpoints (\w+)(?: from the \w+)? and (\w+)", words)
    assert {name for pair in named for name in pair} == {"0", "f"}


def test_slopes_and_jumps_are_counted_apart(command):
    words = command("test", "drlm_3_slope_limit", "--at", "f=1/5").words
    assert "2 components, and additivity forces a perturbation's slope on each" in words
    assert "and its 2 possible jumps, to be 0" in words


def test_a_root_is_no_free_parameter():
    claims = [{"if": [x], "then": "extreme"} for x in ("1/5 <= b <= 1/4", "0 <= b <= 1/4")]
    theorem = igpprove.prove(family_of(**WITH_A_ROOT, claims=claims))
    inside, beyond = theorem_data(theorem)["claims"]
    assert inside["undefined_at"] is None
    assert Fraction(beyond["undefined_at"]["b"]) ** 2 < Fraction(2, 100)
    assert Fraction(inside["beyond"]["b"]).denominator < 10
    assert words_of(theorem).count("where π is not defined") == 1


def test_each_condition_of_a_cell_has_a_parameter():
    constraints = igpprove.cell(family_of(**WITH_A_ROOT), {"b": "1/5"}).constraints
    assert len(constraints) == 2
    assert all("b" in constraint for constraint in constraints)


def test_a_root_in_a_claim_leaves_the_theorem_as_it_was():
    claim = "claims: [{if: [t2 > sqrt(2)/20], then: not extreme}]"
    theorem = igpprove.prove(igpprove.parse(THREE_TRANSLATIONS + claim))
    assert (theorem.complete, theorem.claims[0].status) == (True, "holds")


@pytest.mark.parametrize(
    ("start", "is_example"),
    [
        ((3030, -5000), lambda s, t: s > 2 and s < -t < 2 * s),
        ((Rational(1901, 10101), 1), lambda s, t: Rational(1, 6) < s < Rational(1, 5)),
    ],
)
def test_a_long_example_is_shortened(start, is_example):
    point = Point(ring_of(("s", "t")), list(map(Rational, start)))
    found = shortened(point, lambda x: is_example(*x.coordinates)).coordinates
    assert is_example(*found)
    assert all(abs(x.numerator) + x.denominator <= 40 for x in found)


def test_a_cell_without_a_rational_point_is_not_called_not_extreme(command, folder):
    """Every function of this family is extreme."""
    text = bundled()["bhk_irrational"].read_text().partition("claims:")[0]
    text = re.sub("test_point.*", "domain: [delta_2^2 = 2*delta_1^2, delta_1 < 1/100]", text)
    (folder / "a.yaml").write_text(text + "claims: [{iff: [delta_1 < 0], then: extreme}]")
    (result,) = command("run", "a.yaml", "--json", "-o", "a.txt", status=3).objects
    assert [cell["verdict"] for cell in result["cells"]] == ["undecided"]
    assert result["claims"][0]["status"] == "undecided"
    assert "not extreme" not in " ".join((folder / "a.txt").read_text().split())

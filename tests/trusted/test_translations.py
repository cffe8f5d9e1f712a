"""Uncovered intervals with translations on them: dense orbits, and finite ones."""

import json
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.trusted.algebra.numbers import Rational, nth_root
from igpprove.trusted.kernel.verdicts import ratio_of
from igpprove.trusted.kernel.witnesses import Covering, Dichotomy, Hole, Lattice
from tests.conftest import ROOT, family_of

TWO = ROOT / "tests/data/two_translations.yaml"  # its flat pieces have the length 1/20


@pytest.mark.parametrize(
    ("t1", "t2", "kind", "words"),
    [
        ("1/200", "sqrt(2)/200", Covering, "on the interval (3/10, 7/20), and their ratio"),
        ("sqrt(2)/100", "1/20 - sqrt(2)/100", Covering, "is irrational, so every"),
        ("sqrt(2)/100", "1/20 - sqrt(2)/100 + 1e-30", Hole, "together they are longer"),
        ("sqrt(2)/100", "3*sqrt(2)/200", Lattice, "whose ratio 2/3 is rational"),
        ("2^(1/3)/200", "sqrt(3)/100", Covering, "is irrational, so every"),
    ],
)
def test_algebraic_points_are_decided_with_the_reason(command, t1, t2, kind, words):
    outcome = igpprove.test(TWO, {"t1": t1, "t2": t2})
    assert type(outcome.witness) is kind
    assert outcome.verdict == ("extreme" if kind is Covering else "minimal_not_extreme")
    assert words in command("test", TWO, "--at", f"t1={t1},t2={t2}").words


def test_a_rational_point_names_its_translations_too(command):
    words = command("test", TWO).words
    assert "shift by no length but 1/200 and 1/50, whose ratio 1/4 is rational" in words


def test_a_root_is_not_listed_as_a_parameter(command, folder):
    (folder / "a.yaml").write_text("breakpoints: [0, sqrt(2)/2, 1]\nvalues: [0, 1, 0]")
    (tested,), (proved,) = (command(name, "a.yaml", "--json").objects for name in ("test", "run"))
    assert tested["point"] == proved["cells"][0]["point"] == {}
    assert igpprove.prove("a.yaml").cells[0].point == {}


def orbit_size(t1, t2, length, most=3000):
    """Of a point of (0, length) under steps by t1 and t2 that stay in it, in floating point."""
    seen, pending = {(0, 0)}, [(0, 0)]
    while pending and len(seen) < most:
        m, n = pending.pop()
        for step in ((m + 1, n), (m - 1, n), (m, n + 1), (m, n - 1)):
            if step not in seen and 0 < 0.3183 * length + step[0] * t1 + step[1] * t2 < length:
                seen.add(step)
                pending.append(step)
    return len(seen)


@settings(max_examples=8)
@given(st.integers(1, 17), st.integers(13, 34))
def test_a_function_is_extreme_exactly_if_its_orbits_are_infinite(a, b):
    outcome = igpprove.test(TWO, {"t1": Fraction(a, 1000), "t2": f"{b}*sqrt(2)/1000"})
    is_infinite = orbit_size(a, b * 2**0.5, 50) >= 3000
    assert outcome.verdict == ("extreme" if is_infinite else "minimal_not_extreme")


def test_one_cell_depends_on_the_ratio_and_the_others_hold_for_all_real_data():
    theorem = igpprove.prove(TWO)
    (cell,) = (cell for cell in theorem.cells if cell.rational_only)
    assert isinstance(cell.node.witness, Dichotomy)
    assert repr(ratio_of(cell.node.witness)) == "(t1)/(t2)"
    assert cell.constraints == ["20*t1 + 20*t2 - 1 <= 0"]


def variant(**changes):
    return family_of(**igpprove.load(TWO).plain | changes)


def test_on_a_wall_where_the_ratio_is_rational_no_mark_is_left():
    theorem = igpprove.prove(variant(domain=["t2 = 4*t1"]))
    assert theorem.complete
    assert not theorem.rational_only
    assert theorem.regions["extreme"] == []


def test_a_cell_around_an_extreme_point_keeps_its_ratio_irrational():
    cell = igpprove.cell(TWO, {"t2": "sqrt(2)/200"})
    assert cell.verdict == "extreme"
    assert "2*t1^2 - t2^2 = 0" in cell.constraints


def test_a_root_in_the_formulas_is_not_taken_for_rational():
    let = {"t2": "sqrt(2)/100"} | igpprove.load(TWO).plain["let"]
    theorem = igpprove.prove(variant(parameters=["t1"], test_point={"t1": "1/200"}, let=let))
    assert not theorem.rational_only
    assert not theorem.complete  # it is extreme at t1 = 1/200, and not at t1 = sqrt(2)/200


def test_dense_moves_leave_a_two_sided_function_undecided(command):
    (answer,) = command(
        "test", ROOT / "tests/data/two_sided_dense.yaml", "--json", status=3
    ).objects
    assert answer["verdict"] == "undecided"
    assert "jumps on both sides of 0" in json.dumps(answer)


def test_algebraic_numbers_compare_exactly_beyond_their_enclosures():
    root, near = nth_root(Rational(2), 2), Rational(14142135623730950488016887, 10**25)
    assert near < root < near + Rational(1, 10**25)
    assert root * root == 2
    assert root + Rational(1, 10**40) > nth_root(Rational(2), 2) == root
    assert hash(root) == hash(nth_root(Rational(8), 2) / 2)

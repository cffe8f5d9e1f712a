"""Functions and families with jumps, against the grid test."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.pictures.figures import Polygon
from igpprove.pictures.function_plot import additivity_figure, function_figure
from igpprove.witnesses.single import halves
from tests import fuzz, generators, oracles
from tests.conftest import ROOT, family_of, proved

SEAMED = ROOT / "tests/data/seamed.yaml"


def as_triples(pi):
    columns = (pi.breakpoints, pi.left, pi.values, pi.right)
    xs, *heights = ([Fraction(str(x)) for x in column[: pi.n + 1]] for column in columns)
    return xs, list(zip(*heights, strict=True))


@settings(max_examples=80)
@given(st.randoms(note_method_calls=False).map(generators.function_with_jumps))
def test_verdicts_agree_with_the_grid(function):
    outcome = igpprove.test(family_of(**generators.as_data_with_jumps(*function)))
    assert outcome.verdict == oracles.grid_verdict_with_jumps(*function)
    if outcome.verdict == "minimal_not_extreme":
        f, *pi = function
        first, second = map(as_triples, halves(outcome))
        assert first != second
        assert oracles.is_minimal_with_jumps(f, *first)
        assert oracles.is_minimal_with_jumps(f, *second)
        for x in first[0]:
            for side in (-1, 0, 1):
                total = oracles.limit(*first, x, side) + oracles.limit(*second, x, side)
                assert total == 2 * oracles.limit(*pi, x, side)


@settings(max_examples=5)
@given(st.randoms(note_method_calls=False).map(generators.family_with_jumps))
def test_random_families(data):
    theorem, _, _ = fuzz.examine(data, 20)
    assert theorem.complete


def test_the_limit_of_three_slopes_is_extreme_at_the_published_bound_too():
    assert proved("drlm_3_slope_limit").regions["extreme"] == [["3*f - 1 <= 0"]]


def test_a_jump_may_vanish_on_part_of_a_cell():
    regions = proved("jump_height").regions
    for h, verdict in (
        ("0", "extreme"),
        ("1/100", "minimal_not_extreme"),
        ("-1/100", "not_minimal"),
    ):
        assert oracles.theorem_says(regions, {"f": Fraction(1, 5), "h": Fraction(h)}) == verdict


def test_a_seam_of_a_two_sided_function_becomes_a_breakpoint():
    outcome = igpprove.test(SEAMED)
    assert outcome.verdict == oracles.family_verdict(outcome.family.plain, {}) == "extreme"
    assert "4/5" in map(str, outcome.witness.breakpoints)


def test_an_empty_piece_keeps_the_outer_limits():
    family = family_of(
        parameters=["e"],
        f="1/5",
        breakpoints=[0, "1/5", "1/5 + e", "1 - e", 1],
        values=[
            0,
            {"at": 1, "right": 7},
            {"left": 9, "at": 1, "right": "1/6"},
            {"left": "5/6", "at": 0},
            0,
        ],
        empty_pieces="allow",
    )
    assert igpprove.test(family, {"e": 0}).verdict == "extreme"


def test_a_reason_names_the_side(command):
    words = command("test", "gomory_fractional").words
    assert "symmetry fails as x tends to 0 from the left, where" in words
    assert "tends to 9/4, not 1" in words
    (answer,) = command("test", "jump_height", "--at", "h=-1/10", "--json").objects
    assert "from the" in answer["witness"]["reason"]
    assert answer["witness"]["sides"] != [0, 0, 0]


def test_the_two_halves_are_listed_with_their_limits(command):
    words = command("test", "jump_height", "--at", "h=1/2").words
    assert "1/5 from the right 1/2" in words
    assert "1 from the left 1/2" in words


def dots(ax, is_open):
    lines = (line for line in ax.lines if line.get_marker() == "o")
    chosen = (line for line in lines if (line.get_markerfacecolor() == "white") == is_open)
    return sorted(tuple(point) for line in chosen for point in line.get_xydata())


def test_values_are_closed_dots_and_limits_open_ones():
    (ax,) = function_figure(igpprove.test("drlm_3_slope_limit", {"f": "1/4"})).axes
    assert dots(ax, is_open=True) == [(0.25, 0.2), (1, 0.8)]
    assert dots(ax, is_open=False) == [(0, 0), (0.25, 1), (1, 0)]


@pytest.mark.parametrize(
    ("name", "at", "is_violated"),
    [("gomory_fractional", {}, False), ("jump_height", {"h": "-1/10"}, True)],
)
def test_the_diagram_of_a_function_that_is_not_minimal_has_limit_cones(name, at, is_violated):
    figure = additivity_figure(igpprove.test(name, at))
    labels = [text.get_text() for text in figure.legends[0].get_texts()]
    assert "additive limits" in labels
    assert ("violated limits" in labels) == is_violated
    cones = [p for p in figure.axes[0].patches if isinstance(p, Polygon) and p.get_zorder() > 2]
    assert (0, 0) in [tuple(cone.get_xy()[0]) for cone in cones]

"""Cuts, against an enumeration of the points of a row."""

from fractions import Fraction as Q
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove import InputError
from tests import oracles

NAMES = ("gmic", "gj_2_slope", "drlm_backward_3_slope")
FUNCTIONS = [
    pi for name in NAMES for pi in [igpprove.function(name)] for pi in (pi, pi.multiplied(-2))
]
FRACTIONAL = igpprove.function(f="1/3", breakpoints=[0, 1], values=[0, {"left": 3, "at": 0}])
entries = st.builds(Q, st.integers(-40, 40), st.sampled_from([3, 5, 12, 60]))
quick = settings(max_examples=60, deadline=None, derandomize=True)


def least_left_side(pi, whole, real):
    """Over the points of the row with small integers, and one continuous variable that fits."""
    integer, (continuous,) = pi.cut(integer=whole, continuous=[real])
    sides = []
    for ys in product(range(4), repeat=len(whole)):
        rest = pi.f - sum(r * y for r, y in zip(whole, ys, strict=True))
        for x in range(rest // 1 - 1, rest // 1 + 3):
            if (z := (rest - x) / real) >= 0:
                sides.append(sum(c * y for c, y in zip(integer, ys, strict=True)) + continuous * z)
    return min(sides)


@quick
@given(st.sampled_from(FUNCTIONS), st.lists(entries, max_size=3), entries.filter(bool))
def test_no_cut_removes_an_integer_point(pi, whole, real):
    assert least_left_side(pi, whole, real) >= 1


@quick
@given(st.lists(st.integers(0, 4), min_size=4, max_size=4), st.integers(1, 4))
def test_exactly_the_subadditive_functions_give_cuts(heights, j):
    ys = [0, *(Q(y, 2) for y in heights), 0]
    pi = igpprove.function(f=Q(j, 5), values=ys)
    if ys[j] >= 1 and all(ys[a] + ys[b] >= ys[(a + b) % 5] for a, b in product(range(5), repeat=2)):
        assert least_left_side(pi, [Q(1, 5), Q(7, 10)], Q(-1, 3)) >= 1
        assert pi.cut(["1/10"]).integer == [oracles.evaluate(pi.breakpoints, ys, Q(1, 10))]
    else:
        with pytest.raises(InputError, match=r"not proved valid|gives no cut"):
            pi.cut([1])


def test_the_coefficients_of_the_gmi_cut():
    cut = igpprove.load("gmic").at({"f": "4/5"}).cut(["1/5", "7/3"], [-2, "1/2", 0])
    assert cut == ([Q(1, 4), Q(5, 12)], [10, Q(5, 8), 0])


def test_a_jump_at_0_refuses_only_its_side():
    assert FRACTIONAL.cut(["-1/3"], [2]) == ([2], [6])
    with pytest.raises(InputError, match=r"continuous\[1\]: π jumps on the left of 0"):
        FRACTIONAL.cut([], [2, -2])


def test_a_violation_in_a_limit_alone_is_refused():
    values = [{"at": 0, "right": 1}, {"at": 1, "right": "1/4"}, {"left": 1, "at": 0}]
    with pytest.raises(InputError, match="subadditivity fails at x = 1/2 from the right"):
        igpprove.function(breakpoints=[0, "1/2", 1], values=values).cut([1])

"""Jumps, lengths, repeats, integers, floors and roots, against plain arithmetic."""

import math
from fractions import Fraction
from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import InputError

PEAK = "breakpoints: [0, 1/2, 1]\nvalues: [0, 1, 0]\n"
NESTED = """
parameters: [f]
integers: {m: 1..3}
test_point: {f: 1/2}
lengths: [{repeat: m, index: i, items: [{repeat: i + 1, items: [2*f/(m*(m + 1))]}]}, 1 - f]
values: [0, {repeat: m, index: i, items: [{repeat: i + 1, index: j, items: [10*i + j]}]}, 0]
"""


def at(family, **values):
    return family.point({name: Rational(x) for name, x in values.items()})


def test_limits_are_periodic_and_default_to_the_value():
    text = "f: 1/2\nvalues: [{at: 0, right: 2}, {left: 3, at: 1}, {left: 4, at: 0}]"
    family = igpprove.parse(text)
    assert family.has_jumps
    assert [x.constant for x in (*family.left, *family.right)] == [4, 3, 4, 2, 1, 2]
    assert not igpprove.parse("values: [0, {left: 2/2, at: 1}, 0]").has_jumps


@pytest.mark.parametrize("m", [1, 3, 5])
def test_nested_repeats(m):
    family = igpprove.parse(NESTED)
    shape = family.shape_at(point := at(family, f="1/3", m=m))
    lengths = [Fraction(2, 3 * m * (m + 1))] * (m * (m + 1) // 2) + [Fraction(2, 3)]
    assert [x.at(point) for x in shape.breakpoints] == [0, *accumulate(lengths)]
    inner = [10 * i + j for i in range(m) for j in range(i + 1)]
    assert [x.constant for x in shape.values] == [0, *inner, 0]
    assert list(map(str, shape.guard)) == [f"m - {m} = 0"]


def test_a_negative_repeat_is_not_constructible_and_an_integer_stays_one():
    family = igpprove.parse(NESTED)
    assert igpprove.test(family, {"m": -3}).verdict == "not_constructible"
    with pytest.raises(InputError, match="integers"):
        family.fix({"m": "3/2"})


FUNCTIONS = {"floor": math.floor, "ceil": math.ceil, "abs": abs, "frac": lambda x: x % 1}
OPERATORS = {"min": min, "max": max, "+": Fraction.__add__, "/": Fraction.__truediv__}
TREES = st.recursive(
    st.sampled_from(["a", "b", "2"]),
    lambda inner: (
        st.tuples(st.sampled_from(sorted(FUNCTIONS)), inner)
        | st.tuples(st.sampled_from(sorted(OPERATORS)), inner, inner)
    ),
    max_leaves=5,
)
POINTS = st.fixed_dictionaries(dict.fromkeys("ab", st.fractions(-2, 2, max_denominator=3)))


def text_of(tree):
    if isinstance(tree, str):
        return tree
    word, *parts = tree[0], *map(text_of, tree[1:])
    return f"({word.join(parts)})" if word in "+/" else f"{word}({', '.join(parts)})"


def value_of(tree, point):
    """None where a denominator is zero."""
    if isinstance(tree, str):
        return point.get(tree, Fraction(2))
    parts = [value_of(x, point) for x in tree[1:]]
    if None in parts or (tree[0] == "/" and parts[1] == 0):
        return None
    return Fraction((FUNCTIONS | OPERATORS)[tree[0]](*parts))


@settings(max_examples=150)
@given(TREES, st.lists(POINTS, min_size=6, max_size=6))
def test_a_shape_is_right_wherever_its_guard_holds(tree, points):
    text = text_of(tree)
    try:
        family = igpprove.parse(f"parameters: [a, b]\nf: 1/2\nvalues: [0, {text}, 0]")
        claim = f"claims: [{{if: [{text} + 0 < 1], then: extreme}}]"
        other = igpprove.parse(
            f"parameters: [a, b]\n{PEAK}{claim}".replace("values", "f: .5\nvalues")
        )
    except InputError as error:
        assert "always zero" in error.cause
        return
    for home in points:
        shape, claimed = (x.shape_at(at(x, **home)) for x in (family, other))
        assert all(c.holds(at(family, **home)) for c in (*shape.guard, *claimed.guard))
        for values in points:
            point, expected = at(family, **values), value_of(tree, values)
            if all(condition.holds(point) for condition in shape.guard):
                assert shape.constructible.holds(point) == (expected is not None)
                assert expected is None or shape.values[1].at(point) == expected
            if all(condition.holds(point) for condition in claimed.guard):
                is_met = expected is not None and expected < 1
                assert claimed.hypotheses[0][()].holds(point) == is_met


def test_what_no_listed_case_covers_lies_beyond():
    family = igpprove.parse("parameters: [f]\npoints: [[0, 0], [f, floor(1/f)], [1, 0]]")
    listed = family.with_cases([at(family, f="2/3"), at(family, f="1/4")])
    beyond = [listed.beyond.holds(at(family, f=f)) for f in ("3/4", "1/2", "2/9", "1/5", "2")]
    assert beyond == [False, True, False, True, False]
    assert all(listed.constructible.holds(at(family, f=f)) for f in ("3/4", "1/2", "1/5"))


def test_a_root_is_pinned_to_its_value():
    family = igpprove.parse("points: [[0, 0], [sqrt(2)/2, sqrt(2)^2/2], [1, 0]]")
    assert (family.parameters, igpprove.test(family).verdict) == ((), "extreme")
    (root,) = family.test_point.coordinates
    assert root**2 == 2
    wrong = [type(family.test_point)(family.ring, [x]) for x in (-root, Rational(7, 5))]
    assert [family.obstacle(point).kind for point in wrong] == ["root", "root"]


def test_a_claim_has_hypotheses_for_each_kind_of_ratio():
    claim = "claims: [{if: [f < 1/2 or irrational(1/f)], then: extreme}]"
    (claim,) = igpprove.parse(f"parameters: [f]\n{PEAK}{claim}").claims
    assert repr(claim.ratios) == "((1)/(f),)"
    points = [at(igpprove.load("gmic"), f=f) for f in ("1/3", "2/3", "0")]
    assert [claim.given[(False,)].holds(x) for x in points] == [True, False, True]
    assert [claim.given[(True,)].holds(x) for x in points] == [True, True, True]


def with_values(values, more=""):
    return f"f: 1/2\nbreakpoints: [0, 1/2, 1]\nvalues: [{values}]\n{more}"


@pytest.mark.parametrize(
    ("text", "place", "cause", "cure"),
    [
        (with_values("{left: 1, at: 0}, 1, 0"), "3:10", "no `left`", "`left` at breakpoint 1"),
        (with_values("0, 1, {at: 0, right: 1}"), "3:16", "no `right`", "`right` at breakpoint 0"),
        (with_values("0, {value: 1}, 0"), "3:14", "unknown key `value`", "`left`, `at` and"),
        (with_values("0, {left: 1}, 0"), "3:13", "no `at`", "at: 1"),
        (with_values("0, 1, 1/2"), "3:9", "π(1) is 1/2", "{left: ..., at: 0}"),
        (with_values("0, 1, 0", "limits: []"), "4:1", "unknown key", "{left: 1/2, at: 1"),
        (
            "points: [[0, 0], [.5, .2], [.5, 1], [.5, .3], [1, 0]]",
            "1:29",
            "jump",
            "{left: 1/5, at: 1",
        ),
        (with_values("{repeat: 3/2, items: [0]}"), "3:19", "not an integer", "floor"),
        (
            with_values("{repeat: a, items: [0]}", "parameters: [a]"),
            "3:19",
            "not an integer",
            "floor",
        ),
        (
            with_values("{repeat: 2, items: [0]}"),
            "3:9",
            "need 3 values, but there are 2",
            "one for",
        ),
        (with_values("{repeat: 10^99, items: [0]}"), "3:10", "limit of 10000", "counts"),
        (
            with_values("{repeat: 999, items: [{repeat: 999, items: [0]}]}"),
            "3:32",
            "limit",
            "counts",
        ),
        (with_values("{repeat: 3, index: f, items: [0]}"), "3:29", "a name already", "its own"),
        (with_values("{repeat: 3, items: [k]}"), "3:30", "unknown name `k`", "Declare"),
        (PEAK + "integers: {m: 4..2}", "3:15", "empty", "2..4"),
        (PEAK + "integers: {m: 1..1000000}", "3:15", "limit", "Narrow"),
        (PEAK + "integers: {m: [1, 4]}", "3:15", "not a range", "2..4"),
        ("lengths: [1/2, 1/3]\nvalues: [0, 1, 0]", "1:16", "add up to 5/6", "Correct"),
        (with_values("0, sqrt(a), 0", "parameters: [a]"), "3:13", "of a number", "equation"),
    ],
)
def test_refusals(text, place, cause, cure):
    with pytest.raises(InputError) as refusal:
        igpprove.parse(text, "a.yaml")
    assert str(refusal.value.place) == f"a.yaml:{place}"
    assert cause in refusal.value.cause
    assert cure in refusal.value.cure

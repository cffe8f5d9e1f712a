"""Dual-feasible functions from Python, with their reasons and diagrams held against the oracle."""

import random
import re
from collections import Counter
from fractions import Fraction

import pytest

import igpprove
from igpprove.pictures.function_plot import _slacks
from igpprove.trusted.errors import InputError
from tests import dual_generators, dual_oracle

N = r"(-?\d+(?:/\d+)?)"
SIDES = {"": 0, " from the left": -1, " from the right": 1}
SIDE = "( from the left| from the right|)"


def threshold(a):
    values = [0, {"left": 0, "at": a}, {"at": 1 - a, "right": 1}, 1]
    return {"model": "dual-feasible", "breakpoints": [0, a, 1 - a, 1], "values": values}


@pytest.fixture
def phi():
    return igpprove.function(**threshold(Fraction(1, 4)))


def test_values_and_limits_do_not_wrap(phi):
    assert (phi.f, phi.model) == (None, "dual-feasible")
    assert repr(phi) == "<Function function: 3 pieces, dual-feasible>"
    assert (phi.limits(0), phi.limits(1)) == ((0, 0, 0), (1, 1, 1))
    assert phi.limits("1/4") == (Fraction(1, 4), Fraction(1, 4), 0)
    for x in ("-1/10", "11/10", "sqrt(2)"):
        with pytest.raises(InputError, match="from 0 to 1"):
            phi(x)


def test_equality_sees_a_jump_at_1():
    first, second, third = (
        igpprove.function(model="dual-feasible", values=values)
        for values in ([0, 1], [0, "1/2", 1], [0, {"left": "1/2", "at": 1}])
    )
    assert first == second != third


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("cut", (["1/2"],)),
        ("multiplied", (2,)),
        ("reflected", ()),
        ("restricted", (4,)),
        ("two_slope_fill_in", (4,)),
        ("sequential_merge", ()),
    ],
)
def test_what_needs_a_period_is_refused(phi, name, arguments):
    with pytest.raises(InputError, match=f"{name}: this needs a function of period 1"):
        getattr(phi, name)(*arguments)


def test_levels(phi):
    assert igpprove.test(phi, level="maximal").verdict == "minimal"
    assert igpprove.prove(phi, level="maximal").data()["level"] == "minimal"
    for ask in (igpprove.test, igpprove.cell, igpprove.prove):
        with pytest.raises(InputError, match="no level `subadditive`"):
            ask(phi, level="subadditive")


def test_a_constructor_gives_a_family_whose_members_keep_the_model(phi, folder):
    family = igpprove.family(threshold, {"a": "1/5"})
    assert igpprove.prove(family).regions["extreme"] == [["4*a - 1 <= 0"]]
    member = family.at({"a": "1/4"})
    member.save("a.yaml")
    assert member == phi == igpprove.function("a.yaml")
    assert (igpprove.test(member).verdict, igpprove.test(member).facet) == ("extreme", None)
    assert "let φ be the piecewise linear function on [0, 1]" in str(family)
    assert member.plot().axes[0].get_ylabel() == "φ"


def test_a_function_of_the_peer(phi):
    class Peer:
        def end_points(self):
            return phi.breakpoints

        def limits(self, x):
            value, right, left = phi.limits(x)
            return [value, None if x == 1 else right, None if x == 0 else left]

    assert igpprove.function(Peer(), model="dual-feasible") == phi


def _place(reason, name):
    x, side = re.search(rf"(?<![(+] )(?<!\(){name} (?:=|tends to) {N}{SIDE}", reason).groups()
    return Fraction(x), SIDES[side]


def _judge(reason, at):
    """The kind of the reason, once its numbers have been found true of the function."""
    if reason.startswith("symmetry"):
        x, side = _place(reason, "x")
        total = re.search(rf"φ\(x\) \+ φ\(1 - x\) (?:=|tends to) {N}, not 1", reason)[1]
        assert at(x, side) + at(1 - x, -side) == Fraction(total) != 1
        return "symmetry"
    if reason.startswith("superadditivity"):
        (x, u), (y, v) = _place(reason, "x"), _place(reason, "y")
        z, w = _place(reason, r"x \+ y") if "tends" in reason else (x + y, 0)
        numbers = re.search(rf"φ\(y\) (?:=|tends to) {N}.* greater than \D*?{N}", reason).groups()
        apart, joined = map(Fraction, numbers)
        assert at(x, u) + at(y, v) == apart > joined == at(z, w)
        assert x + y == z <= 1
        return "superadditivity"
    if found := re.fullmatch(rf"it jumps down on the (\w+) of .* {N}, from {N} to {N}", reason):
        x, high, low = map(Fraction, found.groups()[1:])
        before, after = (-1, 0) if found[1] == "left" else (0, 1)
        assert at(x, before) == high > low == at(x, after)
        return "jump"
    if found := re.fullmatch(rf"it decreases between .* {N} and {N}, with the slope {N}", reason):
        a, b, slope = map(Fraction, found.groups())
        assert (at(b, -1) - at(a, 1)) / (b - a) == slope < 0
        return "slope"
    if found := re.match(rf"its first slope is {N}, not 0", reason):
        assert 1000 * at(Fraction(1, 1000), 0) == Fraction(found[1]) > 0
        return "identity"
    assert "uncovered" in reason or "cover" in reason or "keeps it maximal" in reason
    return "maximal"


def test_the_numbers_in_reasons_are_true():
    source, kinds = random.Random(5), Counter()
    for k in range(300):
        xs, triples = dual_generators.function(source, has_jumps=k % 2 == 0)
        reason = igpprove.test(dual_generators.as_data(xs, triples)).reason
        kind = _judge(reason, lambda x, side: dual_oracle.limit(xs, triples, x, side))  # noqa: B023
        assert (kind in ("maximal", "identity")) == dual_oracle.is_maximal(xs, triples)
        kinds[kind] += 1
    assert len(kinds) == 6, kinds


def test_the_diagram_is_the_triangle_and_shows_the_violations():
    source, seen = random.Random(6), set()
    for k in range(12):
        xs, triples = dual_generators.function(source, has_jumps=k % 2 == 0)
        result = igpprove.test(dual_generators.as_data(xs, triples))
        for (x, y), slacks in _slacks(result.function):
            for sides, slack in slacks.items():
                places = [
                    (Fraction(str(z)), side) for z, side in zip((x, y, x + y), sides, strict=True)
                ]
                assert all(dual_oracle.exists(*place) for place in places)
                a, b, c = (dual_oracle.limit(xs, triples, *place) for place in places)
                assert slack == c - a - b
                seen.add(slack < 0)
        if k < 4:
            for line in result.plot(additivity=True).axes[0].lines:
                assert not any(x + y > 1.01 for x, y in line.get_xydata())
    assert seen == {True, False}

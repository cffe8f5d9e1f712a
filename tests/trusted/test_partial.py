"""A partial case may exclude no point at which the function exists."""

from dataclasses import replace

import pytest

from igpprove.formats.plain_family import read_conditions, read_plain
from igpprove.trusted.algebra.conditions import TRUE, all_of
from igpprove.trusted.checker.certificate import Certificate
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.errors import InputError, Rejected
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.partial import Choice
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Minimality
from tests.trusted.handmade import conditions, point, with_solver

PEAK = {"breakpoints": ["0", "1/2", "1"], "values": ["0", "1", "0"]}
HEIGHTS = ["0", "3", {"repeat": "n", "items": ["-1"]}, "0"]


def plain(**data):
    """With no consequences added to its domain, as a certificate may have it."""
    return read_plain({"name": "a", "parameters": ["x"], "f": "1/2", **data}, {})


def steps(step):
    middle = {"repeat": "n", "index": "k", "items": [f"1/2 + (k + 1)*{step}"]}
    return {"breakpoints": ["0", "1/2", middle, "1"], "values": HEIGHTS}


DOMAINS = (
    *("n >= x", "n < x", "ceil(x) > x", "ceil(x) <= x", "n = 2", "n != 2", "3 - n > 1"),
    *("ceil(x) + n > 2*x", "frac(x)*frac(x) < frac(x)", "frac(x) + frac(2*x) > 1", "2^n >= 2"),
    *("frac(x)*frac(3*x) > 1/8", "n <= 0 or n >= 3", "n/x < 1", "x*n >= 2", "max(n, 1) <= 1"),
    "floor(n/2 + x) = 1",
)
FAMILIES = [
    *(PEAK | {"domain": [text]} for text in DOMAINS),
    {"breakpoints": ["0", "x", "x", "1"], "values": ["0", "n", "n", "0"], "empty_pieces": "allow"},
    steps("1/8"),
    steps("(x - 1/2)/8"),
    steps("1/4")
    | {"empty_pieces": "allow", "values": ["0", "1", {"repeat": "n", "items": ["0"]}, "0"]},
    {"lengths": ["1/2", {"repeat": "n", "items": ["1/8"]}, "(4 - n)/8"], "values": HEIGHTS},
    {
        "lengths": ["1/2", {"repeat": "n", "items": ["x - 3/2"]}, "1/2 - n*(x - 3/2)"],
        "values": HEIGHTS,
    },
]


@pytest.mark.parametrize("data", FAMILIES, ids=range(len(FAMILIES)))
def test_each_constructible_point_of_the_guard_meets_the_requirements(data):
    family = plain(let={"n": "floor(x)"}, **data)
    points = [point(f"{k}/4", ring=family.ring) for k in range(-2, 18)]
    defined = [x for x in points if family.shape_at(x).constructible.holds(x)]
    assert defined
    choices = [Choice(points[0], ()), *(Choice(x, ("floor(x)",)) for x in points[::4])]
    for case in map(family.partial_case, choices):
        assert all(case.necessary.holds(x) for x in defined if all_of(case.guard).holds(x))


def test_an_open_floor_is_bounded_by_its_argument():
    family = plain(**PEAK, domain=["floor(x) <= 2"])
    case = family.partial_case(Choice(point(0, ring=family.ring), ()))
    holds = [case.necessary.holds(point(x, ring=family.ring)) for x in ("29/10", 3)]
    assert holds == [True, False]


def test_a_formula_with_many_floors_is_dropped():
    """Its corners double with each."""
    family = plain(**PEAK, domain=[" + ".join(f"floor({k}*x)" for k in range(1, 6)) + " < 0"])
    assert family.partial_case(Choice(point(0, ring=family.ring), ())).necessary == TRUE


def test_a_condition_that_would_narrow_the_guard_has_no_meaning():
    family = plain(**PEAK, domain=["floor(x) >= 0"])
    case = family.partial_case(Choice(point(0, ring=family.ring), ("floor(x)", "floor(2*x)")))
    assert case.meaning(read_conditions(["floor(x) = 0"])) == TRUE
    assert case.meaning(read_conditions(["floor(2*x) = 0"])) is None


def test_a_theorem_needs_its_cases_listed():
    """Else all points are `beyond`, and this would prove that π is defined for x >= 1/2 too."""
    family = plain(**PEAK, domain=["0 < x < 1", "floor(2*x) = 0"])
    whole, (wall,) = (conditions(x, family.ring) for x in ("x > 0, x - 1 < 0", "2*x - 1 < 0"))
    low, high = (point(x, ring=family.ring) for x in ("1/4", "3/4"))
    node = Node(whole, low, False, (wall,), Minimality(), Verdict.MINIMAL)
    nodes = {(0,): node, (0, 0): replace(node, region=node.beyond(0), point=high, walls=())}
    regions = {"constructible": (whole,), "minimal": ((),), "extreme": (), "undecided": ()}
    certificate = Certificate(Tree(Verdict.MINIMAL, (whole,), nodes), regions)
    with pytest.raises(Rejected, match="cases are not listed"):
        with_solver(family).check(certificate)
    with pytest.raises(Rejected, match="beyond the cases"):
        with_solver(family.with_cases([low])).check(certificate)
    with pytest.raises(Rejected, match="is defined on the roots"):
        with_solver(family.with_cases([low, high])).check(certificate)


@pytest.mark.parametrize("key", ["lengths", "slopes"])
def test_a_family_has_one_list_of_each_kind(key):
    """A partial case would take requirements from a list that the function ignores."""
    source = plain(**PEAK).source
    with pytest.raises(InputError, match="two lists"):
        PlainFamily(replace(source, **{key: source.values}), {})

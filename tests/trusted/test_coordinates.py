"""The way back from new parameters, against evaluation, and the joining of two theorems."""

from dataclasses import replace
from itertools import product

import pytest

from igpprove.formats.plain_family import read_conditions, read_definitions
from igpprove.formats.values import ValueReader
from igpprove.trusted.algebra.conditions import SIGNS, all_of, union
from igpprove.trusted.checker.certificate import Certificate, ClaimStatus, Wording
from igpprove.trusted.checker.coordinates import (
    Coordinates,
    Pullback,
    inside_source,
    outside_source,
)
from igpprove.trusted.checker.joining import joined, of_parts
from igpprove.trusted.checker.tree import Tree, region_names
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.verdicts import Verdict
from tests.conftest import family_of
from tests.trusted.handmade import conditions, confirm, point

FAMILY = family_of(
    parameters=["x", "y"],
    f="1/2",
    domain=["x < 0", "y >= 0"],
    breakpoints=["0", "1/2", "1"],
    values=["0", "1", "0"],
)
CHANGE = Coordinates(
    {"y": "p"},
    read_definitions({"p": "y/x"}),
    read_definitions({"y": "p*x"}),
    read_conditions(["p >= -2"]),
    read_conditions(["y > -2*x"]),
    conditions("x < 0, y >= 0"),
)
BACK = Pullback(FAMILY, CHANGE)
NEW = ValueReader(BACK.new_ring)
POINTS = [point(x, y) for x, y in product((-2, -1, "-1/2"), range(6))]


def image(old):
    x, y = old.coordinates
    return point(x, y / x, ring=BACK.new_ring)


@pytest.mark.parametrize("text", ["p", "p + 1", "x", "x^2*p + x^2", "x*p + 1", "p^2 - x", "p + 2"])
def test_a_condition_holds_on_the_part_as_it_does_at_the_image(text):
    for relation, old in product(SIGNS, POINTS):
        condition, new = NEW.condition(f"{text} {relation} 0"), image(old)
        truth = new.coordinates[1] >= -2 and condition.holds(new)
        assert all_of(BACK.region([condition])).holds(old) == truth
        assert union(BACK.description(((condition,),))).holds(old) == truth


def test_a_factor_that_may_vanish_is_kept():
    """The table has y >= 0, and x + y <= 0 from `inside`."""
    back = Pullback(FAMILY, replace(CHANGE, inside=read_conditions(["p >= -1"])))
    assert not back.condition(NEW.condition("p + 1 > 0")).holds(point(-1, 1))


def test_a_formula_has_its_value_at_the_image():
    formula = NEW.formula("(p)/(p^2 - 2*p + 1)")
    back = Pullback(FAMILY, CHANGE).formula(formula)
    assert [back.at(x) for x in POINTS] == [formula.at(image(x)) for x in POINTS]


def test_each_part_keeps_the_domain():
    source = FAMILY.source
    assert inside_source(source, CHANGE).domain == (*source.domain, *CHANGE.inside)
    assert outside_source(source, CHANGE).domain == (*source.domain, *CHANGE.outside)


@pytest.mark.parametrize(
    ("wall", "reason"), [("3*x + y > 0", "lies in the roots"), ("2*x + y >= 0", "disjoint")]
)
def test_the_parts_leave_no_gap_and_do_not_meet(wall, reason):
    def check(text):
        outside = Tree(Verdict.MINIMAL, (conditions(f"x < 0, y >= 0, {text}"),))
        confirm(FAMILY, of_parts(FAMILY, CHANGE, BACK, outside))

    check("2*x + y > 0")
    with pytest.raises(Rejected, match=reason):
        check(wall)


REGIONS = ("constructible", *region_names(Verdict.EXTREME))
BARE = Certificate(Tree(Verdict.EXTREME), dict.fromkeys(REGIONS, ()))
HOLDS, OPEN = ClaimStatus("holds"), ClaimStatus()
NECESSARY, VACUOUS = replace(HOLDS, necessary=True), replace(HOLDS, is_vacuous=True)
LIMITED = replace(HOLDS, rational_only=True)


def joined_claim(outside, inside):
    pair = (replace(BARE, claims=(x,)) for x in (outside, inside))
    return joined(FAMILY, CHANGE, BACK, *pair).claims[0]


@pytest.mark.parametrize(("more", "less"), [(HOLDS, OPEN), (NECESSARY, HOLDS), (VACUOUS, HOLDS)])
def test_the_whole_has_only_what_both_parts_have(more, less):
    assert joined_claim(more, more) == more
    assert joined_claim(more, less) == joined_claim(less, more) == less


def test_the_caveat_for_rational_parameters_is_kept():
    assert joined_claim(HOLDS, LIMITED) == LIMITED
    limited = ClaimStatus("fails", rational_only=True, refuted_at=image(point(-2, 1)))
    found = joined_claim(HOLDS, limited)
    assert found.rational_only and found.refuted_at.coordinates == (-2, 1)
    plain = ClaimStatus("fails", refuted_at=point(-1, 3))
    assert joined_claim(plain, limited) == plain


def test_a_point_of_the_other_part_has_a_function():
    inside, nowhere = point(-1, 1), point(1, 1)
    assert joined_claim(ClaimStatus(undefined=inside), OPEN).undefined is None
    assert joined_claim(ClaimStatus(undefined=nowhere), OPEN).undefined is nowhere


def test_a_ratio_is_carried_back():
    inside = replace(BARE, irrational=((NEW.formula("p"), ((),)),))
    ((ratio, region),) = joined(FAMILY, CHANGE, BACK, BARE, inside).irrational
    assert ratio.at(point(-2, 1)) == -0.5
    assert [union(region).holds(point(-1, y)) for y in (2, 3)] == [True, False]


def test_the_wording_is_for_the_part_and_has_new_names():
    wording = Wording(regions={"extreme": read_conditions(["p < 0"])})
    found = joined(FAMILY, CHANGE, BACK, BARE, replace(BARE, wording=wording)).wording
    assert found.regions == {"extreme": read_conditions(["p >= -2", "p < 0"])}
    clashing = replace(wording, let=read_definitions({"y": "1"}))
    with pytest.raises(Rejected, match="not a new name"):
        joined(FAMILY, CHANGE, BACK, BARE, replace(BARE, wording=clashing))

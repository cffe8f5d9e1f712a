"""A pair of roots needs no proof only if the two have no point in common."""

from itertools import combinations, product

from igpprove.trusted.algebra.conditions import all_of
from igpprove.trusted.checker.overlaps import pairs_that_may_meet
from tests.trusted.handmade import conditions, point

TERMS = (
    *("x = 0", "x - 1 = 0", "2*x - 1 = 0", "x + 1 = 0", "y = 0", "y - 1 = 0", "x - y = 0"),
    *("x + y - 1 = 0", "x^2 - x = 0", "x*y - 1 = 0", "x*y = 0", "x >= 0", "x <= 0", "x > 0"),
    *("x != 0", "x - 1 != 0", "x - 1 < 0", "x = 0, y = 0", "x - 1 = 0, y = 0", "x = 0", ""),
)


def test_no_pair_that_meets_is_left_out():
    terms = tuple(map(conditions, TERMS))
    points = [point(x, y) for x, y in product((-1, 0, "1/2", 1), repeat=2)]
    meeting = {
        (k, m)
        for k, m in combinations(range(len(terms)), 2)
        if any(map(all_of(terms[k] + terms[m]).holds, points))
    }
    assert len(meeting) > 100 and meeting <= set(pairs_that_may_meet(terms))


def test_signs_and_values_tell_terms_apart():
    terms = tuple(map(conditions, ("x = 0, y > 0", "x - 1 = 0, y > 0", "y <= 0", "x*y > 0")))
    assert list(pairs_that_may_meet(terms)) == [(0, 3), (1, 3), (2, 3)]

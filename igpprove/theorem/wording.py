"""A theorem's regions in the form in which they are printed. Each equals the proved one."""

from contextlib import suppress
from typing import TYPE_CHECKING

from igpprove.reading.family import Family
from igpprove.spelling.speller import Speller
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.conditions import SIGNS, Condition, Conjunction, Description, merged
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.checker.tree import sides
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.family.syntax import Chain, Name

if TYPE_CHECKING:
    from igpprove.theorem.solved import SolvedCase

EVERYWHERE: Description = ((),)
NOWHERE: Description = ()


def speller_of(theorem: Theorem) -> Speller:
    family = theorem.family
    points = (family.test_point, *(node.point for _, node in theorem.tree))
    usable = (point for point in points if point and family.constructible.holds(point))
    return Speller(family.ring, next(usable, None))


def truth_on_roots(family: Family, condition: Condition) -> bool | None:
    """The truth of a condition that mentions no parameter: at most roots, such as sqrt(2)."""
    count = len(family.parameters)
    if any(any(poly.degrees[:count]) for poly, _ in condition.factors):
        return None
    return condition.holds(family.point(dict.fromkeys(family.parameters, Rational(0))))


def _without_constants(family: Family, description: Description) -> Description:
    """A region may have conditions such as 0 = 0 or sqrt(2) > 1, and empty terms."""
    truths = {c: truth_on_roots(family, c) for term in description for c in term}
    possible = (term for term in description if all(truths[c] is not False for c in term))
    terms = tuple(tuple(c for c in term if truths[c] is None) for term in possible)
    return EVERYWHERE if () in terms else terms


def _with_strict_bounds_on_f(family: Family, term: Conjunction, may_solve: bool) -> Conjunction:
    """0 < f < 1 holds wherever there is a function, so it may replace a weaker bound."""
    if family.varies:  # then f need not have one formula
        return term
    bounds = [x.has_sign(SIGNS[">"]) for x in (family.f, 1 - family.f)]
    ends = {bound.poly for bound in bounds if bound.is_atom}
    others = (condition for condition in term if condition not in bounds)
    if not any(poly in ends for condition in others for poly, _ in condition.factors):
        return term
    rest = [c for c in merged((*bounds, *term)) if c not in bounds]
    if may_solve:
        from igpprove.regions.geometry import irredundant  # so that `verify` loads no solver
        from igpprove.regions.region import Region

        with suppress(OutOfTime):
            rest = list(irredundant(Region(family.ring, rest), keep=bounds))
    return merged((*bounds, *rest))


def stated_domain(theorem: Theorem) -> Description:
    """Where there is a function. The roots cover that set, so without roots it is empty."""
    if not theorem.tree.roots:
        return NOWHERE
    may_solve = not theorem.is_from_certificate
    terms = _without_constants(theorem.family, theorem.descriptions["constructible"])
    return _without_constants(
        theorem.family,
        tuple(_with_strict_bounds_on_f(theorem.family, term, may_solve) for term in terms),
    )


def stated_region(theorem: Theorem, name: str) -> Description:
    """A region inside the domain. Where the cells all agree, no conditions are needed."""
    yes, no, unknown = sides(theorem.tree, name)
    if not yes:
        return NOWHERE
    if not no and not unknown:
        return EVERYWHERE
    return _without_constants(theorem.family, theorem.descriptions[name])


def stated_cases(theorem: Theorem, name: str) -> list[tuple[Chain, ...]]:
    """The terms of a region, each with its equations solved where that is possible."""
    ring, region = theorem.family.ring, stated_region(theorem, name)
    speller = speller_of(theorem)
    if theorem.is_from_certificate or name in theorem.unsimplified:
        return [speller.conjunction(term) for term in region]
    from igpprove.theorem.solved import solved_cases

    first, *others = theorem.descriptions["constructible"]
    domain = tuple(c for c in first if all(c in term for term in others))
    points = [node.point for _, node in theorem.tree if node.point]
    stated = []
    for case in solved_cases(ring, domain, region, points):
        # Factors are turned to be positive in the case that they belong to.
        conditions = case.as_conjunction(ring)
        inside = (point for point in points if all(c.holds(point) for c in conditions))
        own = Speller(ring, next(inside, speller.point)) if case.solutions else speller
        stated.append(_spelled(case, own))
    return stated


def _spelled(case: "SolvedCase", speller: Speller) -> tuple[Chain, ...]:
    equations = (
        Chain((Name(speller.ring.names[i]), speller.formula(formula)), ("=",))
        for i, formula in case.solutions.items()
    )
    return (*equations, *speller.conjunction(case.conditions))

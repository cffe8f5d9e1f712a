"""The roots of a search: disjoint regions that cover the constructible set."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from igpprove.deduction.facts import Facts
from igpprove.reading.family import Family
from igpprove.regions.geometry import irredundant, partition
from igpprove.regions.region import QUICK, Region
from igpprove.regions.rewriting import conditions_in, disjuncts, normalised
from igpprove.search.cases import MOST_CASES, Cases, last_values, listed_ranges
from igpprove.theorem.describe import describe
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    FALSE,
    TRUE,
    Conjunction,
    Description,
    Some,
    Statement,
    all_of,
    conjuncts,
)
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.family.syntax import write
from igpprove.trusted.kernel.verdicts import Verdict

_MANY_CASES = 32
_SECONDS_TO_DESCRIBE = 10  # the constructible set
UNSEARCHED = "it lies outside the hypotheses of the claims"


def _tidy(regions: list[Region], keep: Conjunction = ()) -> list[Region]:
    return [Region(x.ring, (*keep, *irredundant(x, keep)), x.seed) for x in regions]


def ranges_of(family: Family) -> Conjunction:
    """The bounds of the integers, if those stay variables."""
    return tuple(conditions_in(family.in_range)) if family.is_indexed else ()


def constructible_parts(family: Family) -> tuple[list[Region], Description]:
    """Disjoint regions that make up the constructible set, and its description."""
    ranges = ranges_of(family)
    whole = Region(family.ring, ranges, Region(family.ring, ranges).point() if ranges else None)
    inside, outside = partition(whole, family.constructible)
    if len(parts := _tidy(inside, ranges)) == 1:
        return parts, (parts[0].conditions,)
    description = describe(parts, outside)
    if ranges:
        description = tuple((*ranges, *term) for term in description)
    if len(description) == 1 and parts[0].seed:
        parts = [Region(family.ring, description[0], parts[0].seed)]
    return parts, description


def _root(family: Family, region: Region) -> Node:
    # The user's point is a better start than the solver's, which may be in a corner.
    start = family.test_point
    return Node(region.conditions, start if start and region.holds_at(start) else region.seed)


def _cut(family: Family, part: Region, scope: Statement) -> Iterator[Node]:
    """The part, cut along the scope. Whether a piece has points is left to the search."""
    for term in disjuncts(scope):
        yield _root(family, part.within(term))
    for term in disjuncts(~scope):
        if not part.excludes(*term, rounds=1):
            yield _root(family, part.within(term)).given_up(UNSEARCHED)


class Planted(NamedTuple):
    family: Family  # with its cases
    tree: Tree
    constructible: Description


def _planted(
    family: Family, level: Verdict, roots: list[Node], constructible: Description | None = None
) -> Planted:
    """Without a description, the roots describe what they cover."""
    roots = [replace(root, region=normalised(root.region)) for root in roots]
    tree = Tree(level, tuple(x.region for x in roots), {(k,): x for k, x in enumerate(roots)})
    terms = tree.regions if constructible is None else tuple(map(normalised, constructible))
    return Planted(family, tree, terms)


def plant(family: Family, level: Verdict, scope: Statement) -> Planted:
    """Only `scope` is to be searched."""
    try:
        with clock.limit(_SECONDS_TO_DESCRIBE):
            parts, description = constructible_parts(family)
    except OutOfTime:  # the file's own conditions serve, and the search sorts them out
        clock.check()
        description = tuple(_plain_terms(family))
        parts = [Region(family.ring, term) for term in description]
    roots = [root for part in parts for root in _cut(family, part, scope)]
    return _planted(family, level, roots, description)


def _plain_terms(family: Family) -> Iterator[Conjunction]:
    """No term denies the other values of an integer: the checker tells the values apart."""
    ranges = conjuncts(family.in_range)
    rest = [x for x in conjuncts(family.constructible) if x not in ranges]
    for values in product(*(x.parts if isinstance(x, Some) else (x,) for x in ranges)):
        yield from (term for term in disjuncts(all_of((*values, *rest))) if FALSE not in term)


def plant_plainly(family: Family, level: Verdict, obstacle: str) -> Planted:
    """With no question asked, so that signs alone prove it. Cases are given up."""
    family = family.with_cases(()) if family.varies else family
    roots = [Node(term, None) for term in _plain_terms(family)]
    return _planted(family, level, [x.given_up(obstacle) if family.varies else x for x in roots])


def _why_not_listed(cases: Cases) -> str:
    if len(cases.family.shapes) >= MOST_CASES:
        return f"it lies beyond the first {MOST_CASES} cases; narrow `domain`"
    if not cases.caps:
        return "its cases were not listed within the limits"
    floors = [cap for cap in cases.caps if cap not in last_values(cases.family)]
    cures = [f"add `{', '.join(map(write, floors))}` to `domain`"] if floors else []
    if ranges := listed_ranges(cases.family):
        written = ", ".join(f"{name}: {low}..{high}" for name, (low, high) in ranges.items())
        cures.append(f"write `{written}` under `integers`")
    why = cases.out_of_reach and f", and no proof for all counts was found, as {cases.out_of_reach}"
    subject = "an integer" if ranges else "a floor"
    return f"{subject} is not bounded there{why}; {' and '.join(cures)}, or raise --max-floor"


def has_many_cases(family: Family) -> bool:
    """Nested floors multiply the cases, and work on each pair of them is then too dear."""
    return len(family.shapes) > _MANY_CASES and any(choice.calls for choice in family.choices)


def _set_apart(family: Family, shape: Shape, region: Region) -> Region:
    """The same region, with its guard and with a denial of each other guard written out.

    Then signs alone tell the cases apart. Otherwise each pair of them would need a proof.
    """
    if not has_many_cases(family) or (seed := region.seed) is None:
        return region
    conditions = [*region.conditions, *(c for c in shape.guard if c.is_atom)]
    facts = Facts(conditions)
    for other in family.shapes:
        if FALSE not in map(facts.reduce, other.guard):
            false = (c for c in other.guard if c.is_atom and not c.holds(seed))
            if denied := next((c for c in false if region.excludes(c, rounds=QUICK)), None):
                conditions.append(~denied)
                facts.assume(~denied)
    return Region(family.ring, conditions, seed)


def _roots_by_cases(family: Family, scope: Statement) -> Iterator[Node]:
    for shape in family.shapes:
        statement = all_of((*shape.guard, shape.constructible))
        for part in _tidy(partition(Region(family.ring), statement)[0]):
            wanted, others = ([part], []) if scope == TRUE else partition(part, scope)
            for region in (*wanted, *others):
                root = _root(family, _set_apart(family, shape, region))
                yield root if region in wanted else root.given_up(UNSEARCHED)


def plant_cases(cases: Cases, level: Verdict, scope: Statement) -> Planted:
    """Each root lies in one case, or beyond them all."""
    rest = (root.given_up(_why_not_listed(cases)) for root in cases.rest)
    return _planted(cases.family, level, [*_roots_by_cases(cases.family, scope), *rest])

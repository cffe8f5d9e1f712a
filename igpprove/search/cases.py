"""Listing the shapes of a family that varies with integers and floors.

Nothing here is trusted: a case that is missed stays in `Family.beyond`, which is undecided.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

from igpprove.algebra.conditions import SIGNS, Condition, Conjunction, Statement, all_of
from igpprove.algebra.formulas import Formula, are_equal, constant, variables
from igpprove.algebra.numbers import Rational
from igpprove.algebra.polynomials import Point
from igpprove.checker.tree import Node
from igpprove.errors import InputError, OutOfTime, Undecided
from igpprove.family.meaning import Varies
from igpprove.family.shape import Shape
from igpprove.family.syntax import Call, Chain, Expression, Number, walk
from igpprove.reading.family import Family
from igpprove.reading.validation import check_lists
from igpprove.regions.geometry import irredundant, partition, simple_point, simple_points
from igpprove.regions.region import Region
from igpprove.regions.rewriting import disjuncts

MAX_FLOOR = 8  # how far a floor is followed that the domain does not bound
MOST_CASES = 1000
_BOUNDED = 100  # a floor that the domain keeps within this is followed to its end


@dataclass(frozen=True)
class Cases:
    family: Family  # with its cases
    rest: list[Node]  # what no case covers
    caps: tuple[Chain, ...]  # a `domain` with these leaves no rest, if it is only for their sake


def floors_of(family: Family) -> list[Call]:
    calls = (x for x in walk(*family.source.trees()) if isinstance(x, Call))
    return list(dict.fromkeys(x for x in calls if x.function in ("floor", "ceil", "frac")))


def _assignments(family: Family) -> list[Conjunction]:
    """Each choice of the integers, as equations. The largest come first: they may be too large."""
    if math.prod(high - low + 1 for low, high in family.integers.values()) > MOST_CASES:
        cause = f"these ranges have more than the limit of {MOST_CASES} cases together"
        cure = "Narrow them, or give some of the integers values with --fix."
        raise InputError(cause, cure, family.source.places["integers"])
    named = dict(zip(family.ring.names, variables(family.ring), strict=True))
    options = [
        [are_equal(named[name], constant(family.ring, k)) for k in range(high, low - 1, -1)]
        for name, (low, high) in family.integers.items()
    ]
    return list(product(*options))


def _arguments(family: Family) -> Iterator[tuple[Expression, Formula]]:
    """What stands under the floors, where that is one formula in all cases."""
    scope = family.scope()
    for written in dict.fromkeys(call.arguments[0] for call in floors_of(family)):
        with suppress(Varies, InputError):
            yield written, scope.formula(written)


def _caps(family: Family, regions: list[Region], most: int) -> dict[Condition, Chain]:
    caps = {}
    for written, x in _arguments(family):
        for side, relation in ((1, "<="), (-1, ">=")):
            is_far = (side * x - max(most, _BOUNDED)).has_sign(SIGNS[">"])
            with suppress(Undecided):
                if all(region.excludes(is_far) for region in regions):
                    continue
            cap = (x - side * most).has_sign(SIGNS[relation])
            caps[cap] = Chain((written, Number(Rational(side * most))), (relation,))
    return caps


def _check_lists(family: Family, shape: Shape, point: Point) -> None:
    """Lists that do not fit are bad input, unless the domain excludes the case."""
    if shape.breakpoints and not any(r.kind == "fraction" for r in shape.requirements):
        return
    wanted = (r.statement for r in shape.requirements if r.kind in ("domain", "denominator", "f"))
    if all_of(wanted).holds(point):
        check_lists(shape, point)


def _order(family: Family, point: Point) -> list[float]:
    """The integers, then what stands under the floors."""
    integers = [point.as_dict()[name] for name in family.integers]
    arguments = [x.at(point) for _, x in _arguments(family) if _is_defined(x, point)]
    return [float(x) for x in (*integers, *arguments)]


def _is_defined(x: Formula, point: Point) -> bool:
    return all(point.value(poly.raw) != 0 for poly, _ in x.denominator)


def _point(region: Region, caps: Conjunction) -> Point | None:
    point = region.point(*caps)
    return point and simple_point(Region(region.ring, (*region.conditions, *caps), point))


class _Finder:
    def __init__(self, family: Family, max_floor: int) -> None:
        self.family, self.max_floor = family, max_floor
        self.points: list[Point] = []
        self.rest: list[Node] = []
        self.caps: dict[Condition, Chain] = {}

    def cover(self, statement: Statement) -> None:
        """Split a set by the guard of a point's shape, until no part is left."""
        pending = partition(Region(self.family.ring), statement)[0]
        caps = _caps(self.family, pending, self.max_floor)
        found: dict[frozenset[Condition], Point] = {}
        left = []
        while pending:
            region, point = pending.pop(), None
            if len(self.points) + len(found) < MOST_CASES:
                with suppress(Undecided):
                    point = _point(region, tuple(caps))
            if point is None:
                left.append(region)
                continue
            shape = self.family.shape_at(point)
            _check_lists(self.family, shape, point)
            pending += partition(region, all_of(shape.guard))[1]
            found.setdefault(frozenset(shape.guard), point)
        elsewhere = all_of(~all_of(sorted(guard, key=lambda c: c.rank)) for guard in found)
        parts = [part for region in left for part in partition(region, elsewhere)[0]]
        self.rest += [Node(irredundant(part), part.seed) for part in parts]
        self.points += found.values()
        self.caps |= caps


def find_cases(family: Family, max_floor: int = MAX_FLOOR) -> Cases:
    family = family if family.cases is None else family.with_cases(None)
    common = all_of(requirement.statement for requirement in family.common)
    statements = [all_of((*equations, common)) for equations in _assignments(family)]
    finder = _Finder(family, max_floor)
    try:
        for statement in statements:
            finder.cover(statement)
        listed = family.with_cases(sorted(finder.points, key=lambda point: _order(family, point)))
    except OutOfTime:
        rest = [Node(term, None) for statement in statements for term in disjuncts(statement)]
        return Cases(family.with_cases(()), rest, ())
    return Cases(listed, finder.rest[::-1], tuple(dict.fromkeys(finder.caps.values())))


def constructible_points(family: Family) -> Iterator[Point]:
    """Simple ones, in one case after another."""
    for shape in find_cases(family).family.shapes if family.varies else family.shapes:
        yield from simple_points(Region(family.ring), all_of((*shape.guard, shape.constructible)))

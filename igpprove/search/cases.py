"""Listing the shapes of a family that varies with integers and floors.

Nothing here is trusted: a case that is missed stays in `Family.beyond`, which is undecided.
"""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

from igpprove.reading.family import Family
from igpprove.reading.formulas.bounds import with_definitions
from igpprove.reading.validation import check_lists
from igpprove.regions.geometry import irredundant, partition, simple_point, simple_points
from igpprove.regions.integers import floor
from igpprove.regions.region import Region
from igpprove.regions.rewriting import disjuncts, pins
from igpprove.trusted.algebra.conditions import (
    FALSE,
    SIGNS,
    Condition,
    Conjunction,
    Statement,
    all_of,
    any_of,
    merged,
)
from igpprove.trusted.algebra.formulas import Formula, are_equal, constant, variables
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.errors import InputError, OutOfTime, Undecided
from igpprove.trusted.family.meaning import Scope, Varies
from igpprove.trusted.family.partial import Choice
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.family.syntax import (
    ROUNDINGS,
    Call,
    Chain,
    Expression,
    Name,
    Number,
    walk,
    write,
)

MAX_FLOOR = 8  # how far a floor is followed that the domain does not bound
MOST_CASES = 1000
BOUNDED = 100  # a floor that the domain keeps within this is followed to its end


@dataclass(frozen=True)
class Cases:
    family: Family  # with its cases
    rest: list[Node]  # what no case covers
    caps: tuple[Chain, ...]  # a `domain` with these leaves no rest, if it is only for their sake
    out_of_reach: str = ""  # why there is no proof for all counts at once


def floors_of(family: Family) -> list[Call]:
    calls = (x for x in walk(*family.source.trees()) if isinstance(x, Call))
    return list(dict.fromkeys(x for x in calls if x.function in ROUNDINGS))


def _calls(family: Family) -> list[Call]:
    """The floors, and each min, max and abs on which one of them depends."""
    floors = floors_of(family)
    inner = _calls_under(family, floors)
    calls = (x for x in walk(*family.source.trees()) if isinstance(x, Call) and x in inner)
    return list(dict.fromkeys((*floors, *calls)))


def _assignments(family: Family, most: int) -> list[Conjunction]:
    """Each choice of the integers, as equations. The largest come first: they may be too large.

    Those without a last value have about `most` choices together.
    """
    each = round(most ** (1 / max(len(family.endless), 1)))
    ranges = {
        x: (low, low + each - 1 if high is None else high)
        for x, (low, high) in family.integers.items()
    }
    if math.prod(high - low + 1 for low, high in ranges.values()) > MOST_CASES:
        cause = f"these ranges have more than the limit of {MOST_CASES} cases together"
        cure = "Narrow them, or give some of the integers values with --fix."
        raise InputError(cause, cure, family.source.places["integers"])
    named = dict(zip(family.ring.names, variables(family.ring), strict=True))
    options = [
        [are_equal(named[name], constant(family.ring, k)) for k in range(high, low - 1, -1)]
        for name, (low, high) in ranges.items()
    ]
    return list(product(*options))


def _arguments(scope: Scope, calls: Iterable[Call]) -> Iterator[tuple[Expression, Formula]]:
    """What stands under the calls, where the scope has one formula for it."""
    for written in dict.fromkeys(call.arguments[0] for call in calls):
        with suppress(Varies, InputError):
            yield written, scope.formula(written)


def _open_calls(scope: Scope, calls: Iterable[Call]) -> tuple[list[Call], list[Call]]:
    """Those whose arguments have one formula, and those that wait for other calls."""
    ready: list[Call] = []
    waiting: list[Call] = []
    for call in calls:
        kind = waiting
        try:
            for argument in call.arguments:
                scope.formula(argument)
            kind = ready
            scope.formula(call)
        except Varies:
            kind.append(call)
        except InputError:  # it mentions an index, or its error is met when its case is listed
            continue
    return ready, waiting


def _calls_under(family: Family, calls: Iterable[Call]) -> set[Call]:
    """The calls on which the arguments of these depend."""
    arguments = [x for call in calls for x in call.arguments]
    trees = with_definitions(arguments, family.scope().definitions)
    return {x for x in walk(*trees) if isinstance(x, Call)}


def _caps(
    scope: Scope, calls: Iterable[Call], regions: list[Region], most: int
) -> dict[Condition, Chain]:
    caps = {}
    for written, x in _arguments(scope, (x for x in calls if x.function in ROUNDINGS)):
        for side, relation in ((1, "<="), (-1, ">=")):
            is_far = (side * x - max(most, BOUNDED)).has_sign(SIGNS[">"])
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
    floors = floors_of(family)
    under = [*_arguments(family.scope(), floors)]
    under += _arguments(family.scope(point), floors)
    arguments = [x.at(point) for _, x in under if _is_defined(x, point)]
    return [float(x) for x in (*integers, *arguments)]


def _is_defined(x: Formula, point: Point) -> bool:
    return all(point.value(poly.raw) != 0 for poly, _ in x.denominator)


def _point(region: Region, caps: Conjunction) -> Point | None:
    point = region.point(*caps)
    return point and simple_point(Region(region.ring, (*region.conditions, *caps), point))


class _Finder:
    """It decides the floors from the inside out, so that each is bounded by those before it."""

    def __init__(self, family: Family, max_floor: int) -> None:
        self.family, self.max_floor = family, max_floor
        self.calls = _calls(family)
        self.points: dict[frozenset[Condition], Point] = {}  # by the guards of their shapes
        self.choices: list[Choice] = []
        self.rest: list[Node] = []
        self.caps: dict[Chain, None] = {}
        self._left: list[Region] = []
        self._unlisted: list[Statement] = []  # what `Family.beyond` says of the present integers

    def cover(self, statement: Statement) -> None:
        """List the cases of a set on which the integers have one value."""
        self._left, self._unlisted = [], []
        regions = partition(Region(self.family.ring), statement)[0]
        if self.calls and (seed := next((x.seed for x in regions if x.seed), None)):
            self._descend(regions, Choice(seed, ()))
        else:
            self._list(regions, ())
        beyond = all_of(self._unlisted)
        parts = [part for region in self._left for part in partition(region, beyond)[0]]
        self.rest += [Node(irredundant(part), part.seed) for part in parts]

    def _descend(self, regions: list[Region], choice: Choice) -> None:
        """List the cases of regions that lie in one partial case."""
        case = self.family.partial_case(choice)
        ready, waiting = _open_calls(case.scope, self.calls)
        waiting = [call for call in waiting if call.function in ROUNDINGS]
        caps = _caps(case.scope, ready, regions, self.max_floor)
        if caps or waiting:
            sides = [partition(region, case.necessary) for region in regions]
            if is_cut := any(outside for _, outside in sides):
                regions = [region for inside, _ in sides for region in inside]
                caps = _caps(case.scope, ready, regions, self.max_floor)
            if is_cut or (caps and choice.calls):
                self.choices.append(choice)
                self._unlisted.append(any_of((~all_of(case.guard), case.necessary)))
        unbounded = {cap.sides[0] for cap in caps.values()}
        bounded = [call for call in ready if call.arguments[0] not in unbounded]
        inner = _calls_under(self.family, waiting)
        following = [call for call in bounded if caps or call in inner]
        if following:
            caps = {}  # these floors may yet bound the others
        else:
            following = [call for call in ready if call in inner]
            if following:
                arguments = {call.arguments[0] for call in following}
                caps = {c: cap for c, cap in caps.items() if cap.sides[0] in arguments}
        self.caps |= dict.fromkeys(caps.values())
        if following:
            self._split(regions, tuple(caps), choice, following)
        else:
            self._list(regions, tuple(caps))

    def _take(self, pending: list[Region], caps: Conjunction) -> Iterator[tuple[Region, Point]]:
        """Each pending region with a point within the caps. Those that have none are left."""
        while pending:
            region, point = pending.pop(), None
            if max(len(self.points), len(self.choices)) < MOST_CASES:
                with suppress(Undecided):
                    point = _point(region, caps)
            if point is None:
                self._left.append(region)
            else:
                yield region, point

    def _split(
        self, pending: list[Region], caps: Conjunction, choice: Choice, calls: list[Call]
    ) -> None:
        """Decide more calls, and go on in each of their cases."""
        chosen = (*choice.calls, *map(write, calls))
        found: dict[frozenset[Condition], tuple[list[Region], Choice]] = {}
        for region, point in self._take(pending, caps):
            scope = self.family.scope(point, chosen)
            decided = [call for call in self.calls if write(call) in chosen]
            guard = merged(scope.evaluate_all(decided, scope.start)[1].guard)
            inside, outside = partition(region, all_of(guard))
            pending += outside
            found.setdefault(frozenset(guard), ([], Choice(point, chosen)))[0].extend(inside)
            if len(found) >= MOST_CASES:
                self._left += pending
                break
        for regions, finer in found.values():
            self._descend(regions, finer)

    def _list(self, pending: list[Region], caps: Conjunction) -> None:
        """Split regions by the guard of a point's shape, until no part is left."""
        for region, point in self._take(pending, caps):
            shape = self.family.shape_at(point)
            _check_lists(self.family, shape, point)
            pending += partition(region, all_of(shape.guard))[1]
            self.points.setdefault(frozenset(shape.guard), point)
            self._unlisted.append(~all_of(sorted(shape.guard, key=lambda c: c.rank)))


def listed_ranges(family: Family) -> dict[str, tuple[int, int]]:
    """For each integer without a last value, the values up to that of its last case."""
    points = [point.as_dict() for point in family.cases or ()]
    lasts = {name: int(max(point[name] for point in points)) for name in family.endless if points}
    return {name: (family.integers[name][0], last) for name, last in lasts.items()}


def last_values(family: Family) -> tuple[Chain, ...]:
    ranges = listed_ranges(family).items()
    return tuple(Chain((Name(x), Number(Rational(high))), ("<=",)) for x, (_, high) in ranges)


def _with_integers(family: Family, region: Region) -> Point | None:
    """A point of the region at which the endless integers are integers, if one is near its seed."""
    if region.seed:
        numbers = map(family.ring.names.index, family.endless)
        values = {i: floor(region.seed.coordinates[i]) for i in numbers}
        with suppress(Undecided):
            return region.point(*pins(family.ring, values))
    return None


def _with_endless_rest(listed: Family, rest: list[Node]) -> list[Node]:
    """Beyond the last case of an integer, its values are not told apart."""
    if not listed.endless:
        return rest
    within = listed.uniform(last_values(listed)) if listed.cases else FALSE
    kept = [x for x in rest if Region(listed.ring, x.region, x.point).implies(within)]
    parts = partition(Region(listed.ring), all_of((~within, listed.beyond)))[0]
    return kept + [Node(irredundant(part), _with_integers(listed, part)) for part in parts]


def find_cases(family: Family, max_floor: int = MAX_FLOOR) -> Cases:
    family = family if family.cases is None else family.with_cases(None)
    common = all_of(requirement.statement for requirement in family.common)
    statements = [all_of((*equations, common)) for equations in _assignments(family, max_floor)]
    finder = _Finder(family, max_floor)
    try:
        for statement in statements:
            finder.cover(statement)
        points = sorted(finder.points.values(), key=lambda point: _order(family, point))
        listed = family.with_cases(points, finder.choices)
        rest = _with_endless_rest(listed, finder.rest[::-1])
    except OutOfTime:
        if family.endless:
            statements = [family.with_cases(()).beyond]
        rest = [Node(term, None) for statement in statements for term in disjuncts(statement)]
        return Cases(family.with_cases(()), rest, ())
    return Cases(listed, rest, (*finder.caps, *last_values(listed)))


def constructible_points(family: Family) -> Iterator[Point]:
    """Simple ones, in one case after another."""
    for shape in find_cases(family).family.shapes if family.varies else family.shapes:
        yield from simple_points(Region(family.ring), all_of((*shape.guard, shape.constructible)))

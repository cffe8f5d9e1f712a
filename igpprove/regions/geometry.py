"""The shape of a region: its interior, its dimension, its parts and its simplest points."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice

from igpprove.regions.charts import substitutions
from igpprove.regions.integers import tightened
from igpprove.regions.polyhedra import MOST_VARIABLES, Polyhedron, is_linear
from igpprove.regions.region import BRIEF, ROUNDS, Region
from igpprove.regions.rewriting import conditions_in, pins
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    FALSE,
    NONZERO,
    TRUE,
    Condition,
    Conjunction,
    Some,
    Statement,
    atom,
    conjuncts,
)
from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational
from igpprove.trusted.algebra.polynomials import NEGATIVE, POSITIVE, ZERO, Point, Ring
from igpprove.trusted.errors import OutOfTime, Undecided


def atoms_at(condition: Condition, point: Point) -> list[Condition]:
    """Conditions on single factors, true at a point of the condition, that together imply it."""
    if condition.is_atom:
        return [condition]
    signs = [(poly, exponent, point.sign(poly)) for poly, exponent in condition.factors]
    vanishing = [poly for poly, _, sign in signs if sign == ZERO]
    if condition.signs == ZERO:
        return [atom(vanishing[0], ZERO)]
    if condition.signs == NONZERO:
        return [atom(poly, NONZERO) for poly, _, _ in signs]
    if not condition.signs & ZERO:
        return [atom(poly, sign if e == 1 else NONZERO) for poly, e, sign in signs]
    # A factor that is zero here may lean either way. The last takes the side that is left.
    wanted = condition.signs ^ ZERO
    odd = sorted(((p, s) for p, e, s in signs if e == 1), key=lambda pair: pair[1] == ZERO)
    atoms = []
    for poly, sign in odd[:-1]:
        atoms.append(atom(poly, ZERO | (sign if sign != ZERO else POSITIVE)))
        wanted = NONZERO ^ wanted if sign == NEGATIVE else wanted
    if odd[-1][1] in (wanted, ZERO):
        return [*atoms, atom(odd[-1][0], ZERO | wanted)]
    return [atom(vanishing[0], ZERO)]


def conjunction_at(statement: Statement, point: Point) -> list[Condition]:
    """Like `atoms_at`, for a statement that holds at the point."""
    if isinstance(statement, Condition):
        return atoms_at(statement, point) if statement.factors else []
    true = [part for part in statement.parts if part.holds(point)]
    return [
        c
        for part in (true[:1] if isinstance(statement, Some) else true)
        for c in conjunction_at(part, point)
    ]


def _strict(region: Region) -> list[Condition]:
    return [Condition(c.factors, c.signs ^ ZERO) for c in region.chart.conditions if c.is_weak]


def _inner_point(region: Region) -> Point | None:
    try:
        return region.point(*_strict(region), rounds=BRIEF + 1)
    except Undecided:
        return None


def _next_walls(region: Region, point: Point) -> list[Condition]:
    """Conditions, true at the point, that bring an unsolved equation nearer to a substitution."""
    for equation in region.chart.equations:
        if not equation.is_atom:
            return atoms_at(equation, point)
        for step in substitutions(equation.poly):
            if all(point.sign(poly) != ZERO for poly in step.divisors):
                return [atom(poly, point.sign(poly)) for poly in step.divisors]
    return []


def settle(region: Region) -> tuple[Region, list[Condition]]:
    """A part of the region that is open in its chart if any is, and the walls that cut it out."""
    walls: list[Condition] = []
    if region.ring.integers:
        walls = [c for c in map(tightened, region.conditions) if c not in region.conditions]
        region = region.within(walls).resampled() if walls else region
    while True:
        assert region.seed is not None
        inner = _inner_point(region)
        point = inner or region.seed
        if inner and region.chart.equations:
            point = _nudged(region.within(_strict(region)), inner)[0]
        new = _next_walls(region, point)
        if not new and not inner:
            tight = [c for c in _strict(region) if not c.holds(point)]
            forced = (c for c in tight if region.excludes(c, rounds=BRIEF))
            new = [
                a
                for c in islice((*forced, *tight), 1)
                for a in atoms_at(Condition(c.factors, ZERO), point)
            ]
        new = [wall for wall in new if wall not in walls]
        if new or point is not region.seed:
            region = region.within(new, point).resampled()
        if not new:
            return region, walls
        walls += new


def _pinned(region: Region, values: dict[int, Exact]) -> Point | None:
    try:
        return region.point(*pins(region.ring, values), rounds=BRIEF)
    except Undecided:
        return None


def _near(x: Exact) -> Exact:
    return x if is_rational(x) else x.near(100)


def _nudged(region: Region, point: Point) -> tuple[Point, int]:
    """A point with as many coordinates as possible at arbitrary values, and their number."""
    free = [i for i in region.chart.free if i not in region.ring.integers]
    for count in range(len(free) - 1, 0, -1):
        for chosen in islice(combinations(free, count), 12):
            for scale, side in ((10**2, 1), (10**2, -1), (10**6, 1), (10**6, -1)):
                steps = {i: scale * (101 + 6 * i) + 1 for i in chosen}
                values = {
                    i: Rational(round(_near(point.coordinates[i]) * q) + 7 * side, q)
                    for i, q in steps.items()
                }
                if found := _pinned(region, values):
                    return found, count
    return point, 0


def dimension(region: Region) -> int:
    """The dimension of a region with a seed.

    It is exact where every equation can be solved for a parameter. Otherwise it counts the
    coordinates that could be moved to arbitrary values. No verdict depends on it.
    Integers keep their values at the seed.
    """
    assert region.seed is not None
    if free := [i for i in region.ring.integers if i in region.chart.free]:
        region = region.within(pins(region.ring, {i: region.seed.coordinates[i] for i in free}))
    if inner := _inner_point(region):
        if not region.chart.equations:
            return len(region.chart.free)
        return _nudged(region, inner)[1]
    # With no interior the region is the union of its faces. Split it at one weak condition.
    weak = next(iter(_strict(region)), None)
    parts = [region.within([c]) for c in ((weak, Condition(weak.factors, ZERO)) if weak else ())]
    found = [dimension(part.within((), point)) for part in parts if (point := _any_point(part))]
    return max(found, default=0)


def _any_point(region: Region) -> Point | None:
    try:
        return region.point()
    except Undecided:
        return None


def partition(region: Region, statement: Statement) -> tuple[list[Region], list[Region]]:
    """Disjoint parts where a statement holds, and where it fails. Empty parts are left out.

    A part whose emptiness is undecided stays in, without a seed.
    """
    inside: list[Region] = []
    outside: list[Region] = []
    pending = [(region if region.conditions else region.within((), region.point()), statement)]
    while pending:
        clock.check()
        region, statement = pending.pop()
        statement = region.simplify(statement)
        if statement in (TRUE, FALSE):
            (inside if statement == TRUE else outside).append(region)
            continue
        plain = [c for c in conjuncts(statement) if isinstance(c, Condition)]
        options = [region.reduce(c) for c in plain or conditions_in(statement)]
        first = min(options, key=lambda c: (c.signs == NONZERO, c.rank))
        poly = first.factors[0][0]
        sides = (
            (first, ~first)
            if first.is_atom
            else [atom(poly, s) for s in (ZERO, NEGATIVE, POSITIVE)]
        )
        for side in sides:
            try:
                if (point := region.point(side)) is None:
                    continue
            except Undecided:
                point = None
            pending.append(
                (
                    Region(
                        region.ring, (*region.conditions, side), point, region.ladder, sampled=False
                    ),
                    statement,
                )
            )
    return inside, outside


def irredundant(region: Region, keep: Sequence[Condition] = ()) -> Conjunction:
    """The region's conditions, less each that the rest and `keep` are proved to imply."""
    implied = set() if keep or region.chart.steps else region.chart.implied
    conditions = sorted((c for c in region.conditions if c not in implied), key=lambda c: c.rank)
    for condition in reversed(list(conditions)):
        rest = [c for c in conditions if c != condition]
        others = Region(region.ring, (*keep, *rest), region.seed, region.ladder, sampled=False)
        if others.excludes(~condition, rounds=BRIEF):
            conditions = rest
    return tuple(conditions)


def trimmed(ring: Ring, conditions: Conjunction, keep: Sequence[Condition]) -> Conjunction:
    """Like `irredundant` for the linear conditions alone, which is quick enough for every cell."""
    if len(ring.names) > MOST_VARIABLES:
        return conditions
    kept, everything = list(conditions), range(len(ring.names))
    for condition in filter(is_linear, reversed(conditions)):
        rest = [c for c in kept if c != condition]
        others = Polyhedron(filter(is_linear, (*keep, *rest)), everything, len(everything))
        if condition.signs != ZERO and others.excludes([~condition]):
            kept = rest
    return tuple(kept)


def height(point: Point) -> tuple[int, int, int]:
    """Smaller for a point that is easier to write down."""
    xs = [x for x in point.coordinates if is_rational(x)]
    return -len(xs), sum(int(x.denominator) for x in xs), sum(abs(int(x.numerator)) for x in xs)


def _rounded(region: Region, q: int) -> Iterator[Point]:
    for values in region.cloud.on_grid(
        region.samples, region.chart.conditions, region.chart.free, q
    ):
        if point := region.over(values):
            yield point


def simple_point(region: Region) -> Point:
    """A point with small denominators in a region with a seed; the seed, if none is found."""
    region, _ = settle(region)
    assert region.seed is not None
    found = [region.seed] if region.seed.is_rational else []
    for q in (*range(1, 31), *(2**k for k in range(5, 30))) if region.samples else ():
        if hits := list(islice(_rounded(region, q), 12)):
            return min(found + hits, key=height)
    if region.chart.equations:  # try small fractions along one axis
        for i in region.chart.free:
            for q in range(1, 13):
                x = Rational(round(_near(region.seed.coordinates[i]) * q), q)
                if (point := _pinned(region, {i: x})) and point.is_rational:
                    found.append(point)
    return min(found, key=height, default=region.seed)


def _point_of(region: Region, conditions: list[Condition], rounds: int) -> Point | None:
    try:
        return region.point(*conditions, rounds=rounds)
    except Undecided:
        if rounds > BRIEF:
            raise
        return None


def simple_points(region: Region, statement: Statement, rounds: int = ROUNDS) -> Iterator[Point]:
    """A simple point in each branch of the statement that meets the region. May be Undecided.

    With BRIEF rounds, a branch is passed over if its points are hard to find.
    """
    for part, conditions in region.branches(statement):
        if point := _point_of(part, conditions, rounds):
            with suppress(OutOfTime, Undecided):  # the point is valid as it is
                point = simple_point(Region(part.ring, (*part.conditions, *conditions), point))
            yield point

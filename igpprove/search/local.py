"""The one cell around a given point."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from igpprove.reading.family import Family
from igpprove.reading.values import Value, exact
from igpprove.regions.geometry import conjunction_at, irredundant
from igpprove.regions.region import Region
from igpprove.search.building import CellBuilder
from igpprove.search.cells import minimality_witness, trace
from igpprove.search.wall import Wall
from igpprove.spelling.requirements import demand
from igpprove.trusted.algebra.conditions import NONZERO, SIGNS, Condition, merged
from igpprove.trusted.algebra.formulas import Formula, variables
from igpprove.trusted.algebra.numbers import Exact, is_rational
from igpprove.trusted.algebra.polynomials import ZERO, Point, ring_of
from igpprove.trusted.checker.points import ONE_CASE
from igpprove.trusted.checker.traced import Comparison
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.kernel.context import Reason
from igpprove.trusted.kernel.verdicts import Verdict, is_rational_only, ratio_of
from igpprove.trusted.kernel.witnesses import Covering
from igpprove.witnesses.finder import ONE_FUNCTION
from igpprove.witnesses.outcome import Outcome, public_values
from igpprove.witnesses.parametric import extremality_witness
from igpprove.witnesses.single import decide


@dataclass(frozen=True)
class Trace:
    """Wherever all the constraints hold, the computation takes the same branches."""

    location: Point
    walls: tuple[Wall, ...]
    result: Any

    @property
    def constraints(self) -> list[str]:
        return [str(wall.condition) for wall in self.walls]

    @property
    def point(self) -> dict[str, Exact]:
        return public_values(self.location)


@dataclass(frozen=True)
class LocalCell(Trace):
    family: Family
    rational_only: bool = False
    obstacle: str = ""
    ratio: Formula | None = None  # in the cell, π is extreme exactly where this is irrational
    cut_short: str = ""  # why the cell is only its point

    @property
    def verdict(self) -> Verdict:
        return Verdict(self.result)


def _essential(builder: CellBuilder) -> tuple[Wall, ...]:
    """Each condition that the others do not imply, with the comparison that completed it."""
    reasons: dict[Any, Reason] = {wall.condition.factors: wall.why for wall in builder.walls}
    kept: set[Condition] = set(irredundant(builder.region))
    ordered = sorted(merged(w.condition for w in builder.walls), key=lambda c: c.signs != ZERO)
    return tuple(Wall(c, reasons[c.factors]) for c in ordered if c in kept and _has_parameter(c))


def _has_parameter(condition: Condition) -> bool:
    """A condition on roots alone, such as sqrt(2) > 0, holds everywhere if it holds at a point."""
    return any(
        degree and "(" not in name
        for poly, _ in condition.factors
        for name, degree in zip(poly.ring.names, poly.degrees, strict=True)
    )


def constructible_around(family: Family, point: Point) -> CellBuilder:
    """A builder that has the conditions of constructibility, at a constructible point."""
    builder = CellBuilder(Region(family.ring, (), point), point)
    shape = family.shape_at(point)
    for condition in shape.guard:
        builder.ensure((ONE_CASE,), [condition])
    needed = [(c, r) for r in shape.requirements for c in conjunction_at(r.statement, point)]
    for condition, requirement in sorted(
        needed, key=lambda pair: (pair[0].signs == NONZERO, pair[0].rank)
    ):
        builder.ensure((demand(requirement), *requirement.subjects), [condition])
    builder.region = builder.region.resampled()
    return builder


def _walls_of(point: Point, count: int) -> Iterator[Wall]:
    """Conditions that only the point meets, on its first `count` coordinates."""
    for x, value in zip(variables(point.ring)[:count], point.coordinates, strict=False):
        if is_rational(value):
            signs = [(x - value, "=")]
        else:
            coefficients, low, high = value.isolated()
            polynomial = sum((x**k * c for k, c in enumerate(coefficients)), x * 0)
            signs = [(polynomial, "="), (x - low, ">"), (x - high, "<")]
        yield from (Wall(y.has_sign(SIGNS[relation]), ("the point",)) for y, relation in signs)


def cell_around(family: Family, point: Point, level: Verdict) -> LocalCell:
    """If the proof cannot be traced, the verdict stands, and the cell is the point alone."""
    outcome = decide(family, point, level)
    if not family.parameters:
        obstacle = outcome.obstacle if outcome.verdict == Verdict.UNDECIDED else ""
        return LocalCell(point, (), outcome.verdict, family, obstacle=obstacle)
    try:
        return _traced(outcome)
    except (OutOfTime, Undecided) as error:
        walls = tuple(_walls_of(point, len(family.parameters)))
        return LocalCell(
            point, walls, outcome.verdict, family, obstacle=outcome.obstacle, cut_short=str(error)
        )


def _traced(outcome: Outcome) -> LocalCell:
    family, point = outcome.family, outcome.location
    if obstacle := family.obstacle(point):
        builder = CellBuilder(Region(family.ring, (), point), point)
        if family.varies and obstacle not in family.common:  # it is an obstacle of this case only
            for condition in family.shape_at(point).guard:
                builder.ensure((ONE_CASE,), [condition])
        for condition in conjunction_at(~obstacle.statement, point):
            builder.record(condition, (f"it is false that {demand(obstacle)}", *obstacle.subjects))
        return LocalCell(point, _essential(builder), outcome.verdict, family)
    builder = constructible_around(family, point)
    witness = minimality_witness(family, point)
    verdict = trace(builder, family, witness, is_minimal=False)
    if verdict == Verdict.NOT_MINIMAL:
        return LocalCell(point, _essential(builder), verdict, family)
    if outcome.verdict not in (verdict, Verdict.UNDECIDED):
        if isinstance(outcome.witness, Covering) and not outcome.witness.breakpoints:
            witness = outcome.witness  # it has no numbers, and it keeps an irrational ratio so
        else:
            witness = extremality_witness(family, point, ONE_FUNCTION)
        verdict = trace(builder, family, witness, is_minimal=True)
    verdict = Verdict.UNDECIDED if outcome.verdict == Verdict.UNDECIDED else verdict
    scope = is_rational_only(witness), outcome.obstacle, ratio_of(witness)
    return LocalCell(point, _essential(builder), verdict, family, *scope)


def trace_function(function: Callable[..., Any], at: Mapping[str, Value]) -> Trace:
    ring = ring_of(tuple(at))
    point = Point(ring, [exact(value, name) for name, value in at.items()])
    builder = CellBuilder(Region(ring, (), point), point)
    result = function(**dict(zip(at, map(builder.number, variables(ring)), strict=True)))
    result = _forced(result)
    return Trace(point, _essential(builder), result)


def _forced(result: Any) -> Any:
    """A comparison that is returned has not been recorded yet, as in `return a < b`."""
    if type(result) in (list, tuple):
        return type(result)(map(_forced, result))
    return bool(result) if isinstance(result, Comparison) else result

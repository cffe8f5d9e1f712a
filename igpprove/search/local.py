"""The one cell around a given point."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from igpprove.reading.family import Family
from igpprove.reading.values import Value, exact
from igpprove.regions.confirming import Confirmer
from igpprove.regions.geometry import conjunction_at, irredundant
from igpprove.regions.ladder import ROUNDS
from igpprove.regions.polyhedra import is_linear
from igpprove.regions.region import Region
from igpprove.regions.rewriting import conditions_in
from igpprove.search.building import CellBuilder
from igpprove.search.cells import traced_node
from igpprove.search.wall import Wall
from igpprove.spelling.requirements import demand
from igpprove.trusted.algebra.conditions import NONZERO, SIGNS, Condition, Statement, all_of, merged
from igpprove.trusted.algebra.formulas import Formula, variables
from igpprove.trusted.algebra.numbers import Exact, is_rational
from igpprove.trusted.algebra.polynomials import ZERO, Point, ring_of
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.checker.points import ONE_CASE
from igpprove.trusted.checker.traced import Comparison
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.checker.wording import truth_on_roots
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.family.shape import Requirement
from igpprove.trusted.kernel.context import Reason
from igpprove.trusted.kernel.verdicts import Verdict, is_rational_only, ratio_of
from igpprove.trusted.kernel.witnesses import Covering
from igpprove.witnesses.finder import ONE_FUNCTION
from igpprove.witnesses.outcome import Outcome, public_values
from igpprove.witnesses.parametric import extremality_witness
from igpprove.witnesses.single import decide, first_witness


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
    by_solver: int = 0  # how many steps of its proof rest on a solver

    @property
    def verdict(self) -> Verdict:
        return Verdict(self.result)


def _essential(builder: CellBuilder) -> tuple[Wall, ...]:
    """Each condition that the others do not imply, with the comparison that completed it."""
    reasons: dict[Any, Reason] = {wall.condition.factors: wall.why for wall in builder.walls}
    kept = list(irredundant(builder.region))
    for condition in [c for c in reversed(kept) if not is_linear(c)]:
        rest = [c for c in kept if c != condition]
        with suppress(Undecided):  # one cell is worth the longer identities, which have squares
            if Region(builder.ring, rest, builder.point).excludes(~condition, rounds=ROUNDS - 1):
                kept = rest
    ordered = sorted(merged(w.condition for w in builder.walls), key=lambda c: c.signs != ZERO)
    return tuple(Wall(c, reasons[c.factors]) for c in ordered if c in kept and _has_parameter(c))


def _has_parameter(condition: Condition) -> bool:
    """A condition on roots alone, such as sqrt(2) > 0, holds everywhere if it holds at a point."""
    return any(
        degree and "(" not in name
        for poly, _ in condition.factors
        for name, degree in zip(poly.ring.names, poly.degrees, strict=True)
    )


def _one_case(family: Family) -> str:
    return f"f stays in one piece, and {ONE_CASE}" if family.source.is_rounding else ONE_CASE


def constructible_around(family: Family, point: Point) -> CellBuilder:
    """A builder that has the conditions of constructibility, at a constructible point."""
    builder = CellBuilder(Region(family.ring, (), point), point)
    shape = family.shape_at(point)
    for condition in shape.guard:
        builder.ensure((_one_case(family),), [condition])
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
        return _traced(outcome, level)
    except (OutOfTime, Undecided) as error:
        walls = tuple(_walls_of(point, len(family.parameters)))
        return LocalCell(
            point, walls, outcome.verdict, family, obstacle=outcome.obstacle, cut_short=str(error)
        )


def _checked(found: LocalCell, needed: Statement, *nodes: Node) -> LocalCell:
    """The printed conditions give what is needed, and the cell of each node, with its verdict."""
    family, confirmer = found.family, Confirmer(found.family)
    for node in nodes:
        confirmer.require_cell(node)
    goal = all_of((needed, *(condition for node in nodes for condition in node.cell)))
    known = (*conditions_in(goal), *conditions_in(family.of_roots))
    of_roots = [c for c in known if truth_on_roots(family, c)]
    given = merged((*(wall.condition for wall in found.walls), *of_roots))
    if not all(condition.holds(found.location) for condition in given):
        raise AssertionError("the cell does not have its point")
    why = ("the printed conditions give the cell",)
    confirmer.require([Obligation(given, goal, why, found.location)])
    return replace(found, by_solver=confirmer.by_solver)


def _not_constructible(family: Family, point: Point, obstacle: Requirement) -> LocalCell:
    builder = CellBuilder(Region(family.ring, (), point), point)
    is_of_one_case = family.varies and obstacle not in family.common
    guard = family.shape_at(point).guard if is_of_one_case else ()
    for condition in guard:
        builder.ensure((_one_case(family),), [condition])
    for condition in conjunction_at(~obstacle.statement, point):
        builder.record(condition, (f"it is false that {demand(obstacle)}", *obstacle.subjects))
    found = LocalCell(point, _essential(builder), Verdict.NOT_CONSTRUCTIBLE, family)
    return _checked(found, all_of((*guard, ~obstacle.statement)))


def _traced(outcome: Outcome, level: Verdict) -> LocalCell:
    family, point = outcome.family, outcome.location
    if obstacle := family.obstacle(point):
        return _not_constructible(family, point, obstacle)
    builder, shape = constructible_around(family, point), family.shape_at(point)
    is_defined = all_of((*shape.guard, shape.constructible))
    witness = first_witness(function_at(family, point), level)
    nodes = [traced_node(builder, family, witness, is_minimal=False)]
    if (verdict := nodes[0].verdict) != Verdict.MINIMAL:
        return _checked(LocalCell(point, _essential(builder), verdict, family), is_defined, *nodes)
    if outcome.verdict not in (verdict, Verdict.UNDECIDED):
        if isinstance(outcome.witness, Covering) and not outcome.witness.breakpoints:
            witness = outcome.witness  # it has no numbers, and it keeps an irrational ratio so
        else:
            witness = extremality_witness(family, point, ONE_FUNCTION)
        nodes.append(traced_node(builder, family, witness, is_minimal=True))
    verdict = Verdict.UNDECIDED if outcome.verdict == Verdict.UNDECIDED else nodes[-1].verdict
    scope = is_rational_only(witness), outcome.obstacle, ratio_of(witness)
    found = LocalCell(point, _essential(builder), verdict, family, *scope)
    return _checked(found, is_defined, *nodes)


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

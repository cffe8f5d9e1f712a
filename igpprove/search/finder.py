"""Finding a witness for one function. The kernel checks whatever is found here."""

from dataclasses import dataclass

from igpprove.errors import Undecided
from igpprove.kernel.function import Function
from igpprove.kernel.witnesses import Covering, Witness
from igpprove.search.additivity import Additivity
from igpprove.search.closure import Closure, Interval
from igpprove.search.orbits import (
    closed_intervals,
    orbit_starts,
    smallest_orbit,
    uncovered_intervals,
)
from igpprove.search.slopes import solve_slopes

_FEW_PIECES = 60


@dataclass(frozen=True)
class Budget:
    spans: int  # intervals reached by moves
    depth: int  # moves in a row
    orbit: int  # points


ONE_FUNCTION = Budget(spans=50_000, depth=50_000, orbit=2000)
ONE_CELL = Budget(spans=400, depth=12, orbit=16)


def _early_covering(additivity: Additivity, budget: Budget) -> Covering | None:
    """Any subset of the faces will do for extremality, and a large function has very many."""
    closure = Closure(additivity)
    if any(closure.gaps()):
        closure.spread(min(budget.spans, 4 * additivity.pi.n), budget.depth)
    witness = None if any(closure.gaps()) else solve_slopes(closure)
    return witness if isinstance(witness, Covering) else None


def find_witness(pi: Function, budget: Budget) -> Witness:
    """For a minimal function: why it is extreme, or why not. May raise Undecided."""
    if orbit := smallest_orbit(pi, (pi.f / 2, (1 + pi.f) / 2), 2):
        return orbit
    additivity, done = Additivity(pi), 0
    while pi.n > _FEW_PIECES and (rows := 8 * max(done, 1)) < pi.n // 7:
        if covering := _early_covering(additivity.scan(range(done, rows)), budget):
            return covering
        done = rows
    closure = Closure(additivity.scan(range(done, pi.n)))
    if not any(closure.gaps()) and isinstance(witness := solve_slopes(closure), Covering):
        return witness
    finished = closure.spread(budget.spans, budget.depth)
    if not (gaps := uncovered_intervals(closure)):
        witness = solve_slopes(closure)
        if finished or isinstance(witness, Covering):
            return witness
    if orbit := smallest_orbit(pi, orbit_starts(pi, [gap for _, gap in gaps]), budget.orbit):
        return orbit
    if not finished:
        raise Undecided(
            f"the covering is still growing after {budget.depth} moves in a row "
            f"or {budget.spans} intervals"
        )
    return closed_intervals(closure, gaps)


def uncovered(pi: Function) -> tuple[Interval, ...]:
    """The uncovered intervals, for an explanation. None are given if they are costly to find."""
    if pi.n > 2 * _FEW_PIECES:
        return ()
    closure = Closure(Additivity(pi).scan(range(pi.n)))
    finished = closure.spread(ONE_CELL.spans, ONE_CELL.spans)
    return tuple(gap for _, gap in uncovered_intervals(closure)) if finished else ()

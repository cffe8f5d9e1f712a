"""Finding a witness for one function. The kernel checks whatever is found here."""

from dataclasses import dataclass, replace

from igpprove.trusted.algebra.numbers import is_rational
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.context import Number
from igpprove.trusted.kernel.function import Function, refine
from igpprove.trusted.kernel.witnesses import Covering, Intervals, Orbit, Strip, Uncovered, Witness
from igpprove.witnesses.additivity import Additivity
from igpprove.witnesses.closure import Closure, Interval
from igpprove.witnesses.identity import towards_identity
from igpprove.witnesses.orbits import (
    closed_groups,
    orbit_starts,
    smallest_orbit,
    uncovered_intervals,
)
from igpprove.witnesses.relations import OfNumbers, Relations
from igpprove.witnesses.slopes import solve_slopes
from igpprove.witnesses.translations import dense_strip, dichotomy, finite_orbits

_FEW_PIECES = 60
_SHORT_ORBIT = 16  # points; a longer one is sought only if translations decide nothing
_TINY_ORBIT = 4


@dataclass(frozen=True)
class Budget:
    spans: int  # intervals reached by moves
    depth: int  # moves in a row
    orbit: int  # points


ONE_FUNCTION = Budget(spans=50_000, depth=50_000, orbit=2000)
ONE_CELL = Budget(spans=400, depth=12, orbit=16)


def _is_covered(closure: Closure) -> bool:
    return not any(closure.gaps()) and not (closure.two_sided and closure.seams())


def _covering(closure: Closure) -> Covering | None:
    """Any subset of the faces and moves will do for extremality."""
    witness = solve_slopes(closure) if _is_covered(closure) else None
    return witness if isinstance(witness, Covering) else None


def _early_covering(additivity: Additivity, budget: Budget) -> Covering | None:
    """A large function has very many faces, and a few rows of them often suffice."""
    closure = Closure(additivity)
    if any(closure.gaps()):
        closure.spread(min(budget.spans, 4 * additivity.pi.n), budget.depth)
    return _covering(closure)


def with_seams(closure: Closure) -> tuple[Number, ...]:
    """A perturbation of a two-sided function may jump at a seam, so that becomes a breakpoint."""
    seams = (closure.ends(span)[1] for span in closure.seams())
    return tuple(sorted((*closure.pi.breakpoints, *seams), key=closure.pi.context.peek))


def _cut_at_seams(closure: Closure, budget: Budget, relations: Relations) -> Witness:
    breakpoints = with_seams(closure)
    witness = find_witness(refine(closure.pi, breakpoints), budget, relations)
    if isinstance(witness, Covering) and not witness.breakpoints:
        return replace(witness, breakpoints=breakpoints)
    return witness


def _by_translations(closure: Closure, budget: Budget, relations: Relations) -> Witness | None:
    """Gaps either have finite orbits, or are covered by strips, or stay open. Changes `closure`."""
    pi = closure.pi
    strips: dict[Strip, Intervals] = {}
    while gaps := uncovered_intervals(closure):
        groups = closed_groups(closure, gaps)
        for group in groups:
            if finite := finite_orbits(pi, group, relations):
                return finite
        if closure.two_sided or len(strips) > pi.n:
            return None
        found = ((dense_strip(closure, gap, relations), group) for group in groups for gap in group)
        strip, group = next((pair for pair in found if pair[0]), (None, ()))
        if strip is None:
            return None
        strips[strip] = group
        closure.add_strip(strip)
        if not closure.spread(budget.spans, budget.depth):
            return None
    witness = solve_slopes(closure)
    return dichotomy(pi, witness, strips, relations) if isinstance(witness, Covering) else witness


def find_witness(pi: Function, budget: Budget, relations: Relations | None = None) -> Witness:
    """For a minimal function: why it is extreme, or why not. May raise Undecided.

    `relations` says which translations have a rational ratio. By default their values do.
    """
    if perturbation := towards_identity(pi):
        return perturbation
    if orbit := smallest_orbit(pi, [(k + pi.f) / 2 for k in range(pi.model.period + 1)], 2):
        return orbit
    additivity, done = Additivity(pi), 0
    while pi.n > _FEW_PIECES and (rows := 8 * max(done, 1)) < pi.n // 7:
        if covering := _early_covering(additivity.scan(range(done, rows)), budget):
            return covering
        done = rows
    closure = Closure(additivity.scan(range(done, pi.n)))
    if covering := _covering(closure):
        return covering
    finished = closure.spread(budget.spans, budget.depth)
    if _is_covered(closure):
        witness = solve_slopes(closure)
        if finished or isinstance(witness, Covering):
            return witness
    gaps = uncovered_intervals(closure)

    def orbit_of(most: int) -> Orbit | None:
        return smallest_orbit(pi, orbit_starts(pi, [gap for _, gap in gaps]), most)

    if not finished:
        if orbit := orbit_of(budget.orbit):
            return orbit
        raise Undecided(
            f"the covering is still growing after {budget.depth} moves in a row "
            f"or {budget.spans} intervals"
        )
    if not gaps:
        return _cut_at_seams(closure, budget, relations or OfNumbers(pi))
    if relations is None and all(is_rational(x) for x in closure.knots):
        return orbit_of(budget.orbit) or Uncovered(closed_groups(closure, gaps)[0])
    orbit = orbit_of(min(budget.orbit, _SHORT_ORBIT))
    if orbit and 2 * len(orbit.right_of) <= _TINY_ORBIT:
        return orbit
    fewest = closed_groups(closure, gaps)[0]
    if decided := _by_translations(closure, budget, relations or OfNumbers(pi)):
        return decided
    if orbit is None and budget.orbit > _SHORT_ORBIT:
        orbit = orbit_of(budget.orbit)
    return orbit or Uncovered(fewest)


def uncovered(pi: Function) -> tuple[Interval, ...]:
    """The uncovered intervals, for an explanation. None are given if they are costly to find."""
    if pi.n > 2 * _FEW_PIECES:
        return ()
    closure = Closure(Additivity(pi).scan(range(pi.n)))
    finished = closure.spread(ONE_CELL.spans, ONE_CELL.spans)
    return tuple(gap for _, gap in uncovered_intervals(closure)) if finished else ()

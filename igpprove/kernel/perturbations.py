"""Three ways to show that a minimal function is not extreme."""

from collections.abc import Callable
from functools import partial

from igpprove import clock
from igpprove.errors import Rejected
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Literal, Number, Reason
from igpprove.kernel.minimality import require_symmetry, vertices
from igpprove.kernel.witnesses import Orbit, Perturbation, Uncovered


def refine(pi: Function, breakpoints: list[Number]) -> Function:
    """π with further breakpoints."""
    judge, values, k = pi.judge, [], 0
    for x in breakpoints:
        if k < pi.n and judge.peek(x) == judge.peek(pi.knots[k + 1]):
            k += 1
            judge.require(("the perturbation may bend at {}", pi.knots[k]), x == pi.knots[k])
        values.append(pi.line(k, x))
    if k != pi.n:
        raise Rejected("the breakpoints of the perturbation do not include those of the function")
    return Function(judge, breakpoints, values, pi.f)


def check_perturbation(pi: Function, witness: Perturbation) -> None:
    """π ± εp is minimal for small ε, if p is odd about f/2 and additive at π's tight vertices."""
    p = Function(pi.judge, witness.breakpoints, witness.values, pi.f)
    pi = refine(pi, p.breakpoints)
    pi.judge.require(("the perturbation is not zero",), *(v != 0 for v in witness.values))
    require_symmetry(p, 0)
    for i, j, z in vertices(pi):
        why = ("the perturbation keeps subadditivity at x = {}, y = {}", pi.knots[i], pi.knots[j])
        for k, elsewhere in pi.cases(z):
            slack = pi.values[i] + pi.values[j] > pi.line(k, z)
            pi.judge.require(why, *elsewhere, slack, p.values[i] + p.values[j] == p.line(k, z))


def _require_isolated(pi: Function, why: Reason, i: int, j: int, *unless: Literal) -> None:
    """An additive edge x in piece i, y = breakpoint j, is not the side of an additive face."""
    pi.judge.require(why, *unless, pi.slopes[j - 1] < pi.slopes[i])
    pi.judge.require(why, *unless, pi.slopes[i] < pi.slopes[j])


def _not_additive(pi: Function, i: int, j: int, k: int) -> list[Literal]:
    """Δ(x, breakpoint j) has at most one zero with x in piece i and the sum in piece k."""
    shifted = pi.line(k, pi.knots[i] + pi.knots[j])
    return [pi.slopes[i] != pi.slopes[k], pi.values[i] + pi.values[j] != shifted]


def check_orbit(pi: Function, witness: Orbit) -> None:
    """Each additive triple with a member in the orbit has a second in it and its third in B.

    By symmetry it is enough to close the orbit under x ↦ f − x and to look at x in it, y in B.
    The shift by ε steps off every isolated zero of Δ, so only additive edges count.
    """
    judge = pi.judge
    if not witness.right_of:
        raise Rejected("the orbit is empty")
    sides = {1: witness.right_of, -1: witness.left_of}
    members = {
        (judge.peek(x) + k, side): x + k for side in sides for x in sides[side] for k in (0, 1)
    }

    def is_member(x: Number, side: int) -> list[Literal]:
        partner = members.get((judge.peek(x), side))
        return [] if partner is None else [x == partner]

    for x, side in ((x, way) for way, xs in sides.items() for x in xs):
        clock.check()
        i = pi.piece_at(x, side) % pi.n
        left, right = pi.knots[i : i + 2]
        why: Reason = ("the orbit at {} lies in the piece from {} to {}", x, left, right)
        judge.require(why, left <= x if side > 0 else left < x)
        judge.require(why, x < right if side > 0 else x <= right)
        judge.require(("the orbit is symmetric at {}", x), *is_member(1 + pi.f - x, -side))
        for j, y in enumerate(pi.breakpoints[:-1]):
            z, why = x + y, ("the orbit at {} stays in the orbit when moved by {}", x, y)
            near = pi.pieces_meeting(z, z)
            for k in range(max(near.start - (side < 0), 0), min(near.stop + (side > 0), 2 * pi.n)):
                left, right = pi.knots[k : k + 2]
                elsewhere = (z < left, z >= right) if side > 0 else (z <= left, z > right)
                idle = (*_not_additive(pi, i, j, k), *elsewhere)
                judge.require(why, *idle, *is_member(z, side))
                _require_isolated(pi, why, i, j, *idle)


def check_uncovered(pi: Function, witness: Uncovered) -> None:
    """All but finitely many points of the intervals start an orbit, finite for rational data."""
    judge, intervals = pi.judge, witness.intervals
    judge.require(("an uncovered interval has an interior",), *(a < b for a, b in intervals))

    def require_closed(
        low: Number, high: Number, why: Reason, idle: Callable[[int], list[Literal]]
    ) -> None:
        """Each piece's part of (low, high) lies in one of the intervals, unless it is idle."""
        for k in pi.pieces_meeting(low, high):
            left, right, period = pi.knots[k], pi.knots[k + 1], k // pi.n
            unless = [*idle(k), high <= left, right <= low]
            start = max(judge.peek(low), judge.peek(left)) - period
            home = (
                pair for pair in intervals if judge.peek(pair[0]) <= start < judge.peek(pair[1])
            )
            a, b = next(home, intervals[0])
            judge.require(why, *unless, a + period <= low, a + period <= left)
            judge.require(why, *unless, high <= b + period, right <= b + period)

    for low, high in intervals:
        clock.check()
        i = pi.piece_at(low) % pi.n
        why: Reason = ("the uncovered interval from {} to {} lies in one piece", low, high)
        judge.require(why, pi.knots[i] <= low)
        judge.require(why, high <= pi.knots[i + 1])
        why = ("the mirror image of the interval from {} to {} is uncovered", low, high)
        require_closed(1 + pi.f - high, 1 + pi.f - low, why, lambda k: [])
        for j, y in enumerate(pi.breakpoints[:-1]):
            why = ("the interval from {} to {} stays uncovered when moved by {}", low, high, y)
            require_closed(low + y, high + y, why, partial(_not_additive, pi, i, j))
            for k in pi.pieces_meeting(low + y, high + y):
                apart = (high + y <= pi.knots[k], pi.knots[k + 1] <= low + y)
                _require_isolated(pi, why, i, j, *_not_additive(pi, i, j, k), *apart)

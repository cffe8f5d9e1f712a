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


def check_orbit(pi: Function, witness: Orbit) -> None:
    """Each additive triple with a member in the orbit has a second in it and its third in B.

    By symmetry it is enough to close the orbit under x ↦ f − x and to look at x in it, y in B.
    """
    judge = pi.judge
    if not witness.points:
        raise Rejected("the orbit is empty")
    members = {judge.peek(x): x for x in witness.points}

    def require_member(why: Reason, x: Number) -> None:
        x = x - 1 if judge.peek(x) > 1 else x
        judge.require(why, x == members.get(judge.peek(x), witness.points[0]))

    for x in witness.points:
        clock.check()
        i = pi.piece_at(x) % pi.n
        why: Reason = ("{} lies inside the piece from {} to {}", x, *pi.knots[i : i + 2])
        judge.require(why, pi.knots[i] < x)
        judge.require(why, x < pi.knots[i + 1])
        require_member(("the orbit is symmetric at {}", x), 1 + pi.f - x)
        for j in range(pi.n):
            z, total = x + pi.knots[j], pi.line(i, x) + pi.values[j]
            if judge.peek(total) == judge.peek(pi.line(pi.piece_at(z), z)):
                why = ("x = {}, y = {} leads to the orbit and to no additive face", x, pi.knots[j])
                require_member(why, z)
                _require_isolated(pi, why, i, j)
            else:
                why = ("x = {}, y = {} is not additive", x, pi.knots[j])
                for k, elsewhere in pi.cases(z):
                    judge.require(why, *elsewhere, total > pi.line(k, z))


def check_uncovered(pi: Function, witness: Uncovered) -> None:
    """All but finitely many points of the intervals start an orbit, finite for rational data."""
    judge, intervals = pi.judge, witness.intervals
    judge.require(("an uncovered interval has an interior",), *(a < b for a, b in intervals))

    def require_closed(low: Number, high: Number, why: Reason, idle: Callable[[int], list[Literal]]) -> None:
        """Each piece's part of (low, high) lies in one of the intervals, unless it is idle."""
        for k in pi.pieces_meeting(low, high):
            left, right, period = pi.knots[k], pi.knots[k + 1], k // pi.n
            unless = [high <= left, right <= low, *idle(k)]
            start = max(judge.peek(low), judge.peek(left)) - period
            home = (pair for pair in intervals if judge.peek(pair[0]) <= start < judge.peek(pair[1]))
            a, b = next(home, intervals[0])
            judge.require(why, *unless, a + period <= low, a + period <= left)
            judge.require(why, *unless, high <= b + period, right <= b + period)

    def not_additive(i: int, j: int, k: int) -> list[Literal]:
        shifted = pi.line(k, pi.knots[i] + pi.knots[j])
        return [pi.slopes[i] != pi.slopes[k], pi.values[i] + pi.values[j] != shifted]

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
            require_closed(low + y, high + y, why, partial(not_additive, i, j))
            for k in pi.pieces_meeting(low + y, high + y):
                apart = (high + y <= pi.knots[k], pi.knots[k + 1] <= low + y)
                _require_isolated(pi, why, i, j, *apart, *not_additive(i, j, k))

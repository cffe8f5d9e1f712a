"""A minimal function is not extreme if its additive edges keep finitely many points together."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass

from igpprove.trusted import clock
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Literal, Number, Numbers, Reason
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT
from igpprove.trusted.kernel.witnesses import Dichotomy, Hole, Intervals, Lattice, Orbit


def _not_additive(pi: Function, i: int, j: int, k: int) -> dict[int, list[Literal]]:
    """For x in piece i and x + b in piece k: Δ(x, b) has at most one zero.

    b is breakpoint j. It is read at its value, and on each side on which π may jump there.
    """
    slopes_differ = pi.slopes[i] != pi.slopes[k]
    at_sum = pi.line(k, pi.knots[i] + pi.knots[j])
    sides = (AT, *sorted(pi.jumps[j]))
    return {side: [slopes_differ, pi.right[i] + pi.limit(j, side) != at_sum] for side in sides}


def _require_isolated(
    pi: Function, why: Reason, i: int, j: int, idle: dict[int, list[Literal]], *unless: Literal
) -> None:
    """An additive edge, x in piece i and y at breakpoint j, is not the side of an additive face."""
    on_left, on_right = idle.get(LEFT, idle[AT]), idle.get(RIGHT, idle[AT])
    lt = pi.model.order.lt
    if pi.has_side(j, LEFT):
        pi.context.require(why, *on_left, *unless, lt(pi.slopes[j - 1], pi.slopes[i]))
    pi.context.require(why, *on_right, *unless, lt(pi.slopes[i], pi.slopes[j]))


def _parallel_pieces(pi: Function, i: int) -> list[int]:
    """The pieces that may have the slope of piece i. No additive edge leads to another."""
    return [k for k in range(pi.span) if not pi.context.grants(pi.slopes[i] != pi.slopes[k])]


def _pieces_beside(
    pi: Function, z: Number, side: int, among: list[int]
) -> Iterator[tuple[int, list[Literal]]]:
    """Each of these pieces that may hold z + side·ε, with literals that say "another does"."""

    def is_left_of(k: int) -> Literal:
        return z < pi.knots[k] if side == RIGHT else z <= pi.knots[k]

    def is_right_of(k: int) -> Literal:
        return z >= pi.knots[k + 1] if side == RIGHT else z > pi.knots[k + 1]

    # Go outwards from the piece at the test point, until one is ruled out with all beyond it.
    # To rule out an outermost piece would cost as much as to keep it.
    home = bisect_left(among, pi.piece_at(z, side))
    first, stop = 0, len(among)
    for m in range(home, 1, -1):
        if pi.context.grants(is_right_of(among[m - 1])):
            first = m
            break
    for m in range(home, len(among) - 1):
        if pi.context.grants(is_left_of(among[m])):
            stop = m
            break
    for k in among[first:stop]:
        yield k, [is_left_of(k), is_right_of(k)]


def check_orbit(pi: Function, witness: Orbit) -> None:
    """Each additive triple with a member in the orbit has a second in it and its third in B.

    By symmetry it is enough to close the orbit under x ↦ f − x and to look at x in it, y in B.
    The shift by ε steps off every isolated zero of Δ, so only additive edges count.
    """
    context = pi.context
    if not witness.right_of:
        raise Rejected("the orbit is empty")
    points = [(x, RIGHT) for x in witness.right_of] + [(x, LEFT) for x in witness.left_of]
    periods = range(pi.model.period + 1)
    members = {(context.peek(x) + k, side): x + k for x, side in points for k in periods}

    def is_member(x: Number, side: int) -> list[Literal]:
        partner = members.get((context.peek(x), side))
        return [] if partner is None else [x == partner]

    parallel: dict[int, list[int]] = {}
    for x, side in points:
        clock.check()
        i = pi.piece_at(x, side) % pi.n
        if i not in parallel:
            parallel[i] = _parallel_pieces(pi, i)
        left, right = pi.knots[i], pi.knots[i + 1]
        why: Reason = ("the orbit at {} lies in the piece from {} to {}", x, left, right)
        context.require(why, left <= x if side == RIGHT else left < x)
        context.require(why, x < right if side == RIGHT else x <= right)
        context.require(("the orbit is symmetric at {}", x), *is_member(pi.mirror(x), -side))
        for j, y in enumerate(pi.breakpoints[:-1]):
            z = x + y
            why = ("the orbit at {} stays in the orbit when moved by {}", x, y)
            for k, elsewhere in _pieces_beside(pi, z, side, parallel[i]):
                idle = _not_additive(pi, i, j, k)
                for literals in idle.values():
                    context.require(why, *literals, *elsewhere, *is_member(z, side))
                _require_isolated(pi, why, i, j, idle, *elsewhere)


@dataclass(frozen=True)
class Link:
    """x ↦ sign·x + shift takes part of one interval into another, unless a literal holds."""

    source: int
    target: int
    sign: int
    shift: Number
    unless: list[Literal]

    def offset(self, anchors: Numbers) -> Number:
        """Measured from the anchors, the link is u ↦ sign·u + offset."""
        return self.sign * anchors[self.source] + self.shift - anchors[self.target]


def _require_inside(
    pi: Function, why: Reason, intervals: Intervals, k: int, image: Numbers, *idle: Literal
) -> tuple[int, list[Literal]]:
    """The image's part in piece k lies in one interval. Returns it, and what excuses it."""
    low, high = image
    peek, period = pi.context.peek, pi.period_of(k)
    left, right = pi.knots[k], pi.knots[k + 1]
    start = max(peek(low), peek(left)) - period
    holders = (m for m, (a, b) in enumerate(intervals) if peek(a) <= start < peek(b))
    target = next(holders, 0)  # if there is none, any will do: one of `unless` must then hold
    a, b = (end + period for end in intervals[target])
    unless = [*idle, high <= left, right <= low]
    pi.context.require(why, *unless, a <= low, a <= left)
    pi.context.require(why, *unless, high <= b, right <= b)
    return target, unless


def require_closed(pi: Function, intervals: Intervals) -> list[Link]:
    """Requires that all but finitely many points of the intervals start an orbit within them."""
    context, links = pi.context, []
    context.require(("an uncovered interval has an interior",), *(a < b for a, b in intervals))
    for source, (low, high) in enumerate(intervals):
        clock.check()
        i = pi.piece_at(low) % pi.n
        why: Reason = ("the uncovered interval from {} to {} lies in one piece", low, high)
        context.require(why, pi.knots[i] <= low)
        context.require(why, high <= pi.knots[i + 1])
        why = ("the mirror image of the interval from {} to {} is uncovered", low, high)
        image = (pi.mirror(high), pi.mirror(low))
        for k in pi.pieces_meeting(*image):
            target, unless = _require_inside(pi, why, intervals, k, image)
            links.append(Link(source, target, -1, pi.mirror(0) - pi.period_of(k), unless))
        for j, y in enumerate(pi.breakpoints[:-1]):
            why = ("the interval from {} to {} stays uncovered when moved by {}", low, high, y)
            image = (low + y, high + y)
            for k in pi.pieces_meeting(*image):
                idle = _not_additive(pi, i, j, k)
                for literals in idle.values():
                    target, unless = _require_inside(pi, why, intervals, k, image, *literals)
                    links.append(Link(source, target, 1, y - pi.period_of(k), unless))
                apart = (image[1] <= pi.knots[k], pi.knots[k + 1] <= image[0])
                _require_isolated(pi, why, i, j, idle, *apart)
    return links


def _require_offsets(
    pi: Function, witness: Lattice | Hole | Dichotomy, allowed: dict[int, list[Number]]
) -> None:
    """The intervals are closed, and the offset of each link is one that its sign allows."""
    context = pi.context
    if len(witness.anchors) != len(witness.intervals):
        raise Rejected("each interval needs one anchor")
    for link in require_closed(pi, witness.intervals):
        offset = link.offset(witness.anchors)
        matches = [
            offset == t for t in allowed[link.sign] if context.peek(t) == context.peek(offset)
        ]
        ends = witness.intervals[link.source]
        why = ("each move of the interval from {} to {} is by a known translation", *ends)
        context.require(why, *link.unless, *matches)


def check_lattice(pi: Function, witness: Lattice) -> None:
    offsets = [m * witness.t for m in witness.multiples]
    _require_offsets(pi, witness, {1: offsets, -1: offsets})


def require_two_translations(pi: Function, witness: Dichotomy) -> None:
    """Orbits are finite if t₁/t₂ is rational."""
    pi.context.require(("the translation by {} is positive", witness.t2), witness.t2 > 0)
    offsets = [m * witness.t1 + n * witness.t2 for m, n in witness.multiples]
    _require_offsets(pi, witness, {1: offsets, -1: offsets})


def check_hole(pi: Function, witness: Hole) -> None:
    """Modulo t₁ + t₂ the moves are one rotation, and the intervals leave a hole in the circle."""
    t1, t2, zero = witness.t1, witness.t2, pi.knots[0]
    _require_offsets(pi, witness, {1: [zero, t1, -t1, t2, -t2], -1: [zero]})
    for (low, high), anchor in zip(witness.intervals, witness.anchors, strict=True):
        words = "the interval from {} to {} is shorter than the translations by {} and {} together"
        for reach in (anchor - low, high - anchor):
            pi.context.require((words, low, high, t1, t2), 2 * reach < t1 + t2)

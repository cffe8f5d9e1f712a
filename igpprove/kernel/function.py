"""Piecewise linear functions of period 1, which may jump. Every evaluation goes through here."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

from igpprove.errors import Rejected
from igpprove.kernel.judge import Judge, Literal, Number
from igpprove.kernel.sides import AT, LEFT, RIGHT, Jumps

NO_JUMPS: Jumps = frozenset()

# Where a point may lie, with literals that say "it lies elsewhere". The place is piece k if there
# are no Jumps, and otherwise knot k, whose Jumps they are.
Case: TypeAlias = tuple[int, Jumps, Sequence[Literal]]


class Function:
    """π on [0, 2], where every sum of two points lies. Piece k runs from knot k to knot k + 1.

    `left` and `right` are the limits at the breakpoints, by default the values. The left limit
    at 0 and the right limit at 1 are not read: they are those at 1 and at 0.
    """

    def __init__(
        self,
        judge: Judge,
        breakpoints: Sequence[Number],
        values: Sequence[Number],
        f: Number,
        left: Sequence[Number] = (),
        right: Sequence[Number] = (),
    ) -> None:
        left, right = left or values, right or values
        if not len(breakpoints) == len(values) == len(left) == len(right) > 1:
            raise Rejected("a function needs one value for each of at least two breakpoints")
        for x, expected in ((breakpoints[0], 0), (breakpoints[-1], 1)):
            judge.require(("the breakpoints run from 0 to 1",), x == expected)
        for value in (values[0], values[-1]):
            judge.require(("the value at 0 and at 1 is 0",), value == 0)
        for low, high in pairwise([0, f, 1]):
            judge.require(("0 < f < 1",), low < high)
        for low, high in pairwise(breakpoints):
            judge.require(("the breakpoint {} comes before {}", low, high), low < high)
        self.judge, self.f, self.n = judge, f, len(breakpoints) - 1
        self.breakpoints = list(breakpoints)
        self.knots = [*breakpoints, *(x + 1 for x in breakpoints[1:])]
        self.values = [*values, *values[1:]]
        self.left = [left[-1], *left[1:], *left[1:]]
        self.right = [*right[:-1], *right[:-1], right[0]]
        self.limits = {LEFT: self.left, AT: self.values, RIGHT: self.right}
        jumps = [NO_JUMPS] * self.n
        if left is not values or right is not values:
            jumps = [self._possible_jumps(k) for k in range(self.n)]
        self.jumps = [*jumps, *jumps, jumps[0]]
        self.slopes = 2 * [self._slope(k) for k in range(self.n)]
        self._intercepts = [self.right[k] - s * self.knots[k] for k, s in enumerate(self.slopes)]
        self._peeked = [judge.peek(x) for x in self.knots]

    def _possible_jumps(self, k: int) -> Jumps:
        value, grants = self.values[k], self.judge.grants
        return frozenset(side for side in (LEFT, RIGHT) if not grants(self.limit(k, side) == value))

    def _slope(self, k: int) -> Number:
        return (self.left[k + 1] - self.right[k]) / (self.knots[k + 1] - self.knots[k])

    @property
    def has_jumps(self) -> bool:
        """False only if π is continuous. On a cell, a possible jump may vanish here and there."""
        return any(self.jumps)

    def period_of(self, k: int) -> int:
        """0 for a piece in [0, 1], and 1 for a piece in [1, 2]."""
        return k // self.n

    def limit(self, k: int, side: int) -> Number:
        return self.limits[side][k]

    def line(self, k: int, x: Number) -> Number:
        """The affine function of piece k, at any x."""
        return self._intercepts[k] + self.slopes[k] * x

    def read(self, k: int, jumps: Jumps, x: Number, side: int) -> Number:
        """π at x, from that side, in the Case that begins with k and jumps."""
        if jumps:
            return self.limits[side][k]
        return self._intercepts[k] + self.slopes[k] * x

    def piece_at(self, x: Number, side: int = RIGHT) -> int:
        """The piece that holds x at the test point, to that side of a knot. This proves nothing."""
        find = bisect_right if side == RIGHT else bisect_left
        return find(self._peeked, self.judge.peek(x), 1, 2 * self.n) - 1

    def at(self, x: Number, side: int = AT) -> Number:
        """π at x in [0, 2], from that side, at the test point. This proves nothing."""
        k = self.piece_at(x)
        for knot in (k, k + 1):
            if self.judge.peek(x) == self._peeked[knot]:
                return self.limit(knot, side)
        return self.line(k, x)

    def pieces_meeting(self, low: Number, high: Number) -> range:
        """Pieces that, with their ends, contain [low, high], which must lie in [0, 2]."""
        first = last = self.piece_at(low)
        while first > 0 and not self.judge.grants(self.knots[first] <= low):
            first -= 1
        while last < 2 * self.n - 1 and not self.judge.grants(high <= self.knots[last + 1]):
            last += 1
        return range(first, last + 1)

    def cases(self, x: Number) -> list[Case]:
        """Each piece that may hold x in [0, 2], and each knot with a jump that may be x.

        A knot without a jump counts for the piece that is nearer to the test point, so that the
        literals true there are weak.
        """
        home, grants, b, jumps = self.piece_at(x), self.judge.grants, self.knots, self.jumps
        if not (jumps[home] or jumps[home + 1]):
            if grants(b[home] <= x) and grants(x <= b[home + 1]):
                return [(home, NO_JUMPS, ())]
        elif grants(b[home] < x) and grants(x < b[home + 1]):
            return [(home, NO_JUMPS, ())]
        elif jumps[home] and grants(x == b[home]):
            return [(home, jumps[home], ())]
        pieces = self.pieces_meeting(x, x)
        cases: list[Case] = []
        for k in pieces:
            elsewhere = []
            if jumps[k] or k > pieces[0]:
                elsewhere.append(x <= b[k] if jumps[k] or k > home else x < b[k])
            if jumps[k + 1] or k < pieces[-1]:
                elsewhere.append(x >= b[k + 1] if jumps[k + 1] or k < home else x > b[k + 1])
            cases.append((k, NO_JUMPS, elsewhere))
        knots = range(pieces.start, pieces.stop + 1)
        return cases + [(k, jumps[k], [x != b[k]]) for k in knots if jumps[k]]


def refine(pi: Function, breakpoints: Sequence[Number]) -> Function:
    """π with further breakpoints."""
    judge, k = pi.judge, 0
    limits: dict[int, list[Number]] = {side: [pi.limit(0, side)] for side in pi.limits}
    for x in breakpoints[1:]:
        if k < pi.n and judge.peek(x) == judge.peek(pi.knots[k + 1]):
            k += 1
            judge.require(("the perturbation may bend at {}", pi.knots[k]), x == pi.knots[k])
            for side, column in limits.items():
                column.append(pi.limit(k, side))
        else:
            for column in limits.values():
                column.append(pi.line(k, x))
    if k != pi.n:
        raise Rejected("the breakpoints of the perturbation do not include those of the function")
    if not pi.has_jumps:
        return Function(judge, breakpoints, limits[AT], pi.f)
    return Function(judge, breakpoints, limits[AT], pi.f, limits[LEFT], limits[RIGHT])

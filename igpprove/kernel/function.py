"""Continuous piecewise linear functions of period 1. Every evaluation of π goes through here."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

from igpprove.errors import Rejected
from igpprove.kernel.judge import Judge, Literal, Number


class Function:
    """π on [0, 2], where every sum of two points lies. Piece k runs from knot k to knot k + 1."""

    def __init__(
        self, judge: Judge, breakpoints: Sequence[Number], values: Sequence[Number], f: Number
    ) -> None:
        if not len(breakpoints) == len(values) > 1:
            raise Rejected("a function needs one value for each of at least two breakpoints")
        for x, expected in ((breakpoints[0], 0), (breakpoints[-1], 1)):
            judge.require(("the breakpoints run from 0 to 1",), x == expected)
        for value in (values[0], values[-1]):
            judge.require(("the value at 0 and at 1 is 0",), value == 0)
        for left, right in pairwise([0, f, 1]):
            judge.require(("0 < f < 1",), left < right)
        for left, right in pairwise(breakpoints):
            judge.require(("the breakpoint {} comes before {}", left, right), left < right)
        self.judge, self.f, self.n = judge, f, len(breakpoints) - 1
        self.breakpoints = list(breakpoints)
        self.knots = [*breakpoints, *(x + 1 for x in breakpoints[1:])]
        self.values = [*values, *values[1:]]
        steps = zip(pairwise(breakpoints), pairwise(values), strict=True)
        self.slopes = 2 * [(w - v) / (right - left) for (left, right), (v, w) in steps]
        self._intercepts = [
            v - s * x for x, v, s in zip(self.knots, self.values, self.slopes, strict=False)
        ]
        self._peeked = [judge.peek(x) for x in self.knots]

    def line(self, k: int, x: Number) -> Number:
        """The affine function of piece k, at any x."""
        return self._intercepts[k] + self.slopes[k] * x

    def piece_at(self, x: Number, side: int = 1) -> int:
        """The piece that holds x at the test point, to that side of a knot. This proves nothing."""
        find = bisect_right if side > 0 else bisect_left
        return find(self._peeked, self.judge.peek(x), 1, 2 * self.n) - 1

    def pieces_meeting(self, low: Number, high: Number) -> range:
        """Pieces that together contain [low, high], which must lie in [0, 2]."""
        first = last = self.piece_at(low)
        while first > 0 and not self.judge.grants(self.knots[first] <= low):
            first -= 1
        while last < 2 * self.n - 1 and not self.judge.grants(high <= self.knots[last + 1]):
            last += 1
        return range(first, last + 1)

    def cases(self, x: Number) -> list[tuple[int, list[Literal]]]:
        """Each piece that may hold x in [0, 2], with literals that say "another piece does".

        A knot between two of the pieces counts for the one nearer to the test point, so that
        the literals true there are weak.
        """
        home, grants = self.piece_at(x), self.judge.grants
        if grants(self.knots[home] <= x) and grants(x <= self.knots[home + 1]):
            return [(home, [])]
        pieces, cases = self.pieces_meeting(x, x), []
        for k in pieces:
            left, right = self.knots[k], self.knots[k + 1]
            elsewhere = []
            if k > pieces[0]:
                elsewhere.append(x <= left if k > home else x < left)
            if k < pieces[-1]:
                elsewhere.append(x >= right if k < home else x > right)
            cases.append((k, elsewhere))
        return cases

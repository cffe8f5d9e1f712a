"""Piecewise linear functions of period 1, which may jump. Every evaluation goes through here."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Context, LemmaContext, Literal, Number, Numbers
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT, Jumps

NO_JUMPS: Jumps = frozenset()

# Where a point may lie, with literals that say "it lies elsewhere". The place is piece k if there
# are no Jumps, and otherwise knot k, whose Jumps they are.
Case: TypeAlias = tuple[int, Jumps, Sequence[Literal]]


def _require_well_formed(
    context: LemmaContext, breakpoints: Numbers, values: Numbers, f: Number
) -> None:
    for x, expected in ((breakpoints[0], 0), (breakpoints[-1], 1)):
        context.require(("the breakpoints run from 0 to 1",), x == expected)
    for value in (values[0], values[-1]):
        context.require(("the value at 0 and at 1 is 0",), value == 0)
    for inside in (f > 0, f < 1):
        context.require(("0 < f < 1",), inside)
    for low, high in pairwise(breakpoints):
        context.require(("the breakpoint {} comes before {}", low, high), low < high)


class Function:
    """π on [0, 2], where every sum of two points lies. Piece k runs from knot k to knot k + 1.

    If it jumps, give the left and the right `limits`. Those outside [0, 1] are not read.
    """

    def __init__(
        self, context: Context, breakpoints: Numbers, values: Numbers, f: Number, *limits: Numbers
    ) -> None:
        self.context: LemmaContext = context
        self.f, self.n = f, len(breakpoints) - 1
        has_limits = any(limits)
        left, right = limits if has_limits else (values, values)
        if not len(breakpoints) == len(values) == len(left) == len(right) > 1:
            raise Rejected("a function needs one value for each of at least two breakpoints")
        _require_well_formed(self.context, breakpoints, values, f)
        self.breakpoints = list(breakpoints)

        # From here on, each list covers two periods.
        self.knots = [*breakpoints, *(x + 1 for x in breakpoints[1:])]
        self.values = [*values, *values[1:]]
        self.left = [left[-1], *left[1:], *left[1:]]
        self.right = [*right[:-1], *right[:-1], right[0]]
        self.limits = {LEFT: self.left, AT: self.values, RIGHT: self.right}
        jumps = [self._possible_jumps(k) if has_limits else NO_JUMPS for k in range(self.n)]
        self.jumps = [*jumps, *jumps, jumps[0]]
        pieces = enumerate(pairwise(breakpoints))
        slopes = [(left[k + 1] - right[k]) / (high - low) for k, (low, high) in pieces]
        self.slopes = [*slopes, *slopes]
        self._intercepts = [self.right[k] - s * self.knots[k] for k, s in enumerate(self.slopes)]
        self._peeked = [context.peek(x) for x in self.knots]

    def _possible_jumps(self, k: int) -> Jumps:
        value, grants = self.values[k], self.context.grants
        return frozenset(side for side in (LEFT, RIGHT) if not grants(self.limit(k, side) == value))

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
        return self.limits[side][k] if jumps else self._intercepts[k] + self.slopes[k] * x

    def piece_at(self, x: Number, side: int = RIGHT) -> int:
        """The piece that holds x at the test point, to that side of a knot. This proves nothing."""
        find = bisect_right if side == RIGHT else bisect_left
        return find(self._peeked, self.context.peek(x), 1, 2 * self.n) - 1

    def pieces_meeting(self, low: Number, high: Number) -> range:
        """Pieces that, with their ends, contain [low, high], which must lie in [0, 2]."""
        first = last = self.piece_at(low)
        while first > 0 and not self.context.grants(self.knots[first] <= low):
            first -= 1
        while last < 2 * self.n - 1 and not self.context.grants(high <= self.knots[last + 1]):
            last += 1
        return range(first, last + 1)

    def cases(self, x: Number) -> list[Case]:
        """Each piece that may hold x in [0, 2], and each knot with a jump that may be x.

        A knot without a jump counts for the piece that is nearer to the test point, so that the
        literals true there are weak.
        """
        home, grants, b, jumps = self.piece_at(x), self.context.grants, self.knots, self.jumps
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
                has_start = not jumps[k] and k <= home
                elsewhere.append(x < b[k] if has_start else x <= b[k])
            if jumps[k + 1] or k < pieces[-1]:
                has_end = not jumps[k + 1] and k >= home
                elsewhere.append(x > b[k + 1] if has_end else x >= b[k + 1])
            cases.append((k, NO_JUMPS, elsewhere))
        for k in range(pieces.start, pieces.stop + 1):
            if jumps[k]:
                cases.append((k, jumps[k], [x != b[k]]))
        return cases


def refine(pi: Function, breakpoints: Numbers) -> Function:
    """π with further breakpoints."""
    context, k = pi.context, 0
    sides = (AT, LEFT, RIGHT) if pi.has_jumps else (AT,)
    rows = [[pi.limit(0, side) for side in sides]]
    for x in breakpoints[1:]:
        if k < pi.n and context.peek(x) == context.peek(pi.knots[k + 1]):
            k += 1
            context.require(("the perturbation may bend at {}", pi.knots[k]), x == pi.knots[k])
            rows.append([pi.limit(k, side) for side in sides])
        else:
            rows.append([pi.line(k, x)] * len(sides))
    if k != pi.n:
        raise Rejected("the breakpoints of the perturbation do not include those of the function")
    values, *limits = zip(*rows, strict=True)
    return Function(context, breakpoints, values, pi.f, *limits)

"""Piecewise linear functions of either model, with jumps. Every evaluation goes through here."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Context, LemmaContext, Literal, Number, Numbers, Reason
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT, Jumps

NO_JUMPS: Jumps = frozenset()

# Where a point may lie, with literals that say "it lies elsewhere". The place is piece k if there
# are no Jumps, and otherwise knot k, whose Jumps they are.
Case: TypeAlias = tuple[int, Jumps, Sequence[Literal]]


def _require_well_formed(
    context: LemmaContext, breakpoints: Numbers, values: Numbers, f: Number, model: Model
) -> None:
    for x, expected in ((breakpoints[0], 0), (breakpoints[-1], 1)):
        context.require(("the breakpoints run from 0 to 1",), x == expected)
    ends = f"0 is 0, and at 1 it is {model.at_one}" if model.at_one else "0 and at 1 is 0"
    for value, expected in ((values[0], 0), (values[-1], model.at_one)):
        context.require((f"the value at {ends}",), value == expected)
    for inside in (f > 0, f < 1) if model.has_f else (f == 1,):
        context.require(("0 < f < 1" if model.has_f else "f = 1",), inside)
    for low, high in pairwise(breakpoints):
        context.require(("the breakpoint {} comes before {}", low, high), low < high)


class Function:
    """π where its sums lie: on [0, 2] if it has a period, and else on [0, 1].

    That has `span` pieces, and piece k runs from knot k to knot k + 1. If π jumps, give the left
    and the right `limits`. Those outside [0, 1] are not read.
    """

    def __init__(
        self,
        context: Context,
        breakpoints: Numbers,
        values: Numbers,
        f: Number,
        *limits: Numbers,
        model: Model = GOMORY_JOHNSON,
    ) -> None:
        self.context: LemmaContext = context
        self.model, self.f, self.n = model, f, len(breakpoints) - 1
        self.span = self.n * (1 + model.period)
        has_limits = any(limits)
        left, right = limits if has_limits else (values, values)
        if not len(breakpoints) == len(values) == len(left) == len(right) > 1:
            raise Rejected("a function needs one value for each of at least two breakpoints")
        _require_well_formed(self.context, breakpoints, values, f, model)
        self.breakpoints = list(breakpoints)

        # From here on, each list covers the whole span.
        if model.period:
            self.knots = [*breakpoints, *(x + 1 for x in breakpoints[1:])]
            self.values = [*values, *values[1:]]
            self.left = [left[-1], *left[1:], *left[1:]]
            self.right = [*right[:-1], *right[:-1], right[0]]
        else:  # a limit that does not exist repeats the value
            self.knots, self.values = list(breakpoints), list(values)
            self.left, self.right = [values[0], *left[1:]], [*right[:-1], values[-1]]
        self.limits = {LEFT: self.left, AT: self.values, RIGHT: self.right}
        self.points = self.n + 1 - model.period  # how many breakpoints differ modulo the period
        jumps = [self._possible_jumps(k) if has_limits else NO_JUMPS for k in range(self.points)]
        self.jumps = [jumps[k % self.points] for k in range(self.span + 1)]
        pieces = enumerate(pairwise(breakpoints))
        slopes = [(left[k + 1] - right[k]) / (high - low) for k, (low, high) in pieces]
        self.slopes = slopes * (1 + model.period)
        self._intercepts = [self.right[k] - s * self.knots[k] for k, s in enumerate(self.slopes)]
        self._peeked = [context.peek(x) for x in self.knots]

    def _possible_jumps(self, k: int) -> Jumps:
        value, grants = self.values[k], self.context.grants
        sides = (side for side in (LEFT, RIGHT) if self.has_side(k, side))
        return frozenset(side for side in sides if not grants(self.limit(k, side) == value))

    def has_side(self, k: int, side: int) -> bool:
        """Without a period, nothing lies left of 0 or right of 1."""
        return bool(self.model.period) or (k, side) not in ((0, LEFT), (self.n, RIGHT))

    def require_in_domain(self, why: Reason, *points: tuple[Number, int]) -> None:
        """Each point can be read from its side."""
        for x, side in () if self.model.period else points:
            self.context.require(why, x > 0 if side == LEFT else x >= 0)
            self.context.require(why, x < 1 if side == RIGHT else x <= 1)

    def mirror(self, x: Number | int) -> Number:
        """f − x, for x in [0, 1], moved into the span."""
        return self.model.period + self.f - x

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
        return find(self._peeked, self.context.peek(x), 1, self.span) - 1

    def pieces_meeting(self, low: Number, high: Number) -> range:
        """Pieces that, with their ends, contain all of [low, high] that lies in the span."""
        first = last = self.piece_at(low)
        while first > 0 and not self.context.grants(self.knots[first] <= low):
            first -= 1
        while last < self.span - 1 and not self.context.grants(high <= self.knots[last + 1]):
            last += 1
        return range(first, last + 1)

    def cases(self, x: Number) -> list[Case]:
        """Each piece that may hold an x in the span, and each knot with a jump that may be x.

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

    def cases_of_sum(self, z: Number) -> list[Case]:
        """For z = x + y. Without a period, z ≥ 1 is a further way to lie elsewhere.

        That leaves out z = 1, which belongs to symmetry.
        """
        if self.model.period or self.context.grants(z < 1):
            return self.cases(z)
        if self.context.grants(z >= 1):
            return []
        return [(k, jumps, [*elsewhere, z >= 1]) for k, jumps, elsewhere in self.cases(z)]


def refine(pi: Function, breakpoints: Numbers) -> Function:
    """π with further breakpoints."""
    context, k = pi.context, 0
    sides = (AT, LEFT, RIGHT) if pi.has_jumps else (AT,)
    rows = [[pi.limit(0, side) for side in sides]]
    for x in breakpoints[1:]:
        if k == pi.n:
            raise Rejected("the breakpoints of the perturbation go on beyond 1")
        if context.peek(x) == context.peek(pi.knots[k + 1]):
            k += 1
            context.require(("the perturbation may bend at {}", pi.knots[k]), x == pi.knots[k])
            rows.append([pi.limit(k, side) for side in sides])
        else:
            rows.append([pi.line(k, x)] * len(sides))
    if k != pi.n:
        raise Rejected("the breakpoints of the perturbation do not include those of the function")
    values, *limits = zip(*rows, strict=True)
    return Function(context, breakpoints, values, pi.f, *limits, model=pi.model)

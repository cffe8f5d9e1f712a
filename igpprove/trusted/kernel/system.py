"""The slope system: once patches cover [0, 1], a perturbation p has finitely many unknowns."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from igpprove.trusted.algebra.matrices import determinant
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Number, Reason, index, one_of
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT, SIDES, VERTEX
from igpprove.trusted.kernel.witnesses import Equation, Jump


class Form(NamedTuple):
    """A linear form in the unknowns, by its coefficients."""

    slopes: list[Number]  # of the components
    jumps: list[Exact]  # rational constants, even on a cell

    def minus(self, other: "Form") -> "Form":
        return Form(
            [x - y for x, y in zip(self.slopes, other.slopes, strict=True)],
            [x - y for x, y in zip(self.jumps, other.jumps, strict=True)],
        )

    def plus(self, other: "Form") -> "Form":
        return Form(
            [x + y for x, y in zip(self.slopes, other.slopes, strict=True)],
            [x + y for x, y in zip(self.jumps, other.jumps, strict=True)],
        )

    def times(self, factor: Exact) -> "Form":
        return Form([x * factor for x in self.slopes], [x * factor for x in self.jumps])


class SlopeSystem:
    """The values of p, as linear forms: first in the slopes of the components, then in the jumps.

    The unknown of a jump is the rise of p across it, from left to right.
    """

    def __init__(
        self, pi: Function, cuts: list[Number], components: list[int], jumps: Sequence[Jump] = ()
    ) -> None:
        self.pi, self.cuts, self.jumps = pi, cuts, jumps
        order = {label: column for column, label in enumerate(dict.fromkeys(components))}
        self.columns = [order[label] for label in components]
        self.size = len(order) + len(self.jumps)
        self._peeked = [pi.context.peek(x) for x in cuts]
        self._at_cuts = [[pi.knots[0]] * len(order)]
        for run, right in enumerate(cuts[1:]):
            self._at_cuts.append(self._along(run, right))
        # The jumps from just left of 0 to just right of 1, in order. Those at 0 come twice.
        self._stairs = sorted([*self.jumps, *((pi.n, side) for k, side in self.jumps if k == 0)])

    def _along(self, run: int, x: Number) -> list[Number]:
        form = list(self._at_cuts[run])
        form[self.columns[run]] += x - self.cuts[run]
        return form

    def _climb(self, x: Number, side: int) -> list[int]:
        """How often each jump lies between 0 and x, read from that side."""
        context, knots, stairs = self.pi.context, self.pi.knots, self._stairs
        passed = {LEFT: (), AT: (LEFT,), RIGHT: (LEFT, RIGHT)}[side]  # the jumps at x itself
        at, count = context.peek(x), 0  # of the jumps before x at the test point
        for k, way in stairs:
            place = context.peek(knots[k])
            if place < at or (place == at and way in passed):
                count += 1
        words = "the slope system reads {} on one side of the jump at {}"
        if count > 0:
            k, way = stairs[count - 1]  # the last jump before x
            context.require((words, x, knots[k]), x >= knots[k] if way in passed else x > knots[k])
        if count < len(stairs):
            k, way = stairs[count]  # the first jump after it
            context.require((words, x, knots[k]), x < knots[k] if way in passed else x <= knots[k])
        form = dict.fromkeys(self.jumps, 0)
        for k, way in stairs[:count]:
            form[k % self.pi.n, way] += 1
        if (0, LEFT) in form:  # p is 0 at 0, which is past this jump already
            form[0, LEFT] -= 1
        return list(form.values())

    def value(self, x: Number, side: int = AT) -> Form:
        context = self.pi.context
        x = x - 1 if context.peek(x) > 1 else x
        run = bisect_right(self._peeked, context.peek(x), 1, len(self.columns)) - 1
        why = ("the slope system reads {} between {} and {}", x, self.cuts[run], self.cuts[run + 1])
        context.require(why, self.cuts[run] <= x)
        context.require(why, x <= self.cuts[run + 1])
        return Form(self._along(run, x), self._climb(x, side) if self.jumps else [])

    def _first_slope(self) -> Form:
        """Where π is 0, so is p, because neither π + p nor π − p is negative."""
        pi, why = self.pi, (f"{self.pi.model.letter} starts flat",)
        pi.context.require(why, pi.slopes[0] == 0)
        pi.context.require(("the first component has a length",), self.cuts[1] > 0)
        zero = pi.knots[0]
        return Form([zero + 1, *self._at_cuts[0][1:]], [0] * len(self.jumps))

    def row(self, equation: Equation) -> Form:
        """A linear form that is zero for every perturbation."""
        pi = self.pi
        if equation.form not in ("sum", "difference", *pi.model.equations):
            raise Rejected(f"this model has no equation `{equation.form}`")
        if equation.form == "f":
            return self.value(pi.f)
        if equation.form == "period":
            return Form(self._at_cuts[-1], [1] * len(self.jumps))
        if equation.form == "start":
            return self._first_slope()
        i = index(equation.i, pi.n)
        u, v, w = one_of(equation.sides, SIDES)
        x = pi.knots[i]
        # Two of x, y and z = x + y are knots. The third is `loose`: its piece must be found.
        if equation.form == "sum":
            j = index(equation.j, pi.n)
            y, z = pi.knots[j], x + pi.knots[j]
            loose, side, expected = z, w, pi.limit(i, u) + pi.limit(j, v)
        else:
            j = index(i + index(equation.j - i, pi.n), pi.span + 1)
            y, z = pi.knots[j] - x, pi.knots[j]
            loose, side, expected = y, v, pi.limit(j, w) - pi.limit(i, u)
        why: Reason = (f"additivity at {VERTEX[u, v, w]}", x, y)
        pi.require_in_domain(why, (x, u), (y, v), (z, w))
        for k, jumps, elsewhere in pi.cases(loose):
            pi.context.require(why, *elsewhere, pi.read(k, jumps, loose, side) == expected)
        return self.value(x, u).plus(self.value(y, v)).minus(self.value(z, w))

    def require_only_zero(self, equations: Sequence[Equation]) -> None:
        if len(equations) != self.size:
            raise Rejected(f"{self.size} unknowns need {self.size} equations")
        rows = [self.row(equation) for equation in equations]
        for _ in self.jumps:
            rows = _without_last_jump(rows)
        value: Number = determinant([row.slopes for row in rows])
        self.pi.context.require(("the slope system has only the zero solution",), value != 0)


def _without_last_jump(rows: list[Form]) -> list[Form]:
    """One step of Gaussian elimination."""
    pivot = next((row for row in rows if row.jumps[-1] != 0), None)
    if pivot is None:
        raise Rejected("the equations leave a jump free")
    reduced = []
    for row in rows:
        if row is pivot:
            continue
        factor = Rational(row.jumps[-1]) / pivot.jumps[-1]
        rest = row if factor == 0 else row.minus(pivot.times(factor))
        reduced.append(Form(rest.slopes, rest.jumps[:-1]))
    return reduced

"""The slope system: once patches cover [0, 1], a perturbation p has finitely many unknowns."""

from bisect import bisect_right
from collections.abc import Sequence

from igpprove.trusted.algebra.matrices import determinant
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Number, Reason, index, one_of
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT, SIDES, VERTEX
from igpprove.trusted.kernel.witnesses import Equation, Jump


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
        places = ((context.peek(knots[k]), context.peek(x), way) for k, way in stairs)
        count = sum(b < at or (b == at and way in passed) for b, at, way in places)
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

    def value(self, x: Number, side: int = AT) -> list[Number]:
        context = self.pi.context
        x = x - 1 if context.peek(x) > 1 else x
        run = bisect_right(self._peeked, context.peek(x), 1, len(self.columns)) - 1
        why = ("the slope system reads {} between {} and {}", x, self.cuts[run], self.cuts[run + 1])
        context.require(why, self.cuts[run] <= x)
        context.require(why, x <= self.cuts[run + 1])
        return self._along(run, x) + (self._climb(x, side) if self.jumps else [])

    def row(self, equation: Equation) -> list[Number]:
        """A linear form that is zero for every perturbation."""
        pi = self.pi
        if equation.form == "f":
            return self.value(pi.f)
        if equation.form == "period":
            return self._at_cuts[-1] + [1] * len(self.jumps)
        i, (u, v, w) = index(equation.i, pi.n), one_of(equation.sides, SIDES)
        x = pi.knots[i]
        if equation.form == "sum":
            j = index(equation.j, pi.n)
            y, z = pi.knots[j], x + pi.knots[j]
            loose, side, expected = z, w, pi.limit(i, u) + pi.limit(j, v)
        else:
            j = i + index(equation.j - i, pi.n)
            y, z = pi.knots[j] - x, pi.knots[j]
            loose, side, expected = y, v, pi.limit(j, w) - pi.limit(i, u)
        why: Reason = (f"additivity at {VERTEX[u, v, w]}", x, y)
        for k, jumps, elsewhere in pi.cases(loose):
            pi.context.require(why, *elsewhere, pi.read(k, jumps, loose, side) == expected)
        forms = zip(self.value(x, u), self.value(y, v), self.value(z, w), strict=True)
        return [at_x + at_y - at_z for at_x, at_y, at_z in forms]

    def require_only_zero(self, equations: Sequence[Equation]) -> None:
        if len(equations) != self.size:
            raise Rejected(f"{self.size} unknowns need {self.size} equations")
        rows = [self.row(equation) for equation in equations]
        for _ in self.jumps:
            rows = _without_last_unknown(rows)
        why = ("the slope system has only the zero solution",)
        self.pi.context.require(why, determinant(rows) != 0)


def _without_last_unknown(rows: list[list[Number]]) -> list[list[Number]]:
    """One step of Gaussian elimination. The last column, a jump's, holds rational constants."""
    pivot = next((row for row in rows if row[-1] != 0), None)
    if pivot is None:
        raise Rejected("the equations leave a jump free")
    reduced = []
    for row in rows:
        if row[-1] == 0:
            reduced.append(row[:-1])
        elif row is not pivot:
            factor = Rational(row[-1]) / pivot[-1]
            reduced.append([x - y * factor for x, y in zip(row[:-1], pivot, strict=False)])
    return reduced

"""A formula in x as lines, at one point of the parameters and wherever the same signs hold."""

import operator
from collections.abc import Iterator
from typing import NamedTuple

from igpprove.reading import limits
from igpprove.reading.formulas.substitution import X, mentions
from igpprove.trusted.algebra.formulas import Formula, constant
from igpprove.trusted.algebra.polynomials import NEGATIVE, POSITIVE, ZERO, sign_of
from igpprove.trusted.errors import InputError
from igpprove.trusted.family.meaning import Findings, Local, Scope
from igpprove.trusted.family.syntax import Call, Expression, Name, Power, Product, Sum, parts, write


class Line(NamedTuple):
    slope: Formula
    height: Formula  # at x = 0

    def at(self, x: Formula) -> Formula:
        return self.slope * x + self.height

    def minus(self, other: "Line") -> "Line":
        return Line(self.slope - other.slope, self.height - other.height)

    def times(self, factor: Formula | int) -> "Line":
        return Line(self.slope * factor, self.height * factor)


class Segment(NamedTuple):
    start: Formula
    value: Formula  # at the start
    line: Line  # from there to the next start, without the two ends


class Trace:
    """Its results are valid wherever its guard holds, which grows. The scope has a point."""

    def __init__(self, scope: Scope, found: Findings, formula: Expression) -> None:
        assert scope.point is not None
        self.scope, self.point, self.formula = scope, scope.point, formula
        self.names, self.guard = found.names, list(found.guard)
        self.zero = self.start = self.end = constant(scope.ring, 0)
        self.varying: set[int] = set()  # the nodes that depend on x
        self._mark(formula)

    def _mark(self, node: Expression) -> bool:
        inner = [self._mark(part) for part in parts(node)]  # type: ignore[arg-type]
        if varies := any(inner) or node == Name(X):
            self.varying.add(id(node))
        return varies

    def sign(self, x: Formula) -> int:
        sign = sign_of(x.at(self.point))
        self.guard.append(x.has_sign(sign))
        return sign

    def _with_x(self, node: Expression, x: Formula) -> Formula:
        value, found = self.scope.evaluate(node, Findings(self.names), Local({X: x}))
        self.names = found.names
        self.guard += found.guard
        for divisor, nonzero in found.divisors:
            if not nonzero.holds(self.point):
                raise self._zero(divisor)
            self.guard.append(nonzero)  # type: ignore[arg-type]
        return value

    def _zero(self, divisor: Expression) -> InputError:
        where = f" at {self.point}" if self.point.coordinates else ""
        cause = f"the denominator {write(divisor)} is zero{where}"
        cause += " for some x" * mentions(divisor, X)
        return InputError(cause, "Correct it, or narrow `domain`.", divisor.place)

    def value(self, x: Formula) -> Formula:
        return self._with_x(self.formula, x)

    def segments(self, start: Formula, end: Formula) -> Iterator[Segment]:
        count = 0
        while self.sign(end - start) == POSITIVE:
            limits.check(
                "the number of pieces", count := count + 1, limits.PIECES, self.formula.place
            )
            self.start, self.end = start, end
            line = self._line(self.formula)  # first, since it refuses what is curved
            yield Segment(start, self.value(start), line)
            start = self.end

    def _stop_at_zero(self, line: Line) -> None:
        """The line is on its way to zero."""
        crossing = -line.height / line.slope
        if self.sign(self.end - crossing) == POSITIVE:
            self.end = crossing

    def _flat(self, node: Expression, whole: Expression) -> Formula:
        line = self._line(node)
        if not line.slope.is_zero:
            raise self._curved(whole)
        return line.height

    def _curved(self, node: Expression) -> InputError:
        cause = f"`{write(node)[:60]}` is not piecewise affine in x"
        cure = "Multiply and divide x only by what is constant between breakpoints."
        return InputError(cause, cure, node.place)

    def _line(self, node: Expression) -> Line:
        """The node just to the right of `start`. It moves `end` back to where that stops."""
        if id(node) not in self.varying:
            return Line(self.zero, self._with_x(node, self.zero))
        match node:
            case Sum(terms):
                total = Line(self.zero, self.zero)
                for sign, term in terms:
                    total = total.minus(self._line(term).times(-sign))
                return total
            case Product():
                return self._product(node)
            case Power(base, written):
                exponent = self._flat(written, node).constant
                if exponent is None or exponent.denominator != 1:
                    raise self._curved(node)
                if exponent == 1:
                    return self._line(base)
                value = self._flat(base, node)
                if exponent < 0 and self.sign(value) == ZERO:
                    raise self._zero(base)
                return Line(self.zero, self.scope.power(base, value, int(exponent)))
            case Call(function, arguments):
                return self._call(function, [self._line(x) for x in arguments], node)
        return Line(self.zero + 1, self.zero)

    def _product(self, node: Product) -> Line:
        total = Line(self.zero, self.zero + 1)
        for line in map(self._line, node.above):
            if not (line.slope.is_zero or total.slope.is_zero):
                raise self._curved(node)
            line, factor = (total, line.height) if line.slope.is_zero else (line, total.height)
            total = Line(*(self.scope.combine(operator.mul, x, factor, node.place) for x in line))
        for below in node.below:
            if (divisor := self._flat(below, node)).at(self.point) == 0:
                raise self._zero(below)
            self.guard.append(divisor.has_sign(NEGATIVE | POSITIVE))
            total = total.times((self.zero + 1) / divisor)
        return total

    def _call(self, function: str, lines: list[Line], node: Expression) -> Line:
        line = lines[0]
        match function:
            case "min":
                return self._least(lines)
            case "max" | "abs":
                rivals = lines if function == "max" else [line, line.times(-1)]
                return self._least([x.times(-1) for x in rivals]).times(-1)
            case "floor":
                return self._floor(line)
            case "ceil":
                return self._floor(line.times(-1)).times(-1)
            case "frac":
                return line.minus(self._floor(line))
        raise self._curved(node)

    def _least(self, lines: list[Line]) -> Line:
        least = min(lines, key=lambda x: (x.at(self.start).at(self.point), x.slope.at(self.point)))
        for gap in (line.minus(least) for line in lines):
            if self.sign(gap.at(self.start)) == ZERO:
                self.sign(gap.slope)
            elif self.sign(gap.at(self.end)) == NEGATIVE:
                self.end = -gap.height / gap.slope
        return least

    def _floor(self, line: Line) -> Line:
        value = line.at(self.start)
        floor = Line(self.zero, self._with_x(Call("floor", (Name(X),)), value))
        slope = self.sign(line.slope)
        if slope == NEGATIVE and self.sign(value - floor.height) == ZERO:
            floor = Line(self.zero, floor.height - 1)
        if slope != ZERO:
            self._stop_at_zero(line.minus(Line(self.zero, floor.height + int(slope == POSITIVE))))
        return floor

"""Rational functions of the parameters.

Denominators stay factored, which replaces every gcd by a trial division. Results are interned and
operations memoised, because each cell repeats most of the arithmetic of the one before.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.conditions import Condition, product_condition
from igpprove.trusted.algebra.numbers import Exact, Rational, from_flint, to_flint
from igpprove.trusted.algebra.polynomials import (
    ZERO,
    Point,
    Powers,
    Raw,
    Ring,
    expand,
    in_order,
    write_terms,
)


class Formula:
    """A rational function in lowest terms."""

    __slots__ = ("denominator", "numerator", "ring")

    def __init__(self, ring: Ring, numerator: Raw, denominator: Powers) -> None:
        self.ring, self.numerator, self.denominator = ring, numerator, denominator

    def __repr__(self) -> str:
        top = write_terms(self.ring.terms(self.numerator), self.ring.names)
        below = "".join(f"/({p})" + (f"^{e}" if e > 1 else "") for p, e in self.denominator)
        return f"({top}){below}" if below else top

    @property
    def is_zero(self) -> bool:
        return bool(self.numerator.is_zero())

    @property
    def constant(self) -> Exact | None:
        if self.denominator or not self.numerator.is_constant():
            return None
        return from_flint(self.numerator.leading_coefficient())

    @property
    def is_integer_form(self) -> bool:
        """Whether it is a polynomial in the integers of the ring, with integer coefficients."""
        others = (i for i in range(len(self.ring.names)) if i not in self.ring.integers)
        is_whole = not self.denominator and all(c.q == 1 for c in self.numerator.coeffs())
        return is_whole and not any(map(self.involves, others))

    def involves(self, variable: int) -> bool:
        return self.numerator.degrees()[variable] > 0 or any(
            poly.degrees[variable] for poly, _ in self.denominator
        )

    def _apply(self, operation: Callable[["Formula", "Formula"], "Formula"], x: Any) -> "Formula":
        other = x if isinstance(x, Formula) else constant(self.ring, x)
        key = (operation, self, other)
        result: Formula = self.ring.memo.get(key) or self.ring.remember(key, operation(self, other))
        return result

    def __add__(self, other: Any) -> "Formula":
        return self._apply(_add, other)

    def __sub__(self, other: Any) -> "Formula":
        return self._apply(_subtract, other)

    def __mul__(self, other: Any) -> "Formula":
        return self._apply(_multiply, other)

    def __truediv__(self, other: Any) -> "Formula":
        return self._apply(_divide, other)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Formula":
        return self * -1

    def __rsub__(self, other: Any) -> "Formula":
        return constant(self.ring, other) - self

    def __pow__(self, exponent: int) -> "Formula":
        if exponent <= 0:
            return constant(self.ring, 1) / (self**-exponent if exponent else 1)
        below = tuple((poly, e * exponent) for poly, e in self.denominator)
        return quotient(self.ring, sizes.raised(self.numerator, exponent), below)

    def at(self, point: Point) -> Exact:
        value = point.value(self.numerator)
        for poly, exponent in self.denominator:
            value = value / point.value(poly.raw) ** exponent
        return value

    def has_sign(self, signs: int) -> Condition:
        """The condition on the sign of this formula, valid wherever the formula is defined."""
        key = (self, signs)
        if (condition := self.ring.memo.get(key)) is None:
            scale, powers = self.ring.factor(self.numerator)
            condition = product_condition(scale, powers + self.denominator, signs)
            self.ring.remember(key, condition)
        return condition


def quotient(ring: Ring, numerator: Raw, denominator: Powers = ()) -> Formula:
    left = []
    for poly, exponent in denominator:
        while exponent:
            smaller, remainder = divmod(numerator, poly.raw)
            if not remainder.is_zero():
                left.append((poly, exponent))
                break
            numerator, exponent = smaller, exponent - 1
    key = (str(numerator), tuple(left))
    formula: Formula = ring.memo.get(key) or ring.remember(key, Formula(ring, numerator, key[1]))
    return formula


def constant(ring: Ring, value: Exact) -> Formula:
    formula: Formula = ring.memo.get(value) or ring.remember(
        value, quotient(ring, ring.context.constant(to_flint(Rational(value))))
    )
    return formula


def variables(ring: Ring) -> list[Formula]:
    return [quotient(ring, generator) for generator in ring.generators]


def are_equal(a: Formula, b: Formula) -> Condition:
    return (a - b).has_sign(ZERO)


def common_denominator(formulas: Sequence[Formula]) -> Powers:
    common: Counter[Any] = Counter()
    for formula in formulas:
        common |= Counter(dict(formula.denominator))
    return in_order(common.items())


def numerator_over(formula: Formula, denominator: Powers) -> Raw:
    own = dict(formula.denominator)
    missing = expand(formula.ring, ((p, e - own.get(p, 0)) for p, e in denominator))
    return sizes.product(formula.numerator, missing)


def _add(a: Formula, b: Formula) -> Formula:
    if a.denominator == b.denominator:
        return quotient(a.ring, a.numerator + b.numerator, a.denominator)
    common = common_denominator([a, b])
    return quotient(a.ring, numerator_over(a, common) + numerator_over(b, common), common)


def _subtract(a: Formula, b: Formula) -> Formula:
    return _add(a, Formula(b.ring, -b.numerator, b.denominator))


def _multiply(a: Formula, b: Formula) -> Formula:
    below = dict(a.denominator)
    for poly, exponent in b.denominator:
        below[poly] = below.get(poly, 0) + exponent
    return quotient(a.ring, sizes.product(a.numerator, b.numerator), in_order(below.items()))


def _divide(a: Formula, b: Formula) -> Formula:
    if b.is_zero:
        raise ZeroDivisionError("division by the zero formula")
    scale, powers = b.ring.factor(b.numerator)
    return _multiply(a, Formula(b.ring, expand(b.ring, b.denominator) / to_flint(scale), powers))

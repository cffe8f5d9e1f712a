"""Numbers as they enter and leave the program."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod

import flint

from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational, real_roots, to_flint
from igpprove.trusted.family.syntax import Call, Expression, Number, Product, Sum


def public(x: Exact) -> Exact:
    """For callers of the library: a rational as a Fraction."""
    return Fraction(int(x.numerator), int(x.denominator)) if is_rational(x) else x


def root_between(coefficients: Sequence[Exact], low: Exact, high: Exact) -> Exact:
    """The one root in [low, high] of a polynomial given constant first, or a ValueError."""
    polynomial = flint.fmpq_poly([to_flint(c) for c in coefficients])
    (root,) = (root for root in real_roots(polynomial) if low <= root <= high)
    return root


def closed_form(x: Exact, most: int) -> Expression | None:
    """A rational number, or a + b√d if no coefficient of its polynomial passes `most`."""
    if is_rational(x):
        return Number(Rational(x))
    *lower, top = x.isolated()[0]
    if len(lower) != 2 or max(map(abs, (top, *lower))) > most:
        return None
    middle, discriminant = Rational(-lower[1], 2 * top), lower[1] ** 2 - 4 * top * lower[0]
    outside = prod(int(p) ** (e // 2) for p, e in flint.fmpz(discriminant).factor())
    root, scale = Number(Rational(discriminant // outside**2)), abs(Rational(outside, 2 * top))
    above = [Number(Rational(scale.numerator))] if scale.numerator > 1 else []
    below = (Number(Rational(scale.denominator)),) if scale.denominator > 1 else ()
    surd = Product((*above, Call("sqrt", (root,))), below)
    sign, rational = 1 if x > middle else -1, Number(abs(middle))
    if middle == 0:
        return surd if sign > 0 else Sum(((-1, surd),))
    if middle < 0:
        return Sum(((sign, surd), (-1, rational)))
    return Sum(((1, rational), (sign, surd)))


def floor(x: Exact) -> int:
    return int(x // 1 if is_rational(x) else x.near(0))

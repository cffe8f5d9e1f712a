"""Numbers as they enter and leave the program."""

from collections.abc import Sequence
from fractions import Fraction

import flint

from igpprove.trusted.algebra.numbers import Exact, is_rational, real_roots, to_flint


def public(x: Exact) -> Exact:
    """For callers of the library: a rational as a Fraction."""
    return Fraction(int(x.numerator), int(x.denominator)) if is_rational(x) else x


def root_between(coefficients: Sequence[Exact], low: Exact, high: Exact) -> Exact:
    """The one root in [low, high] of a polynomial given constant first, or a ValueError."""
    polynomial = flint.fmpq_poly([to_flint(c) for c in coefficients])
    (root,) = (root for root in real_roots(polynomial) if low <= root <= high)
    return root

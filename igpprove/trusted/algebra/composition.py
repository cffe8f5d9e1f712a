"""Putting formulas in place of the parameters of another."""

from collections import Counter
from collections.abc import Sequence

from igpprove.trusted import clock
from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.formulas import Formula, common_denominator, numerator_over, quotient
from igpprove.trusted.algebra.numbers import to_flint
from igpprove.trusted.algebra.polynomials import Poly, Powers, Raw, Ring, in_order


def composed(source: Ring, raw: Raw, ring: Ring, images: Sequence[Formula]) -> Formula:
    # Terms are summed by denominator, which keeps most of this to polynomial arithmetic.
    sums: dict[Powers, Raw] = {}
    for monomial, c in source.terms(raw):
        clock.check()
        term, below = ring.context.constant(to_flint(c)), Counter[Poly]()
        for image, exponent in zip(images, monomial, strict=True):
            if exponent:
                term = sizes.product(term, sizes.raised(image.numerator, exponent))
                below.update({poly: e * exponent for poly, e in image.denominator})
        key = in_order(below.items())
        sums[key] = term + sums.get(key, 0)
    parts = [Formula(ring, numerator, denominator) for denominator, numerator in sums.items()]
    common = common_denominator(parts)
    return quotient(
        ring, sum((numerator_over(x, common) for x in parts), ring.context.constant(0)), common
    )


def substituted(formula: Formula, ring: Ring, images: Sequence[Formula]) -> Formula:
    """Replace each parameter by a formula over `ring`. May raise ZeroDivisionError."""
    result = composed(formula.ring, formula.numerator, ring, images)
    for poly, exponent in formula.denominator:
        result /= composed(formula.ring, poly.raw, ring, images) ** exponent
    return result

"""The one rule of arithmetic: products of conditions that add up to the zero polynomial."""

from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import NamedTuple

from igpprove.trusted import clock
from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.conditions import NONZERO, Condition, Conjunction
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact, to_flint
from igpprove.trusted.algebra.polynomials import NEGATIVE, ZERO, Raw, expand
from igpprove.trusted.errors import Rejected


@lru_cache(maxsize=50_000)
def value_of(condition: Condition) -> Raw:
    """A polynomial that is ≥ 0 where the condition holds, and > 0 if the condition is strict."""
    product = expand(condition.factors[0][0].ring, condition.factors)
    if condition.signs == NONZERO:
        return sizes.raised(product, 2)
    return -product if condition.signs & NEGATIVE else product


class Term(NamedTuple):
    """The multiplier, times the square of a polynomial if there is one, times the conditions.

    Beside an equation the polynomial is not squared, and the multiplier may have either sign.
    """

    multiplier: Exact
    conditions: Conjunction
    polynomial: Formula | None = None

    @property
    def is_zero(self) -> bool:
        return any(condition.signs == ZERO for condition in self.conditions)

    @property
    def is_strict(self) -> bool:
        return self.polynomial is None and not any(c.signs & ZERO for c in self.conditions)

    def expanded(self) -> Raw:
        clock.check()
        factors = list(map(value_of, self.conditions))
        if self.polynomial is not None:
            factors += [self.polynomial.numerator] * (1 if self.is_zero else 2)
        return to_flint(self.multiplier) * (reduce(sizes.product, factors) if factors else 1)


@dataclass(frozen=True)
class Identity:
    """Terms that add up to 0, though none is negative and one is positive where all hold."""

    terms: tuple[Term, ...]

    @property
    def conditions(self) -> Conjunction:
        return tuple(dict.fromkeys(c for term in self.terms for c in term.conditions))


def check_identity(identity: Identity) -> None:
    """If this returns, no point meets all the conditions of the identity."""
    if any(c.signs in (0, NONZERO | ZERO) or not c.factors for c in identity.conditions):
        raise Rejected("an identity uses a condition that is constant")
    if any(term.multiplier <= 0 and not term.is_zero for term in identity.terms):
        raise Rejected("an identity has a multiplier that is not positive")
    if not any(term.is_strict for term in identity.terms):
        raise Rejected("an identity has no strict term")
    if sum(term.expanded() for term in identity.terms) != 0:
        raise Rejected("the terms of an identity do not add up to 0")

"""Eliminating a variable from conditions, by an equation that is linear in it."""

from functools import lru_cache

from igpprove.trusted import clock
from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.conditions import Condition, product_condition
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Poly, Powers, coefficients

Solved = tuple[tuple[Poly, int], ...]  # equations, each with the variable that it eliminates


def divisors(equation: Poly, variable: int) -> list[Poly]:
    """The factors of a, in the equation a·x + b = 0."""
    _, factors = equation.ring.factor(coefficients(equation.raw, variable)[1])
    return [poly for poly, _ in factors]


@lru_cache(maxsize=100_000)
def _image(poly: Poly, equation: Poly, variable: int) -> tuple[Exact, Powers]:
    """aᵈ·poly(−b/a) times aᵈ again, in factors. It has the sign of poly where a·x + b = 0."""
    clock.check()
    b, a = coefficients(equation.raw, variable)
    parts = coefficients(poly.raw, variable)
    d = len(parts) - 1
    image = parts[d]
    for k in range(1, d + 1):  # Horner's rule
        image = sizes.product(image, -b) + sizes.product(parts[d - k], sizes.raised(a, k))
    scale, factors = poly.ring.factor(image)
    unit, of_a = poly.ring.factor(a)
    return scale * unit**d, (*factors, *((factor, e * d) for factor, e in of_a if d))


def eliminated(condition: Condition, equation: Poly, variable: int) -> Condition:
    """The condition without the variable x, where the equation a·x + b = 0 holds and a ≠ 0."""
    if not any(poly.degrees[variable] for poly, _ in condition.factors):
        return condition
    scale, powers = 1, []
    for poly, exponent in condition.factors:
        constant, factors = _image(poly, equation, variable)
        scale *= constant**exponent
        powers += [(factor, e * exponent) for factor, e in factors]
    return product_condition(scale, powers, condition.signs)


@lru_cache(maxsize=200_000)
def projected(condition: Condition, solved: Solved) -> Condition:
    for equation, variable in solved:
        condition = eliminated(condition, equation, variable)
    return condition

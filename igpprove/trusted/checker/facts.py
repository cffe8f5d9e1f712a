"""What is known about the signs of polynomials on a set, and what follows with no arithmetic."""

from collections.abc import Iterable, Mapping
from copy import copy
from functools import lru_cache

from igpprove.trusted import clock
from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.conditions import (
    FALSE,
    NONZERO,
    TRUE,
    Condition,
    Conjunction,
    atom,
    merged,
    power,
    product_condition,
    times,
)
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import (
    ANY_SIGN,
    NEGATIVE,
    POSITIVE,
    ZERO,
    Poly,
    Powers,
    coefficients,
)
from igpprove.trusted.errors import Rejected


def under(known: Mapping[Poly, int], condition: Condition) -> Condition:
    """An equivalent condition, given the signs that some polynomials can take."""
    is_about_zero = condition.signs in (ZERO, NONZERO)
    scale, kept, possible = 1, [], POSITIVE
    for poly, exponent in condition.factors:
        signs = power(known.get(poly, ANY_SIGN), exponent)
        possible = times(possible, signs)
        if signs == NEGATIVE:
            scale = -scale
        elif signs != POSITIVE and not (signs == NONZERO and is_about_zero):
            kept.append((poly, exponent))
    if not possible & ~condition.signs:
        return TRUE
    if not possible & condition.signs:
        return FALSE
    if len(kept) == len(condition.factors):
        return condition
    return product_condition(scale, kept, condition.signs)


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
    unit, divisors = poly.ring.factor(a)
    return scale * unit**d, (*factors, *((divisor, e * d) for divisor, e in divisors))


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


@lru_cache(maxsize=100_000)
def _projected(condition: Condition, solved: tuple[tuple[Poly, int], ...]) -> Condition:
    for equation, variable in solved:
        condition = eliminated(condition, equation, variable)
    return condition


class Facts:
    """Conditions that hold at every point of a set. `is_empty` says that they contradict."""

    def __init__(self, conditions: Iterable[Condition] = ()) -> None:
        self.is_empty = False
        self.known: dict[Poly, int] = {}
        self.products: dict[Powers, int] = {}
        self.solved: tuple[tuple[Poly, int], ...] = ()  # equations, each with its variable
        self._impossible: dict[Poly, tuple[Conjunction, ...]] = {}  # under each of their factors
        for condition in conditions:
            self.assume(condition)

    def assuming(self, *conditions: Condition) -> "Facts":
        part = copy(self)
        part.known, part.products = dict(self.known), dict(self.products)
        part._impossible = dict(self._impossible)
        for condition in conditions:
            part.assume(condition)
        return part

    def conditions(self) -> list[Condition]:
        atoms = [atom(poly, signs) for poly, signs in self.known.items()]
        return atoms + [Condition(factors, signs) for factors, signs in self.products.items()]

    def reduce(self, condition: Condition) -> Condition:
        """A condition that is equivalent on the set: TRUE or FALSE, if the facts settle it."""
        if self.solved:
            condition = _projected(condition, self.solved)
        if len(condition.factors) == 1:  # most are, and this is the inner loop of every proof
            possible = self.known.get(condition.factors[0][0], ANY_SIGN)
        else:
            condition = under(self.known, condition)
            possible = self.products.get(condition.factors, ANY_SIGN)
        if not possible & ~condition.signs:
            return TRUE
        return condition if possible & condition.signs else FALSE

    def assume(self, condition: Condition) -> None:
        pending = [condition]
        while pending and not self.is_empty:
            fact = self.reduce(pending.pop())
            if not fact.factors:
                self.is_empty = fact == FALSE
                continue
            if fact.is_atom:
                self.known[fact.poly] = self.known.get(fact.poly, ANY_SIGN) & fact.signs
            else:
                self.products[fact.factors] = self.products.get(fact.factors, ANY_SIGN) & fact.signs
                whole = Condition(fact.factors, self.products[fact.factors])  # ≥ and ≤ is =
                pending.append(whole)
                for each in dict.fromkeys((fact, whole)):  # it says more once a factor has a sign
                    self._watch((~each,))
            for poly, _ in fact.factors:
                for conjunction in self._impossible.get(poly, ()):
                    if len(left := merged(map(self.reduce, conjunction))) <= 1:
                        pending.append(~left[0] if left else FALSE)

    def exclude(self, conjunction: Conjunction) -> None:
        """No point meets all of these conditions. So where all but one hold, that one fails."""
        if len(left := merged(map(self.reduce, conjunction))) <= 1:
            self.assume(~left[0] if left else FALSE)
        else:
            self._watch(left)

    def _watch(self, conjunction: Conjunction) -> None:
        for condition in conjunction:
            for poly, _ in condition.factors:
                self._impossible[poly] = (*self._impossible.get(poly, ()), conjunction)

    def solving(self, equation: Poly, variable: int) -> "Facts":
        """The same facts, with the variable eliminated by a known equation."""
        if self.known.get(equation) != ZERO or equation.degrees[variable] != 1:
            raise Rejected(f"{equation} = 0 is not known, or not linear in its variable")
        _, divisors = equation.ring.factor(coefficients(equation.raw, variable)[1])
        if any(self.known.get(divisor, ANY_SIGN) & ZERO for divisor, _ in divisors):
            raise Rejected(f"solving {equation} = 0 may divide by zero")
        smaller = Facts()
        smaller.solved = (*self.solved, (equation, variable))
        for condition in self.conditions():
            smaller.assume(condition)
        return smaller

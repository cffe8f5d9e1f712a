"""Conjunctions in fewer variables: an equation that is linear in one parameter eliminates it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

from igpprove.algebra.conditions import (
    FALSE,
    TRUE,
    Condition,
    Conjunction,
    merged,
    power,
    product_condition,
    times,
)
from igpprove.algebra.formulas import Formula, quotient, variables
from igpprove.algebra.numbers import Exact, Rational
from igpprove.algebra.polynomials import (
    ANY_SIGN,
    NEGATIVE,
    POSITIVE,
    ZERO,
    Point,
    Poly,
    Powers,
    Ring,
    coefficients,
)


class Substitution:
    """variable = −b/a, from the equation a·variable + b = 0, where a ≠ 0."""

    def __init__(self, poly: Poly, variable: int) -> None:
        self.ring, self.poly, self.variable = poly.ring, poly, variable
        b, a = coefficients(poly.raw, variable)
        self.solution: Formula = quotient(self.ring, -b) / quotient(self.ring, a)
        self.divisors = [factor for factor, _ in self.ring.factor(a)[1]]
        self._images: dict[Poly, tuple[Exact, Powers]] = {}

    def apply(self, condition: Condition) -> Condition:
        if not any(poly.degrees[self.variable] for poly, _ in condition.factors):
            return condition
        scale, powers = Rational(1), []
        for poly, exponent in condition.factors:
            constant, factors = self._image(poly)
            scale *= constant**exponent
            powers += [(factor, e * exponent) for factor, e in factors]
        return product_condition(scale, powers, condition.signs)

    def put_into(self, formula: Formula) -> Formula:
        if not formula.involves(self.variable):
            return formula
        images = variables(self.ring)
        images[self.variable] = self.solution
        return formula.substituted(self.ring, images)

    def _image(self, poly: Poly) -> tuple[Exact, Powers]:
        if poly not in self._images:
            image = self.put_into(quotient(self.ring, poly.raw))
            constant, factors = self.ring.factor(image.numerator)
            self._images[poly] = constant, factors + image.denominator
        return self._images[poly]


_substitution = lru_cache(maxsize=2000)(Substitution)


def substitutions(poly: Poly) -> list[Substitution]:
    """The ways to solve poly = 0, simplest first. Later parameters go before earlier ones."""
    found = [_substitution(poly, i) for i, degree in enumerate(poly.degrees) if degree == 1]
    return sorted(found, key=lambda s: (sum(p.degree for p in s.divisors), -s.variable))


def under(known: Mapping[Poly, int], condition: Condition) -> Condition:
    """An equivalent condition, given the signs that some polynomials can take."""
    scale, kept, possible = 1, [], POSITIVE
    for poly, exponent in condition.factors:
        signs = power(known.get(poly, ANY_SIGN), exponent)
        possible = times(possible, signs)
        if signs == NEGATIVE:
            scale = -scale
        elif signs & ZERO or (signs != POSITIVE and _orientation_matters(condition)):
            kept.append((poly, exponent))
    if not possible & ~condition.signs:
        return TRUE
    if not possible & condition.signs:
        return FALSE
    return (
        condition
        if len(kept) == len(condition.factors)
        else product_condition(scale, kept, condition.signs)
    )


def _orientation_matters(condition: Condition) -> bool:
    return bool(condition.signs & NEGATIVE) != bool(condition.signs & POSITIVE)


def _tidy(conditions: Iterable[Condition]) -> tuple[Conjunction, dict[Poly, int]]:
    """Drop factors of known sign until none is left."""
    current = merged(conditions)
    while True:
        known = {c.poly: c.signs for c in current if c.is_atom}
        simpler = merged(c if c.is_atom else under(known, c) for c in current)
        if simpler == current:
            return current, known
        current = simpler


class Chart:
    """`conditions`, on the `free` variables, hold exactly at the projections of the given set."""

    def __init__(self, ring: Ring, conditions: Iterable[Condition]) -> None:
        self.ring = ring
        self.steps: list[Substitution] = []
        self.conditions, self.known = _tidy(conditions)
        while step := next(self._solvable(), None):
            self.steps.append(step)
            self.conditions, self.known = _tidy(map(step.apply, self.conditions))
        solved = {step.variable for step in self.steps}
        self.free = tuple(i for i in range(len(ring.names)) if i not in solved)

    @property
    def equations(self) -> list[Condition]:
        """Those that could not be solved."""
        return sorted((c for c in self.conditions if c.signs == ZERO), key=lambda c: c.rank)

    def _solvable(self) -> Iterator[Substitution]:
        for equation in self.equations:
            for step in substitutions(equation.poly) if equation.is_atom else ():
                if not any(self.known.get(divisor, ANY_SIGN) & ZERO for divisor in step.divisors):
                    yield step

    def project(self, condition: Condition) -> Condition:
        for step in self.steps:
            condition = step.apply(condition)
        return condition

    def lift(self, values: Sequence[Exact]) -> Point:
        """The point over values of the free variables that meet `conditions`."""
        coordinates = [Rational(0)] * len(self.ring.names)
        for i, value in zip(self.free, values, strict=True):
            coordinates[i] = value
        point = Point(self.ring, coordinates)
        for step in reversed(self.steps):
            coordinates = list(point.coordinates)
            coordinates[step.variable] = step.solution.at(point)
            point = Point(self.ring, coordinates)
        return point

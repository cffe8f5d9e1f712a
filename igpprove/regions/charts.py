"""Conjunctions in fewer variables: an equation that is linear in one parameter eliminates it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache

from igpprove.deduction.facts import Facts, under
from igpprove.regions.polyhedra import MOST_VARIABLES, Polyhedron, is_linear
from igpprove.regions.rewriting import substituted
from igpprove.trusted.algebra.conditions import FALSE, Condition, Conjunction, atom, merged
from igpprove.trusted.algebra.formulas import Formula, quotient, variables
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import ANY_SIGN, ZERO, Point, Poly, Ring, coefficients
from igpprove.trusted.algebra.substitution import eliminated


class Substitution:
    """variable = −b/a, from the equation a·variable + b = 0, where a ≠ 0."""

    def __init__(self, poly: Poly, variable: int) -> None:
        self.ring, self.poly, self.variable = poly.ring, poly, variable
        b, a = coefficients(poly.raw, variable)
        self.solution: Formula = quotient(self.ring, -b) / quotient(self.ring, a)
        self.divisors = [factor for factor, _ in self.ring.factor(a)[1]]

    def apply(self, condition: Condition) -> Condition:
        return eliminated(condition, self.poly, self.variable)

    def put_into(self, formula: Formula) -> Formula:
        if not formula.involves(self.variable):
            return formula
        images = variables(self.ring)
        images[self.variable] = self.solution
        return substituted(formula, self.ring, images)


_substitution = lru_cache(maxsize=2000)(Substitution)


def substitutions(poly: Poly) -> list[Substitution]:
    """The ways to solve poly = 0, simplest first. Later parameters go before earlier ones.

    Integers come last, so that they stay free.
    """
    found = [_substitution(poly, i) for i, degree in enumerate(poly.degrees) if degree == 1]
    return sorted(
        found,
        key=lambda s: (
            s.variable in poly.ring.integers,
            sum(p.degree for p in s.divisors),
            -s.variable,
        ),
    )


def essential(facts: Facts) -> Conjunction:
    """The facts, less the products that say no more than simpler facts do."""
    if facts.is_empty:
        return (FALSE,)
    return tuple(c for c in facts.conditions() if c.is_atom or under(facts.known, c) == c)


class Chart:
    """`conditions`, on the `free` variables, hold exactly at the projections of the given set."""

    def __init__(self, ring: Ring, conditions: Iterable[Condition]) -> None:
        self.ring, self.facts = ring, Facts(merged(conditions))
        self.steps: list[Substitution] = []
        self.conditions = essential(self.facts)
        while step := next(self._solvable(), None):
            self.steps.append(step)
            self.facts = self.facts.solving(step.poly, step.variable)
            self.conditions = essential(self.facts)
        solved = {step.variable for step in self.steps}
        self.free = tuple(i for i in range(len(ring.names)) if i not in solved)

    @property
    def equations(self) -> list[Condition]:
        """Those that could not be solved."""
        return sorted((c for c in self.conditions if c.signs == ZERO), key=lambda c: c.rank)

    @cached_property
    def is_linear(self) -> bool:
        return all(map(is_linear, self.conditions))

    @cached_property
    def polyhedron(self) -> Polyhedron | None:
        """That of the linear conditions, unless it is too large."""
        if len(self.free) > MOST_VARIABLES:
            return None
        return Polyhedron(filter(is_linear, self.conditions), self.free, len(self.ring.names))

    def sharpened(self, facts: Facts, bounds: Conjunction) -> "Chart":
        """The same chart, with what further facts say of the factors in its conditions."""
        polys = dict.fromkeys(poly for c in self.conditions for poly, _ in c.factors)
        signs = [atom(poly, facts.known[poly]) for poly in polys if poly in facts.known]
        conditions = essential(Facts((*signs, *self.conditions, *bounds)))
        return self if conditions == self.conditions else self.with_conditions(conditions)

    def with_conditions(self, conditions: Conjunction) -> "Chart":
        """The same variables, with other conditions on them."""
        other = Chart(self.ring, ())
        other.steps, other.free, other.facts = self.steps, self.free, self.facts
        other.conditions = conditions
        return other

    def solving(self, conditions: Conjunction) -> "Chart":
        """The chart of conditions that are in this chart's variables."""
        inner = Chart(self.ring, conditions)
        inner.free = tuple(i for i in inner.free if i in self.free)
        return inner

    @cached_property
    def implied(self) -> set[Condition]:
        """Linear conditions that the other linear ones imply. They would only swell a program."""
        if self.polyhedron is None or self.equations:
            return set()
        return self.polyhedron.redundant(filter(is_linear, self.conditions))

    def _solvable(self) -> Iterator[Substitution]:
        known = self.facts.known
        for equation in self.equations:
            for step in substitutions(equation.poly) if equation.is_atom else ():
                if not any(known.get(divisor, ANY_SIGN) & ZERO for divisor in step.divisors):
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

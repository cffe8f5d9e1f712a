"""Equations "formula = number" in a family's parameters, solved as they arrive.

The numbers may be irrational. They are then polynomials in one further variable, their root.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain

from igpprove.regions.geometry import simple_points
from igpprove.regions.region import BRIEF, Region
from igpprove.trusted.algebra.conditions import SIGNS, Condition, Statement, all_of, rewritten
from igpprove.trusted.algebra.formulas import Formula, quotient, variables
from igpprove.trusted.algebra.numbers import Algebraic, Exact, Rational, is_rational, to_flint
from igpprove.trusted.algebra.polynomials import (
    ZERO,
    Point,
    Raw,
    Ring,
    coefficients,
    expand,
    ring_of,
)
from igpprove.trusted.errors import Undecided


def _generator(x: Algebraic) -> Exact:
    """The root in which x is written."""
    polynomials = type(x.residue)
    return Algebraic(x.root, polynomials([0, 1]))


class Field:
    """Polynomials in `count` unknowns, over the field of numbers that are written in one root."""

    def __init__(self, count: int, numbers: Sequence[Exact]) -> None:
        self.count = count
        self.ring = ring_of((*(f"x{i}" for i in range(count)), "root"))
        irrational = [x for x in numbers if not is_rational(x)]
        self.root = _generator(irrational[0]) if irrational else Rational(0)
        self._origin = Point(self.ring, [*[Rational(0)] * count, self.root])

    def _in_root(self, polynomial: Raw) -> Raw:
        root, zero = self.ring.generators[-1], self.ring.context.constant(0)
        return sum((c * root**k for k, c in enumerate(polynomial.coeffs())), zero)

    def constant(self, x: Exact) -> Raw:
        if is_rational(x):
            return self.ring.context.constant(to_flint(Rational(x)))
        return self._in_root(x.residue)

    def reduced(self, raw: Raw) -> Raw:
        return raw if is_rational(self.root) else raw % self._in_root(self.root.root.polynomial)

    def value(self, raw: Raw) -> Exact | None:
        """None if the polynomial has an unknown."""
        if any(degree > 0 for degree in raw.degrees()[: self.count]):
            return None
        return self._origin.value(raw)

    def conditions(self) -> list[Condition]:
        """They make the last variable the root."""
        x = variables(self.ring)[-1]
        if is_rational(self.root):
            return [x.has_sign(ZERO)]
        _, low, high = self.root.isolated()
        polynomial = quotient(self.ring, self._in_root(self.root.root.polynomial))
        signs = ((polynomial, "="), (x - low, ">"), (x - high, "<"))
        return [y.has_sign(SIGNS[relation]) for y, relation in signs]

    def guesses(self, statement: Statement) -> Iterator[Point]:
        """Points with the root, from those where the statement holds for a fraction near it.

        They are found far sooner, and serve wherever the statement leaves some room.
        """
        if is_rational(self.root):
            return
        near = (variables(self.ring)[-1] - self.root.near(20)).has_sign(ZERO)
        with suppress(Undecided):
            for point in simple_points(Region(self.ring, [near]), statement, BRIEF):
                yield Point(self.ring, [*point.coordinates[:-1], self.root])


@dataclass(frozen=True)
class Unknowns:
    """Each parameter as a polynomial in those that are left, and the equations that remain."""

    source: Ring
    field: Field
    images: tuple[Raw, ...]
    unsolved: tuple[Raw, ...] = ()

    @staticmethod
    def of(source: Ring, numbers: Sequence[Exact]) -> "Unknowns":
        field = Field(len(source.names), numbers)
        return Unknowns(source, field, field.ring.generators[:-1])

    def _image(self, raw: Raw) -> Raw:
        images = self.images or self.field.ring.generators  # FLINT's rings have a variable
        return self.field.reduced(raw.compose(*images, ctx=self.field.ring.context))

    def _fraction(self, formula: Formula) -> tuple[Raw, Raw]:
        return self._image(formula.numerator), self._image(expand(self.source, formula.denominator))

    def may_be_positive(self, formula: Formula) -> bool:
        above, below = self._fraction(formula)
        product = self.field.value(self.field.reduced(above * below))
        return product is None or product > 0

    def equating(self, formula: Formula, x: Exact) -> Iterator["Unknowns"]:
        """Branches that hold every solution at which the formula is defined."""
        above, below = self._fraction(formula)
        if not below.is_zero():
            yield from self._imposing([above - self.field.constant(x) * below])

    def _imposing(self, equations: Sequence[Raw]) -> Iterator["Unknowns"]:
        if not equations:
            yield self
            return
        first, rest = self.field.reduced(equations[0]), equations[1:]
        if first.is_zero():
            yield from self._imposing(rest)
        elif self.field.value(first) is None:
            for factor, _ in first.factor()[1]:
                if self.field.value(factor) is None:
                    yield from self._solving(factor, rest)

    def _solving(self, equation: Raw, others: Sequence[Raw]) -> Iterator["Unknowns"]:
        field = self.field
        for i, degree in enumerate(equation.degrees()[: field.count]):
            if degree != 1:
                continue
            rest, leading = coefficients(equation, i)
            if (scale := field.value(leading)) is not None:
                step = list(field.ring.generators)
                step[i] = rest * field.constant(-1 / scale)
                images = tuple(field.reduced(image.compose(*step)) for image in self.images)
                again = [raw.compose(*step) for raw in (*self.unsolved, *others)]
                yield from replace(self, images=images, unsolved=())._imposing(again)
                return
        yield from replace(self, unsolved=(*self.unsolved, equation))._imposing(others)

    def _condition(self, condition: Condition) -> Condition:
        if not condition.factors:
            return condition
        image = self._image(expand(self.source, condition.factors))
        return quotient(self.field.ring, image).has_sign(condition.signs)

    def solution(self, statement: Statement) -> Point | None:
        """One at which the statement holds, or None if there is none. May be Undecided."""
        values = [self.field.value(image) for image in self.images]
        if None not in values:
            point = Point(self.source, values)
            return point if statement.holds(point) else None
        ring = self.field.ring
        solved = (x for x, y in zip(ring.generators, self.images, strict=False) if x != y)
        # A solved variable occurs nowhere. Setting it to 0 spares the solver a dimension.
        equations = [quotient(ring, raw).has_sign(ZERO) for raw in (*self.unsolved, *solved)]
        wanted = all_of((*equations, rewritten(statement, self._condition)))
        points = simple_points(Region(ring, self.field.conditions()), wanted)
        for point in chain(filter(wanted.holds, self.field.guesses(wanted)), points):
            return Point(self.source, [point.value(image) for image in self.images])
        return None

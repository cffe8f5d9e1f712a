"""Linear relations over the rationals, among exact numbers or among formulas."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from typing import cast

import flint

from igpprove.trusted.algebra.formulas import Formula, common_denominator, quotient
from igpprove.trusted.algebra.numbers import Exact, common_field, from_flint, is_rational, to_flint
from igpprove.trusted.algebra.polynomials import expand
from igpprove.trusted.checker.traced import Traced
from igpprove.trusted.kernel.context import Number
from igpprove.trusted.kernel.function import Function

Vector = dict[Hashable, Exact]


class Relations(ABC):
    @abstractmethod
    def vectors(self, numbers: Sequence[Number]) -> list[Vector]:
        """Rational coordinates of the numbers, in some basis."""

    @abstractmethod
    def are_constant(self, numbers: Sequence[Number]) -> bool:
        """Whether the relations are those of the values, so that no others hold anywhere."""

    def express(self, numbers: Sequence[Number]) -> tuple[list[Number], list[list[Exact]]]:
        """The first numbers that are independent, and the coefficients of each number in them."""
        vectors = self.vectors(numbers)
        keys = dict.fromkeys(key for vector in vectors for key in vector)
        entries = [to_flint(vector.get(key, 0)) for key in keys for vector in vectors]
        reduced, rank = flint.fmpq_mat(len(keys), len(vectors), entries).rref()
        columns = [[from_flint(reduced[i, k]) for i in range(rank)] for k in range(len(vectors))]
        pivots = (next(k for k, column in enumerate(columns) if column[i]) for i in range(rank))
        return [numbers[k] for k in pivots], columns

    def rank(self, *numbers: Number) -> int:
        return len(self.express(numbers)[0])


class OfNumbers(Relations):
    """The relations that hold at the test point."""

    def __init__(self, pi: Function) -> None:
        self.peek = pi.context.peek

    def vectors(self, numbers: Sequence[Number]) -> list[Vector]:
        return [
            {0: x} if is_rational(x) else dict(enumerate(map(from_flint, x.residue.coeffs())))
            for x in common_field([self.peek(x) for x in numbers])
        ]

    def are_constant(self, numbers: Sequence[Number]) -> bool:
        return True


class OfFormulas(OfNumbers):
    """The relations among traced numbers that hold for all values of the parameters.

    The first `parameters` variables are free. The others stand for roots of numbers.
    """

    def __init__(self, pi: Function, parameters: int, simplify: Callable[[Formula], Formula]):
        super().__init__(pi)
        self.parameters, self.simplify = parameters, simplify

    def _formula(self, x: Number) -> Formula:
        return self.simplify(cast(Traced, x).formula)

    def are_constant(self, numbers: Sequence[Number]) -> bool:
        formulas = (self._formula(x) for x in numbers)
        return not any(x.involves(i) for x in formulas for i in range(self.parameters))

    def vectors(self, numbers: Sequence[Number]) -> list[Vector]:
        if self.are_constant(numbers):
            return super().vectors(numbers)
        formulas = [self._formula(x) for x in numbers]
        ring = formulas[0].ring
        below = quotient(ring, expand(ring, common_denominator(formulas)))
        return [dict(ring.terms((x * below).numerator)) for x in formulas]

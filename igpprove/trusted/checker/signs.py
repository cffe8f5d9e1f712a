"""A table of conditions that hold on a set, and what follows from it at once.

Reading the table infers nothing beyond the rule of signs, and a larger table never says less.
Eliminating a variable may: each condition then holds as before, but not each consequence.
"""

from collections.abc import Iterable, Iterator

from igpprove.trusted.algebra.conditions import (
    NONZERO,
    All,
    Condition,
    Statement,
    atom,
    power,
    times,
)
from igpprove.trusted.algebra.polynomials import ANY_SIGN, POSITIVE, ZERO, Poly, Powers
from igpprove.trusted.algebra.substitution import Solved, divisors, eliminated, projected
from igpprove.trusted.errors import Rejected


class SignTable:
    """Each condition is entered, and each question is read, with the `solved` variables gone."""

    def __init__(self, conditions: Iterable[Condition] = ()) -> None:
        self.solved: Solved = ()
        self.conditions: list[Condition] = []
        self.signs: dict[Powers, int] = {}  # that each polynomial of a condition can have
        self._products: dict[Poly, tuple[Powers, ...]] = {}  # under their first factor
        for condition in conditions:
            self.add(condition)

    def copy(self) -> "SignTable":
        other = SignTable()
        other.solved, other.conditions = self.solved, list(self.conditions)
        other.signs, other._products = dict(self.signs), dict(self._products)
        return other

    def project(self, condition: Condition) -> Condition:
        return projected(condition, self.solved) if self.solved else condition

    def add(self, condition: Condition) -> None:
        factors, signs = condition = self.project(condition)
        if len(factors) > 1 and factors not in self.signs:
            first = factors[0][0]
            self._products[first] = (*self._products.get(first, ()), factors)
        self.conditions.append(condition)
        self.signs[factors] = self.signs.get(factors, ANY_SIGN) & signs

    def solving(self, equation: Poly, variable: int) -> "SignTable":
        """The same table with the variable eliminated."""
        if equation.degrees[variable] != 1 or not self.holds(atom(equation, ZERO)):
            raise Rejected(f"{equation} = 0 is not known, or not linear in its variable")
        if not all(self.holds(atom(x, NONZERO)) for x in divisors(equation, variable)):
            raise Rejected(f"solving {equation} = 0 may divide by zero")
        smaller = SignTable(eliminated(c, equation, variable) for c in self.conditions)
        smaller.solved = (*self.solved, (equation, variable))
        return smaller

    def products_in(self, factors: Powers) -> Iterator[Powers]:
        """The products of the table that have no other factors than these."""
        polys = dict(factors)
        for first in polys:
            for product in self._products.get(first, ()):
                if all(poly in polys for poly, _ in product):
                    yield product

    def _by_factors(self, factors: Iterable[tuple[Poly, int]]) -> int:
        signs = POSITIVE
        for poly, exponent in factors:
            signs = times(signs, power(self.signs.get(((poly, 1),), ANY_SIGN), exponent))
        return signs

    def possible(self, factors: Powers) -> int:
        """The signs that the table leaves to a product."""
        signs = self.signs.get(factors, ANY_SIGN)
        if len(factors) == 1 and factors[0][1] == 1:  # most are, and this is the inner loop
            return signs
        signs &= self._by_factors(factors)
        for product in self.products_in(factors):
            # Only the parity of a positive exponent matters, so p²q times p has the sign of pq.
            own = dict(product)
            rest = [(p, 1 if p in own else e) for p, e in factors if own.get(p) != e]
            signs &= times(self.signs[product], self._by_factors(rest))
        return signs

    def holds(self, condition: Condition) -> bool:
        factors, signs = self.project(condition)
        return signs == ANY_SIGN or not self.possible(factors) & ~signs

    def implies(self, statement: Statement) -> bool:
        if isinstance(statement, Condition):
            return self.holds(statement)
        join = all if isinstance(statement, All) else any
        return join(map(self.implies, statement.parts))

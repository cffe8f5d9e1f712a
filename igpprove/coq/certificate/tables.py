"""A table of signs that notes which images Coq needs to follow the same steps.

To solve an equation, Coq must be told the image of each polynomial. Most entries of a table are
never read again, so a step lists only the images that later questions turn out to need.
"""

from dataclasses import dataclass
from typing import NamedTuple

from igpprove.coq.certificate.algebra import Algebra
from igpprove.coq.terms import Term
from igpprove.trusted.algebra.conditions import (
    NONZERO,
    TRUE,
    All,
    Condition,
    Conjunction,
    Statement,
    atom,
)
from igpprove.trusted.algebra.polynomials import ZERO, Poly
from igpprove.trusted.algebra.substitution import divisors, eliminated
from igpprove.trusted.checker.signs import SignTable


class _Solved(NamedTuple):
    equation: Poly
    variable: int
    images: list[Term]  # it grows after the step has been written


@dataclass(frozen=True)
class Table:
    algebra: Algebra
    signs: SignTable
    entered: Conjunction = ()  # as they were before any variable was eliminated
    solved: tuple[_Solved, ...] = ()

    @classmethod
    def of(cls, algebra: Algebra, conditions: Conjunction) -> "Table":
        return cls(algebra, SignTable(conditions), conditions)

    def entering(self, *conditions: Condition) -> "Table":
        signs = self.signs.copy()
        for condition in conditions:
            signs.add(condition)
        return Table(self.algebra, signs, (*self.entered, *conditions), self.solved)

    def solving(self, equation: Poly, variable: int) -> tuple["Table", list[Term]]:
        """The new table, and the list of images for its step."""
        self.read(atom(equation, ZERO), *(atom(x, NONZERO) for x in divisors(equation, variable)))
        step, signs = _Solved(equation, variable, []), self.signs.solving(equation, variable)
        return Table(self.algebra, signs, self.entered, (*self.solved, step)), step.images

    def project(self, condition: Condition) -> None:
        """Coq is to eliminate all solved variables from it."""
        for equation, variable, images in self.solved:
            for poly, _ in condition.factors:
                if poly.degrees[variable]:
                    number = self.algebra.image(poly, equation, variable)
                    images += [] if number in images else [number]
            condition = eliminated(condition, equation, variable)

    def read(self, *conditions: Condition) -> None:
        """Coq is to see that they follow. Only entries with no other factors can help with one."""
        for condition in conditions if self.solved else ():
            self.project(condition)
            polys = {poly for poly, _ in self.signs.project(condition).factors}
            for entered, entry in zip(self.entered, self.signs.conditions, strict=True):
                if entry != TRUE and all(poly in polys for poly, _ in entry.factors):
                    self.project(entered)

    def read_statement(self, statement: Statement) -> None:
        """It must follow at once."""
        if isinstance(statement, Condition):
            self.read(statement)
        elif isinstance(statement, All):
            for part in statement.parts:
                self.read_statement(part)
        else:
            self.read_statement(next(filter(self.signs.implies, statement.parts)))

"""Checking a witness on a whole cell."""

from collections.abc import Callable

from igpprove.trusted.algebra.conditions import Condition, Statement, any_of
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.points import PointContext
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.checker.traced import Comparison
from igpprove.trusted.kernel.context import Reason


class CellContext(PointContext):
    """It grants what the cell's table says, and passes each requirement on to `demand`."""

    def __init__(
        self, point: Point, table: SignTable, demand: Callable[[Statement, Reason], None]
    ) -> None:
        super().__init__(point)
        self._table, self._demand = table, demand

    def require(self, why: Reason, *literals: Comparison) -> None:
        super().require(why, *literals)
        clause = []
        for literal in sorted(literals, key=lambda literal: not literal.holds):
            if self._table.holds(condition := literal.condition):
                clause = [condition]  # the other formulas are not worth expanding
                break
            clause.append(condition)
        statement = clause[0] if len(clause) == 1 else any_of(clause)
        self._demand(statement, (f"the cell implies this: {why[0]}", *why[1:]))

    def require_defined(self, condition: Condition, formula: Formula) -> None:
        super().require_defined(condition, formula)
        self._demand(condition, ("the denominator of {} is not zero on the cell", formula))

    def grants(self, literal: Comparison) -> bool:
        if is_granted := literal.holds and self._table.holds(literal.condition):
            self._demand(literal.condition, ("the cell implies {}", literal))  # for the record
        return is_granted

    def force(self, comparison: Comparison) -> bool:
        raise AssertionError(f"a lemma branches on {comparison} without asking its context")

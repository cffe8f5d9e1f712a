"""The proof of a witness on its cell: the table that grants, and a proof for each other clause."""

from abc import ABC, abstractmethod

from igpprove.deduction.facts import Facts
from igpprove.deduction.records import Refutation
from igpprove.deduction.writing import Entry, ProofWriter, needed, steps_of
from igpprove.trusted.algebra.conditions import (
    TRUE,
    Condition,
    Conjunction,
    Some,
    Statement,
    any_of,
)
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.points import PointContext
from igpprove.trusted.checker.proofs import CellProof, Proof, Solve, Step, denied
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.checker.traced import Comparison
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.kernel.context import Reason
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Witness


def _table(cell: Conjunction, steps: tuple[Step, ...]) -> SignTable:
    table = SignTable(cell)
    for step in steps:
        if isinstance(step, Solve):
            table = table.solving(*step)
        else:
            table.add(step.condition)
    return table


class ProvingContext(PointContext, ABC):
    """Runs a witness as the checker will, and notes what the cell's proof has to show."""

    def __init__(self, point: Point) -> None:
        super().__init__(point)
        self._clauses: dict[Statement, None] = {}
        self._refused: set[Condition] = set()
        self._in_table: set[Condition] = set()  # so the checker will grant them

    @property
    @abstractmethod
    def cell(self) -> Conjunction: ...

    @property
    @abstractmethod
    def facts(self) -> Facts:
        """What is known on the cell so far."""

    @abstractmethod
    def can_show(self, condition: Condition) -> bool:
        """Whether a condition that would be welcome is proved with little work."""

    @abstractmethod
    def ensure(self, why: Reason, clause: list[Condition]) -> None:
        """Make sure that one of the conditions holds at each point of the cell."""

    @abstractmethod
    def refutation(self, conditions: list[Condition]) -> Refutation | None:
        """Of the denial of a clause that was ensured. None leaves it to the checker's solver."""

    def require(self, why: Reason, *literals: Comparison) -> None:
        super().require(why, *literals)
        clause = []
        for literal in sorted(literals, key=lambda literal: not literal.holds):
            if (condition := literal.condition) == TRUE:
                return
            if self.facts.reduce(condition) == TRUE:  # the other formulas are not worth expanding
                self._clauses[condition] = None
                return
            clause.append(condition)
        if (statement := any_of(clause)) not in self._clauses:
            self.ensure(why, clause)
            self._clauses[statement] = None

    def require_defined(self, condition: Condition, formula: Formula) -> None:
        super().require_defined(condition, formula)
        if condition not in self._clauses:
            self.ensure(("the denominator of {} is not zero", formula), [condition])
            self._clauses[condition] = None

    def grants(self, literal: Comparison) -> bool:
        if not literal.holds:
            return False
        condition = literal.condition
        if condition in self._clauses or condition in self._in_table or self.can_show(condition):
            self._clauses[condition] = None
            return True
        self._refused.add(condition)
        return False

    def prove(
        self, family: PlainFamily, witness: Witness, is_minimal: bool
    ) -> tuple[Verdict, CellProof]:
        """The checker has the whole table from the start. If that grants more, this runs again."""
        while True:
            self._clauses, self._refused, solved = {}, set(), self.facts.solved
            verdict = self.check(family, witness, is_minimal)
            if self.facts.solved != solved:  # the facts started afresh on a new equation
                self._in_table = set()
                continue
            proof = self._proof()
            table = _table(self.cell, proof.steps)
            if not (missed := set(filter(table.holds, self._refused))):
                return verdict, proof
            self._in_table |= missed

    def _proof(self) -> CellProof:
        writer, needs, proofs = ProofWriter(self.cell), list[Entry](), dict[Statement, Proof]()
        writer.follow(self.facts.last)
        for clause in self._clauses:
            refutation = None
            if not writer.table.implies(clause):
                refutation = self.refutation(denied(clause))
                writer.follow(self.facts.last)
            options = clause.parts if isinstance(clause, Some) else (clause,)
            if true := next(filter(writer.table.implies, options), None):
                assert isinstance(true, Condition)
                needs += writer.sources(true)
            elif refutation and isinstance(clause, Condition):
                needs += writer.establish(clause, refutation)
            elif refutation:
                proofs[clause], more = writer.proof(clause, refutation)
                needs += more
        return CellProof(steps_of(needed([*needs, *writer.solves])), proofs)

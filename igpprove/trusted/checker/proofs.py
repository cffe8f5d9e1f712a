"""Proofs by contradiction, in which each step names its reason. docs/certificates.md has them."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    FALSE,
    SIGNS,
    Condition,
    Conjunction,
    Some,
    Statement,
)
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Poly
from igpprove.trusted.checker.identities import Identity, check_identity
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.errors import Rejected


class Show(NamedTuple):
    """Enter the condition in the table. The proof starts from its negation."""

    condition: Condition
    proof: "Proof"


class Solve(NamedTuple):
    """Use a known equation to eliminate a variable."""

    equation: Poly
    variable: int


@dataclass(frozen=True)
class Clash:
    """Both the condition and its negation follow from the table."""

    condition: Condition

    @property
    def conditions(self) -> Conjunction:
        return self.condition, ~self.condition


@dataclass(frozen=True)
class Gap:
    """An integer form L is at most −1 or at least 0. This says that it is neither."""

    form: Formula

    @property
    def conditions(self) -> Conjunction:
        return (self.form + 1).has_sign(SIGNS[">"]), self.form.has_sign(SIGNS["<"])


@dataclass(frozen=True, eq=False)
class Lemma:
    """No point meets all the conditions. Without a proof, only a solver can say so."""

    conditions: Conjunction
    proof: "Proof | None"


Step: TypeAlias = Show | Solve
Contradiction: TypeAlias = Identity | Lemma | Clash | Gap  # no point meets all of its `conditions`


class Proof(NamedTuple):
    """After the steps, the table has the conditions of `end`; or, if that is None, the goal."""

    steps: tuple[Step, ...]
    end: Contradiction | None


class CellProof(NamedTuple):
    """The steps make the cell's table. Each clause that does not follow from it has a proof."""

    steps: tuple[Step, ...]
    clauses: Mapping[Statement, Proof]


def unordered(statement: Statement) -> Hashable:
    """Equal for statements that differ only in the order of their parts."""
    if isinstance(statement, Condition):
        return statement
    return isinstance(statement, Some), frozenset(map(unordered, statement.parts))


def denied(goal: Statement) -> list[Condition]:
    """What a proof of the goal may suppose: that each of its plain alternatives is false."""
    options = goal.parts if isinstance(goal, Some) else (goal,)
    return [~option for option in options if isinstance(option, Condition) and option.factors]


@dataclass(frozen=True)
class ProofChecker:
    check_lemma: Callable[[Lemma], None]

    def after(self, table: SignTable, steps: Iterable[Step], goal: Statement = FALSE) -> SignTable:
        """The table after the steps. It holds wherever the first does and the goal fails."""
        table = table.copy()
        for step in steps:
            clock.check()
            if isinstance(step, Solve):
                table = table.solving(step.equation, step.variable)
            else:
                self._refute(table, [~step.condition], step.proof, goal)
                table.add(step.condition)
        return table

    def prove(self, table: SignTable, goal: Statement, proof: Proof) -> None:
        """If this returns, the goal holds wherever the table does."""
        self._refute(table, denied(goal), proof, goal)

    def _refute(
        self, table: SignTable, supposed: Iterable[Condition], proof: Proof, goal: Statement
    ) -> None:
        table = table.copy()
        for condition in supposed:
            table.add(condition)
        if proof.steps:
            table = self.after(table, proof.steps, goal)
        if proof.end is None:
            if not table.implies(goal):
                raise Rejected("a proof ends before it reaches its goal")
            return
        for condition in proof.end.conditions:
            if not table.holds(condition):
                raise Rejected(f"a proof uses {condition}, which is not known there")
        if isinstance(proof.end, Identity):
            check_identity(proof.end)
        elif isinstance(proof.end, Lemma):
            self.check_lemma(proof.end)
        elif isinstance(proof.end, Gap) and not proof.end.form.is_integer_form:
            raise Rejected(f"a proof takes {proof.end.form} for an integer")

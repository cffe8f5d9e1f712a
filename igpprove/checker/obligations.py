"""Every implication that a proof needs passes through here."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

from igpprove import clock
from igpprove.algebra.conditions import TRUE, Condition, Conjunction, Statement, any_of
from igpprove.algebra.formulas import Formula
from igpprove.algebra.polynomials import Point
from igpprove.checker.facts import Facts
from igpprove.checker.identities import refutes
from igpprove.checker.observer import Observer
from igpprove.checker.proofs import Proofs
from igpprove.checker.traced import Comparison
from igpprove.errors import Rejected, Undecided
from igpprove.kernel.judge import Reason


class Solver(Protocol):
    """Asked only about what the certificate does not prove. It is then trusted too."""

    def implies(self, scope: "Scope", statement: Statement, is_needed: bool) -> bool:
        """Whether the statement holds on the set. May raise Undecided."""


def text_of(why: Reason) -> str:
    return str(why[0].format(*why[1:]))


@dataclass
class Ledger:
    proofs: Proofs | None = None
    solver: Solver | None = None
    export: Callable[[Conjunction, Statement, str], None] | None = None
    obligations: int = 0
    by_solver: int = 0  # that the certificate did not settle, whether or not a solver then did
    unconfirmed: list[str] = field(default_factory=list)
    _scopes: dict[str, "Scope"] = field(default_factory=dict)

    def scope(self, name: str, conditions: Conjunction, point: Point | None = None) -> "Scope":
        if name not in self._scopes:
            self._scopes[name] = Scope(self, name, conditions, point)
        return self._scopes[name]


class Scope:
    """A set that the certificate has a name for, and the statements that must hold on it."""

    def __init__(
        self, ledger: Ledger, name: str, conditions: Conjunction, point: Point | None
    ) -> None:
        self.ledger, self.name, self.conditions, self.point = ledger, name, conditions, point
        shown = ledger.proofs.about(name, conditions) if ledger.proofs else None
        self._has_proofs, self._plain = shown is not None, Facts(conditions)
        self._facts, self._trees = shown or (self._plain, [])
        self._entered: set[Statement] = {TRUE}

    def _is_proved(self, statement: Statement) -> bool:
        clock.check()
        if isinstance(statement, Condition) and self.knows(statement):
            return True
        if refutes(self._plain, ~statement, None):
            return True
        return any(refutes(self._facts, ~statement, tree) for tree in (None, *self._trees))

    def _enter(self, statement: Statement, why: Reason, is_proved: bool) -> None:
        self._entered.add(statement)
        self.ledger.obligations += 1
        self.ledger.by_solver += not is_proved
        if self.ledger.export:
            self.ledger.export(self.conditions, statement, text_of(why))

    def demand(self, statement: Statement, why: Reason) -> None:
        if statement in self._entered:
            return
        is_proved, solver = self._is_proved(statement), self.ledger.solver
        self._enter(statement, why, is_proved)
        try:
            if not is_proved and solver is None:
                raise Undecided("there is no solver")
            if not is_proved and solver and not solver.implies(self, statement, is_needed=True):
                raise Rejected(f"it is false that {text_of(why)}")
        except Undecided:
            self.ledger.unconfirmed.append(text_of(why))

    def knows(self, condition: Condition) -> bool:
        return self._facts.reduce(condition) == TRUE

    def grants(self, statement: Statement, why: Reason, always_asks: bool = False) -> bool:
        """Whether a statement that would be welcome is proved. False is always safe."""
        if statement in self._entered:  # if it is unconfirmed, so is the whole certificate
            return True
        is_proved, solver = self._is_proved(statement), self.ledger.solver
        if not is_proved and (solver is None or (self._has_proofs and not always_asks)):
            return False
        try:
            if solver and not is_proved and not solver.implies(self, statement, is_needed=False):
                return False
        except Undecided:
            return False
        self._enter(statement, why, is_proved)
        return True


class Examiner(Observer):
    """The kernel's judge on a cell: it accepts only what is proved on all of it."""

    def __init__(self, scope: Scope, point: Point) -> None:
        super().__init__(point)
        self.scope = scope

    def require(self, why: Reason, *literals: Comparison) -> None:
        super().require(why, *literals)
        clause = []
        for literal in sorted(literals, key=lambda literal: not literal.holds):
            if self.scope.knows(condition := literal.condition):
                clause = [condition]  # the other formulas are not worth expanding
                break
            clause.append(condition)
        self.scope.demand(any_of(clause), (f"the cell implies this: {why[0]}", *why[1:]))

    def require_defined(self, condition: Condition, formula: Formula) -> None:
        super().require_defined(condition, formula)
        self.scope.demand(condition, ("the denominator of {} is not zero on the cell", formula))

    def grants(self, literal: Comparison) -> bool:
        why = ("the cell implies {}", literal)
        return literal.holds and self.scope.grants(literal.condition, why)

    def force(self, comparison: Comparison) -> bool:
        raise AssertionError(f"a lemma branches on {comparison} without asking its judge")

"""Every implication that a proof needs passes through here."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol

from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import TRUE, Condition, Conjunction, Statement, any_of
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Point, Poly
from igpprove.trusted.checker.facts import Facts
from igpprove.trusted.checker.identities import Lemma, Proof, check_lemma, refutes
from igpprove.trusted.checker.points import PointContext
from igpprove.trusted.checker.traced import Comparison
from igpprove.trusted.errors import Rejected, Undecided, at
from igpprove.trusted.kernel.context import Reason, index


class Solver(Protocol):
    """Asked only about what the certificate does not prove. It is then trusted too."""

    def implies(self, scope: "Scope", statement: Statement, is_needed: bool) -> bool:
        """Whether the statement holds on the set. May raise Undecided."""


def text_of(why: Reason) -> str:
    return str(why[0].format(*why[1:]))


class Brief(NamedTuple):
    """What a certificate offers for one set."""

    equations: Sequence[tuple[Poly, int]]  # to be solved in turn, each for its variable
    lemmas: Sequence[int]
    trees: Sequence[Proof]


class Ledger:
    """The sets of a proof, their lemmas, and what was needed on them but not proved."""

    def __init__(self, solver: Solver | None = None) -> None:
        self.solver = solver
        self.lemmas: Sequence[Lemma] = ()
        self.briefs: Mapping[str, Brief] = {}
        self.unconfirmed: list[str] = []
        self._scopes: dict[tuple[str, Conjunction], Scope] = {}

    def admit(self, lemmas: Sequence[Lemma], briefs: Mapping[str, Brief]) -> None:
        for number, lemma in enumerate(lemmas):
            with at(f"lemma {number}"):
                check_lemma(lemma)
        self.lemmas, self.briefs = lemmas, briefs

    def scope(self, name: str, conditions: Conjunction, point: Point | None = None) -> "Scope":
        if (name, conditions) not in self._scopes:
            self._scopes[name, conditions] = Scope(self, name, conditions, point)
        return self._scopes[name, conditions]

    def note(self, scope: "Scope", statement: Statement, why: Reason, is_proved: bool) -> None:
        """Called once for each obligation, so that a subclass can count or export it."""


class Scope:
    """A set that the certificate has a name for, and the statements that must hold on it."""

    def __init__(
        self, ledger: Ledger, name: str, conditions: Conjunction, point: Point | None
    ) -> None:
        self.ledger, self.name, self.conditions, self.point = ledger, name, conditions, point
        self._entered: set[Statement] = {TRUE}
        self._plain = Facts(conditions)
        self._facts = self._plain.assuming()  # a copy, which learns from the brief
        self._brief = ledger.briefs.get(name, Brief((), (), ()))
        with at(f"the proofs for {name}"):
            for equation, variable in self._brief.equations:
                self._facts = self._facts.solving(equation, variable)
            for number in self._brief.lemmas:
                self._facts.exclude(ledger.lemmas[index(number, len(ledger.lemmas))].conditions)

    def _is_proved(self, statement: Statement) -> bool:
        clock.check()
        if isinstance(statement, Condition) and self.knows(statement):
            return True
        if refutes(self._plain, ~statement, None):
            return True
        return any(refutes(self._facts, ~statement, tree) for tree in (None, *self._brief.trees))

    def demand(self, statement: Statement, why: Reason) -> None:
        if statement in self._entered:
            return
        is_proved, solver = self._is_proved(statement), self.ledger.solver
        self._entered.add(statement)
        self.ledger.note(self, statement, why, is_proved)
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
        is_briefed = self.name in self.ledger.briefs  # then its author did without this statement
        if not is_proved and (solver is None or (is_briefed and not always_asks)):
            return False
        try:
            if solver and not is_proved and not solver.implies(self, statement, is_needed=False):
                return False
        except Undecided:
            return False
        self._entered.add(statement)
        self.ledger.note(self, statement, why, is_proved)
        return True


class CellContext(PointContext):
    """The kernel's context on a cell: it accepts only what is proved on all of it."""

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
        raise AssertionError(f"a lemma branches on {comparison} without asking its context")

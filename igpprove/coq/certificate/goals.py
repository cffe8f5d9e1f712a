"""Statements in the shape that Coq gives them, and the way from each to a proof."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from igpprove.coq.certificate.algebra import Algebra
from igpprove.coq.certificate.proofs import ProofTerms
from igpprove.coq.certificate.tables import Table
from igpprove.coq.refusal import NotExportable
from igpprove.coq.terms import Term
from igpprove.trusted.algebra.conditions import (
    FALSE,
    TRUE,
    All,
    Condition,
    Conjunction,
    Statement,
    all_of,
    any_of,
    conjuncts,
    merged,
)
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.checker.proofs import Clash, Proof, denied, unordered
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.errors import Undecided

if TYPE_CHECKING:
    from igpprove.regions.prover import Prover


@dataclass
class Join:
    """To Coq the last two kinds are `or` too. They say which side is a negated premise."""

    kind: Literal["and", "or", "implies", "implied"]
    left: "Goal"
    right: "Goal"

    def __post_init__(self) -> None:
        # Now, since a later recursion would go one level down for each piece of π.
        join = all_of if self.kind == "and" else any_of
        self.flat = join((flat(self.left), flat(self.right)))

    def __invert__(self) -> "Join":
        return Join("or" if self.kind == "and" else "and", ~self.left, ~self.right)


Goal = Condition | Join


def flat(goal: Goal) -> Statement:
    """The form in which a certificate has a proof for it."""
    return goal if isinstance(goal, Condition) else goal.flat


def joined(kind: Literal["and", "or"], parts: Iterable[Goal]) -> Goal:
    """As `all_of` and `any_of` of the library."""
    goal: Goal = TRUE if kind == "and" else FALSE
    for part in reversed(list(parts)):
        goal = Join(kind, part, goal)
    return goal


def goal_of(statement: Statement) -> Goal:
    if isinstance(statement, Condition):
        return statement
    return joined("and" if isinstance(statement, All) else "or", map(goal_of, statement.parts))


def statement_term(algebra: Algebra, statement: Statement) -> Term:
    """The term whose shape `goal_of` gives."""
    if isinstance(statement, Condition):
        return "Is", algebra.condition(statement)
    parts = [statement_term(algebra, part) for part in statement.parts]
    return "all_of" if isinstance(statement, All) else "any_of", parts


class GoalProver:
    """It takes the certificate's proofs where they fit, and has the search find the others."""

    def __init__(self, algebra: Algebra, *stored: Proofs) -> None:
        self.algebra, self.terms = algebra, ProofTerms(algebra)
        self._proofs: dict[Hashable, dict[frozenset[Condition], Proof]] = defaultdict(dict)
        for proofs in stored:
            self._keep(proofs)

    @cached_property
    def _prover(self) -> "Prover":
        from igpprove.regions.prover import Prover  # so that `verify` mostly loads no solver

        return Prover(self.algebra.ring)

    def _keep(self, proofs: Proofs) -> None:
        for (given, goal), proof in proofs.items():
            self._proofs[unordered(goal)][frozenset(given)] = proof

    def _known(self, given: Conjunction, goal: Statement) -> Proof | None:
        """A proof from fewer conditions will do."""
        proofs, own = self._proofs[unordered(goal)], frozenset(merged(given))
        if FALSE in own:  # a stored proof would cite FALSE itself, which Coq's table lacks
            table = SignTable(given)
            return Proof((), Clash(next(c for c in given if table.holds(~c))))
        if own in proofs:
            return proofs[own]
        return next((proof for fewer, proof in proofs.items() if fewer <= own.union(given)), None)

    def find(self, given: Conjunction, goal: Statement, point: Point | None = None) -> Proof:
        """For a goal that is no conjunction. `point` meets the given conditions."""
        if known := self._known(given, goal):
            return known
        try:
            found = self._prover.prove([Obligation(given, goal, ("",), point)])
        except Undecided:
            found = None
        if found is None:
            raise NotExportable("no proof was found that its formulas mean what the cells prove")
        self._keep(found)
        return self._known(given, goal) or Proof((), None)

    def holds(self, given: Conjunction, condition: Condition) -> bool:
        """False if no proof is found soon."""
        if SignTable(given).holds(condition) or self._known(given, condition):
            return True
        from igpprove.regions.ladder import BRIEF

        with suppress(Undecided):
            self._keep(self._prover.prove([Obligation(given, condition, ("",))], BRIEF) or {})
        return self._known(given, condition) is not None

    def proof(self, given: Conjunction, goal: Goal, point: Point | None = None) -> Term:
        return self._proof(Table.of(self.algebra, given), goal, point)

    def _proof(self, table: Table, goal: Goal, point: Point | None = None) -> Term:
        statement, given = flat(goal), table.entered
        if table.signs.implies(statement):
            return "AtOnce"
        if isinstance(goal, Join) and (term := self._by_parts(table, goal, point)):
            return term
        return self.terms.whole(table, statement, self.find(given, statement, point))

    def _by_parts(self, table: Table, goal: Join, point: Point | None) -> Term | None:
        left, right = goal.left, goal.right
        if goal.kind == "and":
            return "Both", self._proof(table, left, point), self._proof(table, right, point)
        if goal.flat == flat(right):
            return "Second", self._proof(table, right, point)
        if goal.flat == flat(left):
            return "Swap", ("Second", self._proof(table, left, point))
        if goal.kind == "or" or self._known(table.entered, goal.flat):
            return None
        if goal.kind == "implied":
            return "Swap", self._proof(table, Join("implies", right, left))
        if isinstance(left, Join) and left.kind == "and":
            cases = (Join("implies", case, right) for case in (left.left, left.right))
            return "Cases", *(self._proof(table, case) for case in cases)
        supposed = denied(flat(left))
        if len(supposed) < len(conjuncts(~flat(left))):  # the premise has alternatives of its own
            return None
        rest = "Second", self._proof(table.entering(*supposed), right)
        return "Suppose", self.algebra.conditions(supposed), rest

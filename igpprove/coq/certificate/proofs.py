"""The proofs of a certificate, step by step, as terms of library/checker/Proofs.v."""

import math
from collections.abc import Iterable

from igpprove.coq.certificate.algebra import Algebra
from igpprove.coq.certificate.tables import Table
from igpprove.coq.refusal import NotExportable
from igpprove.coq.terms import Term
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import FALSE, NONZERO, Condition, Statement
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import ANY_SIGN, NEGATIVE
from igpprove.trusted.checker import identities
from igpprove.trusted.checker.identities import Identity
from igpprove.trusted.checker.proofs import Clash, Gap, Lemma, Proof, Solve, Step, denied

Prefix = list[tuple[Term, ...]]  # steps, each of which lacks only the rest of the proof


def followed_by(prefix: Prefix, end: Term) -> Term:
    for step in reversed(prefix):
        end = (*step, end)
    return end


def _parts(term: identities.Term) -> tuple[Exact, list[Condition], list[Condition]]:
    """The multiplier, the conditions whose products are factors, and those that are squared."""
    plain = [c for c in term.conditions if c.signs != NONZERO]
    squared = [c for c in term.conditions if c.signs == NONZERO]
    multiplier = term.multiplier * (-1) ** sum(bool(c.signs & NEGATIVE) for c in plain)
    if term.polynomial is not None:
        scale, powers = term.polynomial.ring.factor(term.polynomial.numerator)
        multiplier *= scale if term.is_zero else scale**2
        (plain if term.is_zero else squared).append(Condition(powers, ANY_SIGN))
    return multiplier, plain, squared


class ProofTerms:
    def __init__(self, algebra: Algebra) -> None:
        self.algebra = algebra
        self._numbers: dict[Identity | Lemma, int] = {}

    def whole(self, table: Table, goal: Statement, proof: Proof) -> Term:
        """A proof as it is stored, which starts by denying the alternatives of its goal."""
        supposed = denied(goal)
        rest = self._proof(table.entering(*supposed), goal, proof)
        return ("Suppose", self.algebra.conditions(supposed), rest) if supposed else rest

    def preparation(self, table: Table, steps: Iterable[Step]) -> tuple[Table, Term]:
        """The table of a cell, and the steps that make it."""
        table, prefix = self._steps(table, steps, FALSE, "Establish", "Eliminate")
        return table, followed_by(prefix, "Ready")

    def _steps(
        self, table: Table, steps: Iterable[Step], goal: Statement, show: str, solve: str
    ) -> tuple[Table, Prefix]:
        prefix: Prefix = []
        for step in steps:
            clock.check()
            if isinstance(step, Solve):
                table, images = table.solving(step.equation, step.variable)
                prefix.append((solve, images))
            else:
                otherwise = self._proof(table.entering(~step.condition), goal, step.proof)
                prefix.append((show, self.algebra.condition(step.condition), otherwise))
                table = table.entering(step.condition)
        return table, prefix

    def _proof(self, table: Table, goal: Statement, proof: Proof) -> Term:
        table, prefix = self._steps(table, proof.steps, goal, "Show", "Solve")
        if proof.end is None:
            table.read_statement(goal)
            return followed_by(prefix, "AtOnce")
        table.read(*proof.end.conditions)
        if isinstance(proof.end, Clash):
            return followed_by(prefix, ("Clash", self.algebra.condition(proof.end.condition)))
        assert not isinstance(proof.end, Gap)  # a family with integers is refused
        if proof.end not in self._numbers:
            self._numbers[proof.end] = self.algebra.lemma(self._lemma(proof.end))
        return followed_by(prefix, ("ByLemma", self._numbers[proof.end]))

    def _lemma(self, lemma: Identity | Lemma) -> Term:
        if isinstance(lemma, Identity):
            return self._identity(lemma)
        if lemma.proof is None:
            raise NotExportable("a step rests on a solver")
        proof = self._proof(Table.of(self.algebra, lemma.conditions), FALSE, lemma.proof)
        return "Refuted", self.algebra.conditions(lemma.conditions), proof

    def _identity(self, identity: Identity) -> Term:
        terms, conditions = list(map(_parts, identity.terms)), self.algebra.conditions
        scale = math.lcm(*(int(multiplier.denominator) for multiplier, _, _ in terms))
        return "Identity", [
            ("Term", int(multiplier * scale), conditions(plain), conditions(squared))
            for multiplier, plain, squared in terms
        ]

"""Lemmas in the statement's own words."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from igpprove.coq.parts import Parameters, Part
from igpprove.coq.script import Script
from igpprove.coq.statement.conditions import Written, spelled_out, supposed
from igpprove.coq.statement.layout import Layout
from igpprove.coq.statement.propositions import Direction, Proposition, domain_of
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.conditions import Condition, Conjunction
from igpprove.trusted.checker.checker import Proved
from igpprove.trusted.family.syntax import Conditions, Node


class Proven(NamedTuple):
    statement: str
    lemma: str  # the name under which the script proves it


def unknowns(letter: str, names: Iterable[str]) -> dict[str, str]:
    """Names for use in a proof, where a user's name could hide one of the library."""
    return {name: f"{letter}{k}" for k, name in enumerate(names, 1)}


class Lemmas:
    """It adds lemmas to the script. Each takes the parameters, and then a proof of its premise.

    A proof has x1, x2, … for the parameters, and H for the premise. `uses` has the formulas of a
    statement, so that the names in them get their `let`.
    """

    def __init__(self, theorem: Theorem, script: Script) -> None:
        proved, self.script = theorem.proved, script
        stored = [proved.certificate.proofs]
        if proved.parts:
            stored.append(proved.parts.outside.certificate.proofs)
        self.parameters = Parameters(proved.family, theorem.wording.let, script, *stored)
        self.written = self.parameters.written
        self.layout = Layout(self.parameters.formulas, self.parameters.function)
        self.unknowns = unknowns("x", proved.family.ring.names)
        self.values = list(self.unknowns.values())
        self.domain = self._spelled(domain_of(theorem), ())
        self.in_domain = self.written(self.domain)

    def _spelled(self, conditions: Conditions, within: Conjunction) -> Conditions:
        def is_known(given: Conjunction, condition: Condition) -> bool:
            holds = self.parameters.prover.holds
            return holds(within, condition) or (bool(given) and holds(within + given, condition))

        return tuple(spelled_out(self.parameters.formulas, conditions, is_known))

    def spelled(self, conditions: Conditions) -> Conditions:
        """As Coq is to read them inside the domain."""
        return self._spelled(conditions, supposed(self.in_domain))

    def intros(self, *more: str) -> str:
        names = " ".join((*self.values, *more))
        return f"cbv zeta. intros {names}." if names else "cbv zeta."

    def applied(self, lemma: str) -> str:
        return " ".join((lemma, *self.values))

    def add(self, premise: Written, body: str, uses: Sequence[Node], proof: str) -> str:
        """Returns the lemma's name."""
        statement = self.layout.for_all(premise.text, body, (*self.domain, *uses))
        return self.script.lemma(statement, self.intros("H"), f"exact ({proof}).")

    def implication(self, premise: Written, consequence: Written, uses: Sequence[Node]) -> str:
        proof = self.parameters.implication(premise, consequence, self.values)
        return self.add(premise, consequence.text, uses, f"{proof} H")

    def for_the_reader(
        self,
        premise: Conditions,
        body: str,
        uses: Sequence[Node],
        proof: str,
        has_function: bool = True,
    ) -> Proven:
        """As `add`, but an empty premise is left out."""
        text = self.written(premise).text if premise else ""
        uses = (*self.domain, *premise, *uses)
        statement = self.layout.for_all(text, body, uses, has_function=has_function)
        start = self.intros("H") if premise else f"{self.intros()} pose (H := I)."
        return Proven(statement, self.script.lemma(statement, start, f"exact ({proof})."))

    def claimed(self, proposition: Proposition, *directions: Direction) -> str:
        """That the conditions give π's property, or follow from it, or both."""
        conditions = self.written(proposition.conditions).text
        return self.layout.implication(proposition, conditions, *directions)


class OnePart:
    """The lemmas of a theorem that was searched in its own parameters."""

    def __init__(self, lemmas: Lemmas, proved: Proved) -> None:
        self._lemmas, self._part = lemmas, Part(lemmas.parameters, proved, lemmas.in_domain)

    def lemma(self, proposition: Proposition, direction: Direction) -> str:
        """Its premise is the domain."""
        lemmas = self._lemmas
        proof = self._part.proof(proposition, direction, lemmas.values, "H")
        body = lemmas.claimed(proposition, direction)
        return lemmas.add(lemmas.in_domain, body, proposition.conditions, proof)

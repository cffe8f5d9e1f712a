"""The lemmas of a certificate: read, checked, and handed to the sets that name them."""

from typing import Any

from igpprove.algebra.conditions import Condition, Conjunction
from igpprove.algebra.polynomials import Poly, Ring, expand
from igpprove.checker.facts import Facts
from igpprove.checker.identities import (
    MOST_FACTORS,
    Identity,
    Lemma,
    Proof,
    Solve,
    Split,
    Term,
    check_lemma,
)
from igpprove.checker.storage import Reader, at, entry, one_of, rational, typed
from igpprove.errors import Rejected
from igpprove.kernel.judge import index


class Proofs:
    def __init__(self, ring: Ring, document: Any) -> None:
        self._reader, self._sets = Reader(ring), entry(document, "proofs", dict)
        with at("conditions"):
            self._conditions = list(map(self._normal, entry(document, "conditions", list)))
        self._empty: list[Conjunction] = []
        for number, data in enumerate(entry(document, "lemmas", list)):
            with at(f"lemma {number}"):
                given = self._conjunction(entry(data, "given"))
                check_lemma(Lemma(given, self._proof(entry(data, "proof"))))
                self._empty.append(given)

    def _normal(self, text: Any) -> Condition:
        """An identity multiplies the polynomial as it is written, so reading must not change it."""
        condition = self._reader.condition(text)
        written = self._reader.polynomial(text.rsplit(" ", 2)[0]).numerator
        if not condition.factors or expand(self._reader.ring, condition.factors) != written:
            raise Rejected(f"{text!r:.60} is not in normal form")
        return condition

    def _condition(self, number: Any) -> Condition:
        return self._conditions[index(typed(number, int), len(self._conditions))]

    def _conjunction(self, numbers: Any) -> Conjunction:
        return tuple(map(self._condition, typed(numbers, list)))

    def _term(self, data: Any) -> Term:
        if len(typed(data, list)) not in (2, 3) or len(typed(data[1], list)) > MOST_FACTORS:
            raise Rejected(f"{data!r:.60} is not a term of up to {MOST_FACTORS} conditions")
        polynomial = self._reader.polynomial(data[2]) if len(data) == 3 else None
        return Term(rational(data[0]), self._conjunction(data[1]), polynomial)

    def _equation(self, data: Any) -> tuple[Poly, int]:
        equation, names = self._condition(entry(data, "solve")), self._reader.ring.names
        return equation.factors[0][0], names.index(one_of(entry(data, "for"), names))

    def _proof(self, data: Any, depth: int = 0) -> Proof:
        if data is None:
            return None
        if depth > 200:
            raise Rejected("a proof is nested too deeply")
        if "identity" in typed(data, dict):
            return Identity(tuple(map(self._term, entry(data, "identity", list))))
        if "solve" in data:
            return Solve(*self._equation(data), self._proof(entry(data, "then"), depth + 1))
        sides = (self._proof(entry(data, side), depth + 1) for side in ("true", "false"))
        return Split(self._condition(entry(data, "split")), *sides)

    def about(self, name: str, conditions: Conjunction) -> tuple[Facts, list[Proof]] | None:
        """What the certificate shows of the set with this name, and its trees of splits for it."""
        if name not in self._sets:
            return None
        data, facts = self._sets[name], Facts(conditions)
        with at(f"the proofs for {name}"):
            for equation in entry(data, "equations", list):
                facts = facts.solving(*self._equation(equation))
            for number in entry(data, "lemmas", list):
                facts.exclude(self._empty[index(typed(number, int), len(self._empty))])
            return facts, list(map(self._proof, entry(data, "trees", list)))

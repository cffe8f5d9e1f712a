"""The lemmas of a certificate: checked once, and handed to the sets that name them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from igpprove.algebra.conditions import Conjunction
from igpprove.algebra.polynomials import Poly
from igpprove.checker.facts import Facts
from igpprove.checker.identities import Lemma, Proof, check_lemma
from igpprove.errors import at
from igpprove.kernel.judge import index


class Brief(NamedTuple):
    """What a certificate offers for one set."""

    equations: Sequence[tuple[Poly, int]]  # to be solved in turn, each for its variable
    lemmas: Sequence[int]
    trees: Sequence[Proof]


class Proofs:
    def __init__(self, lemmas: Sequence[Lemma], briefs: Mapping[str, Brief]) -> None:
        for number, lemma in enumerate(lemmas):
            with at(f"lemma {number}"):
                check_lemma(lemma)
        self._lemmas, self._briefs = lemmas, briefs

    def about(self, name: str, conditions: Conjunction) -> tuple[Facts, Sequence[Proof]] | None:
        """What the certificate shows of the set with this name, and its trees of splits for it."""
        if name not in self._briefs:
            return None
        brief, facts = self._briefs[name], Facts(conditions)
        with at(f"the proofs for {name}"):
            for equation, variable in brief.equations:
                facts = facts.solving(equation, variable)
            for number in brief.lemmas:
                facts.exclude(self._lemmas[index(number, len(self._lemmas))].conditions)
        return facts, brief.trees

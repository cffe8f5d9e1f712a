"""The sets that were proved empty, so that no proof is searched for twice."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from igpprove.deduction.facts import Facts
from igpprove.deduction.records import Reason, Refutation
from igpprove.trusted.algebra.conditions import FALSE, TRUE, Condition
from igpprove.trusted.algebra.polynomials import Powers
from igpprove.trusted.checker.proofs import Lemma

_LONGEST_CHAIN = 4
_MOST_MISSING = 3
_MOST_CANDIDATES = 60  # for one condition; the latest are the likeliest


class Chain(NamedTuple):
    """A refutation, and the lemmas that it cites, each of which may use the earlier ones."""

    refutation: Refutation
    lemmas: list[Lemma]


class Library:
    def __init__(self, lemmas: Iterable[Lemma] = ()) -> None:
        self.lemmas: list[Lemma] = []
        self._mentioning: dict[Powers, list[tuple[int, Lemma]]] = {}
        for lemma in lemmas:
            self.add(lemma)

    def add(self, lemma: Lemma) -> None:
        self.lemmas.append(lemma)
        for factors, signs in lemma.conditions:
            self._mentioning.setdefault(factors, []).append((signs, lemma))

    def recall(self, facts: Facts, question: Sequence[Condition]) -> Chain | None:
        asked = facts.assuming(*question)
        if asked.is_empty:
            return Chain(asked.refutation(), [])
        for condition in question:
            if chain := self._refuting(asked, condition, _LONGEST_CHAIN, set()):
                return chain
        return None

    def _refuting(
        self, asked: Facts, condition: Condition, length: int, tried: set[Condition]
    ) -> Chain | None:
        """A chain whose last lemma mentions the condition, which is among those `asked`."""
        if asked.is_empty:
            return Chain(asked.refutation(), [])
        tried.add(condition)
        incomplete = []
        for signs, lemma in reversed(
            self._mentioning.get(condition.factors, [])[-_MOST_CANDIDATES:]
        ):
            if not condition.signs & ~signs:
                missing = _missing(asked, lemma)
                if missing == []:
                    return Chain(asked.refutation(lemma), [lemma])
                if missing and length > 1:
                    incomplete.append((missing, lemma))
        for missing, lemma in sorted(incomplete, key=lambda pair: len(pair[0])):
            shown: list[tuple[Condition, Reason]] = []
            lemmas: list[Lemma] = []
            for needed in missing:
                if ~needed in tried:
                    break
                part = self._refuting(asked.assuming(~needed), ~needed, length - 1, tried)
                if part is None:
                    break
                shown.append((needed, part.refutation))
                lemmas += part.lemmas
            else:
                return Chain(asked.refutation(lemma, shown), [*lemmas, lemma])
        return None


def _missing(facts: Facts, lemma: Lemma) -> list[Condition] | None:
    """The conditions of the lemma that are not known, unless they are many or false."""
    missing: list[Condition] = []
    for condition in lemma.conditions:
        if (left := facts.reduce(condition)) != TRUE:
            if len(missing) >= _MOST_MISSING or left == FALSE:
                return None
            missing.append(left)
    return missing

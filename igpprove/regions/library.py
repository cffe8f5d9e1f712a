"""The sets that were proved empty, so that no proof is searched for twice."""

from collections.abc import Iterable, Sequence

from igpprove.trusted.algebra.conditions import FALSE, TRUE, Condition
from igpprove.trusted.algebra.polynomials import Powers
from igpprove.trusted.checker.facts import Facts
from igpprove.trusted.checker.identities import Lemma

_LONGEST_CHAIN = 4
_MOST_MISSING = 3
_MOST_CANDIDATES = 60  # for one condition; the latest are the likeliest


class Library:
    """A lemma whose proof is None is known from a solver, or came without its proof."""

    def __init__(self, lemmas: Iterable[Lemma] = ()) -> None:
        self.lemmas: list[Lemma] = []
        self._mentioning: dict[Powers, list[tuple[int, Lemma]]] = {}
        for lemma in lemmas:
            self.add(lemma)

    def add(self, lemma: Lemma) -> None:
        self.lemmas.append(lemma)
        for factors, signs in lemma.conditions:
            self._mentioning.setdefault(factors, []).append((signs, lemma))

    def recall(self, facts: Facts, question: Sequence[Condition]) -> list[Lemma] | None:
        """Lemmas that refute the question, each of them using the facts and the earlier ones."""
        asked = facts.assuming(*question)
        if asked.is_empty:
            return []
        for condition in question:
            if chain := self._refuting(asked, condition, _LONGEST_CHAIN, set()):
                return chain
        return None

    def _refuting(
        self, asked: Facts, condition: Condition, length: int, tried: set[Condition]
    ) -> list[Lemma] | None:
        """A chain whose last lemma mentions the condition, which is among those `asked`."""
        tried.add(condition)
        incomplete = []
        for signs, lemma in reversed(
            self._mentioning.get(condition.factors, [])[-_MOST_CANDIDATES:]
        ):
            if not condition.signs & ~signs:
                missing = _missing(asked, lemma)
                if missing == []:
                    return [lemma]
                if missing and length > 1:
                    incomplete.append((missing, lemma))
        for missing, lemma in sorted(incomplete, key=lambda pair: len(pair[0])):
            chain: list[Lemma] = []
            for needed in missing:
                if ~needed in tried:
                    break
                part = self._refuting(asked.assuming(~needed), ~needed, length - 1, tried)
                if part is None:
                    break
                chain += part
            else:
                return [*chain, lemma]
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

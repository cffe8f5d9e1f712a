"""A question of emptiness, and how the lemmas for its parts make one for the whole."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from igpprove.regions.charts import Chart
from igpprove.regions.products import Array
from igpprove.trusted.algebra.conditions import TRUE, Condition, Conjunction, merged
from igpprove.trusted.algebra.polynomials import Point, Poly
from igpprove.trusted.checker.facts import Facts
from igpprove.trusted.checker.identities import Lemma, Solve, Split
from igpprove.trusted.errors import Rejected

Answer: TypeAlias = Lemma | Point  # about some of the conditions; or of them all


@dataclass
class Question:
    """Does a point meet the chart's conditions and `extra`, which is in the chart's variables?"""

    chart: Chart
    extra: Conjunction
    starts: Callable[[], Array]  # points in or near the chart's set, to look from
    rounds: int
    proved: Conjunction = ()  # on the chart's set. A short identity with these saves a long one

    @cached_property
    def conditions(self) -> Conjunction:
        return merged((*self.chart.conditions, *self.extra))

    @cached_property
    def hints(self) -> Conjunction:
        asked = {condition.factors for condition in self.conditions}
        return tuple(condition for condition in self.proved if condition.factors not in asked)

    def within(self, *conditions: Condition) -> "Question":
        return replace(self, extra=merged((*self.extra, *conditions)))

    def only(self, conditions: Sequence[Condition]) -> "Question":
        """The question about other conditions in the same variables."""
        return Question(
            self.chart.with_conditions(()), merged(conditions), self.starts, self.rounds
        )


def polys_of(conditions: Sequence[Condition]) -> set[Poly]:
    return {poly for condition in conditions for poly, _ in condition.factors}


def _is_checkable(lemma: Lemma) -> bool:
    return lemma.proof is not None or Facts(lemma.conditions).is_empty


def _entail(facts: Facts, lemma: Lemma) -> bool:
    return facts.is_empty or all(facts.reduce(c) == TRUE for c in lemma.conditions)


def joined(given: Conjunction, condition: Condition, if_true: Lemma, if_false: Lemma) -> Lemma:
    """One lemma about some of `given`, from the lemmas for the two sides of a condition."""
    cases = (condition, if_true), (~condition, if_false)
    used = polys_of((*if_true.conditions, *if_false.conditions))
    needed = tuple(c for c in given if not used.isdisjoint(polys_of([c])))
    if not all(_entail(Facts((*needed, side)), lemma) for side, lemma in cases):
        needed = given
    if _is_checkable(if_true) and _is_checkable(if_false):
        return Lemma(needed, Split(condition, if_true.proof, if_false.proof))
    return Lemma(needed, None)


def lifted(given: Conjunction, chart: Chart, lemma: Lemma) -> Lemma:
    """A lemma about some of `given`, from one about their images in their chart."""

    def suffice(chosen: Sequence[Condition]) -> bool:
        facts = Facts(chosen)
        try:
            for step in chart.steps:
                facts = facts if facts.is_empty else facts.solving(step.poly, step.variable)
        except Rejected:
            return False
        return _entail(facts, lemma)

    used, needed = polys_of(lemma.conditions), list(given)
    for condition in reversed(given):
        if used.isdisjoint(polys_of([chart.project(condition)])):
            rest = [c for c in needed if c != condition]
            needed = rest if suffice(rest) else needed
    if not _is_checkable(lemma):
        return Lemma(tuple(needed), None)
    proof = lemma.proof
    for step in reversed(chart.steps):
        proof = Solve(step.poly, step.variable, proof)
    return Lemma(tuple(needed), proof)

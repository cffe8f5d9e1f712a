"""A question of emptiness, and how the lemmas for its parts make one for the whole."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from igpprove.deduction.facts import Facts
from igpprove.deduction.writing import lemma_of
from igpprove.regions.charts import Chart
from igpprove.regions.linearity import last_linear_variables
from igpprove.regions.products import Array
from igpprove.trusted.algebra.conditions import Condition, Conjunction, merged
from igpprove.trusted.algebra.polynomials import Point, Poly
from igpprove.trusted.checker.proofs import Lemma

Answer: TypeAlias = Lemma | Point  # about conditions that signs show; or of them all


@dataclass
class Question:
    """Does a point meet the chart's conditions and `extra`, which is in the chart's variables?"""

    chart: Chart
    extra: Conjunction
    starts: Callable[[], Array]  # points in or near the chart's set, to look from
    rounds: int
    proved: Conjunction = ()  # on the chart's set. A short identity with these saves a long one
    is_empty: bool = False  # a solver has said so, and only the proof is missing

    @cached_property
    def conditions(self) -> Conjunction:
        return merged((*self.chart.conditions, *self.extra))

    @cached_property
    def hints(self) -> Conjunction:
        asked = {condition.factors for condition in self.conditions}
        return tuple(condition for condition in self.proved if condition.factors not in asked)

    @cached_property
    def values(self) -> tuple[int, ...]:
        """Two or more variables in which all is linear, as it is in a function's free values."""
        found = last_linear_variables(self.conditions)
        return found if len(found) > 1 else ()

    def within(self, *conditions: Condition) -> "Question":
        return replace(self, extra=merged((*self.extra, *conditions)))

    def only(self, conditions: Sequence[Condition]) -> "Question":
        """The question about other conditions in the same variables."""
        chart = self.chart.with_conditions(())
        return replace(self, chart=chart, extra=merged(conditions), proved=())


Climb: TypeAlias = Callable[[Question], Answer]  # may raise Undecided


def polys_of(conditions: Sequence[Condition]) -> set[Poly]:
    return {poly for condition in conditions for poly, _ in condition.factors}


def by_signs(conditions: Conjunction) -> Lemma | None:
    facts = Facts(conditions)
    return lemma_of(facts.refutation()) if facts.is_empty else None


def joined(given: Conjunction, condition: Condition, if_true: Lemma, if_false: Lemma) -> Lemma:
    """One lemma about some of `given`, from the lemmas for the two sides of a condition."""
    facts = Facts(given)
    facts.assume(~condition, facts.assuming(condition).refutation(if_true))
    return lemma_of(facts.refutation(if_false))


def lifted(chart: Chart, lemma: Lemma) -> Lemma:
    """A lemma about some of the chart's given conditions, from one about their images."""
    return lemma_of(chart.facts.refutation(lemma))

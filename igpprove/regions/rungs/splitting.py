"""Rungs that split a question into simpler ones, where no single identity is short enough."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product

from igpprove.deduction.facts import Facts, under
from igpprove.regions.charts import substitutions
from igpprove.regions.questions import Answer, Climb, Question, joined
from igpprove.trusted.algebra.conditions import (
    NONZERO,
    Condition,
    atom,
    merged,
)
from igpprove.trusted.algebra.polynomials import POSITIVE, Poly
from igpprove.trusted.checker.proofs import Lemma
from igpprove.trusted.errors import Undecided

WITHOUT_SOLVER = 3  # rounds


def split(question: Question, condition: Condition, climb: Climb) -> Answer | None:
    lemmas = []
    with suppress(Undecided):
        for side in (condition, ~condition):
            if not isinstance(answer := climb(question.within(side)), Lemma):
                return answer
            lemmas.append(answer)
        return joined((*question.conditions, *question.hints), condition, *lemmas)
    return None


def open_cases(facts: Facts, polys: Sequence[Poly], *signs: int) -> Iterator[Condition]:
    """Conditions on these polynomials that the facts leave open."""
    for poly, sign in product(polys, signs):
        if facts.reduce(atom(poly, sign)).factors:
            yield atom(poly, sign)


def by_divisors(question: Question, climb: Climb) -> Answer | None:
    """Split where an equation cannot be solved only because some factor may be zero."""
    facts = Facts(question.conditions)
    for equation in question.chart.equations:
        polys = [poly for poly, _ in equation.factors]
        if equation.is_atom:
            polys = [poly for step in substitutions(equation.poly)[:1] for poly in step.divisors]
        for case in open_cases(facts, polys, NONZERO):
            return split(question, case, climb)
    return None


def by_factors(question: Question, climb: Climb) -> Answer | None:
    """Split on the sign of each factor in the question, which its other conditions may settle."""
    written = {c.poly: c.signs for c in question.conditions if c.is_atom}
    products = [c for c in question.extra if not c.is_atom]
    for rest in (under(written, c) for c in products):  # an identity needs it written out
        if rest.factors and merged((*question.conditions, rest)) != question.conditions:
            return split(question, rest, climb)
    polys = [poly for c in products for poly, _ in c.factors]
    for case in open_cases(Facts(question.conditions), polys, POSITIVE, NONZERO):
        return split(question, case, climb)
    return None


def by_fewer(question: Question, climb: Climb) -> Answer | None:
    """Leave out the nonlinear conditions in turn, so that longer products fit in a program.

    A condition is put back if the rest have a point.
    """
    kept = list(question.conditions)
    for condition in sorted(kept, key=lambda c: c.rank, reverse=True):
        if condition.is_atom and condition.poly.degree == 1:
            continue
        rest = [c for c in kept if c != condition]
        chart = question.chart.with_conditions(tuple(rest))
        try:
            answer = climb(Question(chart, (), question.starts, WITHOUT_SOLVER))
        except Undecided:
            kept = rest
            continue
        if isinstance(answer, Lemma) or all(c.holds(answer) for c in question.conditions):
            return answer
    return None

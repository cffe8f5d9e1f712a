"""Rungs that split a question into simpler ones, where no single identity is short enough."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product

from igpprove.regions.charts import essential, substitutions
from igpprove.regions.questions import Answer, Question, joined
from igpprove.trusted.algebra.conditions import (
    NONZERO,
    TRUE,
    Condition,
    atom,
    merged,
    product_condition,
)
from igpprove.trusted.algebra.polynomials import POSITIVE, ZERO, Poly, Raw, coefficients
from igpprove.trusted.checker.facts import Facts, under
from igpprove.trusted.checker.identities import Lemma, value_of
from igpprove.trusted.errors import Undecided

Climb = Callable[[Question], Answer]
_MOST_PAIRS = 12
_WITHOUT_SOLVER = 3  # rounds
_WITHOUT_PROJECTION = 4  # which would ask the same question again


def split(question: Question, condition: Condition, climb: Climb) -> Answer | None:
    lemmas = []
    with suppress(Undecided):
        for side in (condition, ~condition):
            if not isinstance(answer := climb(question.within(side)), Lemma):
                return answer
            lemmas.append(answer)
        return joined((*question.conditions, *question.hints), condition, *lemmas)
    return None


def _cases(facts: Facts, polys: Sequence[Poly], *signs: int) -> Iterator[Condition]:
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
        for case in _cases(facts, polys, NONZERO):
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
    for case in _cases(Facts(question.conditions), polys, POSITIVE, NONZERO):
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
            answer = climb(Question(chart, (), question.starts, _WITHOUT_SOLVER))
        except Undecided:
            kept = rest
            continue
        if isinstance(answer, Lemma) or all(c.holds(answer) for c in question.conditions):
            return answer
    return None


def _degree(condition: Condition, variable: int) -> int:
    return sum(poly.degrees[variable] * exponent for poly, exponent in condition.factors)


def by_projection(question: Question, core: Sequence[Condition], climb: Climb) -> Lemma | None:
    """One step of Fourier and Motzkin, as a proof. The core is some conditions with no point."""
    if (facts := Facts(core)).is_empty:
        return Lemma(tuple(core), None)
    narrow = question.only(core := essential(facts))
    factors = [poly for c in core if not c.is_atom for poly, _ in c.factors]
    variables = [
        (len(rows), variable, rows)
        for variable in question.chart.free
        if (rows := [c for c in core if _degree(c, variable) and c.signs != NONZERO])
        and all(_degree(c, variable) == 1 and c.signs != ZERO for c in rows)
    ]
    ring = question.chart.ring
    _, variable, rows = min(variables, key=lambda option: option[:2], default=(0, 0, []))
    lines = [coefficients(value_of(c), variable) for c in rows]
    factors += [poly for _, slope in lines for poly, _ in ring.factor(slope)[1]]

    def go_on(part: Question) -> Answer:
        """A new core would drop the sign that was just split on."""
        if any(c.signs == ZERO for c in part.conditions if c not in core):
            return climb(part)
        with suppress(Undecided):
            return climb(replace(part, rounds=_WITHOUT_SOLVER))
        if (lemma := by_projection(part, part.conditions, climb)) is None:
            raise Undecided("no variable can be eliminated")
        return Lemma(part.conditions, lemma.proof)

    for case in _cases(facts, factors, POSITIVE, NONZERO):
        answer = split(narrow, case, go_on)
        return answer if isinstance(answer, Lemma) else None

    def has_sign(raw: Raw, signs: int) -> Condition:
        return facts.reduce(product_condition(*ring.factor(raw), signs))

    bounds = list(zip(rows, lines, strict=True))
    lower = [bound for bound in bounds if has_sign(bound[1][1], POSITIVE) == TRUE]
    upper = [bound for bound in bounds if has_sign(-bound[1][1], POSITIVE) == TRUE]
    if not 0 < len(lower) * len(upper) <= _MOST_PAIRS:
        return None
    shadow = [
        has_sign(a * d - b * c, POSITIVE | (low.signs & high.signs & ZERO))
        for (low, (b, a)), (high, (d, c)) in product(lower, upper)
    ]
    return _from_shadow(narrow, [c for c in core if c not in rows], shadow, climb)


def _from_shadow(
    question: Question, kept: list[Condition], shadow: list[Condition], climb: Climb
) -> Lemma | None:
    """The question's conditions imply the shadow, which with `kept` has no point."""
    with suppress(Undecided):
        lemma = climb(question.only((*kept, *shadow)))
        for k, condition in reversed(list(enumerate(shadow))):
            if isinstance(lemma, Lemma) and condition != TRUE:
                outside = replace(question.within(~condition), rounds=_WITHOUT_PROJECTION)
                if not isinstance(other := climb(outside), Lemma):
                    return None
                lemma = joined(merged((*question.conditions, *shadow[:k])), condition, lemma, other)
        return lemma if isinstance(lemma, Lemma) else None
    return None

"""The rung that writes a step of Fourier and Motzkin out as splits and identities."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product

from igpprove.deduction.facts import Facts
from igpprove.regions.charts import essential
from igpprove.regions.questions import Answer, Climb, Question, by_signs, joined
from igpprove.regions.rungs.splitting import WITHOUT_SOLVER, open_cases, split
from igpprove.trusted.algebra.conditions import (
    NONZERO,
    TRUE,
    Condition,
    merged,
    product_condition,
)
from igpprove.trusted.algebra.polynomials import POSITIVE, ZERO, Raw, coefficients
from igpprove.trusted.checker.identities import value_of
from igpprove.trusted.checker.proofs import Lemma
from igpprove.trusted.errors import Undecided

_MOST_PAIRS = 12
_WITHOUT_PROJECTION = 4  # rounds; a projection would ask the same question again


def _degree(condition: Condition, variable: int) -> int:
    return sum(poly.degrees[variable] * exponent for poly, exponent in condition.factors)


def by_projection(question: Question, core: Sequence[Condition], climb: Climb) -> Lemma | None:
    """One step of Fourier and Motzkin, as a proof. The core is some conditions with no point."""
    if (facts := Facts(core)).is_empty:
        return by_signs(tuple(core))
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
            return climb(replace(part, rounds=WITHOUT_SOLVER))
        if (lemma := by_projection(part, part.conditions, climb)) is None:
            raise Undecided("no variable can be eliminated")
        return lemma

    for case in open_cases(facts, factors, POSITIVE, NONZERO):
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

"""The rung that answers a question by an identity, or shows that the set has no interior."""

from collections.abc import Mapping

from igpprove.deduction.lemmas import of_identity
from igpprove.regions.questions import Answer, Climb, Question, joined
from igpprove.regions.rungs.multipliers import Linear, Size, find_identity, find_linear_identity
from igpprove.statistics import STATISTICS
from igpprove.trusted.algebra.conditions import NONZERO, Condition, merged
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.polynomials import ZERO
from igpprove.trusted.checker.identities import Identity
from igpprove.trusted.checker.proofs import Lemma


def strict(condition: Condition) -> Condition:
    return Condition(condition.factors, condition.signs ^ ZERO) if condition.is_weak else condition


def _linear_identity(question: Question, size: Linear, as_strict: bool) -> Identity | None:
    usable = [c for c in question.conditions if c.signs != NONZERO]
    usable = [strict(c) if as_strict else c for c in usable if c not in question.chart.implied]
    if not usable or not question.values:
        return None
    with STATISTICS.timing("identities"):
        identity = find_linear_identity(usable, question.values, size.rise)
    STATISTICS.questions["identities"] += identity is not None
    return identity


def _identity(question: Question, size: Size | Linear, as_strict: bool) -> Identity | None:
    if isinstance(size, Linear):
        return _linear_identity(question, size, as_strict)
    chart, asked = question.chart, {condition.factors for condition in question.extra}
    usable = [c for c in question.conditions if c.signs != NONZERO or size.factors > 3]
    usable = [c for c in usable if c not in chart.implied]
    hints = list(question.hints) if size.factors > 1 else []
    if not usable:
        return None
    if as_strict:
        usable, hints = list(map(strict, usable)), list(map(strict, hints))
    unsigned = []
    if size.factors > 1 and (size.each > 1 or any(c.signs == ZERO for c in usable)):
        unsigned = [variables(chart.ring)[i] for i in chart.free]
    with STATISTICS.timing("identities"):
        own = [c for c in usable if c.factors in asked]
        identity = find_identity(usable, own, size, unsigned, hints)
    STATISTICS.questions["identities"] += identity is not None
    return identity


def _changed(identity: Identity, changes: Mapping[Condition, Condition]) -> Identity:
    def change(conditions: tuple[Condition, ...]) -> tuple[Condition, ...]:
        return tuple(changes.get(condition, condition) for condition in conditions)

    return Identity(tuple(t._replace(conditions=change(t.conditions)) for t in identity.terms))


def by_identity(question: Question, size: Size | Linear, climb: Climb | None) -> Answer | None:
    """First with every inequality taken as strict, so that one program mostly tells.

    If the set only lacks an interior, `climb` is asked about its faces.
    """
    given = (*question.conditions, *question.hints)
    weak = {strict(condition): condition for condition in given if condition.is_weak}
    if (inner := _identity(question, size, as_strict=True)) is None:
        return None
    identity = _changed(inner, weak)
    if any(term.is_strict for term in identity.terms):
        return of_identity(identity)
    if other := _identity(question, size, as_strict=False):
        return of_identity(other)
    if climb is None:
        return None
    # All the terms are zero, so one of the weak conditions of any term holds with equality.
    choices = [[weak[c] for c in t.conditions if c in weak] for t in inner.terms if t.is_strict]
    tight = list(dict.fromkeys(min(choices, key=lambda cs: (len(set(cs)), [c.rank for c in cs]))))
    faces = []
    for k, condition in enumerate(tight):
        face = question.within(*map(strict, tight[:k]), Condition(condition.factors, ZERO))
        if not isinstance(answer := climb(face), Lemma):
            return answer
        faces.append(answer)
    lemma = of_identity(_changed(identity, {condition: strict(condition) for condition in tight}))
    for k in reversed(range(len(tight))):
        lemma = joined(merged((*given, *map(strict, tight[:k]))), strict(tight[k]), lemma, faces[k])
    return lemma

"""A theorem as a claim of its own family file."""

from collections.abc import Mapping
from typing import Any

from igpprove.reading.writing import conditions_data
from igpprove.spelling.levels import noun_of, spoken
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.sizes import is_short, size
from igpprove.theorem.abbreviations import needed
from igpprove.theorem.printed import either, ratio_cases, speller_of
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.family.meaning import has_names
from igpprove.trusted.family.syntax import Conditions, Expression, Product, substituted, walk
from igpprove.trusted.kernel.verdicts import Verdict


def _conditions(theorem: Theorem) -> Conditions:
    """They may use the theorem's abbreviations."""
    level = theorem.tree.level
    speller, by_ratio = speller_of(theorem), ratio_cases(theorem)
    plain = either((*map(speller.conjunction, theorem.descriptions[level]), *by_ratio))
    worded = theorem.wording.regions.get(level, plain)
    if by_ratio:
        return plain
    if theorem.family.varies:
        return worded if theorem.complete else plain
    return plain if is_short(plain) else min(plain, worded, key=size)


def _divides(formula: Expression) -> bool:
    return any(any(map(has_names, x.below)) for x in walk(formula) if isinstance(x, Product))


def _claim(theorem: Theorem, name: str, conditions: Conditions) -> dict[str, Any]:
    level, model = theorem.tree.level, theorem.family.model
    link = "iff" if theorem.complete and not theorem.is_limited else "if"
    return {
        "name": name if level == Verdict.EXTREME else f"{name} on {noun_of(level, model)}",
        link: conditions_data(conditions),
        "then": spoken(level, model),
    }


def as_claim(theorem: Theorem, name: str = "Pinned theorem") -> dict[str, Any]:
    """`iff`, or `if` where the converse is not proved for all real parameters.

    It needs no names but the family's.
    """
    meanings: dict[str, Expression] = {}
    for key, formula in theorem.wording.let.items():
        meanings[key] = substituted(formula, meanings)
    conditions = substituted(_conditions(theorem), meanings)
    return _claim(theorem, name, substituted(conditions, theorem.family.source.floors))


def with_short_claim(data: Mapping[str, Any], theorem: Theorem, name: str) -> dict[str, Any]:
    """The data of the theorem's family, with it as the one claim, and the `let` that this needs.

    A name with a denominator is written out, since under `let` it could narrow the domain.
    """
    conditions, let = _conditions(theorem), {}
    meanings: dict[str, Expression] = {}
    for key, formula in needed(theorem.wording.let, conditions).items():
        if _divides(formula):
            meanings[key] = substituted(formula, meanings)
        elif _divides(formula := substituted(formula, meanings)):
            meanings[key] = formula
        else:
            let[key] = PLAIN.write(formula)
    claims = [_claim(theorem, name, substituted(conditions, meanings))]
    return {**data, "let": {**(data.get("let") or {}), **let}, "claims": claims}

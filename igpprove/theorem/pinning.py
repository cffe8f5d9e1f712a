"""A theorem as a claim of its own family file."""

from typing import Any

from igpprove.reading.writing import conditions_data
from igpprove.theorem.ratio_wording import ratio_cases
from igpprove.theorem.theorem import Theorem
from igpprove.theorem.wording import speller_of
from igpprove.trusted.family.syntax import Alternatives
from igpprove.trusted.kernel.verdicts import Verdict


def as_claim(theorem: Theorem, name: str = "Pinned theorem") -> dict[str, Any]:
    """`iff`, or `if` where the converse is not proved for all real parameters."""
    level = theorem.tree.level
    conditions = speller_of(theorem).description(theorem.descriptions[level])
    if theorem.complete and theorem.general and level in theorem.general.regions:
        conditions = theorem.general.regions[level]
    if by_ratio := ratio_cases(theorem):
        plain = map(speller_of(theorem).conjunction, theorem.descriptions[level])
        cases = (*plain, *by_ratio)
        conditions = cases[0] if len(cases) == 1 else (Alternatives(cases),)
    link = "iff" if theorem.complete and not theorem.is_limited else "if"
    return {
        "name": name if level == Verdict.EXTREME else f"{name} on minimality",
        link: conditions_data(conditions),
        "then": str(level),
    }

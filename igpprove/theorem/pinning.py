"""A theorem as a claim of its own family file."""

from typing import Any

from igpprove.reading.writing import conditions_data
from igpprove.theorem.printed import either, ratio_cases, speller_of
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.checker.abbreviations import written_out
from igpprove.trusted.kernel.verdicts import Verdict


def as_claim(theorem: Theorem, name: str = "Pinned theorem") -> dict[str, Any]:
    """`iff`, or `if` where the converse is not proved for all real parameters."""
    level = theorem.tree.level
    speller, by_ratio = speller_of(theorem), ratio_cases(theorem)
    conditions = either((*map(speller.conjunction, theorem.descriptions[level]), *by_ratio))
    if theorem.family.varies and theorem.complete and not by_ratio:
        conditions = written_out(theorem.family, theorem.wording).regions.get(level, conditions)
    link = "iff" if theorem.complete and not theorem.is_limited else "if"
    return {
        "name": name if level == Verdict.EXTREME else f"{name} on minimality",
        link: conditions_data(conditions),
        "then": str(level),
    }

"""The cases of a theorem in which a ratio decides, in the form in which they are printed."""

from igpprove.theorem.theorem import Theorem
from igpprove.theorem.wording import speller_of
from igpprove.trusted.algebra.conditions import FALSE, TRUE
from igpprove.trusted.family.syntax import Call, Conditions


def ratio_cases(theorem: Theorem) -> list[Conditions]:
    """Each is enough for extremality, and ends in `irrational(RATIO)`."""
    cases: list[Conditions] = []
    for ratio, region in theorem.irrational:
        speller = speller_of(theorem)
        is_irrational = Call("irrational", (speller.formula(ratio),))
        for term in (term for term in region if FALSE not in term):
            cases.append((*speller.conjunction(c for c in term if c != TRUE), is_irrational))
    return cases

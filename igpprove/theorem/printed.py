"""A theorem's regions in the form in which they are printed, as the checker has passed them."""

from collections.abc import Iterable

from igpprove.reading.family import Family
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.conditions import FALSE, TRUE, Condition, Description, union
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.proofs import unordered
from igpprove.trusted.checker.tree import Tree, sides
from igpprove.trusted.checker.wording import check_formula, check_spelling, truth_on_roots
from igpprove.trusted.family.family import Claim, PlainFamily
from igpprove.trusted.family.syntax import Alternatives, Call, Chain, Conditions, Expression

EVERYWHERE: Description = ((),)
NOWHERE: Description = ()
MOST_ASIDE = 12  # conditions shown of a region that is not the theorem's subject


class CheckedSpeller(Speller):
    """The trusted code reads back all that it writes."""

    def __init__(self, family: PlainFamily, point: Point | None) -> None:
        super().__init__(family.ring, point)
        self._family = family

    def conjunction(self, conditions: Iterable[Condition]) -> tuple[Chain, ...]:
        written = super().conjunction(meant := tuple(conditions))
        check_spelling(self._family, written, meant)
        return written

    def formula(self, formula: Formula) -> Expression:
        check_formula(self._family, written := super().formula(formula), formula)
        return written


def typical_point(family: Family, tree: Tree) -> Point | None:
    """Factors are turned to be positive there."""
    points = (family.test_point, *(node.point for _, node in tree))
    return next((point for point in points if point and family.constructible.holds(point)), None)


def speller_of(theorem: Theorem) -> Speller:
    return CheckedSpeller(theorem.proved.family, typical_point(theorem.family, theorem.tree))


def without_constants(family: Family, description: Description) -> Description:
    """A region may have conditions such as 0 = 0 or sqrt(2) > 1, and empty terms."""
    truths = {c: truth_on_roots(family, c) for term in description for c in term}
    possible = (term for term in description if all(truths[c] is not False for c in term))
    terms = tuple(tuple(c for c in term if truths[c] is None) for term in possible)
    return EVERYWHERE if () in terms else terms


def stated_domain(theorem: Theorem) -> Description:
    """Where there is a function. The roots cover that set, so without roots it is empty."""
    if not theorem.tree.roots:
        return NOWHERE
    return without_constants(theorem.family, theorem.descriptions["constructible"])


def plain_region(family: Family, tree: Tree, name: str, description: Description) -> Description:
    """A region inside the domain. Where the cells all agree, no conditions are needed."""
    yes, no, unknown = sides(tree, name)
    if not yes:
        return NOWHERE
    return without_constants(family, description) if no or unknown else EVERYWHERE


def stated_region(theorem: Theorem, name: str) -> Description:
    return plain_region(theorem.family, theorem.tree, name, theorem.descriptions[name])


def options_of(conditions: Conditions) -> tuple[Conditions, ...]:
    """The alternatives of a statement, each of which gets a row."""
    match conditions:
        case (Alternatives(options),):
            return options
    return (conditions,)


def either(options: Iterable[Conditions]) -> Conditions:
    options = tuple(options)
    return options[0] if len(options) == 1 else (Alternatives(options),)


def stated_cases(theorem: Theorem, name: str) -> tuple[Conditions, ...]:
    """The terms of a region, with their equations solved if the theorem has them so."""
    if name in theorem.wording.regions:
        return options_of(theorem.wording.regions[name])
    return tuple(map(speller_of(theorem).conjunction, stated_region(theorem, name)))


def ratio_cases(theorem: Theorem) -> list[Conditions]:
    """Each is enough for extremality, and ends in `irrational(RATIO)`."""
    cases: list[Conditions] = []
    for ratio, region in theorem.irrational:
        speller = speller_of(theorem)
        is_irrational = Call("irrational", (speller.formula(ratio),))
        for term in (term for term in region if FALSE not in term):
            cases.append((*speller.conjunction(c for c in term if c != TRUE), is_irrational))
    return cases


def is_the_theorem(theorem: Theorem, claim: Claim) -> bool:
    """Whether its hypotheses are the very conditions that are stated for the theorem's subject."""
    family, level, written = theorem.family, theorem.tree.level, claim.written
    if claim.conclusion != level or claim.negated or claim.ratios or theorem.irrational:
        return False
    worded = theorem.wording.regions.get(level)
    if worded and list(map(PLAIN.write, worded)) == list(map(PLAIN.write, written.hypotheses)):
        return True
    if family.varies or level in theorem.unsimplified or not any(stated_region(theorem, level)):
        return False
    return unordered(claim.given[()]) == unordered(union(stated_region(theorem, level)))

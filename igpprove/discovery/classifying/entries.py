"""An extreme case as a family of its own, with its theorem."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from igpprove.discovery.classifying.extreme_cases import Case
from igpprove.discovery.classifying.naming import Namesake, namesake
from igpprove.discovery.derived import CLAIM, derived_data, in_order
from igpprove.discovery.identifying.lookup import Known
from igpprove.discovery.identifying.patterns import numbered
from igpprove.discovery.written import has_its_claim, read_back, theorem_of_file
from igpprove.formats.atlas import Pattern
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.reading.writing import conditions_data
from igpprove.regions.region import Region
from igpprove.regions.rewriting import substitute, substituted
from igpprove.spelling.speller import Speller
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Description, union
from igpprove.trusted.algebra.formulas import constant, variables
from igpprove.trusted.checker.tree import sides
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.family.syntax import Conditions

_MOST_CELLS = 200  # for the theorem of one case's formulas
_MOST_SECONDS = 20  # likewise; then it is decided within the case's own conditions


@dataclass(frozen=True)
class Entry:
    """Inside the `domain` of its file, the family is extreme if and only if its claim holds."""

    case: Case
    data: dict[str, Any]  # of the file, without its words
    theorem: Theorem  # of the file, as it is read back
    namesakes: tuple[Namesake, ...]

    @property
    def family(self) -> Family:
        return self.theorem.family

    @property
    def conditions(self) -> Conditions:
        """Those of the domain and of the claim: the function is extreme wherever they hold."""
        source = self.family.source
        return (*source.domain, *source.claims[0].hypotheses)

    @cached_property
    def pattern(self) -> Pattern:
        """Pieces with one number have one slope. Others may, at some points."""
        general, images = self.case.general, self.case.images
        slopes = [repr(substituted(x, general.family.ring, images)) for x in general.slopes]
        return numbered(slopes[: general.left], slopes[general.left :])

    @property
    def slopes(self) -> int:
        """The most that a function of the family can have."""
        return self.pattern.slopes


def _formulas(case: Case) -> dict[str, Any]:
    """The file without conditions."""
    general, point = case.general.family, case.point
    speller = Speller(general.ring, point)
    solved = {general.parameters[i]: speller.formula(x) for i, x in case.solutions.items()}
    data = derived_data(general, solved)
    if point and point.is_rational and "parameters" in data:
        data["test_point"] = {name: str(point.as_dict()[name]) for name in data["parameters"]}
    return in_order(data)


def _conditions(case: Case, family: Family) -> Description:
    """Those of the case, in the parameters that remain."""
    kept = dict(zip(case.free, variables(family.ring), strict=True))
    count = len(case.general.family.parameters)
    images = [kept.get(i, constant(family.ring, 0)) for i in range(count)]
    return tuple(tuple(substitute(c, family.ring, images) for c in x) for x in case.conditions)


def _necessary(theorem: Theorem, candidates: Sequence[Description]) -> list[Description]:
    """Those that hold wherever the formulas give an extreme function."""
    if not theorem.complete or theorem.rational_only:
        return []
    ring = theorem.family.ring
    cells = [Region(ring, x.cell, x.point) for x in sides(theorem.tree, "extreme")[0]]
    try:
        return [x for x in candidates if all(cell.implies(union(x)) for cell in cells)]
    except (Undecided, OutOfTime):
        return []


def _written(speller: Speller, parts: Sequence[Description]) -> list[Any]:
    if len(parts) == 1:
        return conditions_data(speller.description(parts[0]))
    return conditions_data(speller.conjunction(c for (term,) in parts for c in term))


def checked_file(case: Case, name: str) -> tuple[dict[str, Any], Theorem] | Undecided:
    """A case's file, with the checker's word on its claim; or why there is none.

    The formulas may also be extreme beyond the case, where other cases have them. So a condition
    that is not proved necessary goes into the domain, and the claim can always be an `iff`.
    """
    formulas = _formulas(case) | {"name": name}
    family = from_data(formulas, name)
    conditions, speller = _conditions(case, family), Speller(family.ring, family.test_point)
    parts = [conditions] if len(conditions) > 1 else [((c,),) for c in conditions[0]]

    def file_with(necessary: Sequence[Description]) -> dict[str, Any]:
        domain = _written(speller, [part for part in parts if part not in necessary])
        claim = {"name": CLAIM, "iff": _written(speller, necessary), "then": "extreme"}
        return in_order(formulas | {"domain": domain, "claims": [claim]})

    # Mostly all are necessary. Then this one search, and its one check, are all that it takes.
    data = file_with(parts)
    with clock.limit(min(clock.remaining() / 2, _MOST_SECONDS)):
        whole = prove(read_back(data, name), most_cells=_MOST_CELLS)
    if has_its_claim(whole):
        return data, whole
    data = file_with(_necessary(whole, parts))
    is_whole = whole.complete and "domain" not in data
    try:
        return data, theorem_of_file(data, name, whole if is_whole else None)
    except Undecided as error:
        return error


def _rank(namesake: Namesake) -> tuple[bool, bool]:
    """The best name is that of a family with one shape, and then that of one with a claim."""
    return namesake.known.given.varies, not namesake.known.claims


def _namesakes(case: Case, published: Sequence[Known]) -> tuple[Namesake, ...]:
    family = from_data(_formulas(case), case.general.name)
    extreme = union(_conditions(case, family))
    found = filter(None, (namesake(family, extreme, known) for known in published))
    return tuple(sorted(found, key=_rank))


def as_published(case: Case, published: Sequence[Known]) -> tuple[Case, tuple[Namesake, ...]]:
    """The case or its reflection, whichever is published, and the families that it is."""
    own = _namesakes(case, published)
    if (mirrored := case.reflected) is None:
        return case, own
    others = _namesakes(mirrored, published)
    if others and (not own or _rank(others[0]) < _rank(own[0])):
        return mirrored, others
    return case, own

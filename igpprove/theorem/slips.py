"""Warnings about a file that would give a confident theorem about the wrong thing.

They prove nothing and change nothing, so each gives up in silence when a question is hard.
"""

from collections.abc import Iterator
from contextlib import suppress

from igpprove import clock
from igpprove.algebra.conditions import TRUE, Condition, Statement, all_of
from igpprove.errors import InputError, OutOfTime, Undecided
from igpprove.family.shape import Requirement, Shape
from igpprove.reading.family import Family
from igpprove.reading.slips import comma_pairs, misplaced_f
from igpprove.regions.region import Region
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.requirements import wording
from igpprove.spelling.speller import Speller

_SECONDS = 2  # for all questions together; most files raise none
_EQUATIONS = ("first", "last", "total", "end")  # kinds that are meant to hold identically


def _is_met(family: Family, statements: list[Statement]) -> bool:
    return Region(family.ring).find(all_of(statements)) is not None


def _where(family: Family, equation: Condition, others: list[Statement]) -> str:
    """The equation, less the factors that the other requirements keep from zero."""
    factors = [Condition((factor,), equation.signs) for factor in equation.factors]
    possible = [x for x in factors if _is_met(family, [*others, x])]
    return " or ".join(PLAIN.write(Speller(family.ring).condition(x)) for x in possible)


def _suspect(family: Family, requirement: Requirement) -> str:
    if requirement.kind == "end":
        return "the slopes and the breakpoints" if family.source.slopes else "the values"
    return "the lengths" if family.source.lengths else "the breakpoints"


def _equations(family: Family, shape: Shape) -> Iterator[InputError]:
    """A mistyped slope turns π(1) = 0 from an identity into a condition on the parameters."""
    others = [*shape.guard, *(r.statement for r in shape.requirements if r.kind not in _EQUATIONS)]
    for requirement in shape.requirements:
        equation = requirement.statement
        if requirement.kind not in _EQUATIONS or equation == TRUE:
            continue
        assert isinstance(equation, Condition)
        if not _is_met(family, [*others, ~equation]):
            continue
        cure = f"Check {_suspect(family, requirement)}."
        if where := _where(family, equation, others):
            cause = f"{wording(requirement)} only where {where}, so π is defined nowhere else"
            cure += " If that is meant, put the equation under `domain`."
        else:
            cause = f"no point meets the requirement that {wording(requirement)}"
            cause += ", so π is defined nowhere"
        yield InputError(cause, cure, requirement.place)


def _nowhere(family: Family, shape: Shape) -> Iterator[InputError]:
    statements = [r.statement for r in shape.requirements]
    if _is_met(family, statements):
        return
    for k, requirement in enumerate(shape.requirements, 1):
        if not _is_met(family, statements[:k]):
            cause = (
                f"no point meets the requirement that {wording(requirement)} together with "
                "those before it, so π is defined nowhere"
            )
            yield InputError(cause, "Check `domain` and the breakpoints.", requirement.place)
            return


def _slips(family: Family) -> Iterator[InputError]:
    yield from comma_pairs(family.source)
    point = family.test_point
    if family.varies and point is None:
        return
    shape = family.shape_at(point) if point else family.shape
    yield from misplaced_f(family, shape)
    if family.parameters:
        found = list(_equations(family, shape))
        yield from found
        if not found and point is None:  # a test point is constructible
            yield from _nowhere(family, shape)


def slips(family: Family) -> list[str]:
    """Each has two lines: the place and the cause, then the cure. They are of the whole file."""
    found = []
    with suppress(OutOfTime, Undecided), clock.limit(_SECONDS):
        for slip in _slips(Family(family.source) if family.fixed or family.cases else family):
            place = slip.place or family.source.places[""]
            found.append(f"{place}: warning: {slip.cause}\n  {slip.cure}")
    return found

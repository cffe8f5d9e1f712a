"""Warnings about a file that would give a confident theorem about the wrong thing.

They prove nothing and change nothing, so each gives up in silence when a question is hard.
"""

from collections.abc import Iterator
from contextlib import suppress

from igpprove.reading.family import Family
from igpprove.reading.lists import DEFINITIONS
from igpprove.reading.slips import comma_pairs, misplaced_f, unmarked_model, unmarked_rounding
from igpprove.reading.validation import form_hint
from igpprove.regions.region import Region
from igpprove.spelling.names import indices_of
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.requirements import basic_demands, wording
from igpprove.spelling.speller import Speller
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import SIGNS, TRUE, Condition, Statement, all_of, any_of
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.errors import InputError, OutOfTime, Undecided
from igpprove.trusted.family.shape import Requirement, Shape
from igpprove.trusted.family.syntax import Chain

_SECONDS = 2  # for all questions together; most files raise none
_MOST_CASES = 50
_GIVEN = ("domain", "root", "denominator", "f")
_EQUATIONS = ("first", "last", "total", "end")  # kinds that are meant to hold identically


def _undefined(family: Family) -> str:
    return f"{family.model.letter} is defined nowhere"


def _is_met(family: Family, statements: list[Statement]) -> bool:
    return Region(family.ring).find(all_of(statements)) is not None


def _where(family: Family, equation: Condition, others: list[Statement]) -> str:
    """The equation, less the factors that the other requirements keep from zero."""
    factors = [Condition((factor,), equation.signs) for factor in equation.factors]
    possible = [x for x in factors if _is_met(family, [*others, x])]
    return " or ".join(PLAIN.write(Speller(family.ring).condition(x)) for x in possible)


def _suspect(family: Family, requirement: Requirement) -> str:
    if key := next((key for key in DEFINITIONS if key in family.source.places), None):
        return f"the {key}"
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
            cause = f"{wording(requirement)} only where {where}, so {_undefined(family)} else"
            cure += " If that is meant, put the equation under `domain`."
        else:
            cause = f"no point meets the requirement that {wording(requirement)}"
            cause += f", so {_undefined(family)}"
            cure += form_hint(requirement, None)
        yield InputError(cause, cure, requirement.place)


def _first_unmet(family: Family, shape: Shape) -> Requirement | None:
    """The first requirement that no point of the shape's case meets with those before it."""
    statements = [r.statement for r in shape.requirements]
    if _is_met(family, [*shape.guard, *statements]):
        return None
    numbered = enumerate(shape.requirements, 1)
    return next(r for k, r in numbered if not _is_met(family, [*shape.guard, *statements[:k]]))


def _nowhere(family: Family, shape: Shape) -> Iterator[InputError]:
    if requirement := _first_unmet(family, shape):
        cause = (
            f"no point meets the requirement that {wording(requirement)} together with "
            f"those before it, so {_undefined(family)}"
        )
        yield InputError(cause, _check(family), requirement.place)


def _check(family: Family) -> str:
    has_index = any(indices_of(family.source))
    return "Check `domain` and the breakpoints." + " An `index` counts from 0." * has_index


def _in_no_case(family: Family) -> Iterator[InputError]:
    """`_nowhere` for a family with cases. It stops at the first case that has a function."""
    rest = [family.beyond]
    unmet: list[tuple[Point, Requirement]] = []
    while point := Region(family.ring).find(all_of(rest)):
        shape = family.shape_at(point)
        if len(unmet) > _MOST_CASES or not (requirement := _first_unmet(family, shape)):
            return
        unmet.append((point, requirement))
        rest.append(~all_of(shape.guard))
    if not unmet:
        needed, keys = basic_demands(family.model)
        cause = f"no point meets {needed}, so {_undefined(family)}"
        yield InputError(cause, f"Check {keys}.", family.source.places.get("domain"))
        return
    point, requirement = min(unmet, key=lambda pair: pair[1].kind == "domain")
    cause = (
        f"{_undefined(family)}: in the case of {point}, for one, no point meets the requirement "
        f"that {wording(requirement)} together with those before it"
    )
    cure = _check(family) + form_hint(requirement, point)
    yield InputError(cause, cure, requirement.place)


def _out_of_order(family: Family, shape: Shape) -> Iterator[InputError]:
    """The order of `pieces` is a requirement. A `domain` that is wider promises more."""
    source = family.source
    has_domain = source.places.get("domain") != source.places.get("pieces")
    if family.varies or "pieces" not in source.places or not has_domain:
        return
    given = [r.statement for r in shape.requirements if r.kind in _GIVEN]
    needed: list[Statement] = []
    for requirement in shape.requirements:
        if requirement.kind == "order" and _is_met(
            family, [*given, *needed, ~requirement.statement]
        ):
            needed.append(requirement.statement)
    orders = [r.subjects for r in shape.requirements if r.kind == "order" and r.statement in needed]
    if orders:
        speller = Speller(family.ring)
        chains = (Chain((speller.formula(a), speller.formula(b)), (r,)) for *_, r, a, b in orders)
        text = ", ".join(map(PLAIN.write, chains))
        letter = family.model.letter
        cause = f"`domain` has points where {text} fails, and {letter} is not defined there"
        cure = f"Add `{text}` to `domain`."
        weak = (~(a - b).has_sign(SIGNS["<="]) for *_, a, b in orders)
        if not shape.has_jumps and not _is_met(family, [*given, any_of(weak)]):
            cure += " To let a piece shrink to a point, add `empty_pieces: allow`."
        yield InputError(cause, cure, source.places["domain"])


def _slips(family: Family, needs_f: bool) -> Iterator[InputError]:
    yield from comma_pairs(family.source)
    point = family.test_point
    if family.varies and point is None:
        if not family.endless:  # else the cases are not all at hand
            yield from _in_no_case(family)
        return
    shape = family.shape_at(point) if point else family.shape
    if family.model.has_f:
        if needs_f:
            yield from misplaced_f(family, shape)
            yield from unmarked_model(family, shape)
        yield from unmarked_rounding(family.source, shape)
    if family.parameters:
        found = list(_equations(family, shape))
        yield from found
        if not found and point is None:  # a test point is constructible
            yield from _nowhere(family, shape)
        yield from _out_of_order(family, shape)


def slips(family: Family, needs_f: bool = True) -> list[str]:
    """Each has two lines: the place and the cause, then the cure. They are of the whole file."""
    found = []
    with suppress(OutOfTime, Undecided), clock.limit(_SECONDS):
        for slip in _slips(
            Family(family.source) if family.fixed or family.cases else family, needs_f
        ):
            place = slip.place or family.source.places[""]
            found.append(f"{place}: warning: {slip.cause}\n  {slip.cure}")
    return found

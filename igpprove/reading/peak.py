"""The f of a file that gives none: the first breakpoint with the value 1."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, takewhile

from igpprove.reading import limits
from igpprove.reading.definitions.relaxation import Relaxation, compared
from igpprove.reading.family import Family
from igpprove.reading.formulas.substitution import integer
from igpprove.reading.validation import ADD_MODEL, check_lists, rises_to_1
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.errors import InputError
from igpprove.trusted.family.source import Item, Jump, Repeat, Source
from igpprove.trusted.family.syntax import Expression, Name, Number, Sum, substituted

ANY_F = Number(Rational(1, 2))
ADD_F = "Add a line such as `f: 4/5`. Only --level subadditive needs none."


def _expressions(items: tuple[Item, ...]) -> list[Expression]:
    return [x for x in items if not isinstance(x, Jump | Repeat)]


def written_breakpoint(family: Family, i: int) -> Expression:
    """Breakpoint i in the file's own words, where the file has words for it."""
    source = family.source
    items = source.lengths or source.breakpoints
    written = _expressions(items)
    if len(written) < len(items):
        return Speller(family.ring).formula(family.breakpoints[i])
    if not source.lengths:
        return written[i]
    if i <= 1:
        return written[0] if i else Number(Rational(0))
    return Sum(tuple((1, x) for x in written[:i]), place=written[0].place)


def _leading(scope: Relaxation, items: tuple[Item, ...]) -> Iterator[Expression | None]:
    """The first entries of a list, as far as all cases share them. Then None, if there are more."""
    for item in items:
        if not isinstance(item, Repeat):
            yield item.at if isinstance(item, Jump) else item
            continue
        count = scope.formula(item.count)
        rounds = count.constant
        if rounds is None:
            rounds = int(scope.proves(compared(count, ">")))
        for k in range(min(int(rounds), limits.PIECES)):
            index = {item.index: integer(k)} if item.index else {}
            yield from _leading(scope, substituted(item.items, index))
        if count.constant is None:
            yield None


def _shared_peak(source: Source) -> Expression | None:
    """Where the pieces vary: the first breakpoint of value 1, if it is the same in all cases."""
    scope = Relaxation(source, has_f=False)
    for name, (low, _) in source.integers.items():
        scope.facts.append(scope.sign(Name(name), ">=", integer(low)))
    places, heights = (
        takewhile(bool, islice(_leading(scope, items or ()), limits.PIECES))
        for items in (source.lengths or source.breakpoints, source.slopes or source.values)
    )
    if not source.lengths:
        next(places, None)
    if not source.slopes:
        next(heights, None)
    x = value = scope.formula(integer(0))
    for place, height in zip(places, heights, strict=False):
        assert place and height
        start, x = x, scope.formula(place) + (x if source.lengths else 0)
        y = scope.formula(height)
        value = value + y * (x - start) if source.slopes else y
        if value.constant == 1 and x.constant != 1:
            peak = scope.spelled(x) if source.lengths else scope.shortest(place)
            return replace(peak, place=place.place)
    return None


def _cure(family: Family) -> str:
    point = family.test_point
    if family.varies and point is None:
        return ADD_F
    shape = family.shape_at(point) if point else family.shape
    return f"{ADD_F} {ADD_MODEL}" if rises_to_1(family, shape) else ADD_F


def default_f(source: Source) -> Expression:
    source = replace(source, f=ANY_F)
    family = Family(source)
    if family.varies:
        if peak := _shared_peak(source):
            return peak
        if not source.parameters:  # only a root stands under a floor or a minimum
            shape = family.shape_at(family.point({}))
            points = zip(shape.breakpoints[1:-1], shape.values[1:-1], strict=True)
            if x := next((x for x, y in points if y.at(family.point({})) == 1), None):
                return Speller(family.ring).formula(x)
        cause = "f is not given, and no breakpoint is seen to have the value 1 in all cases"
        raise InputError(cause, _cure(family), source.places[""])
    check_lists(family.shape)
    point = None if source.parameters else family.point({})
    is_defined = all(
        r.statement.holds(point) for r in family.requirements() if point and r.kind == "denominator"
    )
    values: list[Exact] = [
        x.at(point) if point and is_defined else x.constant for x in family.values
    ]
    if 1 in values[1:-1]:
        return written_breakpoint(family, values.index(1, 1))
    if values[0] or values[-1]:  # no f gives a function, and the reader will say why
        return source.f
    if point and is_defined and len(values) > 2 and not family.has_jumps:
        # A minimal function peaks at the value 1, so this one is minimal for no f at all.
        return written_breakpoint(family, max(range(1, len(values) - 1), key=values.__getitem__))
    cause = "f is not given, and no inner breakpoint has the value 1"
    raise InputError(cause, _cure(family), source.places[""])

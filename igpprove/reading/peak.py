"""The f of a file that gives none: the first breakpoint with the value 1."""

from dataclasses import replace

from igpprove.algebra.numbers import Exact, Rational
from igpprove.errors import InputError
from igpprove.family.source import Item, Jump, Repeat, Source
from igpprove.family.syntax import Expression, Number, Sum
from igpprove.reading.family import Family
from igpprove.reading.validation import check_lists
from igpprove.spelling.speller import Speller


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


def default_f(source: Source) -> Expression:
    cure = "Add a line such as `f: 4/5`."
    family = Family(replace(source, f=Number(Rational(1, 2))))
    if family.varies:
        raise InputError("f is not given, and the pieces vary", cure, source.places[""])
    check_lists(family.shape)
    point = None if source.parameters else family.point({})
    is_defined = all(
        r.statement.holds(point) for r in family.requirements() if point and r.kind == "denominator"
    )
    values: list[Exact] = [
        x.at(point) if point and is_defined else x.constant for x in family.values
    ]
    if 1 in values:
        return written_breakpoint(family, values.index(1))
    if point and is_defined and len(values) > 2 and not family.has_jumps:
        # A minimal function peaks at the value 1, so this one is minimal for no f at all.
        return written_breakpoint(family, max(range(1, len(values) - 1), key=values.__getitem__))
    raise InputError("f is not given, and no breakpoint has the value 1", cure, source.places[""])

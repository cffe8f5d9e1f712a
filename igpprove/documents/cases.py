"""The conditions of a theorem as rows: one for each case, and numbers for cases within cases.

In a row a comma means "and", unless "or" follows it. No row has both.
"""

from collections.abc import Callable, Iterator, Sequence

from igpprove.documents.blocks import Display, Inline, Math, Paragraph
from igpprove.spelling.notation import Phrase
from igpprove.spelling.sizes import MOST_CONDITIONS
from igpprove.trusted.family.syntax import Alternatives, Chain, Conditions

Remark = Callable[[Conditions], Phrase | None]
Row = tuple[str, Sequence[Math]]


def has_clauses(case: Conditions) -> bool:
    """Whether it has several choices between alternatives, each of which must be met."""
    return sum(isinstance(x, Alternatives) for x in case) > 1


def _split(case: Conditions) -> tuple[Conditions, tuple[Conditions, ...]]:
    """Its own conditions, and the options of which one must hold too."""
    match case:
        case (*own, Alternatives(options)) if len(options) > 1:
            return tuple(own), options
    return case, ()


def _items(case: Conditions, remark: Remark) -> Iterator[Math]:
    yield from map(Math, case or [Alternatives(((),))])  # an empty row would not read as "true"
    if words := remark(case):
        yield Math(words)


def _within(case: Conditions, remark: Remark) -> Remark:
    """What was said of a case is not said again of its parts."""
    said = remark(case)
    return lambda part: None if (words := remark(part)) == said else words


def _any_of(prefix: str, count: int) -> str:
    first, last = f"({prefix}1)", f"({prefix}{count})"
    return f"{first} or {last}" if count == 2 else f"one of {first} to {last}"


def _each_of(prefix: str, count: int) -> str:
    first, last = f"({prefix}1)", f"({prefix}{count})"
    return f"both {first} and {last}" if count == 2 else f"all of {first} to {last}"


def _option(option: Conditions, remark: Remark) -> Phrase:
    label = (" ", *words.parts) if (words := remark(option)) else ()
    match option:
        case (Chain() as only,):
            return Phrase((only, *label))
    return Phrase((Alternatives((option,)), *label))


def _clauses(case: Conditions, prefix: str, remark: Remark) -> Iterator[Row]:
    """Each of the conditions gets a number. Its last option may refer to further rows."""
    for k, clause in enumerate(case, 1):
        options = list(clause.options) if isinstance(clause, Alternatives) else []
        options = options or [(clause,)]
        is_nested = len(options) > 1 and len(options[-1]) > 1
        inner, number = options.pop() if is_nested else (), f"{prefix}{k}"
        phrases = [_option(option, remark) for option in options]
        if inner:
            phrases.append(Phrase((_each_of(f"{number}.", len(inner)),)))
        first, *others = phrases
        yield f"({number})", [Math(first), *(Math(Phrase(("or ", *x.parts))) for x in others)]
        yield from _clauses(inner, f"{number}.", remark)


def _numbered(options: Sequence[Conditions], prefix: str, remark: Remark) -> Iterator[Row]:
    for k, case in enumerate(options, 1):
        (own, inner), number = _split(case), f"{prefix}{k}"
        if has_clauses(case):
            yield f"({number})", [Math(Phrase((_each_of(f"{number}.", len(case)),)))]
            yield from _clauses(case, f"{number}.", remark)
            continue
        items = list(_items(own, remark)) if own or not inner else []
        if inner:
            words = _any_of(f"{number}.", len(inner))
            items.append(Math(Phrase((f"and {words}" if own else words,))))
        yield f"({number})", items
        yield from _numbered(inner, f"{number}.", _within(own, remark))


def case_rows(
    lead: list[Inline], conditions: Conditions, is_subject: bool, remark: Remark
) -> Iterator[Paragraph | Display]:
    """The end of a sentence that begins with the lead."""
    if has_clauses(conditions):
        yield Paragraph([*lead, f" {_each_of('', len(conditions))} hold:"])
        yield Display(list(_clauses(conditions, "", remark)))
        return
    shared, options = _split(conditions)
    if shared or not options:
        yield Paragraph(lead)
        items, end = list(_items(shared, remark)), "," if options else "."
        is_column = is_subject and not options and len(shared) <= MOST_CONDITIONS
        yield Display([("", [x]) for x in items] if is_column else [("", items)], end)
        lead, remark = ["and"], _within(shared, remark)
    if any(_split(case)[1] for case in options):
        yield Paragraph([*lead, f" {_any_of('', len(options))} holds:"])
        yield Display(list(_numbered(options, "", remark)))
    elif options:
        yield Paragraph([*lead, " one of these holds:"])
        yield Display([("or" if k else "", [*_items(x, remark)]) for k, x in enumerate(options)])

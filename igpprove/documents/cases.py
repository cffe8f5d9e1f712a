"""The conditions of a theorem as rows: one for each case, and numbers for cases within cases."""

from collections.abc import Callable, Iterator, Sequence

from igpprove.documents.blocks import Display, Inline, Math, Paragraph
from igpprove.spelling.notation import Phrase
from igpprove.spelling.sizes import MOST_CONDITIONS
from igpprove.trusted.family.syntax import Alternatives, Conditions

Remark = Callable[[Conditions], Phrase | None]
Row = tuple[str, Sequence[Math]]


def _split(case: Conditions) -> tuple[Conditions, tuple[Conditions, ...]]:
    """Its own conditions, and the options of which one must hold too."""
    match case:
        case (*own, Alternatives(options)) if len(options) > 1:
            return tuple(own), options
    return case, ()


def _formulas(conditions: Conditions) -> Iterator[Math]:
    """Among other conditions, alternatives need brackets."""
    for x in conditions:
        is_loose = isinstance(x, Alternatives) and len(conditions) > 1
        yield Math(Phrase(("(", x, ")")) if is_loose else x)


def _items(case: Conditions, remark: Remark) -> list[Math]:
    words = remark(case)
    return [*_formulas(case), *([Math(words)] if words else [])]


def _any_of(prefix: str, count: int) -> str:
    first, last = f"({prefix}1)", f"({prefix}{count})"
    return f"{first} or {last}" if count == 2 else f"one of {first} to {last}"


def _numbered(options: Sequence[Conditions], prefix: str, remark: Remark) -> Iterator[Row]:
    for k, case in enumerate(options, 1):
        own, inner = _split(case)
        items, number = _items(own, remark), f"{prefix}{k}"
        if inner:
            words = _any_of(f"{number}.", len(inner))
            items.append(Math(Phrase((f"and {words}" if own else words,))))
        yield f"({number})", items
        yield from _numbered(inner, f"{number}.", remark)


def case_rows(
    lead: list[Inline], conditions: Conditions, is_subject: bool, remark: Remark
) -> Iterator[Paragraph | Display]:
    """The end of a sentence that begins with the lead. The last part is a display."""
    shared, options = _split(conditions)
    if shared or not options:
        yield Paragraph(lead)
        items, end = _items(shared, remark), "," if options else "."
        is_column = is_subject and not options and len(shared) <= MOST_CONDITIONS
        yield Display([("", [x]) for x in items] if is_column else [("", items)], end)
        lead = ["and"]
    if any(_split(case)[1] for case in options):
        yield Paragraph([*lead, f" {_any_of('', len(options))} holds:"])
        yield Display(list(_numbered(options, "", remark)))
    elif options:
        yield Paragraph([*lead, " one of these holds:"])
        yield Display([("or" if k else "", _items(x, remark)) for k, x in enumerate(options)])

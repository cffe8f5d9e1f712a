"""The function of a family, as its file gives it."""

from collections.abc import Iterator

from igpprove.documents.blocks import Display, Math, Paragraph
from igpprove.family.family import Family
from igpprove.family.syntax import Chain, Expression, Name

_MOST_PIECES = 40


def equation(name: str, formula: Expression) -> Math:
    return Math(Chain((Name(name), formula), ("=",)))


def kind_of_function(family: Family) -> str:
    return "the continuous piecewise linear function of period 1"


def shape(family: Family, in_full: bool = False) -> Iterator[Paragraph | Display]:
    """The end of a sentence "let π be the function with"."""
    source = family.source
    if len(source.breakpoints) > _MOST_PIECES and not in_full:
        pieces = len(source.breakpoints) - 1
        yield Paragraph([f"the {pieces} pieces of its file, which --full prints."])
        return
    key, heights = ("values", source.values) if source.values else ("slopes", source.slopes or ())
    rows = [("breakpoints", [*map(Math, source.breakpoints)]), (key, [*map(Math, heights)])]
    definitions = dict(source.let)
    if family.written_f != Name("f") and "f" in (*source.parameters, *source.let):
        rows.append(("right-hand side", [Math(family.written_f)]))
    elif family.written_f != Name("f"):
        definitions = {"f": family.written_f, **definitions}
    if definitions:
        rows.append(("where", [equation(name, x) for name, x in definitions.items()]))
    yield Display(rows)

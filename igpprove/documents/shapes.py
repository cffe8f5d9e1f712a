"""The function of a family, as its file gives it."""

from collections.abc import Iterable, Iterator

from igpprove.documents.blocks import Display, Inline, Math, Paragraph
from igpprove.reading.family import Family
from igpprove.spelling.arguments import letters_of
from igpprove.spelling.notation import Phrase
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.family.source import Item, Jump, Repeat
from igpprove.trusted.family.syntax import Call, Chain, Expression, Name, Number, Product, Sum

Words = list[str | Expression | Chain]
_MOST_ITEMS = 40
_JUMPS = "which jumps only where a limit is shown,"


def equation(name: str, formula: Expression) -> Math:
    return Math(Chain((Name(name), formula), ("=",)))


def _has_limits(items: Iterable[Item]) -> bool:
    return any(
        _has_limits(item.items) if isinstance(item, Repeat) else isinstance(item, Jump)
        for item in items
    )


def _rounded(x: Expression) -> Call:
    return Call("F", (x,))


def _rounding(family: Family) -> list[Inline]:
    x, f, one = Name("x"), Name(letters_of(family).f), Number(Rational(1))
    above, below = (Sum(((1, y), (-1, _rounded(y)))) for y in (x, f))
    pi = Chain((Call("π", (x,)), Product((above,), (below,))), ("=",))
    rise = Chain((_rounded(Sum(((1, x), (1, one)))), Sum(((1, _rounded(x)), (1, one)))), ("=",))
    side: list[Inline] = [] if f.name == "f" else [Math(f), " is the right-hand side, "]
    kind = "the continuous piecewise linear function"
    if _has_limits(family.source.values or ()):
        kind = f"the piecewise linear function, {_JUMPS}"
    return [
        *("given by ", Math(pi), ", where ", *side, Math(Chain((_rounded(f), f), ("<",)))),
        *(", ", Math(rise), ", and ", Math(Name("F")), f" is {kind}"),
    ]


def kind_of_function(family: Family) -> list[Inline]:
    """What follows "let π be"."""
    if family.source.is_rounding:
        return _rounding(family)
    where = "of period 1" if family.model.period else "on [0, 1]"
    if _has_limits(family.source.values or ()):
        return [f"the piecewise linear function {where}, ", _JUMPS]
    return [f"the continuous piecewise linear function {where}"]


def existence(family: Family) -> list[Inline]:
    """What constructibility asks beyond `domain`, for a theorem that has not solved for it."""
    source, zero, one = family.source, Number(Rational(0)), Number(Rational(1))
    f = family.written_f if "f" in (*source.parameters, *source.let) else Name("f")
    letter = "F" if source.is_rounding else family.model.letter
    vanishes = Chain((Call(letter, (zero,)), zero), ("=",))
    others: list[Inline] = []
    if source.is_rounding or family.model.at_one:
        others += [", ", Math(Chain((Call(letter, (one,)), one), ("=",)))]
    if source.is_rounding:
        others += [", ", Math(Chain((_rounded(f), f), ("<",)))]
    inside: list[Inline] = [Math(Chain((zero, f, one), ("<", "<"))), ", and that "]
    pieces = "no piece of negative length" if source.allows_empty_pieces else "no empty piece"
    return [
        *("Suppose that ", *(inside if family.model.has_f else ())),
        *("these data define such a function, with ", Math(vanishes)),
        *(*others, f" and {pieces}."),
    ]


def _jump(jump: Jump) -> list[Words]:
    if jump.left and jump.right:
        return [[jump.at, " [left limit ", jump.left], ["right limit ", jump.right, "]"]]
    if jump.left:
        return [[jump.at, " [left limit ", jump.left, "]"]]
    if jump.right:
        return [[jump.at, " [right limit ", jump.right, "]"]]
    return [[jump.at]]


def _repeat(repeat: Repeat) -> list[Words]:
    entries = _entries(repeat.items) or [[]]
    entries[0].insert(0, "(")
    if repeat.index:
        indices = Chain((Number(Rational(0)), Name(repeat.index), repeat.count), ("<=", "<"))
        entries[-1] += [") for each integer ", indices]
    else:
        entries[-1] += [") repeated ", repeat.count, " times"]
    return entries


def _entries(items: Iterable[Item]) -> list[Words]:
    """What stands between the commas of a row, which may break at each."""
    entries: list[Words] = []
    for item in items:
        if isinstance(item, Jump):
            entries += _jump(item)
        elif isinstance(item, Repeat):
            entries += _repeat(item)
        else:
            entries.append([item])
    return entries


def is_brief(family: Family) -> bool:
    return len(family.source.lengths or family.source.breakpoints) <= _MOST_ITEMS


def shape(
    family: Family, in_full: bool = False, has_f: bool = True
) -> Iterator[Paragraph | Display]:
    """The end of a sentence "let π be the function with"."""
    source = family.source
    items = source.lengths or source.breakpoints
    if not is_brief(family) and not in_full:
        pieces = len(items) if source.lengths else len(items) - 1
        count = "" if any(isinstance(item, Repeat) for item in items) else f" {pieces}"
        yield Paragraph([f"the{count} pieces of its file, which --full prints."])
        return
    lists = {
        "breakpoints": source.breakpoints,
        "piece lengths": source.lengths,
        "values": source.values,
        "slopes": source.slopes,
    }
    rows = [
        (label, [Math(Phrase(tuple(words))) for words in _entries(items)])
        for label, items in lists.items()
        if items
    ]
    definitions = dict(source.let)
    is_written = family.model.has_f and family.written_f != Name("f")
    is_declared = "f" in (*source.parameters, *source.let)
    if is_written and is_declared and has_f:
        rows.append(("right-hand side", [Math(family.written_f)]))
    elif is_written and not is_declared and (has_f or family.mentions_f):
        definitions = {"f": family.written_f, **definitions}
    if definitions:
        rows.append(("where", [equation(name, x) for name, x in definitions.items()]))
    yield Display(rows)

"""Choosing how names print, so that no two of a family's names look alike."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.source import Item, Repeat, Source

Symbols: TypeAlias = Mapping[str, str]  # each name, with its symbol or with ""
FUNCTION = ""  # among the symbols, the key of the function's letter, unless that is π


def symbols_of(family: PlainFamily) -> Symbols:
    """Every name that a formula of the family may hold, and f, which the sentences use."""
    source = family.source
    names = ("f", *source.parameters, *source.let, *indices_of(source))
    symbols = {name: source.symbols.get(name, "") for name in names}
    return symbols if family.model.letter == "π" else {**symbols, FUNCTION: family.model.letter}


def indices_of(source: Source) -> Iterator[str]:
    lists = (source.breakpoints, source.lengths, source.values, source.slopes)
    return _indices(item for items in lists for item in items or ())


def _indices(items: Iterable[Item]) -> Iterator[str]:
    for item in items:
        if isinstance(item, Repeat):
            if item.index:
                yield item.index
            yield from _indices(item.items)


class Parts(NamedTuple):
    letters: str
    primes: int = 0
    subscript: str = ""
    superscript: str = ""


def parts_of_name(name: str) -> Parts:
    match = re.fullmatch(r"([^\W\d_]+)(?:_([^\W_]+)|(\d+))?", name)
    if match is None:
        return Parts(name)
    return Parts(match[1], subscript=match[2] or match[3] or "")


def parts_of_symbol(symbol: str) -> Parts:
    head, *scripts = re.split(r"([_^])", symbol.replace("\\", ""))
    found = {mark: text.strip("{}") for mark, text in zip(scripts[::2], scripts[1::2], strict=True)}
    return Parts(head.rstrip("'"), head.count("'"), found.get("_", ""), found.get("^", ""))


def distinct_forms(
    forms: Mapping[str, Sequence[str]], look: Callable[[str], str]
) -> dict[str, str]:
    """One form for each name, of which no two have the same look.

    Each name lists its forms from the handsomest to the most literal, and the last forms must all
    look different. Of names that look alike, those with the most forms left take their next.
    """
    left = {name: list(options) for name, options in forms.items()}
    while True:
        alike = defaultdict(list)
        for options in left.values():
            alike[look(options[0])].append(options)
        clashes = [group for group in alike.values() if len(group) > 1]
        if not clashes:
            return {name: options[0] for name, options in left.items()}
        for group in clashes:
            most = max(map(len, group))
            assert most > 1, "the literal forms of two names look alike"
            for options in group:
                if len(options) == most:
                    del options[0]


def is_product(word: str, factors: Collection[str]) -> bool:
    """Whether two or more of the factors, side by side, spell the word."""
    ends = [0]
    for end in range(1, len(word)):
        if any(word[start:end] in factors for start in ends):
            ends.append(end)
    return any(word[start:] in factors for start in ends[1:])

"""Letters for the arguments of π and for the right-hand side, which the family does not use."""

import re
from itertools import chain, count
from typing import NamedTuple

from igpprove.spelling.names import symbols_of
from igpprove.spelling.notation import Pretty
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.syntax import Name


class Letters(NamedTuple):
    x: str
    y: str
    f: str


def printed_names(family: PlainFamily) -> set[str]:
    """The family's names, as they are written and as they are typeset."""
    symbols = symbols_of(family)
    return {*symbols, *map(Pretty(symbols).name, symbols)}


def _has_another_f(family: PlainFamily) -> bool:
    """Whether f names something other than the right-hand side."""
    source = family.source
    is_declared = "f" in (*source.parameters, *source.let)
    return source.model.has_f and source.f != Name("f") and is_declared


def letters_of(family: PlainFamily) -> Letters:
    taken, pretty = printed_names(family), Pretty()

    def unused(*usual: str) -> str:
        names = chain(usual, (f"{usual[0]}_{k}" for k in count()))
        return next(name for name in names if not {name, pretty.name(name)} & taken)

    f = unused("r") if _has_another_f(family) else "f"
    return Letters(unused("x", "u", "z"), unused("y", "v", "w"), f)


def reworded(text: str, family: PlainFamily) -> str:
    """Words of the program's own, in which x, y and f are not the family's names."""
    x, y, f = map(Pretty().name, letters_of(family))
    if f != "f":
        text = text.replace("0 < f < 1", "0 < right-hand side < 1")
    words = {"x": x, "y": y, "f": f if f == "f" else "the right-hand side"}
    return re.sub(r"\b[xyf]\b", lambda letter: words[letter[0]], text)

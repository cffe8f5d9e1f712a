"""A result as paragraphs, displays and tables, before it is set in any format.

Strings are always text. Only `Math` is set as mathematics, so no user's words can become markup.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from igpprove.spelling.names import Symbols
from igpprove.spelling.notation import Latex, Phrase, Pretty
from igpprove.trusted.family.syntax import Alternatives, Chain, Expression


@dataclass(frozen=True)
class Math:
    node: Expression | Chain | Alternatives | Phrase


@dataclass(frozen=True)
class Strong:
    text: str
    tone: Literal["plain", "good", "bad", "open"] = "plain"


Inline: TypeAlias = str | Math | Strong
Line: TypeAlias = Sequence[Inline]


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    line: Line


@dataclass(frozen=True)
class Display:
    """Rows of formulas, each after a label such as "or" that may be empty."""

    rows: Sequence[tuple[str, Sequence[Math]]]
    end: str = "."  # of the sentence around it, in print


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Line]


@dataclass(frozen=True)
class TableBlock:
    header: Sequence[str]
    rows: Sequence[Sequence[Line]]


@dataclass(frozen=True)
class Proposition:
    """The statement of a theorem: sentences that run through displays."""

    parts: Sequence[Paragraph | Display]


Block: TypeAlias = Heading | Paragraph | Display | Bullets | TableBlock | Proposition


@dataclass(frozen=True)
class Document:
    blocks: Sequence[Block]
    symbols: Symbols = field(default_factory=dict)  # from `symbols_of`

    @cached_property
    def pretty(self) -> Pretty:
        return Pretty(self.symbols)

    @cached_property
    def latex(self) -> Latex:
        return Latex(self.symbols)


def listed(items: Iterable[Inline], last: str = ", ") -> list[Inline]:
    line = [part for item in items for part in (", ", item)][1:]
    if len(line) > 1:
        line[-2] = last
    return line


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"

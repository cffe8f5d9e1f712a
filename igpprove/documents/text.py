"""Documents for a terminal or a plain text file."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from igpprove.documents.blocks import (
    Block,
    Bullets,
    Display,
    Document,
    Heading,
    Inline,
    Line,
    Math,
    Paragraph,
    Proposition,
    Strong,
    TableBlock,
    listed,
)
from igpprove.spelling.letters import to_ascii
from igpprove.spelling.names import Symbols
from igpprove.spelling.notation import PLAIN, Ascii, Notation

Paint = Callable[[str, str], str]  # text and tone
Measured = tuple[str, int]  # text as painted, and its visible length
_ENDLESS = 10**9
_NARROWEST = 30  # characters that the last column of a table needs beside the others


def _text(part: Inline, notation: Notation) -> str:
    if isinstance(part, Math):
        return notation.write(part.node)
    return part.text if isinstance(part, Strong) else part


@dataclass
class Terminal:
    width: int = 100
    unicode: bool = True
    paint: Paint | None = None

    def render(self, document: Document) -> str:
        self.notation = document.pretty if self.unicode else Ascii(document.symbols)
        lines: list[str] = []
        before = None
        for block in document.blocks:
            is_subtitle = isinstance(before, Heading) and isinstance(block, Paragraph)
            if before and not is_subtitle and not isinstance(block, Display):
                lines.append("")
            lines += self._block(block)
            before = block
        return "".join(f"{line}\n" for line in lines)

    def line(self, line: Line, symbols: Symbols) -> str:
        return replace(self, width=_ENDLESS).render(Document([Paragraph(line)], symbols)).strip()

    def _words(self, line: Line) -> list[Measured]:
        """A formula is one word, and so are parts of the line with no space between them."""
        words = [("", 0)]
        for part in line:
            text = _text(part, self.notation)
            if not self.unicode:
                text = to_ascii(text)
            for k, word in enumerate([text] if isinstance(part, Math) else text.split(" ")):
                shown = word
                if self.paint and isinstance(part, Strong):
                    shown = self.paint(word, part.tone)
                start, length = words.pop() if k == 0 else ("", 0)
                words.append((start + shown, length + len(word)))
        return [(word, length) for word, length in words if length]

    def _wrap(self, line: Line, width: int, gap: str = " ") -> list[Measured]:
        lines = [("", 0)]
        for word, length in self._words(line):
            text, used = lines[-1]
            if not used:
                lines[-1] = word, length
            elif used + len(gap) + length > width:
                lines.append((word, length))
            else:
                lines[-1] = text + gap + word, used + len(gap) + length
        return lines

    def _hanging(self, lead: str, line: Line, gap: str = " ") -> Iterator[str]:
        for k, (text, _) in enumerate(self._wrap(line, self.width - len(lead), gap)):
            yield (" " * len(lead) if k else lead) + text

    def _block(self, block: Block) -> Iterator[str]:
        match block:
            case Heading(text):
                yield from self._hanging("", [Strong(text)])
            case Paragraph(line):
                yield from self._hanging("", line)
            case Display(rows):
                widest = max(len(label) for label, _ in rows)
                for label, items in rows:
                    lead = f" {label:2} " if widest <= 2 else f"    {label:{widest}}  "
                    yield from self._hanging(lead, listed(items), "  ")
            case Bullets(items):
                for item in items:
                    yield from self._hanging("• " if self.unicode else "* ", item)
            case Proposition((Paragraph(line), *rest)):
                for part in (Paragraph([Strong("Theorem."), " ", *line]), *rest):
                    yield from self._block(part)
            case TableBlock(header, rows):
                yield from self._table([[[Strong(name)] for name in header], *rows])

    def _table(self, rows: Sequence[Sequence[Line]]) -> Iterator[str]:
        """Only the last column wraps. It starts a new line where the others leave it no room."""
        cells = [[self._wrap(cell, _ENDLESS)[0] for cell in row[:-1]] for row in rows]
        widths = [self._column_width(column) for column in zip(*cells, strict=True)]
        margin = sum(widths) + 2 * len(widths)
        needed = min(max(self._wrap(row[-1], _ENDLESS)[0][1] for row in rows), _NARROWEST)
        is_stacked = margin + needed > self.width
        if is_stacked:
            margin = 4
        for row, leading in zip(rows, cells, strict=True):
            columns = list(zip(leading, widths, strict=True))
            lead = "".join(text + " " * (max(width - n, 0) + 2) for (text, n), width in columns)
            if is_stacked or any(n > width for (_, n), width in columns):
                yield lead.rstrip()
                lead = " " * margin
            for text, _ in self._wrap(row[-1], self.width - margin):
                yield (lead + text).rstrip()
                lead = " " * margin

    def _column_width(self, column: Sequence[Measured]) -> int:
        """An entry of most of a line does not widen its column, unless all are that long."""
        lengths = [length for _, length in column]
        return max((n for n in lengths if n <= self.width * 0.6), default=min(lengths))


def plain_line(line: Line) -> str:
    """One unbroken line, with formulas as a family file takes them."""
    return "".join(_text(part, PLAIN) for part in line)

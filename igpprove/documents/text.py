"""Documents for a terminal or a plain text file."""

import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from igpprove.documents.blocks import (
    Block,
    Bullets,
    Display,
    Document,
    Heading,
    Line,
    Math,
    Paragraph,
    Proposition,
    Strong,
    Table,
    listed,
)
from igpprove.spelling.notation import GREEK_WORDS, Notation, Pretty

Paint = Callable[[str, str], str]  # text and tone
_ASCII = str.maketrans(
    {
        **GREEK_WORDS,
        "−": "-",
        "→": "->",
        "≤": "<=",
        "≥": ">=",
        "≠": "!=",
        "•": "*",
        "–": "-",
        "…": "...",
    }
)


def to_ascii(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text.translate(_ASCII))
    return (
        "".join(c for c in plain if not unicodedata.combining(c))
        .encode("ascii", "backslashreplace")
        .decode()
    )


@dataclass
class Terminal:
    width: int = 100
    unicode: bool = True
    paint: Paint | None = None

    def render(self, document: Document) -> str:
        self.notation = Pretty(document.symbols) if self.unicode else Notation()
        text = ""
        for before, block in zip([None, *document.blocks], document.blocks, strict=False):
            runs_on = isinstance(block, Display) or (
                isinstance(before, Heading) and isinstance(block, Paragraph)
            )
            text += "\n" * (before is not None and not runs_on) + "".join(
                f"{line}\n" for line in self._block(block)
            )
        return text

    def line(self, line: Line, symbols: Mapping[str, str]) -> str:
        return replace(self, width=10**9).render(Document([Paragraph(line)], symbols)).strip()

    def _words(self, line: Line) -> list[tuple[str, int]]:
        """Each word as painted, with its visible length. A formula is one word."""
        words = [("", 0)]
        for part in line:
            text = (
                self.notation.write(part.node)
                if isinstance(part, Math)
                else part.text
                if isinstance(part, Strong)
                else part
            )
            text = text if self.unicode else to_ascii(text)
            for k, word in enumerate([text] if isinstance(part, Math) else text.split(" ")):
                shown = (
                    self.paint(word, part.tone) if self.paint and isinstance(part, Strong) else word
                )
                start, length = ("", 0) if k else words.pop()
                words.append((start + shown, length + len(word)))
        return [word for word in words if word[1]]

    def _wrap(self, line: Line, width: int, gap: str = " ") -> list[tuple[str, int]]:
        lines = [("", 0)]
        for word, length in self._words(line):
            text, used = lines[-1]
            if used and used + len(gap) + length > width:
                lines.append((word, length))
            else:
                lines[-1] = (
                    (text + gap + word, used + len(gap) + length) if used else (word, length)
                )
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
            case Table(header, rows):
                yield from self._table([[[Strong(name)] for name in header], *rows])

    def _table(self, rows: Sequence[Sequence[Line]]) -> Iterator[str]:
        """Only the last column wraps. A long entry pushes the rest to the next line."""
        cells = [[self._wrap(cell, 10**9)[0] for cell in row[:-1]] for row in rows]
        widths = [
            max(n for _, n in column if n <= self.width // 2) for column in zip(*cells, strict=True)
        ]
        margin = sum(widths) + 2 * len(widths)
        for row, leading in zip(rows, cells, strict=True):
            lead = "".join(
                text + " " * max(w - n + 2, 2) for (text, n), w in zip(leading, widths, strict=True)
            )
            if any(n > w for (_, n), w in zip(leading, widths, strict=True)):
                yield lead.rstrip()
                lead = " " * margin
            for k, (text, _) in enumerate(self._wrap(row[-1], max(self.width - margin, 30))):
                yield ((" " * margin if k else lead) + text).rstrip()


def plain_line(line: Line) -> str:
    """One unbroken line, with formulas as a family file takes them."""
    notation = Notation()
    return "".join(
        notation.write(p.node) if isinstance(p, Math) else p.text if isinstance(p, Strong) else p
        for p in line
    )

"""Documents in LaTeX. They need the packages amsmath and amsthm, and a `theorem` environment."""

import unicodedata
from collections.abc import Iterator, Sequence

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
    TableBlock,
)
from igpprove.spelling.letters import FUNCTION_LETTERS, GREEK_WORDS
from igpprove.trusted.family.syntax import Chain

_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath,amsthm}
\newtheorem{theorem}{Theorem}
\allowdisplaybreaks
\sloppy
\begin{document}
"""
_ESCAPES = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    # Brackets may be read as an argument, and the other two form ligatures.
    **{c: f"{{{c}}}" for c in "[]-`"},
    **{letter: f"$\\{word}$" for letter, word in (GREEK_WORDS | FUNCTION_LETTERS).items()},
    **{c: f"${c}$" for c in "<>|"},
    **{c: f"$_{k}$" for k, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        '"': r"\texttt{\char34}",
    },
    **{"−": "$-$", "≤": r"$\le$", "≥": r"$\ge$", "≠": r"$\ne$", "→": r"$\to$", "×": r"$\times$"},
    **{
        "–": "--",
        "…": r"\ldots{}",
        "—": "---",
        "’": "'",
        "‘": "`",
        "“": "``",
        "”": "''",
        "ß": r"\ss{}",
        "ø": r"\o{}",
        "ł": r"\l{}",
    },
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030b\u030c\u0327", "`'^~\"rHvc", strict=True)
)
_ROW = 84  # characters of the terminal's notation that fit a line of print


def escape(text: str) -> str:
    """ASCII that pdflatex sets as this text. What its fonts lack appears as a code point."""

    def character(c: str) -> str:
        if c in _ESCAPES or c.isascii():
            return _ESCAPES.get(c, c)
        base, *marks = list(unicodedata.normalize("NFD", c))
        if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
            return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
        return f"(U+{ord(c):04X})"

    text = "".join(map(character, text))
    return text.replace("{-}{-}", "-{}-").replace("{-}", "-")


def display_rows(block: Display, document: Document) -> Iterator[str]:
    """Rows for `align*` or `aligned`. A list of single conditions is aligned at its relations."""
    notation, measure = document.latex, document.pretty
    if all(not label and len(items) == 1 for label, items in block.rows):
        for k, (_, (item,)) in enumerate(block.rows, 1):
            text = notation.write(item.node)
            cut = len(notation.write(item.node.sides[0])) if isinstance(item.node, Chain) else 0
            yield f"{text[:cut]} &{text[cut:].lstrip()}{',' if k < len(block.rows) else ''}"
        return
    for label, items in block.rows:
        row, used = rf"\text{{{label}}}\quad &" if label else "&", 0
        for k, item in enumerate(items, 1):
            length = len(measure.write(item.node)) + 3
            if used and used + length > _ROW:
                yield row.removesuffix(r"\quad ")
                row, used = "&", 0
            row += notation.write(item.node) + (r",\quad " if k < len(items) else "")
            used += length
        yield row


def _line(line: Line, document: Document) -> str:
    notation, text = document.latex, ""
    for part in line:
        if isinstance(part, Math):
            text += f"${notation.write(part.node)}$"
        else:
            text += rf"\textbf{{{escape(part.text)}}}" if isinstance(part, Strong) else escape(part)
    return text.replace("$$", "${}$") if "$$" in text.replace(r"\$", "") else text


def _environment(name: str, body: str, argument: str = "") -> str:
    return f"\\begin{{{name}}}{argument}\n{body}\n\\end{{{name}}}"


def _block(block: Block, document: Document) -> str:
    match block:
        case Heading(text):
            return rf"\section*{{{escape(text)}}}"
        case Paragraph(line):
            return _line(line, document)
        case Display():
            return _environment("align*", " \\\\\n".join(display_rows(block, document)) + block.end)
        case Bullets(items):
            return _environment(
                "itemize", "\n".join(rf"\item {_line(item, document)}" for item in items)
            )
        case Proposition(parts):
            return _environment("theorem", "\n".join(_block(part, document) for part in parts))
        case TableBlock(header, rows):
            lines = [
                " & ".join(_line(cell, document) for cell in row)
                for row in ([[h] for h in header], *rows)
            ]
            columns = "l" * (len(header) - 1) + r"p{0.45\linewidth}"
            body = " \\\\ \\hline\n".join([lines[0], " \\\\[2pt]\n".join(lines[1:])])
            return _environment("center", _environment("tabular", body, f"{{{columns}}}"))


def latex(documents: Sequence[Document], standalone: bool) -> str:
    body = "\n\n".join(
        _block(block, document) for document in documents for block in document.blocks
    )
    if standalone:
        return f"{_PREAMBLE}{body}\n\\end{{document}}\n"
    return (
        f"% Needs \\usepackage{{amsmath,amsthm}} and \\newtheorem{{theorem}}{{Theorem}}.\n{body}\n"
    )

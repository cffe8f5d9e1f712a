"""Documents in Markdown, as GitHub or a notebook renders it."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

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
from igpprove.documents.latex import display_rows


def escape(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return re.sub(r"([\\`*_\[\]#|~$@])", r"\\\1", text)


def _escape_for_mathjax(text: str) -> str:
    """MathJax looks for its delimiters in the finished page, but not across elements."""
    return re.sub(r"\\([\\$])", lambda found: f"<span>&#{ord(found[1])};</span>", escape(text))


class _Dialect(NamedTuple):
    inline: str
    display: str
    escape: Callable[[str], str]


_GITHUB = _Dialect("$`{}`$", "```math\n{}\n```", escape)  # backticks keep Markdown out of a formula
_NOTEBOOK = _Dialect("${}$", "$$\n{}\n$$", _escape_for_mathjax)


def _line(line: Line, document: Document, dialect: _Dialect) -> str:
    notation, text = document.latex, ""
    for part in line:
        if isinstance(part, Math):
            text += dialect.inline.format(notation.write(part.node))
        else:
            text += (
                f"**{dialect.escape(part.text)}**"
                if isinstance(part, Strong)
                else dialect.escape(part)
            )
    return re.sub(r"^(\d*)([-+=]|(?<=\d)[.)])", r"\1\\\2", text)  # or it might start a list


def _block(block: Block, document: Document, dialect: _Dialect) -> str:
    match block:
        case Heading(text):
            return f"## {dialect.escape(text)}"
        case Paragraph(line):
            return _line(line, document, dialect)
        case Display():
            rows = " \\\\\n".join(display_rows(block, document)) + block.end
            return dialect.display.format(f"\\begin{{aligned}}\n{rows}\n\\end{{aligned}}")
        case Bullets(items):
            return "\n".join(f"- {_line(item, document, dialect)}" for item in items)
        case Proposition(parts):
            return "**Theorem.** " + "\n\n".join(_block(part, document, dialect) for part in parts)
        case TableBlock(header, rows):
            lines = [[dialect.escape(name) for name in header], ["---"] * len(header)]
            lines += [[_line(cell, document, dialect) for cell in row] for row in rows]
            return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _whole(documents: Sequence[Document], dialect: _Dialect) -> str:
    blocks = (_block(block, x, dialect) for x in documents for block in x.blocks)
    return "\n\n".join(blocks) + "\n"


def markdown(documents: Sequence[Document]) -> str:
    return _whole(documents, _GITHUB)


def notebook_markdown(document: Document) -> str:
    return _whole([document], _NOTEBOOK)

"""Documents in Markdown as GitHub renders it."""

import re
from collections.abc import Sequence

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


def _line(line: Line, document: Document) -> str:
    notation, text = document.latex, ""
    for part in line:
        if isinstance(part, Math):  # the backticks keep Markdown out of the formula
            text += f"$`{notation.write(part.node)}`$"
        else:
            text += f"**{escape(part.text)}**" if isinstance(part, Strong) else escape(part)
    return re.sub(r"^(\d*)([-+=]|(?<=\d)[.)])", r"\1\\\2", text)  # or it might start a list


def _block(block: Block, document: Document) -> str:
    match block:
        case Heading(text):
            return f"## {escape(text)}"
        case Paragraph(line):
            return _line(line, document)
        case Display():
            rows = " \\\\\n".join(display_rows(block, document)) + block.end
            return f"```math\n\\begin{{aligned}}\n{rows}\n\\end{{aligned}}\n```"
        case Bullets(items):
            return "\n".join(f"- {_line(item, document)}" for item in items)
        case Proposition(parts):
            return "**Theorem.** " + "\n\n".join(_block(part, document) for part in parts)
        case TableBlock(header, rows):
            lines = [[escape(name) for name in header], ["---"] * len(header)]
            lines += [[_line(cell, document) for cell in row] for row in rows]
            return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def markdown(documents: Sequence[Document]) -> str:
    return (
        "\n\n".join(_block(block, document) for document in documents for block in document.blocks)
        + "\n"
    )

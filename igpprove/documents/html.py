"""Documents as one HTML page that needs no network."""

import base64
from collections.abc import Sequence
from html import escape
from importlib import resources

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
    listed,
)


def line_html(line: Line, document: Document) -> str:
    notation, text = document.pretty, ""
    for part in line:
        if isinstance(part, Math):
            text += f'<span class="math">{escape(notation.write(part.node))}</span>'
        elif isinstance(part, Strong):
            text += f'<strong class="{part.tone}">{escape(part.text)}</strong>'
        else:
            text += escape(part)
    return text


def block_html(block: Block, document: Document) -> str:
    def row(cells: Sequence[Line], tag: str = "td") -> str:
        return (
            f"<tr>{''.join(f'<{tag}>{line_html(cell, document)}</{tag}>' for cell in cells)}</tr>\n"
        )

    match block:
        case Heading(text):
            return f"<h1>{escape(text)}</h1>"
        case Paragraph(line):
            return f"<p>{line_html(line, document)}</p>"
        case Display(rows):
            body = "".join(row([[label], listed(xs)]) for label, xs in rows)
            return f'<table class="display">{body}</table>'
        case Bullets(items):
            return f"<ul>{''.join(f'<li>{line_html(item, document)}</li>' for item in items)}</ul>"
        case Proposition(parts):
            body = "\n".join(block_html(part, document) for part in parts)
            return f'<section class="theorem"><h2>Theorem</h2>\n{body}</section>'
        case TableBlock(header, rows):
            head, body = row([[name] for name in header], "th"), "".join(map(row, rows))
            return f'<table class="data"><thead>{head}</thead><tbody>{body}</tbody></table>'


def embedded(svg: bytes, words: str) -> str:
    data = base64.b64encode(svg).decode()
    return f'<img alt="{escape(words)}" src="data:image/svg+xml;base64,{data}">'


def document_html(document: Document) -> str:
    return "\n".join(block_html(block, document) for block in document.blocks)


def _resource(name: str) -> str:
    return (resources.files("igpprove") / "documents" / name).read_text("utf-8")


def page(
    title: str,
    articles: Sequence[str],
    styles: Sequence[str] = ("page.css",),
    script: str = "page.js",
) -> str:
    style = "".join(map(_resource, styles))
    body = "\n".join(f"<article>\n{article}\n</article>" for article in articles)
    policy = (
        "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"
    )
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{escape(title)}</title>
<style>
{style}</style>
</head>
<body>
{body}
<script>
{_resource(script)}</script>
</body>
</html>
"""

"""The formats in which a result can be written."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from igpprove.documents.blocks import Document
from igpprove.documents.html import document_html, page
from igpprove.documents.latex import latex
from igpprove.documents.markdown import markdown
from igpprove.documents.text import Terminal

EXTENSIONS = {"text": "txt", "markdown": "md", "latex": "tex", "json": "json", "html": "html"}
FORMATS = {end: name for name, end in EXTENSIONS.items()} | {"jsonl": "json", "htm": "html"}
PICTURES = ("png", "svg", "pdf")


@dataclass(frozen=True)
class Content:
    name: str
    document: Document | None
    data: dict[str, Any] | None = None
    pictures: str = ""  # HTML that follows the document


def rendered(
    contents: Sequence[Content], format: str, standalone: bool, terminal: Terminal | None = None
) -> str:
    documents = [x.document for x in contents if x.document]
    match format:
        case "json":
            return "".join(json.dumps(x.data) + "\n" for x in contents if x.data)
        case "latex":
            return latex(documents, standalone)
        case "markdown":
            return markdown(documents)
        case "html":
            articles = [document_html(x.document) + x.pictures for x in contents if x.document]
            return page(", ".join(x.name for x in contents if x.name), articles)
    return "\n".join(map((terminal or Terminal()).render, documents))

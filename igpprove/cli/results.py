"""What a command made of one input, and how that is written."""

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from igpprove.cli.options import Options
from igpprove.documents.blocks import Document
from igpprove.documents.html import document_html, page
from igpprove.documents.junit import Case
from igpprove.documents.latex import latex
from igpprove.documents.markdown import markdown
from igpprove.documents.text import Terminal

if TYPE_CHECKING:
    from igpprove.coq.export import Export

PICTURES = ("png", "svg", "pdf")


@dataclass
class Result:
    name: str
    status: int
    summary: str
    document: Document | None = None  # none after an error
    data: dict[str, Any] | None = None
    pictures: str = ""  # HTML that follows the document
    coq: "Export | None" = None
    cases: list[Case] = field(default_factory=list)
    message: str = ""  # for standard error
    warnings: list[str] = field(default_factory=list)  # likewise
    note: str = ""  # likewise, unless quiet
    files: dict[Path, str | bytes] = field(default_factory=dict)
    cells: int = 0
    seconds: float = 0


def render(
    results: Sequence[Result], format: str, options: Options, terminal: Terminal | None = None
) -> str:
    documents = [result.document for result in results if result.document]
    match format:
        case "json":
            return "".join(json.dumps(result.data) + "\n" for result in results if result.data)
        case "latex":
            return latex(documents, options.standalone)
        case "markdown":
            return markdown(documents)
        case "coq":
            from igpprove.coq.document import coq_file

            exports = [result.coq for result in results if result.coq]
            return coq_file(exports) if exports else ""
        case "html":
            articles = [document_html(r.document) + r.pictures for r in results if r.document]
            return page(", ".join(result.name for result in results if result.name), articles)
    return "\n".join(map((terminal or Terminal()).render, documents))


def is_folder(name: str) -> bool:
    return name.endswith(("/", os.sep)) or os.path.isdir(name)

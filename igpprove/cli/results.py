"""What a command made of one input, and how that is written."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from igpprove.cli.options import Options
from igpprove.documents.blocks import Document
from igpprove.documents.junit import Case
from igpprove.documents.rendering import Content, rendered
from igpprove.documents.text import Terminal

if TYPE_CHECKING:
    from igpprove.coq.export import Export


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
    if format == "coq":
        from igpprove.coq.document import coq_file

        exports = [result.coq for result in results if result.coq]
        return coq_file(exports) if exports else ""
    contents = [Content(x.name, x.document, x.data, x.pictures) for x in results]
    return rendered(contents, format, options.standalone, terminal)

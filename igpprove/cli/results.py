"""What a command made of one input, and where that goes."""

import json
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from igpprove import files
from igpprove.cli.inputs import Input
from igpprove.cli.options import Options
from igpprove.documents.blocks import Document
from igpprove.documents.html import document_html, page
from igpprove.documents.junit import Case, unique
from igpprove.documents.latex import latex
from igpprove.documents.markdown import markdown
from igpprove.documents.text import Terminal
from igpprove.errors import InputError, Place

PICTURES = ("png", "svg", "pdf")
_EXTENSIONS = {"text": "txt", "markdown": "md", "latex": "tex", "json": "json", "html": "html"}
_FORMATS = {extension: name for name, extension in _EXTENSIONS.items()} | {
    "jsonl": "json",
    "htm": "html",
}


@dataclass
class Result:
    name: str
    status: int
    summary: str
    document: Document | None = None  # none after an error
    data: dict[str, Any] | None = None
    pictures: str = ""  # HTML that follows the document
    cases: list[Case] = field(default_factory=list)
    message: str = ""  # for standard error
    note: str = ""  # likewise, unless quiet
    files: dict[Path, str | bytes] = field(default_factory=dict)
    cells: int = 0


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
        case "html":
            articles = [document_html(r.document) + r.pictures for r in results if r.document]
            return page(", ".join(result.name for result in results if result.name), articles)
    return "\n".join(map((terminal or Terminal()).render, documents))


def is_folder(name: str) -> bool:
    return name.endswith(("/", os.sep)) or os.path.isdir(name)


def saved_format(options: Options, pictures: bool = False) -> str | None:
    """The format of what -o saves."""
    if options.output is None or is_folder(options.output):
        return options.output and options.shown_format
    extension = Path(options.output).suffix.lower().lstrip(".")
    if extension in _FORMATS or (pictures and extension in PICTURES):
        return _FORMATS.get(extension, extension)
    if (options.format or options.json) and extension not in (*PICTURES, "yaml", "yml"):
        return options.shown_format
    endings = ", ".join(f".{x}" for x in (*_EXTENSIONS.values(), *PICTURES * pictures))
    cure = f"End it with {endings}, or with / for a folder."
    cure += " `plot` draws pictures." * (extension in PICTURES)
    raise InputError("the name does not say which format to write", cure, Place(options.output))


class Destinations:
    """Hands out paths before any work starts. None is an input, and none is used twice."""

    def __init__(self, inputs: Sequence[Input]) -> None:
        self._taken = {os.path.realpath(item.path): "an input" for item in inputs if item.path}
        self.stems = unique(
            [re.sub(r"[\x00-\x1f]", "_", item.stem) or "family" for item in inputs], "{}-{}"
        )

    def file(self, path: Path, flag: str, is_family: bool = False) -> Path:
        (files.check_writable if is_family else files.check_result_path)(path)
        if (real := os.path.realpath(path)) in self._taken:
            cause = f"{flag} would overwrite {self._taken[real]}"
            raise InputError(cause, "Choose another path.", Place(str(path)))
        self._taken[real] = f"what {flag} writes"
        return path

    def each(self, name: str | None, flag: str, suffix: str) -> list[Path | None]:
        """A path for each input: `name` itself for one input, or files in the folder `name`."""
        if name is None:
            return [None] * len(self.stems)
        if not is_folder(name) and len(self.stems) == 1:
            return [self.file(Path(name), flag, suffix == ".yaml")]
        if not is_folder(name) and Path(name).suffix:
            raise InputError(
                f"{flag} needs a folder for several files", "End it with /.", Place(name)
            )
        files.make_folder(Path(name))
        return [
            self.file(Path(name, stem + suffix), flag, suffix == ".yaml") for stem in self.stems
        ]

    def results(self, options: Options, format: str | None) -> list[Path | None]:
        is_each = options.output and format and is_folder(options.output)
        return self.each(
            options.output if is_each else None, "-o", f".{_EXTENSIONS.get(format or '')}"
        )

"""What all results have in common: they print, show in a notebook, and can be saved and drawn."""

import os
from abc import ABC, abstractmethod
from pathlib import Path
from typing import TYPE_CHECKING, Any

from igpprove import files
from igpprove.api.running import ONE_AT_A_TIME, working
from igpprove.documents.blocks import Document, Heading
from igpprove.documents.markdown import notebook_markdown
from igpprove.documents.rendering import EXTENSIONS, FORMATS, PICTURES, Content, rendered
from igpprove.documents.text import Terminal
from igpprove.trusted.errors import InputError, Place

if TYPE_CHECKING:
    from igpprove.pictures.figures import Figure

PathLike = str | os.PathLike[str]


class Result(ABC):
    @abstractmethod
    def document(self) -> Document:
        """What the command prints."""

    def data(self) -> dict[str, Any] | None:
        """What the command prints with --json."""
        return None

    def figure(self) -> "Figure":
        """It is called inside `drawing`."""
        raise InputError("this result has no picture", "Print it, or save it as text.")

    def html_extras(self, document: Document) -> str:
        """What follows the document on its page."""
        return ""

    def __str__(self) -> str:
        with ONE_AT_A_TIME:
            return Terminal().render(self.document()).rstrip("\n")

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        with ONE_AT_A_TIME:
            return notebook_markdown(self.document())

    def plot(self) -> "Figure":
        """A matplotlib figure, which a notebook shows."""
        from igpprove.pictures.figures import drawing

        with working("drawing"), drawing():
            return self.figure()

    def _picture(self, extension: str) -> bytes:
        from igpprove.pictures.figures import drawing, encode

        with drawing():
            return encode(self.figure(), extension)

    def _text(self, format: str, standalone: bool, place: Place) -> str:
        document, data = self.document(), self.data() if format == "json" else None
        if format == "json" and data is None:
            raise InputError("this result has no JSON", "Choose another ending.", place)
        name = next((x.text for x in document.blocks if isinstance(x, Heading)), "igpprove")
        extras = self.html_extras(document) if format == "html" else ""
        return rendered([Content(name, document, data, extras)], format, standalone)

    def save(self, path: PathLike, *, standalone: bool = False) -> None:
        """By its ending: .txt .md .tex .json .html, or .png .svg .pdf for the picture.

        `standalone` makes LaTeX a whole document.
        """
        target, place = Path(path), Place(os.fspath(path))
        extension = target.suffix.lower()[1:]
        if extension not in (*FORMATS, *PICTURES):
            cure = f"End it with {', '.join(f'.{x}' for x in (*EXTENSIONS.values(), *PICTURES))}."
            raise InputError("the name does not say which format to write", cure, place)
        files.check_result_path(target)
        with working(f"writing {target.name}"):
            if extension in PICTURES:
                files.write(target, self._picture(extension))
            else:
                files.write(target, self._text(FORMATS[extension], standalone, place))

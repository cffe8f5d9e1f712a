"""What a function and a family have in common: they print, and are saved as family files."""

import json
import os
from abc import abstractmethod
from pathlib import Path
from typing import Any

from igpprove import files
from igpprove.api.results import PathLike, Result
from igpprove.documents.rendering import FORMATS, PICTURES
from igpprove.reading.writing import to_yaml
from igpprove.trusted.errors import InputError, Place


class Definition(Result):
    @abstractmethod
    def data(self) -> dict[str, Any]:
        """The keys of its family file."""

    def save(self, path: PathLike, *, standalone: bool = False) -> None:
        """A family file if the name ends in .yaml or .json. Else a document or a picture."""
        target = Path(path)
        extension = target.suffix.lower()[1:]
        if extension in ("yaml", "yml"):
            files.write(target, to_yaml(self.data()))
        elif extension == "json":
            files.write(target, json.dumps(self.data(), indent=2, ensure_ascii=False) + "\n")
        elif extension in (*FORMATS, *PICTURES):
            super().save(path, standalone=standalone)
        else:
            cause = "the name does not say which format to write"
            cure = "End it with .yaml for a family file, or with .tex, .md, .html, .png or .svg."
            raise InputError(cause, cure, Place(os.fspath(path)))

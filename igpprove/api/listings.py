"""Results that can fill a folder."""

import os
from abc import abstractmethod
from pathlib import Path

from igpprove import files
from igpprove.api.results import PathLike, Result
from igpprove.api.running import working
from igpprove.trusted.errors import InputError, Place


class Listing(Result):
    @abstractmethod
    def _save_folder(self, folder: Path) -> None:
        """The folder exists."""

    def save(self, path: PathLike, *, standalone: bool = False) -> None:
        """A folder, or a name that ends with /, gets the files that the command's -o writes there.

        Other names go by their ending. `standalone` makes LaTeX a whole document.
        """
        name = os.fspath(path)
        if files.is_folder(name):
            files.make_folder(Path(name))
            with working(f"writing {name}"):
                self._save_folder(Path(name))
        elif not Path(name).suffix:
            cure = "End it with / for a folder, or with an ending such as .tex or .html."
            raise InputError("the name does not say what to write", cure, Place(name))
        else:
            super().save(path, standalone=standalone)

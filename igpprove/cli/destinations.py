"""The paths that a command will write, all checked before any work starts."""

import os
import re
from collections.abc import Hashable, Sequence
from pathlib import Path

from igpprove import files
from igpprove.cli.inputs import Input
from igpprove.cli.options import Options
from igpprove.coq.names import check_file_name
from igpprove.documents.junit import unique
from igpprove.documents.rendering import EXTENSIONS, FORMATS, PICTURES
from igpprove.files import is_folder
from igpprove.trusted.errors import InputError, Place


def _check_coq_name(name: str, theorems: bool) -> None:
    if not theorems:
        cure = "Use `run` or `verify`, or choose another ending."
        raise InputError("only a theorem can be written for Coq", cure, Place(name))
    check_file_name(name)


def saved_format(
    name: str,
    options: Options,
    pictures: bool = False,
    folders: bool = True,
    theorems: bool = False,
) -> str:
    """The format of what `-o name` saves."""
    if is_folder(name):
        return options.shown_format
    extension = Path(name).suffix.lower().lstrip(".")
    if Path(name).suffix == ".v":
        _check_coq_name(name, theorems)
        return "coq"
    if extension in FORMATS or (pictures and extension in PICTURES):
        return FORMATS.get(extension, extension)
    if (options.format or options.json) and extension not in (*PICTURES, "yaml", "yml"):
        return options.shown_format
    known = [*EXTENSIONS.values(), *(PICTURES if pictures else ()), *("v" if theorems else "")]
    cure = f"End it with {', '.join(f'.{x}' for x in known)}"
    cure += ", or with / for a folder." if folders else "."
    if extension in PICTURES:
        cure += " `plot` draws pictures."
    raise InputError("the name does not say which format to write", cure, Place(name))


def _identity(path: Path) -> Hashable:
    """The same for all the names of one file, whether they are hard links or symbolic ones."""
    try:
        status = path.stat()
    except OSError:
        return os.path.realpath(path)
    return status.st_dev, status.st_ino


class Destinations:
    """Hands out paths. None is an input, and no file is written twice."""

    def __init__(self, inputs: Sequence[Input], also_read: Sequence[Input] = ()) -> None:
        self._taken = {_identity(x.path): "an input" for x in (*inputs, *also_read) if x.path}
        self.stems = unique(
            [re.sub(r"[\x00-\x1f]", "_", item.stem) or "family" for item in inputs], "{}-{}"
        )

    def file(self, path: Path, flag: str, is_family: bool = False) -> Path:
        if is_family:
            files.check_writable(path)
        else:
            files.check_result_path(path)
        if other := self._taken.get(_identity(path)):
            cause = f"{flag} would overwrite {other}"
            raise InputError(cause, "Choose another path.", Place(str(path)))
        if not files.is_stream(path):
            self._taken[_identity(path)] = f"what {flag} writes"
        return path

    def each(self, name: str, flag: str, suffix: str) -> list[Path]:
        """A path for each input: `name` itself for one input, or files in the folder `name`."""
        is_family = suffix == ".yaml"
        if not is_folder(name) and len(self.stems) == 1:
            return [self.file(Path(name), flag, is_family)]
        if not is_folder(name) and Path(name).suffix:
            cause = f"{flag} needs a folder for several files"
            raise InputError(cause, "End it with /.", Place(name))
        files.make_folder(Path(name))
        return [self.file(Path(name, stem + suffix), flag, is_family) for stem in self.stems]

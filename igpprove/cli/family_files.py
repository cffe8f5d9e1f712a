"""What `show` and `new` have in common: writing a family file that is not there yet."""

import os
import shlex
from collections.abc import Sequence
from pathlib import Path

from igpprove import files
from igpprove.cli import console
from igpprove.cli.delivery import Attempts
from igpprove.files import is_folder
from igpprove.trusted.errors import InputError, Place


def _create(name: str, text: str) -> None:
    if name == "-":
        console.show(text)
        return
    if is_folder(name):
        raise InputError("this is a folder, not a file", "Add a file name.", Place(name))
    if Path(name).suffix.lower() in (".csv", ".tsv"):
        cause = "a family file with this name would be read as a table"
        raise InputError(cause, "End it with .yaml.", Place(name))
    if os.path.lexists(name):
        raise InputError(
            "this file exists already", "Choose another name, or remove it first.", Place(name)
        )
    files.write(Path(name), text)
    argument = shlex.quote(f"./{name}" if name.startswith("-") else name)
    console.say(f"Wrote {name}. Next: igpprove run {argument}")


def create_each(names: Sequence[str], text: str) -> int:
    attempts = Attempts()
    for name in dict.fromkeys(names):
        with attempts.apart():
            _create(name, text)
    attempts.complain()
    return attempts.status

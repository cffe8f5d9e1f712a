"""What `show` and `new` have in common: writing a family file that is not there yet."""

import os
from collections.abc import Sequence
from pathlib import Path

from igpprove import files
from igpprove.cli import console
from igpprove.cli.delivery import Attempts
from igpprove.trusted.errors import InputError, Place


def _create(name: str, text: str) -> None:
    if name == "-":
        console.show(text)
        return
    if os.path.lexists(name):
        raise InputError(
            "this file exists already", "Choose another name, or remove it first.", Place(name)
        )
    files.write(Path(name), text)
    console.say(f"Wrote {name}. Next: igpprove run {name}")


def create_each(names: Sequence[str], text: str) -> int:
    attempts = Attempts()
    for name in dict.fromkeys(names):
        with attempts.apart():
            _create(name, text)
    attempts.complain()
    return attempts.status

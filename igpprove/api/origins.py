"""Where a caller's family came from, which names the files that are made from it."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from igpprove.api.inputs import Given
from igpprove.reading.family import Family
from igpprove.reading.loading import split_row
from igpprove.trusted.errors import InputError, Place


@dataclass(frozen=True)
class Origin:
    stem: str
    path: Path | None = None  # of a file that is the user's own

    def protect(self, target: Path) -> None:
        if self.path and self.path.exists() and target.exists() and target.samefile(self.path):
            cause = "saving would overwrite the input"
            raise InputError(cause, "Choose another path.", Place(str(target)))


def origin_of(given: Given, family: Family) -> Origin:
    """`family` is what was read from `given`."""
    if isinstance(given, str | os.PathLike):
        file, line = split_row(os.fspath(given))
        stem = Path(file).stem if line is None else family.name
    else:
        file, stem = family.source.places[""].file, family.name
    path = Path(file).absolute() if os.path.isfile(file) else None
    return Origin(re.sub(r"[\x00-\x1f/]", "_", stem) or "family", path)

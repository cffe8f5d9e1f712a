"""From the names on the command line to their contents."""

import os
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from igpprove.bundle import bundled_text, fetch
from igpprove.cli import console
from igpprove.cli.options import Options
from igpprove.reading import limits
from igpprove.reading.document import encoding_of
from igpprove.reading.folders import is_certificate, paths_in
from igpprove.reading.loading import entries_of, only_entry, row_name, split_row
from igpprove.reading.tables.points import Entry
from igpprove.trusted.errors import InputError, Place

STANDARD_INPUT = "<stdin>"


@dataclass(frozen=True)
class Input:
    """It carries its content, so that a worker needs no access to the file."""

    label: str
    content: bytes | InputError
    path: Path | None = None  # of a file that is the user's own
    row: Entry | None = None  # of a table with a function on each row

    @property
    def stem(self) -> str:
        if self.row:
            return row_name(self.row.place.file, self.row)
        return Path(self.label).stem.strip("<>")

    def read(self) -> bytes:
        if isinstance(self.content, InputError):
            raise self.content
        return self.content


def _one(name: str, options: Options, limit: int) -> Input:
    try:
        if name == "-":
            return Input(STANDARD_INPUT, sys.stdin.buffer.read(limit + 1) if sys.stdin else b"")
        if os.path.isdir(name) and not os.access(name, os.R_OK):
            raise InputError("cannot read the folder", "Check its permissions.", Place(name))
        content, is_file = fetch(name, limit)
        stem = name.removesuffix(".yaml")
        if not is_file and not options.quiet:
            console.say(f"Using the bundled family {stem}.")
        if not options.quiet and len(content) <= limit and encoding_of(content) == "cp1252":
            console.say(f"{name} is not Unicode, so it is read as Windows-1252.")
        return Input(name, content, Path(name)) if is_file else Input(f"{stem}.yaml", content)
    except InputError as error:
        return Input(name, error)


def _functions(name: str, options: Options, limit: int, is_batch: bool = True) -> list[Input]:
    """The file as one input, or one for each function if it has them on rows."""
    file, line = split_row(name)
    item = _one(file, options, limit)
    if isinstance(item.content, InputError) or is_certificate(item.content):
        return [item]
    try:
        entries = entries_of(item.content, item.label, line)
        if entries and not is_batch:
            only_entry(entries, item.label)
    except InputError as error:
        return [replace(item, content=error)]
    if len(entries) < 2 and line is None:
        return [item]
    return [Input(f"{item.label}:{x.place.line}", b"", item.path, x) for x in entries]


def gather_folder(folder: str, options: Options, certificates: bool = False) -> list[Input]:
    limit = limits.SAVED_BYTES if certificates else limits.FILE_BYTES
    if paths := paths_in(folder, console.say, certificates):
        if certificates:
            return [_one(str(path), options, limit) for path in paths]
        return [item for path in paths for item in _functions(str(path), options, limit)]
    if os.sep not in folder and bundled_text(folder):
        return [_one(folder, options, limit)]
    kind = "certificates" if certificates else "family files"
    error = InputError(f"this folder holds no {kind}", "Check the path.", Place(folder))
    return [Input(folder, error)]


def gather(options: Options, command: str) -> list[Input]:
    limit = limits.SAVED_BYTES if command in ("verify", "plot") else limits.FILE_BYTES
    is_batch = command in ("run", "test", "verify", "discover", "identify")
    inputs = []
    for name in options.files:
        if os.path.isdir(name) and is_batch:
            inputs += gather_folder(name, options, command == "verify")
        elif command == "verify":
            inputs.append(_one(name, options, limit))
        else:
            inputs += _functions(name, options, limit, is_batch)
    return inputs

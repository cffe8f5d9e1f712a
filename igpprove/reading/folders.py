"""Which files of a folder are read."""

import os
import re
from collections.abc import Callable
from pathlib import Path

from igpprove.reading.loading import entries_of, parse, read_bytes
from igpprove.trusted.errors import InputError

Warn = Callable[[str], None]

_FAMILY_SUFFIXES, _TABLE_SUFFIXES = (".yaml", ".yml"), (".csv", ".tsv")
# A row that is the point (0, 0) or (1, 0). A typing error is unlikely to spoil both.
_END_POINT = re.compile(rb'(?m)^[" ]*[01](?:[.,]0+)?[" ]*[,;\t|][" ]*0(?:[.,]0+)?[" ,;\t]*$')
_LIMITS_OR_LISTS = re.compile(rb"(?i)\bleft\b.*\bright\b|\[0\b.*\[0\b")
_SAVED = re.compile(rb'\{"format": 1, "family"|\{"kind": ?"igpprove checkpoint"')


def is_certificate(content: bytes) -> bool:
    return b'"igpprove certificate"' in content and content.lstrip().startswith(b"{")


def _is_table_of_points(path: Path, warn: Warn) -> bool:
    """A folder may hold other tables, such as results. One that was meant as points is noted."""
    content = b""
    try:
        content = read_bytes(path)
        if len(entries_of(content, str(path))) < 2:  # a bad row of many is reported by itself
            parse(content, str(path))
    except InputError as error:
        text = content.replace(b"\0", b"").replace(b"\r", b"\n")
        if _END_POINT.search(text) or _LIMITS_OR_LISTS.search(text):
            warn(f"{error}\n{path} looks like the points of a function, but is passed over.")
        return False
    return True


def _is_wanted(path: Path, certificates: bool, warn: Warn) -> bool:
    """Family files or certificates. What the program saved beside them is passed over."""
    if path.suffix.lower() in _TABLE_SUFFIXES:
        return not certificates and _is_table_of_points(path, warn)
    if path.suffix.lower() != ".json":
        return not certificates and path.suffix.lower() in _FAMILY_SUFFIXES
    try:
        start = read_bytes(path, 200)
    except InputError:  # it is reported when it is read in earnest
        return True
    if _SAVED.match(start):
        return False
    return certificates or not is_certificate(start)


def paths_in(folder: str, warn: Warn, certificates: bool = False) -> list[Path]:
    """The files to read, and the folders that cannot be listed, so that those are reported."""
    found: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=lambda e: found.append(Path(e.filename))):
        folders[:] = [name for name in folders if not name.startswith(".")]
        for path in (Path(parent, name) for name in names if not name.startswith(".")):
            is_pipe = os.path.exists(path) and not os.path.isfile(path)  # reading it may never end
            if not is_pipe and _is_wanted(path, certificates, warn):
                found.append(path)
    return sorted(found)

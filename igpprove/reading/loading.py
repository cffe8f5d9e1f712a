"""From the bytes of a file to its family."""

import json
import os
import re
from pathlib import Path
from typing import Any

from igpprove.reading import limits
from igpprove.reading.document import Text, Tree, decode, parse_document
from igpprove.reading.family import Family
from igpprove.reading.rounding import Rounding
from igpprove.reading.source import read_source
from igpprove.reading.tables.columns import is_table, table_entries
from igpprove.reading.tables.points import Entry, tree_of
from igpprove.reading.validation import validate
from igpprove.trusted.errors import InputError, Place


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    """At most one byte more than the limit, which is enough to refuse the file."""
    try:
        with path.open("rb") as stream:
            return stream.read(limit + 1)
    except OSError as error:
        cause = f"cannot read the file: {error.strerror}"
        raise InputError(cause, "Check the path and its permissions.", Place(str(path))) from error


def family_of_tree(tree: Tree, file: str, level: str | None = "extreme") -> Family:
    family = Family(read_source(tree, Path(file).stem.strip("<>"), level))
    validate(family)
    return family


def split_row(name: str) -> tuple[str, int | None]:
    """`cuts.csv:3` is the function on line 3 of that file, unless a file has the whole name."""
    match = re.fullmatch(r"(.+):([0-9]{1,9})", name)
    if match and os.path.isfile(match[1]) and not os.path.exists(name):
        return match[1], int(match[2])
    return name, None


def row_name(file: str, entry: Entry) -> str:
    return f"{Path(file).stem.strip('<>')}_row_{entry.place.line}"


def entries_of(content: bytes, file: str, line: int | None = None) -> list[Entry]:
    """The functions of a table, or the one on this line. A family file has none."""
    text = decode(content, file)
    entries = table_entries(text, file) if is_table(text, file) else []
    for entry in entries if len(entries) > 1 else ():
        entry.name = entry.name or Text(row_name(file, entry), entry.place, entry.place)
    if line is None:
        return entries
    rows = [entry for entry in entries if entry.is_row]
    if chosen := [entry for entry in rows if entry.place.line == line]:
        return chosen
    cure = f"Name a line that has one, as in `{file}:{rows[0].place.line}`." if rows else ""
    cure = cure or f"Name the file alone: `{file}`."
    raise InputError("this line does not hold a function as two lists", cure, Place(file, line))


def only_entry(entries: list[Entry], file: str) -> Entry:
    if len(entries) > 1:
        cause = f"this table holds {len(entries)} functions, and one is needed here"
        cure = f"Choose one by its line, as in `{file}:{entries[0].place.line}`."
        if not os.path.isfile(file):
            cure = "Give only the row of the one that you want."
        raise InputError(cause, cure, Place(file))
    return entries[0]


def read(
    content: bytes | Entry,
    file: str,
    rounding: Rounding,
    warnings: list[str],
    level: str | None = "extreme",
) -> Family:
    """What the user should be told is added to `warnings`, even if the file is refused."""
    if isinstance(content, bytes) and (entries := entries_of(content, file)):
        content = only_entry(entries, file)
    try:
        if isinstance(content, Entry):
            tree = tree_of(content, rounding, warnings)
        else:
            tree = rounding.tree(parse_document(decode(content, file), file))
    finally:
        warnings += rounding.messages()
    return family_of_tree(tree, file, level)


def as_bytes(content: str | bytes) -> bytes:
    return content.encode(errors="replace") if isinstance(content, str) else content


def parse(content: str | bytes, file: str = "<text>", level: str | None = "extreme") -> Family:
    """A family from the content of a file. `file` names it in messages, and by default."""
    return read(as_bytes(content), file, Rounding(), [], level)


def from_data(data: Any, file: str) -> Family:
    """A family from JSON data in any form that a file may have."""
    text = decode(json.dumps(data, ensure_ascii=False).encode(errors="replace"), file)
    return family_of_tree(parse_document(text, file), file)

"""Finding and reading family files, the bundled ones included."""

import json
import os
import re
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Any

from igpprove.reading import atlas, limits
from igpprove.reading.document import Text, Tree, decode, parse_document
from igpprove.reading.family import Family
from igpprove.reading.hints import suggestion
from igpprove.reading.points import Entry, tree_of
from igpprove.reading.rounding import Rounding
from igpprove.reading.source import read_source
from igpprove.reading.tables import is_table, table_entries
from igpprove.reading.validation import validate
from igpprove.trusted.errors import InputError, Place


def _folder() -> Path:
    checkout = Path(__file__).parents[2] / "families"
    in_checkout = checkout.with_name("pyproject.toml").is_file() and checkout.is_dir()
    return checkout if in_checkout else Path(str(resources.files("igpprove"))) / "families"


def bundled() -> dict[str, Path]:
    """The families that come with the program as files, by name."""
    return {path.stem: path for path in sorted(_folder().glob("*.yaml"))}


@cache
def atlas_entries() -> dict[str, atlas.AtlasEntry]:
    return atlas.decode((_folder() / "atlas.json.gz").read_bytes())


def bundled_text(name: str) -> str | None:
    """Of the bundled family or the family of the atlas with this name."""
    if name.startswith(atlas.PREFIX):
        entry = atlas_entries().get(name)
        return entry.text if entry else None
    path = bundled().get(name)
    return path.read_text("utf-8") if path else None


def name_cure(name: str, cure: str) -> str:
    """For a name that no family has."""
    if name.startswith(atlas.PREFIX):
        return "`igpprove list --atlas` names the families of the atlas."
    return suggestion(name, bundled(), cure)


def fetch(name: str | os.PathLike[str], limit: int = limits.FILE_BYTES) -> tuple[bytes, bool]:
    """The content of a file, or else of the bundled family of that name, and which it is.

    The flag is true for a file.
    """
    path = Path(name)
    if os.path.isfile(path) or (os.path.exists(path) and not os.path.isdir(path)):
        return read_bytes(path, limit), True
    stem = path.name.removesuffix(".yaml")
    if os.fspath(name) == path.name and (text := bundled_text(stem)):
        return text.encode(), False
    cure = name_cure(stem, "Check the path; `igpprove list` names the bundled families.")
    cause = "this is a folder" if os.path.isdir(path) else "there is no such file"
    raise InputError(cause, cure, Place(os.fspath(name)))


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    """At most one byte more than the limit, which is enough to refuse the file."""
    try:
        with path.open("rb") as stream:
            return stream.read(limit + 1)
    except OSError as error:
        cause = f"cannot read the file: {error.strerror}"
        raise InputError(cause, "Check the path and its permissions.", Place(str(path))) from error


def _family(tree: Tree, file: str) -> Family:
    family = Family(read_source(tree, Path(file).stem.strip("<>")))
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


def read(content: bytes | Entry, file: str, rounding: Rounding, warnings: list[str]) -> Family:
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
    return _family(tree, file)


def content_of(name: str | os.PathLike[str]) -> tuple[bytes | Entry, str]:
    """Of a file, a row of one, or a bundled family; and the file's name for messages."""
    path, line = split_row(os.fspath(name))
    content, is_file = fetch(path)
    file = str(Path(path)) if is_file else f"{path.removesuffix('.yaml')}.yaml"
    return content if line is None else entries_of(content, file, line)[0], file


def as_bytes(content: str | bytes) -> bytes:
    return content.encode(errors="replace") if isinstance(content, str) else content


def parse(content: str | bytes, file: str = "<text>") -> Family:
    """A family from the content of a file. `file` names it in messages, and by default."""
    return read(as_bytes(content), file, Rounding(), [])


def load(name: str | os.PathLike[str]) -> Family:
    """A family from a file, or a bundled one by its name."""
    return read(*content_of(name), Rounding(), [])


def from_data(data: Any, file: str) -> Family:
    """A family from JSON data in any form that a file may have."""
    text = decode(json.dumps(data, ensure_ascii=False).encode(errors="replace"), file)
    return _family(parse_document(text, file), file)


def _starts_like(content: bytes, kind: str) -> bool:
    """Whether this is the beginning of such a document, however little of it is left."""
    start, opening = (b"".join(x.split()) for x in (content[:200], f'{{"kind": "{kind}"'.encode()))
    return opening.startswith(start.rstrip(b"\0")) or f'"{kind}"'.encode() in content


def parse_saved(content: bytes, file: str, kind: str, newest: int) -> dict[str, Any]:
    """A JSON document that this program wrote, of a version that it knows."""
    place = Place(file)
    try:
        document = json.loads(content)
    except json.JSONDecodeError as error:
        place, document = Place(file, error.lineno, error.colno), None
    except (ValueError, RecursionError):
        document = None
    if document is None and _starts_like(content, kind):
        cause = f"this {kind.split()[-1]} is damaged: it is cut short, or is no longer JSON"
        cure = f"Restore it, or delete it and run `igpprove run --{kind.split()[-1]} PATH` again."
        raise InputError(cause, cure, place)
    if (
        not isinstance(document, dict)
        or document.get("kind") != kind
        or type(document.get("format")) is not int
    ):
        cure = f"Give a file that `igpprove run --{kind.split()[-1]} PATH` wrote."
        raise InputError(f"this is not an {kind}", cure, place)
    if not 1 <= document["format"] <= newest:
        cause = (
            f"this {kind} has format {document['format']}, and this release reads up to {newest}"
        )
        raise InputError(cause, "Upgrade igpprove.", place)
    return document

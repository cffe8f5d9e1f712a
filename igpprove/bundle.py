"""Finding a family by its path or its name: the bundled files and the atlas."""

import os
from dataclasses import replace
from functools import cache
from importlib import resources
from pathlib import Path

from igpprove.formats import atlas, outlines
from igpprove.formats.atlas_index import AtlasIndex
from igpprove.formats.atlas_index import decode as decode_index
from igpprove.reading import limits
from igpprove.reading.family import Family
from igpprove.reading.hints import suggestion
from igpprove.reading.loading import entries_of, read, read_bytes, split_row
from igpprove.reading.rounding import Rounding
from igpprove.reading.tables.points import Entry
from igpprove.trusted.errors import InputError, Place


def _folder() -> Path:
    checkout = Path(__file__).parents[1] / "families"
    in_checkout = checkout.with_name("pyproject.toml").is_file() and checkout.is_dir()
    return checkout if in_checkout else Path(str(resources.files("igpprove"))) / "families"


def bundled() -> dict[str, Path]:
    """The families that come with the program as files, by name."""
    return {path.stem: path for path in sorted(_folder().glob("*.yaml"), key=str)}


@cache
def atlas_entries() -> dict[str, atlas.AtlasEntry]:
    return atlas.decode((_folder() / "atlas.json.gz").read_bytes())


def outlines_path() -> Path:
    return _folder() / "outlines.json.gz"


@cache
def bundled_outlines() -> dict[str, outlines.Outline]:
    """Of the bundled families whose files are as they were at `make outlines`."""
    stored = outlines.decode(outlines_path().read_bytes())
    return {
        name: stored[name]
        for name, path in bundled().items()
        if name in stored and stored[name].checksum == outlines.checksum(path.read_bytes())
    }


def atlas_index_path() -> Path:
    return _folder() / "atlas_index.json.gz"


@cache
def atlas_index() -> AtlasIndex:
    """Without what it says of any file that has changed since `make outlines`."""
    path, files = atlas_index_path(), bundled()
    present = outlines.checksum((_folder() / "atlas.json.gz").read_bytes())
    if not path.is_file() or (stored := decode_index(path.read_bytes())).checksum != present:
        return AtlasIndex(present)
    holders = {
        name: x
        for name, x in stored.holders.items()
        if name in files and x.checksum == outlines.checksum(files[name].read_bytes())
    }
    return replace(stored, holders=holders)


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
    place = Place(os.fspath(name))
    if os.path.isdir(path):
        raise InputError("this is a folder", "Name one file in it.", place)
    cure = name_cure(stem, "Check the path; `igpprove list` names the bundled families.")
    raise InputError("there is no such file", cure, place)


def content_of(name: str | os.PathLike[str]) -> tuple[bytes | Entry, str]:
    """Of a file, a row of one, or a bundled family; and the file's name for messages."""
    path, line = split_row(os.fspath(name))
    content, is_file = fetch(path)
    file = str(Path(path)) if is_file else f"{path.removesuffix('.yaml')}.yaml"
    return content if line is None else entries_of(content, file, line)[0], file


def load(name: str | os.PathLike[str]) -> Family:
    """A family from a file, or a bundled one by its name."""
    return read(*content_of(name), Rounding(), [])

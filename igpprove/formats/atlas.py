"""The atlas's data file: the text of each family, with what a search needs to know before it."""

import gzip
import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass

PREFIX = "atlas_"  # of every name
REFERENCE = "Found by `igpprove atlas`."
LARGEST_GRID = 19  # of the atlas that ships
_KIND, _FORMAT = "igpprove atlas", 2


@dataclass(frozen=True)
class Pattern:
    """The slope of each piece, by its number. No two have one value unless `ties` pairs them."""

    to_f: tuple[int, ...]
    from_f: tuple[int, ...]
    ties: tuple[tuple[int, ...], ...] = ()

    @property
    def pieces(self) -> int:
        return len(self.to_f) + len(self.from_f)

    @property
    def slopes(self) -> int:
        return len({*self.to_f, *self.from_f})


@dataclass(frozen=True)
class AtlasEntry:
    name: str
    parameters: tuple[str, ...]
    pattern: Pattern
    positions: list[list[int]]  # the breakpoints are a combination of its columns
    is_iff: bool
    description: str
    text: str  # of a family file
    inside: str | None = None  # a family that has all its extreme functions; not in format 1


def encode(entries: Iterable[AtlasEntry]) -> bytes:
    """Equal entries give equal bytes."""
    document = {"kind": _KIND, "format": _FORMAT, "families": list(map(asdict, entries))}
    return gzip.compress(json.dumps(document, separators=(",", ":")).encode(), mtime=0)


def decode(content: bytes) -> dict[str, AtlasEntry]:
    entries = {}
    for record in json.loads(gzip.decompress(content))["families"]:
        to_f, from_f, ties = (record["pattern"][key] for key in ("to_f", "from_f", "ties"))
        record["pattern"] = Pattern(tuple(to_f), tuple(from_f), tuple(map(tuple, ties)))
        record["parameters"] = tuple(record["parameters"])
        entries[record["name"]] = AtlasEntry(**record)
    return entries

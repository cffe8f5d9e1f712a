"""What is worked out beforehand about the shipped atlas, beyond its own file."""

import gzip
import json
from dataclasses import asdict, dataclass, field

_KIND, _FORMAT = "igpprove atlas index", 1

# Two slopes by their numbers, and rows in the columns of the family's positions. The slopes are
# equal only where one of the rows gives 0.
Tie = tuple[int, int, list[list[int]]]


@dataclass(frozen=True)
class Holders:
    """The entries that are proved to hold one published family."""

    checksum: int  # of the family's file
    same: list[str]  # it holds them too
    others: list[str]


@dataclass(frozen=True)
class AtlasIndex:
    checksum: int  # of the atlas's file
    ties: dict[str, list[Tie]] = field(default_factory=dict)  # by the entry's name
    holders: dict[str, Holders] = field(default_factory=dict)  # by the published name


def encode(index: AtlasIndex) -> bytes:
    document = {"kind": _KIND, "format": _FORMAT, **asdict(index)}
    return gzip.compress(json.dumps(document, separators=(",", ":")).encode(), mtime=0)


def decode(content: bytes) -> AtlasIndex:
    document = json.loads(gzip.decompress(content))
    holders = {name: Holders(**record) for name, record in document["holders"].items()}
    return AtlasIndex(document["checksum"], document["ties"], holders)

"""The index of the bundled families: what `identify` needs to know before it reads one."""

import gzip
import json
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any


@dataclass(frozen=True)
class ShapeOutline:
    """One case of a family. Equal formulas for slopes have equal numbers."""

    to_f: list[int]
    from_f: list[int]
    positions: list[list[int]]  # the breakpoints are a combination of its columns


@dataclass(frozen=True)
class Outline:
    checksum: int  # of the family's file
    has_jumps: bool
    shapes: list[ShapeOutline] | None  # that may be continuous; None if they have no outline
    cases: list[Any] | None  # a point of each, if the family varies
    choices: list[Any]  # the point and the calls of each partial case


def checksum(content: bytes) -> int:
    return zlib.crc32(content)


def encode(outlines: Mapping[str, Outline]) -> bytes:
    document = {name: asdict(outline) for name, outline in outlines.items()}
    return gzip.compress(json.dumps(document, separators=(",", ":")).encode(), mtime=0)


def decode(content: bytes) -> dict[str, Outline]:
    outlines = {}
    for name, record in json.loads(gzip.decompress(content)).items():
        if record["shapes"] is not None:
            record["shapes"] = [ShapeOutline(**shape) for shape in record["shapes"]]
        outlines[name] = Outline(**record)
    return outlines

"""The index of the bundled families: what `identify` needs to know before it reads one."""

import gzip
import json
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from igpprove.formats.atlas_index import Tie
from igpprove.trusted.kernel.models import GOMORY_JOHNSON


@dataclass(frozen=True)
class Layout:
    """The pieces of a case in which none is empty. Equal formulas for slopes have equal numbers."""

    to_f: list[int]
    from_f: list[int]
    positions: list[list[int]]  # the breakpoints are a combination of its columns
    ties: list[Tie]


@dataclass(frozen=True)
class CaseOutline:
    point: Any  # one in the case; None if the family does not vary
    pieces: int
    slopes: int  # different formulas
    has_jumps: bool
    layout: Layout | None


@dataclass(frozen=True)
class Outline:
    checksum: int  # of the family's file
    is_published: bool
    always_jumps: bool
    can_widen: bool  # whether it is searched beyond the ranges of its integers and floors
    function: int | None  # if it has no parameters: a checksum of its numbers, and no cases
    cases: list[CaseOutline]
    model: str = GOMORY_JOHNSON.name


def checksum(content: bytes) -> int:
    return zlib.crc32(content)


def encode(outlines: Mapping[str, Outline]) -> bytes:
    document = {name: asdict(outline) for name, outline in outlines.items()}
    return gzip.compress(json.dumps(document, separators=(",", ":")).encode(), mtime=0)


def _case(record: dict[str, Any]) -> CaseOutline:
    if layout := record.pop("layout"):
        layout["ties"] = list(map(tuple, layout["ties"]))
    return CaseOutline(**record, layout=layout and Layout(**layout))


def decode(content: bytes) -> dict[str, Outline]:
    return {
        name: Outline(**record | {"cases": list(map(_case, record["cases"]))})
        for name, record in json.loads(gzip.decompress(content)).items()
    }

"""The flags of all commands, as one record."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from igpprove.trusted.errors import InputError, Place

OK, WRONG, BAD_INPUT, UNDECIDED, BUG, INTERRUPTED = 0, 1, 2, 3, 70, 130


def worst(statuses: Iterable[int]) -> int:
    return min(statuses, key=[BUG, BAD_INPUT, WRONG, UNDECIDED, OK].index, default=OK)


@dataclass(frozen=True)
class Options:
    files: tuple[str, ...] = ()
    name: str = ""
    at: tuple[str, ...] = ()
    fix: tuple[str, ...] = ()
    round: bool = False
    level: str | None = None
    outputs: tuple[str, ...] = ()
    format: str | None = None
    json: bool = False
    standalone: bool = False
    time_limit: float | None = None
    jobs: int | None = None
    scheduler: str | None = None
    stats: bool = False
    quiet: bool = False
    junit: str | None = None
    full: bool = False
    cells: str | None = None
    claims_only: bool = False
    pin: bool = False
    certificate: str | None = None
    checkpoint: str | None = None
    max_cells: int | None = None
    max_floor: int | None = None
    solver: str = "z3"
    smtlib: str | None = None
    axes: str | None = None
    window: tuple[str, ...] = ()
    sweep: str | None = None
    claim: str | None = None
    function: bool = False
    additivity: bool = False
    unknowns: str = ""
    model: str = ""
    grid: int = 0
    group: int | None = None
    f: str | None = None
    slopes: int = 0
    all: bool = False
    pieces: int = 0
    atlas: bool = False
    again: bool = False
    stop_after: float | None = None
    skip_atlas: bool = False
    folders: tuple[str, ...] = ()

    @property
    def shown_format(self) -> str:
        return "json" if self.json else self.format or "text"


def items(text: str) -> list[str]:
    """Split at the commas that are outside brackets."""
    return [item.strip() for item in re.split(r",(?![^(]*\))", text)]


def assignments(texts: Iterable[str], flag: str, example: str = "f=7/10,b=0.25") -> dict[str, str]:
    values: dict[str, str] = {}
    for item in (item for text in texts for item in items(text)):
        name, _, value = (part.strip() for part in item.partition("="))
        if not name or not value:
            raise InputError(
                f"`{item}` is not of the form NAME=VALUE",
                f"Write it like {flag} {example}.",
                Place(flag),
            )
        if name in values:
            raise InputError(f"`{name}` is given twice", "Give it one value.", Place(flag))
        values[name] = value
    return values

"""The theorem of a family that an atlas has already, proved again."""

import re
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, TypedDict

from igpprove.discovery.atlas.proving import proves_its_claim, ties_of
from igpprove.discovery.derived import CLAIM, in_order
from igpprove.discovery.written import theorem_of_file
from igpprove.formats.atlas import AtlasEntry
from igpprove.formats.certificates.writing import write_certificate
from igpprove.reading.document import as_data, parse_document
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data, parse
from igpprove.reading.writing import to_yaml
from igpprove.theorem.pinning import with_short_claim
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.errors import InputError, OutOfTime, Undecided

SECONDS_FOR_A_CLAIM = 60
_TO_STATE = 15  # seconds, once the search is complete
_Data = dict[str, Any]


class Renewed(TypedDict):
    seconds: float  # that the search of the whole space was given
    text: str  # of the family's file; empty if nothing was proved with no solver
    certificate: str
    ties: list[list[int]]


class _TooLong(Exception):
    """An unfinished search is of no use here, so its theorem is not even stated."""


def _reached(let: dict[str, str], text: str) -> set[str]:
    names = set(re.findall(r"\w+", text)) & {*let}
    return names.union(*(_reached(let, let[name]) for name in names))


def _without_claim(data: _Data) -> _Data:
    """And without the names that serve only the claim."""
    let, keys = data.get("let", {}), ("f", "domain", "breakpoints", "slopes", "values")
    spare = _reached(let, str(data["claims"])) - _reached(let, str(["f", *map(data.get, keys)]))
    return in_order(data | {"let": {x: let[x] for x in let if x not in spare}, "claims": None})


def _whole_theorem(family: Family, seconds: float) -> Theorem | None:
    end = time.monotonic() + seconds

    def watch(*_: object) -> None:
        if time.monotonic() > end:
            raise _TooLong

    with suppress(_TooLong, Undecided, OutOfTime), clock.limit(seconds + _TO_STATE):
        theorem = prove(family, progress=watch)
        return theorem if theorem.complete and not theorem.by_solver else None
    return None


def _files(old: _Data, theorem: Theorem | None) -> list[_Data]:
    """The strongest claim first, and then the shortest."""
    files = [old]
    if theorem and "extreme" not in theorem.unsimplified and not theorem.rational_only:
        files.append(in_order(with_short_claim(_without_claim(old), theorem, CLAIM)))
    return sorted(files, key=lambda x: ("iff" not in x["claims"][0], len(to_yaml(x))))


def _checked(old: _Data, name: str, whole: Theorem | None) -> Iterator[tuple[_Data, Theorem]]:
    for data in _files(old, whole):
        with suppress(InputError, Undecided, OutOfTime):
            with clock.limit(SECONDS_FOR_A_CLAIM):
                theorem = theorem_of_file(data, name, whole)
            if not theorem.by_solver:
                yield data, theorem


def most_seconds(seconds: float) -> float:
    """That `renew` should take."""
    return seconds + _TO_STATE + SECONDS_FOR_A_CLAIM


def renew(entry: AtlasEntry, seconds: float, saved: Renewed | None = None) -> Renewed:
    """One search of the whole space serves for the new claim and for the old one.

    If that takes longer than `seconds`, an `if` is proved on its hypotheses, unless it is `saved`.
    """
    old = as_data(parse_document(entry.text, entry.name))
    family = from_data(_without_claim(old), entry.name)
    whole = _whole_theorem(family, seconds) if seconds else None
    if whole or not (entry.is_iff or (saved and saved["text"])):
        for data, theorem in _checked(old, entry.name, whole):
            ties = list(map(list, entry.pattern.ties))
            if "iff" in data["claims"][0] and not entry.is_iff:
                ties = ties_of(entry.pattern, theorem.family)
            certificate = write_certificate(theorem.proved)
            return Renewed(seconds=seconds, text=to_yaml(data), certificate=certificate, ties=ties)
    return Renewed(**(saved or nothing_proved(seconds))) | {"seconds": seconds}


def nothing_proved(seconds: float) -> Renewed:
    return Renewed(seconds=seconds, text="", certificate="", ties=[])


def _function(family: Family) -> object:
    definition = _without_claim(family.plain)
    return {key: x for key, x in definition.items() if key not in ("description", "reference")}


def is_renewed(entry: AtlasEntry, saved: Renewed) -> bool:
    """Whether a saved step is about this very function, claims no less, and has its proof."""
    try:
        if not saved["text"]:
            return True
        new, old = parse(saved["text"], entry.name), parse(entry.text, entry.name)
        (claim,) = new.plain["claims"]
        is_as_strong = new.plain == old.plain or ("iff" in claim and claim["then"] == "extreme")
        is_the_same = _function(new) == _function(old)
        return is_the_same and is_as_strong and proves_its_claim(saved["certificate"], new, "none")
    except (KeyError, ValueError, InputError):
        return False

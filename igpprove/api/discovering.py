"""From one extreme function to a family and its theorem."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from igpprove import files
from igpprove.api.families import public_family
from igpprove.api.identifying import Match, known_of
from igpprove.api.inputs import Given, Values, family_of
from igpprove.api.listings import Listing
from igpprove.api.origins import Origin, origin_of
from igpprove.api.results import PathLike
from igpprove.api.running import running, working
from igpprove.api.theorem_results import ProvedTheorem
from igpprove.api.verdicts import test
from igpprove.bundle import atlas_entries
from igpprove.discovery.freeing import discover as freeing
from igpprove.discovery.freeing.recognising import Recognition, recognise
from igpprove.discovery.identifying import lookup
from igpprove.discovery.identifying.lookup import Atlas, Known
from igpprove.discovery.identifying.matching import parameters_of
from igpprove.discovery.identifying.shipped import fitting_bundled
from igpprove.documents.blocks import Document, Line, Paragraph, Strong
from igpprove.documents.data import Json, header
from igpprove.documents.discoveries import discovery_document, namesakes_data
from igpprove.documents.explanations import at_point, reason
from igpprove.documents.text import plain_line
from igpprove.formats.values import write_point
from igpprove.parallel.processes import WorkersLost
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.reading.writing import to_yaml
from igpprove.spelling.levels import spoken
from igpprove.spelling.names import symbols_of
from igpprove.spelling.printable import printable
from igpprove.trusted.algebra.numbers import is_rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.errors import InputError, OutOfTime, Place, Undecided
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.witnesses.outcome import Outcome, public_values

if TYPE_CHECKING:
    from igpprove.pictures.figures import Figure

DISCOVERY_SECONDS = 60
FAMILY_ENDINGS = (".yaml", ".yml", ".json")


class Discovery(Listing):
    """It has no family if the function was skipped, or if the time ran out first."""

    family: Family | None = None
    theorem: ProvedTheorem | None = None
    contained_in: Match | None = None
    complete = False
    origin = Origin("family")

    def family_file(self, path: Path, name: str) -> str:
        cure = "Save only a discovery whose `family` is not None."
        raise InputError("no family was found, so there is none to save", cure, Place(str(path)))

    def _save_folder(self, folder: Path) -> None:
        self.save(folder / f"{self.origin.stem}.yaml")

    def save(self, path: PathLike, *, standalone: bool = False) -> None:
        """A folder, .yaml or .json gets the family file. Other endings get what is printed."""
        target = Path(path)
        self.origin.protect(target)
        if target.suffix in FAMILY_ENDINGS and not files.is_folder(os.fspath(path)):
            files.write(target, self.family_file(target, target.stem))
        else:
            super().save(path, standalone=standalone)


class NewFamily(Discovery):
    family: Family

    def __init__(self, found: freeing.Discovery, recognition: Recognition) -> None:
        self._found, self._recognition = found, recognition
        self.family, self.complete = public_family(found.family), found.theorem is not None

    @cached_property
    def theorem(self) -> ProvedTheorem:  # type: ignore[override]
        return ProvedTheorem.of(self._found.theorem or self._found.of_file)

    def family_file(self, path: Path, name: str) -> str:
        data = self._found.data | {"name": printable(name)}
        return json.dumps(data, indent=1) if path.suffix == ".json" else to_yaml(data)

    def document(self, written_to: Path | None = None) -> Document:
        return discovery_document(self._found, self._recognition, written_to)

    def data(self, written_to: Path | None = None) -> Json:
        return {
            **header(self.family),
            "parameters": list(self.family.parameters),
            "complete": self.complete,
            "checked": True,
            "by_solver": self._found.of_file.by_solver,
            "path": written_to and str(written_to),
            "skipped": False,
            "same_as": namesakes_data(self.family, self._recognition),
        }

    def figure(self) -> Figure:
        return self.theorem.figure()


class Skipped(Discovery):
    complete = True

    def __init__(self, function: Family, match: lookup.Match, where: str) -> None:
        self._function, self._match, self._where = function, match, where

    @property
    def contained_in(self) -> Match:  # type: ignore[override]
        match, known = self._match, self._match.known
        point = public_values(match.point)
        return Match(known.name, point, match.is_reflected, known.is_published, match.claims)

    @property
    def line(self) -> Line:
        match = self._match
        subject = "its reflection" if match.is_reflected else "it"
        return [f"skipped: {subject} is ", Strong(match.known.given.name), *at_point(match.point)]

    def document(self) -> Document:
        sentence = Paragraph([Strong(self._function.name), " is ", *self.line, "."])
        return Document([sentence], symbols_of(self._match.known.given))

    def data(self) -> Json:
        other = self._match.known.given
        return {
            **header(self._function),
            "parameters": list(other.parameters),
            "complete": True,
            "path": self._where,
            "skipped": True,
            "contained_in": other.name,
            "at": write_point(self._match.point),
            "reflected": self._match.is_reflected,
        }


class Unfinished(Discovery):
    def __init__(self, function: Family, obstacle: str) -> None:
        self._function, self._obstacle = function, obstacle

    def document(self) -> Document:
        line: Line = ["No family was found for ", Strong(self._function.name)]
        return Document([Paragraph([*line, f": {self._obstacle}."])])


def _extreme_function(outcome: Outcome, place: Place, how: str) -> Function:
    if outcome.verdict == Verdict.UNDECIDED:
        raise Undecided(outcome.obstacle)
    if outcome.verdict != Verdict.EXTREME or outcome.function is None:
        verdict = spoken(outcome.verdict, outcome.family.model)
        cause = f"the function is {verdict}: {plain_line(reason(outcome))}"
        raise InputError(cause, "`discover` starts from an extreme function.", place)
    values = outcome.location.as_dict()
    if irrational := [x for x in outcome.family.parameters if not is_rational(values[x])]:
        letter, way = outcome.family.model.letter, how % irrational[0]
        cure = f"Give it a rational value at which {letter} is extreme, with {way}."
        raise InputError(f"`{irrational[0]}` is irrational at the test point", cure, place)
    return outcome.function


def _place_in(family: Family, pi: Function) -> Point | None:
    try:
        return parameters_of(pi, family)
    except Undecided:  # then the function gets a family of its own
        return None


def atlas_to_skip(skip_atlas: bool) -> Atlas:
    return Atlas(atlas_entries().values() if skip_atlas else ())


def embed(
    outcome: Outcome,
    name: str,
    known: Mapping[str, Family],
    atlas: Atlas,
    workers: Workers,
    place: Place,
    how: str,
) -> NewFamily | Skipped:
    """`known` has the families, by path, that make a function not worth another.

    `place` and `how` are for messages: the input, and the way to give the parameter %s a value.
    """
    function, pi = outcome.family, _extreme_function(outcome, place, how)
    for where, other in known.items() if not function.parameters else ():
        if point := _place_in(other, pi):
            return Skipped(function, lookup.Match(Known(other.name, other), point, False), where)
    for match in lookup.identify(pi, atlas.candidates(pi)).matches:
        return Skipped(function, match, match.known.name)
    found = freeing.discover(outcome, printable(name), workers)
    return NewFamily(found, recognise(found, pi, fitting_bundled(pi)))


def discover(
    function: Given,
    at: Values | None = None,
    *,
    fix: Values | None = None,
    skip: Given | Iterable[Given] = (),
    skip_atlas: bool = False,
    time_limit: float | None = DISCOVERY_SECONDS,
    jobs: int = 1,
    scheduler: str | None = None,
    round: bool = False,
) -> Discovery:
    """Embed an extreme function in a family, and prove that family's theorem.

    A function without parameters gets no family if one of `skip` has it: families, or folders.
    With `skip_atlas`, nor does one that the atlas has.
    """
    with working("reading"):
        family, atlas = family_of(function, fix, round), atlas_to_skip(skip_atlas)
        known = {str(k): each.family for k, each in enumerate(known_of(skip, round))}
    origin, place = origin_of(function, family), Place(family.source.places[""].file)
    result: Discovery
    with running("discover", time_limit, jobs, scheduler) as (workers, _):
        try:
            outcome, name = test(family, at, round=round), f"{origin.stem}_family"
            result = embed(outcome, name, known, atlas, workers, place, "at={'%s': VALUE}")
        except (OutOfTime, Undecided, WorkersLost) as error:
            result = Unfinished(family, str(error))
    result.origin = origin
    return result

"""All formulas for some parameters of a family that give extreme functions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from igpprove import files
from igpprove.api.families import public_family
from igpprove.api.inputs import Given, Values, family_of
from igpprove.api.listings import Listing
from igpprove.api.origins import origin_of
from igpprove.api.running import running, working
from igpprove.api.theorem_results import ProvedTheorem
from igpprove.discovery.vertices import solutions
from igpprove.documents.blocks import Document
from igpprove.documents.data import Json
from igpprove.documents.discoveries import classification_data, classification_document
from igpprove.documents.html import embedded
from igpprove.parallel.processes import WorkersLost
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.reading.values import parameter
from igpprove.reading.writing import to_yaml
from igpprove.trusted.errors import InputError, OutOfTime, Place, Undecided

if TYPE_CHECKING:
    from igpprove.pictures.figures import Figure


class Vertices(Listing):
    def __init__(self, found: solutions.Classification, stem: str) -> None:
        self._found, self._stem = found, stem
        self.complete, self.rational_only = not found.obstacle, found.rational_only
        self.by_solver, self.chambers = found.by_solver, len(found.arrangement)
        self.can_draw = bool(found.solutions) and len(found.family.parameters) > len(found.unknowns)

    @cached_property
    def _files(self) -> dict[str, Json]:
        named = {f"{self._stem}_{k}": x for k, x in enumerate(self._found.solutions, 1)}
        return {name: solution.file(name) for name, solution in named.items()}

    @property
    def formulas(self) -> list[dict[str, str]]:
        return [solution["values"] for solution in self.data()["solutions"]]

    @cached_property
    def families(self) -> list[Family]:
        """The family with each formula put in. It is extreme only where its theorem says so."""
        with working("checking the claims"):
            return [public_family(from_data(data, name)) for name, data in self._files.items()]

    @cached_property
    def theorems(self) -> list[ProvedTheorem]:
        return [ProvedTheorem.of(solution.theorem) for solution in self._found.solutions]

    def document(self) -> Document:
        return classification_document(self._found)

    def data(self) -> Json:
        return classification_data(self._found)

    def figure(self) -> Figure:
        from igpprove.pictures.classification_plot import classification_figure

        return classification_figure(self._found)

    def picture(self, extension: str) -> bytes:
        return self._picture(extension)

    def html_extras(self, document: Document) -> str:
        caption = "The arrangement and the formulas"
        return embedded(self._picture("svg"), caption) if self.can_draw else ""

    def family_files(self, folder: Path) -> dict[Path, str]:
        return {folder / f"{name}.yaml": to_yaml(data) for name, data in self._files.items()}

    def _save_folder(self, folder: Path) -> None:
        for path, text in self.family_files(folder).items():
            files.write(path, text)
        if self.can_draw:
            self.save(folder / f"{self._stem}.png")


def solve_for(family: Family, unknowns: Sequence[str], stem: str, workers: Workers) -> Vertices:
    """The names of the families begin with `stem`."""
    return Vertices(solutions.classify(family, unknowns, workers), stem)


def _unknowns(family: Family, given: str | Iterable[str]) -> list[str]:
    names = given.split(",") if isinstance(given, str) else given
    if not isinstance(names, Iterable) or not (names := list(names)):
        cure = f"Pass a list of some of its parameters: {', '.join(family.parameters) or 'none'}."
        raise InputError(f"{given!r} names no parameter of {family.name}", cure, Place("unknowns"))
    # A symbol of Sage or SymPy prints as its name.
    return [parameter(family, str(name).strip(), "`unknowns`") for name in names]


def vertices(
    family: Given,
    unknowns: str | Iterable[str],
    *,
    fix: Values | None = None,
    time_limit: float | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    round: bool = False,
) -> Vertices:
    """All formulas for the unknowns that give extreme functions, each with its theorem.

    The values must be affine and injective in the unknowns, and the breakpoints free of them.
    """
    with working("reading"):
        sliced = family_of(family, fix, round)
    names, stem = _unknowns(sliced, unknowns), origin_of(family, sliced).stem
    with running(sliced.name, time_limit, jobs, scheduler) as (workers, _):
        try:
            return solve_for(sliced, names, stem, workers)
        except (OutOfTime, Undecided, WorkersLost) as error:
            nothing = solutions.Classification(sliced, tuple(names), obstacle=str(error))
            return Vertices(nothing, stem)

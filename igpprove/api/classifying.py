"""Families that hold every continuous extreme function with few pieces."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from igpprove import files
from igpprove.api.families import Family, public_family
from igpprove.api.listings import Listing
from igpprove.api.model_names import model_named
from igpprove.api.results import PathLike
from igpprove.api.running import ONE_AT_A_TIME, Report, running
from igpprove.api.theorem_results import ProvedTheorem
from igpprove.api.whole_numbers import whole_number
from igpprove.bundle import bundled
from igpprove.discovery.classifying.general import General
from igpprove.discovery.classifying.listing import Classifier, FewPieces, general_families
from igpprove.documents.blocks import Document
from igpprove.documents.data import Json
from igpprove.documents.few_pieces import (
    REFERENCE,
    entry_file,
    few_pieces_data,
    few_pieces_document,
)
from igpprove.documents.html import embedded
from igpprove.formats.certificates.writing import write_certificate
from igpprove.parallel.workers import Workers
from igpprove.reading.loading import from_data, read_bytes
from igpprove.reading.writing import to_yaml
from igpprove.search.checkpoints import Checkpoint
from igpprove.search.progress import Progress
from igpprove.spelling.progress import search_state
from igpprove.trusted.errors import InputError, InputWarning, Place
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model

if TYPE_CHECKING:
    from igpprove.pictures.figures import Figure

FEWEST_PIECES, MOST_PIECES = 2, 20
OVERVIEWS = ("classification.md", "classification.tex", "classification.png")  # in a folder


def _is_ours(path: Path) -> bool:
    return path.is_file() and REFERENCE.encode() in read_bytes(path)


def prepare_folder(folder: Path, pieces: int, model: Model, argument: str) -> None:
    """The names of the families may not be known yet, but how they begin is."""
    files.make_folder(folder)
    beginnings = (*bundled(), *(general.name for general in general_families(pieces, model)))
    for path in sorted(folder.glob("*.yaml")):
        if path.stem.startswith(beginnings) and not _is_ours(path):
            cause = "`classify` did not write this family file, and might overwrite it"
            raise InputError(cause, f"Give {argument} a folder of its own.", Place(str(path)))


def checkpoints_in(name: PathLike | None, pieces: int, model: Model) -> dict[General, Checkpoint]:
    if name is None:
        return {}
    files.make_folder(folder := Path(name))
    paths = {x: folder / f"{x.name}.checkpoint.json" for x in general_families(pieces, model)}
    for path in paths.values():
        files.check_result_path(path)
    return {general: Checkpoint(path) for general, path in paths.items()}


def _certificate_path(folder: Path, general: General) -> Path:
    return folder / f"{general.name}.certificate.json"


class Classification(Listing):
    def __init__(self, found: FewPieces) -> None:
        self._found, self.names = found, list(found.entries)
        self.complete, self.rational_only = found.complete, found.rational_only
        self.by_solver = found.by_solver

    @cached_property
    def families(self) -> list[Family]:
        """Each has its theorem as a claim. It is not extreme at all of its parameters."""
        with ONE_AT_A_TIME:
            entries = self._found.entries.items()
            return [public_family(from_data(entry_file(name, x), name)) for name, x in entries]

    @cached_property
    def theorems(self) -> list[ProvedTheorem]:
        return [ProvedTheorem.of(entry.theorem) for entry in self._found.entries.values()]

    @cached_property
    def general_certificates(self) -> dict[General, str]:
        """Only those of the general families that are decided."""
        parts = self._found.parts
        decided = ((x.general, x.theorem) for x in parts if x.theorem and x.theorem.complete)
        return {general: write_certificate(theorem.proved) for general, theorem in decided}

    def document(self) -> Document:
        return few_pieces_document(self._found)

    def data(self, folder: Path | None = None) -> Json:
        """It names the files in `folder`."""
        if folder is None:
            return few_pieces_data(self._found, {}, {})
        paths = {name: folder / f"{name}.yaml" for name in self.names}
        certificates = {x: _certificate_path(folder, x) for x in self.general_certificates}
        return few_pieces_data(self._found, paths, certificates)

    def figure(self) -> Figure:
        from igpprove.pictures.gallery import gallery_figure

        return gallery_figure(self._found)

    def html_extras(self, document: Document) -> str:
        return embedded(self._picture("svg"), "One function of each family") if self.names else ""

    def write_families(self, folder: Path) -> None:
        """With their certificates, and those of the general families."""
        for name, entry in self._found.entries.items():
            files.write(folder / f"{name}.yaml", to_yaml(entry_file(name, entry)))
            certificate = write_certificate(entry.theorem.proved)
            files.write(folder / f"{name}.certificate.json", certificate)
        for general, text in self.general_certificates.items():
            files.write(_certificate_path(folder, general), text)

    def leftovers(self, folder: Path) -> str:
        """A sentence on the family files of an earlier run, if there are any."""
        others = (path for path in folder.glob("*.yaml") if path.stem not in self.names)
        stale = sorted(path.name for path in others if _is_ours(path))
        return f"{folder} also holds files of an earlier run: {', '.join(stale)}." if stale else ""

    def _save_folder(self, folder: Path) -> None:
        prepare_folder(folder, self._found.pieces, self._found.model, "`save`")
        self.write_families(folder)
        for name in OVERVIEWS:
            if self.names or not name.endswith(".png"):
                self.save(folder / name, standalone=True)
        if leftovers := self.leftovers(folder):
            warnings.warn(leftovers, InputWarning, stacklevel=3)


def find_families(
    pieces: int,
    model: Model,
    checkpoints: Mapping[General, Checkpoint],
    workers: Workers,
    report: Report,
) -> Classification:
    def progress(name: str) -> Progress:
        return lambda *state: report(f"{name}, {search_state(*state)}")

    return Classification(Classifier(pieces, model, workers, checkpoints, progress).run())


def classify(
    pieces: int,
    *,
    model: str = GOMORY_JOHNSON.name,
    checkpoint: PathLike | None = None,
    time_limit: float | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Classification:
    """Families that hold, up to reflection, each continuous extreme function with few pieces.

    `pieces` is the most. The searches are saved in the folder `checkpoint`, and resumed from it.
    With `model="dual-feasible"` no reflection is needed.
    """
    pieces = whole_number(pieces, "pieces", FEWEST_PIECES, MOST_PIECES)
    chosen = model_named(model)
    checkpoints = checkpoints_in(checkpoint, pieces, chosen)
    with running("classify", time_limit, jobs, scheduler) as (workers, report):
        result = find_families(pieces, chosen, checkpoints, workers, report)
    for each in checkpoints.values():
        if each.failure:  # raising it would lose the result too
            warnings.warn(str(each.failure), InputWarning, stacklevel=2)
    return result

"""Saving a search as it goes, and taking it up again."""

import math
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from igpprove import files
from igpprove.formats.checkpoints import (
    SearchState,
    read_checkpoint,
    saved_family,
    upgraded,
    write_checkpoint,
)
from igpprove.reading.family import Family
from igpprove.reading.formulas.bounds import with_bounds
from igpprove.reading.limits import SAVED_BYTES
from igpprove.reading.loading import read_bytes
from igpprove.trusted import clock
from igpprove.trusted.checker.checker import Checker
from igpprove.trusted.errors import InputError, Place, Rejected, TooLarge
from igpprove.trusted.kernel.verdicts import Verdict


def _identity(family: Family, level: Verdict) -> str:
    """What the cells depend on. Claims, names and comments may change between runs."""
    functions = [(x.f, x.breakpoints, x.left, x.values, x.right) for x in family.shapes]
    data = functions, family.constructible
    return repr((family.parameters, family.fixed, level, data))


def _has_outdated_cases(saved: Family, family: Family, level: Verdict) -> bool:
    """Whether it is this family, saved by a release that followed floors which need no cases."""
    source = with_bounds(saved.source)
    is_older = bool(family.choices and not saved.choices) or source.let != saved.source.let
    if not is_older or saved.ring is not family.ring:
        return False
    with suppress(InputError):
        again = Family(source, saved.fixed, family.cases, family.choices)
        return _identity(again, level) == _identity(family, level)
    return False


class Checkpoint:
    """Saving never stops a search. `failure` says whether the last save was lost."""

    def __init__(self, path: Path) -> None:
        files.check_writable(path)
        self.path, self._due = path, 0.0
        self.failure: InputError | None = None

    def has_parameters_of(self, family: Family) -> bool:
        """Whether there is a saved search in these parameters. `load` reports what is wrong."""
        with suppress(InputError, Rejected):
            saved = saved_family(read_bytes(self.path, SAVED_BYTES), str(self.path))
            return saved.parameters == family.parameters
        return False

    def load(self, family: Family, level: Verdict, checker: Checker) -> SearchState | None:
        """The saved search of this family. The checker has passed each of its cells."""
        if not self.path.exists():
            return None
        cure, place = (
            "Give another path, or delete the file to start afresh.",
            Place(str(self.path)),
        )
        try:
            saved, has_proofs = read_checkpoint(read_bytes(self.path, SAVED_BYTES), str(self.path))
            if _identity(saved.family, saved.tree.level) != _identity(family, level):
                if saved.tree.level == level and _has_outdated_cases(saved.family, family, level):
                    return None
                cause = (
                    f"this checkpoint is of another family, slice or level ({saved.family.name})"
                )
                raise InputError(cause, cure, place)
            state = replace(saved, family=family)
            state = state if has_proofs else upgraded(state)
            with clock.grace(math.inf):
                for _, node in state.tree:
                    checker.check_cell(node)
        except (Rejected, TooLarge) as error:
            raise InputError(f"this checkpoint is damaged: {error}", cure, place) from error
        return state

    def save(self, state: SearchState, now: bool = False) -> None:
        """Saving takes at most a twentieth of the time."""
        if now or time.monotonic() >= self._due:
            start = time.monotonic()
            try:
                files.write(self.path, write_checkpoint(state))
                self.failure = None
            except InputError as error:
                self.failure = error
            self._due = start + 20 * (time.monotonic() - start)

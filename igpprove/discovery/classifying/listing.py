"""Families that together hold every continuous extreme function with few pieces."""

import math
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from igpprove.discovery.classifying.completeness import confirm_list
from igpprove.discovery.classifying.entries import Entry, as_published, checked_file
from igpprove.discovery.classifying.extreme_cases import listed_cases
from igpprove.discovery.classifying.flat_start import flat_start_families
from igpprove.discovery.classifying.general import General
from igpprove.discovery.classifying.naming import Namesake
from igpprove.discovery.classifying.symmetric import symmetric_families
from igpprove.discovery.identifying.lookup import known_families
from igpprove.parallel.workers import Workers
from igpprove.search.checkpoints import Checkpoint
from igpprove.search.progress import Progress
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.kernel.models import Model
from igpprove.trusted.kernel.verdicts import Verdict

_FOR_THE_SEARCH = 0.75  # of a general family's time; the rest is for stating its cases


def general_families(pieces: int, model: Model) -> Sequence[General]:
    """They hold each continuous extreme function with at most so many pieces, or its reflection."""
    return symmetric_families(pieces) if model.has_f else flat_start_families(pieces)


@dataclass
class Part:
    """What became of one general family."""

    general: General
    theorem: Theorem | None = None
    entries: dict[str, Entry] = field(default_factory=dict)  # by name
    obstacles: list[str] = field(default_factory=list)
    of_the_list: int = 0  # steps that rest on a solver, in the proof that no entry is missing

    @property
    def by_solver(self) -> int:
        theorems = filter(None, (self.theorem, *(x.theorem for x in self.entries.values())))
        return self.of_the_list + sum(theorem.by_solver for theorem in theorems)

    @property
    def obstacle(self) -> str:
        """Why the entries may miss some of its extreme functions."""
        return "; ".join(dict.fromkeys(self.obstacles))


@dataclass
class FewPieces:
    pieces: int
    model: Model
    parts: list[Part] = field(default_factory=list)

    @property
    def entries(self) -> dict[str, Entry]:
        return {name: entry for part in self.parts for name, entry in part.entries.items()}

    @property
    def complete(self) -> bool:
        return not any(part.obstacle for part in self.parts)

    @property
    def by_solver(self) -> int:
        return sum(part.by_solver for part in self.parts)

    @property
    def rational_only(self) -> bool:
        """Whether some functions are shown not to be extreme only if their data are rational."""
        return any(part.theorem.rational_only for part in self.parts if part.theorem)


@dataclass
class Classifier:
    pieces: int
    model: Model
    workers: Workers
    checkpoints: Mapping[General, Checkpoint]
    progress: Callable[[str], Progress]  # for a step with these words

    def run(self) -> FewPieces:
        """Under a time limit, fewer pieces come first. Families with the most share the rest."""
        self._found = FewPieces(self.pieces, self.model)
        with clock.grace(math.inf):  # reading a family heeds the time limit too
            # The formulas of a rounding function are not those of its π.
            of_pi = (x for x in known_families(self.model) if not x.given.source.is_rounding)
            self._published = [known for known in of_pi if known.is_published]
        generals = general_families(self.pieces, self.model)
        for k, general in enumerate(generals):
            sharing = len(generals) - k if general.pieces == generals[-1].pieces else 1
            self._found.parts.append(part := Part(general))
            try:
                with clock.limit(clock.remaining() / sharing):
                    self._decide(part)
                    self._list(part)
                    self._confirm(part)
            except OutOfTime:
                step = "to list its cases" if part.theorem else "to search it"
                part.obstacles.append(f"no time was left {step}")
        return self._found

    def _decide(self, part: Part) -> None:
        clock.check()
        with clock.limit(clock.remaining() * _FOR_THE_SEARCH):
            part.theorem = prove(
                part.general.by_slopes,
                workers=self.workers,
                most_cells=sys.maxsize,
                checkpoint=self.checkpoints.get(part.general),
                progress=self.progress(part.general.name),
            )
        for node in part.theorem.tree.leaves():
            if node.verdict == Verdict.UNDECIDED:
                part.obstacles.append(node.obstacle or "a region is open")

    def _list(self, part: Part) -> None:
        assert part.theorem is not None
        listed = listed_cases(part.general, part.theorem, self.workers)
        cases = [as_published(case, self._published) for case in listed]
        cases.sort(key=lambda pair: (-pair[0].general.left, not pair[1]))
        names: list[str] = []
        for _, namesakes in cases:
            names.append(_name(part.general, namesakes, [*self._found.entries, *names]))
        tasks = [(case, name) for (case, _), name in zip(cases, names, strict=True)]
        files = self.workers.each(checked_file, tasks)
        for (case, namesakes), name, file in zip(cases, names, files, strict=True):
            if isinstance(file, Exception):
                part.obstacles.append(f"a case was lost: {file}")
            else:
                part.entries[name] = Entry(case, file[0], file[1], namesakes)

    def _confirm(self, part: Part) -> None:
        if part.theorem is None or part.obstacles:
            return
        listed = [(entry.case.general, entry.family) for entry in part.entries.values()]
        try:
            part.of_the_list = confirm_list(part.general, part.theorem, listed, self.workers)
        except (Undecided, OutOfTime) as error:
            part.obstacles.append(f"it was not confirmed that its cases are all listed: {error}")


def _name(general: General, namesakes: Sequence[Namesake], taken: Sequence[str]) -> str:
    for each in namesakes:
        name = each.known.name
        if each.known.given.varies:  # this is only one of its shapes
            name += f"_{general.pieces}_pieces"
        if name not in taken:
            return name
    names = (f"{general.name}_case_{k}" for k in range(1, len(taken) + 2))
    return next(name for name in names if name not in taken)

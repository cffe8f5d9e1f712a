"""The queue of regions. No region is ever dropped: what is not explored stays undecided."""

from collections import deque
from collections.abc import Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from igpprove.deduction.lemmas import cell_citing, citing
from igpprove.formats.checkpoints import SearchState
from igpprove.parallel.packing import Packed
from igpprove.parallel.processes import WorkerDied, WorkersLost
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.search.cells import Explored, Learnt, explore
from igpprove.search.checkpoints import Checkpoint
from igpprove.search.progress import Gauge, Progress
from igpprove.trusted import clock
from igpprove.trusted.checker.checker import Checker
from igpprove.trusted.checker.proofs import Lemma
from igpprove.trusted.checker.tree import Node, Path, Tree
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.kernel.verdicts import Verdict

MOST_CELLS = 20_000
MOST_DEPTH = 60
_SHORT_SEARCH = 8  # regions; it is over before an estimate could be read


@dataclass
class Search:
    state: SearchState
    checker: Checker  # it gets each cell as it comes, so that little is left at the time limit
    workers: Workers
    most_cells: int = MOST_CELLS
    checkpoint: Checkpoint | None = None
    progress: Progress | None = None
    needs_all: bool = False  # then it ends at the first region that is given up
    _has_failed: bool = False

    @property
    def tree(self) -> Tree:
        return self.state.tree

    def run(self) -> None:
        self.workers.prepare(explore.__module__)
        try:
            obstacle = self._drain()
        except (OutOfTime, WorkersLost) as error:
            obstacle = str(error)
        finally:
            if self.checkpoint:
                self.checkpoint.save(self.state, now=True)
        for path, node in self.tree:
            if not node.is_explored:
                self.tree.nodes[path] = replace(node, obstacle=obstacle)

    def _drain(self) -> str:
        """Returns the obstacle of the regions that are left, if any are."""
        nodes = self.tree.nodes
        self._queue: deque[Path] = deque()
        self._packed: dict[Path, Learnt] = {}
        self._enqueue(path for path, node in self.tree if not node.is_explored)
        self._unchecked = deque(node for _, node in self.tree if node.witness)
        running: dict[Future[Any], Path] = {}
        started = len(nodes) - len(self._queue)
        while running or (self._queue and started < self.most_cells):
            clock.check()
            if self._has_failed:
                return "another region is undecided"
            self._report(started - len(running), [*self._queue, *running.values()])
            if self._queue and started < self.most_cells and self._has_room(running):
                path, started = self._queue.popleft(), started + 1
                if len(path) > MOST_DEPTH:
                    why = f"the search stopped at its budget of {MOST_DEPTH} splits in a row"
                    self._enter(path, Explored(nodes[path].given_up(why), {}, {}))
                elif self.workers.is_engaged and (running or self._queue):
                    running[self.workers.submit(explore, *self._task(path))] = path
                else:
                    self._enter(path, explore(*self._task(path)))
                    self._check()
                continue
            self._check()  # while the workers are busy
            for future in wait(running, min(clock.remaining(), 1), FIRST_COMPLETED).done:
                path = running.pop(future)
                try:
                    self._enter(path, self.workers.collect(future))
                except WorkerDied as error:
                    self._enter(path, Explored(nodes[path].given_up(str(error)), {}, {}))
        return f"the search stopped at its budget of {self.most_cells} cells"

    @cached_property
    def _gauge(self) -> Gauge:
        return Gauge(self.state.family.ring, self.tree)

    def _report(self, done: int, waiting: list[Path]) -> None:
        if self.progress:
            share = self._gauge.share_outside(waiting) if done > _SHORT_SEARCH else None
            self.progress(done, len(waiting), share)

    def _check(self) -> None:
        while self._unchecked:
            self.checker.check_cell(self._unchecked.popleft())

    def _inherited(self, path: Path) -> list[Lemma]:
        ancestors = (self.tree.nodes[path[:k]] for k in range(1, len(path)))
        return [lemma for node in ancestors for lemma in node.lemmas]

    def _learnt(self, path: Path) -> Learnt:
        if path not in self._packed:
            self._packed[path] = Packed([x.conditions for x in self.tree.nodes[path].lemmas])
        return self._packed[path]

    def _task(self, path: Path) -> tuple[Family, Verdict, Node, list[Learnt]]:
        ancestors = [self._learnt(path[:k]) for k in range(1, len(path))]
        return self.state.family, self.tree.level, self.tree.nodes[path], ancestors

    def _enqueue(self, paths: Iterable[Path]) -> None:
        """Breadth first, but regions without a point come last: they are slow and mostly empty."""

        def turn(path: Path) -> tuple[bool, int, Path]:
            return self.tree.nodes[path].point is None, len(path), path

        self._queue = deque(sorted([*self._queue, *paths], key=turn))

    def _has_room(self, running: dict[Future[Any], Path]) -> bool:
        # Near the end of the budget, one at a time keeps the last nodes in breadth-first order.
        may_end = len(self.tree.nodes) + 50 * len(running) > self.most_cells
        # One more than there are workers, so that none waits while we read a result.
        return len(running) < (1 if may_end else self.workers.size + 1)

    def _enter(self, path: Path, found: Explored) -> None:
        inherited = {lemma.conditions: lemma for lemma in self._inherited(path)}

        def with_proof(lemma: Lemma) -> Lemma:
            return lemma if lemma.proof else inherited.get(lemma.conditions, lemma)

        self.state.proofs |= {key: citing(x, with_proof) for key, x in found.proofs.items()}
        nodes, new = self.tree.nodes, {(*path, k): child for k, child in found.children.items()}
        node = found.node and replace(found.node, proof=cell_citing(found.node.proof, with_proof))
        if node is None:
            del nodes[path]
        else:  # one update, so that an interrupt never leaves a node without its children
            nodes.update({path: node, **new})
            self._unchecked.append(node)
            self._has_failed |= self.needs_all and node.verdict == Verdict.UNDECIDED
        self._enqueue(new)
        if self.checkpoint:
            self.checkpoint.save(self.state)

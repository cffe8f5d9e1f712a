"""Running many independent steps, and keeping each result so that a later run can go on."""

import hashlib
import json
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from igpprove import files
from igpprove.formats.versions import parse_saved
from igpprove.parallel.workers import Workers
from igpprove.reading import limits
from igpprove.reading.loading import read_bytes
from igpprove.trusted.errors import InputError, Place

_KIND, _FORMAT = "igpprove atlas checkpoint", 2


def _digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


@dataclass
class Steps:
    workers: Workers
    folder: Path | None  # has a file for each step that is done
    report: Callable[[str], None]

    def _path(self, key: Any) -> Path | None:
        return self.folder and self.folder / f"{_digest(key)[:24]}.json"

    def saved(self, name: str) -> Any:
        """The result of the step with this name, or None."""
        return saved_result(self.folder, name) if self.folder else None

    def save(self, name: str, result: Any) -> None:
        if self.folder:
            _save(self.folder / f"{name}.json", result)

    def run(
        self,
        title: str,
        function: Callable[..., Any],
        tasks: Sequence[Any],
        *settings: Any,
        check: Callable[[Any, Any], bool] | None = None,
    ) -> list[Any]:
        """`function(task, *settings)` for each task. Tasks and results are JSON data.

        A saved result serves for the same title and task, whatever the settings.
        One that does not pass `check(task, result)` is done again.
        """
        paths = [self._path([title, task]) for task in tasks]
        steps = {k: _saved(path) for k, path in enumerate(paths) if path and path.is_file()}
        results = {k: step["result"] for k, step in steps.items() if step}
        if check and results:
            self.report(f"{title}, checking the {len(results)} that were saved")
            answers = list(self.workers.each(check, [(tasks[k], x) for k, x in results.items()]))
            results = {k: results[k] for k, x in zip(results, answers, strict=True) if x is True}
        waiting = [k for k in reversed(range(len(tasks))) if k not in results]
        running: dict[Future[Any], int] = {}
        while waiting or running:
            self.report(f"{title}, {len(results)} of {len(tasks)} done")
            while waiting and len(running) < 2 * self.workers.size:
                k = waiting.pop()
                running[self.workers.submit(function, tasks[k], *settings)] = k
            for future in wait(running, 1, FIRST_COMPLETED).done:
                k = running.pop(future)
                results[k] = self.workers.collect(future)
                if path := paths[k]:
                    _save(path, results[k])
        return [results[k] for k in range(len(tasks))]


def saved_result(folder: Path, name: str) -> Any:
    path = folder / f"{name}.json"
    step = _saved(path) if path.is_file() else None
    return step and step["result"]


def _save(path: Path, result: Any) -> None:
    checksum = _digest([path.name, result])
    step = {"kind": _KIND, "format": _FORMAT, "sha256": checksum, "result": result}
    files.write(path, json.dumps(step))


def _saved(path: Path) -> dict[str, Any] | None:
    """None for a step of format 1: it has no checksum, so it is done again."""
    cure, place = "Delete this file, and its step is done again.", Place(str(path))
    try:
        step = parse_saved(read_bytes(path, limits.SAVED_BYTES), str(path), _KIND, _FORMAT)
    except InputError as error:
        raise InputError(error.cause, cure, error.place) from error
    if step["format"] == 1:
        return None
    if "result" not in step or step.get("sha256") != _digest([path.name, step["result"]]):
        raise InputError("this checkpoint is damaged: its checksum is wrong", cure, place)
    return step

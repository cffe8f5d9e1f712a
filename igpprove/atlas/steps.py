"""Running many independent steps, and keeping each result so that a later run can go on."""

import hashlib
import json
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from igpprove import files
from igpprove.parallel.workers import Workers
from igpprove.reading import limits
from igpprove.reading.loading import parse_saved, read_bytes

_KIND, _FORMAT = "igpprove atlas checkpoint", 1


@dataclass
class Steps:
    workers: Workers
    folder: Path | None  # has a file for each step that is done
    report: Callable[[str], None]

    def _path(self, key: Any) -> Path | None:
        digest = hashlib.sha256(json.dumps(key, sort_keys=True).encode()).hexdigest()
        return self.folder and self.folder / f"{digest[:24]}.json"

    def run(
        self, title: str, function: Callable[..., Any], tasks: Sequence[Any], *settings: Any
    ) -> list[Any]:
        """`function(task, *settings)` for each task. Tasks and results are JSON data.

        A saved result serves for the same title and task, whatever the settings.
        """
        paths = [self._path([title, task]) for task in tasks]
        results = {k: _saved(path) for k, path in enumerate(paths) if path and path.is_file()}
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
                    saved = {"kind": _KIND, "format": _FORMAT, "result": results[k]}
                    files.write(path, json.dumps(saved))
        return [results[k] for k in range(len(tasks))]


def _saved(path: Path) -> Any:
    return parse_saved(read_bytes(path, limits.SAVED_BYTES), str(path), _KIND, _FORMAT)["result"]

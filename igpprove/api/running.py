"""What surrounds each call of the library: its turn, its time limit, its workers and progress."""

import math
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from igpprove.api.whole_numbers import whole_number
from igpprove.trusted import clock
from igpprove.trusted.errors import InputError, Place

if TYPE_CHECKING:
    from igpprove.parallel.workers import Workers

Report = Callable[[str], None]

ONE_AT_A_TIME = threading.RLock()  # PPL and the caches are not safe for two threads at once
_TICK = 1  # seconds; shorter work shows nothing


def is_in_a_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class _StatusLine(threading.Thread):
    """One output of a notebook's cell, which is empty again when the work ends."""

    def __init__(self, title: str) -> None:
        super().__init__(daemon=True)
        self._title, self.words, self.is_done = title, "", threading.Event()

    def run(self) -> None:
        start, line = time.monotonic(), None
        display: Any = sys.modules["IPython"].display.display
        while not self.is_done.wait(_TICK):
            state = ", ".join(filter(None, (self.words, f"{time.monotonic() - start:.0f} s")))
            text = {"text/plain": f"{self._title}: {state}"}
            if line is None:
                line = display(text, raw=True, display_id=True)
            else:
                line.update(text, raw=True)
        if line is not None:
            line.update({"text/plain": ""}, raw=True)


@contextmanager
def _status_line(title: str) -> Iterator[Report]:
    if not is_in_a_notebook():
        yield lambda _: None
        return
    line = _StatusLine(title)
    line.start()
    try:
        yield lambda words: setattr(line, "words", words)
    finally:
        line.is_done.set()
        line.join()


def _seconds(time_limit: Any) -> float | None:
    """Sage's numbers are taken too."""
    if time_limit is None:
        return None
    if not hasattr(time_limit, "__float__") or math.isnan(time_limit):
        cause = f"{time_limit!r} is not a number of seconds"
        raise InputError(cause, "Pass one, such as 60, or None.", Place("time_limit"))
    return float(time_limit)


@contextmanager
def working(title: str, time_limit: float | None = None) -> Iterator[Report]:
    """For work in this process. What is reported shows in a notebook, and nowhere else."""
    with ONE_AT_A_TIME, clock.limit(_seconds(time_limit)), _status_line(title) as report:
        yield report


def _workers(jobs: int, scheduler: str | None, time_limit: float | None) -> "Workers":
    from igpprove.parallel.workers import Workers

    if scheduler:
        from igpprove.parallel.cluster import Cluster

        return Cluster(scheduler, _seconds(time_limit))
    return Workers(
        whole_number(jobs, "jobs", 1)
    )  # new processes, which do not import the caller's program


@contextmanager
def running(
    title: str, time_limit: float | None = None, jobs: int = 1, scheduler: str | None = None
) -> Iterator[tuple["Workers", Report]]:
    with working(title, time_limit) as report, _workers(jobs, scheduler, time_limit) as workers:
        yield workers, report

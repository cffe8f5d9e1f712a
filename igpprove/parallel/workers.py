"""Where tasks run: here, in local processes, or on a Dask cluster."""

import math
import os
import queue
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, Self

from igpprove.parallel.processes import Forked, Spawned, Worker, WorkerDied, WorkersLost, can_fork
from igpprove.statistics import STATISTICS, Statistics
from igpprove.trusted import clock
from igpprove.trusted.errors import OutOfTime

ATTEMPTS = 2  # for a task whose worker dies
PATIENCE = 0.7  # seconds; a shorter job would not repay the start of a process
_PATIENCE_WITH_COPIES = 0.1
OVERRUN = 5  # seconds past its time limit, after which a task is given up
AT_FIRST = 4  # processes; others start as the queue grows
_ONE_AT_A_TIME = threading.Lock()  # PPL and the caches are not thread-safe, and Dask uses threads


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def perform(
    function: Callable[..., Any], arguments: Sequence[Any], seconds: float
) -> tuple[Any, Statistics]:
    with _ONE_AT_A_TIME, clock.limit(seconds):
        STATISTICS.take()
        return function(*arguments), STATISTICS.take()


class Workers:
    """Local processes, started only once the job has proved long enough."""

    def __init__(self, jobs: int = 1, patience: float = PATIENCE) -> None:
        self.size = jobs
        self._engages_at = time.monotonic() + patience if jobs > 1 else math.inf
        self._threads = ThreadPoolExecutor(jobs)
        self._idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()
        self._started: list[Worker] = []
        self._closed = False
        self._alarm: threading.Timer | None = None
        self._lock = threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed = True
            if self._alarm:
                self._alarm.cancel()
            for worker in self._started:
                worker.end()
        self._threads.shutdown(cancel_futures=True)

    def fork(self) -> Self:
        """Copy this process now, if that is safe. Call it before the work starts a thread."""
        if self.size > 1 and can_fork():
            for _ in range(min(self.size, AT_FIRST)):
                self._started.append(Forked())
                self._idle.put(self._started[-1])
            self._engages_at = time.monotonic() + _PATIENCE_WITH_COPIES
        return self

    def prepare(self, module: str) -> None:
        """Have the processes start and import a module when they fall due, even if we are busy."""
        if self._alarm is None and 0 < self._engages_at < math.inf:
            self._alarm = threading.Timer(
                self._engages_at - time.monotonic(), self._start, [module]
            )
            self._alarm.daemon = True
            self._alarm.start()

    def _start(self, module: str) -> None:
        with self._lock:
            for _ in range(0 if self._closed else min(self.size, AT_FIRST) - len(self._started)):
                self._started.append(Spawned(module))
                self._idle.put(self._started[-1])

    @property
    def is_started(self) -> bool:
        return bool(self._started)

    @property
    def is_engaged(self) -> bool:
        return time.monotonic() >= self._engages_at

    def submit(self, function: Callable[..., Any], *arguments: Any) -> "Future[Any]":
        """Start a task under the present time limit. Read its future with `collect`."""
        return self._threads.submit(
            self._call, function, arguments, time.monotonic() + clock.remaining()
        )

    def collect(self, future: "Future[Any]") -> Any:
        """The task's result. Raises WorkerDied if every attempt lost its worker."""
        result, statistics = future.result()
        STATISTICS.add(statistics)
        return result

    def _worker(self) -> Worker:
        with self._lock:
            if self._closed:
                raise WorkerDied("the workers were stopped")
            if not self._idle.empty():
                return self._idle.get()
            self._started.append(Spawned())
            return self._started[-1]

    def _call(self, function: Callable[..., Any], arguments: Sequence[Any], deadline: float) -> Any:
        for _ in range(ATTEMPTS):
            worker, seconds = self._worker(), deadline - time.monotonic()
            try:
                return worker.call(
                    perform,
                    function,
                    arguments,
                    seconds,
                    seconds=None if seconds > 1e6 else max(seconds, 0) + OVERRUN,
                )
            except WorkerDied:
                worker.end()
            except TimeoutError:
                worker.end()
                raise OutOfTime("the time limit was reached") from None
            finally:
                if worker.is_alive():
                    self._idle.put(worker)
        raise WorkerDied(f"its worker process died {ATTEMPTS} times")

    def each(
        self,
        function: Callable[..., Any],
        tasks: Sequence[Sequence[Any]],
        here: Callable[..., Any] | None = None,
    ) -> Iterator[Any]:
        """Results in the order of the tasks. A lost task gives its exception in place of one.

        Tasks run in this process, through `here` if it is given, until it pays to spread the rest.
        """
        for k, arguments in enumerate(tasks):
            if self.is_engaged and k < len(tasks) - 1:
                for future in [self.submit(function, *rest) for rest in tasks[k:]]:
                    try:
                        yield self.collect(future)
                    except (WorkerDied, WorkersLost, OutOfTime) as error:
                        yield error
                return
            yield (here or function)(*arguments)

    def each_surely(
        self, function: Callable[..., Any], tasks: Sequence[Sequence[Any]]
    ) -> Iterator[Any]:
        """Like `each`, but a lost task is done here."""
        for task, result in zip(tasks, self.each(function, tasks), strict=True):
            yield function(*task) if isinstance(result, Exception) else result

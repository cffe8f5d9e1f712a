"""The same tasks on a Dask cluster."""

import importlib
import logging
import math
import pkgutil
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, InvalidStateError
from contextlib import suppress
from functools import partial
from typing import Any

from igpprove import __version__
from igpprove.parallel.processes import WorkerDied, WorkersLost
from igpprove.parallel.workers import OVERRUN, Workers, perform
from igpprove.trusted import clock
from igpprove.trusted.errors import InputError, OutOfTime

try:
    import distributed
except ImportError as error:
    cure = "Install igpprove with its `cluster` extra, here and on each worker."
    raise InputError("--scheduler needs Dask, which is not installed", cure) from error

_RETURN = 10  # seconds that the last worker, or a silent scheduler, gets to come back
_NO_SCHEDULER = "the connection to the scheduler was lost"


class Preload(distributed.WorkerPlugin):  # type: ignore[misc]
    """Refuses a worker with another version, and imports the search before the first task."""

    name, idempotent = f"igpprove-{__version__}", True

    def __init__(self) -> None:
        self.version = __version__

    def setup(self, worker: Any) -> None:
        if self.version != __version__:
            raise ImportError(f"a worker has igpprove {__version__}, not {self.version}")
        importlib.import_module("igpprove.search.cells")


class Cluster(Workers):
    """Dask waits for ever for workers that are gone, so a thread watches, and ends such tasks."""

    def __init__(self, address: str, time_limit: float | None = None) -> None:
        super().__init__()
        self._engages_at = 0
        self._patience = _RETURN if time_limit is None else min(time_limit, _RETURN)
        self._deadlines: dict[Future[Any], float] = {}  # of the tasks that are under way
        self._loss = ""  # why no task can run at present
        self._leaving = threading.Event()
        logging.disable()  # Dask logs a traceback for each broken connection; we say it plainly
        try:
            self._client = distributed.Client(address, timeout=5, set_as_default=False)
        except (OSError, ValueError) as error:
            cure = "Start `dask scheduler`, and give its address as tcp://HOST:PORT."
            raise InputError(f"no Dask scheduler answers at {address}", cure) from error
        try:
            self._enlist(address)
        except BaseException:
            self.__exit__()
            raise
        threading.Thread(target=self._watch, daemon=True).start()

    def _enlist(self, address: str) -> None:
        cure = f"Start `dask worker {address}` where igpprove {__version__} is installed."
        try:
            self._client.wait_for_workers(1, timeout=30)
            self._check_versions()
            self._client.register_plugin(Preload())
            # Twice the threads, so that none waits on the network.
            self.size = 2 * max(sum(self._client.nthreads().values()), 1)
        except (TimeoutError, ImportError) as error:
            raise InputError(f"the scheduler has no usable worker: {error}", cure) from error
        except (OSError, RuntimeError, distributed.CancelledError) as error:
            cause = f"the cluster at {address} failed before the work began: {error}"
            raise InputError(cause, "Look at its logs, and start it again.") from error

    def _check_versions(self) -> None:
        """The question uses the standard library alone, so that any machine can read it."""
        question = pkgutil.resolve_name, "igpprove:__version__"
        answers = self._client.run(*question, on_error="return")
        versions = {f"the worker {name}": version for name, version in answers.items()}
        try:
            versions["the scheduler"] = self._client.run_on_scheduler(*question)
        except (ImportError, AttributeError) as error:
            versions["the scheduler"] = error
        for machine, version in versions.items():
            if version != __version__:
                cause = f"{machine} has igpprove {version}"
                if isinstance(version, Exception):
                    cause = f"{machine} cannot import igpprove: {version}"
                cure = f"Install igpprove {__version__} there, and start it again."
                raise InputError(cause, cure)

    def __exit__(self, *exception: object) -> None:
        self._leaving.set()
        with suppress(OSError, RuntimeError, distributed.CancelledError):  # it may be gone
            self._client.close(timeout=1)
        super().__exit__(*exception)

    def _trouble(self) -> str:
        try:
            threads = self._client.sync(self._client.scheduler.ncores, callback_timeout=2)
        except Exception:  # a broken connection has many ways to say so
            return _NO_SCHEDULER
        return "" if threads else "the cluster has no workers left"

    def _watch(self) -> None:
        since = math.inf  # when the present trouble began
        while not self._leaving.wait(0.25):
            if self._client.status != "running":
                self._loss = _NO_SCHEDULER
            elif trouble := self._trouble():
                since = min(since, time.monotonic())
                if time.monotonic() >= since + self._patience:
                    self._loss = trouble
            else:
                since, self._loss = math.inf, ""
            for local, deadline in self._deadlines.copy().items():
                if self._loss:
                    _fail(local, WorkersLost(self._loss))
                elif time.monotonic() > deadline + OVERRUN:
                    _fail(local, OutOfTime("the time limit was reached"))

    def submit(self, function: Callable[..., Any], *arguments: Any) -> "Future[Any]":
        local: Future[Any] = Future()
        self._deadlines[local] = time.monotonic() + clock.remaining()
        local.add_done_callback(self._deadlines.pop)
        try:
            remote = self._client.submit(
                perform, function, _Opaque(arguments), clock.remaining(), pure=False
            )
            remote.add_done_callback(partial(self._finish, local))
        except Exception:
            if self._client.status == "running":
                raise
            _fail(local, WorkersLost(_NO_SCHEDULER))
        else:
            local.add_done_callback(lambda _: remote)  # Dask drops a task that nobody refers to
        return local

    def _finish(self, local: "Future[Any]", remote: Any) -> None:
        try:
            result = remote.result()
        except distributed.KilledWorker:
            _fail(local, WorkerDied("every worker that took its task died"))
        except ImportError as error:
            _fail(local, WorkerDied(f"a worker could not load its task: {error}"))
        except (Exception, distributed.CancelledError) as error:
            if remote.status == "error":  # the task's own, which `collect` raises again
                _fail(local, error)
            elif self._client.status == "running":
                _fail(local, WorkerDied("the cluster lost its task"))
            else:
                _fail(local, WorkersLost(_NO_SCHEDULER))
        else:
            with suppress(InvalidStateError):
                local.set_result(result)


def _fail(future: "Future[Any]", error: BaseException) -> None:
    with suppress(InvalidStateError):  # it has ended meanwhile
        future.set_exception(error)


class _Opaque(list[Any]):
    """Dask looks inside plain lists and tuples for its own task syntax."""

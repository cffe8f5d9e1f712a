"""The same tasks on a Dask cluster."""

import importlib
from collections.abc import Callable
from concurrent.futures import Future, InvalidStateError
from contextlib import suppress
from typing import Any

from igpprove import __version__, clock
from igpprove.errors import InputError
from igpprove.parallel.processes import WorkerDied
from igpprove.parallel.workers import Workers, perform

try:
    import distributed
except ImportError as error:
    cure = "Install igpprove with its `cluster` extra, here and on each worker."
    raise InputError("--scheduler needs Dask, which is not installed", cure) from error


class Preload(distributed.WorkerPlugin):  # type: ignore[misc]
    """PPL must first be imported on a worker's main thread, where plugins are set up."""

    name, idempotent = f"igpprove-{__version__}", True

    def __init__(self) -> None:
        self.version = __version__

    def setup(self, worker: Any) -> None:
        if self.version != __version__:
            raise ImportError(f"a worker has igpprove {__version__}, not {self.version}")
        importlib.import_module("igpprove.search.cells")


class Cluster(Workers):
    def __init__(self, address: str) -> None:
        super().__init__()
        self._engages_at = 0
        try:
            self._client = distributed.Client(address, timeout=5, set_as_default=False)
        except (OSError, ValueError) as error:
            cure = "Start `dask scheduler`, and give its address as tcp://HOST:PORT."
            raise InputError(f"no Dask scheduler answers at {address}", cure) from error
        try:
            self._client.wait_for_workers(1, timeout=30)
            self._client.register_plugin(Preload())
        except (TimeoutError, ImportError) as error:
            self._client.close()
            cure = f"Start `dask worker {address}` where igpprove {__version__} is installed."
            raise InputError(f"the scheduler has no usable worker: {error}", cure) from error
        self.size = 2 * sum(self._client.nthreads().values())  # so that none waits on the network

    def __exit__(self, *exception: object) -> None:
        self._client.close(timeout=1)
        super().__exit__(*exception)

    def submit(self, function: Callable[..., Any], *arguments: Any) -> "Future[Any]":
        local: Future[Any] = Future()
        remote = self._client.submit(
            perform, function, _Opaque(arguments), clock.remaining(), pure=False
        )

        def finish(remote: Any) -> None:
            with suppress(InvalidStateError):
                try:
                    local.set_result(remote.result())
                except (distributed.KilledWorker, distributed.CancelledError):
                    local.set_exception(WorkerDied("the cluster lost its task"))
                except Exception as error:  # raised again by `collect`
                    local.set_exception(error)

        remote.add_done_callback(finish)
        local.add_done_callback(lambda _: remote)  # Dask drops a task that nobody refers to
        return local


class _Opaque(list[Any]):
    """Dask looks inside plain lists and tuples for its own task syntax."""

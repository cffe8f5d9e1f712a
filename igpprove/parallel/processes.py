"""A child process that runs functions for us, and that can be ended at any moment."""

import fcntl
import importlib
import os
import signal
import socket
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from igpprove.memory import collect_rarely

_START = (
    "import sys; sys.path.append(sys.argv[2]); import igpprove.parallel.processes as p; p.serve()"
)


class WorkerDied(Exception):
    """The process ended without an answer."""


class WorkersLost(Exception):
    """No worker can be reached any more, so it is no use to hand out further tasks."""


class Worker:
    def __init__(self, preload: str = __name__) -> None:
        ours, theirs = socket.socketpair()
        with theirs:
            arguments = [str(theirs.fileno()), str(Path(__file__).parents[2])]
            # -P keeps the user's folder off the path. A session of its own keeps Ctrl-C for us.
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START, *arguments, preload],
                stdin=subprocess.PIPE,  # never written to: it closes when we end, however we end
                stdout=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
                env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
            )
        self.connection = Connection(ours.detach())

    def call(
        self, function: Callable[..., Any], *arguments: Any, seconds: float | None = None
    ) -> Any:
        """The function's result or exception. After TimeoutError or WorkerDied, call `end`."""
        try:
            self.connection.send((function, arguments))
            answer = self.connection.recv() if self.connection.poll(seconds) else None
        except (EOFError, OSError) as error:
            raise WorkerDied("a worker process died") from error
        if answer is None:
            raise TimeoutError
        result, error_ = answer
        if error_ is not None:
            raise error_
        return result

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        if self.process.stdin:
            self.process.stdin.close()


def _end_with_parent() -> None:
    """End this process when its standard input closes.

    A solver may hold the interpreter's lock for minutes, so the system is asked to do it: the
    closing sends SIGIO, which is fatal on Linux. The thread serves where no signal comes.
    """
    signal.signal(signal.SIGIO, signal.SIG_DFL)
    with suppress(OSError):
        fcntl.fcntl(0, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(0, fcntl.F_SETFL, os.O_ASYNC)

    def follow() -> None:
        os.read(0, 1)
        os._exit(1)

    threading.Thread(target=follow, daemon=True).start()


def serve() -> None:
    _end_with_parent()
    collect_rarely()
    connection = Connection(int(sys.argv[1]))
    importlib.import_module(sys.argv[3])
    try:
        while True:
            function, arguments = connection.recv()
            try:
                answer: tuple[Any, Any] = function(*arguments), None
            except Exception as error:  # raised again in the parent
                error.add_note(f"In a worker process:\n{traceback.format_exc()}")
                answer = None, error
            connection.send(answer)
    except (EOFError, ConnectionError):
        os._exit(0)

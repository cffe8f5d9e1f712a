"""A child process that runs functions for us, and that can be ended at any moment."""

import fcntl
import importlib
import multiprocessing
import os
import signal
import socket
import subprocess
import sys
import threading
import traceback
from abc import ABC, abstractmethod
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


class Worker(ABC):
    """One end of the connection, and the process at the other."""

    def __init__(self, ours: socket.socket) -> None:
        self.connection = Connection(ours.detach())

    @abstractmethod
    def is_alive(self) -> bool: ...

    @abstractmethod
    def end(self) -> None: ...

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


class Spawned(Worker):
    """A new interpreter, which takes most of a second to import what it needs."""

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
        super().__init__(ours)

    def is_alive(self) -> bool:
        return self.process.poll() is None

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        if self.process.stdin:
            self.process.stdin.close()


def can_fork() -> bool:
    """A copy would inherit the locks of other threads, and only Linux says that there are none."""
    try:
        return len(os.listdir("/proc/self/task")) == 1
    except OSError:
        return False


class Forked(Worker):
    """A copy of this process, which is ready at once."""

    def __init__(self) -> None:
        ours, theirs = socket.socketpair()
        context = multiprocessing.get_context("fork")
        self.process = context.Process(target=_serve_as_copy, args=[theirs], daemon=True)
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # Ctrl-C is for us
        try:
            with theirs:
                self.process.start()
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)
        super().__init__(ours)

    def is_alive(self) -> bool:
        return self.process.is_alive()

    def end(self) -> None:
        self.process.kill()
        self.process.join()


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


def _serve_as_copy(theirs: socket.socket) -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    os.setsid()
    connection = Connection(fcntl.fcntl(theirs, fcntl.F_DUPFD, 3))  # 0 or 1 may have been free
    os.dup2(parent.sentinel, 0)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    _end_with_parent()
    _answer(connection)


def serve() -> None:
    _end_with_parent()
    collect_rarely()
    importlib.import_module(sys.argv[3])
    _answer(Connection(int(sys.argv[1])))


def _answer(connection: Connection) -> None:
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

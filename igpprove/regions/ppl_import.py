"""Importing the Parma Polyhedra Library on any thread, and undoing what that does to the process.

It brings cysignals, which takes over Ctrl-C and can deadlock on it.
"""

import ctypes
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

_SIGNALS = (signal.SIGINT, signal.SIGALRM, signal.SIGHUP)
_ACTION_BYTES = 512  # more than a `struct sigaction` has on any system
_C = ctypes.CDLL(None)


@contextmanager
def _keeping_system_handlers() -> Iterator[None]:
    """Through C, since Python lets only the main thread set a handler."""
    actions = {number: ctypes.create_string_buffer(_ACTION_BYTES) for number in _SIGNALS}
    for number, action in actions.items():
        _C.sigaction(number, None, action)
    try:
        yield
    finally:
        for number, action in actions.items():
            _C.sigaction(number, action, None)


@contextmanager
def _keeping_python_handlers() -> Iterator[None]:
    """Meanwhile `signal.signal` does nothing on this thread, where it might raise an error."""
    set_handler, importer = signal.signal, threading.current_thread()

    def unless_importing(number: Any, handler: Any) -> Any:
        if threading.current_thread() is importer:
            return signal.getsignal(number)
        return set_handler(number, handler)

    signal.signal = unless_importing  # type: ignore[assignment]
    try:
        yield
    finally:
        signal.signal = set_handler


@cache
def library() -> Any:
    os.environ.setdefault("CYSIGNALS_CRASH_NDEBUG", "1")  # or a crash leaves logs in the folder
    rounding = _C.fegetround()
    with _keeping_system_handlers(), _keeping_python_handlers():
        import ppl
    _C.fesetround(rounding)  # some builds leave the processor rounding upward
    return ppl

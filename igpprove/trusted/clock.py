"""The user's time limit, which long loops poll."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from igpprove.trusted.errors import OutOfTime

_deadline = ContextVar("deadline", default=math.inf)


def remaining() -> float:
    return _deadline.get() - time.monotonic()


def check(grace: float = 0) -> None:
    if remaining() + grace <= 0:
        raise OutOfTime("the time limit was reached")


@contextmanager
def _until(deadline: float) -> Iterator[None]:
    token = _deadline.set(deadline)
    try:
        yield
    finally:
        _deadline.reset(token)


@contextmanager
def limit(seconds: float | None) -> Iterator[None]:
    """Stop the block after `seconds`, or earlier if an outer limit says so."""
    with _until(
        min(_deadline.get(), time.monotonic() + (math.inf if seconds is None else seconds))
    ):
        yield


@contextmanager
def grace(seconds: float) -> Iterator[None]:
    """Move the limit back a little, so that what was proved in time can still be stated."""
    with _until(_deadline.get() + seconds):
        yield

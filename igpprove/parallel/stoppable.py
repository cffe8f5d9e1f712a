"""Work that must end at the time limit and at Ctrl-C, even inside a call that cannot be stopped."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from igpprove.parallel.processes import Forked, WorkerDied, can_fork
from igpprove.parallel.workers import perform
from igpprove.statistics import STATISTICS
from igpprove.trusted import clock
from igpprove.trusted.errors import OutOfTime, Undecided

_OVERRUN = 1.5  # seconds in which the work may notice the limit itself, and say how far it came


def _call_here(function: Callable[..., Any], *arguments: Any) -> Any:
    return function(*arguments)


@contextmanager
def stoppable() -> Iterator[Callable[..., Any]]:
    """Gives a way to call a function in a copy of this process; or here, if no copy is safe."""
    if not can_fork():
        yield _call_here
        return
    copy = Forked()

    def call(function: Callable[..., Any], *arguments: Any) -> Any:
        seconds = max(clock.remaining(), 0) + _OVERRUN
        try:
            task = function, arguments, clock.remaining()
            result, statistics = copy.call(
                perform, *task, seconds=None if seconds > 1e6 else seconds
            )
        except TimeoutError:
            raise OutOfTime("the time limit was reached") from None
        except (WorkerDied, MemoryError):
            raise Undecided("its process was ended, perhaps for lack of memory") from None
        STATISTICS.add(statistics)
        return result

    try:
        yield call
    finally:
        copy.end()

"""An atlas from an earlier one: the same names and functions, with each theorem proved again."""

from collections import deque
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import replace
from time import monotonic
from typing import Any, NamedTuple

from igpprove.discovery.atlas.renewing import (
    Renewed,
    is_renewed,
    most_seconds,
    nothing_proved,
    renew,
)
from igpprove.discovery.atlas.steps import Steps
from igpprove.formats.atlas import AtlasEntry
from igpprove.parallel.processes import WorkerDied
from igpprove.reading.loading import parse
from igpprove.trusted import clock
from igpprove.trusted.errors import OutOfTime

_SECONDS_FOR_AN_IFF = 90  # at least: this search is known to end


class Rebuilt(NamedTuple):
    entries: list[AtlasEntry]
    waiting: list[str]  # the run was stopped before their turn
    unproved: list[str]  # in their time and with no solver. Both kinds are as they were


def _is_iff(step: Renewed, name: str) -> bool:
    return bool(step["text"]) and parse(step["text"], name).claims[0].written.both_ways


def _limit(entry: AtlasEntry, seconds: float) -> float:
    return max(seconds, _SECONDS_FOR_AN_IFF) if entry.is_iff else seconds


def _is_due(entry: AtlasEntry, step: Renewed | None, seconds: float) -> bool:
    """What fell short is tried again only under a longer limit."""
    if step is None:
        return True
    return step["seconds"] < _limit(entry, seconds) and not _is_iff(step, entry.name)


def _renew_all(
    due: Sequence[AtlasEntry], done: dict[str, Renewed], seconds: float, end: float, steps: Steps
) -> None:
    waiting = deque((entry, _limit(entry, seconds)) for entry in due)
    running: dict[Future[Any], tuple[AtlasEntry, float]] = {}
    while running or (waiting and monotonic() < end):
        steps.report(f"proving the families, {len(waiting) + len(running)} left")
        # No task waits in a queue, since its clock runs from here.
        while waiting and len(running) < steps.workers.size and monotonic() < end:
            entry, limit = waiting.popleft()
            with clock.limit(most_seconds(limit)):
                future = steps.workers.submit(renew, entry, limit, done.get(entry.name))
            running[future] = entry, limit
        for future in wait(running, 1, FIRST_COMPLETED).done:
            entry, limit = running.pop(future)
            try:
                step = steps.workers.collect(future)
            except (OutOfTime, WorkerDied):
                if limit and not entry.is_iff and entry.name not in done:
                    waiting.appendleft((entry, 0))
                    continue
                step = done.get(entry.name, nothing_proved(0))
            done[entry.name] = step | {"seconds": _limit(entry, seconds)}
            steps.save(entry.name, done[entry.name])


def _entry(old: AtlasEntry, step: Renewed | None) -> AtlasEntry:
    if not step or not step["text"]:
        return old
    pattern = replace(old.pattern, ties=tuple(map(tuple, step["ties"])))
    return replace(old, pattern=pattern, is_iff=_is_iff(step, old.name), text=step["text"])


def _saved(entries: Sequence[AtlasEntry], steps: Steps) -> dict[str, Renewed]:
    pairs = [(x, step) for x in entries if (step := steps.saved(x.name))]
    steps.report(f"checking the {len(pairs)} families that were saved")
    answers = steps.workers.each(is_renewed, pairs)
    return {x.name: step for (x, step), ok in zip(pairs, answers, strict=True) if ok is True}


def rebuild(old: Sequence[AtlasEntry], seconds: float, stop_after: float, steps: Steps) -> Rebuilt:
    """The search of each `if` family gets `seconds`. No family is begun after `stop_after`.

    What is sure to succeed comes first, and the fewest parameters first.
    """
    end, done = monotonic() + stop_after, _saved(old, steps)
    due = [x for x in old if _is_due(x, done.get(x.name), seconds)]
    due.sort(key=lambda x: (x.name in done, not x.is_iff, len(x.parameters), len(x.text)))
    _renew_all(due, done, seconds, end, steps)
    return Rebuilt(
        [_entry(x, done.get(x.name)) for x in old],
        [x.name for x in old if x.name not in done],
        [x.name for x in old if x.name in done and not done[x.name]["text"]],
    )

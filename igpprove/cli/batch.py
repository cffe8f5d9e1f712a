"""Running one job on each input, so that a bad one does not stop the rest."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from igpprove.cli import console
from igpprove.cli.delivery import Delivery
from igpprove.cli.destinations import Destinations
from igpprove.cli.inputs import Input
from igpprove.cli.options import BAD_INPUT, BUG, OK, UNDECIDED, WRONG, Options
from igpprove.cli.results import Result
from igpprove.documents.blocks import Document, Line, Paragraph, Strong, TableBlock, counted
from igpprove.documents.junit import Case
from igpprove.parallel.processes import WorkersLost
from igpprove.parallel.workers import Workers, usable_cores
from igpprove.spelling.printable import printable
from igpprove.statistics import STATISTICS
from igpprove.trusted import clock
from igpprove.trusted.errors import InputError, OutOfTime, Undecided

_STATUS = {
    OK: Strong("ok", "good"),
    WRONG: Strong("failed", "bad"),
    BAD_INPUT: Strong("bad input", "bad"),
    UNDECIDED: Strong("undecided", "open"),
    BUG: Strong("bug", "bad"),
}


@dataclass(frozen=True)
class Task:
    input: Input
    options: Options
    formats: tuple[str, ...] = ()  # that the result will be rendered in
    paths: dict[str, Path | None] = field(default_factory=dict)  # by flag
    outputs: tuple[Path, ...] = ()  # from -o, for the job to fill
    warnings: list[str] = field(default_factory=list)  # that the job has for the user


Job = Callable[[Task, Workers], Result]


def _failure(task: Task, status: int, message: str) -> Result:
    lines = message.split("\n")
    cause = printable(lines[-1] if status == BUG else lines[0])
    return Result(
        printable(task.input.stem),
        status,
        cause,
        cases=[Case("", "error", message)],
        message=message,
    )


def _undecided(task: Task, error: Exception) -> Result:
    return _failure(task, UNDECIDED, f"{task.input.label}: undecided: {error}")


def _result(job: Job, task: Task, workers: Workers) -> Result:
    try:
        with clock.limit(task.options.time_limit):
            return job(task, workers)
    except InputError as error:
        return _failure(
            task, BAD_INPUT, str(error) if error.place else f"{task.input.label}: {error}"
        )
    except (OutOfTime, Undecided, WorkersLost) as error:
        return _undecided(task, error)
    except Exception:
        return _failure(task, BUG, f"{task.input.label}: {console.bug_report()}")


def attempt(job: Job, task: Task, workers: Workers | None = None) -> Result:
    start = time.monotonic()
    result = _result(job, task, workers or Workers())
    result.warnings = task.warnings
    result.seconds = time.monotonic() - start
    return result


def workers_for(options: Options) -> Workers:
    if options.scheduler:
        from igpprove.parallel.cluster import Cluster

        return Cluster(options.scheduler, options.time_limit)
    return Workers(options.jobs or usable_cores()).fork()


def _results(job: Job, tasks: Sequence[Task], workers: Workers, spread: bool) -> Iterator[Result]:
    """Files run here, sharing the workers among their regions, until files are the better unit."""
    here = partial(attempt, job, workers=workers)
    if not spread:
        yield from map(here, tasks)
        return
    results = workers.each(partial(attempt, job), [(task,) for task in tasks], here)
    for task, result in zip(tasks, results, strict=True):
        yield _undecided(task, result) if isinstance(result, Exception) else result


def _summary(inputs: Sequence[Input], results: Sequence[Result]) -> Result:
    rows: list[list[Line]] = [
        [[printable(item.label)], [_STATUS[r.status]], [r.summary]]
        for item, r in zip(inputs, results, strict=True)
    ]
    unit = "function" if any(item.row for item in inputs) else "file"
    statuses = [result.status for result in results]
    tally = ", ".join(
        f"{statuses.count(s)} {word.text}" for s, word in _STATUS.items() if s in statuses
    )
    blocks = (
        TableBlock((unit, "status", "result"), rows),
        Paragraph([f"{counted(len(results), unit)}: {tally}."]),
    )
    return Result("", OK, "", Document(blocks))


def _print_statistics(results: Iterable[Result], seconds: float) -> None:
    lines = [f"{counted(sum(result.cells for result in results), 'cell')} in {seconds:.2f} s"]
    lines.append(f"{'rung':12} {'questions':>9} {'seconds':>8}")
    for rung in sorted({*STATISTICS.questions, *STATISTICS.seconds}):
        lines.append(f"{rung:12} {STATISTICS.questions[rung]:9} {STATISTICS.seconds[rung]:8.2f}")
    console.say("\n".join(lines))


def process(
    job: Job,
    inputs: Sequence[Input],
    options: Options,
    suffixes: Mapping[str, str] | None = None,
    *,
    writes: Mapping[str, str] | None = None,
    spread: bool = True,
    also_read: Sequence[Input] = (),
    theorems: bool = False,
) -> int:
    """Run the job on each input, deliver the results, and return the exit status.

    `suffixes` has the flags that take a path for each input, and `writes` the names given to -o
    that the job fills itself, each with the ending of its files in a folder. Results that are
    `theorems` can be written for Coq.
    """
    start, places = time.monotonic(), Destinations(inputs, also_read)
    suffixes, writes = suffixes or {}, writes or {}
    by_flag: dict[str, Sequence[Path | None]] = {}
    for flag, suffix in suffixes.items():
        name = getattr(options, flag)
        by_flag[flag] = places.each(name, f"--{flag}", suffix) if name else [None] * len(inputs)
    written = [places.each(name, "-o", suffix) for name, suffix in writes.items()]
    saved = [name for name in options.outputs if name not in writes]
    delivery = Delivery(saved, places, options, theorems)
    tasks = [
        Task(
            item,
            options,
            (options.shown_format, *delivery.formats.values()),
            {flag: paths[k] for flag, paths in by_flag.items()},
            tuple(paths[k] for paths in written),
        )
        for k, item in enumerate(inputs)
    ]
    with workers_for(options) as workers:
        for result in _results(job, tasks, workers, spread):
            delivery.add(result)
    if len(inputs) > 1:
        delivery.summarise(_summary(inputs, delivery.results))
    if options.stats:
        _print_statistics(delivery.results, time.monotonic() - start)
    return delivery.status

"""Running one job on each input, so that a bad one does not stop the rest."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from igpprove import clock, files
from igpprove.cli import console
from igpprove.cli.inputs import Input
from igpprove.cli.options import BAD_INPUT, BUG, OK, UNDECIDED, WRONG, Options, worst
from igpprove.cli.results import Destinations, Result, is_folder, render, saved_format
from igpprove.documents.blocks import Document, Line, Paragraph, Strong, Table, counted
from igpprove.documents.junit import Case, junit
from igpprove.errors import InputError, OutOfTime, Undecided
from igpprove.family.source import printable
from igpprove.parallel.workers import Workers, usable_cores
from igpprove.statistics import STATISTICS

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
    formats: tuple[str | None, ...] = ()  # that the result will be rendered in
    paths: dict[str, Path | None] = field(default_factory=dict)  # by flag


Job = Callable[[Task, Workers], Result]


def _failure(task: Task, status: int, message: str) -> Result:
    cause = printable(message.split("\n")[0 if status != BUG else -1])
    return Result(
        printable(task.input.stem),
        status,
        cause,
        cases=[Case("", "error", message)],
        message=message,
    )


def attempt(job: Job, task: Task, workers: Workers | None = None) -> Result:
    try:
        with clock.limit(task.options.time_limit):
            return job(task, workers or Workers())
    except InputError as error:
        return _failure(
            task, BAD_INPUT, str(error) if error.place else f"{task.input.label}: {error}"
        )
    except (OutOfTime, Undecided) as error:
        return _failure(task, UNDECIDED, f"{task.input.label}: undecided: {error}")
    except Exception:
        return _failure(task, BUG, f"{task.input.label}: {console.bug_report()}")


def workers_for(options: Options) -> Workers:
    if options.scheduler:
        from igpprove.parallel.cluster import Cluster

        return Cluster(options.scheduler)
    return Workers(options.jobs or usable_cores())


def _results(job: Job, tasks: Sequence[Task], workers: Workers, spread: bool) -> Iterator[Result]:
    """Files run here, sharing the workers among their regions, until files are the better unit."""
    for k, task in enumerate(tasks):
        if spread and workers.is_engaged and len(tasks) - k > 1:
            for rest, result in zip(
                tasks[k:], workers.each(attempt, [(job, t) for t in tasks[k:]]), strict=True
            ):
                is_lost = isinstance(result, Exception)
                yield (
                    _failure(rest, UNDECIDED, f"{rest.input.label}: undecided: {result}")
                    if is_lost
                    else result
                )
            return
        yield attempt(job, task, workers)


def _summary(inputs: Sequence[Input], results: Sequence[Result]) -> Result:
    rows: list[list[Line]] = [
        [[printable(item.label)], [_STATUS[r.status]], [r.summary]]
        for item, r in zip(inputs, results, strict=True)
    ]
    statuses = [result.status for result in results]
    tally = ", ".join(
        f"{statuses.count(s)} {word.text}" for s, word in _STATUS.items() if s in statuses
    )
    blocks = (
        Table(("file", "status", "result"), rows),
        Paragraph([f"{counted(len(results), 'file')}: {tally}."]),
    )
    return Result("", OK, "", Document(blocks))


def _print_statistics(results: Iterable[Result], seconds: float) -> None:
    lines = [f"{counted(sum(result.cells for result in results), 'cell')} in {seconds:.2f} s"]
    lines.append(f"{'rung':12} {'questions':>9} {'seconds':>8}")
    for rung in sorted({*STATISTICS.questions, *STATISTICS.seconds}):
        lines.append(f"{rung:12} {STATISTICS.questions[rung]:9} {STATISTICS.seconds[rung]:8.2f}")
    console.say("\n".join(lines))


def _deliver(result: Result, options: Options) -> None:
    for path, content in result.files.items():
        try:
            files.write(path, content)
        except InputError as error:
            result.status, result.message, result.note = BAD_INPUT, str(error), ""
    if result.message:
        console.say(result.message)
    if result.note and not options.quiet:
        console.say(result.note)


def process(
    job: Job,
    inputs: Sequence[Input],
    options: Options,
    suffixes: dict[str, str] | None = None,
    *,
    saves: bool = True,
    spread: bool = True,
) -> int:
    """`suffixes` has the flags that take a path for each input. With `saves`, -o saves results."""
    start, places = time.monotonic(), Destinations(inputs)
    shown, saved = options.shown_format, saved_format(options) if saves else None
    paths = {
        flag: places.each(getattr(options, flag), f"--{flag}", end)
        for flag, end in (suffixes or {}).items()
    }
    each = places.results(options, saved)
    whole = (
        places.file(Path(options.output), "-o")
        if saved and options.output and not is_folder(options.output)
        else None
    )
    report = options.junit and places.file(Path(options.junit), "--junit")
    tasks = [
        Task(item, options, (shown, saved), {flag: paths[flag][k] for flag in paths})
        for k, item in enumerate(inputs)
    ]
    results: list[Result] = []
    is_streamed = not (shown == "latex" and options.standalone)
    with workers_for(options) as workers:
        for result, path in zip(_results(job, tasks, workers, spread), each, strict=True):
            if result.document and path and saved:
                result.files[path] = render([result], saved, options)
            if result.document and is_streamed:
                gap = "\n" * (shown != "json" and any(r.document for r in results))
                console.show(gap + render([result], shown, options, console.terminal()))
            _deliver(result, options)
            results.append(result)
    if any(result.document for result in results):
        if not is_streamed:
            console.show(render(results, shown, options))
        if whole and saved:
            files.write(whole, render(results, saved, options))
    if len(inputs) > 1:
        summary = _summary(inputs, results)
        if shown in ("text", "markdown"):
            console.show("\n" + render([summary], shown, options, console.terminal()))
        elif not options.quiet:
            console.say(render([summary], "text", options).rstrip())
    if report:
        files.write(report, junit([(result.name, result.cases) for result in results]))
    if options.stats:
        _print_statistics(results, time.monotonic() - start)
    return worst(result.status for result in results)

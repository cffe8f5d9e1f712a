"""The command `search`."""

from pathlib import Path

import click

from igpprove import files
from igpprove.cli import console, flags
from igpprove.cli.batch import workers_for
from igpprove.cli.delivery import Attempts
from igpprove.cli.destinations import Destinations, saved_format
from igpprove.cli.execution import executed
from igpprove.cli.options import OK, UNDECIDED, Options, worst
from igpprove.cli.results import Result, is_folder, render
from igpprove.discovery.grids.search import FINEST, WITHIN_REACH, GridFunction, GridSearch
from igpprove.documents.blocks import counted
from igpprove.documents.grids import function_data, function_file, search_document
from igpprove.reading.values import exact
from igpprove.reading.writing import to_yaml
from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import is_rational
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.verdicts import Verdict

Shown = list[tuple[GridFunction, Verdict]]


def _check_reach(options: Options) -> None:
    if options.grid > FINEST:
        cause = f"grids finer than {FINEST} are out of reach"
        raise InputError(cause, f"Choose one up to {WITHIN_REACH}.", Place("--grid"))
    if options.grid > WITHIN_REACH and options.time_limit is None:
        cause = f"the grid of {options.grid} is out of reach: finding its vertices may take hours"
        cure = f"Choose one up to {WITHIN_REACH}, or give --time-limit to try all the same."
        raise InputError(cause, cure, Place("--grid"))


def _peaks(options: Options) -> list[int]:
    """The numerators of f. Those above one half give only reflections."""
    grid = options.grid
    if options.f is None:
        return list(range(1, grid // 2 + 1))
    f = exact(options.f, "--f")
    if not is_rational(f) or not 0 < f < 1 or (f * grid).denominator != 1:
        cause = f"{options.f} is not a point of the grid between 0 and 1"
        raise InputError(cause, f"Give a multiple of 1/{grid}, as in --f 1/{grid}.", Place("--f"))
    return [int(f * grid)]


def _save_functions(shown: Shown, folder: str, options: Options) -> None:
    for function, _ in shown:
        files.write(Path(folder, f"{function.name}.yaml"), to_yaml(function_file(function)))
    if not options.quiet:
        console.say(f"Wrote {counted(len(shown), 'file')} to {folder}.")


@click.command("search")
@click.option(
    "--grid",
    type=click.IntRange(2),
    metavar="Q",
    required=True,
    help="Breakpoints are multiples of 1/Q.",
)
@click.option("--f", metavar="VALUE", help="The right-hand side.  [default: each up to 1/2]")
@click.option(
    "--slopes", type=click.IntRange(0), default=0, metavar="K", help="At least this many slopes."
)
@click.option("--all", is_flag=True, help="List every vertex of the polytope of minimal functions.")
@flags.output(
    "Save too, by extension. DIR/ takes a file for each function, for `test` and `discover`."
)
@flags.time_limit("For the whole search. What was found by then is listed.")
@flags.formatting
@flags.scheduler
@flags.jobs
@flags.quiet
@executed
def command(options: Options) -> int:
    """List all continuous extreme functions on a grid.

    \b
      igpprove search --grid 19 --f 1/19 --slopes 5 -o found/
    """
    _check_reach(options)
    found = GridSearch(options.grid, _peaks(options), options.slopes)
    places, formats = Destinations([]), {}
    folders = [name for name in options.outputs if is_folder(name)]
    for name in options.outputs:
        if name in folders:
            files.make_folder(Path(name))
        else:
            formats[places.file(Path(name), "-o")] = saved_format(name, options)

    with (
        workers_for(options) as workers,
        clock.limit(options.time_limit),
        console.status_line(f"grid {options.grid}", options.quiet) as report,
    ):
        found.run(workers, report)

    shown = [(x, v) for x, v in found.tested if options.all or v != Verdict.MINIMAL_NOT_EXTREME]
    # The table is one document, and in JSON each function is an object.
    results = [Result(f"grid {options.grid}", OK, "", search_document(found, shown))]
    results += [Result("", OK, "", data=function_data(*entry)) for entry in shown]
    attempts = Attempts()
    for folder in folders:
        with attempts.apart():
            _save_functions(shown, folder, options)
    for path, format in formats.items():
        with attempts.apart():
            files.write(path, render(results, format, options))
    with attempts.apart():
        console.show(render(results, options.shown_format, options, console.terminal()))
    if found.obstacle and options.shown_format == "json":
        console.say(f"The list is incomplete: {found.obstacle}.")
    elif not shown and options.shown_format == "json" and not options.quiet:
        console.say("No continuous function was found. Those with jumps were not searched.")
    attempts.complain()
    return worst([attempts.status, OK if found.complete else UNDECIDED])

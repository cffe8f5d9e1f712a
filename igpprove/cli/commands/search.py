"""The command `search`."""

from pathlib import Path

import click

from igpprove import files
from igpprove.api.searching import Spelling, carry_out, plan
from igpprove.cli import console, flags
from igpprove.cli.batch import workers_for
from igpprove.cli.delivery import Attempts
from igpprove.cli.destinations import Destinations, saved_format
from igpprove.cli.execution import executed
from igpprove.cli.options import OK, UNDECIDED, Options, worst
from igpprove.cli.results import Result, render
from igpprove.documents.blocks import counted
from igpprove.files import is_folder
from igpprove.trusted import clock
from igpprove.trusted.kernel.models import MODELS

_FLAGS = Spelling("--grid", "--f", "--time-limit", "--f 1/%d")


@click.command("search")
@click.option(
    "--grid",
    type=click.IntRange(2),
    metavar="Q",
    required=True,
    help="Breakpoints are multiples of 1/Q.",
)
@flags.model
@click.option("--f", metavar="VALUE", help="The right-hand side.  [default: each up to 1/2]")
@click.option(
    "--slopes", type=click.IntRange(0), default=0, metavar="K", help="At least this many slopes."
)
@click.option(
    "--all",
    is_flag=True,
    help="List every vertex of the polytope of minimal, or maximal, functions.",
)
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
      igpprove search --grid 13 --model dual-feasible
    """
    model = MODELS[options.model]
    planned = plan(options.grid, options.f, options.slopes, model, options.time_limit, _FLAGS)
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
        found = carry_out(planned, options.all, workers, report)

    results = [Result(x.name, OK, "", x.document, x.data) for x in found.contents()]
    attempts = Attempts()
    for folder in folders:
        with attempts.apart():
            found.save(folder)
            if not options.quiet:
                console.say(f"Wrote {counted(len(found.shown), 'file')} to {folder}.")
    for path, format in formats.items():
        with attempts.apart():
            files.write(path, render(results, format, options))
    with attempts.apart():
        console.show(render(results, options.shown_format, options, console.terminal()))
    if found.obstacle and options.shown_format == "json":
        console.say(f"The list is incomplete: {found.obstacle}.")
    elif not found.shown and options.shown_format == "json" and not options.quiet:
        console.say("No continuous function was found. Those with jumps were not searched.")
    attempts.complain()
    return worst([attempts.status, OK if found.complete else UNDECIDED])

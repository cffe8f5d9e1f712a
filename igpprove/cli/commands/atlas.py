"""The command `atlas`."""

from collections.abc import Sequence
from pathlib import Path

import click

from igpprove import files
from igpprove.bundle import atlas_entries
from igpprove.cli import console, flags
from igpprove.cli.batch import workers_for
from igpprove.cli.delivery import Attempts
from igpprove.cli.execution import executed
from igpprove.cli.options import OK, UNDECIDED, Options
from igpprove.cli.results import Result, is_folder, render
from igpprove.discovery.atlas.building import build
from igpprove.discovery.atlas.steps import Steps
from igpprove.discovery.grids.search import WITHIN_REACH
from igpprove.documents.atlas import atlas_summary
from igpprove.documents.blocks import Document
from igpprove.formats.atlas import AtlasEntry, encode
from igpprove.parallel.processes import WorkerDied, WorkersLost
from igpprove.trusted.errors import InputError, Place, Undecided

SECONDS = 30  # for the search of each family
_DATA = ".json.gz"


def _check(options: Options) -> None:
    if options.grid > WITHIN_REACH:
        cause = f"the grid {options.grid} is out of reach"
        raise InputError(cause, f"Give at most {WITHIN_REACH}.", Place("--grid"))
    for name in options.outputs:
        if is_folder(name):
            files.make_folder(Path(name))
        elif name.endswith(_DATA):
            files.check_writable(Path(name))
        else:
            cure = f"End it with {_DATA} for the data file, or with / for a folder of family files."
            raise InputError("the name does not say what to write", cure, Place(name))
    if options.checkpoint is not None:
        files.make_folder(Path(options.checkpoint))


def _save(entries: Sequence[AtlasEntry], name: str) -> None:
    if not is_folder(name):
        files.write(Path(name), encode(entries))
        return
    for entry in entries:
        files.write(Path(name, f"{entry.name}.yaml"), entry.text)


@click.command("atlas")
@click.option("--grid", type=click.IntRange(2), metavar="Q", required=True, help="The finest grid.")
@flags.output(
    "A data file NAME.json.gz, or DIR/ for a file for each family. Repeatable.", required=True
)
@click.option("--checkpoint", metavar="DIR", help="Save each step, and go on from those saved.")
@flags.time_limit("For each family. After it, its theorem is an `if`.  [default: 30]")
@flags.scheduler
@flags.jobs
@flags.quiet
@executed
def command(options: Options) -> int:
    """Build an atlas: proved families that hold every extreme function on the grids up to Q.

    That for Q = 19 comes with the program: see `list --atlas`.

    \b
      igpprove atlas --grid 9 -o nine/
    """
    _check(options)
    folder = None if options.checkpoint is None else Path(options.checkpoint)
    seconds = SECONDS if options.time_limit is None else options.time_limit
    try:
        with workers_for(options) as workers, console.status_line("atlas", options.quiet) as report:
            steps = Steps(workers, folder, report)
            entries = build(options.grid, seconds, atlas_entries(), steps)
    except (Undecided, WorkerDied, WorkersLost) as error:
        kept = f" The finished steps are in {folder}." if folder else ""
        console.say(f"No atlas was written: {error}.{kept}")
        return UNDECIDED
    attempts, result = Attempts(), Result("", OK, "", Document([atlas_summary(entries)]))
    for name in options.outputs:
        with attempts.apart():
            _save(entries, name)
    with attempts.apart():
        console.show(render([result], "text", options, console.terminal()))
    attempts.complain()
    return attempts.status

"""The command `atlas`."""

import math
from collections.abc import Sequence
from pathlib import Path

import click

from igpprove import files
from igpprove.bundle import atlas_entries
from igpprove.cli import console, flags
from igpprove.cli.batch import workers_for
from igpprove.cli.delivery import Attempts
from igpprove.cli.execution import executed
from igpprove.cli.options import OK, UNDECIDED, Options, worst
from igpprove.cli.results import Result, render
from igpprove.discovery.atlas.building import build
from igpprove.discovery.atlas.nesting import with_marks
from igpprove.discovery.atlas.rebuilding import Rebuilt, rebuild
from igpprove.discovery.atlas.steps import Steps
from igpprove.discovery.grids.search import WITHIN_REACH
from igpprove.documents.atlas import atlas_summary
from igpprove.documents.blocks import Document
from igpprove.files import is_folder
from igpprove.formats.atlas import AtlasEntry, encode
from igpprove.parallel.processes import WorkerDied, WorkersLost
from igpprove.trusted.errors import InputError, Place, Undecided

SECONDS = 30  # for the search of each family
_DATA = ".json.gz"


def _check(options: Options) -> None:
    if options.again == bool(options.grid):
        cure = "Give --grid Q for a new atlas, or --again for the installed one."
        raise InputError("`atlas` needs exactly one of --grid and --again", cure)
    if not options.again and (options.stop_after is not None or options.files):
        raise InputError("names and --stop-after go with --again only", "Leave them out.")
    for name in options.files:
        if name not in atlas_entries():
            cure = "`igpprove list --atlas` names its families."
            raise InputError("the atlas has no such family", cure, Place(name))
    if options.grid and options.grid > WITHIN_REACH:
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


def _built(options: Options, steps: Steps) -> Rebuilt:
    seconds = SECONDS if options.time_limit is None else options.time_limit
    if not options.again:
        return Rebuilt(build(options.grid, seconds, atlas_entries(), steps), [], [])
    old = [x for x in atlas_entries().values() if x.name in options.files or not options.files]
    stop_after = math.inf if options.stop_after is None else options.stop_after
    return rebuild(old, seconds, stop_after, steps)


def _say_what_is_left(built: Rebuilt) -> None:
    if built.waiting:
        console.say(f"Not reached, and written as they were: {len(built.waiting)} of the families.")
    if built.unproved:
        names = ", ".join(built.unproved)
        console.say(f"Not proved again in time with no solver, and written as they were: {names}.")


@click.command("atlas")
@click.argument("files", nargs=-1, metavar="[NAME]...")
@click.option("--grid", type=click.IntRange(2), metavar="Q", help="The finest grid.")
@click.option(
    "--again",
    is_flag=True,
    help="Search no grid: prove the installed atlas again, or the named families of it.",
)
@click.option(
    "--stop-after",
    type=click.FloatRange(0),
    metavar="SECONDS",
    help="With --again: begin no family after this, and write the rest as they are.",
)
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
      igpprove atlas --again --checkpoint steps/ -o atlas.json.gz
    """
    _check(options)
    folder = None if options.checkpoint is None else Path(options.checkpoint)
    try:
        with workers_for(options) as workers, console.status_line("atlas", options.quiet) as report:
            built = _built(options, Steps(workers, folder, report))
            report("looking for families that lie inside others")
            entries = with_marks(built.entries, workers)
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
    _say_what_is_left(built)
    attempts.complain()
    return worst([attempts.status, UNDECIDED if built.waiting or built.unproved else OK])

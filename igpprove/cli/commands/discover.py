"""The command `discover`."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from igpprove import api
from igpprove.api.discovering import (
    DISCOVERY_SECONDS,
    FAMILY_ENDINGS,
    Skipped,
    atlas_to_skip,
    embed,
)
from igpprove.bundle import bundled, load
from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.execution import executed
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import gather
from igpprove.cli.options import OK, UNDECIDED, Options, assignments
from igpprove.cli.results import Result
from igpprove.discovery.identifying.lookup import Atlas
from igpprove.discovery.identifying.matching import with_its_cases
from igpprove.documents.blocks import counted
from igpprove.documents.text import plain_line
from igpprove.files import is_folder
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.trusted.errors import InputError, Place


def _discover(known: dict[str, Family], atlas: Atlas, task: Task, workers: Workers) -> Result:
    """`known` has the families, by path, that make a function not worth another."""
    family, path, place = sliced_family(task), task.outputs[0], Place(task.input.label)
    outcome = api.test(family, assignments(task.options.at, "--at"))
    with console.progress(family.name, task.options.quiet):
        found = embed(outcome, path.stem, known, atlas, workers, place, "--at %s=VALUE")
    if isinstance(found, Skipped):
        return Result(family.name, OK, plain_line(found.line), found.document(), found.data())
    known[str(path)] = found.family
    reach = "the whole theorem" if found.complete else "a theorem around the test point"
    return Result(
        family.name,
        OK if found.complete else UNDECIDED,
        f"{counted(len(found.family.parameters), 'parameter')}, {reach}",
        found.document(path),
        found.data(path),
        files={each: found.family_file(each, path.stem) for each in task.outputs},
    )


@click.command("discover")
@flags.files
@flags.output("The family file to write, or a folder for many.", required=True)
@click.option("--skip-atlas", is_flag=True, help="Skip a function that the atlas has already.")
@flags.fixing
@flags.at
@flags.rounding
@flags.formatting
@flags.scheduler
@flags.running
@executed
def command(options: Options) -> int:
    """Embed extreme functions in families, and prove their theorems.

    The time limit is 60 seconds for each file unless you give one.

    \b
      igpprove discover param_3_slope_1 -o found.yaml
    """
    inputs, known = gather(options, "discover"), {}
    for name in options.outputs:
        if not is_folder(name) and Path(name).suffix not in ("", *FAMILY_ENDINGS):
            cause = "`discover` writes a family file, and this is not the name of one"
            raise InputError(cause, "End it with .yaml or .json.", Place(name))
    if len(inputs) > 1:
        known = {str(path): with_its_cases(load(path)) for path in bundled().values()}
    options = replace(
        options, time_limit=DISCOVERY_SECONDS if options.time_limit is None else options.time_limit
    )
    families = dict.fromkeys(options.outputs, ".yaml")
    job = partial(_discover, known, atlas_to_skip(options.skip_atlas))
    return process(job, inputs, options, writes=families, spread=False)

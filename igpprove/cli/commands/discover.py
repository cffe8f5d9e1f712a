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
from igpprove.bundle import bundled
from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.execution import executed
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import gather
from igpprove.cli.options import OK, UNDECIDED, Options, assignments
from igpprove.cli.results import Result
from igpprove.discovery.identifying.lookup import Atlas
from igpprove.discovery.identifying.shipped import fitting_bundled
from igpprove.documents.blocks import counted
from igpprove.documents.text import plain_line
from igpprove.files import is_folder
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.witnesses.outcome import Outcome


def _bundled_for(outcome: Outcome) -> dict[str, Family]:
    """By path, the bundled families that may have a function without parameters."""
    if outcome.verdict != Verdict.EXTREME or not outcome.function or outcome.family.parameters:
        return {}
    paths = bundled()
    return {str(paths[known.name]): known.given for known in fitting_bundled(outcome.function)}


def _discover(
    earlier: dict[str, Family], is_batch: bool, atlas: Atlas, task: Task, workers: Workers
) -> Result:
    """`earlier` has the families, by path, that were found for the files before this one."""
    family, path, place = sliced_family(task), task.outputs[0], Place(task.input.label)
    outcome = api.test(family, assignments(task.options.at, "--at"))
    with console.progress(family.name, task.options.quiet):
        known = _bundled_for(outcome) | earlier if is_batch else {}
        found = embed(outcome, path.stem, known, atlas, workers, place, "--at %s=VALUE")
    if isinstance(found, Skipped):
        return Result(family.name, OK, plain_line(found.line), found.document(), found.data())
    earlier[str(path)] = found.family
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
    inputs = gather(options, "discover")
    for name in options.outputs:
        if not is_folder(name) and Path(name).suffix not in ("", *FAMILY_ENDINGS):
            cause = "`discover` writes a family file, and this is not the name of one"
            raise InputError(cause, "End it with .yaml or .json.", Place(name))
    options = replace(
        options, time_limit=DISCOVERY_SECONDS if options.time_limit is None else options.time_limit
    )
    families = dict.fromkeys(options.outputs, ".yaml")
    job = partial(_discover, {}, len(inputs) > 1, atlas_to_skip(options.skip_atlas))
    return process(job, inputs, options, writes=families, spread=False)

"""The command `classify`."""

from dataclasses import replace
from pathlib import Path

import click

from igpprove import files
from igpprove.api.classifying import (
    FEWEST_PIECES,
    MOST_PIECES,
    OVERVIEWS,
    Classification,
    checkpoints_in,
    find_families,
    prepare_folder,
)
from igpprove.cli import console, flags
from igpprove.cli.batch import workers_for
from igpprove.cli.delivery import Attempts
from igpprove.cli.destinations import Destinations, saved_format
from igpprove.cli.execution import executed
from igpprove.cli.options import OK, UNDECIDED, Options, worst
from igpprove.cli.results import Result, render
from igpprove.documents.blocks import counted
from igpprove.documents.rendering import PICTURES
from igpprove.files import is_folder
from igpprove.trusted import clock
from igpprove.trusted.kernel.models import MODELS


def _fill(folder: Path, found: Classification, options: Options) -> None:
    found.write_families(folder)
    if not options.quiet:
        wrote = (
            counted(len(found.names), "family file"),
            counted(len(found.names) + len(found.general_certificates), "certificate"),
        )
        console.say(f"Wrote {' and '.join(wrote)} to {folder}.")
    if leftovers := found.leftovers(folder):
        console.say(leftovers)


@click.command("classify")
@click.option(
    "--pieces",
    type=click.IntRange(FEWEST_PIECES, MOST_PIECES),
    metavar="N",
    required=True,
    help="At most this many.",
)
@flags.model
@flags.output(
    "DIR/ takes a file for each family, the picture, the list in Markdown and LaTeX, and the "
    "certificates. Other names are saved by extension, pictures too. Repeatable."
)
@click.option("--checkpoint", metavar="DIR", help="Save the searches as they go, and resume them.")
@flags.time_limit("For the whole run. What was found by then is listed.")
@flags.formatting
@flags.scheduler
@flags.jobs
@flags.quiet
@executed
def command(options: Options) -> int:
    """Find families that hold every continuous extreme function with few pieces.

    \b
      igpprove classify --pieces 6 -o six/
      igpprove classify --pieces 7 --model dual-feasible
    """
    model = MODELS[options.model]
    places, formats = Destinations([]), {}
    folders = [Path(name) for name in options.outputs if is_folder(name)]
    for folder in folders:
        prepare_folder(folder, options.pieces, model, "-o")
    own = [folder / name for folder in folders for name in OVERVIEWS]
    for path in (*own, *(Path(name) for name in options.outputs if not is_folder(name))):
        formats[places.file(path, "-o")] = saved_format(str(path), options, pictures=True)
    checkpoints = checkpoints_in(options.checkpoint, options.pieces, model)
    for checkpoint in checkpoints.values():
        places.file(checkpoint.path, "--checkpoint")

    with (
        workers_for(options) as workers,
        clock.limit(options.time_limit),
        console.status_line("classify", options.quiet) as report,
    ):
        found = find_families(options.pieces, model, checkpoints, workers, report)
        report("the certificates")
        data = found.data(folders[0] if folders else None)

    status, document, attempts = OK if found.complete else UNDECIDED, found.document(), Attempts()
    result = Result(f"at most {options.pieces} pieces", status, "", document, data)
    if "html" in formats.values():
        result.pictures = found.html_extras(document)
    for folder in folders:
        with attempts.apart():
            _fill(folder, found, options)
    for path, format in formats.items():
        with attempts.apart():
            if format not in PICTURES:
                whole = replace(options, standalone=options.standalone or path in own)
                files.write(path, render([result], format, whole))
            elif found.names or path not in own:
                found.save(path)
    for checkpoint in checkpoints.values():
        with attempts.apart():
            if checkpoint.failure:
                raise checkpoint.failure
    with attempts.apart():
        console.show(render([result], options.shown_format, options, console.terminal()))
    attempts.complain()
    return worst([attempts.status, result.status])

"""The command `vertices`."""

from pathlib import Path

import click

from igpprove.api.vertex_formulas import solve_for
from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.destinations import saved_format
from igpprove.cli.execution import executed
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import gather
from igpprove.cli.options import OK, UNDECIDED, Options, items
from igpprove.cli.results import Result
from igpprove.documents.blocks import counted
from igpprove.documents.rendering import PICTURES
from igpprove.files import is_folder
from igpprove.parallel.workers import Workers
from igpprove.trusted import clock


def _vertices(task: Task, workers: Workers) -> Result:
    options, family = task.options, sliced_family(task)
    with console.progress(family.name, options.quiet):
        found = solve_for(family, items(options.unknowns), task.input.stem, workers)
    status, document = OK if found.complete else UNDECIDED, found.document()
    result = Result(family.name, status, "", document, found.data(), cells=found.chambers)
    folders = [name for name in options.outputs if is_folder(name)]
    for folder in folders:
        result.files.update(found.family_files(Path(folder)))
    with clock.grace(120):
        for path in task.outputs:
            if found.can_draw or path in map(Path, options.outputs):  # asked for by name
                result.files[path] = found.picture(path.suffix.lower()[1:])
        if "html" in task.formats:
            result.pictures = found.html_extras(document)
    if folders:
        count = sum(path.parent in map(Path, folders) for path in result.files)
        result.note = f"Wrote {counted(count, 'file')} to {' and '.join(folders)}."
    return result


@click.command("vertices")
@flags.file
@click.option(
    "--for", "unknowns", metavar="NAME,...", required=True, help="The parameters to solve for."
)
@flags.fixing
@flags.output(
    "Save by extension, pictures too. DIR/ takes a family file for each formula, and the picture."
)
@flags.rounding
@flags.formatting
@flags.scheduler
@flags.running
@executed
def command(options: Options) -> int:
    """Find all formulas for some parameters that give extreme functions.

    \b
      igpprove vertices cpl3 --for theta1,theta2 -o cpl3/
    """
    pictures = {
        name: ".png"
        for name in options.outputs
        if is_folder(name) or saved_format(name, options, pictures=True) in PICTURES
    }
    return process(_vertices, gather(options, "vertices"), options, writes=pictures)

"""The command `vertices`."""

from pathlib import Path

import click

from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.destinations import saved_format
from igpprove.cli.execution import executed
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import gather
from igpprove.cli.options import OK, UNDECIDED, Options, items
from igpprove.cli.results import Result, is_folder
from igpprove.discovery.vertices.solutions import Classification, classify
from igpprove.documents.blocks import counted
from igpprove.documents.discoveries import (
    classification_data,
    classification_document,
)
from igpprove.documents.html import embedded
from igpprove.documents.rendering import PICTURES
from igpprove.parallel.workers import Workers
from igpprove.reading.writing import to_yaml
from igpprove.trusted import clock


def _picture(found: Classification, format: str) -> bytes:
    from igpprove.pictures.classification_plot import classification_figure
    from igpprove.pictures.figures import drawing, encode

    with drawing():
        return encode(classification_figure(found), format)


def _vertices(task: Task, workers: Workers) -> Result:
    options, family = task.options, sliced_family(task)
    with console.progress(family.name, options.quiet):
        found = classify(family, items(options.unknowns), workers)
    result = Result(
        family.name, UNDECIDED if found.obstacle else OK, "", cells=len(found.arrangement)
    )
    result.document, result.data = classification_document(found), classification_data(found)
    can_draw = found.solutions and len(family.parameters) > len(found.unknowns)
    folders = [name for name in options.outputs if is_folder(name)]
    for folder in folders:
        for number, solution in enumerate(found.solutions, 1):
            name = f"{task.input.stem}_{number}"
            result.files[Path(folder, f"{name}.yaml")] = to_yaml(solution.file(name))
    with clock.grace(120):
        for path in task.outputs:
            if can_draw or path in map(Path, options.outputs):  # asked for by name
                result.files[path] = _picture(found, path.suffix.lower()[1:])
        if "html" in task.formats and can_draw:
            result.pictures = embedded(_picture(found, "svg"), "The arrangement and the formulas")
    if folders:
        count = sum(path.parent in map(Path, folders) for path in result.files)
        result.note = f"Wrote {counted(count, 'file')} to {' and '.join(folders)}."
    return result


@click.command("vertices")
@flags.file
@click.option(
    "--for", "unknowns", metavar="NAME,...", required=True, help="The parameters to solve for."
)
@click.option("--fix", metavar=flags.ASSIGNMENT, multiple=True, help="Take a slice. Repeatable.")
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

"""The command `cell`."""

import click

from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.execution import executed
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import gather
from igpprove.cli.options import UNDECIDED, Options, assignments
from igpprove.cli.results import Result
from igpprove.cli.verdict_results import unread, verdict_result
from igpprove.documents.junit import Case
from igpprove.documents.local import cell_data, cell_document
from igpprove.parallel.workers import Workers
from igpprove.search.local import cell_around
from igpprove.search.points import point_of
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.kernel.verdicts import Verdict


def _cell(task: Task, _: Workers) -> Result:
    options, level = task.options, Verdict(task.options.level or Verdict.EXTREME)
    try:
        family = sliced_family(task, level)
        point = point_of(family, assignments(options.at, "--at"))
    except (OutOfTime, Undecided) as error:
        return unread(task, error)
    with console.progress(family.name, options.quiet):
        found = cell_around(family, point, level)
    result = verdict_result(family.name, found.verdict, found.obstacle, family.model)
    if found.cut_short:
        result.status, result.cases = UNDECIDED, [Case("", "error", found.cut_short)]
    result.document, result.data, result.cells = cell_document(found), cell_data(found), 1
    return result


@click.command("cell")
@flags.file
@flags.at
@flags.slicing
@flags.saving
@flags.formatting
@flags.running
@executed
def command(options: Options) -> int:
    """Print the cell around a point, and where each condition came from.

    \b
      igpprove cell param_3_slope_1
    """
    return process(_cell, gather(options, "cell"), options)

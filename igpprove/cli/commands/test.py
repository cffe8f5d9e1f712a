"""The command `test`."""

import click

from igpprove import api
from igpprove.api.group_results import GroupResult
from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.execution import executed
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import gather
from igpprove.cli.options import Options, assignments
from igpprove.cli.results import Result
from igpprove.cli.verdict_results import unread, verdict_result
from igpprove.documents.groups import verdict_words
from igpprove.parallel.workers import Workers
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.witnesses.groups import LARGEST_GROUP


def _test(task: Task, _: Workers) -> Result:
    options, level = task.options, task.options.level or "extreme"
    try:
        family = sliced_family(task, level)
        with console.progress(family.name, options.quiet):
            at = assignments(options.at, "--at")
            outcome = api.test(family, at, level=level, group=options.group)
            document, data = outcome.document(), outcome.data()
    except (OutOfTime, Undecided) as error:
        return unread(task, error)
    result = verdict_result(family.name, outcome.verdict, outcome.obstacle, family.model)
    result.document, result.data = document, data
    if isinstance(outcome, GroupResult):
        result.summary = verdict_words(outcome)
    return result


@click.command("test")
@flags.files
@flags.at
@flags.slicing
@click.option(
    "--group",
    type=click.IntRange(2, LARGEST_GROUP),
    metavar="Q",
    help="Test the restriction to the finite group Z/Q.",
)
@flags.junit
@flags.saving
@flags.formatting
@flags.scheduler
@flags.running
@executed
def command(options: Options) -> int:
    """Test one function, and give the reason.

    \b
      igpprove test drlm_backward_3_slope --at b=1/3
    """
    return process(_test, gather(options, "test"), options)

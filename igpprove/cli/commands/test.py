"""The command `test`."""

import click

from igpprove import api
from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.execution import executed
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import gather
from igpprove.cli.options import Options, assignments
from igpprove.cli.results import Result
from igpprove.cli.verdict_results import unread, verdict_result
from igpprove.documents.data import test_data
from igpprove.documents.explanations import test_document
from igpprove.parallel.workers import Workers
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.witnesses.single import halves


def _test(task: Task, _: Workers) -> Result:
    options = task.options
    try:
        family = sliced_family(task)
        with console.progress(family.name, options.quiet):
            outcome = api.test(family, assignments(options.at, "--at"), level=options.level)
            pair = halves(outcome)
    except (OutOfTime, Undecided) as error:
        return unread(task, error)
    result = verdict_result(family.name, outcome.verdict, outcome.obstacle)
    result.document, result.data = test_document(outcome, pair), test_data(outcome, pair)
    return result


@click.command("test")
@flags.files
@flags.at
@flags.slicing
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

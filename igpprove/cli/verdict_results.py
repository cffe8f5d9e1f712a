"""What `test` and `cell` have in common: a verdict as a result."""

from igpprove.cli.batch import Task
from igpprove.cli.options import OK, UNDECIDED
from igpprove.cli.results import Result
from igpprove.documents.blocks import Document, Paragraph, Strong
from igpprove.documents.data import unread_data
from igpprove.documents.explanations import verdict_word
from igpprove.documents.junit import Case
from igpprove.spelling.levels import spoken
from igpprove.spelling.printable import printable
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model
from igpprove.trusted.kernel.verdicts import Verdict


def verdict_result(
    name: str, verdict: Verdict, obstacle: str, model: Model = GOMORY_JOHNSON
) -> Result:
    is_open = verdict == Verdict.UNDECIDED
    return Result(
        name,
        UNDECIDED if is_open else OK,
        spoken(verdict, model),
        cases=[Case("", "error" if is_open else None, obstacle)],
    )


def unread(task: Task, error: Exception) -> Result:
    """A budget ran out before there was a function to test."""
    name = printable(task.input.stem)
    result = verdict_result(name, Verdict.UNDECIDED, str(error))
    line = Strong(name), " is ", verdict_word(Verdict.UNDECIDED), f": {error}."
    result.document, result.data = Document([Paragraph(line)]), unread_data(name, str(error))
    return result

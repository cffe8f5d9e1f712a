"""What `-o theorem.v` adds to a result, and what it says if Coq cannot be given all of it."""

from igpprove.cli.batch import Task
from igpprove.cli.options import BAD_INPUT, UNDECIDED, worst
from igpprove.cli.results import Result
from igpprove.coq.refusal import NotExportable, check_exportable, refusal
from igpprove.documents.junit import Case
from igpprove.spelling.printable import printable
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.errors import OutOfTime, Place
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.kernel.verdicts import Verdict

_GRACE = 60  # seconds after a time limit


def check_export(family: PlainFamily, level: Verdict, place: Place) -> None:
    """Before the search."""
    try:
        check_exportable(family, level)
    except NotExportable as error:
        raise refusal(error, place) from None


def add_export(result: Result, theorem: Theorem, task: Task) -> None:
    from igpprove.coq.export import export

    label = task.input.label
    try:
        with clock.grace(_GRACE):
            result.coq = export(theorem)
    except (NotExportable, OutOfTime) as error:
        status, message = BAD_INPUT, str(refusal(error, Place(label)))
    else:
        lines = [printable(f"{label}: {x}") for x in result.coq.omissions]
        if result.coq.is_whole:
            task.warnings.extend(lines)
            return
        status, message = UNDECIDED, "\n".join(lines)
    result.status, result.message = worst([result.status, status]), message
    result.cases.append(Case("Coq", "error", message))

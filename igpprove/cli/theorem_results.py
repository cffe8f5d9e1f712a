"""What `run` and `verify` have in common: a theorem as a result."""

from collections.abc import Sequence

from igpprove.cli.batch import Task
from igpprove.cli.exporting import add_export
from igpprove.cli.options import OK, UNDECIDED, WRONG, worst
from igpprove.cli.results import Result
from igpprove.documents.blocks import Block, counted
from igpprove.documents.cells import how_proved
from igpprove.documents.claim_lines import claim_line, claim_scope
from igpprove.documents.data import theorem_data
from igpprove.documents.junit import Case
from igpprove.documents.text import plain_line
from igpprove.documents.theorems import theorem_document
from igpprove.theorem.theorem import ClaimResult, Theorem
from igpprove.trusted import clock


def _status(result: ClaimResult) -> int:
    if result.status == "undecided":
        return UNDECIDED
    return OK if result.is_expected else WRONG


def _case(theorem: Theorem, result: ClaimResult) -> Case:
    words, status = plain_line(claim_line(theorem.family, result)), _status(result)
    if status == OK:
        return Case(result.name, None, words)
    return Case(result.name, "failure" if status == WRONG else "error", words)


def _summary(theorem: Theorem, is_done: bool) -> str:
    """One line for a table of many files."""
    cells = len(theorem.tree.leaves())
    remarks = [counted(cells, "cell")]
    if not is_done:
        remarks.append("some undecided")
    if theorem.irrational:
        remarks.append("some decided by whether a ratio is rational")
    if theorem.is_limited:
        remarks.append("some decided for rational parameters only")
    if not cells:
        remarks.append("defined nowhere")
    parts = [", ".join(remarks)]
    for result in theorem.claims:
        part = f"{result.name}: {result.status}{claim_scope(result)}"
        if result.is_vacuous:
            part += " vacuously"
        parts.append(part if result.is_expected else f"{part}, unexpectedly")
    return "; ".join(parts)


def theorem_result(theorem: Theorem, task: Task, closing: Sequence[Block] = ()) -> Result:
    is_done = theorem.complete or (theorem.claims_only and not theorem.unfinished)
    result = Result(
        theorem.family.name,
        worst([OK if is_done else UNDECIDED, *map(_status, theorem.claims)]),
        _summary(theorem, is_done),
        cases=[
            Case("", None if is_done else "error", how_proved(theorem)),
            *(_case(theorem, result) for result in theorem.claims),
        ],
        cells=len(theorem.tree.leaves()),
    )
    with clock.grace(3):
        result.document = theorem_document(theorem, task.options.cells, closing, task.options.full)
        result.data = theorem_data(theorem) if "json" in task.formats else None
    if "html" in task.formats:
        from igpprove.pictures.explorer import theorem_extras

        with clock.grace(60):
            result.pictures = theorem_extras(theorem, result.document)
    if "coq" in task.formats:
        add_export(result, theorem, task)
    return result

"""What `run` and `verify` have in common: a theorem as a result."""

from collections.abc import Sequence

from igpprove import clock
from igpprove.cli.batch import Task
from igpprove.cli.options import OK, UNDECIDED, WRONG, worst
from igpprove.cli.results import Result
from igpprove.documents.blocks import Block, counted
from igpprove.documents.data import theorem_data
from igpprove.documents.junit import Case
from igpprove.documents.text import plain_line
from igpprove.documents.theorems import claim_line, how_proved, theorem_document
from igpprove.theorem.theorem import Theorem


def theorem_result(theorem: Theorem, task: Task, closing: Sequence[Block] = ()) -> Result:
    is_done = theorem.complete or theorem.claims_only
    cases, statuses = (
        [Case("", None if is_done else "error", how_proved(theorem))],
        [OK if is_done else UNDECIDED],
    )
    for claim in theorem.claims:
        statuses.append(
            UNDECIDED if claim.status == "undecided" else OK if claim.is_expected else WRONG
        )
        words = plain_line(claim_line(claim))
        cases.append(
            Case(
                claim.name,
                None if statuses[-1] == OK else "failure" if statuses[-1] == WRONG else "error",
                words,
            )
        )
    cells = len(theorem.tree.leaves())
    remarks = [
        f"{claim.name}: {claim.status}{', unexpectedly' * (not claim.is_expected)}"
        for claim in theorem.claims
    ]
    summary = "; ".join(
        [
            counted(cells, "cell")
            + ", some undecided" * (not is_done)
            + ", defined nowhere" * (not cells),
            *remarks,
        ]
    )
    result = Result(theorem.family.name, worst(statuses), summary, cases=cases, cells=cells)
    with clock.grace(3):
        result.document = theorem_document(theorem, task.options.cells, closing)
        result.data = theorem_data(theorem) if "json" in task.formats else None
    if "html" in task.formats:
        from igpprove.pictures.explorer import theorem_extras

        with clock.grace(60):
            result.pictures = theorem_extras(theorem, result.document)
    return result

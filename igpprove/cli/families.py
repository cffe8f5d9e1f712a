"""The family of a task, for the commands that search. `verify` must not load this."""

from igpprove.cli.batch import Task
from igpprove.cli.options import assignments
from igpprove.reading.family import Family
from igpprove.reading.levels import asked_of
from igpprove.reading.loading import read
from igpprove.reading.rounding import Rounding
from igpprove.theorem.slips import slips
from igpprove.trusted.kernel.verdicts import Verdict


def whole_family(task: Task, level: str | None = "extreme") -> Family:
    """Its likely slips are noted in the task, so that they are told even if the job fails."""
    item, rounding = task.input, Rounding(task.options.round)
    family = read(
        item.row or item.read(),
        item.label,
        rounding,
        task.warnings,
        level,
    )
    task.warnings.extend(slips(family, asked_of(family.source, level) != Verdict.SUBADDITIVE))
    return family


def sliced_family(task: Task, level: str | None = "extreme") -> Family:
    return whole_family(task, level).fix(assignments(task.options.fix, "--fix"))

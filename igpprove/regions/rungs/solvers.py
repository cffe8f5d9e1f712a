"""The complete decision procedures. They find points anywhere, but leave no proof to check."""

from collections.abc import Sequence
from contextlib import suppress

from igpprove.regions.charts import Chart
from igpprove.regions.linearity import linear_variables
from igpprove.statistics import STATISTICS
from igpprove.trusted.algebra.conditions import Condition, Conjunction
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.errors import Undecided

_FEW_VARIABLES = 3


def decide(
    chart: Chart, conditions: Conjunction, level: int
) -> tuple[Sequence[Exact] | None, list[Condition]]:
    """Values of the free variables; or None, and some of the conditions that no point meets.

    Elimination and plain z3 each get one attempt, five times as long at each level.
    """
    from igpprove.regions.rungs import elimination, nlsat  # most runs never load z3

    linear = linear_variables(conditions)
    rungs = ["elimination", "z3"] if len(chart.free) > _FEW_VARIABLES else ["z3", "elimination"]
    for rung in rungs if linear else ["z3"]:
        with STATISTICS.timing(rung), suppress(Undecided):
            if rung == "z3":
                values, clauses = nlsat.solve([(c,) for c in conditions], [level], chart.free)
                core = [c for (c,) in clauses]
            else:
                point, core = elimination.solve(chart.ring, conditions, linear, level)
                values = None if point is None else [point.coordinates[i] for i in chart.free]
            STATISTICS.questions[rung] += 1
            return values, core
    raise Undecided("the solver reached its limit")

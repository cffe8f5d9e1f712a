"""The rung that walks from the samples towards a point, and checks it exactly."""

from igpprove.regions import samples
from igpprove.regions.questions import Question
from igpprove.statistics import STATISTICS
from igpprove.trusted.algebra.polynomials import Point


def by_hunting(question: Question, walkers: int, steps: int) -> Point | None:
    chart, conditions = question.chart, question.conditions
    with STATISTICS.timing("hunts"):
        for values in samples.hunted(conditions, chart.free, question.starts(), walkers, steps):
            point = samples.point_with(chart.ring, chart.free, values)
            if all(condition.holds(point) for condition in conditions):
                STATISTICS.questions["hunts"] += 1
                return point
    return None

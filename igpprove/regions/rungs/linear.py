"""The rung for linear conditions: PPL decides them, and Farkas's lemma gives the identity."""

from igpprove.deduction.lemmas import of_identity
from igpprove.regions import polyhedra, samples
from igpprove.regions.farkas import farkas
from igpprove.regions.questions import Answer, Question
from igpprove.statistics import STATISTICS
from igpprove.trusted.algebra.numbers import Rational


def by_polyhedra(question: Question) -> Answer | None:
    chart, conditions = question.chart, question.conditions
    if not conditions:
        return samples.point_with(chart.ring, chart.free, [Rational(1, 2)] * len(chart.free))
    rows = tuple(filter(polyhedra.is_linear, conditions))
    # As they are merged with the chart's: p ≠ 0 is not linear, but beside p ≤ 0 it is p < 0.
    subjects = {condition.factors for condition in question.extra}
    asked = [row for row in rows if row.factors in subjects]
    if question.extra and not asked:
        return None
    is_linear = len(rows) == len(conditions)
    with STATISTICS.timing("ppl"):
        if chart.polyhedron is not None:
            is_empty = chart.polyhedron.excludes(asked)
            values = chart.polyhedron.inner_point(asked) if is_linear and not is_empty else None
        else:
            found = polyhedra.simplex_point(rows, len(chart.ring.names))
            is_empty = found is None
            values = [found[i] for i in chart.free] if found and is_linear else None
        STATISTICS.questions["ppl"] += is_empty or is_linear
        if is_empty:
            return of_identity(farkas(rows))
    return None if values is None else samples.point_with(chart.ring, chart.free, values)

"""The rung for linear conditions: PPL decides them, and Farkas's lemma gives the identity."""

from collections.abc import Sequence
from functools import lru_cache

from igpprove.deduction.lemmas import of_identity
from igpprove.regions import polyhedra, samples
from igpprove.regions.ppl_import import library
from igpprove.regions.questions import Answer, Question
from igpprove.statistics import STATISTICS
from igpprove.trusted.algebra.conditions import Condition
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import NEGATIVE, ZERO
from igpprove.trusted.checker.identities import Identity, Term


@lru_cache(maxsize=50_000)
def _column(condition: Condition) -> tuple[int, ...]:
    """The coefficient of each variable in the value of a linear condition, then the constant."""
    column = [0] * (len(condition.poly.ring.names) + 1)
    for monomial, c in condition.poly.terms:
        column[monomial.index(1) if any(monomial) else -1] = -c if condition.signs & NEGATIVE else c
    return tuple(column)


def farkas(rows: Sequence[Condition]) -> Identity:
    """For linear conditions that no point meets. The last unknown multiplies the number 1."""
    ppl, columns = library(), list(map(_column, rows))
    columns.append((0,) * (len(columns[0]) - 1) + (1,))
    problem = ppl.MIP_Problem(len(columns))
    for coefficients in filter(any, zip(*columns, strict=True)):
        problem.add_constraint(ppl.Linear_Expression(coefficients, 0) == 0)
    is_strict = [int(not row.signs & ZERO) for row in rows]
    problem.add_constraint(ppl.Linear_Expression([*is_strict, 1], -1) == 0)
    for k in range(len(columns)):
        if k == len(rows) or rows[k].signs != ZERO:
            problem.add_constraint(ppl.Variable(k) >= 0)
    multipliers = map(int, problem.optimizing_point().coefficients())
    products = [*((row,) for row in rows), ()]
    return Identity(tuple(Term(m, x) for m, x in zip(multipliers, products, strict=True) if m))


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

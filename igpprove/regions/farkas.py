"""Farkas's lemma: the identity which shows that no point meets some linear conditions."""

from collections.abc import Sequence
from functools import lru_cache

from igpprove.regions.ppl_import import library
from igpprove.trusted.algebra.conditions import Condition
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

"""Farkas's lemma: the identity which shows that no point meets some linear conditions."""

import math
from collections.abc import Sequence
from functools import lru_cache

from igpprove.trusted.algebra.conditions import Condition
from igpprove.trusted.algebra.polynomials import NEGATIVE, ZERO
from igpprove.trusted.checker.identities import Identity, Term

_CONSTANT, _EPSILON, _OWN = -3, -2, -1  # the last entries of a row


@lru_cache(maxsize=50_000)
def _row(condition: Condition) -> tuple[int, ...]:
    """The slack of a linear condition. That of a strict one is less by an infinitesimal ε."""
    row = [0] * len(condition.poly.ring.names) + [0, 0 if condition.signs & ZERO else -1, 1]
    sign = -1 if condition.signs & NEGATIVE else 1
    for monomial, c in condition.poly.terms:
        row[monomial.index(1) if any(monomial) else _CONSTANT] = sign * c
    return tuple(row)


def _pivot(table: dict[int, Sequence[int]], leaving: int, j: int) -> list[int]:
    """Put a row's slack in the place of unknown j. Returns that unknown's row."""
    row = table.pop(leaving)
    sign = 1 if row[j] > 0 else -1
    solved = [-sign * x for x in row]
    solved[j], solved[_OWN] = sign * row[_OWN], 0
    scale = abs(row[j])
    for k, other in table.items():
        if weight := other[j]:
            new = [scale * x + weight * y for x, y in zip(other, solved, strict=True)]
            new[j] = weight * solved[j]
            common = math.gcd(*new)
            table[k] = new if common == 1 else [x // common for x in new]
    solved[_OWN] = scale
    return solved


def farkas(conditions: Sequence[Condition]) -> Identity:
    """For linear conditions that no point meets. By the simplex method, with Bland's rule.

    A row of the table gives a multiple of one slack, in unknowns that are now 0: at first the
    variables, and then other slacks. A negative slack that no unknown can raise is the identity.
    """
    signed = [(c, sign) for c in reversed(conditions) for sign in (1, -1)[: 1 + (c.signs == ZERO)]]
    table: dict[int, Sequence[int]] = {
        k: _row(c) if sign == 1 else [*(-x for x in _row(c)[:_OWN]), 1]
        for k, (c, sign) in enumerate(signed)
    }
    unknowns = list(range(-len(conditions[0].poly.ring.names), 0))  # a slack has its row's number
    while negative := [k for k, x in table.items() if (x[_CONSTANT] or x[_EPSILON]) < 0]:
        row = table[leaving := min(negative)]
        raising = [(k, j) for j, k in enumerate(unknowns) if row[j] > 0 or (row[j] and k < 0)]
        if not raising:
            weights = [(leaving, row[_OWN]), *((k, -row[j]) for j, k in enumerate(unknowns))]
            terms = [Term(m * signed[k][1], (signed[k][0],)) for k, m in weights if m][::-1]
            return Identity((*terms, *([Term(-row[_CONSTANT], ())] if row[_CONSTANT] else [])))
        entering, j = min(raising)
        solved, unknowns[j] = _pivot(table, leaving, j), leaving
        if entering >= 0:  # a variable may have either sign, so its row is of no further use
            table[entering] = solved
    raise AssertionError("linear conditions that were said to be contradictory have a point")

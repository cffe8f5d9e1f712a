"""Small matrices over any commutative ring."""

from collections.abc import Sequence
from operator import mul
from typing import Any

import flint

from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Rational, from_flint, to_flint


def determinant(matrix: Sequence[Sequence[Any]]) -> Any:
    """By FLINT for rationals. Bird's algorithm for the rest never divides, so needs no pivots."""
    n = len(matrix)
    if all(isinstance(x, Rational) for row in matrix for x in row):
        return from_flint(flint.fmpq_mat([list(map(to_flint, row)) for row in matrix]).det())
    current, columns = [list(row) for row in matrix], list(zip(*matrix, strict=True))
    for _ in range(n - 1):
        clock.check()
        tail = 0
        for i in reversed(range(n)):
            row = current[i]
            row[i], tail = tail, tail - row[i]
            # Only the upper triangle is read again.
            current[i][i:] = [sum(map(mul, row[i:], column[i:])) for column in columns[i:]]
    return current[0][0] if n % 2 else -current[0][0]

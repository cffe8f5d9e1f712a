"""Small matrices over any commutative ring."""

from collections.abc import Sequence
from operator import mul
from typing import Any

from igpprove import clock


def determinant(matrix: Sequence[Sequence[Any]]) -> Any:
    """Bird's algorithm. It never divides, so no pivot has to be non-zero on a cell."""
    n = len(matrix)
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

"""Small matrices over any commutative ring."""

from collections.abc import Sequence
from typing import Any

from igpprove import clock


def determinant(matrix: Sequence[Sequence[Any]]) -> Any:
    """Bird's algorithm. It never divides, so no pivot has to be non-zero on a cell."""
    n = len(matrix)
    current = [list(row) for row in matrix]
    for _ in range(n - 1):
        clock.check()
        tail = 0
        for i in reversed(range(n)):
            row = current[i]
            row[i], tail = tail, tail - row[i]
            # Only the upper triangle is read again.
            current[i] = [
                sum(row[k] * matrix[k][j] for k in range(i, n)) if j >= i else 0 for j in range(n)
            ]
    return current[0][0] if n % 2 else -current[0][0]

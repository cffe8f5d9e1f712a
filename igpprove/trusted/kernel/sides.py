"""A function with jumps is read by sides: just left of a point, at it, or just right of it."""

from functools import cache
from itertools import product
from typing import TypeAlias

LEFT, AT, RIGHT = -1, 0, 1
Sides: TypeAlias = tuple[int, int, int]  # of x, y and x + y
Jumps: TypeAlias = frozenset[int]  # the sides on which a limit may differ from the value

# The 13 triples of signs that u, v and u + v can have together, those with most zeros first.
_SIGNS = product((AT, RIGHT, LEFT), repeat=3)
_POSSIBLE = [(u, v, w) for u, v, w in _SIGNS if u == v == w or {LEFT, RIGHT} <= {u, v, -w}]
SIDES: list[Sides] = sorted(_POSSIBLE, key=lambda sides: -sides.count(AT))

# Words for a Reason that mentions x and y.
FROM = {LEFT: " from the left", AT: "", RIGHT: " from the right"}
_SUM = {LEFT: ", x + y from the left", AT: "", RIGHT: ", x + y from the right"}
VERTEX = {(u, v, w): f"x = {{}}{FROM[u]}, y = {{}}{FROM[v]}{_SUM[w]}" for u, v, w in SIDES}


@cache
def distinct_sides(at_x: Jumps, at_y: Jumps, at_sum: Jumps) -> tuple[Sides, ...]:
    """One of SIDES for each way to read the three points. Without jumps there is only one."""
    readings: dict[tuple[int, ...], Sides] = {}
    for sides in SIDES:
        pairs = zip(sides, (at_x, at_y, at_sum), strict=True)
        reading = tuple(side if side in jumps else AT for side, jumps in pairs)
        readings.setdefault(reading, sides)
    return tuple(readings.values())

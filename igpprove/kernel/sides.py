"""A function with jumps is read by sides: just left of a point, at it, or just right of it."""

from functools import cache
from typing import TypeAlias

from igpprove.errors import Rejected

LEFT, AT, RIGHT = -1, 0, 1
Sides: TypeAlias = tuple[int, int, int]  # of x, y and x + y
Jumps: TypeAlias = frozenset[int]  # the sides on which a limit may differ from the value

# The signs that u, v and u + v can have together.
SIDES: tuple[Sides, ...] = (
    (AT, AT, AT),
    (RIGHT, AT, RIGHT),
    (LEFT, AT, LEFT),
    (AT, RIGHT, RIGHT),
    (AT, LEFT, LEFT),
    (RIGHT, LEFT, AT),
    (LEFT, RIGHT, AT),
    (RIGHT, RIGHT, RIGHT),
    (LEFT, LEFT, LEFT),
    (RIGHT, LEFT, RIGHT),
    (RIGHT, LEFT, LEFT),
    (LEFT, RIGHT, RIGHT),
    (LEFT, RIGHT, LEFT),
)
FROM = {LEFT: " from the left", AT: "", RIGHT: " from the right"}


def _vertex_words(x: int, y: int, z: int) -> str:
    words = f"x = {{}}{FROM[x]}, y = {{}}{FROM[y]}"
    return words if z == AT else f"{words}, x + y{FROM[z]}"


VERTEX = {sides: _vertex_words(*sides) for sides in SIDES}  # for a Reason that mentions x and y


def valid_side(side: int) -> int:
    if side not in (LEFT, AT, RIGHT):
        raise Rejected(f"{side} is not a side")
    return side


def valid_sides(sides: Sides) -> Sides:
    if sides not in SIDES:
        raise Rejected(f"x, y and x + y cannot have the sides {sides}")
    return sides


@cache
def distinct_sides(at_x: Jumps, at_y: Jumps, at_sum: Jumps) -> tuple[Sides, ...]:
    """One of SIDES for each way to read the three points. Without jumps there is only one."""
    readings: dict[tuple[int, ...], Sides] = {}
    for sides in SIDES:
        pairs = zip(sides, (at_x, at_y, at_sum), strict=True)
        reading = tuple(side if side in jumps else AT for side, jumps in pairs)
        readings.setdefault(reading, sides)
    return tuple(readings.values())

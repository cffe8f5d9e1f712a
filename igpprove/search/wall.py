"""A condition of a cell, and the requirement that it came from."""

from dataclasses import dataclass

from igpprove.trusted.algebra.conditions import Condition
from igpprove.trusted.kernel.context import Reason


@dataclass(frozen=True)
class Wall:
    condition: Condition
    why: Reason

"""A condition of a cell, and the requirement that it came from."""

from dataclasses import dataclass

from igpprove.algebra.conditions import Condition
from igpprove.kernel.judge import Reason


@dataclass(frozen=True)
class Wall:
    condition: Condition
    why: Reason

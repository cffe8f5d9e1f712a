"""The tree of splits: the state of a search, its checkpoint and its certificate."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from igpprove.algebra.conditions import Conjunction, merged
from igpprove.algebra.polynomials import Point
from igpprove.kernel.judge import Verdict
from igpprove.kernel.witnesses import Witness

Path: TypeAlias = tuple[int, ...]  # the number of a root, then of each wall that was crossed


@dataclass(frozen=True)
class Node:
    """A region, cut by `walls` into one cell and the far side of each wall.

    Until the region is explored it has no walls, and its cell is all of it and undecided.
    """

    region: Conjunction
    point: Point | None  # in the cell
    walls: Conjunction = ()
    witness: Witness | None = None
    verdict: Verdict = Verdict.UNDECIDED
    dimension: int | None = None
    obstacle: str = ""  # why the cell is undecided
    is_explored: bool = False

    @property
    def cell(self) -> Conjunction:
        return merged((*self.region, *self.walls))

    def beyond(self, k: int) -> Conjunction:
        return merged((*self.region, *self.walls[:k], ~self.walls[k]))


@dataclass
class Tree:
    """The roots cover the constructible set. A far side with no node is empty."""

    level: Verdict
    nodes: dict[Path, Node] = field(default_factory=dict)

    def __iter__(self) -> Iterator[tuple[Path, Node]]:
        """Breadth first, whatever the order in which the nodes were made."""
        return iter(sorted(self.nodes.items(), key=lambda item: (len(item[0]), item[0])))

    @property
    def roots(self) -> list[Node]:
        return [node for path, node in self if len(path) == 1]

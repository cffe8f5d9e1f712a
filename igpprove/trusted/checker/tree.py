"""The tree of splits: the state of a search, its checkpoint and its certificate."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from igpprove.trusted.algebra.conditions import Conjunction, merged
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.identities import Lemma
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Witness

REGIONS = ("constructible", "minimal", "extreme", "undecided")
Path: TypeAlias = tuple[int, ...]  # the number of a root, then of each wall that was crossed


@dataclass(frozen=True)
class Node:
    """A region, cut by `walls` into one cell and the far side of each wall.

    Until the region is explored it has no walls, and its cell is all of it and undecided.
    Minimality is the costly part of a proof, so it is proved once on a large cell. That cell is
    then the region of a further node, numbered after the last wall, which decides extremality.
    """

    region: Conjunction
    point: Point | None  # in the cell
    is_minimal: bool = False  # proved by an ancestor
    walls: Conjunction = ()
    witness: Witness | None = None
    verdict: Verdict = Verdict.UNDECIDED
    dimension: int | None = None
    obstacle: str = ""  # why the cell is undecided
    is_explored: bool = False
    lemmas: tuple[Lemma, ...] = ()  # that the search found here; they only save it time

    @property
    def cell(self) -> Conjunction:
        return merged((*self.region, *self.walls))

    def given_up(self, obstacle: str) -> "Node":
        return replace(self, obstacle=obstacle, is_explored=True)

    def beyond(self, k: int) -> Conjunction:
        return merged((*self.region, *self.walls[:k], ~self.walls[k]))


@dataclass
class Tree:
    """The roots cover the constructible set. A far side with no node is empty."""

    level: Verdict
    nodes: dict[Path, Node] = field(default_factory=dict)
    lemmas: list[Lemma] = field(default_factory=list)  # found while stating the theorem

    def __iter__(self) -> Iterator[tuple[Path, Node]]:
        """Breadth first, whatever the order in which the nodes were made."""
        return iter(sorted(self.nodes.items(), key=lambda item: (len(item[0]), item[0])))

    def leaves(self) -> list[Node]:
        """The nodes whose cells are not split further. Those cells partition the roots."""
        return [node for path, node in self if (*path, len(node.walls)) not in self.nodes]

    @property
    def is_complete(self) -> bool:
        return all(node.verdict != Verdict.UNDECIDED for node in self.leaves())

    @property
    def roots(self) -> list[Node]:
        return [node for path, node in self if len(path) == 1]


def sides(tree: Tree, name: str) -> tuple[list[Node], list[Node], list[Node]]:
    """Cells that are proved to belong to a named region, proved not to, and neither."""
    leaves = tree.leaves()
    if name == "minimal":  # the large cells, before they were split by extremality
        leaves = [node for _, node in tree if not node.is_minimal]
    unsettled = [Verdict.UNDECIDED, Verdict.MINIMAL] if name == "extreme" else [Verdict.UNDECIDED]
    yes = [node for node in leaves if node.verdict == name]
    others = [node for node in leaves if node.verdict != name]
    no = [node for node in others if node.verdict not in unsettled]
    return yes, no, [node for node in others if node.verdict in unsettled]

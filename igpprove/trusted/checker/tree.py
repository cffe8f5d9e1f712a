"""The tree of splits: the state of a search, its checkpoint and its certificate."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from igpprove.trusted.algebra.conditions import Conjunction, merged
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.proofs import CellProof, Lemma
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Witness

Path: TypeAlias = tuple[int, ...]  # the number of a root, then of each wall that was crossed


def region_names(level: Verdict) -> tuple[str, ...]:
    """The regions that a theorem states inside `constructible`."""
    if level == Verdict.SUBADDITIVE:
        return "subadditive", "undecided"
    return "minimal", "extreme", "undecided"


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
    proof: CellProof = field(default=CellProof((), {}), compare=False)  # of the witness
    # The checker does not read the rest.
    dimension: int | None = None
    obstacle: str = ""  # why the cell is undecided
    is_explored: bool = False
    lemmas: tuple[Lemma, ...] = field(default=(), compare=False)  # they save its children time

    @property
    def cell(self) -> Conjunction:
        return merged((*self.region, *self.walls))

    def given_up(self, obstacle: str) -> "Node":
        return replace(self, obstacle=obstacle, is_explored=True)

    def beyond(self, k: int) -> Conjunction:
        return merged((*self.region, *self.walls[:k], ~self.walls[k]))


@dataclass
class Tree:
    """The `regions` of the roots cover the constructible set. A region with no node is empty."""

    level: Verdict
    regions: tuple[Conjunction, ...] = ()
    nodes: dict[Path, Node] = field(default_factory=dict)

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
        return [self.nodes[k,] for k in range(len(self.regions)) if (k,) in self.nodes]


class Sides(NamedTuple):
    """Cells that are proved to belong to a named region, proved not to, and neither."""

    yes: list[Node]
    no: list[Node]
    unknown: list[Node]


def sides(tree: Tree, name: str) -> Sides:
    leaves = tree.leaves()
    if name == "minimal":  # the large cells, before they were split by extremality
        leaves = [node for _, node in tree if not node.is_minimal]
    unsettled = [Verdict.UNDECIDED, Verdict.MINIMAL] if name == "extreme" else [Verdict.UNDECIDED]
    others = [node for node in leaves if node.verdict != name]
    return Sides(
        [node for node in leaves if node.verdict == name],
        [node for node in others if node.verdict not in unsettled],
        [node for node in others if node.verdict in unsettled],
    )

"""How much of the parameter space a search has decided, as samples suggest."""

from collections.abc import Callable, Iterable
from functools import reduce
from operator import and_

from igpprove.regions.region import Region
from igpprove.trusted.algebra.polynomials import Ring
from igpprove.trusted.checker.tree import Path, Tree

# Regions explored, regions waiting, and an estimate of the share of the space that is decided.
Progress = Callable[[int, int, float | None], None]


class Gauge:
    """It has samples of its own, so watching a search does not change it."""

    def __init__(self, ring: Ring, tree: Tree) -> None:
        self.tree = tree
        self.roots = {
            path[0]: Region(ring, node.region, node.point)
            for path, node in tree
            if len(path) == 1 and node.point
        }

    def share_outside(self, waiting: Iterable[Path]) -> float | None:
        """The share of the samples in none of these nodes' regions; None without samples."""
        if not (total := sum(root.samples.bit_count() for root in self.roots.values())):
            return None
        left = 0
        for path in waiting:
            if root := self.roots.get(path[0]):
                inside = map(root.where, self.tree.nodes[path].region)
                left += reduce(and_, inside, root.samples).bit_count()
        return 1 - left / total

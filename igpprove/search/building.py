"""Turning the requirements of the kernel into the walls of a cell."""

from igpprove.regions.context import RegionContext
from igpprove.regions.geometry import atoms_at
from igpprove.regions.region import BRIEF, Region
from igpprove.search.wall import Wall
from igpprove.trusted.algebra.conditions import FALSE, TRUE, Condition
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.context import Reason


class CellBuilder(RegionContext):
    """Shrinks the region until each requirement is proved on it. What is left is the cell."""

    def __init__(self, region: Region, point: Point) -> None:
        super().__init__(region, point)
        self.walls: list[Wall] = []
        self.before: list[Region] = []  # the region that each wall cut
        self.rounds = BRIEF + 1  # beyond that, a wall is cheaper than the proof that it is none

    def record(self, condition: Condition, why: Reason) -> None:
        self.before.append(self.region)
        self.walls.append(Wall(condition, why))
        self.region = self.region.within([condition])

    def _is_proved(self, clause: list[Condition]) -> bool:
        try:
            return self.region.excludes(*(~condition for condition in clause), rounds=self.rounds)
        except Undecided:  # a wall that may be redundant costs a region, and no truth
            return False

    def ensure(self, why: Reason, clause: list[Condition]) -> None:
        if self._is_proved(clause):
            return
        true = [condition for condition in clause if condition.holds(self.point)]
        best = max(true, key=lambda c: (self.region.where(c).bit_count(), c.signs.bit_count()))
        reduced = self.region.sharpen(best)
        if reduced == FALSE:
            raise AssertionError("a condition that holds at a point of the region was refuted")
        for condition in atoms_at(reduced, self.point) if reduced != TRUE else ():
            if reduced.is_atom or not self._is_proved([condition]):
                self.record(condition, why)

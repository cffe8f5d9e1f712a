"""Turning the requirements of the kernel into the walls of a cell."""

from igpprove.regions.geometry import atoms_at
from igpprove.regions.region import BRIEF, QUICK, Region
from igpprove.search.wall import Wall
from igpprove.trusted.algebra.conditions import FALSE, TRUE, Condition
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.points import PointContext
from igpprove.trusted.checker.traced import Comparison
from igpprove.trusted.errors import Rejected, Undecided
from igpprove.trusted.kernel.context import Reason

_OPPOSITE = {"<": ">=", "<=": ">", "=": "!=", "!=": "=", ">=": "<", ">": "<="}


def _as_it_is(x: Comparison) -> Comparison:
    """The comparison or its negation, whichever holds at the test point."""
    return x if x.holds else Comparison(x.left, _OPPOSITE[x.relation], x.right, True)


class RegionContext(PointContext):
    """Accepts a requirement only if it is proved on the whole region."""

    def __init__(self, region: Region, point: Point) -> None:
        super().__init__(point)
        self.region = region

    def require(self, why: Reason, *literals: Comparison) -> None:
        super().require(why, *literals)
        clause = []
        for literal in sorted(literals, key=lambda literal: not literal.holds):
            if (condition := literal.condition) == TRUE:
                return
            if self.region.reduce(condition) == TRUE:  # the other formulas are not worth expanding
                clause = [condition]
                break
            clause.append(condition)
        self.require_clause(why, clause)

    def require_clause(self, why: Reason, clause: list[Condition]) -> None:
        if not self.region.excludes(*(~condition for condition in clause)):
            raise Rejected(f"the cell does not imply this requirement: {why[0].format(*why[1:])}")

    def require_defined(self, condition: Condition, formula: Formula) -> None:
        super().require_defined(condition, formula)
        self.require_clause(("the denominator of {} is not zero", formula), [condition])

    def grants(self, literal: Comparison) -> bool:
        return literal.holds and self.region.excludes(~literal.condition, rounds=QUICK)

    def force(self, comparison: Comparison) -> bool:
        true = _as_it_is(comparison)
        self.require((f"{{}} {true.relation} {{}}", true.left, true.right), true)
        return comparison.holds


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

    def require_clause(self, why: Reason, clause: list[Condition]) -> None:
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

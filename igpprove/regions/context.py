"""Proving the requirements of a witness on a region, with the ladder."""

from igpprove.deduction.cells import ProvingContext
from igpprove.deduction.facts import Facts
from igpprove.deduction.records import Refutation
from igpprove.regions.ladder import QUICK, ROUNDS
from igpprove.regions.region import Region
from igpprove.trusted.algebra.conditions import Condition, Conjunction
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.traced import Comparison
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Reason

_OPPOSITE = {"<": ">=", "<=": ">", "=": "!=", "!=": "=", ">=": "<", ">": "<="}


def _as_it_is(x: Comparison) -> Comparison:
    """The comparison or its negation, whichever holds at the test point."""
    return x if x.holds else Comparison(x.left, _OPPOSITE[x.relation], x.right, True)


class RegionContext(ProvingContext):
    """Accepts a requirement only if it is proved on the whole region. May raise Undecided."""

    def __init__(self, region: Region, point: Point) -> None:
        super().__init__(point)
        self.region = region

    @property
    def cell(self) -> Conjunction:
        return self.region.conditions

    @property
    def facts(self) -> Facts:
        return self.region.facts

    def can_show(self, condition: Condition) -> bool:
        return self.region.excludes(~condition, rounds=QUICK)

    def ensure(self, why: Reason, clause: list[Condition]) -> None:
        if not self.region.excludes(*(~condition for condition in clause)):
            raise Rejected(f"the cell does not imply this requirement: {why[0].format(*why[1:])}")

    def refutation(self, conditions: list[Condition]) -> Refutation:
        if (found := self.region.refutation(*conditions, rounds=ROUNDS)) is None:
            raise AssertionError("a requirement that was proved is false on the cell")
        return found

    def force(self, comparison: Comparison) -> bool:
        true = _as_it_is(comparison)
        self.require((f"{{}} {true.relation} {{}}", true.left, true.right), true)
        return comparison.holds

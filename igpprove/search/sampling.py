"""Guessing, on samples alone, which walls will make a large cell."""

from typing import NamedTuple

from igpprove.regions.region import Region
from igpprove.search.wall import Wall
from igpprove.trusted.algebra.conditions import NONZERO, TRUE, Condition
from igpprove.trusted.algebra.polynomials import NEGATIVE, POSITIVE, Point
from igpprove.trusted.checker.points import PointContext
from igpprove.trusted.checker.traced import Comparison
from igpprove.trusted.kernel.context import Reason

Requirement = tuple[Reason, list[Comparison]]  # the literals that hold at the point come first


class _Broken(NamedTuple):
    """A requirement that some samples break."""

    met: int  # the samples that do not
    options: dict[Condition, int]  # conditions that would make sure of it, with their samples
    why: Reason


class SampleContext(PointContext):
    """Runs a lemma to see which of its requirements the samples break."""

    def __init__(self, region: Region, point: Point) -> None:
        super().__init__(point)
        self.region = region
        self._requirements: list[Requirement] = []

    def grants(self, literal: Comparison) -> bool:
        if not literal.holds:
            return False
        condition, region = literal.condition, self.region
        sides = [condition]
        if condition.signs == NONZERO:  # between samples of both signs it fails
            sides = [Condition(condition.factors, sign) for sign in (NEGATIVE, POSITIVE)]
        return any(region.where(side) == region.samples for side in sides)

    def require(self, why: Reason, *literals: Comparison) -> None:
        super().require(why, *literals)
        true = [literal for literal in literals if literal.holds]
        if self.region.reduce(true[0].condition) != TRUE:
            self._requirements.append((why, [*true, *(x for x in literals if not x.holds)]))

    def take(self) -> list[Requirement]:
        """Their numbers refer to this context, and a cycle would be slow to free."""
        taken, self._requirements = self._requirements, []
        return taken


def broken(
    requirements: list[Requirement], region: Region, may_move: bool = False
) -> list[_Broken]:
    """With `may_move`, a wall need not hold at the point."""
    found = []
    for why, literals in requirements:
        met, options = 0, {}
        for literal in literals:
            met |= (kept := region.where(literal.condition))
            if met == region.samples:
                break
            if literal.holds or (may_move and kept):
                options[region.reduce(literal.condition)] = kept
        else:
            found.append(_Broken(met, options, why))
    return found


def choose_walls(region: Region, requirements: list[_Broken]) -> tuple[list[Wall], int]:
    """Few conditions that cut away the samples that break something, and spare the rest.

    Also returns the samples that are left.
    """
    good = alive = region.samples
    for requirement in requirements:
        good &= requirement.met
    chosen: list[tuple[Condition, int, Reason]] = []
    while requirements := [r for r in requirements if alive & ~r.met]:
        losses = [
            ((alive & good & ~kept).bit_count(), (alive & kept).bit_count(), c.rank, c, kept, r.why)
            for r in requirements
            for c, kept in r.options.items()
        ]
        *_, condition, kept, why = min(losses, key=lambda loss: loss[:3])
        chosen.append((condition, kept, why))
        alive &= kept
    for option in list(chosen):
        rest = region.samples
        for other in chosen:
            if other is not option:
                rest &= other[1]
        if rest == alive:
            chosen.remove(option)
    return [Wall(condition, why) for condition, _, why in chosen], alive

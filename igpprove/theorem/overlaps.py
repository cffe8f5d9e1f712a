"""Where a region meets other cells: a point in each that it meets, a proof for each other."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from igpprove.regions.charts import substitutions
from igpprove.regions.ladder import Ladder
from igpprove.regions.region import BRIEF, QUICK, Region
from igpprove.trusted.algebra.conditions import FALSE, TRUE, Condition, Conjunction, atom
from igpprove.trusted.algebra.polynomials import ZERO, Point
from igpprove.trusted.errors import Undecided

_EXAMPLES = 2  # sampled from each cell


class MayOverlap(Undecided):
    """Neither a point nor a proof was found for this cell."""

    def __init__(self, cell: Conjunction) -> None:
        super().__init__("it is not known whether a term meets a cell")
        self.cell = cell


class Overlaps:
    def __init__(self, region: Region) -> None:
        self.region = region

    @cached_property
    def _part(self) -> Region:
        """A part on which the equations can be solved, so that it has samples.

        Proofs are not sought there: the solutions would swell the other conditions.
        """
        part, seed = self.region, self.region.seed
        while seed and (equations := [c.poly for c in part.chart.equations if c.is_atom]):
            divisors = (step.divisors for poly in equations for step in substitutions(poly))
            usable = next((x for x in divisors if ZERO not in map(seed.sign, x)), None)
            if usable is None:
                break
            signs = [atom(poly, seed.sign(poly)) for poly in usable]
            solved = Region(part.ring, (*part.conditions, *signs), seed, Ladder())
            if len(solved.chart.steps) <= len(part.chart.steps):
                break
            part = solved
        return part

    def _samples_in(self, conditions: Conjunction) -> int:
        met = self._part.samples
        for condition in conditions:
            if not (met := met & self._part.where(condition)):
                break
        return met

    def sampled(self, cell: Conjunction) -> Iterator[Point]:
        return self._part.sample_points(self._samples_in(cell), cell, _EXAMPLES)

    def points(self, cells: Sequence[Conjunction], path: Conjunction = ()) -> Iterator[Point]:
        """A point of the region and the path in each of the cells that has one, or MayOverlap.

        Cells that begin with the same walls are ruled out together.
        """
        if len(cells) == 1 or () in cells:
            yield from filter(None, (self._point((*path, *cell)) for cell in cells))
            return
        groups: dict[Condition, list[Conjunction]] = {}
        for cell in cells:
            groups.setdefault(cell[0], []).append(cell[1:])
        for first, rests in groups.items():
            if self.region.reduce(first) == TRUE:
                yield from self.points(rests, path)
            elif len(rests) == 1 or not self._misses(path, first):
                yield from self.points(rests, (*path, first))

    def _excludes(self, *conditions: Condition) -> bool:
        return not self._samples_in(conditions) and self.region.excludes(*conditions, rounds=QUICK)

    def _misses(self, path: Conjunction, last: Condition) -> bool:
        """On its own the last condition is easier to exclude, and then the region remembers it."""
        return self._excludes(last) or (bool(path) and self._excludes(*path, last))

    def _point(self, conditions: Conjunction) -> Point | None:
        if FALSE in map(self.region.reduce, conditions):
            return None
        if self._part.samples and any(map(self._excludes, reversed(conditions))):
            return None
        try:
            return self.region.point(*conditions, rounds=BRIEF + 2)
        except Undecided:
            raise MayOverlap(conditions) from None

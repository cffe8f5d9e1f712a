"""Choosing, on samples alone, the witness whose cell will be largest."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from igpprove.reading.family import Family
from igpprove.regions.region import Region
from igpprove.search.sampling import Requirement, SampleContext, broken, choose_walls
from igpprove.search.wall import Wall
from igpprove.trusted.algebra.numbers import is_rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.verdicts import is_rational_only
from igpprove.trusted.kernel.witnesses import Excess, Subadditivity, Witness
from igpprove.witnesses.finder import ONE_CELL
from igpprove.witnesses.outcome import parameters_at
from igpprove.witnesses.parametric import extremality_witness, short_orbits
from igpprove.witnesses.subadditivity import excesses

_REFINEMENTS = 3
_POINTS = 3
_ORBITS = 6
_TRIED_FOR_SUBADDITIVITY = 12  # points
_COST_OF_A_WALL = 0.2


@dataclass
class Guess:
    """A witness that holds at a point of a region."""

    family: Family
    region: Region
    point: Point
    witness: Witness
    is_minimal: bool

    @cached_property
    def _requirements(self) -> list[Requirement]:
        on_samples = SampleContext(self.region, self.point)
        on_samples.check(self.family, self.witness, self.is_minimal)
        return on_samples.take()

    @cached_property
    def outline(self) -> tuple[list[Wall], int]:
        """The walls that its cell seems to need, and the samples within them."""
        return choose_walls(self.region, broken(self._requirements, self.region))

    @property
    def merit(self) -> tuple[bool, float]:
        """Each wall is one more region to explore."""
        walls, samples = self.outline
        return not is_rational_only(self.witness), samples.bit_count() / (
            1 + _COST_OF_A_WALL * len(walls)
        )

    def refined(self, may_move: bool) -> tuple[Region, list[Wall], Region]:
        """The region with all samples that were tried, the walls, and the cell within them.

        The cell's seed is the point, or with `may_move` perhaps a better one.
        """
        region, requirements = self.region, self._requirements
        for _ in range(_REFINEMENTS):
            walls, alive = choose_walls(region, broken(requirements, region, may_move))
            conditions = [wall.condition for wall in walls]
            inner = self.point if all(c.holds(self.point) for c in conditions) else None
            if not (inner := inner or next(region.sample_points(alive, conditions), None)):
                return self.refined(may_move=False)
            cell = region.within(conditions, inner)
            if not walls or cell.chart.steps != region.chart.steps:
                break
            cell = cell.resampled()
            if not broken(requirements, cell):
                break
            region = region.with_samples(cell.cloud.points)
        return region, walls, cell


def _guesses_at(family: Family, region: Region, point: Point) -> Iterator[Guess]:
    """May raise Undecided."""
    orbits = short_orbits(family, point)[:_ORBITS] if region.samples else []
    for witness in orbits or [extremality_witness(family, point, ONE_CELL, region.chart.steps)]:
        if is_rational_only(witness) and not all(map(is_rational, parameters_at(point).values())):
            # The cell might hold no point that the witness speaks of.
            raise Undecided("it has uncovered intervals, and no rational point of it is known")
        yield Guess(family, region, point, witness, is_minimal=True)


def best_extremality_guess(family: Family, region: Region) -> Guess:
    """For a minimal region. Each further point lies outside the earlier guesses' cells."""
    assert region.seed is not None
    guesses: list[Guess] = []
    left, doubt = region.samples, Undecided("no point of it was found")
    for attempt in range(_POINTS):
        point = next(region.sample_points(left), None if attempt else region.seed)
        if point is None:
            break
        left &= left - 1
        try:
            for guess in _guesses_at(family, region, point):
                guesses.append(guess)
                if not guess.outline[0] and guess.merit[0]:
                    return guess
                if guess.merit[0]:
                    left &= ~guess.outline[1]
        except Undecided as error:
            doubt = error
        best = max((guess.outline[1].bit_count() for guess in guesses if guess.merit[0]), default=0)
        if best and 2 * best >= region.samples.bit_count():
            break
    if not guesses:
        raise doubt
    return max(guesses, key=lambda guess: guess.merit)


def best_subadditivity_guess(family: Family, region: Region) -> Guess:
    """A subadditive function comes first, since the walls of its cell are those of the theorem.

    If none is seen, the excess is taken that the most points have.
    """
    assert region.seed is not None
    points = [*islice(region.sample_points(region.samples), _TRIED_FOR_SUBADDITIVITY), region.seed]
    counts, first_points = Counter[Excess](), dict[Excess, Point]()
    for point in points:
        if not (found := list(excesses(function_at(family, point)))):
            return Guess(family, region, point, Subadditivity(), False)
        counts.update(found)
        first_points = dict.fromkeys(found, point) | first_points
    ((excess, _),) = counts.most_common(1)
    return Guess(family, region, first_points[excess], excess, False)

"""Guessing, on samples alone, which test point and which walls will make a large cell."""

import numpy as np

from igpprove.algebra.conditions import TRUE, Condition
from igpprove.algebra.polynomials import Point
from igpprove.checker.observer import Observer
from igpprove.checker.traced import Comparison
from igpprove.kernel.judge import Reason
from igpprove.kernel.witnesses import Asymmetry, Violation
from igpprove.reading.family import Family
from igpprove.regions.region import Region
from igpprove.regions.samples import bits
from igpprove.search.wall import Wall

Defect = Asymmetry | Violation
_TOLERANCE = 1e-8
_MOST_PIECES = 80  # the survey holds every vertex at every sample


def promising_point(family: Family, region: Region) -> tuple[Point, Defect | None]:
    """A point worth tracing, and the defect that it shares with most samples.

    Minimal functions come first: their walls are walls of the theorem, while the walls of a
    defect would cut the costly minimal cells into pieces.
    """
    assert region.seed is not None
    if region.samples and len(family.shape_at(region.seed).breakpoints) <= _MOST_PIECES:
        chosen, defect = _survey(family, region)
        for point in region.sample_points(chosen):
            return point, defect
    return region.seed, None


@np.errstate(all="ignore")
def _survey(family: Family, region: Region) -> tuple[int, Defect | None]:
    assert region.seed is not None
    pi, cloud = Observer(region.seed).function(family), region.cloud
    n, solved = pi.n, cloud.lifted([(s.variable, s.solution) for s in region.chart.steps])
    b, v = (np.array([solved.formula(x.formula) for x in xs[:n]]).T for xs in (pi.knots, pi.values))
    # Laid end to end, the samples' functions form one function for `interp`.
    offsets = 4.0 * np.arange(cloud.size).reshape(-1, 1)
    knots = (np.hstack([b, b + 1, b[:, :1] + 2]) + offsets).ravel()
    heights = np.hstack([v, v, v[:, :1]]).ravel()
    i, j = np.triu_indices(n)
    mirrors, sums = (
        1 + solved.formula(pi.f.formula).reshape(-1, 1) - b + offsets,
        b[:, i] + b[:, j] + offsets,
    )
    asymmetric = np.abs(v + np.interp(mirrors, knots, heights) - 1) > _TOLERANCE
    violated = v[:, i] + v[:, j] - np.interp(sums, knots, heights) < -_TOLERANCE
    slopes = np.diff(v, append=0) / np.diff(b, append=1)
    is_convex = slopes > np.roll(slopes, 1, axis=1) + _TOLERANCE  # only these pairs count
    violated &= is_convex[:, i] & is_convex[:, j]
    failed = np.hstack([asymmetric, violated])
    if minimal := bits(~failed.any(axis=1)):
        return minimal, None
    pieces = np.searchsorted(knots, np.hstack([mirrors, sums]) + _TOLERANCE) % (2 * n + 1)
    kinds = np.arange(failed.shape[1]) * (2 * n + 1) + pieces
    best = int(np.bincount(kinds[failed]).argmax())
    k = best // (2 * n + 1)
    defect = Asymmetry(k) if k < n else Violation(int(i[k - n]), int(j[k - n]))
    return bits(failed[:, k] & (kinds[:, k] == best)), defect


class Scout(Observer):
    """Runs a lemma to see which of its requirements the samples break."""

    def __init__(self, region: Region, point: Point) -> None:
        super().__init__(point)
        self.region = region
        self._good = region.samples
        self._broken: list[tuple[int, dict[Condition, int], Reason]] = []

    def grants(self, literal: Comparison) -> bool:
        return literal.holds and self.region.where(literal.condition) == self.region.samples

    def require(self, why: Reason, *literals: Comparison) -> None:
        super().require(why, *literals)
        region, met, options = self.region, 0, {}
        for literal in sorted(literals, key=lambda literal: not literal.holds):
            if (condition := region.reduce(literal.condition)) == TRUE:
                return
            met |= (kept := region.where(condition))
            if met == region.samples:
                return
            if literal.holds:
                options[condition] = kept
        self._good &= met
        self._broken.append((met, options, why))

    def walls(self) -> list[Wall]:
        """Few conditions that cut away the samples that break something, and spare the rest."""
        alive, chosen = self.region.samples, []
        while broken := [entry for entry in self._broken if alive & ~entry[0]]:
            good = alive & self._good

            def loss(
                option: tuple[Condition, int, Reason], good: int = good, alive: int = alive
            ) -> tuple[object, ...]:
                condition, kept, _ = option
                return (good & ~kept).bit_count(), (alive & kept).bit_count(), condition.rank

            best = min(
                ((c, kept, why) for _, options, why in broken for c, kept in options.items()),
                key=loss,
            )
            chosen.append(best)
            alive &= best[1]
        for option in list(chosen):
            rest = self.region.samples
            for other in chosen:
                rest &= other[1] if other is not option else rest
            if rest == alive:
                chosen.remove(option)
        return [Wall(condition, why) for condition, _, why in chosen]

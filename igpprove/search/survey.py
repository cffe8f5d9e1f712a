"""Minimality in floating point, at many samples at once. It only suggests where to look."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from igpprove.reading.family import Family
from igpprove.regions.products import Array
from igpprove.regions.region import Region
from igpprove.regions.samples import bits, embedded, offspring, thinned, to_float
from igpprove.regions.walking import Polynomials, Walls
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Point, expand
from igpprove.trusted.kernel.models import Model
from igpprove.trusted.kernel.witnesses import Asymmetry, Violation

Defect = Asymmetry | Violation
_TOLERANCE = 1e-9
_MOST_PIECES = 80  # the survey holds every vertex at every sample
_GENERATIONS = 6
_ELITE = 24


@lru_cache(maxsize=100)
def _compiled(formulas: tuple[Formula, ...]) -> Polynomials:
    """The numerators, and then the denominators."""
    ring, terms = formulas[0].ring, []
    for raw in (*(x.numerator for x in formulas), *(expand(ring, x.denominator) for x in formulas)):
        own = ring.terms(raw)
        exponents = np.array([monomial for monomial, _ in own], int).reshape(-1, len(ring.names))
        terms.append((np.zeros(len(own), int), exponents, np.array([to_float(c) for _, c in own])))
    return Polynomials(terms)


def _evaluated(formulas: Sequence[Formula], points: Array) -> Array:
    values = _compiled(tuple(formulas)).values(points)
    return values[: len(formulas)] / values[len(formulas) :]


class _Data(NamedTuple):
    """f, and the breakpoints, values and limits of the pieces that are not empty at a point."""

    formulas: list[Formula]
    model: Model


class _Survey:
    """A row for each sample, and a column for each breakpoint and then for each pair of them."""

    def __init__(self, data: _Data, region: Region, points: Array) -> None:
        points, model = points.copy(), data.model
        for step in reversed(region.chart.steps):
            points[step.variable] = _evaluated([step.solution], points)[0]
        table = np.nan_to_num(_evaluated(data.formulas, points)).T
        f, (b, v, left, right) = table[:, :1], np.split(table[:, 1:], 4, axis=1)
        self.n = n = b.shape[1]
        ends = np.roll(left, -1, axis=1)
        slopes = (ends - right) / np.diff(b, append=1)
        is_corner = model.sign * (slopes - np.roll(slopes, 1, axis=1)) > _TOLERANCE
        is_corner |= np.abs(left - v) + np.abs(right - v) > _TOLERANCE
        is_corner[:, 0] &= bool(model.period)
        corners = np.flatnonzero(is_corner.any(axis=0))
        self.i, self.j = (corners[k] for k in np.triu_indices(len(corners)))
        z = np.hstack([model.period + f - b, b[:, self.i] + b[:, self.j]])
        # Laid end to end, the samples' functions form one function.
        rows = np.arange(len(b)).reshape(-1, 1)
        period = np.floor(z + _TOLERANCE)
        k = np.searchsorted((b + 2 * rows).ravel(), z - period + 2 * rows + _TOLERANCE) - 1
        along = z - period - b.ravel()[k]
        at = np.where(
            along < _TOLERANCE, v.ravel()[k], right.ravel()[k] + slopes.ravel()[k] * along
        )
        at += model.at_one * period
        self.pieces = (k % n + n * period).astype(int) % (2 * n)
        slack = model.sign * (v[:, self.i] + v[:, self.j] - at[:, n:])
        slack[period[:, n:] > model.period] = 0
        slack[~(is_corner[:, self.i] & is_corner[:, self.j])] = 0
        self.errors = np.hstack([np.abs(v + at[:, :n] - 1), -slack])
        self.worst = np.nan_to_num(self.errors.max(axis=1), nan=np.inf)

    def commonest(self) -> tuple[int, Defect]:
        """A defect, and the samples that have it with one and the same formula."""
        failed, width = self.errors > _TOLERANCE, 2 * self.n
        kinds = np.arange(failed.shape[1]) * width + self.pieces
        best = int(np.bincount(kinds[failed], minlength=1).argmax())
        k = best // width
        chosen = bits(failed[:, k] & (kinds[:, k] == best))
        if k < self.n:
            return chosen, Asymmetry(k)
        return chosen, Violation(int(self.i[k - self.n]), int(self.j[k - self.n]))


def _data(family: Family, point: Point) -> _Data:
    shape = family.shape_at(point)
    b = [x.at(point) for x in shape.breakpoints]
    kept = [k for k in range(len(b) - 1) if b[k] < b[k + 1]]
    left = [shape.left[b.index(b[k]) or -1] for k in kept]
    columns = (shape.breakpoints, shape.values, shape.right)
    breakpoints, values, right = ([column[k] for k in kept] for column in columns)
    return _Data([shape.f, *breakpoints, *values, *left, *right], family.model)


def _bred(data: _Data, region: Region, points: Array, worst: Array) -> list[Array]:
    """Samples in and around the minimal set, bred from those that come nearest to it."""
    free, size = region.chart.free, len(points)
    walls, random = Walls(region.chart.conditions, free), np.random.default_rng(0)
    pool, rejected = points[list(free)], points[list(free), :0]
    reach = 2 * np.abs(pool).max(axis=1, keepdims=True) + 1
    for generation in range(_GENERATIONS):
        is_minimal = worst <= _TOLERANCE
        if is_minimal.sum() >= 150 or (generation >= 2 and not is_minimal.any()):
            break
        order = np.argsort(np.maximum(worst, _TOLERANCE), kind="stable")
        order = order[: max(_ELITE, is_minimal.sum())]
        children = offspring(pool[:, order], random)
        children = children[:, walls.contain(children) & (np.abs(children) < reach).all(axis=0)]
        if not children.size:
            break
        errors = _Survey(data, region, embedded(children, free, size)).worst
        rejected = children[:, errors > _TOLERANCE]
        pool, worst = np.hstack([children, pool[:, order]]), np.concatenate([errors, worst[order]])
    minimal = pool[:, worst <= _TOLERANCE]
    return [embedded(thinned(x), free, size) for x in (minimal, rejected) if minimal.size]


@np.errstate(all="ignore")
def promising_point(family: Family, region: Region) -> tuple[Region, Point, Defect | None]:
    """The region with better samples, a point worth tracing, and the defect that it is to show.

    Minimal functions come first: their walls are walls of the theorem, while the walls of a
    defect would cut the costly minimal cells into pieces.
    """
    assert region.seed is not None
    if not region.samples or len((data := _data(family, region.seed)).formulas) > 4 * _MOST_PIECES:
        return region, region.seed, None
    points = region.cloud.only(region.samples).points
    survey = _Survey(data, region, points)
    if bred := _bred(data, region, points, survey.worst):
        richer = region.with_samples(np.hstack(bred))
        minimal = bits(_Survey(data, region, richer.cloud.points).worst <= _TOLERANCE)
        for point in richer.sample_points(minimal & richer.samples):
            return richer, point, None
    chosen, defect = survey.commonest()
    for point in region.with_samples(points[:, :0]).sample_points(chosen):
        return region, point, defect
    return region, region.seed, None

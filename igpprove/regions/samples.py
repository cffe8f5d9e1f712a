"""Floating-point samples of a region. They propose points and walls, and never decide."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np

from igpprove.regions.products import Array
from igpprove.regions.walking import Walls, hunt
from igpprove.trusted.algebra.conditions import Condition, Conjunction
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import (
    NEGATIVE,
    POSITIVE,
    ZERO,
    Monomial,
    Point,
    Poly,
    Ring,
)

_SIZE, _PROPOSALS, _CORNERS = 192, 512, 64
_HUGE = 10**300
_PRIMES = [p for p in range(1009, 1300) if all(p % d for d in range(2, 37))]


def to_float(x: Exact | float) -> float:
    return float(x) if abs(x) < _HUGE else (_HUGE if x > 0 else -_HUGE) * 1.0


def bits(mask: Array) -> int:
    return int.from_bytes(np.packbits(mask, bitorder="little").tobytes(), "little")


def unpacked(chosen: int, size: int) -> Array:
    data = np.frombuffer(chosen.to_bytes(size // 8 + 1, "little"), np.uint8)
    return np.unpackbits(data, bitorder="little")[:size] > 0


class Cloud:
    """Points, one per column. A set of them is an integer with one bit for each."""

    def __init__(self, points: Array) -> None:
        self.points, self.size = points, int(points.shape[1])
        self.everything = (1 << self.size) - 1
        self._monomials: dict[Monomial, Array] = {(0,) * len(points): np.ones(self.size)}
        self._signs: dict[Poly, tuple[int, int]] = {}

    def _monomial(self, monomial: Monomial) -> Array:
        if (value := self._monomials.get(monomial)) is None:
            i = next(i for i, exponent in enumerate(monomial) if exponent)
            lower = (*monomial[:i], monomial[i] - 1, *monomial[i + 1 :])
            value = self._monomials[monomial] = self._monomial(lower) * self.points[i]
        return value

    def values(self, terms: Sequence[tuple[Monomial, Exact]]) -> Array:
        total = np.zeros(self.size)
        for monomial, c in terms:
            total += to_float(c) * self._monomial(monomial)
        return total

    @np.errstate(all="ignore")
    def formula(self, formula: Formula) -> Array:
        value = self.values(formula.ring.terms(formula.numerator))
        for poly, exponent in formula.denominator:
            value /= self.values(poly.terms) ** exponent
        return value

    def lifted(self, solutions: Sequence[tuple[int, Formula]]) -> "Cloud":
        """The points with the coordinates that a chart eliminated filled in."""
        cloud = self
        for variable, solution in reversed(solutions):
            points = cloud.points.copy()
            points[variable] = cloud.formula(solution)
            cloud = Cloud(points)
        return cloud

    def signs(self, poly: Poly) -> tuple[int, int]:
        """Where the polynomial is negative, and where it is positive."""
        if poly not in self._signs:
            with np.errstate(all="ignore"):
                values = self.values(poly.terms)
            self._signs[poly] = bits(values < 0), bits(values > 0)
        return self._signs[poly]

    def where(self, condition: Condition) -> int:
        negative, positive = 0, self.everything
        for poly, exponent in condition.factors:
            below, above = self.signs(poly)
            if exponent == 2:
                below, above = 0, below | above
            negative, positive = (
                negative & above | positive & below,
                positive & above | negative & below,
            )
        found = 0
        if condition.signs & ZERO:
            found = self.everything ^ (negative | positive)
        if condition.signs & NEGATIVE:
            found |= negative
        return found | positive if condition.signs & POSITIVE else found

    def where_all(self, conditions: Sequence[Condition]) -> int:
        found = self.everything
        for condition in conditions:
            found = found and found & self.where(condition)
        return found

    def only(self, chosen: int) -> "Cloud":
        return Cloud(self.points[:, unpacked(chosen, self.size)])

    def rounded(self, variables: Sequence[int]) -> "Cloud":
        points = self.points.copy()
        points[list(variables)] = np.round(points[list(variables)])
        return Cloud(points)

    def roundings(
        self, chosen: int, free: Sequence[int], most: int
    ) -> Iterator[Iterator[list[Exact]]]:
        """For some chosen points, ever closer rationals. Prime denominators avoid coincidences."""

        def near(column: Array) -> Iterator[list[Exact]]:
            for exponent in (1, 2, 4):
                scales = [(i, _PRIMES[i] ** exponent) for i in free]
                yield [Rational(round(Rational(float(column[i])) * q), q) for i, q in scales]

        return map(near, self.only(chosen).points.T[:most])

    @np.errstate(all="ignore")
    def on_grid(
        self, chosen: int, conditions: Sequence[Condition], free: Sequence[int], q: int
    ) -> Iterator[list[Exact]]:
        """Multiples of 1/q near chosen points that seem to meet the conditions, smallest first."""
        grid = Cloud(np.round(self.only(chosen).points * q) / q)
        columns = grid.only(grid.where_all(conditions)).points[list(free)] * q
        steps = {
            tuple(round(float(x)) for x in column)
            for column in columns.T
            if np.isfinite(column).all()
        }
        for step in sorted(steps, key=lambda step: (sum(map(abs, step)), step)):
            yield [Rational(k, q) for k in step]


def point_with(ring: Ring, free: Sequence[int], values: Sequence[Exact]) -> Point:
    """The point with these values of the free variables. The others are 0."""
    coordinates = dict(zip(free, values, strict=True))
    return Point(ring, [coordinates.get(i, Rational(0)) for i in range(len(ring.names))])


def scattered(centre: Sequence[Exact]) -> Array:
    """Points at many distances from one point, as starts where nothing better is known."""
    random = np.random.default_rng(0)
    start = np.array([to_float(x) for x in centre]).reshape(-1, 1)
    steps = random.standard_normal((len(start), 64)) * 10 ** random.uniform(-4, 0, 64)
    return start + steps * (np.abs(start) + 0.1)


def _is_open(conditions: Sequence[Condition], free: Sequence[int]) -> bool:
    return bool(free) and all(c.factors and c.signs != ZERO for c in conditions)


@np.errstate(all="ignore")
def hunted(
    conditions: Sequence[Condition], free: tuple[int, ...], starts: Array, count: int, steps: int
) -> Iterator[list[Exact]]:
    """Values of the free variables that seem to meet the conditions."""
    if not _is_open(conditions, free):
        return iter(())
    found = hunt(Walls(conditions, free), starts[list(free)], count, steps)
    cloud = Cloud(embedded(found, free, len(starts)))
    return chain.from_iterable(cloud.roundings(cloud.everything, free, 3))


def embedded(points: Array, free: tuple[int, ...], size: int) -> Array:
    whole = np.zeros((size, points.shape[1]))
    whole[list(free)] = points
    return whole


def grow(conditions: Conjunction, free: tuple[int, ...], seed: Sequence[Exact]) -> Cloud:
    """Spread samples from one point of a region. The same arguments give the same cloud."""
    return Cloud(_grown(conditions, free, tuple(map(to_float, seed))))


@lru_cache(maxsize=1000)
@np.errstate(all="ignore")
def _grown(conditions: Conjunction, free: tuple[int, ...], seed: tuple[float, ...]) -> Array:
    if not _is_open(conditions, free):
        return np.zeros((len(seed), 0))
    walls, random = Walls(conditions, free), np.random.default_rng(0)
    start = np.array([[seed[i]] for i in free])
    reach = 4 * np.abs(start) + 4  # an unbounded region is sampled near the seed
    if not walls.contain(start).all():
        start = hunt(walls, scattered(seed)[list(free)], 16, 12)[:, :1]
    if not start.size:
        return np.zeros((len(seed), 0))
    noise = random.standard_normal((walls.count + len(free), _PROPOSALS // 2))
    near = walls.around(start, noise * 10 ** random.uniform(-0.7, 0.7, _PROPOSALS // 2))
    far = start + noise[: len(free)] * reach * 10 ** random.uniform(-3.5, -1, _PROPOSALS // 2)
    pool, proposals = start, np.hstack([far, near])
    for _ in range(min(len(free), 3) + len(free) // 2):
        is_kept = walls.contain(proposals) & (np.abs(proposals) < reach).all(axis=0)
        pool = thinned(np.hstack([proposals[:, is_kept], pool]))
        proposals = offspring(pool, random)
    return embedded(np.hstack([pool, *_corners(walls, pool, random)]), free, len(seed))


def offspring(pool: Array, random: Any) -> Array:
    """Points near the pool. Differences of its members follow the shape of a thin region."""
    a, b, c = (pool[:, k] for k in random.integers(pool.shape[1], size=(3, _PROPOSALS)))
    jitter = 0.9 + 0.2 * random.random(a.shape)
    return a + (b - c) * jitter * 10 ** random.uniform(-0.8, 0.4, _PROPOSALS)


def _corners(walls: Walls, pool: Array, random: Any) -> Iterator[Array]:
    """Points ever nearer to corners, where a requirement most often fails."""
    points = pool[:, random.integers(pool.shape[1], size=_CORNERS)]
    directions = random.standard_normal(points.T.shape) / (pool.std(axis=1) + 1e-12)
    for _ in range(1 if len(pool) <= 2 else 2):
        points = walls.toward(walls.toward(points, directions), directions)
        yield points


def thinned(points: Array) -> Array:
    """One point per box of a grid, so that a crowd near the seed does not outvote the rest."""
    if not points.shape[1]:
        return points
    low, boxes = points.min(axis=1, keepdims=True), 1 + (4 * _SIZE) ** (1 / len(points))
    width = points.max(axis=1, keepdims=True) - low + 1e-300
    weights = np.sqrt(np.arange(2, len(points) + 2) + 0.3).reshape(-1, 1)
    keys = (np.floor((points - low) / width * boxes) * weights).sum(axis=0)
    return points[:, np.sort(np.unique(keys, return_index=True)[1])[:_SIZE]]

"""Floating-point samples of a region. They propose points and walls, and never decide."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from igpprove.algebra.conditions import Condition
from igpprove.algebra.formulas import Formula
from igpprove.algebra.numbers import Exact, Rational
from igpprove.algebra.polynomials import NEGATIVE, POSITIVE, ZERO, Monomial, Poly

Array = Any
_SIZE, _PROPOSALS = 256, 768
_PRIMES = [p for p in range(1009, 1300) if all(p % d for d in range(2, 37))]


def to_float(x: Exact) -> float:
    return float(min(max(x, Rational(-(10**300))), Rational(10**300)))


def bits(mask: Array) -> int:
    return int.from_bytes(np.packbits(mask, bitorder="little").tobytes(), "little")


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
            total += (float(c) if abs(c) < 10**300 else to_float(c)) * self._monomial(monomial)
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
        data = np.frombuffer(chosen.to_bytes(self.size // 8 + 1, "little"), np.uint8)
        return Cloud(self.points[:, np.unpackbits(data, bitorder="little")[: self.size] > 0])

    def roundings(
        self, chosen: int, free: Sequence[int], most: int
    ) -> Iterator[Iterator[list[Exact]]]:
        """For some chosen points, ever closer rationals. Prime denominators avoid coincidences."""

        def near(column: Array) -> Iterator[list[Exact]]:
            for exponent in (1, 2, 4):
                scales = [(i, _PRIMES[i] ** exponent) for i in free]
                yield [Rational(round(Rational(float(column[i])) * q), q) for i, q in scales]

        return map(near, self.only(chosen).points.T[:most])

    def on_grid(
        self, chosen: int, conditions: Sequence[Condition], free: Sequence[int], q: int
    ) -> Iterator[list[Exact]]:
        """Multiples of 1/q near chosen points that seem to meet the conditions, smallest first."""
        grid = Cloud(np.round(self.only(chosen).points * q) / q)
        columns = grid.only(grid.where_all(conditions)).points[list(free)] * q
        steps = {tuple(round(float(x)) for x in column) for column in columns.T}
        for step in sorted(steps, key=lambda step: (sum(map(abs, step)), step)):
            yield [Rational(k, q) for k in step]


@np.errstate(all="ignore")
def grow(conditions: Sequence[Condition], free: Sequence[int], seed: Sequence[Exact]) -> Cloud:
    """Spread samples from one point of a region. The same arguments give the same cloud."""
    start = np.array([to_float(x) for x in seed]).reshape(-1, 1)
    if not free or any(condition.signs == ZERO for condition in conditions):
        return Cloud(start[:, :0])
    random = np.random.default_rng(0)
    moving = np.array([[i in free] for i in range(len(seed))])
    reach = 4 * np.abs(start) + 4  # an unbounded region is sampled near the seed
    pool = start[:, :0]
    for _ in range(4 + len(free) // 2):
        if pool.shape[1] < 4:
            step = random.standard_normal((len(seed), _PROPOSALS)) * moving * reach
            proposals = start + step * 10 ** random.uniform(-6, -0.5, _PROPOSALS)
        else:  # differences of members follow the shape of a thin region
            a, b, c = (pool[:, k] for k in random.integers(pool.shape[1], size=(3, _PROPOSALS)))
            jitter = 1 + 0.1 * random.standard_normal(a.shape)
            proposals = a + (b - c) * jitter * 10 ** random.uniform(-0.8, 0.4, _PROPOSALS)
        trial = Cloud(proposals)
        near = bits((np.abs(proposals) < reach).all(axis=0))
        found = trial.only(trial.where_all(conditions) & near).points
        pool = _thinned(np.concatenate([found, pool], axis=1), len(free))
    return Cloud(pool)


def _thinned(points: Array, dimension: int) -> Array:
    """One point per box of a grid, so that a crowd near the seed does not outvote the rest."""
    if not points.shape[1]:
        return points
    low, boxes = points.min(axis=1, keepdims=True), 1 + (4 * _SIZE) ** (1 / dimension)
    width = points.max(axis=1, keepdims=True) - low + 1e-300
    weights = np.sqrt(np.arange(2, len(points) + 2) + 0.3).reshape(-1, 1)
    keys = (np.floor((points - low) / width * boxes) * weights).sum(axis=0)
    return points[:, np.sort(np.unique(keys, return_index=True)[1])[:_SIZE]]

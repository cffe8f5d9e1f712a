"""Moving floating-point points inside a region, as an interior-point method does.

Each step is scaled to the distances from the walls, so a thin region is as easy as a round one.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from igpprove.regions.products import Array, codes_of, factor_for
from igpprove.trusted.algebra.conditions import NONZERO, Condition

_NEAR = 1e-11  # of a wall: any nearer, and rounding may decide the side


@lru_cache(maxsize=50_000)
def _terms(condition: Condition, free: tuple[int, ...]) -> tuple[Array, Array, Array]:
    """The terms of the condition's polynomial (kind 0) and of its derivatives (kinds 1, 2, ...)."""
    factor = factor_for(condition)
    exponents = factor.exponents[:, free]
    term, variable = np.nonzero(exponents)
    lowered = exponents[term] - np.eye(len(free), dtype=int)[variable]
    return (
        np.concatenate([np.zeros(len(exponents), int), variable + 1]),
        np.concatenate([exponents, lowered]),
        np.concatenate(
            [factor.coefficients, factor.coefficients[term] * exponents[term, variable]]
        ),
    )


class Polynomials:
    """Many polynomials, evaluated at many points at once. Points are columns."""

    def __init__(self, terms: Sequence[tuple[Array, Array, Array]], kinds: int = 1) -> None:
        """Each polynomial comes as the kind, the exponents and the coefficient of each term."""
        layers, exponents, coefficients = map(np.concatenate, zip(*terms, strict=True))
        owners = np.repeat(np.arange(len(terms)), [len(own[0]) for own in terms])
        _, firsts, monomials = np.unique(codes_of(exponents), True, True)
        self._exponents = exponents[firsts].T
        self._degree = int(exponents.max(initial=0))
        self._matrix = np.zeros((kinds, len(terms), len(firsts)))
        self._matrix[layers, owners, monomials] = coefficients

    def _monomials(self, points: Array) -> Array:
        powers = np.ones((self._degree + 1, *points.shape))
        for k in range(self._degree):
            powers[k + 1] = powers[k] * points
        product = powers[self._exponents[0], 0]
        for variable in range(1, len(points)):
            product *= powers[self._exponents[variable], variable]
        return product

    def values(self, points: Array) -> Array:
        return self._matrix[0] @ self._monomials(points)

    def sizes(self, points: Array) -> Array:
        """The sums of the absolute values of the terms, which rounding errors are a part of."""
        return np.abs(self._matrix[0]) @ self._monomials(np.abs(points))


class Walls(Polynomials):
    """Inequalities, as functions of the free variables that are positive inside."""

    def __init__(self, conditions: Sequence[Condition], free: tuple[int, ...]) -> None:
        terms = [_terms(c, free) for c in conditions if c.signs != NONZERO]
        one = (np.zeros(1, int), np.zeros((1, len(free)), int), np.ones(1))
        super().__init__(terms or [one], len(free) + 1)

    def contain(self, points: Array) -> Array:
        return (self.values(points) > _NEAR).all(axis=0)

    def _surroundings(self, points: Array) -> tuple[Array, Array]:
        """For each point: which walls it is inside of, and each wall's gradient over its value."""
        derivatives = (self._matrix @ self._monomials(points)).transpose(2, 1, 0)
        values = derivatives[:, :, :1]
        return values[:, :, 0] > _NEAR, derivatives[:, :, 1:] / (np.abs(values) + _NEAR / 100)

    @staticmethod
    def _scaled(pushes: Array, directions: Array, points: Array) -> Array:
        """Directions as the walls bend them. A weak spring keeps an unbounded region in reach."""
        metric = pushes.transpose(0, 2, 1) @ pushes
        diagonal = np.einsum("kii->ki", metric)
        diagonal += 1e-12 * diagonal + 1 / (1 + points.T**2)
        return np.linalg.solve(np.nan_to_num(metric), directions[:, :, None])

    def _advance(self, points: Array, steps: Array, is_inside: Array) -> Array:
        """The longest of a few parts of each step that leaves none of the walls it was inside."""
        parts = np.array([1, 0.5, 0.15, 0.03, 0]).reshape(-1, 1)
        trials = points[:, None] + parts * steps.T[:, None]
        values = self.values(trials.reshape(len(points), -1)).reshape(-1, *trials.shape[1:])
        is_safe = ((values > _NEAR) | ~is_inside.T[:, None]).all(axis=0)
        is_safe[-1] = True
        return np.nan_to_num(trials[:, is_safe.argmax(axis=0), np.arange(points.shape[1])])

    def _room(self, pushes: Array, steps: Array, points: Array) -> Array:
        """The multiple of each step at which, to first order, it meets a wall or goes far."""
        rates = np.maximum(-(pushes @ steps).min(axis=1), 0)
        far = (np.abs(steps[:, :, 0]) / (1 + np.abs(points.T))).max(axis=1, keepdims=True)
        return 1 / (np.maximum(rates, far) + 1e-300)

    def toward(self, points: Array, directions: Array) -> Array:
        """One long step for each inner point. Repeated, it leads to a corner."""
        is_inside, pushes = self._surroundings(points)
        steps = self._scaled(pushes, directions, points)
        return self._advance(
            points, 0.8 * self._room(pushes, steps, points) * steps[:, :, 0], is_inside
        )

    def around(self, point: Array, noise: Array) -> Array:
        """Points near an inner point, spread as its walls allow."""
        _, (pushes,) = self._surroundings(point)
        spring = np.diag(1 / np.sqrt(1 + point[:, 0] ** 2))
        return point + np.linalg.pinv(np.nan_to_num(np.vstack([pushes, spring]))) @ noise

    def inward(self, points: Array, urgency: Array) -> Array:
        """One step toward the walls that each point is outside of, and away from the others."""
        is_inside, pushes = self._surroundings(points)
        weights = np.where(is_inside, 1, urgency[:, None])
        holding = pushes * is_inside[:, :, None]
        steps = self._scaled(holding, (weights[:, None] @ pushes)[:, 0], points)
        length = 0.7 * self._room(holding, steps, points)
        length = np.where(is_inside.all(axis=1, keepdims=True), np.minimum(length, 1), length)
        return self._advance(points, length * steps[:, :, 0], is_inside)

    def nearest(self, points: Array, count: int) -> Array:
        """The points that seem to need the fewest steps to get inside."""
        is_inside, pushes = self._surroundings(points)
        distances = 1 / (np.linalg.norm(pushes, axis=2) + 1e-300)
        outside = np.where(is_inside, 0, distances).sum(axis=1)
        room = np.where(is_inside, distances, 1).min(axis=1)
        by_ratio, by_distance = np.argsort(outside / room), np.argsort(outside)
        chosen = sorted({*by_ratio[: count // 2], *by_distance[: count // 2]})
        return points[:, chosen]

    @property
    def count(self) -> int:
        return int(self._matrix.shape[1])


@np.errstate(all="ignore")
def hunt(walls: Walls, starts: Array, count: int, steps: int) -> Array:
    """Points inside all the walls, reached from some of the starts. There may be none."""
    points = walls.nearest(starts, count) if starts.shape[1] > count else starts
    urgency = np.resize([2.0 * walls.count, 6.0, 10.0 * walls.count], points.shape[1])
    for _ in range(steps):
        points = walls.inward(points, urgency)
        if (found := walls.contain(points)).any():
            points, urgency = points[:, found], urgency[found]
            for _ in range(3):  # away from the wall just crossed
                points = walls.inward(points, urgency)
            return points
    return points[:, :0]

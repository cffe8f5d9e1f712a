"""The bundled dual-feasible families expand to the closed forms that define them."""

import random
from fractions import Fraction
from itertools import pairwise, product
from math import ceil, floor

import pytest

import igpprove
from igpprove.bundle import bundled

HALF = Fraction(1, 2)
TINY = Fraction(1, 10**12)  # far below the length of any piece


def symmetrized(phi):
    def whole(x, **point):
        if x == HALF:
            return HALF
        return phi(x, **point) if x < HALF else 1 - phi(1 - x, **point)

    return whole


def rise(x, c):
    return (c * x % 1 - c % 1) / (1 - c % 1)


def bj_1(x, c):
    return Fraction(floor(c * x) + max(0, rise(x, c))) / floor(c)


def ll_1(x, c, k):
    return (floor(c * x) + Fraction(max(0, ceil((k - 1) * rise(x, c))), k)) / floor(c)


def dg_1(x, c, k):
    return ll_1(x, c, k) if (k - 1) * rise(x, c) % 1 else bj_1(x, c)


def mt_0(x, a):
    return 0 if x < a else 1 if x > 1 - a else x


def fs_1(x, k):
    return Fraction(floor((k + 1) * x), k) if (k + 1) * x % 1 else x


def converted(x, b, corners):
    """Of the periodic function through the corners."""
    y = b * x % 1
    pi = next(p + (q - p) * (y - u) / (v - u) for (u, p), (v, q) in pairwise(corners) if y < v)
    scale = corners[1][0] / corners[1][1]
    return (b * x - scale * pi) / (b - scale)


def two_slope(x, b, lambda_1):
    f = b % 1
    a, top = (f - lambda_1 * (1 - f)) / 2, (1 + lambda_1) / 2
    return converted(x, b, [(0, 0), (a, top), (f - a, 1 - top), (f, 1), (1, 0)])


def forward(x, b, lambda_1, lambda_2):
    f = b % 1
    a = lambda_1 * f / 2
    left = [(a - lambda_2 * (1 - f) / 2, (lambda_1 + lambda_2) / 2), (a, lambda_1 / 2)]
    right = [(f - u, 1 - p) for u, p in reversed(left)]
    return converted(x, b, [(0, 0), *left, *right, (f, 1), (1, 0)])


def backward(x, b, t):
    f = b % 1
    return converted(x, b, [(0, 0), (f, 1), *((u, u / (1 + f)) for u in (t, 1 + f - t)), (1, 0)])


def between(low, high, denominator):
    return [Fraction(p, denominator) for p in range(low * denominator + 1, high * denominator)]


def points(condition=lambda **_: True, **axes):
    grid = (dict(zip(axes, values, strict=True)) for values in product(*axes.values()))
    return [point for point in grid if condition(**point)]


# The denominators put points on the walls, such as k·frac(c) = 1 and λ₁ = 1/2.
STAIRS = points(lambda c, k: c % 1, c=between(1, 5, 12) + between(1, 5, 5), k=range(2, 6))
DEFINITIONS = {
    "dff_bj_1": (bj_1, points(c=[Fraction(1), *between(1, 8, 3)])),
    "dff_ccm_1": (
        symmetrized(lambda x, c: Fraction(floor(c * x), floor(c))),
        points(c=[Fraction(1), *between(1, 10, 3)]),
    ),
    "dff_mt_0": (mt_0, points(lambda a: a <= HALF, a=between(0, 1, 24))),
    "dff_fs_1": (fs_1, points(k=range(1, 11))),
    "dff_vb_2": (
        symmetrized(lambda x, k: Fraction(max(0, ceil(k * x) - 1), k - 1)),
        points(k=range(2, 11)),
    ),
    "dff_ll_1": (ll_1, STAIRS),
    "dff_ll_2": (symmetrized(ll_1), STAIRS),
    "dff_dg_1": (dg_1, STAIRS),
    "dff_2_slope": (
        two_slope,
        points(
            lambda b, lambda_1: lambda_1 * (1 - b % 1) < b % 1,
            b=between(0, 5, 6),
            lambda_1=between(0, 2, 4),
        ),
    ),
    "dff_forward_3_slope": (
        forward,
        points(
            lambda b, lambda_1, lambda_2: lambda_2 * (1 - b % 1) < lambda_1 * (b % 1),
            b=between(0, 4, 6),
            lambda_1=between(0, 1, 6),
            lambda_2=between(0, 2, 3),
        ),
    ),
    "dff_backward_3_slope": (
        backward,
        points(
            lambda b, t: 0 < b % 1 < t < (1 + b % 1) / 2, b=between(1, 5, 5), t=between(0, 1, 20)
        ),
    ),
}
MOST_POINTS = 40


def limits(phi, x):
    """The value, and the limits from the right and the left. The missing one repeats the value."""
    sides = (0 if x == 1 else TINY, 0 if x == 0 else -TINY)
    return phi(x), *(2 * phi(x + h) - phi(x + 2 * h) for h in sides)


def test_each_has_a_definition():
    assert DEFINITIONS.keys() == {name for name in bundled() if name.startswith("dff_")}


@pytest.mark.parametrize("name", DEFINITIONS)
def test_values_and_limits(name):
    (definition, grid), family, draw = DEFINITIONS[name], igpprove.load(name), random.Random(1)
    for point in draw.sample(grid, min(len(grid), MOST_POINTS)):
        phi = family.at(point)
        inner = [
            u + (v - u) * Fraction(draw.randrange(1, 8), 8) for u, v in pairwise(phi.breakpoints)
        ]
        for x in (*phi.breakpoints, *inner):
            assert phi.limits(x) == limits(lambda y, at=point: definition(y, **at), x), (point, x)

"""The grid test for dual-feasible functions. It shares no code with the product.

A function has breakpoints, and a triple (left limit, value, right limit) at each.
"""

from bisect import bisect_right
from fractions import Fraction
from itertools import pairwise, product
from math import lcm

import flint
import numpy as np

LARGEST_GRID = 450
_PRIME = 2**25 - 39
_STEPS = product(range(-2, 3), repeat=2)
APPROACHES = sorted({tuple(map(int, np.sign([u, v, u + v]))) for u, v in _STEPS})


def exists(x, side):
    return (0, 0) <= (x, side) <= (1, 0)


def limit(xs, triples, x, side):
    k = bisect_right(xs, x) - 1
    if x == xs[k]:
        return triples[k][side + 1]
    start, end = triples[k][2], triples[k + 1][0]
    return start + (end - start) * (x - xs[k]) / (xs[k + 1] - xs[k])


def is_maximal(xs, triples):
    """On every vertex of the complex, of both kinds, from every direction that exists."""
    heights = {(x, s): y for x, ys in zip(xs, triples, strict=True) for s, y in enumerate(ys, -1)}
    for (x, side), y in heights.items():
        if exists(x, side) and (y < 0 or y + limit(xs, triples, 1 - x, -side) != 1):
            return False
    pairs = {(x, y) for x in xs for b in xs for y in (b, b - x)}
    return all(
        heights[x, u] + limit(xs, triples, y, v) <= limit(xs, triples, x + y, w)
        for x, y in pairs
        for u, v, w in APPROACHES
        if exists(x, u) and exists(y, v) and exists(x + y, w)
    )


def _is_continuous(xs, triples):
    return all(a[1] == a[2] and b[0] == b[1] for a, b in pairwise(triples))


def grid_verdict(xs, triples, largest=LARGEST_GRID):
    """By the rank of the tight constraints at step 1/(3q). Only "minimal" if that is too fine."""
    if not is_maximal(xs, triples):
        return "not_minimal"
    n = 3 * lcm(*(x.denominator for x in xs))
    width = 1 if _is_continuous(xs, triples) else 3  # unknowns at a point
    if n * width > largest:
        return "minimal"
    sides, size = (0,) if width == 1 else (-1, 0, 1), n * width + 1
    points = [(Fraction(k, n), side) for k in range(n + 1) for side in sides]
    heights = [limit(xs, triples, *point) for point in points if exists(*point)]
    scale = lcm(*(h.denominator for h in heights))
    phi = np.array([int(h * scale) for h in heights], dtype=object)
    gram = np.diag([int(y == 0) for y in phi])  # it has the rank of the equations
    gram[-1, -1] += 1
    i, j = np.triu_indices(n + 1)
    for u, v, w in APPROACHES if width == 3 else [(0, 0, 0)]:
        x, y, z = width * i + u, width * j + v, width * (i + j) + w
        x, y, z = (k[(x >= 0) & (y >= 0) & (z < size)] for k in (x, y, z))
        tight = phi[x] + phi[y] == phi[z]
        for (a, first), (b, second) in product(((x, 1), (y, 1), (z, -1)), repeat=2):
            np.add.at(gram, (a[tight], b[tight]), first * second)
    is_fixed = flint.nmod_mat(gram.tolist(), _PRIME).rank() == size
    return "extreme" if is_fixed else "minimal_not_extreme"

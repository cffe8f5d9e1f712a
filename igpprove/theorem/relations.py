"""Guessing small linear relations that hold between some formulas wherever a polynomial is zero.

The formulas are evaluated at a few zeros of the polynomial modulo a prime, and lattice reduction
finds the small integer vectors that vanish there. The caller confirms each exactly.
"""

import math
import random
from collections.abc import Iterator, Sequence
from itertools import islice

import flint

from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Poly, Raw, coefficients

_PRIME = 2**31 - 1
_ATTEMPTS = 60
_LARGEST = 24  # coefficient of a relation worth reading
_PER_ZERO = 6  # unknowns; with more, vectors that vanish by chance are small too


def _residue(raw: Raw, point: Sequence[int]) -> int:
    value = raw(*point)
    return int(value.p) * pow(int(value.q), -1, _PRIME) % _PRIME


def _values(formulas: Sequence[Formula], point: Sequence[int]) -> list[int] | None:
    """None if one of them is undefined."""
    try:
        return [
            _residue(x.numerator, point)
            * math.prod(pow(_residue(p.raw, point), -e, _PRIME) for p, e in x.denominator)
            % _PRIME
            for x in formulas
        ]
    except ValueError:
        return None


def _zeros(poly: Poly, chance: random.Random) -> Iterator[list[int]]:
    _, variable = min((degree, i) for i, degree in enumerate(poly.degrees) if degree)
    parts = coefficients(poly.raw, variable)
    for _ in range(_ATTEMPTS):
        point = [chance.randrange(_PRIME) for _ in poly.degrees]
        line = flint.nmod_poly([_residue(part, point) for part in parts], _PRIME)
        if line.degree() > 0 and (roots := line.roots()):
            point[variable] = min(int(root) for root, _ in roots)
            yield point


def small_relations(
    poly: Poly, formulas: Sequence[Formula], products: Sequence[tuple[int, ...]]
) -> list[list[int]]:
    """Coefficients of the products, which are given by the numbers of their formulas.

    Those that give zero everywhere are left out.
    """

    def rows(points: Iterator[list[int]]) -> Iterator[list[int]]:
        for values in filter(None, (_values(formulas, point) for point in points)):
            yield [math.prod(values[i] for i in product) % _PRIME for product in products]

    def vanishes(vector: list[int], row: list[int]) -> bool:
        return sum(c * x for c, x in zip(vector, row, strict=True)) % _PRIME == 0

    chance, n = random.Random(0), len(products)
    anywhere = next(rows(iter([[chance.randrange(_PRIME) for _ in poly.degrees]])), None)
    zeros = list(islice(rows(_zeros(poly, chance)), 2 + n // _PER_ZERO))
    if anywhere is None or len(zeros) < 2:
        return []
    spare, weight = zeros.pop(), 4 * _LARGEST
    lattice = [[int(i == j) for j in range(n)] + [weight * x[i] for x in zeros] for i in range(n)]
    for k in range(len(zeros)):
        lattice.append([weight * _PRIME * (j == n + k) for j in range(n + len(zeros))])
    reduced = ([int(c) for c in row[:n]] for row in flint.fmpz_mat(lattice).lll().tolist())
    small = (x for x in reduced if max(map(abs, x)) <= _LARGEST and vanishes(x, spare))
    return [x for x in small if not vanishes(x, anywhere)]

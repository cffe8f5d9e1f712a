"""The cells of parameter space in which every sum of two breakpoints stays in one place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement, product

from igpprove.regions.geometry import dimension
from igpprove.regions.region import Region
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import atom
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import NEGATIVE, POSITIVE, ZERO, Poly


@dataclass(frozen=True)
class Chamber:
    region: Region  # with a seed
    dimension: int


def walls_of(points: Sequence[Formula], period: int) -> list[Poly]:
    """The factors of x + y − z and x + y − z − period, for x, y and z among the points."""
    walls: set[Poly] = set()
    for (x, y), z, shift in product(combinations_with_replacement(points, 2), points, {0, period}):
        clock.check()
        walls.update(poly for poly, _ in (x + y - z - shift).has_sign(POSITIVE).factors)
    return sorted(walls, key=lambda poly: poly.rank)


def chambers(start: Region, walls: Sequence[Poly]) -> Iterator[Chamber]:
    """The non-empty parts of a region on which each wall has one sign. May be Undecided."""
    pending = [(start.conditions, start.point(), walls)]
    while pending:
        conditions, seed, candidates = pending.pop()
        if seed is None:
            continue
        region = Region(start.ring, conditions, seed, sampled=False)
        cutting = [wall for wall in candidates if not region.has_one_sign(wall)]
        if not cutting:
            yield Chamber(region, dimension(region))
            continue
        for sign in (ZERO, NEGATIVE, POSITIVE):
            side = atom(cutting[0], sign)
            pending.append(((*conditions, side), region.point(side), cutting[1:]))

"""The theorem of Gomory and Johnson: minimal means symmetric and subadditive."""

from collections.abc import Iterator, Sequence

from igpprove import clock
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Number, index, one_of
from igpprove.kernel.sides import AT, FROM, LEFT, RIGHT, SIDES, VERTEX, distinct_sides
from igpprove.kernel.witnesses import Asymmetry, Violation

_SUBADDITIVITY = {sides: f"subadditivity at {words}" for sides, words in VERTEX.items()}


def require_symmetry(pi: Function, total: int) -> None:
    """π(x) + π(f − x) = total. The sum is symmetric, and bends or jumps only at B and f − B."""
    for i, x in enumerate(pi.breakpoints[:-1]):
        mirror = 1 + pi.f - x
        for k, jumps, elsewhere in pi.cases(mirror):
            for side in (AT, LEFT, RIGHT):
                if side == AT or side in pi.jumps[i] or -side in jumps:
                    both = pi.limit(i, side) + pi.read(k, jumps, mirror, -side)
                    why = ("symmetry at x = {}" + FROM[side], x)
                    pi.judge.require(why, *elsewhere, both == total)


def corners(pi: Function, or_straight: bool = False) -> list[int]:
    """The breakpoints at which π may jump or be convex. If π is symmetric, Δ is least at a pair.

    0 is left out if π is continuous, because then Δ(0, y) = 0.
    """

    def is_concave(i: int) -> bool:
        before, after = pi.slopes[i - 1], pi.slopes[i]
        return pi.judge.grants(before > after if or_straight else before >= after)

    later = [i for i in range(1, pi.n) if pi.jumps[i] or not is_concave(i)]
    return [0, *later] if pi.has_jumps else later


def vertices(pi: Function, among: Sequence[int]) -> Iterator[tuple[int, int, Number]]:
    """The pairs of some breakpoints, and their sums."""
    for first, i in enumerate(among):
        clock.check()
        x = pi.knots[i]
        for j in among[first:]:
            yield i, j, x + pi.knots[j]


def check_minimal(pi: Function) -> None:
    require_symmetry(pi, 1)
    b, limits, require = pi.knots, pi.limits, pi.judge.require
    for i, j, z in vertices(pi, corners(pi)):
        for k, jumps, elsewhere in pi.cases(z):
            for sides in distinct_sides(pi.jumps[i], pi.jumps[j], jumps):
                u, v, w = sides
                holds = limits[u][i] + limits[v][j] >= pi.read(k, jumps, z, w)
                require((_SUBADDITIVITY[sides], b[i], b[j]), *elsewhere, holds)


def check_asymmetry(pi: Function, witness: Asymmetry) -> None:
    i, side = index(witness.i, pi.n), one_of(witness.side, pi.limits)
    mirror = 1 + pi.f - pi.knots[i]
    why = ("symmetry fails at x = {}" + FROM[side], pi.knots[i])
    for k, jumps, elsewhere in pi.cases(mirror):
        both = pi.limit(i, side) + pi.read(k, jumps, mirror, -side)
        pi.judge.require(why, *elsewhere, both != 1)


def check_violation(pi: Function, witness: Violation) -> None:
    i, j = index(witness.i, pi.n), index(witness.j, pi.n)
    u, v, w = one_of(witness.sides, SIDES)
    z = pi.knots[i] + pi.knots[j]
    why = (f"subadditivity fails at {VERTEX[witness.sides]}", pi.knots[i], pi.knots[j])
    for k, jumps, elsewhere in pi.cases(z):
        parts = pi.limit(i, u) + pi.limit(j, v)
        pi.judge.require(why, *elsewhere, parts < pi.read(k, jumps, z, w))

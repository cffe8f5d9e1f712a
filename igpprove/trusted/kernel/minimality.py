"""Minimal means symmetric and subadditive. So it is for −φ, if φ is maximal and does not fall."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from igpprove.trusted import clock
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Number, index, one_of
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.monotonicity import require_no_fall
from igpprove.trusted.kernel.sides import AT, FROM, LEFT, RIGHT, SIDES, VERTEX, distinct_sides
from igpprove.trusted.kernel.witnesses import Asymmetry, Steep, Violation

_FEWEST_LINES = 4  # pieces of the least slope; fewer save no work


def require_symmetry(pi: Function, total: int) -> None:
    """π(x) + π(f − x) = total. The sum is symmetric, and bends or jumps only at B and f − B."""
    for i, x in enumerate(pi.breakpoints[:-1]):
        mirror = pi.mirror(x)
        for k, jumps, elsewhere in pi.cases(mirror):
            for side in (AT, LEFT, RIGHT):
                if side == AT or side in pi.jumps[i] or -side in jumps:
                    both = pi.limit(i, side) + pi.read(k, jumps, mirror, -side)
                    why = ("symmetry at x = {}" + FROM[side], x)
                    pi.context.require(why, *elsewhere, both == total)


def corners(pi: Function, or_straight: bool = False) -> list[int]:
    """The breakpoints at which π may jump or be convex. If π is symmetric, Δ is least at a pair.

    0 is left out if π is continuous, because then Δ(0, y) = 0; or if it is an end of the domain.
    """
    exceeds = pi.model.order.gt if or_straight else pi.model.order.ge

    def is_concave(i: int) -> bool:
        return pi.context.grants(exceeds(pi.slopes[i - 1], pi.slopes[i]))

    later = [i for i in range(1, pi.n) if pi.jumps[i] or not is_concave(i)]
    return [0, *later] if pi.has_jumps and pi.model.period else later


def vertices(pi: Function, among: Sequence[int]) -> Iterator[tuple[int, int, Number]]:
    """The pairs of some breakpoints, and their sums."""
    for first, i in enumerate(among):
        clock.check()
        x = pi.knots[i]
        for j in among[first:]:
            yield i, j, x + pi.knots[j]


def _steepest_descents(pi: Function) -> list[int]:
    """The pieces with the least slope, if π is continuous and many of its pieces have it."""
    context, slopes = pi.context, pi.slopes[: pi.n]
    sign, le = pi.model.sign, pi.model.order.le
    least = min(slopes, key=lambda slope: sign * context.peek(slope))
    pieces = [k for k, slope in enumerate(slopes) if context.peek(slope) == context.peek(least)]
    if pi.has_jumps or len(pieces) < max(_FEWEST_LINES, pi.n / 3):
        return []
    if not all(context.grants(le(least, slope)) for slope in slopes):
        return []
    pieces = [k for k in pieces if context.grants(le(slopes[k], least))]
    return [start + k for start in range(0, pi.span, pi.n) for k in pieces]


def _last_piece_below(pi: Function, descents: list[int], z: Number, bound: Number) -> int:
    """A piece k such that π(z) ≤ bound if z lies in it or before it; or −1.

    Up to the end of a piece of the least slope, a continuous π lies below that piece's line.
    """
    peek, sign, le = pi.context.peek, pi.model.sign, pi.model.order.le
    count = bisect_right(descents, sign * peek(bound), key=lambda k: sign * peek(pi.line(k, z)))
    if count and pi.context.grants(le(pi.line(descents[count - 1], z), bound)):
        return descents[count - 1]
    return -1


def check_minimal(pi: Function) -> None:
    require_symmetry(pi, 1)
    require_no_fall(pi)
    b, limits, require, ge = pi.knots, pi.limits, pi.context.require, pi.model.order.ge
    words = {sides: f"{pi.model.subadditivity} at {vertex}" for sides, vertex in VERTEX.items()}
    descents = _steepest_descents(pi)
    for i, j, z in vertices(pi, corners(pi)):
        settled = -1
        if descents:
            settled = _last_piece_below(pi, descents, z, limits[AT][i] + limits[AT][j])
            if settled >= 0 and pi.context.grants(z <= b[settled + 1]):
                continue
        for k, jumps, elsewhere in pi.cases_of_sum(z):
            if k <= settled:
                continue
            for sides in distinct_sides(pi.jumps[i], pi.jumps[j], jumps):
                u, v, w = sides
                holds = ge(limits[u][i] + limits[v][j], pi.read(k, jumps, z, w))
                require((words[sides], b[i], b[j]), *elsewhere, holds)


def check_asymmetry(pi: Function, witness: Asymmetry) -> None:
    i, side = index(witness.i, pi.n), one_of(witness.side, pi.limits)
    mirror = pi.mirror(pi.knots[i])
    why = ("symmetry fails at x = {}" + FROM[side], pi.knots[i])
    pi.require_in_domain(why, (pi.knots[i], side))
    for k, jumps, elsewhere in pi.cases(mirror):
        both = pi.limit(i, side) + pi.read(k, jumps, mirror, -side)
        pi.context.require(why, *elsewhere, both != 1)


def check_violation(pi: Function, witness: Violation) -> None:
    i, j = index(witness.i, pi.n), index(witness.j, pi.n)
    u, v, w = one_of(witness.sides, SIDES)
    z = pi.knots[i] + pi.knots[j]
    why = (f"{pi.model.subadditivity} fails at {VERTEX[witness.sides]}", pi.knots[i], pi.knots[j])
    pi.require_in_domain(why, (pi.knots[i], u), (pi.knots[j], v), (z, w))
    for k, jumps, elsewhere in pi.cases(z):
        parts = pi.limit(i, u) + pi.limit(j, v)
        pi.context.require(why, *elsewhere, pi.model.order.lt(parts, pi.read(k, jumps, z, w)))


def check_steep(pi: Function, witness: Steep) -> None:
    """A continuous minimal π has its greatest slope first, and its least, a smaller one, last."""
    if pi.has_jumps:
        raise Rejected("slopes show that a function is not minimal only if it is continuous")
    first, slope, last = (pi.slopes[k] for k in (0, index(witness.i, pi.n), pi.n - 1))
    why = ("the slope after {} is not between the last and a greater first", pi.knots[witness.i])
    pi.context.require(why, first <= last, slope < last, slope > first)

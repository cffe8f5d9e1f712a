"""Subadditivity alone. Without symmetry, x + y may be one of the two breakpoints of a vertex."""

from collections.abc import Iterator

from igpprove.trusted import clock
from igpprove.trusted.kernel.context import index, one_of
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.minimality import corners, vertices
from igpprove.trusted.kernel.sides import SIDES, VERTEX, distinct_sides
from igpprove.trusted.kernel.witnesses import Excess


def peaks(pi: Function) -> list[int]:
    """The breakpoints at which π may jump or be concave."""
    is_convex = [pi.context.grants(pi.slopes[k - 1] <= pi.slopes[k]) for k in range(pi.n)]
    return [k for k in range(pi.n) if pi.jumps[k] or not is_convex[k]]


def differences(pi: Function) -> Iterator[tuple[int, int]]:
    """Each corner i, with each knot j of a peak that lies less than a period beyond it."""
    tops = peaks(pi)
    for i in corners(pi):
        clock.check()
        yield from ((i, k if k > i else k + pi.n) for k in tops if k != i)


def check_subadditive(pi: Function) -> None:
    """Δ is least where two of x, y and x + y are corners, or for x + y a peak."""
    b, limit, require = pi.knots, pi.limit, pi.context.require
    for i, j, z in vertices(pi, corners(pi)):
        for k, jumps, elsewhere in pi.cases(z):
            for u, v, w in distinct_sides(pi.jumps[i], pi.jumps[j], jumps):
                holds = limit(i, u) + limit(j, v) >= pi.read(k, jumps, z, w)
                require((f"subadditivity at {VERTEX[u, v, w]}", b[i], b[j]), *elsewhere, holds)
    for i, j in differences(pi):
        y = b[j] - b[i]
        for k, jumps, elsewhere in pi.cases(y):
            for u, v, w in distinct_sides(pi.jumps[i], jumps, pi.jumps[j]):
                holds = limit(i, u) + pi.read(k, jumps, y, v) >= limit(j, w)
                require((f"subadditivity at {VERTEX[u, v, w]}", b[i], y), *elsewhere, holds)


def check_excess(pi: Function, witness: Excess) -> None:
    i, (u, v, w) = index(witness.i, pi.n), one_of(witness.sides, SIDES)
    b, limit, words = pi.knots, pi.limit, f"subadditivity fails at {VERTEX[u, v, w]}"
    if witness.form == "sum":
        j = index(witness.j, pi.n)
        for k, jumps, elsewhere in pi.cases(z := b[i] + b[j]):
            fails = limit(i, u) + limit(j, v) < pi.read(k, jumps, z, w)
            pi.context.require((words, b[i], b[j]), *elsewhere, fails)
    else:
        j = i + index(witness.j - i, pi.n)
        for k, jumps, elsewhere in pi.cases(y := b[j] - b[i]):
            fails = limit(i, u) + pi.read(k, jumps, y, v) < limit(j, w)
            pi.context.require((words, b[i], y), *elsewhere, fails)

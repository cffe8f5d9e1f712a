"""The theorem of Gomory and Johnson: minimal means symmetric and subadditive."""

from collections.abc import Iterator, Sequence

from igpprove import clock
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Number, index
from igpprove.kernel.witnesses import Asymmetry, Violation


def require_symmetry(pi: Function, total: int) -> None:
    """π(x) + π(f − x) = total. The sum is symmetric and bends only at B and f − B."""
    for x, value in zip(pi.breakpoints[:-1], pi.values, strict=False):
        mirror = 1 + pi.f - x
        for k, elsewhere in pi.cases(mirror):
            why = ("symmetry at x = {}", x)
            pi.judge.require(why, *elsewhere, value + pi.line(k, mirror) == total)


def corners(pi: Function) -> list[int]:
    """The breakpoints after 0 at which π may be convex.

    If π is symmetric, Δ takes its minimum at a pair of convex breakpoints, and Δ(0, y) = 0.
    """
    return [i for i in range(1, pi.n) if not pi.judge.grants(pi.slopes[i - 1] >= pi.slopes[i])]


def vertices(pi: Function, among: Sequence[int] | None = None) -> Iterator[tuple[int, int, Number]]:
    """The pairs of some breakpoints, by default all after 0, and their sums."""
    among = range(1, pi.n) if among is None else among
    for first, i in enumerate(among):
        clock.check()
        for j in among[first:]:
            yield i, j, pi.knots[i] + pi.knots[j]


def check_minimal(pi: Function) -> None:
    require_symmetry(pi, 1)
    b, v, require = pi.knots, pi.values, pi.judge.require
    for i, j, z in vertices(pi, corners(pi)):
        why = ("subadditivity at x = {}, y = {}", b[i], b[j])
        for k, elsewhere in pi.cases(z):
            require(why, *elsewhere, v[i] + v[j] >= pi.line(k, z))


def check_asymmetry(pi: Function, witness: Asymmetry) -> None:
    i = index(witness.i, pi.n)
    mirror = 1 + pi.f - pi.knots[i]
    why = ("symmetry fails at x = {}", pi.knots[i])
    for k, elsewhere in pi.cases(mirror):
        pi.judge.require(why, *elsewhere, pi.values[i] + pi.line(k, mirror) != 1)


def check_violation(pi: Function, witness: Violation) -> None:
    i, j = index(witness.i, pi.n), index(witness.j, pi.n)
    z = pi.knots[i] + pi.knots[j]
    why = ("subadditivity fails at x = {}, y = {}", pi.knots[i], pi.knots[j])
    for k, elsewhere in pi.cases(z):
        pi.judge.require(why, *elsewhere, pi.values[i] + pi.values[j] < pi.line(k, z))

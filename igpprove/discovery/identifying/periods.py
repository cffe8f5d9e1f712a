"""The functions of which a given one is a multiple."""

from collections.abc import Iterator

from igpprove.discovery.bends import bends_only
from igpprove.trusted.kernel.function import Function


def _repeats(pi: Function, k: int) -> bool:
    """Whether 1/k is a period of π, which has no needless breakpoint."""
    step = pi.n // k
    if k * step != pi.n or any(k * (pi.knots[i + step] - pi.knots[i]) != 1 for i in range(pi.n)):
        return False
    return all(xs[: pi.n] == xs[step : step + pi.n] for xs in (pi.values, pi.left, pi.right))


def _first_period(pi: Function, k: int) -> Function:
    size, f = pi.n // k + 1, k * pi.f
    while f > 1:
        f -= 1
    breakpoints = [k * x for x in pi.knots[:size]]
    return Function(pi.context, breakpoints, pi.values[:size], f, pi.left[:size], pi.right[:size])


def divisions(pi: Function) -> Iterator[tuple[int, Function]]:
    """Each k ≥ 1 and φ of period 1 with π(x) = φ(kx), by rising k. π must be minimal.

    The right-hand side of φ is kf modulo 1. In a model with no period, k is 1.
    """
    pi = bends_only(pi)
    if not pi.model.period:
        yield 1, pi
        return
    # By subadditivity each zero of π is a period. So the least period is 1/zeros.
    zeros = len([value for value in pi.values[: pi.n] if value == 0])
    if not _repeats(pi, zeros):
        raise AssertionError("a zero of a minimal function is not a period")
    yield 1, pi
    yield from ((k, _first_period(pi, k)) for k in range(2, zeros + 1) if zeros % k == 0)

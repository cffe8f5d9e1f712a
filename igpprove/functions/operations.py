"""New functions from old ones. None of them says anything about a verdict."""

from collections.abc import Iterator

from igpprove.functions.values import Limits, bends, fractional_part, interpolated, limits_at
from igpprove.reading import limits
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.function import Function


def _check_pieces(count: int, operation: str) -> None:
    if count > limits.PIECES:
        cause = f"the result may have {count} pieces, and the limit is {limits.PIECES}"
        raise InputError(cause, "Use a smaller number.", Place(operation))


def multiplied(pi: Function, k: int, f: Exact | None = None) -> Function:
    """x ↦ π(kx), for an f with kf ≡ π's f. By default it is the least."""
    _check_pieces(abs(k) * pi.n, "multiplied")
    least = (pi.f if k > 0 else 1 - pi.f) / abs(k)
    if f is not None and not (0 < f < 1 and fractional_part(k * f) == pi.f):
        cause = f"f must lie between 0 and 1, and {k}*f must be {pi.f} modulo 1"
        cure = f"Take {least}" + (f", or add a multiple of 1/{abs(k)}." if abs(k) > 1 else ".")
        raise InputError(cause, cure, Place("multiplied"))

    def at(x: Exact) -> Limits:
        value, right, left = limits_at(pi, k * x)
        return Limits(value, right, left) if k > 0 else Limits(value, left, right)

    points = (fractional_part((x + j) / k) for x in pi.breakpoints for j in range(abs(k)))
    return interpolated(points, at, least if f is None else f)


def _grid_values(pi: Function, q: int, operation: str) -> list[Exact]:
    if fractional_part(q * pi.f) != 0:
        cause = f"f = {pi.f} is not a multiple of 1/{q}"
        raise InputError(cause, "Choose a grid that has f.", Place(operation))
    return [limits_at(pi, Rational(j, q)).value for j in range(q + 1)]


def _through(heights: dict[Exact, Exact], f: Exact) -> Function:
    return interpolated(heights, lambda x: Limits(heights[x], heights[x], heights[x]), f)


def restricted(pi: Function, q: int) -> Function:
    """Continuous, with π's values at the multiples of 1/q. All of those are breakpoints."""
    _check_pieces(q, "restricted")
    values = _grid_values(pi, q, "restricted")
    return _through({Rational(j, q): y for j, y in enumerate(values)}, pi.f)


def two_slope_fill_in(pi: Function, q: int) -> Function:
    """From each multiple of 1/q it rises with slope qπ(1/q), and falls with slope −qπ(−1/q)."""
    _check_pieces(2 * q, "two_slope_fill_in")
    values = _grid_values(pi, q, "two_slope_fill_in")
    rise, fall = values[1], values[-2]
    heights = {Rational(j, q): y for j, y in enumerate(values)}
    for j in range(q):
        step = values[j + 1] - values[j]
        if not -fall <= step <= rise:
            ends = f"{Rational(j, q)} and {Rational(j + 1, q)}"
            cause = f"the two slopes cannot join the values at {ends}"
            cure = "Start from a function that is subadditive on the grid."
            raise InputError(cause, cure, Place("two_slope_fill_in"))
        if -fall < step < rise:
            share = (step + fall) / (rise + fall)
            heights[(j + share) / q] = values[j] + share * rise
    filled = _through(heights, pi.f)
    return _through({x: heights[x] for x in (Rational(0), *bends(filled), Rational(1))}, pi.f)


def sequential_merge(pi: Function, n: int) -> Function:
    """(ξ(x) + nπ((n + 1)x − rξ(x)))/(n + 1), where r = f/n and ξ is the GMI function for r.

    The argument of π rises from 0 to f on [0, r], and from f to n + 1 on [r, 1].
    """
    _check_pieces((n + 1) * pi.n + 1, "sequential_merge")
    r = pi.f / n

    def at(x: Exact) -> Limits:
        xi = min(x / r, (1 - x) / (1 - r))
        return Limits(*((xi + n * y) / (n + 1) for y in limits_at(pi, (n + 1) * x - r * xi)))

    def points() -> Iterator[Exact]:
        yield r
        for y in (x + j for x in pi.breakpoints for j in range(n + 1)):
            yield y / n if y <= pi.f else r + (y - pi.f) * (1 - r) / (n + 1 - pi.f)

    return interpolated(points(), at, r)

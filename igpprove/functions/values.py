"""An exact function at any real point, and the function that has given limits."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from igpprove.spelling.numbers import floor
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT
from igpprove.witnesses.additivity import value_at


class Limits(NamedTuple):
    """In the order of cutgeneratingfunctionology's `limits`."""

    value: Exact
    right: Exact
    left: Exact


def fractional_part(x: Exact) -> Exact:
    return x - floor(x)


def limits_at(pi: Function, x: Exact) -> Limits:
    """Without a period x lies in [0, 1], and a limit from outside is the value."""
    x = fractional_part(x) if pi.model.period else x
    return Limits(*(value_at(pi, x, side) for side in (AT, RIGHT, LEFT)))


def interpolated(points: Iterable[Exact], limits: Callable[[Exact], Limits], f: Exact) -> Function:
    """The function with these limits at 0, 1 and the points between, and affine elsewhere."""
    breakpoints = sorted({Rational(0), Rational(1), *points})
    values, right, left = zip(*map(limits, breakpoints), strict=True)
    return Function(ExactContext(), breakpoints, values, f, left, right)


def bends(pi: Function) -> list[Exact]:
    """The breakpoints inside (0, 1) at which π jumps or changes its slope."""
    inner = range(1, pi.n)
    return [pi.knots[k] for k in inner if pi.jumps[k] or pi.slopes[k - 1] != pi.slopes[k]]


def file_keys(pi: Function) -> dict[str, Any]:
    """The keys of a family file, with numbers for formulas."""
    values = []
    for k in range(pi.n + 1):
        sides = {"left": pi.left[k]} if k > 0 and LEFT in pi.jumps[k] else {}
        sides["at"] = pi.values[k]
        if k < pi.n and RIGHT in pi.jumps[k]:
            sides["right"] = pi.right[k]
        values.append(sides if len(sides) > 1 else pi.values[k])
    setting = {"f": pi.f} if pi.model.has_f else {"model": pi.model.name}
    return {**setting, "breakpoints": pi.breakpoints, "values": values}

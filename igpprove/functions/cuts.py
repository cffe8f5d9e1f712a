"""The cut that a function gives for one row of a tableau."""

from contextlib import suppress
from itertools import product

from igpprove.functions.values import fractional_part
from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.errors import InputError, Place, Rejected
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.minimality import check_minimal
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT, SIDES, VERTEX
from igpprove.witnesses.additivity import value_at


def _violation(pi: Function) -> str | None:
    """π(x) + π(y) − π(x + y) is least in a limit where two of x, y and x + y are breakpoints."""
    sides = SIDES if pi.has_jumps else [(AT, AT, AT)]
    for x, b in product(pi.breakpoints[:-1], repeat=2):
        clock.check()
        for y, (u, v, w) in product((b, fractional_part(b - x)), sides):
            if value_at(pi, x, u) + value_at(pi, y, v) < value_at(pi, x + y, w):
                return VERTEX[u, v, w].format(x, y)
    return None


def require_valid(pi: Function) -> None:
    """π is valid if it is subadditive and π(f) ≥ 1. Being bounded, it is then nowhere negative."""
    with suppress(Rejected):
        check_minimal(pi)  # symmetry makes this the faster proof
        return
    cure = "Use a minimal function, or a subadditive one with π(f) ≥ 1."
    if (height := value_at(pi, pi.f)) < 1:
        raise InputError(f"π is not valid: π(f) = {height} is less than 1", cure, Place("cut"))
    if where := _violation(pi):
        cause = f"π is not proved valid: subadditivity fails at {where}"
        raise InputError(cause, cure, Place("cut"))


def continuous_coefficient(pi: Function, r: Exact, place: Place) -> Exact:
    """The limit of π(hr)/h as h falls to 0."""
    if r == 0:
        return Rational(0)
    side, word, slope = (RIGHT, "right", pi.slopes[0]) if r > 0 else (LEFT, "left", pi.slopes[-1])
    if side in pi.jumps[0]:
        cause = f"π jumps on the {word} of 0, so the entry {r} has no finite coefficient"
        raise InputError(cause, "Use a function that is continuous on that side of 0.", place)
    return slope * r

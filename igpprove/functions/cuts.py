"""The cut that a function gives for one row of a tableau."""

from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.sides import LEFT, RIGHT, VERTEX
from igpprove.trusted.kernel.subadditivity import check_subadditive
from igpprove.witnesses.additivity import value_at
from igpprove.witnesses.subadditivity import excesses, pair_of


def require_valid(pi: Function) -> None:
    """π is valid if it is subadditive and π(f) ≥ 1."""
    cure = "Use a minimal function, or a subadditive one with π(f) ≥ 1."
    if (height := value_at(pi, pi.f)) < 1:
        raise InputError(f"π(f) = {height} is less than 1, so π gives no cut", cure, Place("cut"))
    if excess := next(excesses(pi), None):
        where = VERTEX[excess.sides].format(*pair_of(pi, excess))
        cause = f"π is not proved valid: subadditivity fails at {where}"
        raise InputError(cause, cure, Place("cut"))
    check_subadditive(pi)


def continuous_coefficient(pi: Function, r: Exact, place: Place) -> Exact:
    """The limit of π(hr)/h as h falls to 0."""
    if r == 0:
        return Rational(0)
    side, word, slope = (RIGHT, "right", pi.slopes[0]) if r > 0 else (LEFT, "left", pi.slopes[-1])
    if side in pi.jumps[0]:
        cause = f"π jumps on the {word} of 0, so the entry {r} has no finite coefficient"
        raise InputError(cause, "Use a function that is continuous on that side of 0.", place)
    return slope * r

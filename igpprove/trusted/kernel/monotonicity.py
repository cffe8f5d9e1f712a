"""In a model whose minimal functions never fall, symmetry and the vertices are not enough."""

from collections.abc import Iterator

from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Number, index, one_of
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.sides import AT, FROM, RIGHT
from igpprove.trusted.kernel.witnesses import Fall

_WHERE = {side: "at {}" + words for side, words in FROM.items()} | {AT: "on the piece from {}"}


def rise(pi: Function, i: int, side: int) -> Number:
    """The slope of piece i; or, on a side of breakpoint i, the jump from left to right."""
    return pi.slopes[i] if side == AT else side * (pi.limit(i, side) - pi.values[i])


def possible_falls(pi: Function) -> Iterator[tuple[int, int]]:
    """The first piece and the jumps. Superadditivity takes care of the other pieces."""
    if pi.model.never_falls:
        yield 0, AT
        yield from ((i, side) for i in range(pi.n + 1) for side in sorted(pi.jumps[i]))


def require_no_fall(pi: Function) -> None:
    letter, require = pi.model.letter, pi.context.require
    for i, side in possible_falls(pi):
        require((f"{letter} does not fall {_WHERE[side]}", pi.knots[i]), rise(pi, i, side) >= 0)
        if (i, side) == (0, RIGHT):
            require((f"{letter} is continuous at 0",), pi.right[0] == 0)


def require_no_fall_of_halves(pi: Function, p: Function) -> None:
    """For a minimal π, and a p with the same knots and possible jumps: π ± εp do not fall."""
    for i, side in possible_falls(pi):
        why = (f"the perturbation causes no fall {_WHERE[side]}", pi.knots[i])
        pi.context.require(why, rise(pi, i, side) > 0, rise(p, i, side) == 0)


def check_fall(pi: Function, witness: Fall) -> None:
    if not pi.model.never_falls:
        raise Rejected(f"a {pi.model.minimal} function of this model may fall")
    side = one_of(witness.side, pi.limits)
    i = index(witness.i, pi.n if side == AT else pi.n + 1)
    why = (f"{pi.model.letter} falls {_WHERE[side]}", pi.knots[i])
    pi.context.require(why, rise(pi, i, side) < 0)

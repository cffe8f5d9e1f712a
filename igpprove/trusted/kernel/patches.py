"""Patches: open intervals on which every perturbation p of a minimal function is affine."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Number, index, one_of
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.witnesses import Face, Move, Strip


@dataclass(frozen=True)
class Patch:
    """(max(lows), min(highs)), inside a piece. p has one slope on all patches of one origin.

    Keeping several bounds spares the cell a wall where two of them trade places. The first
    bound of each list is the tightest at the test point. A patch may be empty.
    """

    piece: int
    lows: list[Number]
    highs: list[Number]
    origin: int  # the number of a face or a strip


def _patch(pi: Function, k: int, lows: list[Number], highs: list[Number], origin: int) -> Patch:
    """The part of an interval in piece k, taken modulo 1."""
    context, period = pi.context, pi.period_of(k)
    low, *lows = sorted([pi.knots[k], *lows], key=context.peek, reverse=True)
    high, *highs = sorted([pi.knots[k + 1], *highs], key=context.peek)
    lows = [low, *(x for x in lows if not context.grants(x <= low))]
    highs = [high, *(x for x in highs if not context.grants(x >= high))]
    return Patch(k % pi.n, [x - period for x in lows], [x - period for x in highs], origin)


def check_face(pi: Function, face: Face) -> None:
    """The interval lemma applies to a face that is additive and has an interior."""
    i, j, k = index(face[0], pi.n), index(face[1], pi.n), index(face[2], pi.span)
    b, require = pi.knots, pi.context.require
    ends = (b[i], b[i + 1], b[j], b[j + 1], b[k], b[k + 1])
    name = "the face x in [{}, {}], y in [{}, {}], x + y in [{}, {}]"
    for piece in (i, j):
        require((f"{name} has one slope", *ends), pi.slopes[piece] == pi.slopes[k])
    require((f"{name} is additive", *ends), pi.right[i] + pi.right[j] == pi.line(k, b[i] + b[j]))
    require((f"{name} has an interior", *ends), b[i] + b[j] < b[k + 1])
    require((f"{name} has an interior", *ends), b[k] < b[i + 1] + b[j + 1])


def projection(pi: Function, face: Face, coordinate: int, origin: int) -> Patch:
    """The range of x, y or x + y on a face that has been checked."""
    i, j, k = face
    b = pi.knots
    if index(coordinate, 3) == 2:
        return _patch(pi, k, [b[i] + b[j]], [b[i + 1] + b[j + 1]], origin)
    own, other = (i, j) if coordinate == 0 else (j, i)
    return _patch(pi, own, [b[k] - b[other + 1]], [b[k + 1] - b[other]], origin)


def affine_map(pi: Function, move: Move) -> tuple[int, Number]:
    """The move as x ↦ sign·x + shift, from [0, 1] into the span."""
    b, period = pi.knots[index(move.at, pi.points)], pi.model.period
    match move.way:
        case "forward":
            return 1, b
        case "backward":
            return 1, period - b
        case "reflect":
            return -1, period + b


def image(pi: Function, patch: Patch, move: Move) -> Patch:
    """Along an additive edge, p has the same slope at x and at its image."""
    i, k = patch.piece, index(move.target, pi.span)
    sign, shift = affine_map(pi, move)
    height = pi.limit(move.at, one_of(move.side, pi.limits))
    gap = -height if move.way == "backward" else height
    why = ("the move by {} is additive on the piece from {}", pi.knots[move.at], pi.knots[i])
    pi.context.require(why, pi.slopes[i] == pi.slopes[k])
    pi.context.require(why, pi.line(k, sign * pi.knots[i] + shift) - sign * pi.right[i] == gap)
    lows = [sign * x + shift for x in patch.lows]
    highs = [sign * x + shift for x in patch.highs]
    if sign < 0:
        lows, highs = highs, lows
    return _patch(pi, k, lows, highs, patch.origin)


def translation(pi: Function, i: int, moves: Sequence[Move], origin: int) -> tuple[Patch, Number]:
    """For moves that add up to x ↦ x + t on an interval D of piece i: the hull of D and D + t, |t|.

    The moves join any two points of the hull that are |t| apart. The hull is not yet a patch.
    """
    reach = Patch(i, [pi.knots[i]], [pi.knots[i + 1]], origin)
    turn, t = 1, pi.knots[0]  # the moves so far are x ↦ turn·x + t
    for move in moves:
        reach = image(pi, reach, move)
        sign, shift = affine_map(pi, move)
        turn, t = sign * turn, sign * t + shift - pi.period_of(move.target)
    if reach.piece != i or turn != 1:
        raise Rejected("the moves of a sweep do not add up to a translation within one piece")
    if pi.context.peek(t) > 0:
        hull, length = replace(reach, lows=[x - t for x in reach.lows]), t
    else:
        hull, length = replace(reach, highs=[x - t for x in reach.highs]), -t
    pi.context.require(
        ("the translation by {} sweeps the piece from {}", t, pi.knots[i]), length > 0
    )
    return hull, length


def sweep(pi: Function, patch: Patch, moves: Sequence[Move], two_sided: bool) -> Patch:
    """A patch that fills a whole period of a translation spreads over all its hull."""
    hull, t = translation(pi, patch.piece, moves, patch.origin)
    why = ("the translation by {} sweeps the piece from {}", t, pi.knots[patch.piece])
    for low, high in product(patch.lows + hull.lows, patch.highs + hull.highs):
        pi.context.require(why, low + t < high if two_sided else low + t <= high)
    return hull


def strip(pi: Function, step: Strip, origin: int) -> tuple[Patch, Number, Number]:
    """An interval with t₁ and t₂. It is a patch if π is not two-sided and t₁/t₂ is irrational."""
    i = index(step.piece, pi.n)
    first, t1 = translation(pi, i, step.first, origin)
    second, t2 = translation(pi, i, step.second, origin)
    both = _patch(pi, i, first.lows + second.lows, first.highs + second.highs, origin)
    for low, high in product(both.lows, both.highs):
        why = ("the translations by {} and {} together fit between {} and {}", t1, t2, low, high)
        pi.context.require(why, low + t1 + t2 <= high)
    return both, t1, t2

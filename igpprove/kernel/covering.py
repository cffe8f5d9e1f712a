"""Extremality of a minimal function: cover [0, 1], then show that the slopes must vanish.

Throughout, p is any perturbation of π. It is continuous, and additive wherever π is.
"""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product

from igpprove import clock
from igpprove.algebra.matrices import determinant
from igpprove.errors import Rejected
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Number, Reason, index
from igpprove.kernel.witnesses import Covering, Equation, Image, Move, Projection, Step, Sweep


@dataclass(frozen=True)
class Patch:
    """[max(lows), min(highs)], inside a piece: there p has the slope that it has on `face`.

    Keeping several bounds spares the cell a wall where two of them trade places. The first
    bound of each list is the tightest at the test point. A patch may be empty.
    """

    piece: int
    lows: list[Number]
    highs: list[Number]
    face: int


def _patch(pi: Function, k: int, lows: list[Number], highs: list[Number], face: int) -> Patch:
    """The part of an interval in piece k, taken modulo 1."""
    judge, period = pi.judge, k // pi.n
    low, *lows = sorted([pi.knots[k], *lows], key=judge.peek, reverse=True)
    high, *highs = sorted([pi.knots[k + 1], *highs], key=judge.peek)
    lows = [low, *(x for x in lows if not judge.grants(x <= low))]
    highs = [high, *(x for x in highs if not judge.grants(x >= high))]
    return Patch(k % pi.n, [x - period for x in lows], [x - period for x in highs], face)


def _check_face(pi: Function, i: int, j: int, k: int) -> None:
    """The interval lemma applies to a face that is additive and has an interior."""
    i, j, k = index(i, pi.n), index(j, pi.n), index(k, 2 * pi.n)
    b, require = pi.knots, pi.judge.require
    ends = (b[i], b[i + 1], b[j], b[j + 1], b[k], b[k + 1])
    face = "the face x in [{}, {}], y in [{}, {}], x + y in [{}, {}]"
    for piece in (i, j):
        require((f"{face} has one slope", *ends), pi.slopes[piece] == pi.slopes[k])
    require((f"{face} is additive", *ends), pi.values[i] + pi.values[j] == pi.line(k, b[i] + b[j]))
    require((f"{face} has an interior", *ends), b[i] + b[j] < b[k + 1])
    require((f"{face} has an interior", *ends), b[k] < b[i + 1] + b[j + 1])


def affine_map(pi: Function, move: Move) -> tuple[int, Number]:
    """The move as x ↦ sign·x + shift, from [0, 1] into [0, 2]."""
    b = pi.knots[index(move.at, pi.n)]
    return {"forward": (1, b), "backward": (1, 1 - b), "reflect": (-1, 1 + b)}[move.way]


def _image(pi: Function, patch: Patch, move: Move) -> Patch:
    """Along an additive edge, p has the same slope at x and at its image."""
    i, k = patch.piece, index(move.target, 2 * pi.n)
    sign, shift = affine_map(pi, move)
    gap = -pi.values[move.at] if move.way == "backward" else pi.values[move.at]
    why = ("the move by {} is additive on the piece from {}", pi.knots[move.at], pi.knots[i])
    pi.judge.require(why, pi.slopes[i] == pi.slopes[k])
    pi.judge.require(why, pi.line(k, sign * pi.knots[i] + shift) - sign * pi.values[i] == gap)
    lows, highs = (patch.lows, patch.highs)[::sign]
    return _patch(
        pi, k, [sign * x + shift for x in lows], [sign * x + shift for x in highs], patch.face
    )


def _sweep(pi: Function, patch: Patch, moves: Sequence[Move]) -> Patch:
    """If moves add up to x ↦ x + t on an interval D, the slope of p has period t on D ∪ (D + t).

    So one slope on a part of that set of length |t| is the slope on all of it.
    """
    i = patch.piece
    reach, turn, t = Patch(i, [pi.knots[i]], [pi.knots[i + 1]], patch.face), 1, pi.knots[0]
    for move in moves:
        reach, (sign, shift) = _image(pi, reach, move), affine_map(pi, move)
        turn, t = sign * turn, sign * t + shift - move.target // pi.n
    if reach.piece != i or turn != 1:
        raise Rejected("the moves of a sweep do not add up to a translation within one piece")
    why = ("the translation by {} sweeps the piece from {}", t, pi.knots[i])
    if pi.judge.peek(t) > 0:
        swept, length = replace(reach, lows=[x - t for x in reach.lows]), t
    else:
        swept, length = replace(reach, highs=[x - t for x in reach.highs]), -t
    pi.judge.require(why, length > 0)
    for low, high in product(patch.lows + swept.lows, patch.highs + swept.highs):
        pi.judge.require(why, low + length <= high)
    return swept


def _make(pi: Function, witness: Covering, patches: list[Patch], step: Step) -> Patch:
    clock.check()
    match step:
        case Projection(face, side):
            i, j, k = witness.faces[index(face, len(witness.faces))]
            b = pi.knots
            if index(side, 3) == 2:
                return _patch(pi, k, [b[i] + b[j]], [b[i + 1] + b[j + 1]], face)
            i, j = (j, i) if side else (i, j)
            return _patch(pi, i, [b[k] - b[j + 1]], [b[k + 1] - b[j]], face)
        case Image(patch, move):
            return _image(pi, patches[index(patch, len(patches))], move)
        case Sweep(patch, moves):
            return _sweep(pi, patches[index(patch, len(patches))], moves)


def _components(pi: Function, witness: Covering, patches: list[Patch]) -> list[int]:
    """A label for each face, shared by faces whose patches overlap in more than a point."""
    labels = list(range(len(witness.faces)))
    for pair in witness.overlaps:
        a, b = (patches[index(k, len(patches))] for k in pair)
        for low, high in product(a.lows + b.lows, a.highs + b.highs):
            pi.judge.require(("covered intervals overlap from {} to {}", low, high), low < high)
        old, new = labels[a.face], labels[b.face]
        labels = [new if label == old else label for label in labels]
    return labels


def _runs(pi: Function, cover: list[Patch], labels: list[int]) -> tuple[list[Number], list[int]]:
    """Cut [0, 1] into runs on which p has the slope of one component."""

    def reaches(low: Number, high: Number) -> None:
        pi.judge.require(("covered intervals leave no gap from {} to {}", high, low), low <= high)

    cuts, components = [pi.knots[0]], []
    frontier = [pi.knots[0]]
    for patch, following in zip(cover, [*cover[1:], None], strict=True):
        for low, high in product(patch.lows, frontier):
            reaches(low, high)
        frontier = patch.highs
        if following is None or labels[following.face] != labels[patch.face]:
            cut = patch.highs[0] if following else pi.knots[pi.n]
            for high in frontier:
                reaches(cut, high)
            frontier = [cut]
            cuts.append(cut)
            components.append(labels[patch.face])
    for left, right in pairwise(cuts):
        pi.judge.require(
            ("the component that ends at {} comes before {}", left, right), left <= right
        )
    return cuts, components


class SlopeSystem:
    """The values of p, as linear forms in the slopes of the components."""

    def __init__(self, pi: Function, cuts: list[Number], components: list[int]) -> None:
        self.pi, self.cuts = pi, cuts
        order = {label: column for column, label in enumerate(dict.fromkeys(components))}
        self.size, self.columns = len(order), [order[label] for label in components]
        self._peeked = [pi.judge.peek(x) for x in cuts]
        self.at_cuts = [[pi.knots[0]] * self.size]
        for run, right in enumerate(cuts[1:]):
            self.at_cuts.append(self._along(run, right))

    def _along(self, run: int, x: Number) -> list[Number]:
        form = list(self.at_cuts[run])
        form[self.columns[run]] += x - self.cuts[run]
        return form

    def value(self, x: Number) -> list[Number]:
        judge = self.pi.judge
        x = x - 1 if judge.peek(x) > 1 else x
        run = bisect_right(self._peeked, judge.peek(x), 1, len(self.columns)) - 1
        why = ("the slope system reads {} between {} and {}", x, *self.cuts[run : run + 2])
        judge.require(why, self.cuts[run] <= x)
        judge.require(why, x <= self.cuts[run + 1])
        return self._along(run, x)

    def row(self, equation: Equation) -> list[Number]:
        pi = self.pi
        if equation.form in ("f", "period"):
            return self.value(pi.f) if equation.form == "f" else self.at_cuts[-1]
        i = index(equation.i, pi.n)
        x = pi.knots[i]
        if equation.form == "sum":
            j = index(equation.j, pi.n)
            y, z = pi.knots[j], x + pi.knots[j]
            loose, expected = z, pi.values[i] + pi.values[j]
        else:
            j = i + index(equation.j - i, pi.n)
            y, z = pi.knots[j] - x, pi.knots[j]
            loose, expected = y, pi.values[j] - pi.values[i]
        why: Reason = ("additivity at x = {}, y = {}", x, y)
        for k, elsewhere in pi.cases(loose):
            pi.judge.require(why, *elsewhere, pi.line(k, loose) == expected)
        return [u + v - w for u, v, w in zip(*map(self.value, (x, y, z)), strict=True)]


def check_covering(pi: Function, witness: Covering) -> None:
    for face in witness.faces:
        _check_face(pi, *face)
    patches: list[Patch] = []
    for step in witness.steps:
        patches.append(_make(pi, witness, patches, step))
    if not witness.cover:
        raise Rejected("nothing is covered")
    cover = [patches[index(k, len(patches))] for k in witness.cover]
    system = SlopeSystem(pi, *_runs(pi, cover, _components(pi, witness, patches)))
    if len(witness.equations) != system.size:
        raise Rejected(f"{system.size} slopes need {system.size} equations")
    rows = [system.row(equation) for equation in witness.equations]
    pi.judge.require(("the slope system has only the zero solution",), determinant(rows) != 0)

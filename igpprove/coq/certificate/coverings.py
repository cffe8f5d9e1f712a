"""A covering as a Coq term, with the choices that the kernel makes at the test point as hints."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import groupby
from operator import mul

from igpprove.coq.refusal import NotExportable
from igpprove.coq.terms import Term, naturals
from igpprove.trusted import clock
from igpprove.trusted.kernel.context import Number, Numbers
from igpprove.trusted.kernel.covering import labels_of, patches_of, runs_of
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.patches import Patch, affine_map, image
from igpprove.trusted.kernel.system import SlopeSystem
from igpprove.trusted.kernel.witnesses import (
    Covering,
    Equation,
    Image,
    Move,
    Projection,
    Step,
    Strip,
    Sweep,
)

COORDINATES = ("OfX", "OfY", "OfSum")


def covering_term(pi: Function, witness: Covering, given: Callable[[Number], Term]) -> Term:
    """Check the witness in π's context, and write it as a term of library/kernel/Coverings.v."""
    if any(isinstance(step, Strip) for step in witness.steps):
        raise NotExportable("a cell is covered by dense moves")
    if witness.jumps or witness.two_sided or witness.breakpoints:
        raise NotExportable("a covering uses the rules for jumps")
    patches, _ = patches_of(pi, witness)
    labels = labels_of(pi, witness, patches)
    cuts, components = runs_of(pi, [patches[k] for k in witness.cover], labels, two_sided=False)
    system = SlopeSystem(pi, cuts, components)
    system.require_only_zero(witness.equations)
    rows = [system.row(equation).slopes for equation in witness.equations]
    runs = groupby(witness.cover, key=lambda k: labels[patches[k].origin])
    writer = _Writer(pi, given, patches, cuts)
    return (
        "Cover",
        [("Face", *face) for face in witness.faces],
        [writer.step(step, patch) for step, patch in zip(witness.steps, patches, strict=True)],
        [("Overlap", *pair) for pair in witness.overlaps],
        naturals(dict.fromkeys(components)),
        [
            ("Run", column, naturals(members), given(cut))
            for (_, members), column, cut in zip(runs, system.columns, cuts[1:], strict=True)
        ],
        [
            ("Row", writer.equation(equation), writer.numbers(row))
            for equation, row in zip(witness.equations, rows, strict=True)
        ],
        [writer.numbers(row) for row in adjugate(rows)],
    )


def adjugate(matrix: Sequence[Numbers]) -> list[list[Number]]:
    """Up to sign, by the method of Faddeev and LeVerrier, which divides by integers only."""
    size, zero = len(matrix), matrix[0][0] * 0
    columns = list(zip(*matrix, strict=True))
    current = [[zero + int(i == j) for j in range(size)] for i in range(size)]
    for k in range(1, size):
        clock.check()
        current = [[sum(map(mul, row, column), zero) for column in columns] for row in current]
        share = sum((current[i][i] for i in range(size)), zero) / k
        for i in range(size):
            current[i][i] -= share
    return current


class _Writer:
    def __init__(
        self, pi: Function, given: Callable[[Number], Term], patches: list[Patch], cuts: Numbers
    ) -> None:
        self.pi, self.given, self.patches = pi, given, patches
        self.peeked_cuts = [pi.context.peek(cut) for cut in cuts]

    def numbers(self, xs: Numbers) -> Term:
        return [self.given(x) for x in xs]

    def bounds(self, xs: Numbers) -> Term:
        first, *others = xs
        if not others:
            return ("Only", self.given(first))
        return ("Also", self.given(first), self.bounds(others))

    def interval(self, patch: Patch) -> Term:
        return ("Bounded", self.bounds(patch.lows), self.bounds(patch.highs))

    def move(self, move: Move, result: Patch) -> Term:
        return ("Move", move.way.capitalize(), move.at, move.target, self.interval(result))

    def step(self, step: Step, result: Patch) -> Term:
        if isinstance(step, Projection):
            return ("Projection", step.face, COORDINATES[step.side], self.interval(result))
        if isinstance(step, Image):
            return ("Image", step.patch, self.move(step.move, result))
        assert isinstance(step, Sweep)
        return self.sweep(step)

    def sweep(self, step: Sweep) -> Term:
        pi, i = self.pi, self.patches[step.patch].piece
        reach, t = Patch(i, [pi.knots[i]], [pi.knots[i + 1]], origin=0), pi.knots[0]
        moves: list[Term] = []
        for move in step.moves:
            reach = image(pi, reach, move)
            sign, shift = affine_map(pi, move)
            t = sign * t + shift - pi.period_of(move.target)
            moves.append(self.move(move, reach))
        return ("Sweep", step.patch, moves, "true" if pi.context.peek(t) > 0 else "false")

    def place(self, x: Number) -> Term:
        """The run in which the slope system reads x."""
        at, cuts = self.pi.context.peek(x), self.peeked_cuts
        name, at = ("InRunAfter1", at - 1) if at > 1 else ("InRun", at)
        return (name, bisect_right(cuts, at, 1, len(cuts) - 1) - 1)

    def equation(self, equation: Equation) -> Term:
        if equation.form == "f":
            return ("AtF", self.place(self.pi.f))
        if equation.form == "period":
            return "Period"
        x, other = self.pi.knots[equation.i], self.pi.knots[equation.j]
        vertex = (x, other, x + other) if equation.form == "sum" else (x, other - x, other)
        name = f"At{equation.form.capitalize()}"
        return (name, equation.i, equation.j, *map(self.place, vertex))

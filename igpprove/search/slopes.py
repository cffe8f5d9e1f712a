"""With everything covered: enough equations to prove extremality, or else a perturbation."""

from bisect import bisect_right
from collections import Counter
from itertools import groupby
from operator import mul

from igpprove import clock
from igpprove.kernel.covering import SlopeSystem
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Number
from igpprove.kernel.witnesses import (
    Covering,
    Equation,
    Image,
    Perturbation,
    Projection,
    Step,
    Sweep,
)
from igpprove.search.closure import Closure, Span, ancestry


class _Candidate:
    """The piecewise linear p that has given slopes on the runs between cuts."""

    def __init__(self, pi: Function, cuts: list[Number], slopes: list[Number]) -> None:
        self.cuts, self.slopes, self.peek = cuts, slopes, pi.judge.peek
        self.peeked = [self.peek(x) for x in cuts]
        self.heights, self._known = [cuts[0]], dict[int, Number]()
        for left, right, slope in zip(cuts, cuts[1:], slopes, strict=False):
            self.heights.append(self.heights[-1] + slope * (right - left))

    def at(self, x: Number) -> Number:
        x = x - 1 if self.peek(x) > 1 else x
        k = bisect_right(self.peeked, self.peek(x), 1, len(self.slopes)) - 1
        return self.heights[k] + self.slopes[k] * (x - self.cuts[k])

    def error(self, pi: Function, equation: Equation) -> Number:
        i, j = equation.i, equation.j
        for k in {i, j} - self._known.keys():
            self._known[k] = self.at(pi.knots[k])
        x, other, heights = pi.knots[i], pi.knots[j], self._known
        match equation.form:
            case "sum":
                return heights[i] + heights[j] - self.at(x + other)
            case "difference":
                return heights[i] + self.at(other - x) - heights[j]
        return self.at(pi.f) if equation.form == "f" else self.heights[-1]


def solve_slopes(closure: Closure) -> Covering | Perturbation:
    pi, peek = closure.pi, closure.pi.judge.peek
    cover = closure.cover()
    runs = [
        (c, list(spans)[-1]) for c, spans in groupby(cover, lambda s: closure.component(s.face))
    ]
    cuts = [pi.knots[0], *(closure.ends(last)[1] for _, last in runs)]
    labels: dict[object, int] = {}
    system = SlopeSystem(pi, cuts, [labels.setdefault(c, len(labels)) for c, _ in runs])
    basis = [[pi.knots[0] + int(i == j) for j in labels.values()] for i in labels.values()]
    equations = [Equation("f"), Equation("period"), *_by_robustness(closure)]
    used: list[Equation] = []
    while basis:  # it spans the solutions of the equations used so far
        clock.check()
        p = _Candidate(pi, cuts, [basis[0][column] for column in system.columns])
        broken = next((e for e in equations if peek(p.error(pi, e)) != 0), None)
        if broken is None:
            points = {peek(x): x for x in (*cuts, *pi.breakpoints)}
            breakpoints = tuple(points[x] for x in sorted(points))
            return Perturbation(breakpoints, tuple(map(p.at, breakpoints)))
        used.append(broken)
        row = system.row(broken)
        (pivot, *basis), (error, *errors) = basis, [sum(map(mul, row, u)) for u in basis]
        for u, ratio in zip(basis, (other / error for other in errors), strict=True):
            u[:] = [x - ratio * y for x, y in zip(u, pivot, strict=True)]
    return _covering(closure, cover, used)


def _by_robustness(closure: Closure) -> list[Equation]:
    """A vertex made of three breakpoints stays in its place as the parameters change."""
    b, knots = closure.knots, set(closure.knots)
    vertices = [vertex for vertex in closure.additivity.vertices if vertex.i]
    return sorted(vertices, key=lambda e: e.form != "sum" or b[e.i] + b[e.j] not in knots)


def _needed_overlaps(closure: Closure, cover: list[Span]) -> list[tuple[Span, Span]]:
    """Prune the forest of overlaps to the paths between faces that the cover uses."""
    used, overlaps = {span.face for span in cover}, closure.overlaps
    while True:
        degree = Counter(span.face for pair in overlaps for span in pair)
        kept = [
            pair for pair in overlaps if all(s.face in used or degree[s.face] > 1 for s in pair)
        ]
        if len(kept) == len(overlaps):
            return kept
        overlaps = kept


def _covering(closure: Closure, cover: list[Span], equations: list[Equation]) -> Covering:
    overlaps = _needed_overlaps(closure, cover)
    spans = sorted(
        ancestry([*cover, *(s for pair in overlaps for s in pair)]), key=lambda s: s.number
    )
    patch = {span: k for k, span in enumerate(spans)}
    faces = {face: k for k, face in enumerate(dict.fromkeys(span.face for span in spans))}

    def step(span: Span) -> Step:
        if span.parent is None:
            return Projection(faces[span.face], span.side)
        parent = patch[span.parent]
        return Sweep(parent, span.moves) if span.is_sweep else Image(parent, span.moves[0])

    return Covering(
        faces=tuple(faces),
        steps=tuple(map(step, spans)),
        overlaps=tuple((patch[a], patch[b]) for a, b in overlaps),
        cover=tuple(patch[span] for span in cover),
        equations=tuple(equations),
    )

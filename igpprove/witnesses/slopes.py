"""With everything covered: enough equations to prove extremality, or else a perturbation."""

from bisect import bisect_right
from collections import Counter
from itertools import groupby, pairwise

from igpprove.trusted import clock
from igpprove.trusted.kernel.context import Number
from igpprove.trusted.kernel.covering import unknown_jumps
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT
from igpprove.trusted.kernel.system import Form, SlopeSystem
from igpprove.trusted.kernel.witnesses import (
    Covering,
    Equation,
    Image,
    Jump,
    Perturbation,
    Projection,
    Step,
    Strip,
    Sweep,
)
from igpprove.witnesses.closure import Closure, Span, ancestry


class _Candidate:
    """The piecewise linear p for given values of a slope system's unknowns."""

    def __init__(self, system: SlopeSystem, unknowns: list[Number]) -> None:
        self.pi, self.cuts, self.peek = system.pi, system.cuts, system.pi.context.peek
        self.slopes = [unknowns[column] for column in system.columns]
        self.peeked = [self.peek(x) for x in self.cuts]
        self.heights = [self.cuts[0]]
        for (left, right), slope in zip(pairwise(self.cuts), self.slopes, strict=True):
            self.heights.append(self.heights[-1] + slope * (right - left))
        self._known: dict[tuple[int, int], Number] = {}
        rises = dict(zip(system.jumps, unknowns[system.size - len(system.jumps) :], strict=True))
        self.jumps = self._summed(rises) if rises else {}

    def _summed(self, rises: dict[Jump, Number]) -> dict[Jump, Number]:
        """What the jumps add to p at each side of each breakpoint."""
        n, total = self.pi.n, self.cuts[0]
        sums = {}
        for k in range(n + 1):
            if k > 0:
                total = total + rises.get((k % n, LEFT), 0)
            sums[k, LEFT], sums[k, AT] = total - rises.get((k % n, LEFT), 0), total
            sums[k, RIGHT] = total = total + rises.get((k % n, RIGHT), 0)
        return sums

    def at(self, x: Number, side: int = AT) -> Number:
        x = x - 1 if self.peek(x) > 1 else x
        run = bisect_right(self.peeked, self.peek(x), 1, len(self.slopes)) - 1
        height = self.heights[run] + self.slopes[run] * (x - self.cuts[run])
        if not self.jumps:
            return height
        k = self.pi.piece_at(x)
        return (
            height + self.jumps[k, side if self.peek(x) == self.peek(self.pi.knots[k]) else RIGHT]
        )

    def _at_knot(self, k: int, side: int) -> Number:
        if (k, side) not in self._known:
            self._known[k, side] = self.at(self.pi.knots[k], side)
        return self._known[k, side]

    def error(self, equation: Equation) -> Number:
        i, j, (u, v, w) = equation.i, equation.j, equation.sides
        x, other = self.pi.knots[i], self.pi.knots[j]
        match equation.form:
            case "sum":
                return self._at_knot(i, u) + self._at_knot(j, v) - self.at(x + other, w)
            case "difference":
                return self._at_knot(i, u) + self.at(other - x, v) - self._at_knot(j, w)
            case "start":
                return self.slopes[0]
        return self.at(self.pi.f) if equation.form == "f" else self._at_knot(self.pi.n, AT)

    def as_witness(self) -> Perturbation:
        points = {self.peek(x): x for x in (*self.cuts, *self.pi.breakpoints)}
        breakpoints = tuple(points[x] for x in sorted(points))
        sides = (AT, LEFT, RIGHT) if self.jumps else (AT,)
        columns = (tuple(self.at(x, side) for x in breakpoints) for side in sides)
        return Perturbation(breakpoints, *columns)


def _jumps_of(closure: Closure) -> tuple[Jump, ...]:
    """The jumps that a covering lists."""
    pi = closure.pi
    if closure.two_sided:
        return ()
    return tuple((k, side) for k in range(pi.n) for side in sorted(pi.jumps[k]))


def _value(form: Form, unknowns: list[Number]) -> Number:
    terms = [c * x for c, x in zip([*form.slopes, *form.jumps], unknowns, strict=True)]
    return sum(terms[1:], terms[0])


def solve_slopes(closure: Closure) -> Covering | Perturbation:
    """For a closure without gaps, and without seams if it is two-sided."""
    pi, peek = closure.pi, closure.pi.context.peek
    cover = closure.cover()
    runs = [
        (c, list(spans)[-1]) for c, spans in groupby(cover, lambda s: closure.component(s.origin))
    ]
    cuts = [pi.knots[0], *(closure.ends(last)[1] for _, last in runs)]
    labels: dict[object, int] = {}
    components = [labels.setdefault(c, len(labels)) for c, _ in runs]
    jumps = unknown_jumps(pi, closure.two_sided, _jumps_of(closure))
    system = SlopeSystem(pi, cuts, components, jumps)
    basis = [[pi.knots[0] + int(i == j) for j in range(system.size)] for i in range(system.size)]
    fixed = [form for form in pi.model.equations if form != "start" or peek(pi.slopes[0]) == 0]
    equations = [*map(Equation, fixed), *_by_robustness(closure)]
    used: list[Equation] = []
    while basis:  # it spans the solutions of the equations used so far
        clock.check()
        p = _Candidate(system, basis[0])
        broken = next((e for e in equations if peek(p.error(e)) != 0), None)
        if broken is None:
            return p.as_witness()
        used.append(broken)
        row = system.row(broken)
        error, *errors = [_value(row, u) for u in basis]
        pivot, *basis = basis
        for u, ratio in zip(basis, (other / error for other in errors), strict=True):
            u[:] = [x - ratio * y for x, y in zip(u, pivot, strict=True)]
    return _covering(closure, cover, used)


def _by_robustness(closure: Closure) -> list[Equation]:
    """A vertex made of three breakpoints stays in its place as the parameters change."""
    b, knots = closure.knots, set(closure.knots)
    vertices = [e for e in closure.additivity.vertices if e.i > 0 or e.sides[0] != AT]
    return sorted(vertices, key=lambda e: e.form != "sum" or b[e.i] + b[e.j] not in knots)


def _needed_overlaps(closure: Closure, cover: list[Span]) -> list[tuple[Span, Span]]:
    """Prune the forest of overlaps to the paths between faces that the cover uses."""
    used, overlaps = {span.origin for span in cover}, closure.overlaps
    while True:
        degree = Counter(span.origin for pair in overlaps for span in pair)
        kept = [
            pair for pair in overlaps if all(s.origin in used or degree[s.origin] > 1 for s in pair)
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
    origins = dict.fromkeys(span.origin for span in spans)
    faces = {face: k for k, face in enumerate(x for x in origins if not isinstance(x, Strip))}

    def step(span: Span) -> Step:
        if span.parent is None:
            if isinstance(span.origin, Strip):
                return span.origin
            return Projection(faces[span.origin], span.side)
        parent = patch[span.parent]
        return Sweep(parent, span.moves) if span.is_sweep else Image(parent, span.moves[0])

    return Covering(
        faces=tuple(faces),
        steps=tuple(map(step, spans)),
        overlaps=tuple((patch[a], patch[b]) for a, b in overlaps),
        cover=tuple(patch[span] for span in cover),
        equations=tuple(equations),
        jumps=_jumps_of(closure),
        two_sided=closure.two_sided,
    )

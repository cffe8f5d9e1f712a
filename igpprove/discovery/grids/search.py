"""All extreme functions with breakpoints on a grid.

A function that is linear between the points of ℤ/q is minimal, or maximal, exactly if its values
there are, and those values form a polytope. A point that is no vertex is the mean of two others,
and so is its function. Hence every extreme function on the grid is among the vertices.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import wait
from dataclasses import dataclass, field
from itertools import combinations_with_replacement, pairwise
from math import gcd

from igpprove.parallel.processes import WorkerDied, WorkersLost
from igpprove.parallel.workers import Workers
from igpprove.regions.ppl_import import library
from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model
from igpprove.trusted.kernel.verdicts import Verdict, check
from igpprove.trusted.kernel.witnesses import Orbit
from igpprove.witnesses.finder import ONE_FUNCTION, find_witness
from igpprove.witnesses.orbits import smallest_orbit

WITHIN_REACH = 27  # PPL needs half a minute for 25, and many times that for each two more
FINEST = 200  # beyond it the inequalities alone are a burden
_AT_ONCE = 19  # up to this grid PPL needs a fraction of a second, and no process of its own
_GUESSES = 3  # pieces that are tried before the whole covering is worked out
_BATCH = 100  # functions in one task

Heights = tuple[int, ...]  # the values at 0/q, ..., q/q, times a common denominator


@dataclass(frozen=True)
class GridFunction:
    """The vertex `number` of the polytope for f = peak/q."""

    heights: Heights
    peak: int
    number: int
    model: Model

    @property
    def grid(self) -> int:
        return len(self.heights) - 1

    @property
    def name(self) -> str:
        if not self.model.has_f:
            return f"dff_grid_{self.grid}_{self.number}"
        return f"grid_{self.grid}_{self.peak}_{self.number}"

    @property
    def f(self) -> Exact:
        return Rational(self.peak, self.grid)

    @property
    def slopes(self) -> int:
        return len(set(_steps(self.heights)))

    @property
    def breakpoints(self) -> list[Exact]:
        return [Rational(x, self.grid) for x in _bends(self.heights)]

    @property
    def values(self) -> list[Exact]:
        top = self.heights[self.peak]
        return [Rational(self.heights[x], top) for x in _bends(self.heights)]


def _steps(heights: Heights) -> list[int]:
    return [after - before for before, after in pairwise(heights)]


def _bends(heights: Heights) -> list[int]:
    """The grid points where the slope changes, with both ends."""
    steps = _steps(heights)
    return [0, *(x for x in range(1, len(steps)) if steps[x - 1] != steps[x]), len(steps)]


def polytope_vertices(grid: int, peak: int, model: Model = GOMORY_JOHNSON) -> list[Heights]:
    """With a period these are the extreme functions of the group ℤ/q."""

    def wrapped(x: int) -> int:
        return x % grid if model.period else x

    ppl = library()
    pi = [*map(ppl.Variable, range(grid)), model.at_one]
    constraints = ppl.Constraint_System(pi[0] == 0)
    if model.never_falls:  # a subadditive function with a period is nonnegative unasked
        constraints.insert(pi[1] >= 0)
    for x in range(grid):
        constraints.insert(pi[x] + pi[wrapped(peak - x)] == 1)
    for x, y in combinations_with_replacement(range(1, grid), 2):
        # By symmetry, subadditivity at x, y says π(x) + π(y) + π(z) ≥ 1: one order is enough.
        z = wrapped(peak - x - y)
        if y <= z:
            constraints.insert(model.sign * (pi[x] + pi[y] + pi[z] - 1) >= 0)
    vertices = ppl.C_Polyhedron(constraints).minimized_generators()
    return [(*map(int, v.coefficients()), model.at_one * int(v.divisor())) for v in vertices]


def _likely_orbit(pi: Function, grid: int) -> Orbit | None:
    """Most vertices leave a piece uncovered, and it tends to be one whose slope is rare."""
    uses = Counter(pi.slopes)
    for piece in sorted(range(pi.n), key=lambda k: uses[pi.slopes[k]])[:_GUESSES]:
        if orbit := smallest_orbit(pi, [pi.knots[piece]], 2 * grid):
            return orbit
    return None


def _verdict(function: GridFunction) -> Verdict:
    pi = Function(
        ExactContext(), function.breakpoints, function.values, function.f, model=function.model
    )
    try:
        return check(pi, _likely_orbit(pi, function.grid) or find_witness(pi, ONE_FUNCTION))
    except Undecided:
        return Verdict.UNDECIDED


def _verdicts(functions: Sequence[GridFunction]) -> list[Verdict]:
    return [_verdict(function) for function in functions]


@dataclass
class GridSearch:
    """Tests the vertices that have at least `slopes` slopes, for f = peak/q with each peak.

    A model without f has the one peak q.
    """

    grid: int
    peaks: Sequence[int]
    slopes: int = 0
    model: Model = GOMORY_JOHNSON
    tested: list[tuple[GridFunction, Verdict]] = field(default_factory=list)
    obstacle: str = ""  # why the search stopped early
    _polytopes: dict[int, list[Heights]] = field(default_factory=dict)  # by their peak

    @property
    def complete(self) -> bool:
        return not self.obstacle and all(v != Verdict.UNDECIDED for _, v in self.tested)

    def run(self, workers: Workers, report: Callable[[str], None]) -> None:
        workers.prepare(__name__)
        try:
            for peak in self.peaks:
                where = f"f = {Rational(peak, self.grid)}, " if self.model.has_f else ""
                report(f"{where}finding the vertices")
                functions = [x for x in self._functions(peak, workers) if x.slopes >= self.slopes]
                for done in self._test(functions, workers):
                    report(f"{where}{done} of {len(functions)} vertices tested")
        except (OutOfTime, WorkerDied, WorkersLost) as error:
            self.obstacle = str(error)

    def _test(self, functions: list[GridFunction], workers: Workers) -> Iterator[int]:
        """Yields how many are done."""
        batches = [functions[k : k + _BATCH] for k in range(0, len(functions), _BATCH)]
        answers, done = workers.each(_verdicts, [(batch,) for batch in batches]), 0
        for batch, verdicts in zip(batches, answers, strict=True):
            if isinstance(verdicts, Exception):
                raise verdicts
            self.tested += zip(batch, verdicts, strict=True)
            done += len(batch)
            yield done

    def _functions(self, peak: int, workers: Workers) -> list[GridFunction]:
        """The simplest first."""
        find = self._carried if self.model.period else self._vertices
        vertices = find(peak, workers)
        vertices.sort(
            key=lambda heights: (len(set(_steps(heights))), len(_bends(heights)), heights)
        )
        return [GridFunction(heights, peak, k, self.model) for k, heights in enumerate(vertices, 1)]

    def _carried(self, peak: int, workers: Workers) -> list[Heights]:
        """Multiplying x by a unit of ℤ/q carries one polytope to another."""
        q, divisor = self.grid, gcd(peak, self.grid)
        if divisor not in self._polytopes:
            self._polytopes[divisor] = self._vertices(divisor, workers)
        unit = next(u for u in range(1, q) if gcd(u, q) == 1 and u * peak % q == divisor)
        return [tuple(v[unit * x % q] for x in range(q + 1)) for v in self._polytopes[divisor]]

    def _vertices(self, peak: int, workers: Workers) -> list[Heights]:
        """PPL heeds neither the time limit nor Ctrl-C, so a long call goes to a worker."""
        clock.check()
        if self.grid <= _AT_ONCE:
            return polytope_vertices(self.grid, peak, self.model)
        future = workers.submit(polytope_vertices, self.grid, peak, self.model)
        while not wait([future], min(clock.remaining(), 1)).done:
            clock.check()
        return list(workers.collect(future))

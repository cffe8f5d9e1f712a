"""Finding the parameters at which a family is a given function.

Each piece of the family is empty, begins the function's next piece, or continues its present one.
Each choice gives equations, and after a few of them no parameter is left to choose.
"""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from igpprove.discovery.bends import bends_only
from igpprove.discovery.identifying.patterns import Placement
from igpprove.discovery.identifying.unknowns import Unknowns
from igpprove.reading.family import Family
from igpprove.search.cases import find_cases
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import SIGNS, TRUE, Statement, all_of
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact, common_field
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import Undecided
from igpprove.trusted.family.meaning import Varies
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.family.source import Jump, Repeat
from igpprove.trusted.kernel.function import Function

Equation = tuple[Formula, Exact]
_Placements = Collection[Placement] | None


def reflection(pi: Function) -> Function:
    """x ↦ π(−x)."""
    breakpoints = [1 - x for x in reversed(pi.breakpoints)]
    values, left, right = (xs[pi.n :: -1] for xs in (pi.values, pi.right, pi.left))
    return Function(pi.context, breakpoints, values, 1 - pi.f, left, right)


def orientations(pi: Function) -> list[Function]:
    """π, and then its reflection if the model has one."""
    return [pi, reflection(pi)] if pi.model.period else [pi]


def numbers_of(pi: Function) -> list[Exact]:
    columns = (pi.knots, pi.values, pi.left, pi.right)
    return [pi.f, *(x for column in columns for x in column[: pi.n + 1])]


def _over_one_root(pi: Function) -> Function:
    f, *rest = common_field(numbers_of(pi))
    size = pi.n + 1
    breakpoints, values, left, right = (rest[k : k + size] for k in range(0, 4 * size, size))
    return Function(pi.context, breakpoints, values, f, left, right, model=pi.model)


@dataclass(frozen=True)
class _Choice:
    """The pieces of the family that are not empty, among its first `placed`."""

    unknowns: Unknowns
    placed: int = 0
    kept: tuple[int, ...] = ()
    begun: int = 0  # pieces of the function


class _Matcher:
    def __init__(self, pi: Function, family: Family, shape: Shape, only: _Placements) -> None:
        self.pi, self.family, self.shape, self.only = pi, family, shape, only
        self.lengths = [end - start for start, end in pairwise(shape.breakpoints)]

    def _slope(self, i: int) -> Formula:
        return (self.shape.left[i + 1] - self.shape.right[i]) / self.lengths[i]

    def _beginning(self, i: int, k: int) -> list[Equation]:
        pi, shape = self.pi, self.shape
        return [
            (shape.breakpoints[i], pi.knots[k]),
            (shape.values[i], pi.values[k]),
            (shape.right[i], pi.right[k]),
            (self._slope(i), pi.slopes[k]),
        ]

    def _continuing(self, i: int, k: int, before: int) -> list[Equation]:
        shape = self.shape
        return [
            (self._slope(i), self.pi.slopes[k]),
            (shape.values[i] - shape.left[before + 1], 0),
            (shape.values[i] - shape.right[i], 0),
        ]

    def _may_lie(self, i: int, k: int, begins: bool) -> bool:
        """Whether the family's piece i may begin the function's piece k, or else continue it."""
        if self.only is None:
            return True
        return any(x[k] == i if begins else x[k] < i < x[k + 1] for x in self.only)

    def _next(self, choice: _Choice) -> Iterator[_Choice]:
        i, k = choice.placed, choice.begun
        can_spare = len(self.lengths) - i > self.pi.n - k
        options: list[tuple[list[Equation], tuple[int, ...], int]] = []
        if choice.unknowns.may_be_positive(self.lengths[i]):
            if k < self.pi.n and self._may_lie(i, k, begins=True):
                options.append((self._beginning(i, k), (*choice.kept, i), k + 1))
            if k and can_spare and self._may_lie(i, k - 1, begins=False):
                options.append((self._continuing(i, k - 1, choice.kept[-1]), (*choice.kept, i), k))
        if can_spare and self.family.source.allows_empty_pieces:
            options.append(([(self.lengths[i], 0)], choice.kept, k))
        for equations, kept, begun in options:
            for unknowns in _solutions(choice.unknowns, equations):
                yield _Choice(unknowns, i + 1, kept, begun)

    def _has_room(self) -> bool:
        return len(self.lengths) >= self.pi.n and (self.shape.has_jumps or not self.pi.has_jumps)

    def choices(self) -> Iterator[tuple[Unknowns, Statement]]:
        """Each way to place all the pieces, with what its parameters must meet besides."""
        if not self._has_room():
            return
        shape, start = self.shape, Unknowns.of(self.family.ring, numbers_of(self.pi))
        pending = [_Choice(x) for x in _solutions(start, [(shape.f, self.pi.f)])]
        while pending:
            clock.check()
            choice = pending.pop()
            if choice.placed < len(self.lengths):
                pending += reversed(list(self._next(choice)))
                continue
            positive = (self.lengths[i].has_sign(SIGNS[">"]) for i in choice.kept)
            yield choice.unknowns, all_of((*shape.guard, shape.constructible, *positive))


def _solutions(unknowns: Unknowns, equations: list[Equation]) -> list[Unknowns]:
    branches = [unknowns]
    for formula, x in equations:
        branches = [new for old in branches for new in old.equating(formula, x)]
    return branches


def _most_slopes(family: Family) -> float:
    """How many different slopes the file's list allows, whatever the parameters."""
    pending, written = list(family.source.slopes or ()), set()
    while pending:
        item = pending.pop()
        if not isinstance(item, Repeat):
            written.add(item)
        elif item.index:
            return float("inf")
        else:
            pending += item.items
    return len(written) or float("inf")


def always_jumps(family: Family) -> bool:
    """Whether the file has a jump whose height is never 0, such as 1/f."""
    jumps = [item for item in family.source.values or () if isinstance(item, Jump)]
    if not jumps or family.source.allows_empty_pieces:
        return False
    scope = family.uniform_scope()
    for jump in jumps:
        for limit in filter(None, (jump.left, jump.right)):
            with suppress(Varies):
                height = scope.formula(limit) - scope.formula(jump.at)
                if height.numerator.is_constant() and not height.is_zero:
                    return True
    return False


def count_slopes(pi: Function) -> int:
    slopes = sorted(map(pi.context.peek, pi.slopes[: pi.n]))  # a root has no hash
    return 1 + sum(a != b for a, b in pairwise(slopes))


def may_contain(family: Family, pi: Function) -> bool:
    """A glance at the model, the jumps and the slopes, which needs none of the family's cases."""
    if family.model != pi.model or (not pi.has_jumps and always_jumps(family)):
        return False
    return count_slopes(pi) <= _most_slopes(family)


def with_its_cases(family: Family) -> Family:
    """With the shapes that `run` covers: the integers stay in their ranges."""
    return find_cases(family).family if family.varies and family.cases is None else family


def confirm(pi: Function, family: Family, point: Point) -> None:
    """π must have no needless breakpoint."""
    if numbers_of(bends_only(function_at(family, point))) != numbers_of(pi):
        raise AssertionError("the parameters that were found give another function")


def parameters_of(
    pi: Function, family: Family, wanted: Statement = TRUE, only: _Placements = None
) -> Point | None:
    """Parameters that give π and meet `wanted`, or None if there are none. May be Undecided.

    With `only`, no other placement of its breakpoints need be tried.
    """
    pi, doubt = _over_one_root(bends_only(pi)), None
    if not may_contain(family, pi):
        return None
    family = with_its_cases(family)
    for shape in family.shapes:
        for unknowns, statement in _Matcher(pi, family, shape, only).choices():
            try:
                point = unknowns.solution(all_of((statement, wanted)))
            except Undecided as error:
                doubt = error
                continue
            if point is None:
                continue
            confirm(pi, family, point)
            return point
    if doubt:
        raise doubt
    return None

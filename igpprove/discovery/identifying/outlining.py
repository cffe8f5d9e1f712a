"""Making a family's outline, and using it in place of the family."""

from dataclasses import replace
from itertools import combinations

from igpprove import files
from igpprove.bundle import bundled, load, outlines_path
from igpprove.discovery.bends import bends_only
from igpprove.discovery.identifying.lookup import is_published
from igpprove.discovery.identifying.matching import (
    always_jumps,
    count_slopes,
    numbers_of,
    with_its_cases,
)
from igpprove.discovery.identifying.patterns import (
    may_lie_at,
    may_tie,
    numbered,
    pattern_of,
    placements,
    positions_of,
    slopes_of,
    ties_of,
)
from igpprove.discovery.identifying.widening import Widened
from igpprove.formats.atlas import Pattern
from igpprove.formats.outlines import CaseOutline, Layout, Outline, checksum, encode
from igpprove.formats.values import ValueReader, write_point
from igpprove.reading.family import Family
from igpprove.regions.region import Region
from igpprove.trusted.algebra.conditions import all_of
from igpprove.trusted.algebra.numbers import is_rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import Undecided
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.kernel.function import Function


def _with_every_tie(pattern: Pattern) -> Pattern:
    return replace(pattern, ties=tuple(combinations(range(1, pattern.slopes + 1), 2)))


def _may_exist(family: Family, shape: Shape, point: Point | None) -> bool:
    """A case where a floor is exact often has no function, and would fit every pattern."""
    if point is None or shape.constructible.holds(point):
        return True
    try:
        return Region(family.ring).find(all_of((*shape.guard, shape.constructible))) is not None
    except Undecided:
        return True


def _case_outline(family: Family, shape: Shape, point: Point | None) -> CaseOutline:
    """Patterns of slopes need pieces that are not empty, and a breakpoint that is always f."""
    slopes = slopes_of(shape)
    firsts = [next(k for k, y in enumerate(slopes) if (x - y).is_zero) for x in slopes]
    top = next((k for k, x in enumerate(shape.breakpoints) if (x - shape.f).is_zero), None)
    may_be_empty = family.source.allows_empty_pieces or len(slopes) < len(shape.breakpoints) - 1
    layout = None
    if top is not None and not may_be_empty:
        pattern = numbered(firsts[:top], firsts[top:])
        positions = positions_of(family.ring, shape.breakpoints)
        ties = ties_of(family.ring, shape.breakpoints, slopes, _with_every_tie(pattern))
        layout = Layout(list(pattern.to_f), list(pattern.from_f), positions, ties)
    at = None if point is None else write_point(point)
    return CaseOutline(at, len(slopes), len(set(firsts)), shape.has_jumps, layout)


def _function_checksum(pi: Function) -> int:
    """An irrational number has many spellings, so only its place counts."""
    return checksum(" ".join(str(x) if is_rational(x) else "?" for x in numbers_of(pi)).encode())


def outline_of(family: Family, content: bytes) -> Outline:
    family = with_its_cases(family)
    function, cases = None, []
    if family.parameters:
        points = [None] if family.cases is None else family.cases
        pairs = zip(family.shapes, points, strict=True)
        cases = [_case_outline(family, x, at) for x, at in pairs if _may_exist(family, x, at)]
    else:
        function = _function_checksum(bends_only(function_at(family, family.point({}))))
    can_widen = family.varies and Widened(family.source).is_searchable
    marks = is_published(family), always_jumps(family), can_widen
    return Outline(checksum(content), *marks, function, cases, family.model.name)


def outline_bundled() -> dict[str, Outline]:
    return {name: outline_of(load(path), path.read_bytes()) for name, path in bundled().items()}


class Sieve:
    """What rules out most families for one extreme function, without reading them."""

    def __init__(self, pi: Function) -> None:
        self.pi = bends_only(pi)
        self._checksum, self._slopes = _function_checksum(self.pi), count_slopes(self.pi)
        self._pattern = None if self.pi.has_jumps else pattern_of(self.pi)

    def _fits(self, case: CaseOutline) -> bool:
        if case.pieces < self.pi.n or case.slopes < self._slopes:
            return False
        if self._pattern is None:
            return case.has_jumps
        if (layout := case.layout) is None:
            return True
        pattern = _with_every_tie(Pattern(tuple(layout.to_f), tuple(layout.from_f)))
        return any(
            may_lie_at(layout.positions, starts, self.pi.breakpoints)
            and may_tie(pattern, layout.positions, layout.ties, starts, self.pi)
            for starts in placements(pattern, self._pattern)
        )

    def cases(self, outline: Outline) -> list[int]:
        """The numbers of the cases that may hold π. A family that does not vary has case 0."""
        if outline.model != self.pi.model.name:
            return []
        if outline.function is not None:
            return [0] if outline.function == self._checksum else []
        if outline.always_jumps and not self.pi.has_jumps:
            return []
        return [i for i, case in enumerate(outline.cases) if self._fits(case)]

    def may_lie_beyond(self, outline: Outline) -> bool:
        """Whether to look beyond the ranges. This need not be right, since that is not promised."""
        if not outline.can_widen or outline.model != self.pi.model.name:
            return False
        if self.pi.n <= min(case.pieces for case in outline.cases):
            return False
        if self.pi.has_jumps:
            return any(case.has_jumps for case in outline.cases)
        return not outline.always_jumps


def with_outlined_cases(family: Family, outline: Outline, numbers: list[int]) -> Family:
    """With only these of its cases, and with no search for them."""
    if not (family.varies and outline.cases):
        return family
    point = ValueReader(family.ring).point
    return family.with_cases([point(outline.cases[i].point) for i in numbers])


if __name__ == "__main__":
    files.write(outlines_path(), encode(outline_bundled()))

"""Naming the mirror image of each breakpoint, and a breakpoint that bounds each sum."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.indexed import (
    below,
    index_ranges,
    pairs_of_corners,
    require_bounds,
    require_mirrors,
)
from igpprove.trusted.kernel.witnesses import (
    IndexedMinimality,
    IndexedSubadditivity,
    IntegerForm,
    Naming,
    Split,
)
from igpprove.witnesses.indexed.numbering import I, J, Numbering, plus, shifted

Requirement = Callable[[Naming, Sequence[IntegerForm]], None]
_SHIFTS = (0, 2, -2, 4, -4)  # by whole teeth
_MOST_SPLITS = 2  # in a row, that take a first or a last index apart


def _holds(require: Requirement, naming: Naming, forms: Sequence[IntegerForm]) -> bool:
    try:
        require(naming, forms)
    except Rejected:
        return False
    return True


def peak_numbers(numbering: Numbering) -> list[IntegerForm]:
    """The forms that are the number of f at the point."""
    near = (shifted(end, k) for k in (0, 1, -1, 2, -2, 3, -3) for end in numbering.ends([0]))
    places = ((number, numbering.at(number)) for number in dict.fromkeys((*numbering.peaks, *near)))
    return [number for number, found in places if found and found[1].x == numbering.pi.f]


def _mirrors(numbering: Numbering, peak: IntegerForm) -> tuple[Naming, ...] | None:
    """Symmetry reverses the order of the breakpoints."""
    pi, found = numbering.pi, []
    for row in range(len(pi.rows)):
        ranges = index_ranges(pi, row)
        found.append(numbering.naming(plus(peak, numbering.of_row(row, I), -1), ranges))
        if not _holds(partial(require_mirrors, pi, row), found[-1], ranges):
            return None
    return tuple(found)


class _Bounds:
    """For one pair of rows of corners. Mostly the sum of two numbers names the bound."""

    def __init__(self, numbering: Numbering, rows: tuple[int, int]) -> None:
        self.numbering, self.ranges = numbering, index_ranges(numbering.pi, *rows)
        self.require = partial(require_bounds, numbering.pi, rows)
        self.x, self.y = numbering.of_row(rows[0], I), numbering.of_row(rows[1], J)
        self.by_sum = numbering.naming(plus(self.x, self.y), self.ranges)

    def _others(self) -> Iterator[Naming]:
        numbers = [plus(self.x, self.y)]
        for end in self.numbering.ends([0, 1]):
            even = shifted(end, end[0] % 2)
            numbers += [even, plus(even, self.x), plus(even, self.y)]
        for number in dict.fromkeys(shifted(x, shift) for shift in _SHIFTS for x in numbers):
            yield self.numbering.naming(number, self.ranges)

    def mended(self, naming: Naming, forms: list[IntegerForm], splits: int) -> Naming | None:
        """The naming, with another breakpoint wherever its own does not bound the sum."""
        if _holds(self.require, naming, forms):
            return naming
        if isinstance(naming, Split):
            low = self.mended(naming.below, [*forms, below(naming.form)], splits)
            high = low and self.mended(naming.above, [*forms, naming.form], splits)
            return Split(naming.form, low, high) if low and high else None
        if other := next((x for x in self._others() if _holds(self.require, x, forms)), None):
            return other
        inner = (shifted(form, -1) for form in self.ranges) if splits else ()
        each = (self.mended(Split(x, naming, naming), forms, splits - 1) for x in inner)
        return next(filter(None, each), None)


def subadditivity(numbering: Numbering, is_thorough: bool) -> IndexedSubadditivity | None:
    """A witness that holds at the point. None says only that none was found."""
    if not numbering.pi.slopes[0] > numbering.pi.slopes[1]:
        return None
    sums = []
    for rows in pairs_of_corners(numbering.pi):
        bounds = _Bounds(numbering, rows)
        if _holds(bounds.require, bounds.by_sum, bounds.ranges):
            sums.append(bounds.by_sum)
        elif is_thorough and (other := bounds.mended(bounds.by_sum, bounds.ranges, _MOST_SPLITS)):
            sums.append(other)
        else:
            return None
    return IndexedSubadditivity(tuple(sums))


def minimality(numbering: Numbering, is_thorough: bool) -> IndexedMinimality | None:
    each = (_mirrors(numbering, peak) for peak in peak_numbers(numbering))
    mirrors = next(filter(None, each), None)
    if mirrors and (bounded := subadditivity(numbering, is_thorough)):
        return IndexedMinimality(mirrors, bounded.sums)
    return None

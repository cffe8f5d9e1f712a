"""Why a zigzag is not minimal, at breakpoints whose numbers are near the ends of blocks."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.kernel.witnesses import (
    Breakpoint,
    IndexedAsymmetry,
    IndexedDefect,
    IndexedExcess,
    IndexedNegative,
    IndexedViolation,
    IntegerForm,
)
from igpprove.witnesses.indexed.numbering import Numbering, plus, shifted

_NEAR = (0, 1, -1, 2, -2, 3, -3, 4, -4)


class _Place(NamedTuple):
    number: IntegerForm
    name: Breakpoint
    y: Exact
    intercepts: list[Exact]  # of the lines through it


class _Places:
    def __init__(self, numbering: Numbering) -> None:
        self.numbering, self._at = numbering, cache(self._place)

    def _place(self, number: IntegerForm) -> _Place | None:
        if (found := self.numbering.at(number)) is None:
            return None
        pi = self.numbering.pi
        return _Place(number, found[0], found[1].y, pi.lines(found[1], pi.zero))

    def near(self, numbers: Iterable[IntegerForm]) -> list[_Place]:
        """The nearest first."""
        around = (shifted(x, k) for k, x in product(_NEAR, numbers))
        return list(filter(None, map(self._at, dict.fromkeys(around))))

    def in_first_period(self, numbers: Iterable[IntegerForm]) -> list[_Place]:
        return [x for x in self.near(numbers) if x.name.period == 0]


def _asymmetries(places: _Places) -> Iterator[IndexedAsymmetry]:
    pi, ends = places.numbering.pi, places.numbering.ends
    totals = [1 - pi.context.peek(slope * pi.f) for slope in pi.slopes]
    for x in places.in_first_period(ends([0])):
        for near in places.near([plus(end, x.number, -1) for end in ends([0])] + ends([-1, 0])):
            gaps = [
                a + b - c for a, b, c in zip(x.intercepts, near.intercepts, totals, strict=True)
            ]
            if min(gaps) > 0 or max(gaps) < 0:
                yield IndexedAsymmetry(x.name, near.name, 1 if gaps[0] > 0 else -1)
                break


def _violations(places: _Places) -> Iterator[IndexedViolation]:
    ends = places.numbering.ends
    landmarks, seen = places.near(ends([0, 1])), set()
    for x in places.in_first_period(ends([0])):
        clock.check()
        complements = [plus(end, x.number, -1) for end in ends([0, 1])]
        for y in places.in_first_period(ends([0]) + complements):
            if x.number[0] % 2 or y.number[0] % 2 or (y.number, x.number) in seen:
                continue
            seen.add((x.number, y.number))
            first, second = (a + b for a, b in zip(x.intercepts, y.intercepts, strict=True))
            for near in (*places.near([plus(x.number, y.number)]), *landmarks):
                if first < near.intercepts[0] and second < near.intercepts[1]:
                    yield IndexedViolation(x.name, y.name, near.name)
                    break


def excesses(numbering: Numbering) -> Iterator[IndexedExcess]:
    return map(IndexedExcess, _violations(_Places(numbering)))


def defects(numbering: Numbering) -> Iterator[IndexedDefect]:
    """Those that hold at the point. Without symmetry the others have small cells."""
    places = _Places(numbering)
    if asymmetries := list(_asymmetries(places)):
        yield from asymmetries
        return
    negative = (x for x in places.in_first_period(numbering.ends([0])) if x.y < 0)
    if numbering.pi.slopes[0] < 0:
        yield from (IndexedNegative(x.name) for x in negative)
    yield from _violations(places)

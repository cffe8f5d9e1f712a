"""The breakpoints of a zigzag are numbered from 0, through all blocks and periods.

A number is an integer form. This finds the row and the index that go with it.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

from igpprove.reading.family import Family
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.checker.points import PointContext, zigzag_from
from igpprove.trusted.errors import Undecided
from igpprove.trusted.family.blocks import BlockShape, NotInBlocks
from igpprove.trusted.kernel.indexed import below
from igpprove.trusted.kernel.witnesses import Breakpoint, IntegerForm, Naming, Split
from igpprove.trusted.kernel.zigzag import GraphPoint

_PERIODS = range(-1, 3)
I, J = 1, 2  # noqa: E741  # the places of the indices in a form


def plus(first: IntegerForm, second: IntegerForm, factor: int = 1) -> IntegerForm:
    return tuple(a + factor * b for a, b in zip(first, second, strict=True))


def shifted(form: IntegerForm, amount: int) -> IntegerForm:
    return form[0] + amount, *form[1:]


def _reduced(form: IntegerForm) -> IntegerForm:
    """The strongest form that is not negative at the same integers."""
    divisor = math.gcd(*form[1:]) or 1
    return tuple(c // divisor for c in form)


class Stretch(NamedTuple):
    """The numbers of one block in one period."""

    start: IntegerForm
    stop: IntegerForm
    rows: range
    period: int

    def name(self, number: IntegerForm) -> Breakpoint | None:
        """For a number in it. None if the row would change with the integers."""
        if len(self.rows) == 1:
            return Breakpoint(self.rows[0], (0,) * len(number), self.period)
        size, gap = len(self.rows), plus(number, self.start, -1)
        if any(c % size for c in gap[1:]):
            return None
        return Breakpoint(self.rows[gap[0] % size], tuple(c // size for c in gap), self.period)


class Numbering:
    def __init__(self, family: Family, point: Point) -> None:
        shape = family.shapes[0]
        assert isinstance(shape, BlockShape)
        try:
            self.pi = zigzag_from(ExactContext(), family, lambda x: x.at(point))
        except ZeroDivisionError:
            raise Undecided("a formula of a block is not defined there") from None
        self._family, self._shape = family, shape
        self.point, self._lows = point, [low for low, _ in family.integers.values()]
        self._variables = (1, 0, 0, *(int(point.coordinates[i]) for i in family.ring.integers))
        self.zero = start = (0,) * len(self._variables)
        self.blocks: list[Stretch] = []
        for block in shape.blocks:
            row, size = self.blocks[-1].rows.stop if self.blocks else 0, len(block.entries)
            stop = plus(start, block.form, size)
            self.blocks.append(Stretch(start, stop, range(row, row + size), 0))
            start = stop
        self.stretches = [
            Stretch(plus(x.start, start, k), plus(x.stop, start, k), x.rows, k)
            for k in _PERIODS
            for x in self.blocks
        ]

    def value(self, form: IntegerForm) -> int:
        return sum(c * x for c, x in zip(form, self._variables, strict=True))

    def of_row(self, row: int, index: int) -> IntegerForm:
        """The numbers of a row, by the index I or J."""
        block = next(x for x in self.blocks if row in x.rows)
        number = list(shifted(block.start, row - block.rows.start))
        number[index] = len(block.rows) if len(block.rows) > 1 else 0
        return tuple(number)

    @cached_property
    def peaks(self) -> list[IntegerForm]:
        """The numbers of breakpoints that are f by their formulas, perhaps inside a block."""
        context, found = PointContext(self.point), []
        pi: Any = zigzag_from(context, self._family, context.number)
        for row, (_, first, step, _) in enumerate(pi.rows):
            if step.x.value != 0 and (k := ((pi.f - first.x) / step.x).formula).is_integer_form:
                with suppress(NotInBlocks):
                    index, number = self._shape.form(k), self.of_row(row, I)
                    found.append(plus((number[0], 0, 0, *number[3:]), index, number[I]))
        return found

    def ends(self, periods: Sequence[int]) -> list[IntegerForm]:
        """Where blocks start or stop. The forms that a witness needs are near these."""
        some = (x for x in self.stretches if x.period in periods)
        return list(dict.fromkeys(end for x in some for end in (x.start, x.stop)))

    def at(self, number: IntegerForm) -> tuple[Breakpoint, GraphPoint] | None:
        """At the point, for a number without indices."""
        value = self.value(number)
        home = next((x for x, start, stop in self._valued if start <= value < stop), None)
        if home is None or (name := home.name(number)) is None:
            return None
        x, y = self.pi.at(name.row, self.pi.zero + self.value(name.index))
        return name, GraphPoint(x + name.period, y)

    @cached_property
    def _valued(self) -> list[tuple[Stretch, int, int]]:
        return [(x, self.value(x.start), self.value(x.stop)) for x in self.stretches]

    def _is_negative(self, form: IntegerForm, ranges: Sequence[IntegerForm]) -> bool:
        """Whether it is so for all indices and all integers. False is always safe."""
        for place, last in ((I, ranges[1]), (J, ranges[3])):
            form = plus(form, last, max(form[place], 0))
        pairs = list(zip(form[3:], self._lows, strict=True))
        return all(c <= 0 for c, _ in pairs) and form[0] + sum(c * low for c, low in pairs) < 0

    def _homes(
        self, number: IntegerForm, ranges: Sequence[IntegerForm]
    ) -> Iterator[tuple[Stretch, IntegerForm]]:
        """Each stretch that may hold the number, with a form that says "it is not before it"."""
        for x in self.stretches:
            reaches, passes = (_reduced(plus(number, end, -1)) for end in (x.start, x.stop))
            if reaches == passes and len(x.rows) == 1:  # the parity is wrong
                continue
            if not (self._is_negative(reaches, ranges) or self._is_negative(below(passes), ranges)):
                yield x, reaches

    def naming(self, number: IntegerForm, ranges: Sequence[IntegerForm]) -> Naming:
        """The breakpoint of that number, for all indices in their ranges.

        Where it has no name, any will do: the kernel refuses that, unless no indices lead there.
        """
        anything = Breakpoint(0, self.zero)
        naming: Naming | None = None
        for stretch, reaches in self._homes(number, ranges):
            name = stretch.name(number) or anything
            naming = name if naming is None else Split(reaches, naming, name)
        return naming or anything

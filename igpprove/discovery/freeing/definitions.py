"""Short definitions for a discovered family: slopes by earlier ones, and long denominators."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from igpprove.regions.rewriting import substituted
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.formulas import Formula, constant, variables
from igpprove.trusted.algebra.polynomials import Point, ring_of

_WORTH_A_NAME = 20  # characters of a denominator that occurs more than once

FLAT = "0"  # in place of the name of a slope

Piece = tuple[str, Formula]  # the name of its slope, and its length


class Definition(NamedTuple):
    formula: Formula
    start: str = ""  # what stands before it, such as "s1 - "


class Definer:
    """Writes formulas in the parameters, and slopes also in those that are defined before them."""

    def __init__(self, point: Point, slopes: dict[str, Formula]) -> None:
        names = point.ring.names
        self.slopes = {name: x for name, x in slopes.items() if name not in names}
        self.ring = ring_of((*names, *self.slopes))
        values = [x.at(point) for x in self.slopes.values()]
        self.point = Point(self.ring, [*point.coordinates, *values])
        self.speller = Speller(self.ring, self.point)
        self._named = dict(zip(self.ring.names, variables(self.ring), strict=True))

    def lifted(self, x: Formula) -> Formula:
        return substituted(x, self.ring, [self._named[name] for name in x.ring.names])

    def text(self, definition: Definition) -> str:
        return definition.start + PLAIN.write(self.speller.formula(definition.formula))

    def _from_height(self, name: str, pieces: Sequence[Piece], height: int) -> Formula:
        """The pieces climb to this height. The divisor is a sum of lengths, so it is never 0."""
        own, rest = constant(self.ring, 0), constant(self.ring, height)
        for slope, length in pieces:
            if slope == name:
                own += self.lifted(length)
            elif slope != FLAT:
                rest -= self._named[slope] * self.lifted(length)
        return rest / own

    def _ways(
        self, name: str, undefined: set[str], sides: dict[int, Sequence[Piece]]
    ) -> Iterator[Definition]:
        slope = self.slopes[name]
        yield Definition(self.lifted(slope))
        for height, pieces in sides.items():
            if {each for each, _ in pieces} & undefined == {name}:
                yield Definition(self._from_height(name, pieces, height))
        for other, earlier in self.slopes.items():
            if other not in undefined and earlier.denominator == slope.denominator:
                step = self.lifted(slope - earlier)
                if step.at(self.point) >= 0:
                    yield Definition(step, f"{other} + ")
                else:
                    yield Definition(-step, f"{other} - ")

    def slope_definitions(
        self, to_f: Sequence[Piece], from_f: Sequence[Piece]
    ) -> dict[str, Definition]:
        """In an order in which they can be read. The shortest comes next."""
        chosen: dict[str, Definition] = {}
        while undefined := self.slopes.keys() - chosen.keys():
            ways = [
                (name, way)
                for name in sorted(undefined)
                for way in self._ways(name, undefined, {1: to_f, -1: from_f})
            ]
            name, way = min(ways, key=lambda pair: len(self.text(pair[1])))
            chosen[name] = way
        return chosen

    def name_denominators(self, formulas: Iterable[Formula]) -> dict[str, str]:
        """From now on `text` uses these names."""
        uses = Counter(poly for x in formulas for poly, _ in x.denominator)
        shared = [
            poly for poly, count in uses.items() if count > 1 and len(str(poly)) > _WORTH_A_NAME
        ]
        names = ["D"] if len(shared) == 1 else [f"D{k}" for k in range(1, len(shared) + 1)]
        pairs = zip(names, shared, strict=True)
        return {name: PLAIN.write(self.speller.abbreviate(poly, name)) for name, poly in pairs}

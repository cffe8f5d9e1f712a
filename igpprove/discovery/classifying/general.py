"""What `classify` needs of a general family, in either model."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

from igpprove.discovery.classifying.naming import data_of
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.regions.rewriting import substitute
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.conditions import NONZERO, Conjunction, Statement, all_of, merged
from igpprove.trusted.algebra.formulas import Formula, variables
from igpprove.trusted.algebra.polynomials import POSITIVE, Point


def numbered_names(letter: str, pieces: int) -> list[str]:
    """One for each bend in the first half of so many pieces."""
    return [f"{letter}{k}" for k in range(1, pieces // 2 + 1)]


class General(ABC):
    """Continuous symmetric functions with a given number of pieces, in two sets of parameters.

    Both begin with the positions of the bends. Then `family` has values, in which the list is
    printed, and `by_slopes` has shares, in which two slopes compare by a linear condition.
    """

    left: int  # pieces up to f, which is 1 in a model that has none

    @property
    @abstractmethod
    def pieces(self) -> int: ...

    @property
    @abstractmethod
    def name(self) -> str: ...

    @property
    @abstractmethod
    def data(self) -> dict[str, Any]:
        """The file of `family`."""

    @property
    @abstractmethod
    def by_slopes(self) -> Family: ...

    @property
    @abstractmethod
    def _unit(self) -> Formula:
        """The positive difference of slopes that a share of 1 stands for."""

    @property
    @abstractmethod
    def _shares(self) -> list[Formula]:
        """The last parameters of `by_slopes`, in those of `family`."""

    @abstractmethod
    def _heights(self, values: Sequence[Formula]) -> Sequence[Formula]:
        """Those of a function's values that are the last parameters of `family`."""

    @cached_property
    def family(self) -> Family:
        return from_data(self.data, self.name)

    @cached_property
    def slopes(self) -> list[Formula]:
        steps = zip(pairwise(self.family.breakpoints), pairwise(self.family.values), strict=True)
        return [(w - v) / (b - a) for (a, b), (v, w) in steps]

    @property
    def bends_everywhere(self) -> Statement:
        """Where the function does not have fewer pieces."""
        return all_of((s - t).has_sign(NONZERO) for s, t in pairwise(self.slopes))

    @property
    def _positions(self) -> int:
        return len(self.family.parameters) - len(self._shares)

    def _rises(self, shares: Sequence[str]) -> list[str]:
        """Each piece's length times its share."""
        speller = Speller(self.family.ring)
        lengths = (end - start for start, end in pairwise(self.family.breakpoints))
        return [
            f"{share}*({PLAIN.write(speller.formula(length))})"
            for share, length in zip(shares, lengths, strict=True)
        ]

    def term_by_values(self, term: Conjunction) -> Conjunction:
        """Conditions on `by_slopes`, its domain included, as conditions on `family`."""
        ring = self.family.ring
        images = [*variables(ring)[: self._positions], *self._shares]
        return merged((self._unit.has_sign(POSITIVE), *(substitute(c, ring, images) for c in term)))

    def point_by_values(self, point: Point) -> Point:
        """The point of `family` that has the function of `by_slopes` at this one."""
        heights = (y.at(point) for y in self._heights(self.by_slopes.values))
        return Point(self.family.ring, [*point.coordinates[: self._positions], *heights])

    def orientations(self, whole: Family) -> Iterator[tuple["General", list[Formula]]]:
        """The data of the functions that stand for one of `whole`, each with its general family."""
        yield self, data_of(whole.shape)

"""The general symmetric families. docs/classification.md shows that they miss nothing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from igpprove.discovery.classifying.general import General, numbered_names
from igpprove.discovery.classifying.naming import reflected_data
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.regions.rewriting import substitute, substituted
from igpprove.trusted.algebra.conditions import Condition
from igpprove.trusted.algebra.formulas import Formula, variables
from igpprove.trusted.algebra.polynomials import Point

_MIRRORED = str.maketrans("abuv", "bavu")


@dataclass(frozen=True)
class Symmetric(General):
    """All functions with π(x) + π(f − x) = 1 and these odd numbers of pieces on each side of f.

    The free points are (aₖ, uₖ) and (1 − bₖ, vₖ), so that x ↦ −x exchanges the two kinds.
    """

    left: int
    right: int

    @property
    def pieces(self) -> int:
        return self.left + self.right

    @property
    def name(self) -> str:
        return f"pieces_{self.left}_{self.right}"

    @property
    def data(self) -> dict[str, Any]:
        a, u = (numbered_names(letter, self.left) for letter in "au")
        b, v = (numbered_names(letter, self.right) for letter in "bv")
        rising = ["0", *a, *(f"f - {x}" for x in reversed(a)), "f"]
        falling = [*(f"f + {x}" for x in b), *(f"1 - {x}" for x in reversed(b)), "1"]
        up = ["0", *u, *(f"1 - {y}" for y in reversed(u)), "1"]
        down = [*(f"1 - {y}" for y in v), *reversed(v), "0"]
        return {
            "name": self.name,
            "parameters": ["f", *a, *b, *u, *v],
            "breakpoints": rising + falling,
            "values": up + down,
        }

    @cached_property
    def by_slopes(self) -> Family:
        """Its functions whose first slope is the greatest and whose last is the least.

        Each slope lies at a share pₖ or qₖ of the way from the last to the first. Slopes then
        compare by linear conditions, and the search is several times as fast.
        """
        p, q = numbered_names("p", self.left), numbered_names("q", self.right)
        shares = [x for half in (["1", *p], ["0", *q]) for x in (*half, *reversed(half[:-1]))]
        family, rises = self.family, self._rises(shares)
        data = {
            "name": self.name,
            "parameters": [*family.parameters[: 1 + len(p + q)], *p, *q],
            "domain": [*(f"0 <= {share} <= 1" for share in p + q), "H > 0"],
            "let": {"M": " + ".join(rises), "H": f"{' + '.join(rises[: self.left])} - f*M"},
            "breakpoints": self.data["breakpoints"],
            "slopes": [f"({share} - M)/H" for share in shares],
        }
        return from_data(data, self.name)

    @property
    def _unit(self) -> Formula:
        return self.slopes[0] - self.slopes[-1]

    @cached_property
    def _shares(self) -> list[Formula]:
        inner = [
            *self.slopes[1 : 1 + self.left // 2],
            *self.slopes[self.left + 1 : self.left + 1 + self.right // 2],
        ]
        return [(slope - self.slopes[-1]) / self._unit for slope in inner]

    def _heights(self, values: Sequence[Formula]) -> Sequence[Formula]:
        return [*values[1 : 1 + self.left // 2], *values[-2 : -2 - self.right // 2 : -1]]

    def orientations(self, whole: Family) -> Iterator[tuple[General, list[Formula]]]:
        yield from super().orientations(whole)
        yield self.mirror, reflected_data(whole)

    @cached_property
    def mirror(self) -> "Symmetric":
        """The family of the functions x ↦ π(−x)."""
        return self if self.left == self.right else Symmetric(self.right, self.left)

    @cached_property
    def _images(self) -> list[Formula]:
        ring = self.mirror.family.ring
        named = dict(zip(ring.names, variables(ring), strict=True))
        named["f"] = 1 - named["f"]
        return [named[name.translate(_MIRRORED)] for name in self.family.parameters]

    def reflected_condition(self, condition: Condition) -> Condition:
        return substitute(condition, self.mirror.family.ring, self._images)

    def reflected_solution(self, i: int, formula: Formula) -> tuple[int, Formula]:
        """The equation "parameter i = formula", in the mirror family."""
        ring, name = self.mirror.family.ring, self.family.parameters[i]
        image = substituted(formula, ring, self._images)
        return ring.names.index(name.translate(_MIRRORED)), 1 - image if name == "f" else image

    def reflected_point(self, point: Point) -> Point:
        return Point(self.mirror.family.ring, [x.at(point) for x in self.mirror._images])


def symmetric_families(pieces: int) -> list[Symmetric]:
    """Those for at most so many pieces, the smallest first, and one of each mirror pair."""
    return [
        Symmetric(count - right, right)
        for count in range(2, pieces + 1, 2)
        for right in reversed(range(1, count // 2 + 1, 2))
    ]

"""The general symmetric families. docs/classification.md shows that they miss nothing."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from igpprove.algebra.conditions import NONZERO, Condition, Statement, all_of
from igpprove.algebra.formulas import Formula, variables
from igpprove.algebra.polynomials import Point
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.regions.rewriting import substitute, substituted

_MIRRORED = str.maketrans("abuv", "bavu")


def _numbered(letter: str, pieces: int) -> list[str]:
    return [f"{letter}{k}" for k in range(1, pieces // 2 + 1)]


@dataclass(frozen=True)
class Symmetric:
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
        a, u = (_numbered(letter, self.left) for letter in "au")
        b, v = (_numbered(letter, self.right) for letter in "bv")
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


def general_families(pieces: int) -> list[Symmetric]:
    """Those for at most so many pieces, the smallest first, and one of each mirror pair."""
    return [
        Symmetric(count - right, right)
        for count in range(2, pieces + 1, 2)
        for right in reversed(range(1, count // 2 + 1, 2))
    ]

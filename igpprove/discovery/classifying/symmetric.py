"""The general symmetric families. docs/classification.md shows that they miss nothing."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.regions.rewriting import substitute, substituted
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.conditions import (
    NONZERO,
    Condition,
    Conjunction,
    Statement,
    all_of,
    merged,
)
from igpprove.trusted.algebra.formulas import Formula, variables
from igpprove.trusted.algebra.polynomials import POSITIVE, Point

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

    @cached_property
    def by_slopes(self) -> Family:
        """Its functions whose first slope is the greatest and whose last is the least.

        Each slope lies at a share pₖ or qₖ of the way from the last to the first. Slopes then
        compare by linear conditions, and the search is several times as fast.
        """
        p, q = _numbered("p", self.left), _numbered("q", self.right)
        shares = [x for half in (["1", *p], ["0", *q]) for x in (*half, *reversed(half[:-1]))]
        family, speller = self.family, Speller(self.family.ring)
        lengths = (end - start for start, end in pairwise(family.breakpoints))
        rises = [
            f"{share}*({PLAIN.write(speller.formula(length))})"
            for share, length in zip(shares, lengths, strict=True)
        ]
        data = {
            "name": self.name,
            "parameters": [*family.parameters[: 1 + len(p + q)], *p, *q],
            "domain": [*(f"0 <= {share} <= 1" for share in p + q), "H > 0"],
            "let": {"M": " + ".join(rises), "H": f"{' + '.join(rises[: self.left])} - f*M"},
            "breakpoints": self.data["breakpoints"],
            "slopes": [f"({share} - M)/H" for share in shares],
        }
        return from_data(data, self.name)

    @cached_property
    def _shares(self) -> list[Formula]:
        """The parameters of `by_slopes`, in those of `family`."""
        first, last = self.slopes[0], self.slopes[-1]
        inner = [
            *self.slopes[1 : 1 + self.left // 2],
            *self.slopes[self.left + 1 : self.left + 1 + self.right // 2],
        ]
        positions = variables(self.family.ring)[: 1 + len(inner)]
        return [*positions, *((slope - last) / (first - last) for slope in inner)]

    def term_by_values(self, term: Conjunction) -> Conjunction:
        """Conditions on `by_slopes`, its domain included, as conditions on `family`."""
        ring, falls = self.family.ring, (self.slopes[0] - self.slopes[-1]).has_sign(POSITIVE)
        return merged((falls, *(substitute(c, ring, self._shares) for c in term)))

    def point_by_values(self, point: Point) -> Point:
        """The point of `family` that has the function of `by_slopes` at this one."""
        values, count = self.by_slopes.values, len(point.coordinates) // 2
        heights = [*values[1 : 1 + self.left // 2], *values[-2 : -2 - self.right // 2 : -1]]
        coordinates = [*point.coordinates[: 1 + count], *(y.at(point) for y in heights)]
        return Point(self.family.ring, coordinates)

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

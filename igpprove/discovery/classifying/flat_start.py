"""The general dual-feasible families. docs/classification.md shows that they miss nothing."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from igpprove.discovery.classifying.general import General, numbered_names
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.kernel.models import DUAL_FEASIBLE


@dataclass(frozen=True)
class FlatStart(General):
    """All functions with φ(x) + φ(1 − x) = 1 and this odd number of pieces that start flat.

    The free points are (a₁, 0) and (aₖ, uₖ). With one piece it is the identity instead, which is
    the only extreme function that does not start flat.
    """

    left: int

    @property
    def pieces(self) -> int:
        return self.left

    @property
    def name(self) -> str:
        return f"dff_pieces_{self.pieces}"

    @property
    def data(self) -> dict[str, Any]:
        a, u = numbered_names("a", self.pieces), numbered_names("u", self.pieces)[1:]
        flat = 2 if a else 1  # breakpoints with the value 0
        return {
            "name": self.name,
            "model": DUAL_FEASIBLE.name,
            "parameters": [*a, *u],
            "breakpoints": ["0", *a, *(f"1 - {x}" for x in reversed(a)), "1"],
            "values": [*["0"] * flat, *u, *(f"1 - {y}" for y in reversed(u)), *["1"] * flat],
        }

    @cached_property
    def by_slopes(self) -> Family:
        """Its functions that rise on the second piece and never fall.

        Each later slope is pₖ times the second.
        """
        if not (p := numbered_names("p", self.pieces)[1:]):
            return self.family
        shares = ["0", "1", *p, *reversed(p[:-1]), "1", "0"]
        data = {
            "name": self.name,
            "model": DUAL_FEASIBLE.name,
            "parameters": [*numbered_names("a", self.pieces), *p],
            "domain": [*(f"{share} >= 0" for share in p), "H > 0"],
            "let": {"H": " + ".join(self._rises(shares)[1:-1])},
            "breakpoints": self.data["breakpoints"],
            "slopes": [f"{share}/H" for share in shares],
        }
        return from_data(data, self.name)

    @property
    def _unit(self) -> Formula:
        return self.slopes[1 if self.pieces > 1 else 0]

    @cached_property
    def _shares(self) -> list[Formula]:
        return [slope / self._unit for slope in self.slopes[2 : 1 + self.pieces // 2]]

    def _heights(self, values: Sequence[Formula]) -> Sequence[Formula]:
        return values[2 : 1 + self.pieces // 2]


def flat_start_families(pieces: int) -> list[FlatStart]:
    """Those for at most so many pieces, the smallest first."""
    return [FlatStart(count) for count in range(1, pieces + 1, 2)]

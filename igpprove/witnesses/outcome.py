"""The verdict on one function."""

from dataclasses import dataclass

from igpprove.reading.family import Family
from igpprove.spelling.numbers import public
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.verdicts import LEVELS, Verdict
from igpprove.trusted.kernel.witnesses import Witness


def parameters_at(point: Point) -> dict[str, Exact]:
    """Without the variables that stand for roots, whose names are formulas such as sqrt(2)."""
    return {name: x for name, x in point.as_dict().items() if "(" not in name}


def public_values(point: Point) -> dict[str, Exact]:
    """For callers of the library: rationals as Fractions."""
    return {name: public(x) for name, x in parameters_at(point).items()}


@dataclass(frozen=True)
class Outcome:
    """`obstacle` says why the function is undecided or not constructible."""

    family: Family
    location: Point
    verdict: Verdict
    function: Function | None = None
    witness: Witness | None = None
    obstacle: str = ""
    uncovered: tuple[tuple[Exact, Exact], ...] = ()

    @property
    def has_f(self) -> bool:
        """A question on subadditivity may come without one."""
        if not self.family.model.has_f:
            return False
        is_asked = self.verdict not in LEVELS[Verdict.SUBADDITIVE]
        return is_asked or self.family.mentions_f or "f" in self.family.source.places

    @property
    def point(self) -> dict[str, Exact]:
        return public_values(self.location)

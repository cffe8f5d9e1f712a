"""The verdict on one function."""

from dataclasses import dataclass

from igpprove.algebra.numbers import Exact
from igpprove.algebra.polynomials import Point
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Verdict
from igpprove.kernel.witnesses import Witness
from igpprove.reading.family import Family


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
    def point(self) -> dict[str, Exact]:
        values = self.location.as_public()
        return {name: values[name] for name in self.family.parameters}

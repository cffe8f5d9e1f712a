"""The kernel's judges on traced numbers: they turn its requirements into conditions."""

from dataclasses import dataclass, fields, replace
from typing import Any

from igpprove.algebra.conditions import FALSE, NONZERO, TRUE, Condition, atom
from igpprove.algebra.formulas import Formula
from igpprove.algebra.numbers import Exact
from igpprove.algebra.polynomials import Point
from igpprove.errors import Rejected, Undecided
from igpprove.family.family import Family
from igpprove.kernel.function import Function
from igpprove.kernel.judge import ExactJudge, Judge, Number, Reason, Verdict
from igpprove.kernel.verdicts import check
from igpprove.kernel.witnesses import Orbit, Perturbation, Uncovered, Witness
from igpprove.regions.geometry import atoms_at
from igpprove.regions.ladder import ROUNDS
from igpprove.regions.region import BRIEF, Region
from igpprove.tracing.numbers import Comparison, Traced


@dataclass(frozen=True)
class Wall:
    """A condition of a cell, and the requirement that it came from."""

    condition: Condition
    why: Reason


def function_of(
    judge: Judge, breakpoints: list[Number], values: list[Number], f: Number
) -> Function:
    """The function less the pieces that are empty at the test point."""
    kept = [0]
    for i in range(1, len(breakpoints)):
        if judge.peek(breakpoints[i]) != judge.peek(breakpoints[i - 1]):
            kept.append(i)
            continue
        for data in (breakpoints, values):
            judge.require(("the piece at {} is empty", breakpoints[i]), data[i] == data[i - 1])
    return Function(judge, [breakpoints[i] for i in kept], [values[i] for i in kept], f)


def function_at(family: Family, point: Point) -> Function:
    breakpoints, values = ([x.at(point) for x in xs] for xs in (family.breakpoints, family.values))
    return function_of(ExactJudge(), breakpoints, values, family.f.at(point))


def with_numbers(witness: Witness, convert: Any) -> Witness:
    """The same witness with each of its numbers converted. Indices stay."""

    def deep(x: Any) -> Any:
        return tuple(map(deep, x)) if isinstance(x, tuple) else convert(x)

    if not isinstance(witness, Perturbation | Orbit | Uncovered):
        return witness
    return replace(witness, **{f.name: deep(getattr(witness, f.name)) for f in fields(witness)})


class Observer:
    """Follows formulas at a point and records nothing. It proves nothing beyond that point."""

    def __init__(self, point: Point) -> None:
        self.point, self.ring = point, point.ring

    def require(self, why: Reason, *literals: Comparison) -> None:
        if not any(literal.holds for literal in literals):
            raise Rejected(f"this requirement fails at {self.point}: {why[0].format(*why[1:])}")

    def grants(self, literal: Comparison) -> bool:
        return literal.holds

    def force(self, comparison: Comparison) -> bool:
        return comparison.holds

    def peek(self, x: Traced) -> Exact:
        return x.value

    def require_defined(self, condition: Condition, formula: Formula) -> None:
        if not condition.holds(self.point):
            raise Rejected(f"{formula} is not defined at {self.point}")

    def number(self, formula: Formula) -> Traced:
        for poly, _ in formula.denominator:
            self.require_defined(atom(poly, NONZERO), formula)
        return Traced(self, formula.at(self.point), formula)

    def function(self, family: Family) -> Function:
        breakpoints, values = (
            [self.number(x) for x in xs] for xs in (family.breakpoints, family.values)
        )
        return function_of(self, breakpoints, values, self.number(family.f))

    def check(self, family: Family, witness: Witness, is_minimal: bool = False) -> Verdict:
        """Run the kernel on a witness whose numbers are formulas."""
        return check(self.function(family), with_numbers(witness, self.number), is_minimal)


class Auditor(Observer):
    """Accepts a requirement only if it is proved on the whole region."""

    def __init__(self, region: Region, point: Point) -> None:
        super().__init__(point)
        self.region = region

    def require(self, why: Reason, *literals: Comparison) -> None:
        super().require(why, *literals)
        clause = []
        for literal in sorted(literals, key=lambda literal: not literal.holds):
            if (condition := literal.condition) == TRUE:
                return
            if self.region.reduce(condition) == TRUE:  # the other formulas are not worth expanding
                clause = [condition]
                break
            clause.append(condition)
        self.require_clause(why, clause)

    def require_clause(self, why: Reason, clause: list[Condition]) -> None:
        if not self.region.excludes(*(~condition for condition in clause)):
            raise Rejected(f"the cell does not imply this requirement: {why[0].format(*why[1:])}")

    def require_defined(self, condition: Condition, formula: Formula) -> None:
        super().require_defined(condition, formula)
        self.require_clause(("the denominator of {} is not zero", formula), [condition])

    def grants(self, literal: Comparison) -> bool:
        return literal.holds and self.region.excludes(~literal.condition, rounds=BRIEF)

    def force(self, comparison: Comparison) -> bool:
        true = comparison.as_it_is()
        self.require((f"{{}} {true.relation} {{}}", true.left, true.right), true)
        return comparison.holds


class Recorder(Auditor):
    """Shrinks the region until each requirement is proved on it. What is left is the cell."""

    def __init__(self, region: Region, point: Point) -> None:
        super().__init__(region, point)
        self.walls: list[Wall] = []
        self.rounds = ROUNDS - 1  # beyond that, a wall is cheaper than the proof that it is none

    def record(self, condition: Condition, why: Reason) -> None:
        self.walls.append(Wall(condition, why))
        self.region = self.region.within([condition])

    def _is_proved(self, clause: list[Condition]) -> bool:
        try:
            return self.region.excludes(*(~condition for condition in clause), rounds=self.rounds)
        except Undecided:  # a wall that may be redundant costs a region, and no truth
            return False

    def require_clause(self, why: Reason, clause: list[Condition]) -> None:
        if self._is_proved(clause):
            return
        true = [condition for condition in clause if condition.holds(self.point)]
        best = max(true, key=lambda c: (self.region.where(c).bit_count(), c.signs.bit_count()))
        reduced = self.region.sharpen(best)
        if reduced == FALSE:
            raise AssertionError("a condition that holds at a point of the region was refuted")
        for condition in atoms_at(reduced, self.point) if reduced != TRUE else ():
            if reduced.is_atom or not self._is_proved([condition]):
                self.record(condition, why)

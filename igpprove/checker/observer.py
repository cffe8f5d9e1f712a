"""A family's function at a point, on exact numbers or on traced ones."""

from dataclasses import fields, replace
from typing import Any

from igpprove.algebra.conditions import NONZERO, Condition, atom
from igpprove.algebra.formulas import Formula
from igpprove.algebra.numbers import Exact
from igpprove.algebra.polynomials import Point
from igpprove.checker.traced import Comparison, Traced
from igpprove.errors import Rejected
from igpprove.family.family import Family
from igpprove.kernel.function import Function
from igpprove.kernel.judge import ExactJudge, Judge, Number, Reason, Verdict
from igpprove.kernel.verdicts import check
from igpprove.kernel.witnesses import Orbit, Perturbation, Uncovered, Witness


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

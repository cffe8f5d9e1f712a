"""A family's function at a point, on traced numbers."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any

from igpprove.trusted.algebra.conditions import NONZERO, RELATIONS, Condition, atom
from igpprove.trusted.algebra.formulas import Formula, quotient, variables
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Point, expand
from igpprove.trusted.checker.traced import Comparison, Traced
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.blocks import BlockShape
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.kernel.context import Context, Number, Numbers, Reason
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model
from igpprove.trusted.kernel.verdicts import Verdict, check, check_indexed
from igpprove.trusted.kernel.witnesses import (
    Covering,
    Dichotomy,
    Indexed,
    NotExtreme,
    Uncovered,
    Witness,
)
from igpprove.trusted.kernel.zigzag import Zigzag

ONE_CASE = "the integers, floors and minima stay in one case"


def function_of(
    context: Context,
    f: Number,
    b: Numbers,
    values: Numbers,
    *limits: Numbers,
    model: Model = GOMORY_JOHNSON,
) -> Function:
    """The function with breakpoints b, less the pieces that are empty at the test point."""
    firsts = [0]  # of the breakpoints that coincide
    for i in range(1, len(b)):
        if context.peek(b[i]) != context.peek(b[i - 1]):
            firsts.append(i)
            continue
        for data in (b, values):
            context.require(("the piece at {} is empty", b[i]), data[i] == data[i - 1])
    if limits:
        lasts = [i - 1 for i in (*firsts[1:], len(b))]
        limits = [limits[0][i] for i in firsts], [limits[1][i] for i in lasts]
    b, values = [b[i] for i in firsts], [values[i] for i in firsts]
    return Function(context, b, values, f, *limits, model=model)


def function_from(context: Context, shape: Shape, number: Callable[[Formula], Number]) -> Function:
    limits = (shape.left, shape.right) if shape.has_jumps else ()
    columns = [[number(x) for x in xs] for xs in (shape.breakpoints, shape.values, *limits)]
    return function_of(context, number(shape.f), *columns, model=shape.source.model)


def zigzag_from(
    context: Context, family: PlainFamily, number: Callable[[Formula], Number]
) -> Zigzag:
    if not (family.shapes and isinstance(shape := family.shapes[0], BlockShape)):
        raise Rejected("this witness is for a family that is proved for all counts at once")
    blocks = [(block.form, list(map(number, block.entries))) for block in shape.blocks]
    integers = [number(variables(family.ring)[i]) for i in family.ring.integers]
    return Zigzag(context, blocks, list(map(number, shape.slopes)), number(shape.f), integers)


def rests_on_a_root(family: PlainFamily, point: Point, witness: Witness) -> bool:
    """Whether the witness needs a number to be rational that rational parameters do not make so."""
    needed: list[Any] = [witness.t1 / witness.t2] if isinstance(witness, Dichotomy) else []
    if isinstance(witness, Uncovered):
        needed = list(family.shape_at(point).breakpoints)
    roots = range(len(family.parameters), len(family.ring.names))
    return any(x.involves(root) for x in needed for root in roots)


def with_numbers(witness: Witness, convert: Callable[[Any], Any]) -> Witness:
    """The same witness with each of its numbers converted. Indices stay."""

    def deep(x: Any) -> Any:
        if isinstance(x, tuple):
            return tuple(map(deep, x))
        if isinstance(x, Covering):
            return with_numbers(x, convert)
        return x if isinstance(x, int) else convert(x)

    if isinstance(witness, Covering):
        return replace(witness, breakpoints=deep(witness.breakpoints))
    if isinstance(witness, NotExtreme):
        return replace(witness, **{f.name: deep(getattr(witness, f.name)) for f in fields(witness)})
    return witness


class PointContext:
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

    def function(self, family: PlainFamily) -> Function:
        shape = family.shape_at(self.point)
        for condition in shape.guard:
            x = self.number(quotient(self.ring, expand(self.ring, condition.factors)))
            holds = Comparison(x, RELATIONS[condition.signs], x * 0, condition.holds(self.point))
            self.require((ONE_CASE,), holds)
        return function_from(self, shape, self.number)

    def check(self, family: PlainFamily, witness: Witness, is_minimal: bool = False) -> Verdict:
        """Run the kernel on a witness whose numbers are formulas."""
        if isinstance(witness, Indexed):
            return check_indexed(zigzag_from(self, family, self.number), witness, is_minimal)
        verdict = check(self.function(family), with_numbers(witness, self.number), is_minimal)
        if rests_on_a_root(family, self.point, witness):
            raise Rejected("the witness is for rational data, and the family has a root there")
        return verdict

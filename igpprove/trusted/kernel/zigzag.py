"""A continuous π whose slopes alternate, in blocks that repeat any number of times.

An integer form lists its coefficients: the constant, those of the indices i and j, and those of
the family's integers.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Context, LemmaContext, Literal, Number, Numbers, index
from igpprove.trusted.kernel.witnesses import Breakpoint, IntegerForm

Indices: TypeAlias = tuple[Number, Number]
Block: TypeAlias = tuple[IntegerForm, Numbers]  # how often it is repeated, and its lengths


class GraphPoint(NamedTuple):
    x: Number
    y: Number


class Row(NamedTuple):
    """Where one piece of a block starts, in each round: at `first`, plus the index times `step`."""

    rounds: IntegerForm
    first: GraphPoint
    step: GraphPoint
    has_first_slope: bool


class Zigzag:
    """The `integers` must be integers. A block with an odd number of pieces comes once."""

    def __init__(
        self,
        context: Context,
        blocks: Sequence[Block],
        slopes: Numbers,
        f: Number,
        integers: Numbers,
    ) -> None:
        self.context: LemmaContext = context
        self.slopes, self.f, self.integers, self.zero = slopes, f, integers, f * 0
        self.rows: list[Row] = []
        end, require = GraphPoint(self.zero, self.zero), self.context.require
        for count, lengths in blocks:
            rounds = self.value(count)
            require(("the count {} is not negative", rounds), rounds >= 0)
            for length in lengths:
                require(("the length {} is not negative", length), rounds <= 0, length >= 0)
            end = self._add_block(end, count, lengths)
        require(("the lengths add up to 1",), end.x == 1)
        require(("the value at 1 is 0",), end.y == 0)
        for inside in (f > 0, f < 1):
            require(("0 < f < 1",), inside)

    def _add_block(self, start: GraphPoint, count: IntegerForm, lengths: Numbers) -> GraphPoint:
        """Returns the end of its last round."""
        points = [start]
        for k, length in enumerate(lengths, len(self.rows)):
            x, y = points[-1]
            points.append(GraphPoint(x + length, y + self.slopes[k % 2] * length))
        step = GraphPoint(points[-1].x - start.x, points[-1].y - start.y)
        for point in points[:-1]:
            self.rows.append(Row(count, point, step, len(self.rows) % 2 == 0))
        rounds = self.value(count)
        return GraphPoint(start.x + rounds * step.x, start.y + rounds * step.y)

    def value(self, form: IntegerForm, indices: Indices | None = None) -> Number:
        """Without indices, they are 0."""
        variables = (self.zero + 1, *(indices or (self.zero, self.zero)), *self.integers)
        if len(form) != len(variables):
            raise Rejected(f"an integer form needs {len(variables)} coefficients")
        return sum((x * c for x, c in zip(variables, form, strict=True) if c), self.zero)

    def at(self, row: int, k: Number) -> GraphPoint:
        """It is on the graph of π if k is an index of that row."""
        _, first, step, _ = self.rows[index(row, len(self.rows))]
        return GraphPoint(first.x + k * step.x, first.y + k * step.y)

    def named(
        self, name: Breakpoint, indices: Indices | None = None, *unless: Literal
    ) -> GraphPoint:
        """Requires that the row has such an index."""
        k = self.value(name.index, indices)
        x, y = self.at(name.row, k)
        rounds = self.value(self.rows[name.row].rounds)
        for in_range in (k >= 0, k <= rounds - 1):
            self.context.require(
                ("a block of {} rounds has the index {}", rounds, k), *unless, in_range
            )
        return GraphPoint(x + name.period, y)

    def lines(self, through: GraphPoint, z: Number) -> list[Number]:
        """If the point is on the graph, then π(z) lies between these."""
        return [through.y + slope * (z - through.x) for slope in self.slopes]

    def vertices(self, forms: Sequence[IntegerForm]) -> Iterator[tuple[Indices, list[Literal]]]:
        """For the polygon of indices at which no form is negative: the points that may be its
        vertices, each with literals that say "this one is outside".
        """
        for first, second in combinations(forms, 2):
            (_, a, b, *_), (_, c, d, *_) = first, second
            if (determinant := a * d - b * c) == 0:
                continue
            u, v = (self.value(form) * Rational(1, determinant) for form in (first, second))
            indices = b * v - d * u, c * u - a * v
            outside = [self.value(form, indices) < 0 for form in forms]
            if not any(map(self.context.grants, outside)):
                yield indices, outside

"""One exact function, as callers of the library hold it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import deepcopy
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from igpprove.api.definitions import Definition
from igpprove.api.running import working
from igpprove.documents.blocks import Document
from igpprove.functions import cuts, operations
from igpprove.functions.values import Limits, bends, file_keys, limits_at
from igpprove.reading.family import Family
from igpprove.reading.objects import from_keys, is_over_one_root
from igpprove.reading.values import Value, exact
from igpprove.spelling.numbers import public
from igpprove.spelling.requirements import complaint
from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel import function as kernel

if TYPE_CHECKING:
    from igpprove.pictures.figures import Figure


class Cut(NamedTuple):
    """The coefficients c of the cut Σcⱼyⱼ ≥ 1, in the order of the row's entries."""

    integer: list[Exact]
    continuous: list[Exact]


def _integer(value: Value, label: str, may_be_negative: bool = False) -> int:
    x = exact(value, label)
    if not (is_rational(x) and x.denominator == 1 and (x > 0 or (may_be_negative and x < 0))):
        kind = "an integer other than 0" if may_be_negative else "a positive integer"
        raise InputError(f"{x} is not {kind}", "Pass one, such as 3.", Place(label))
    return int(x)


def _entries(row: Iterable[Value], label: str) -> list[Exact]:
    if isinstance(row, str | Mapping) or not isinstance(row, Iterable):
        cure = f"Pass a list, as in {label}=['1/5', 2]."
        raise InputError(f"{row!r} is not a list of numbers", cure, Place(label))
    return [exact(r, f"{label}[{j}]") for j, r in enumerate(row)]


class Function(Definition):
    """A piecewise linear function. Get one from `igpprove.function`.

    It has the period 1 and an f, unless it is dual-feasible: then its domain is [0, 1].
    Its numbers are Fractions, or algebraic numbers that compare exactly.
    """

    def __init__(self, pi: kernel.Function, name: str, written: Family | None = None) -> None:
        self._pi, self.name, self._written = pi, name, written

    @cached_property
    def _family(self) -> Family:
        """What the other functions of the library are given: a family with this one member."""
        return self._written or from_keys({"name": self.name, **file_keys(self._pi)}, "function")

    @property
    def model(self) -> str:
        return self._pi.model.name

    @property
    def f(self) -> Exact | None:
        return public(self._pi.f) if self._pi.model.has_f else None

    @property
    def breakpoints(self) -> list[Exact]:
        """From 0 to 1."""
        return [public(x) for x in self._pi.breakpoints]

    @property
    def values(self) -> list[Exact]:
        """One for each breakpoint."""
        return [public(y) for y in self._pi.values[: self._pi.n + 1]]

    @property
    def slopes(self) -> list[Exact]:
        """One for each piece."""
        return [public(s) for s in self._pi.slopes[: self._pi.n]]

    def __call__(self, x: Value) -> Exact:
        return self.limits(x).value

    def limits(self, x: Value) -> Limits:
        """The value at x, the limit from the right and the limit from the left, in that order."""
        at = exact(x, "x")
        if not self._pi.model.period and not 0 <= at <= 1:
            cause = f"a {self.model} function has no value at {at}"
            raise InputError(cause, "Pass an x from 0 to 1.", Place("x"))
        return Limits(*map(public, limits_at(self._pi, at)))

    @cached_property
    def _graph(self) -> tuple[Any, ...]:
        pi = self._pi
        points = (Rational(0), *bends(pi), Rational(1))
        return self.f, *((x, limits_at(pi, x)) for x in points)

    def __eq__(self, other: object) -> bool:
        """The same f and the same value everywhere. Names and needless breakpoints may differ."""
        return self._graph == other._graph if isinstance(other, Function) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._graph)

    def __repr__(self) -> str:
        setting = self.model if self.f is None else f"f = {self.f}"
        return f"<Function {self.name}: {self._pi.n} piece{'s' * (self._pi.n > 1)}, {setting}>"

    def _periodic(self, operation: str) -> kernel.Function:
        if not self._pi.model.period:
            cause = f"this needs a function of period 1, and {self.name} is {self.model}"
            cure = "Use a function of the Gomory-Johnson model. This one has values on [0, 1] only."
            raise InputError(cause, cure, Place(operation))
        return self._pi

    def multiplied(self, k: int, f: Value | None = None) -> Function:
        """x ↦ π(kx). Its `f` is one with kf ≡ π's f modulo 1, by default the least."""
        k, chosen = _integer(k, "k", may_be_negative=True), None if f is None else exact(f, "f")
        pi = self._periodic("multiplied")
        return Function(operations.multiplied(pi, k, chosen), f"{self.name}.multiplied({k})")

    def reflected(self) -> Function:
        """x ↦ π(−x), for 1 − f."""
        pi = self._periodic("reflected")
        return Function(operations.multiplied(pi, -1), f"{self.name}.reflected()")

    def restricted(self, q: int) -> Function:
        """The interpolation of π on the grid 1/q. Its `values` are π(0), π(1/q), …, π(1)."""
        pi, q = self._periodic("restricted"), _integer(q, "q")
        return Function(operations.restricted(pi, q), f"{self.name}.restricted({q})")

    def two_slope_fill_in(self, q: int) -> Function:
        """π's values on the grid 1/q, joined with the slopes qπ(1/q) and −qπ(−1/q)."""
        pi, q = self._periodic("two_slope_fill_in"), _integer(q, "q")
        name = f"{self.name}.two_slope_fill_in({q})"
        return Function(operations.two_slope_fill_in(pi, q), name)

    def sequential_merge(self, n: int = 1) -> Function:
        """The projected sequential merge of π with the GMI function, for f/n."""
        pi, n = self._periodic("sequential_merge"), _integer(n, "n")
        name = f"{self.name}.sequential_merge({n})"
        return Function(operations.sequential_merge(pi, n), name)

    @cached_property
    def _valid(self) -> kernel.Function:
        with working("proving the function valid"):
            cuts.require_valid(self._periodic("cut"))
        return self._pi

    def cut(self, integer: Iterable[Value] = (), continuous: Iterable[Value] = ()) -> Cut:
        """The cut Σcⱼyⱼ ≥ 1 for a row x + Σrⱼyⱼ = b, with x integer, y ≥ 0 and frac(b) = f.

        Give the rⱼ of the integer variables, and those of the continuous ones.
        """
        whole, real = _entries(integer, "integer"), _entries(continuous, "continuous")
        pi = self._valid
        return Cut(
            [public(limits_at(pi, r).value) for r in whole],
            [
                public(cuts.continuous_coefficient(pi, r, Place(f"continuous[{j}]")))
                for j, r in enumerate(real)
            ],
        )

    def data(self) -> dict[str, Any]:
        return deepcopy(self._family.plain)

    def document(self) -> Document:
        from igpprove.documents.definitions import definition_document

        return definition_document(self._family)

    def figure(self) -> Figure:
        from igpprove.pictures.function_plot import graph_figure

        return graph_figure(self._pi, self.name)


def _name_at(family: Family, point: Point) -> str:
    """With the values, or a verdict on the member would read as one on the family."""
    source, values = family.source, family.fixed | point.as_dict()
    if not source.parameters or is_over_one_root(family):
        return family.name
    return f"{family.name}({', '.join(f'{x} = {values[x]}' for x in source.parameters)})"


def member(family: Family, point: Point) -> Function:
    """The function of a family at a point."""
    if obstacle := family.obstacle(point):
        where = f" at {point}" if family.parameters else ""
        cause = f"the function is not constructible{where}: {complaint(obstacle, point)}"
        cure = "Choose other values." if family.source.parameters else "Correct the formula."
        raise InputError(cause, cure, Place(family.source.places[""].file))
    written = None if family.source.parameters else family
    return Function(function_at(family, point), _name_at(family, point), written)

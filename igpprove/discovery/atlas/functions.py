"""Continuous functions with rational data, in a form that JSON can hold."""

from collections.abc import Iterable
from typing import TypedDict

from igpprove.discovery.bends import bends_only
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.kernel.function import Function


class FunctionData(TypedDict):
    f: str
    breakpoints: list[str]
    values: list[str]


def table(f: Exact, breakpoints: Iterable[Exact], values: Iterable[Exact]) -> FunctionData:
    return FunctionData(
        f=str(f), breakpoints=list(map(str, breakpoints)), values=list(map(str, values))
    )


def table_of(pi: Function) -> FunctionData:
    pi = bends_only(pi)
    return table(pi.f, pi.knots[: pi.n + 1], pi.values[: pi.n + 1])


def function_of(data: FunctionData) -> Function:
    breakpoints, values = (list(map(Rational, xs)) for xs in (data["breakpoints"], data["values"]))
    return Function(ExactContext(), breakpoints, values, Rational(data["f"]))

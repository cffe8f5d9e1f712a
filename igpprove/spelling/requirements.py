"""The conditions of constructibility in words: what each demands, and how it fails."""

from collections.abc import Callable
from typing import Any

from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.family.shape import Requirement
from igpprove.trusted.family.syntax import Node, write
from igpprove.trusted.kernel.models import Model

# Each text is a format string for the requirement's subjects.
_WORDS = {
    "domain": ("the domain condition {0} holds", "the domain condition {0} fails"),
    "root": ("a root is the number that it names", "{0} is not the number that it names"),
    "denominator": ("the denominator {0} is not zero", "the denominator {0} is zero"),
    "negative": ("the `repeat` {0} is not negative", "the `repeat` {0} is negative: it is {1}"),
    "fraction": ("the `repeat` {0} is an integer", "this `repeat` is not an integer: it is {1}"),
    "pieces": ("there is a piece", "at least two breakpoints are needed"),
    "count": ("the lengths of the lists fit", "{0} {1} need {2} {3}, but there are {4}"),
    "f": ("0 < f < 1", "f is {0}, and 0 < f < 1 fails"),
    "first": ("the first breakpoint is 0", "the first breakpoint is {0}, not 0"),
    "last": ("the last breakpoint is 1", "the last breakpoint is {0}, not 1"),
    "total": ("the lengths add up to 1", "the lengths add up to {0}, not 1"),
    "order": (
        "the breakpoint {0} comes before {1}",
        "the breakpoints must increase, but {0} {2} {1} fails: they are {3} and {4}",
    ),
    "length": ("the length {0} is positive", "the length {0} is not positive: it is {1}"),
    "weak length": ("the length {0} is not negative", "the length {0} is negative: it is {1}"),
    "block length": ("each length is in order", "the length {0} is too small"),
    "range": ("the integers are in their ranges", "an integer is outside its range"),
    "two values": ("{3} has one value at {0}", "{3} has the two values {1} and {2} at {0}"),
    "end": ("{2}({0}) = {3}", "{2}({0}) is {1}, not {3}"),
    "rounds down": ("F(f) < f", "F(f) < f fails: they are {0} and {1}"),
}


def basic_demands(model: Model) -> tuple[str, str]:
    """What a point must meet before any list is read, and the keys that decide it."""
    return ("`domain` and 0 < f < 1", "`domain` and f") if model.has_f else ("`domain`", "`domain`")


def _filled(text: str, requirement: Requirement, show: Callable[[Formula], Any]) -> str:
    def word(x: Any) -> Any:
        if isinstance(x, Formula):
            return show(x)
        return write(x) if isinstance(x, Node) else x

    return text.format(*map(word, requirement.subjects))


def demand(requirement: Requirement) -> str:
    """A format string for the requirement's subjects."""
    return _WORDS[requirement.kind][0]


def wording(requirement: Requirement) -> str:
    return _filled(demand(requirement), requirement, repr)


def complaint(requirement: Requirement, point: Point | None) -> str:
    """How the requirement fails, with the values at the point if there is one."""
    return _filled(_WORDS[requirement.kind][1], requirement, lambda x: x.at(point) if point else x)

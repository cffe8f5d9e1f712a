"""How a lemma states what it needs, so that one text serves every ordered field."""

from collections.abc import Container, Sequence
from typing import Any, Protocol, TypeAlias, TypeVar

from igpprove.trusted.errors import Rejected

Number: TypeAlias = Any  # an element of an ordered field, exact or traced
Numbers: TypeAlias = Sequence[Number]
Literal: TypeAlias = Any  # a comparison of two Numbers
Reason: TypeAlias = tuple[Any, ...]  # a format string, then the Numbers that it mentions
T = TypeVar("T")


class Context(Protocol):
    def require(self, why: Reason, *literals: Literal) -> None:
        """Make sure that at least one of the literals holds, or raise Rejected."""

    def grants(self, literal: Literal) -> bool:
        """True only if the literal holds. False is always safe: it costs further requirements."""

    def peek(self, x: Number) -> Number:
        """The value at the test point. It guides a choice, and `require` then justifies it."""


def index(i: int, count: int) -> int:
    """An index from a witness. Python would take a negative one from the end."""
    if not 0 <= i < count:
        raise Rejected(f"the index {i} is not in the range 0 to {count - 1}")
    return i


def one_of(sides: T, possible: Container[T]) -> T:
    if sides not in possible:
        raise Rejected(f"a function cannot be read from {sides}")
    return sides

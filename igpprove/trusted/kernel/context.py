"""How a lemma states what it needs, so that one text serves every ordered field."""

from collections.abc import Container, Sequence
from typing import Any, Protocol, TypeAlias, TypeVar

from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.errors import Rejected


class Literal:
    """A comparison of two Numbers. A lemma can only hand it to its context.

    This type has no instances: each context has literals of its own, such as bools. That no lemma
    takes the truth value of one is checked by tests/trusted/test_kernel_types.py.
    """


class Number(Protocol):
    """An element of an ordered field, exact or traced. A lemma can do with it only this."""

    def __add__(self, other: "Number | int", /) -> "Number": ...
    def __radd__(self, other: int, /) -> "Number": ...
    def __sub__(self, other: "Number | int", /) -> "Number": ...
    def __rsub__(self, other: int, /) -> "Number": ...
    def __mul__(self, other: "Number | int", /) -> "Number": ...
    def __rmul__(self, other: int, /) -> "Number": ...
    def __truediv__(self, other: "Number | int", /) -> "Number": ...
    def __pow__(self, exponent: int, /) -> "Number": ...
    def __neg__(self) -> "Number": ...
    def __lt__(self, other: "Number | int", /) -> Literal: ...
    def __le__(self, other: "Number | int", /) -> Literal: ...
    def __gt__(self, other: "Number | int", /) -> Literal: ...
    def __ge__(self, other: "Number | int", /) -> Literal: ...
    def __eq__(self, other: "Number | int", /) -> Literal: ...  # type: ignore[override]
    def __ne__(self, other: "Number | int", /) -> Literal: ...  # type: ignore[override]


Numbers: TypeAlias = Sequence[Number]
Reason: TypeAlias = tuple[Any, ...]  # a format string, then the Numbers that it mentions
T = TypeVar("T")
N_contra = TypeVar("N_contra", contravariant=True)
L_contra = TypeVar("L_contra", contravariant=True)


class ContextOf(Protocol[N_contra, L_contra]):
    """It knows one kind of numbers, and the literals that come from comparing them."""

    def require(self, why: Reason, *literals: L_contra) -> None:
        """Make sure that at least one of the literals holds, or raise Rejected."""

    def grants(self, literal: L_contra, /) -> bool:
        """True only if the literal holds. False is always safe: it costs further requirements."""

    def peek(self, x: N_contra, /) -> Exact:
        """The value at the test point. It guides a choice, and `require` then justifies it."""


Context: TypeAlias = ContextOf[Any, Any]  # what a caller gives, along with numbers that it knows
LemmaContext: TypeAlias = ContextOf[Number, Literal]  # the same, as a lemma sees it


def index(i: int, count: int) -> int:
    """An index from a witness. Python would take a negative one from the end."""
    if not 0 <= i < count:
        raise Rejected(f"the index {i} is not in the range 0 to {count - 1}")
    return i


def one_of(sides: T, possible: Container[T]) -> T:
    if sides not in possible:
        raise Rejected(f"a function cannot be read from {sides}")
    return sides

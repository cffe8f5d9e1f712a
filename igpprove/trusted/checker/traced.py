"""Numbers that remember their formulas, and comparisons that are recorded when they are forced."""

import operator
from collections.abc import Callable
from functools import lru_cache
from typing import Any, Protocol

from igpprove.trusted.algebra.conditions import SIGNS, Condition
from igpprove.trusted.algebra.formulas import Formula, constant
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import Ring
from igpprove.trusted.kernel.context import Reason


class Listener(Protocol):
    ring: Ring

    def require(self, why: Reason, *literals: "Comparison") -> None: ...

    def force(self, comparison: "Comparison") -> bool:
        """Called when a comparison is used as a truth value."""


def _arithmetic(
    operation: Callable[[Any, Any], Any], swap: bool = False
) -> Callable[..., "Traced"]:
    def method(self: "Traced", other: Any) -> Any:
        if type(other) is not Traced and (other := self.lift(other)) is None:
            return NotImplemented
        a, b = (other, self) if swap else (self, other)
        if operation is operator.truediv:
            if b.value == 0:
                raise ZeroDivisionError("division by a traced number that is zero at the point")
            self.listener.require(("the divisor {} is not zero", b), b != 0)
        return Traced(self.listener, operation(a.value, b.value), (operation, a, b))

    return method


def _comparison(relation: str, test: Callable[[Any, Any], bool]) -> Callable[..., Any]:
    def method(self: "Traced", other: Any) -> Any:
        if type(other) is not Traced and (other := self.lift(other)) is None:
            return NotImplemented
        return Comparison(self, relation, other, test(self.value, other.value))

    return method


class Traced:
    """A rational function of the parameters, with its exact value at the test point.

    It mixes with ints and Fractions. The formula is worked out only if someone asks for it.
    """

    __slots__ = ("_recipe", "listener", "value")

    def __init__(self, listener: Listener, value: Exact, recipe: Any) -> None:
        self.listener, self.value, self._recipe = listener, value, recipe

    def lift(self, x: Any) -> "Traced | None":
        if isinstance(x, float):
            raise TypeError("a float would end exactness; use a Fraction")
        if not hasattr(x, "denominator"):
            return None
        value = Rational(x.numerator, x.denominator)
        return Traced(self.listener, value, constant(self.listener.ring, value))

    @property
    def formula(self) -> Formula:
        if type(self._recipe) is not tuple:
            return self._recipe  # type: ignore[no-any-return]
        pending = [self]
        while type(self._recipe) is tuple:  # no recursion: a long sum is a deep recipe
            node = pending[-1]
            if type(node._recipe) is not tuple:
                pending.pop()
                continue
            operation, a, b = node._recipe
            if type(a._recipe) is tuple:
                pending.append(a)
            elif type(b._recipe) is tuple:
                pending.append(b)
            else:
                node._recipe = operation(a._recipe, b._recipe)
        return self._recipe  # type: ignore[return-value]

    def __repr__(self) -> str:
        return repr(self.formula)

    __add__, __radd__ = _arithmetic(operator.add), _arithmetic(operator.add, True)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(operator.sub, True)
    __mul__, __rmul__ = _arithmetic(operator.mul), _arithmetic(operator.mul, True)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv), _arithmetic(operator.truediv, True)
    __lt__, __le__ = _comparison("<", operator.lt), _comparison("<=", operator.le)
    __gt__, __ge__ = _comparison(">", operator.gt), _comparison(">=", operator.ge)
    __eq__, __ne__ = _comparison("=", operator.eq), _comparison("!=", operator.ne)
    __hash__ = None  # type: ignore[assignment]  # a set would compare behind the builder's back

    def __neg__(self) -> "Traced":
        return self * -1

    def __pos__(self) -> "Traced":
        return self

    def __abs__(self) -> "Traced":
        return self if self >= 0 else -self

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __pow__(self, exponent: int) -> "Traced":
        if operator.index(exponent) < 0:
            return 1 / self**-exponent
        return Traced(self.listener, self.value**exponent, self.formula**exponent)


@lru_cache(maxsize=200_000)
def _condition(left: Formula, relation: str, right: Formula) -> Condition:
    return (left - right).has_sign(SIGNS[relation])


class Comparison:
    """`left relation right`, whose truth at the test point is `holds`."""

    __slots__ = ("holds", "left", "relation", "right")

    def __init__(self, left: Traced, relation: str, right: Traced, holds: bool) -> None:
        self.left, self.relation, self.right, self.holds = left, relation, right, holds

    @property
    def condition(self) -> Condition:
        return _condition(self.left.formula, self.relation, self.right.formula)

    def __bool__(self) -> bool:
        return self.left.listener.force(self)

    def __repr__(self) -> str:
        return f"{self.left} {self.relation} {self.right}"

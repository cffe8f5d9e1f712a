"""From a Python function that builds π to a family, by running it on traced numbers.

The result is the keys of a family file. What is proved is proved of those, and not of the code.
"""

import inspect
import operator
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NoReturn

from igpprove.reading import limits
from igpprove.reading.foreign import number_or_formula
from igpprove.reading.objects import with_leaves
from igpprove.reading.values import exact
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.numbers import floor
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.conditions import NONZERO, SIGNS, Condition, merged
from igpprove.trusted.algebra.formulas import Formula, constant, variables
from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational
from igpprove.trusted.algebra.polynomials import Point, Poly, ring_of
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.syntax import Chain, Name

_LIBRARIES = {*sys.stdlib_module_names, "igpprove", "numpy", "sympy", "mpmath", "sage"}
_FRACTION = "Use a Fraction: Fraction(1, 2), not 0.5 or 1/2."
_OPERATIONS = "Use + - * /, integer powers, comparisons, abs, min, max, math.floor and math.ceil."
_OPPOSITE = {"<": ">=", "<=": ">", "=": "!=", "!=": "=", ">=": "<", ">": "<="}


def _users_line(frames: Iterator[tuple[Any, int]]) -> Place | None:
    """The first of the frames that belongs to no library."""
    for frame, line in frames:
        if frame.f_globals.get("__name__", "").partition(".")[0] not in _LIBRARIES:
            return Place(frame.f_code.co_filename, line)
    return None


def refuse(cause: str, cure: str) -> NoReturn:
    raise InputError(cause, cure, _users_line(traceback.walk_stack(inspect.currentframe())))


class _Branches:
    """The outcome of each comparison that one run has made, and its divisors."""

    def __init__(self, point: Point) -> None:
        self.point, self.speller = point, Speller(point.ring, point)
        self._compared: dict[Condition, tuple[Formula, str, Formula]] = {}
        self._divisors: dict[Poly, None] = {}

    def compare(self, left: Formula, relation: str, right: Formula) -> bool:
        holds = (left - right).has_sign(SIGNS[relation]).holds(self.point)
        relation = relation if holds else _OPPOSITE[relation]
        self._compared.setdefault((left - right).has_sign(SIGNS[relation]), (left, relation, right))
        return holds

    def divide(self, top: Formula, bottom: Formula) -> Formula:
        if bottom.at(self.point) == 0:
            raise ZeroDivisionError("division by a traced number that is zero at the point")
        _, factors = self.point.ring.factor(bottom.numerator)
        self._divisors |= dict.fromkeys(poly for poly, _ in factors)
        return top / bottom

    def text(self, formula: Formula) -> str:
        return PLAIN.write(self.speller.formula(formula))

    def domain(self, denominators: set[Poly]) -> list[str]:
        """A file needs no condition for the denominators that it writes."""
        hidden = [poly for poly in self._divisors if poly not in denominators]
        nonzero = [Condition(((poly, 1),), NONZERO) for poly in hidden]
        polynomial, quotients = [], []
        for condition in merged([*self._compared, *nonzero]):
            left, relation, right = self._compared.get(condition, (None, "", None))
            if left and right and (left.denominator or right.denominator):
                sides = self.speller.formula(left), self.speller.formula(right)
                quotients.append(Chain(sides, (relation,)))
            else:
                polynomial.append(condition)
        return [PLAIN.write(x) for x in (*self.speller.conjunction(polynomial), *quotients)]


def _arithmetic(operation: Callable[..., Formula], swap: bool = False) -> Callable[..., Any]:
    def method(self: "TracedNumber", other: Any) -> Any:
        if (x := self._formula_of(other)) is None:
            return NotImplemented
        a, b = (x, self.formula) if swap else (self.formula, x)
        apply = self.branches.divide if operation is operator.truediv else operation
        return TracedNumber(apply(a, b), self.branches)

    return method


def _comparison(relation: str) -> Callable[..., Any]:
    def method(self: "TracedNumber", other: Any) -> Any:
        if (x := self._formula_of(other)) is None:
            return NotImplemented
        return self.branches.compare(self.formula, relation, x)

    return method


def _untraceable(cause: str, cure: str = _OPERATIONS) -> Callable[..., Any]:
    return lambda *_, **__: refuse(cause, cure)


class TracedNumber:
    """A rational function of the parameters. Whatever depends on its value is a branch.

    The kernel's `Traced` leaves a comparison open, and has no floor. Here a comparison is a bool.
    """

    def __init__(self, formula: Formula, branches: _Branches) -> None:
        self.formula, self.branches = formula, branches

    def _formula_of(self, x: Any) -> Formula | None:
        if isinstance(x, TracedNumber):
            if x.branches is not self.branches:
                refuse("this traced number is left from another run", "Keep none between calls.")
            return x.formula
        if hasattr(x, "__array__") and hasattr(x, "__len__"):
            self.__array__()
        if not any(hasattr(x, name) for name in ("__float__", "__complex__", "denominator")):
            return None
        try:
            value = number_or_formula(x, Place(""))
        except InputError as error:
            refuse(f"{x!r} is a float" if isinstance(x, float) else error.cause, _FRACTION)
        value = exact(value) if isinstance(value, str) else value
        if not is_rational(value):
            cure = "Return that formula as a string, such as 'f + sqrt(2)/100'."
            refuse("a traced number cannot be combined with an irrational one", cure)
        return constant(self.formula.ring, value)

    __add__, __radd__ = _arithmetic(operator.add), _arithmetic(operator.add, True)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(operator.sub, True)
    __mul__, __rmul__ = _arithmetic(operator.mul), _arithmetic(operator.mul, True)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv), _arithmetic(operator.truediv, True)
    __lt__, __le__, __eq__ = _comparison("<"), _comparison("<="), _comparison("=")
    __gt__, __ge__, __ne__ = _comparison(">"), _comparison(">="), _comparison("!=")

    __float__ = __complex__ = _untraceable(
        "this turns a traced number into a float, which cannot be traced"
    )
    __array__ = __array_ufunc__ = __array_function__ = _untraceable("NumPy cannot be traced")
    __rpow__ = _untraceable(
        "an exponent cannot be traced", "Use int(...) of it, which is a branch."
    )
    __index__ = _untraceable("a traced number is no int", "Use int(...) of it, which is a branch.")
    __round__ = _untraceable("round cannot be traced", "Use math.floor(x + Fraction(1, 2)).")
    __hash__ = _untraceable(
        "a set, a dict or a cache would compare traced numbers unseen", "Use a list, and `in`."
    )
    numerator = denominator = property(
        _untraceable("a traced number has no numerator or denominator")
    )

    def __repr__(self) -> str:
        """In brackets, so that it can stand inside a formula that is given as a string."""
        is_name = isinstance(self.branches.speller.formula(self.formula), Name)
        text = self.branches.text(self.formula)
        return text if is_name else f"({text})"

    def _sympy_(self) -> NoReturn:
        """SymPy then leaves the operation to this class, and does not ask for a float."""
        raise sys.modules["sympy"].SympifyError(self)

    def __deepcopy__(self, _: Any) -> "TracedNumber":
        return self

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Any:
        return self

    def __abs__(self) -> Any:
        return self if self >= 0 else -self

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __pow__(self, exponent: Any) -> Any:
        if (formula := self._formula_of(exponent)) is None:
            return NotImplemented
        n: Exact = formula.constant
        if n is None:
            self.__rpow__()
        if n.denominator != 1 or abs(n) > limits.DEGREE:
            cause = f"the power {n} cannot be traced"
            refuse(cause, f"Use an integer exponent of at most {limits.DEGREE} in size.")
        power = TracedNumber(self.formula ** abs(int(n)), self.branches)
        return 1 / power if n < 0 else power

    def __floor__(self) -> int:
        n = floor(self.formula.at(self.branches.point))
        for relation, bound in ((">=", n), ("<", n + 1)):
            self.branches.compare(
                self.formula, relation, constant(self.formula.ring, Rational(bound))
            )
        return n

    def __ceil__(self) -> int:
        return -int((-self).__floor__())

    def __int__(self) -> int:
        value = self.formula.at(self.branches.point)
        if abs(value) < 1 and -1 < self < 1:  # the comparisons record the branch
            return 0
        return self.__floor__() if value > 0 else self.__ceil__()

    __trunc__ = __int__

    def __floordiv__(self, other: Any) -> Any:
        return (self / other).__floor__()

    def __rfloordiv__(self, other: Any) -> Any:
        return (other / self).__floor__()

    def __mod__(self, other: Any) -> Any:
        return self - (self // other) * other

    def __rmod__(self, other: Any) -> Any:
        return other - (other // self) * self


def place_of(constructor: Callable[..., Any]) -> Place:
    code = getattr(inspect.unwrap(constructor), "__code__", None)
    return Place(code.co_filename, code.co_firstlineno) if code else Place("constructor")


def signature_of(constructor: Callable[..., Any]) -> inspect.Signature:
    try:
        return inspect.signature(constructor)
    except ValueError:
        cause = "this constructor does not tell the names of its arguments"
        cure = "Write a Python function that returns the breakpoints and the values."
        raise InputError(cause, cure, place_of(constructor)) from None


def _call(constructor: Callable[..., Any], arguments: dict[str, TracedNumber]) -> Any:
    try:
        signature_of(constructor).bind(**arguments)
    except TypeError as error:
        cure = "Give a value for each argument that has no default, and for no other name."
        cause = f"the point does not fit the constructor: {error}"
        raise InputError(cause, cure, place_of(constructor)) from None
    try:
        return constructor(**arguments)
    except TypeError as error:
        # Fraction(x) looks at the type of x, and calls no method that could refuse.
        frames = list(traceback.walk_tb(error.__traceback__))
        last = frames[-1][0]
        has_traced = any(isinstance(x, TracedNumber) for x in last.f_locals.values())
        if last.f_globals.get("__name__") == "fractions" and has_traced:
            cause, cure = (
                "Fraction takes no traced number",
                "It is exact already: write x or x / y.",
            )
            raise InputError(cause, cure, _users_line(reversed(frames))) from None
        raise


def _with_domain(keys: dict[str, Any], place: Place) -> dict[str, Any]:
    """A comparison under `domain` has been made, so it is among the branches already."""
    items = keys.get("domain", [])
    items = list(items) if isinstance(items, list | tuple) else [items]
    if any(x is False for x in items):
        cause = "a condition under `domain` is false at the point"
        raise InputError(cause, "Choose a point at which all hold.", place)
    return keys | {"domain": [x for x in items if x is not True and x is not None]}


def traced_keys(
    constructor: Callable[..., Any],
    at: Mapping[str, Any],
    keys_of: Callable[[Any], Mapping[str, Any]],
) -> dict[str, Any]:
    """The family file of a constructor. `keys_of` takes the keys from what that returns."""
    place = place_of(constructor)
    point = Point(ring_of(tuple(at)), [exact(x, name) for name, x in at.items()])
    branches, denominators = _Branches(point), set[Poly]()
    numbers = (TracedNumber(x, branches) for x in variables(point.ring))
    keys: dict[str, Any] = dict(keys_of(_call(constructor, dict(zip(at, numbers, strict=True)))))
    if taken := [key for key in ("parameters", "test_point") if key in keys]:
        cause = f"the constructor returns `{taken[0]}`, which the point gives"
        raise InputError(cause, "Leave it out.", place)

    def written(x: Any, path: str) -> Any:
        if isinstance(x, float):
            cause = f"the constructor returns the float {x!r} as {path}"
            raise InputError(cause, _FRACTION, place)
        if not isinstance(x, TracedNumber):
            return x
        if path.startswith(("breakpoints", "lengths", "values", "slopes", "points")):
            denominators.update(poly for poly, _ in x.formula.denominator)
        return branches.text(x.formula)

    keys = dict(with_leaves(_with_domain(keys, place), written))
    domain, integers = branches.domain(denominators), keys.get("integers") or ()
    return keys | {
        "description": f"{keys.get('description') or ''} {_origin(at, domain)}".strip(),
        "parameters": [name for name in at if name not in integers],
        "test_point": at,
        "domain": [*keys["domain"], *(x for x in domain if x not in keys["domain"])],
    }


def _origin(at: Mapping[str, Exact], domain: list[str]) -> str:
    values = ", ".join(f"{name} = {x}" for name, x in at.items())
    if not domain:
        return f"Traced from a constructor, which takes no branch on the parameters at {values}."
    return (
        f"Traced from a constructor. The hypotheses include the branches that it takes at {values}."
    )

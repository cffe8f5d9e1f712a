"""Numbers of Python, Sage and SymPy, and functions of cutgeneratingfunctionology.

They are read through their own methods, so none of those packages is imported.
"""

import sys
from collections.abc import Iterable, Iterator
from numbers import Integral
from typing import Any

import flint

from igpprove.reading import limits
from igpprove.trusted.algebra.numbers import (
    Algebraic,
    Exact,
    Rational,
    is_rational,
    real_roots,
    to_flint,
)
from igpprove.trusted.errors import InputError, Place

_EXACT = "Pass an int, a Fraction, or a string such as '7/10'."


def _inexact(x: Any, place: Place) -> InputError:
    return InputError(f"{x!r} is not an exact number", _EXACT, place)


def _ratio(x: Any) -> Exact | None:
    """In Sage the two parts are methods, and an irrational number has them too."""
    parts = [getattr(x, name, None) for name in ("numerator", "denominator")]
    top, bottom = (part() if callable(part) else part for part in parts)
    if all(isinstance(part, Integral) or hasattr(part, "__index__") for part in (top, bottom)):
        return Rational(int(top), int(bottom))  # type: ignore[arg-type]
    return None


def _sympy_parts(x: Any) -> Iterator[Any]:
    yield x
    for argument in x.args:
        yield from _sympy_parts(argument)


def _is_exact_in_sage(x: Any) -> bool:
    """The symbolic ring is inexact as a whole, and there each expression answers for itself."""
    try:
        if hasattr(x, "is_exact"):
            return bool(x.is_exact())
        return not hasattr(x, "parent") or bool(x.parent().is_exact())
    except AttributeError:  # Sage raises it for a symbolic expression that holds a float
        return False


def _lies_at(x: Any, root: Algebraic) -> bool:
    """For a root of the same polynomial. Sage compares its numbers with ints exactly."""
    _, low, high = root.isolated()
    is_above = x * int(low.denominator) > int(low.numerator)
    return bool(is_above and x * int(high.denominator) < int(high.numerator))


def _only_root_near(roots: list[Exact], x: float) -> list[Exact]:
    """For a number that does not compare: a root that it equals to nine places, and by far."""
    size = max(abs(x), 1)
    near = [root for root in roots if abs(float(root) - x) < 1e-6 * size]
    return [root for root in near if len(near) == 1 and abs(float(root) - x) < 1e-9 * size]


def _algebraic(x: Any, listed: Iterable[Any], place: Place) -> Exact:
    """The coefficients of the minimal polynomial are listed from the constant up."""
    coefficients = [_ratio(c) for c in listed]
    if any(c is None for c in coefficients):
        cause = f"the minimal polynomial of {x} does not have rational coefficients"
        raise InputError(cause, "Convert the number to AA.", place)
    limits.check("the degree of this number", len(coefficients) - 1, limits.ROOT_DEGREE, place)
    roots = real_roots(flint.fmpq_poly([to_flint(c) for c in coefficients]))
    if len(coefficients) == 2:
        return roots[0]
    try:
        approximation = float(x)  # Sage refuses this for a number that is not known to be real
    except (TypeError, ValueError):
        raise InputError(f"{x} is not a real number", "Convert it to AA.", place) from None
    try:
        found = [root for root in roots if not is_rational(root) and _lies_at(x, root)]
    except TypeError:
        found = _only_root_near(roots, approximation)
    if len(found) != 1:
        cause = f"it is not clear which real root of its minimal polynomial {x} is"
        raise InputError(cause, "Convert it to AA, or write it as a string.", place)
    return found[0]


def _of_sympy(x: Any, place: Place) -> Exact | str:
    """SymPy prints sums, products and powers as a family file writes them."""
    parts = list(_sympy_parts(x))
    if any(part.is_Float for part in parts):
        raise _inexact(x, place)
    if all(part.is_Rational or part.is_Add or part.is_Mul or part.is_Pow for part in parts):
        return str(x)
    if not (x.is_number and x.is_algebraic and x.is_real):
        cause = f"{x} is not known to be a real algebraic number"
        raise InputError(cause, "Give a number such as sqrt(2)/3, or a formula as a string.", place)
    polynomial = sys.modules["sympy"].minimal_polynomial(x, polys=True)
    return _algebraic(x, reversed(polynomial.all_coeffs()), place)


def number_or_formula(x: Any, place: Place) -> Exact | str:
    """An exact number, or the text of a symbolic one. Floats of any package are refused."""
    if isinstance(x, Algebraic):
        return x
    if isinstance(getattr(x, "denominator", None), Integral):
        return Rational(int(x.numerator), int(x.denominator))
    if hasattr(x, "is_Float"):
        return _of_sympy(x, place)
    if not _is_exact_in_sage(x):
        raise _inexact(x, place)
    if hasattr(x, "operands"):  # an expression of Sage's symbolic ring
        return str(x)
    if hasattr(x, "minpoly"):
        polynomial = x.minpoly()
        return _algebraic(
            x, polynomial.list() if hasattr(polynomial, "list") else polynomial, place
        )
    if (ratio := _ratio(x)) is None:
        raise _inexact(x, place)
    return ratio


def is_peer_function(h: Any) -> bool:
    return hasattr(h, "end_points") and hasattr(h, "limits")


def peer_keys(h: Any) -> dict[str, Any]:
    """A function of cutgeneratingfunctionology as the keys of a family file."""
    breakpoints, values = list(h.end_points()), []
    for k, x in enumerate(breakpoints):
        at, right, left = h.limits(x)
        sides = {"left": left} if k > 0 else {}
        if k < len(breakpoints) - 1:
            sides["right"] = right
        if any(y is None for y in (at, *sides.values())):
            cause = f"this function is not defined at and around {x}"
            cure = "Give one on all of [0, 1]. One on a finite group must be interpolated first."
            raise InputError(cause, cure, Place("<function>"))
        jumps = {side: y for side, y in sides.items() if y != at}
        values.append({"at": at, **jumps} if jumps else at)
    return {"breakpoints": breakpoints, "values": values}

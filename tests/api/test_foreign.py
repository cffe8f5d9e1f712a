"""Objects of Sage, SymPy and cutgeneratingfunctionology, played by small stand-ins."""

from decimal import Decimal
from fractions import Fraction as Q
from types import SimpleNamespace

import numpy
import pytest

import igpprove
from igpprove import InputError
from tests import oracles

GMIC = igpprove.load("gmic")


def sage_rational(x):
    return SimpleNamespace(numerator=lambda: x.numerator, denominator=lambda: x.denominator)


def sage_ring(is_exact):
    return lambda: SimpleNamespace(is_exact=lambda: is_exact)


class SageAlgebraic:
    """Like an element of a number field, it has a numerator, and can be iterated over."""

    parent = staticmethod(sage_ring(True))

    def __init__(self, coefficients, value):
        self.coefficients, self.value = coefficients, value

    def minpoly(self):
        return SimpleNamespace(list=lambda: [sage_rational(Q(c)) for c in self.coefficients])

    def numerator(self):
        return 1

    denominator = numerator

    def __iter__(self):
        return iter((0, 1))

    def __float__(self):
        return float(self.value)


class Ordered(SageAlgebraic):
    def __mul__(self, n):
        return self.value * n


def sympy_node(kind, text, *args):
    flags = {f"is_{x}": x == kind for x in ("Float", "Rational", "Add", "Mul", "Pow")}
    return type(
        "Expr",
        (),
        flags | {"is_number": True, "is_algebraic": False, "args": args, "__str__": lambda _: text},
    )()


class PeerFunction:
    def __init__(self, rows):
        self.rows = rows

    def end_points(self):
        return [x for x, _ in self.rows]

    def limits(self, x):
        return next(limits for y, limits in self.rows if y is x)


HALF = sympy_node("Rational", "1/2")


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (sage_rational(Q(4, 5)), "4/5"),
        (SageAlgebraic(["-4/5", 1], 0.8), "4/5"),
        (SageAlgebraic(["1/8", -1, 1], 0.1464466094067262), "1/2 - sqrt(2)/4"),
        (Ordered(["1/8", -1, 1], Q("0.8535533905932737")), "1/2 + sqrt(2)/4"),
        (Ordered(["-1/2", 0, 0, 1], Q("0.7937005259840998")), "(1/2)^(1/3)"),
        (sympy_node("Pow", "(1/2)**(1/2)", HALF, HALF), "sqrt(2)/2"),
    ],
)
def test_exact_numbers_are_values_and_items(number, text):
    expected = GMIC.at({"f": text})
    assert GMIC.at({"f": number}) == expected
    assert igpprove.function(breakpoints=[0, number, 1], values=numpy.array([0, 1, 0])) == expected
    assert igpprove.test(GMIC, {"f": number}).point == {"f": expected.f}


@pytest.mark.parametrize(
    "number",
    [
        *(0.5, numpy.float32(0.5), Decimal("0.5"), object()),
        SimpleNamespace(parent=sage_ring(False), minpoly=None),
        SimpleNamespace(is_exact=lambda: False, operands=None),
        sympy_node("Mul", "0.5/2", sympy_node("Float", "0.5"), HALF),
        sympy_node("Pi", "pi"),
        SageAlgebraic([-2, 0, 1], 0.5),
    ],
)
def test_other_numbers_are_refused(number):
    with pytest.raises(InputError, match=r"not an exact number|not known to be|not clear which"):
        GMIC.at({"f": number})


def test_a_function_of_the_peer_keeps_its_sides():
    half = Q(1, 2)
    h = PeerFunction([(0, [0, 0, None]), (sage_rational(half), [1, half, 1]), (1, [0, 0, half])])
    pi = igpprove.function(h)
    assert (pi.f, pi.limits(half), pi.limits(1)) == (half, (1, half, 1), (0, 0, half))
    expected = oracles.family_verdict(pi.data(), {})
    assert igpprove.test(h).verdict == igpprove.test(pi.data()).verdict == expected


def test_a_function_on_a_finite_group_is_not_taken_for_its_interpolation():
    h = PeerFunction([(x, [y, None, None]) for x, y in ((0, 0), (Q(1, 2), 1), (1, 0))])
    with pytest.raises(InputError, match="not defined at and around 0"):
        igpprove.test(h)

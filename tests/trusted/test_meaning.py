"""An evaluation returns its guard and its divisors, and leaves the scope as it was."""

import pytest

from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Point, ring_of
from igpprove.trusted.errors import InputError
from igpprove.trusted.family.meaning import Scope, Varies
from igpprove.trusted.family.syntax import Call, Name, Number, Power, Product, Sum

RING = ring_of(("a", "b"))
POINT = Point(RING, [Rational(2, 5), Rational(1, 7)])
ONE, TWO = Number(Rational(1)), Number(Rational(2))
STEPS = Call("floor", (Product((ONE,), (Name("a"),)),))


def test_each_evaluation_returns_the_same_guard_and_divisors():
    scope = Scope(RING, definitions={"steps": STEPS}, point=POINT)
    for _ in range(2):
        value, found = scope.evaluate(Name("steps"), scope.start)
        assert value.constant == 2
        assert list(map(str, found.guard)) == ["a > 0", "2*a - 1 <= 0", "3*a - 1 > 0"]
        assert list(map(str, found.defined)) == ["a != 0"]


def test_a_formula_with_cases_reports_the_divisors_before_its_first_case():
    scope = Scope(RING)
    with pytest.raises(Varies) as raised:
        scope.formula(Sum(((1, STEPS), (1, Product((ONE,), (Name("b"),))))))
    assert list(map(str, raised.value.found.defined)) == ["a != 0"]


@pytest.mark.parametrize("root", [Call("sqrt", (TWO,)), Power(TWO, Number(Rational(2, 3)))])
def test_a_root_that_is_no_variable_of_the_ring_is_bad_input(root):
    with pytest.raises(InputError, match="does not occur in the family"):
        Scope(RING).formula(root)

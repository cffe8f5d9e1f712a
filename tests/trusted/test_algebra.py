import pickle
from fractions import Fraction
from itertools import product

import flint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from igpprove.formats.values import ValueReader, write_number
from igpprove.reading.values import exact
from igpprove.regions.geometry import atoms_at
from igpprove.regions.rewriting import derivative, disjuncts
from igpprove.trusted.algebra.conditions import SIGNS, all_of, any_of
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.matrices import determinant
from igpprove.trusted.algebra.numbers import Rational, common_field, is_rational
from igpprove.trusted.algebra.polynomials import Point, ring_of
from igpprove.witnesses.outcome import public_values
from tests import oracles

RING = ring_of(("a", "b"))
A, B = variables(RING)
GRID = [Point(RING, list(map(Rational, p))) for p in product(range(-2, 3), repeat=2)]
factors = st.lists(
    st.sampled_from([A, B, A - B, A * B - 1, A + 1, A * 0 - 2]), min_size=1, max_size=5
)


def product_of(formulas):
    result = A * 0 + 1
    for formula in formulas:
        result *= formula
    return result


@given(factors, st.sampled_from(list(SIGNS)))
def test_a_condition_means_what_it_prints(formulas, relation):
    formula = product_of(formulas)
    condition = formula.has_sign(SIGNS[relation])
    for point in GRID:
        truth = oracles.value(f"x {relation} 0", {"x": formula.at(point)})
        assert (
            condition.holds(point) == truth == oracles.value(str(condition), public_values(point))
        )
        assert (~condition).holds(point) != truth


@given(factors, st.sampled_from(list(SIGNS)))
def test_atoms_hold_at_their_point_and_imply_the_condition(formulas, relation):
    condition = product_of(formulas).has_sign(SIGNS[relation])
    for point in filter(condition.holds, GRID if condition.factors else []):
        atoms = all_of(atoms_at(condition, point))
        assert atoms.holds(point)
        assert all(map(condition.holds, filter(atoms.holds, GRID)))


def test_disjuncts_partition_a_statement():
    p, q, r = (x.has_sign(SIGNS[">="]) for x in (A, B, A - B))
    statement = all_of([any_of([p, q]), any_of([~p, r])])
    terms = [all_of(term) for term in disjuncts(statement)]
    assert [sum(t.holds(x) for t in terms) for x in GRID] == [statement.holds(x) for x in GRID]


def test_formulas_cancel_and_survive_pickling():
    assert repr((A * A - B * B) / (A - B)) == "a + b"
    assert (pickle.loads(pickle.dumps(A / (B + 1))) - A / (B + 1)).is_zero
    assert (derivative(A / B, 1) + A / B**2).is_zero


@given(
    st.integers(1, 5).flatmap(
        lambda n: st.lists(
            st.lists(st.integers(-3, 3), min_size=n, max_size=n), min_size=n, max_size=n
        )
    )
)
def test_determinant(matrix):
    rationals = [list(map(Rational, row)) for row in matrix]
    assert determinant(matrix) == determinant(rationals) == int(flint.fmpz_mat(matrix).det())


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("sqrt(2)*sqrt(3)", "sqrt(6)"),
        ("sqrt(2) + sqrt(3)", "sqrt(5 + 2*sqrt(6))"),
        ("1/(sqrt(2) - 1)", "sqrt(2) + 1"),
        ("(2^(1/5))^5", "2"),
        ("8^(2/3)", "4"),
        ("sqrt(8)/sqrt(2)", "2"),
    ],
)
def test_algebraic_identities(left, right):
    assert exact(left) == exact(right)


def test_algebraic_numbers_are_ordered_exactly():
    root, close = exact("sqrt(2)"), Fraction(665857, 470832)
    assert exact(close - Fraction(1, 10**11)) < root < exact(close)
    x, y, z = common_field([root, exact("3^(1/3)"), exact("sqrt(5)")])
    assert (x * x, y**3, z * z) == (2, 3, 5)
    assert x < y < z
    assert not is_rational(x + y)
    assert ValueReader(RING).number(write_number(x + y)) == x + y
    assert pickle.loads(pickle.dumps(x + y)) == x + y

"""Forged witnesses for a finite group are rejected."""

import pytest

from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.groups import Basis, check
from igpprove.trusted.kernel.witnesses import Asymmetry, Minimality, Perturbation, Steep, Violation

GRID = tuple(Rational(k, 4) for k in range(5))


def twelfths(*values):
    return tuple(Rational(y, 12) for y in values)


def function(*values):
    return Function(ExactContext(), GRID, twelfths(0, *values, 0), GRID[3])


def change(*values, **limits):
    return Perturbation(GRID, twelfths(0, *values, 0), **limits)


# On Z/4 with f = 3/4, the minimal functions are those with 1/3 <= π(1/4) <= 1 and symmetry.
VERTEX, INNER, BEYOND = function(4, 8, 12), function(6, 6, 12), function(3, 9, 12)
RANK = Basis(((1, 2), (1, 1)))


def test_true_witnesses_are_accepted():
    assert check(VERTEX, 4, RANK) == "extreme"
    assert check(INNER, 4, change(2, -2, 0)) == "minimal_not_extreme"
    assert check(INNER, 4, Minimality()) == "minimal"
    assert check(BEYOND, 4, Violation(1, 1)) == "not_minimal"
    assert check(function(4, 7, 12), 4, Asymmetry(1)) == "not_minimal"


@pytest.mark.parametrize(
    ("pi", "witness"),
    [
        (VERTEX, Asymmetry(1)),
        (VERTEX, Violation(1, 1)),
        (BEYOND, Minimality()),
        (function(8, 16, 24), RANK),  # additive there, but not symmetric
        (INNER, RANK),  # a pair is not additive
        (INNER, Basis(((1, 2), (2, 1)))),
        (INNER, Basis(((1, 2), (0, 1), (0, 0)))),
        (VERTEX, Basis(((1, 2), (5, 1)))),
        (VERTEX, change(0, 0, 0)),
        (VERTEX, change(1, -1, 0)),
        (VERTEX, change(-1, 1, 0)),
        (INNER, change(3, -3, 0)),
        (INNER, change(1, 0, 0)),
        (INNER, change(1, -1, 0, left=twelfths(0, 0, 0, 0, 0))),
        (INNER, Perturbation(twelfths(0, 1, 2, 9, 12), twelfths(0, 1, -1, 0, 0))),
        (VERTEX, Perturbation(GRID, twelfths(0, 0, 0, 0, 0, 1))),
    ],
)
def test_a_forged_witness_is_rejected(pi, witness):
    with pytest.raises(Rejected):
        check(pi, 4, witness)


def test_f_must_lie_in_the_group():
    with pytest.raises(Rejected, match="not a multiple"):
        check(VERTEX, 6, Minimality())


def test_other_witnesses_give_no_verdict():
    with pytest.raises(TypeError):
        check(BEYOND, 4, Steep(1))

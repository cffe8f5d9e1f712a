"""The lemma on slopes, against the test of every vertex."""

from fractions import Fraction
from itertools import product

import pytest

from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.verdicts import Verdict, check
from igpprove.trusted.kernel.witnesses import Steep
from tests import oracles


def test_a_steep_function_is_not_minimal():
    xs, accepted = [Fraction(k, 4) for k in range(5)], 0
    for u, v, i in product(range(-1, 6), range(-1, 6), range(4)):
        ys = [Fraction(y, 4) for y in (0, u, 4, v, 0)]
        pi = Function(ExactContext(), [*map(Rational, xs)], [*map(Rational, ys)], Rational(1, 2))
        try:
            assert check(pi, Steep(i)) == Verdict.NOT_MINIMAL
        except Rejected:
            continue
        accepted += 1
        assert not oracles.is_minimal(xs[2], xs, ys)
    assert accepted


def test_slopes_say_nothing_of_a_function_that_jumps():
    """Gomory's fractional cut is minimal, and its first slope is its last."""
    xs, ys, left = ([*map(Rational, x)] for x in ((0, "1/2", 1), (0, 1, 0), (0, 1, 2)))
    with pytest.raises(Rejected, match="continuous"):
        check(Function(ExactContext(), xs, ys, xs[1], left, ys), Steep(0))

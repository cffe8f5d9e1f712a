"""Subadditivity by the lines of the least slope, against the test of every vertex."""

import random
from fractions import Fraction
from itertools import accumulate, product

import pytest

from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.minimality import _last_piece_below, _steepest_descents, check_minimal
from tests import oracles


def staircase(chance):
    """A symmetric function with four or more pieces of its least slope. Its rises may differ."""
    steps, spread = chance.randint(2, 3), chance.choice((1, 1, 2, 3))
    half = [chance.randint(1, spread) for _ in range(2 * steps)]
    lengths = [*half, *half[-2::-1], chance.randint(1, 12)]
    rises = [chance.choice((2, 2, 2, 3)) * (1 - k % 2) for k in range(2 * steps)]
    rises += [*rises[-2::-1], 0]
    xs = [Fraction(x, sum(lengths)) for x in accumulate(lengths, initial=0)]
    heights, f = accumulate(rises, initial=0), xs[-2]
    return (
        f,
        xs,
        [(Fraction(y, sum(rises)) - x) / (1 - f) for x, y in zip(xs, heights, strict=True)],
    )


def is_accepted(f, xs, ys):
    pi = Function(ExactContext(), list(map(Rational, xs)), list(map(Rational, ys)), Rational(f))
    try:
        check_minimal(pi)
    except Rejected:
        return False
    return True


def test_the_kernel_accepts_exactly_the_minimal_staircases():
    chance = random.Random(0)
    functions = [staircase(chance) for _ in range(200)]
    truths = [oracles.is_minimal(*x) for x in functions]
    assert [is_accepted(*x) for x in functions] == truths
    assert 20 < sum(truths) < 180


class Misled(ExactContext):
    """Its test point is elsewhere in the cell: all slopes from −3 to −1/4 look alike there."""

    @staticmethod
    def peek(x):
        return Rational(-2) if -3 <= x <= Rational(-1, 4) else x + Rational(x.numerator % 3, 8)


@pytest.mark.parametrize(("third", "jump"), [(-2, 0), (-3, 0), (Rational(-1, 4), 0), (-2, -1)])
def test_a_function_lies_below_a_descent_whatever_the_test_point(third, jump):
    """Five teeth, of which the third may fall otherwise. The function may drop at 1/2."""
    slopes = [2, -2, 2, -2, -third, third, 2, -2, 2, -2]
    xs = [Rational(k, 10) for k in range(11)]
    ys = list(accumulate((Rational(s) / 10 for s in slopes), initial=Rational(0)))
    left = [y - jump * (k == 5) for k, y in enumerate(ys)]
    pi = Function(Misled(), xs, ys, xs[5], left, ys)
    descents, settled = _steepest_descents(pi), 0
    for k, height in product(range(20), range(-20, 40)):
        z, bound = (pi.knots[k] + 3 * pi.knots[k + 1]) / 4, Rational(height, 40)
        if k <= _last_piece_below(pi, descents, z, bound):
            settled += 1
            assert pi.line(k, z) <= bound
    assert bool(settled) == (third >= -2 and not jump)

"""Subadditivity by the lines of the least slope, against the test of every vertex."""

import random
from fractions import Fraction
from itertools import accumulate

from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.minimality import check_minimal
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

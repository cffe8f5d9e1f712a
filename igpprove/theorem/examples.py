"""Trading an example for one that is easier to write down."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product

from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.witnesses.outcome import parameters_at

_SHORT = 40  # a number of this size is left as it is
_MOST_ROUNDS = 20
_SMALL = [Rational(sign * p, q) for sign, p, q in product((1, -1), range(10), range(1, 10))]


def _size(x: Exact) -> int:
    """0 for an irrational number, which is there for a reason."""
    return abs(int(x.numerator)) + int(x.denominator) if is_rational(x) else 0


def is_long(point: Point) -> bool:
    return any(_size(x) > _SHORT for x in point.coordinates)


def _shorter(x: Exact) -> list[Exact]:
    """Small fractions, fractions near x, and integers on the way from x to 0. Shortest first."""
    fraction = Fraction(int(x.numerator), int(x.denominator))
    near = [fraction.limit_denominator(q) for q in (*range(1, 31), 50, 100, 300, 1000, 10**4)]
    options = {*_SMALL, *(Rational(y.numerator, y.denominator) for y in near)}
    options |= {Rational(int(fraction * k / 10)) for k in range(1, 10)}
    return sorted((y for y in options if _size(y) < _size(x)), key=lambda y: (_size(y), y))


def _neighbours(point: Point) -> Iterator[Point]:
    for i, x in enumerate(parameters_at(point).values()):
        for y in _shorter(x) if _size(x) > _SHORT else ():
            yield Point(point.ring, [*point.coordinates[:i], y, *point.coordinates[i + 1 :]])


def shortened(point: Point, is_example: Callable[[Point], bool]) -> Point:
    """A sample of an unbounded or a thin region has long coordinates. One changes at a time."""
    for _ in range(_MOST_ROUNDS):
        better = next((x for x in _neighbours(point) if x.is_integral and is_example(x)), None)
        if better is None:
            break
        point = better
    return point

"""Minimality of a zigzag, for all counts at once, by breakpoints that the witness names."""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

from igpprove.trusted import clock
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Literal, one_of
from igpprove.trusted.kernel.witnesses import (
    Breakpoint,
    IndexedAsymmetry,
    IndexedMinimality,
    IndexedNegative,
    IndexedViolation,
    IntegerForm,
    Naming,
)
from igpprove.trusted.kernel.zigzag import GraphPoint, Indices, Zigzag


def below(form: IntegerForm) -> IntegerForm:
    """−L − 1. At integers, either it or L is not negative."""
    return -form[0] - 1, *(-c for c in form[1:])


def index_ranges(pi: Zigzag, first: int, second: int | None = None) -> list[IntegerForm]:
    """Forms that say that i is an index of the first row, and j one of the second, or else 0."""
    zeros = (0,) * len(pi.integers)
    c, _, _, *rest = pi.rows[first].rounds
    d, _, _, *others = (1, 0, 0, *zeros) if second is None else pi.rows[second].rounds
    return [(0, 1, 0, *zeros), (c - 1, -1, 0, *rest), (0, 0, 1, *zeros), (d - 1, 0, -1, *others)]


def _at_vertices(
    pi: Zigzag, naming: Naming, forms: Sequence[IntegerForm]
) -> Iterator[tuple[Indices, GraphPoint, list[Literal]]]:
    """All that is asked is affine in the indices. So it holds on a polygon if at its vertices."""
    clock.check()
    if isinstance(naming, Breakpoint):
        for indices, outside in pi.vertices(forms):
            yield indices, pi.named(naming, indices, *outside), outside
    else:
        pi.value(naming.form)  # it refuses a form of the wrong length
        yield from _at_vertices(pi, naming.below, [*forms, below(naming.form)])
        yield from _at_vertices(pi, naming.above, [*forms, naming.form])


def require_mirrors(pi: Zigzag, row: int, naming: Naming, forms: Sequence[IntegerForm]) -> None:
    for (i, _), mirror, outside in _at_vertices(pi, naming, forms):
        x, y = pi.at(row, i)
        why = ("symmetry at x = {}", x)
        pi.context.require(why, *outside, x + mirror.x == pi.f)
        pi.context.require(why, *outside, y + mirror.y == 1)


def require_bounds(
    pi: Zigzag, rows: tuple[int, int], naming: Naming, forms: Sequence[IntegerForm]
) -> None:
    for indices, near, outside in _at_vertices(pi, naming, forms):
        first, second = map(pi.at, rows, indices)
        why = ("subadditivity at x = {}, y = {}", first.x, second.x)
        for line in pi.lines(near, first.x + second.x):
            pi.context.require(why, *outside, first.y + second.y >= line)


def pairs_of_corners(pi: Zigzag) -> list[tuple[int, int]]:
    """If the first slope is the greater, each corner starts a piece of that slope."""
    rows = [k for k, row in enumerate(pi.rows) if row.has_first_slope]
    return list(combinations_with_replacement(rows, 2))


def check_subadditive(pi: Zigzag, sums: Sequence[Naming]) -> None:
    if len(sums) != len(pairs := pairs_of_corners(pi)):
        raise Rejected("each pair of rows of corners needs its bound")
    pi.context.require(("the first slope is the greater",), pi.slopes[0] > pi.slopes[1])
    for rows, naming in zip(pairs, sums, strict=True):
        require_bounds(pi, rows, naming, index_ranges(pi, *rows))


def check_minimal(pi: Zigzag, witness: IndexedMinimality) -> None:
    if len(witness.mirrors) != len(pi.rows):
        raise Rejected("each row needs its mirror images")
    check_subadditive(pi, witness.sums)
    for row, naming in enumerate(witness.mirrors):
        require_mirrors(pi, row, naming, index_ranges(pi, row))


def check_violation(pi: Zigzag, witness: IndexedViolation) -> None:
    first, second, near = map(pi.named, (witness.x, witness.y, witness.near))
    why = ("subadditivity fails at x = {}, y = {}", first.x, second.x)
    for line in pi.lines(near, first.x + second.x):
        pi.context.require(why, first.y + second.y < line)


def check_asymmetry(pi: Zigzag, witness: IndexedAsymmetry) -> None:
    (x, y), near, sign = pi.named(witness.x), pi.named(witness.near), one_of(witness.sign, (-1, 1))
    for line in pi.lines(near, pi.f - x):
        pi.context.require(("symmetry fails at x = {}", x), sign * (y + line - 1) > 0)


def check_negative(pi: Zigzag, witness: IndexedNegative) -> None:
    x, y = pi.named(witness.x)
    pi.context.require(("π is negative at {}", x), y < 0)

"""Trading free values for shares of the slopes, in which two slopes compare linearly.

A continuous minimal π has its greatest slope first and its least last. The share of a slope says
how far it lies on the way from the last to the first.
"""

from collections.abc import Sequence
from itertools import count, pairwise
from typing import NamedTuple

from igpprove.reading.family import Family
from igpprove.regions.rewriting import derivative, normalised
from igpprove.spelling.names import symbols_of
from igpprove.spelling.speller import Speller
from igpprove.theorem.planting import constructible_parts
from igpprove.trusted.algebra.composition import substituted
from igpprove.trusted.algebra.conditions import NONZERO
from igpprove.trusted.algebra.formulas import Formula, constant, variables
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Ring, ring_of
from igpprove.trusted.checker.coordinates import Coordinates
from igpprove.trusted.family.syntax import (
    Alternatives,
    Chain,
    Expression,
    Name,
    Number,
    Product,
    Sum,
)
from igpprove.trusted.kernel.models import GOMORY_JOHNSON

_FEWEST = 2  # one free value is as quick, and plainer, as it is
_Row = list[Formula]


class Shares(NamedTuple):
    change: Coordinates
    pieces: list[int]  # whose shares are the new parameters


def slopes_of(family: Family) -> list[Formula]:
    steps = zip(pairwise(family.breakpoints), pairwise(family.values), strict=True)
    return [(w - v) / (b - a) for (a, b), (v, w) in steps]


def _free_values(family: Family) -> list[int]:
    """The parameters that move values and no breakpoint, if the values are affine in them."""
    if family.varies or family.roots or family.has_jumps or family.source.allows_empty_pieces:
        return []
    every = range(len(family.parameters))
    moving = [i for i in every if any(x.involves(i) for x in (family.f, *family.breakpoints))]
    free = [i for i in every if i not in moving and any(y.involves(i) for y in family.values)]
    if not moving or len(free) < _FEWEST:  # with fixed breakpoints all is linear already
        return []
    rates = (derivative(y, i) for y in family.values for i in free)
    is_affine = not any(rate.involves(i) for rate in rates for i in free)
    return (
        free
        if is_affine and all(not (a - b).is_zero for a, b in pairwise(family.breakpoints))
        else []
    )


def _coefficients(x: Formula, free: Sequence[int]) -> _Row:
    """Of the free values in a formula that is affine in them, and then the rest."""
    rates, names = [derivative(x, i) for i in free], variables(x.ring)
    for i, rate in zip(free, rates, strict=True):
        x -= rate * names[i]
    return [*rates, x]


def _add_row(rows: dict[int, _Row], row: _Row, columns: int) -> bool:
    """Gauss and Jordan. The rows stand under their pivots; a dependent one is left out."""
    for pivot, other in rows.items():
        row = [x - row[pivot] * y for x, y in zip(row, other, strict=True)]
    if (new := next((k for k in range(columns) if not row[k].is_zero), None)) is None:
        return False
    row = [x / row[new] for x in row]
    for pivot, other in rows.items():
        rows[pivot] = [x - other[new] * y for x, y in zip(other, row, strict=True)]
    rows[new] = row
    return True


def _solved(slopes: list[Formula], free: list[int]) -> tuple[list[int], list[Formula]] | None:
    """Pieces with independent shares, and the values, in which each share has a value's place.

    With g = first − last, the equations slope − last = share·g are linear in the values over g,
    and in 1/g.
    """
    ring, size = slopes[0].ring, len(free) + 1
    sides = [constant(ring, 1), *(variables(ring)[i] for i in free)]
    rows: dict[int, _Row] = {}
    pieces: list[int] = []
    for k, slope in enumerate(slopes[:-1]):
        if len(rows) < size:
            row = [*_coefficients(slope - slopes[-1], free), sides[len(rows)]]
            pieces += [k] if _add_row(rows, row, size) else []
    if len(rows) < size or pieces[0] != 0:
        return None
    return pieces[1:], [rows[k][-1] / rows[size - 1][-1] for k in range(len(free))]


def _unused(family: Family, letters: str, numbers: Sequence[int]) -> dict[int, str]:
    """A name for each piece, numbered from 1, with a stem that no name of the family has."""
    stems = {name.rstrip("0123456789_") for name in symbols_of(family)}
    offered = (letter * n for n in count(1) for letter in letters)
    stem = next(x for x in offered if x not in stems)
    return {k: f"{stem}{k + 1}" for k in numbers}


def _renamed(x: Formula, ring: Ring) -> Formula:
    return substituted(x, ring, variables(ring))


def find_shares(family: Family) -> Shares | None:
    """None unless the free values can be traded one for one. Nothing is proved here."""
    if family.model != GOMORY_JOHNSON:  # the lemma on the first and last slope is of that model
        return None
    if not (free := _free_values(family)):
        return None
    if (solution := _solved(slopes := slopes_of(family), free)) is None:
        return None
    (pieces, values), last = solution, len(slopes) - 1
    if all(x in variables(family.ring) for x in values):  # they are shares already
        return None
    parts, description = constructible_parts(family)
    if len(description) != 1 or any(not c.signs & NONZERO for c in description[0]):
        return None
    speller = Speller(family.ring, parts[0].seed)
    s, p = _unused(family, "sm", [0, *pieces, last]), _unused(family, "pqrw", pieces)

    def above_last(k: int) -> Expression:
        return Sum(((1, Name(s[k])), (-1, Name(s[last]))))

    let = {name: speller.formula(slopes[k]) for k, name in s.items()}
    let |= {name: Product((above_last(k),), (above_last(0),)) for k, name in p.items()}
    names = {family.parameters[i]: p[k] for i, k in zip(free, pieces, strict=True)}
    ring = ring_of(tuple(names.get(x, x) for x in family.parameters))
    old = {x: Speller(ring).formula(_renamed(y, ring)) for x, y in zip(names, values, strict=True)}
    zero, one = Number(Rational(0)), Number(Rational(1))
    falls = Chain((Name(s[last]), Name(s[0])), ("<",))
    inside = (falls, *(Chain((zero, Name(x), one), ("<=", "<=")) for x in p.values()))
    steep = [(0, last, "<="), *(x for k in pieces for x in ((k, last, "<"), (k, 0, ">")))]
    options = tuple((Chain((let[s[i]], let[s[k]]), (relation,)),) for i, k, relation in steep)
    outside = (Alternatives(options),)
    return Shares(Coordinates(names, let, old, inside, outside, normalised(description[0])), pieces)

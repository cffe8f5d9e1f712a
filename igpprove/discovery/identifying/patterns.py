"""Patterns of slopes and breakpoints, which rule out most families before a formula is read."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import chain, pairwise
from math import lcm

from flint import fmpz_mat

from igpprove.formats.atlas import Pattern
from igpprove.formats.atlas_index import Tie
from igpprove.regions.ppl_import import library
from igpprove.trusted.algebra.formulas import Formula, quotient
from igpprove.trusted.algebra.numbers import Exact, Rational, common_field, is_rational
from igpprove.trusted.algebra.polynomials import Ring
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.kernel.function import Function

Placement = tuple[int, ...]  # for each breakpoint of a function, the number of the family's


def numbered(to_f: Sequence[Hashable], from_f: Sequence[Hashable]) -> Pattern:
    """Slopes get their numbers as they first occur."""
    numbers = {slope: k for k, slope in enumerate(dict.fromkeys([*to_f, *from_f]), 1)}
    return Pattern(tuple(numbers[x] for x in to_f), tuple(numbers[x] for x in from_f))


def reflected(pattern: Pattern) -> Pattern:
    """That of x ↦ π(−x), without ties."""
    return numbered(pattern.from_f[::-1], pattern.to_f[::-1])


def pattern_of(pi: Function) -> Pattern:
    """π must be continuous, and must bend at each breakpoint and at f, which may be 1."""
    slopes = [pi.context.peek(slope) for slope in pi.slopes[: pi.n]]
    ranks = [sum(other < slope for other in slopes) for slope in slopes]  # a root has no hash
    top = pi.breakpoints.index(pi.f)
    return numbered(ranks[:top], ranks[top:])


def placements(family: Pattern, function: Pattern) -> Iterator[Placement]:
    """The ways in which values of the family's slopes give the function's pattern.

    Neighbouring pieces with tied slopes are one piece of the function.
    """
    ours, theirs = (*family.to_f, *family.from_f), (*function.to_f, *function.from_f)

    def extended(i: int, starts: Placement, values: dict[int, int]) -> Iterator[Placement]:
        """With the family's piece i in the last piece of the function that has started."""
        k = len(starts) - 1
        if k == len(theirs) or (i < len(family.to_f)) != (k < len(function.to_f)):
            return
        if values.get(ours[i], theirs[k]) != theirs[k]:
            return
        if ours[i] not in values:
            equal = (slope for slope, value in values.items() if value == theirs[k])
            if any(tuple(sorted((x, ours[i]))) not in family.ties for x in equal):
                return
            values = values | {ours[i]: theirs[k]}
        if i < len(ours) - 1:
            for longer in ((*starts, i + 1), starts):
                yield from extended(i + 1, longer, values)
        elif k == len(theirs) - 1:
            yield (*starts, i + 1)

    has_room = len(family.to_f) >= len(function.to_f) and len(family.from_f) >= len(function.from_f)
    if has_room and 0 <= family.slopes - function.slopes <= len(family.ties):
        yield from extended(0, (0,), {})


def positions_of(ring: Ring, breakpoints: Sequence[Formula]) -> list[list[int]]:
    """Each breakpoint as an integer combination of the same few unknowns: the monomials."""
    rows: list[dict[Hashable, Exact]] = []
    for k, x in enumerate(breakpoints):
        rows.append({k: Rational(1)} if x.denominator else dict(ring.terms(x.numerator)))
    scale = lcm(*(c.denominator for row in rows for c in row.values()))
    unknowns = dict.fromkeys(chain(*rows))
    return [[int(scale * row.get(x, 0)) for x in unknowns] for row in rows]


def slopes_of(shape: Shape) -> list[Formula]:
    """Of the pieces that are not always empty."""
    lengths = (end - start for start, end in pairwise(shape.breakpoints))
    rises = (end - start for start, end in zip(shape.right, shape.left[1:], strict=False))
    return [y / x for x, y in zip(lengths, rises, strict=True) if not x.is_zero]


def ties_of(
    ring: Ring, breakpoints: Sequence[Formula], slopes: Sequence[Formula], pattern: Pattern
) -> list[Tie]:
    """Those of the pattern's ties that are a choice of linear equations in the positions."""
    by_number = dict(zip((*pattern.to_f, *pattern.from_f), slopes, strict=True))
    width, ties = len(positions_of(ring, breakpoints)[0]), []
    for i, j in pattern.ties:
        if (gap := by_number[i] - by_number[j]).is_zero:
            continue
        factors = [quotient(ring, poly.raw) for poly, _ in ring.factor(gap.numerator)[1]]
        rows = positions_of(ring, [*breakpoints, *factors])
        if len(rows[0]) == width:
            ties.append((i, j, rows[len(breakpoints) :]))
    return ties


def _may_increase(positions: list[list[int]], equations: list[list[int]]) -> bool:
    """Whether some solution of the equations leaves no piece empty or of negative length."""
    ppl = library()
    solutions = ppl.NNC_Polyhedron(len(positions[0]), "universe")
    for *row, x in equations:
        solutions.add_constraint(ppl.Linear_Expression(row, -x) == 0)
    for start, end in pairwise(positions):
        length = [y - x for x, y in zip(start, end, strict=True)]
        solutions.add_constraint(ppl.Linear_Expression(length, 0) > 0)
    return not solutions.is_empty()


def _coordinates(numbers: list[Exact]) -> list[list[int]]:
    """One multiple of all the numbers, in the powers of one root.

    A rational system has a solution for the numbers if it has one for each power.
    """
    rows = [[x] if is_rational(x) else x.residue.coeffs() for x in common_field(numbers)]
    scale, width = lcm(*(int(c.denominator) for c in chain(*rows))), max(map(len, rows))
    return [[int(scale * c) for c in row] + [0] * (width - len(row)) for row in rows]


def may_lie_at(
    positions: list[list[int]], starts: Placement, breakpoints: list[Exact], *zeros: list[int]
) -> bool:
    """Whether some values of the unknowns put those breakpoints of a family at these, in order.

    The further rows must be 0 there.
    """
    rows = [*(positions[i] for i in starts), *zeros]
    sides = _coordinates([*breakpoints, *(Rational(0) for _ in zeros)])
    equations = [[*row, *side] for row, side in zip(rows, sides, strict=True)]
    if fmpz_mat(rows).rank() != fmpz_mat(equations).rank():
        return False
    if len(sides[0]) > 1:  # PPL takes no roots
        return True
    return len(starts) == len(positions) or _may_increase(positions, equations)


def may_tie(
    family: Pattern,
    positions: list[list[int]],
    ties: Sequence[Tie],
    starts: Placement,
    pi: Function,
) -> bool:
    """Whether the family's slopes may be equal wherever this placement needs them to be."""
    numbers = (*family.to_f, *family.from_f)
    pieces = enumerate(pairwise(starts))
    values = {number: pi.slopes[k] for k, (low, high) in pieces for number in numbers[low:high]}
    return all(
        any(may_lie_at(positions, starts, pi.breakpoints, row) for row in rows)
        for i, j, rows in ties
        if values[i] == values[j]
    )

"""Finding an identity that proves a set empty: a linear program over products of its conditions.

The program runs in floating point, and only proposes which products to use. Their multipliers
are then found exactly, and the checker has the last word.
"""

import math
import random
from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

import flint
import numpy as np

from igpprove.regions.linearity import involves
from igpprove.regions.products import Array, Columns, Factor, factor_for, factor_of
from igpprove.regions.rungs import highs
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Condition
from igpprove.trusted.algebra.formulas import Formula, constant
from igpprove.trusted.algebra.numbers import to_flint
from igpprove.trusted.algebra.polynomials import ZERO, Ring
from igpprove.trusted.checker.identities import Identity, Term, check_identity, value_of
from igpprove.trusted.errors import Rejected

Member = Condition | Formula  # of a product

_MOST_ENTRIES = 150  # for each column that a program may have


class Size(NamedTuple):
    """Which products a program gets."""

    factors: int
    each: int  # degrees beyond the reference, in each variable
    total: int  # and in all together
    from_all: bool = False  # the reference is the degree of all conditions, not of the question
    columns: int = 2500
    hints: int = 40


class Linear(NamedTuple):
    """The products that are linear in the values, if all the conditions are."""

    rise: int  # degrees beyond the conditions, in the other variables


_LINEAR = Size(9, 0, 0, columns=7000)


class _Program(NamedTuple):
    """Σ λₖ·columnₖ = 0, with λₖ ≥ 0 unless the column is free, and the strict λₖ adding up to 1."""

    is_strict: Array
    is_free: Array
    sizes: Array
    codes: Array
    coefficients: Array


def _useful(program: _Program, rows: Array, columns: Array) -> Array:
    """The columns that remain when those with a term that nothing could cancel are dropped."""
    sides = 2 * rows + (program.coefficients > 0)
    either = program.is_free[columns]
    alive = np.ones(len(program.sizes), bool)
    while True:
        present = alive[columns]
        counts = np.bincount(sides[present], minlength=2 * len(rows))
        counts[sides[present & either] ^ 1] += 1
        stuck = columns[present & (counts[sides ^ 1] == 0)]
        if not len(stuck):
            return alive
        alive[stuck] = False


def _support(program: _Program, steps: int) -> list[int] | None:
    """The columns of a solution, or None if none is found."""
    rows = np.unique(program.codes, return_inverse=True)[1]
    columns = np.repeat(np.arange(len(program.sizes)), program.sizes)
    alive = _useful(program, rows, columns)
    is_strict, sizes, entries = program.is_strict[alive], program.sizes[alive], alive[columns]
    if not is_strict.any():
        return None
    monomials, rows = np.unique(rows[entries], return_inverse=True)
    ends, m = np.cumsum(sizes)[is_strict], len(monomials) + 1
    rows = np.insert(rows, ends, m - 1).astype(np.int32)
    values = np.insert(program.coefficients[entries], ends, 1.0)
    starts = np.cumsum(np.concatenate([[0], sizes + is_strict]), dtype=np.int32)
    right = np.zeros(m)
    right[-1] = 1
    lower = np.where(program.is_free[alive], -np.inf, 0)
    if (found := highs.solution((starts, rows, values), right, lower, steps)) is None:
        return None
    solution = np.abs(found)
    return list(np.flatnonzero(alive)[solution > 1e-11 * solution.max()])


def _products(base: Columns, hints: int, bound: Array, size: Size) -> list[Columns]:
    """The products of one factor, of two, and so on, for as long as there is room.

    A product has at most one of the first `hints` factors.
    """
    levels, count, numbers = [base], len(base.sizes), np.arange(len(base.sizes))
    while len(levels) < size.factors:
        last = levels[-1]
        fits = (last.degrees[:, None] + base.degrees <= bound).all(axis=2)
        left, right = np.nonzero(fits & (numbers >= np.maximum(last.members[:, -1:], hints)))
        count += len(left)
        entries = last.sizes[left] @ base.sizes[right]
        if not len(left) or count > size.columns or entries > _MOST_ENTRIES * size.columns:
            break
        levels.append(last.times(base, left, right))
    return levels


def _term(ring: Ring, multiplier: int, factors: Sequence[Member]) -> Term:
    conditions = tuple(x for x in factors if isinstance(x, Condition))
    is_zero = any(condition.signs == ZERO for condition in conditions)
    polynomial = constant(ring, 1)
    for formula, count in Counter(x for x in factors if isinstance(x, Formula)).items():
        polynomial *= formula ** (count if is_zero else count // 2)
    return Term(multiplier, conditions, polynomial if len(conditions) < len(factors) else None)


@cache
def _probe(variables: int, k: int) -> list[Any]:
    chooser = random.Random(k)
    return [to_flint(chooser.randint(-(2**15), 2**15)) for _ in range(variables)]


@lru_cache(maxsize=20_000)
def _probed_so_far(factor: Member) -> tuple[Any, list[int]]:
    return value_of(factor) if isinstance(factor, Condition) else factor.numerator, []


def _probed(factor: Member, count: int) -> list[int]:
    """The factor's values at the first few of some fixed points."""
    raw, values = _probed_so_far(factor)
    for k in range(len(values), count):
        values.append(int(raw(*_probe(raw.context().nvars(), k))))
    return values[:count]


def _exact(ring: Ring, products: Sequence[Sequence[Member]]) -> Identity | None:
    """The identity among these products. Their values at a few points fix its multipliers."""
    points = len(products) + 1
    values = (zip([1] * points, *(_probed(x, points) for x in p), strict=True) for p in products)
    columns = flint.fmpz_mat([list(map(math.prod, column)) for column in values])
    solutions, count = columns.transpose().nullspace()
    if count != 1:
        return None
    vector = [int(solutions[k, 0]) for k in range(len(products))]
    common = math.gcd(*vector)
    pairs = zip(vector, products, strict=True)
    terms = [_term(ring, m // common, factors) for m, factors in pairs if m]
    if any(term.is_strict and term.multiplier < 0 for term in terms):
        terms = [term._replace(multiplier=-term.multiplier) for term in terms]
    identity = Identity(tuple(terms))
    try:
        check_identity(identity)
    except Rejected:  # rounding misled the program
        return None
    return identity


def _factor(member: Member) -> Factor:
    return factor_for(member) if isinstance(member, Condition) else factor_of(member.numerator)


def find_identity(
    given: Sequence[Condition],
    question: Sequence[Condition],
    size: Size,
    unsigned: Sequence[Formula] = (),
    hints: Sequence[Condition] = (),
) -> Identity | None:
    """An identity among all these conditions. `unsigned` polynomials may enter as squares."""
    clock.check()
    conditions = list(dict.fromkeys((*question, *given)))
    ring = conditions[0].factors[0][0].ring
    reference = conditions if size.from_all or not question else question
    bound = np.max([factor_for(c).degrees for c in reference], axis=0) + size.each
    bound[-1] += size.total - size.each
    limits = bound.tolist()

    def fitting(members: Sequence[Member]) -> list[Member]:
        return [x for x in members if all(map(int.__le__, _factor(x).degrees, limits))]

    helpers = fitting(hints)[-size.hints :] if size.hints else []
    members = [*helpers, *fitting(conditions), *fitting(unsigned)]
    levels = _products(Columns.of(list(map(_factor, members))), len(helpers), bound, size)
    program, products = _program(members, levels)
    if (support := _support(program, size.columns // 2)) is None:
        return None
    return _exact(ring, [[members[k] for k in products(i)] for i in support])


def find_linear_identity(
    given: Sequence[Condition], variables: Sequence[int], rise: int
) -> Identity | None:
    """Farkas's lemma in these variables, with products of the other conditions as multipliers.

    Only products of the highest degree are offered: in a bounded set, they add up to the lower.
    """
    clock.check()
    members = sorted(given, key=lambda c: not involves(c, variables))
    rows = sum(involves(c, variables) for c in given)
    base = Columns.of(list(map(factor_for, members)))
    base.degrees[:rows, -1] -= 1  # what is left is the degree in the other variables
    top = base.degrees[:rows, -1].max(initial=0) + rise
    levels = _products(base, rows, np.full(base.degrees.shape[1], top), _LINEAR)
    program, products = _program(members, [x.only(x.degrees[:, -1] == top) for x in levels])
    if (support := _support(program, _LINEAR.columns // 2)) is None:
        return None
    return _exact(given[0].factors[0][0].ring, [[members[k] for k in products(i)] for i in support])


def _program(members: Sequence[Member], levels: list[Columns]) -> tuple[_Program, Any]:
    """The program, with the empty product last; and the factors of a column by its number."""
    strict = np.array([isinstance(x, Condition) and not x.signs & ZERO for x in members])
    zero = np.array([isinstance(x, Condition) and x.signs == ZERO for x in members])
    unsigned = np.flatnonzero([isinstance(x, Formula) for x in members])
    if len(unsigned):
        levels = [level.only(_has_a_sign(level.members, zero, unsigned)) for level in levels]

    def factors(column: int) -> list[int]:
        for level in levels:
            if column < len(level.sizes):
                return list(level.members[column])
            column -= len(level.sizes)
        return []

    program = _Program(
        np.concatenate([*(strict[level.members].all(axis=1) for level in levels), [True]]),
        np.concatenate([*(zero[level.members].any(axis=1) for level in levels), [False]]),
        np.concatenate([*(level.sizes for level in levels), [1]]),
        np.concatenate([*(level.codes for level in levels), [0]]),
        np.concatenate([*(level.coefficients for level in levels), [1.0]]),
    )
    return program, factors


def _has_a_sign(members: Array, is_equation: Array, unsigned: Array) -> Array:
    """The products in which an equation is a factor, or each unsigned factor is squared."""
    counts = (members[:, :, None] == unsigned).sum(axis=1)
    return is_equation[members].any(axis=1) | (counts % 2 == 0).all(axis=1)

"""Fourier-Motzkin elimination of the variables in which all conditions are linear together.

z3 proposes values for the other variables. If the linear system at those values has no solution,
the combination of rows that shows it is repeated with formulas, which gives z3 a lemma. z3 would
project the same conflict through every variable, which can take far longer.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce

from igpprove.deduction.facts import under
from igpprove.regions.linearity import involves
from igpprove.regions.rungs import nlsat
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import FALSE, SIGNS, Condition, atom, product_condition
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import (
    NEGATIVE,
    POSITIVE,
    ZERO,
    Point,
    Powers,
    Raw,
    Ring,
    expand,
)
from igpprove.trusted.errors import Undecided

_MOST_LEMMAS = 200


@lru_cache(maxsize=50_000)
def _coefficients(factors: Powers, variables: tuple[int, ...]) -> list[Raw]:
    ring = factors[0][0].ring
    rest, found = expand(ring, factors), []
    for i in variables:
        coefficient, rest = divmod(rest, ring.generators[i])
        found.append(coefficient)
    return [rest, *found]


@dataclass
class _Row:
    """values[0] + values[1]·x1 + ... ≥ 0, or > 0, at the proposed values of the other variables."""

    values: list[Exact]
    strict: bool
    origin: tuple[Condition, int] | tuple["_Row", "_Row"]  # a condition and a sign, or two rows


def _solve(rows: list[_Row], k: int) -> list[Exact] | _Row:
    """A solution (1, x1, ..., xk), or a combination of the rows that is constant and false."""
    if k == 0:
        false = (r for r in rows if r.values[0] < 0 or (r.strict and r.values[0] == 0))
        return next(false, [Rational(1)])
    rest = [_Row(r.values[:k], r.strict, r.origin) for r in rows if r.values[k] == 0]
    while not isinstance(x := _solve(rest, k - 1), _Row):
        clock.check()
        lower, upper = list[tuple[Exact, _Row]](), list[tuple[Exact, _Row]]()
        for row in rows:
            if (a := row.values[k]) != 0:
                bound = -sum(c * value for c, value in zip(row.values, x, strict=False)) / a
                (lower if a > 0 else upper).append((bound, row))
        low = max(lower, key=lambda b: (b[0], b[1].strict), default=None)
        high = min(upper, key=lambda b: (b[0], not b[1].strict), default=None)
        if low is None or high is None:
            return [*x, low[0] + 1 if low else high[0] - 1 if high else Rational(0)]
        (start, p), (end, q) = low, high
        if start < end or (start == end and not p.strict and not q.strict):
            return [*x, (4 * start + 3 * end) / 7]
        values = [
            u * -q.values[k] + v * p.values[k] for u, v in zip(p.values[:k], q.values, strict=False)
        ]
        rest.append(_Row(values, p.strict or q.strict, (p, q)))
    return x


def _simplest_conflict(rows: list[_Row], k: int) -> _Row:
    """A conflict among rows early in the list. Simple rows give z3 lemmas of low degree."""
    needed: list[_Row] = []
    while not isinstance(conflict := _solve(needed, k), _Row):
        last = bisect_left(
            range(len(rows)),
            True,
            key=lambda n: isinstance(_solve(needed + rows[: n + 1], k), _Row),
        )
        needed.append(rows[last])
    return conflict


class _Lemma:
    """Repeats a combination of rows with formulas, noting each sign that it relied on."""

    def __init__(self, point: Point, variables: tuple[int, ...]) -> None:
        self.ring, self.point, self.variables = point.ring, point, variables
        self.guards: list[Condition] = []
        self.sources: list[Condition] = []

    def has_sign(self, raw: Raw, signs: int) -> Condition:
        return product_condition(*self.ring.factor(raw), signs)

    def formulas(self, row: _Row) -> list[Raw]:
        first, second = row.origin
        if isinstance(first, Condition):
            self.sources.append(first)
            found = [c * second for c in _coefficients(first.factors, self.variables)]
        else:
            assert isinstance(second, _Row)
            (*p, a), (*q, b) = self.formulas(first), self.formulas(second)
            self.guards += [self.has_sign(a, POSITIVE), self.has_sign(b, NEGATIVE)]
            found = self.primitive([u * -b + v * a for u, v in zip(p, q, strict=True)])
        # A coefficient that was dropped for being zero at the point must stay zero.
        self.guards += [self.has_sign(c, ZERO) for c in found[len(row.values) :]]
        return found[: len(row.values)]

    def primitive(self, row: list[Raw]) -> list[Raw]:
        """Cancel the common factor, which would otherwise swell every later step."""
        common = reduce(lambda u, v: u.gcd(v), row)
        if len(row) == 1 or common.is_constant() or (value := self.point.value(common)) == 0:
            return row
        common = common if value > 0 else -common
        self.guards.append(self.has_sign(common, POSITIVE))
        return [c / common for c in row]

    def clause(self, row: _Row) -> list[Condition]:
        (constant,) = self.formulas(row)
        return [
            *(~guard for guard in self.guards),
            self.has_sign(constant, SIGNS[">" if row.strict else ">="]),
        ]


@lru_cache(maxsize=50_000)
def _always(base: tuple[Condition, ...], condition: Condition) -> list[Condition] | None:
    """Some of `base` that imply the condition, if a brief attempt finds them."""
    try:
        values, core = nlsat.solve([(c,) for c in (*base, ~condition)], [0])
    except Undecided:
        return None
    return [c for (c,) in core if c != ~condition] if values is None else None


def _propose(
    ring: Ring, clauses: list[nlsat.Clause], others: list[int], level: int
) -> tuple[list[Exact] | None, list[nlsat.Clause]]:
    """z3 on the clauses. If that is hard, it gets them one by one, as its points break them."""
    if not clauses:
        return [Rational(0)] * len(others), []
    try:
        return nlsat.solve(clauses, [0], others)
    except Undecided:
        if level == 0:
            raise
    active = [clauses[-1]]
    while (answer := nlsat.solve(active, range(level + 1), others))[0] is not None:
        point = _point(ring, dict(zip(others, answer[0], strict=True)))
        broken = [clause for clause in clauses if not any(c.holds(point) for c in clause)]
        if not broken:
            break
        active.insert(0, min(broken, key=lambda clause: max(c.rank[1] for c in clause)))
    return answer


def _point(ring: Ring, coordinates: dict[int, Exact]) -> Point:
    return Point(ring, [coordinates.get(i, Rational(0)) for i in range(len(ring.names))])


def solve(
    ring: Ring, conditions: Sequence[Condition], variables: tuple[int, ...], level: int
) -> tuple[Point | None, list[Condition]]:
    """A point that meets the conditions; or None, and some of them that no point meets."""
    linear = [c for c in conditions if involves(c, variables)]
    linear.sort(key=lambda c: (sum(p.degree * len(p.terms) for p, _ in c.factors), c.rank))
    sources: dict[nlsat.Clause, list[Condition]] = {
        (c,): [c] for c in conditions if c not in linear
    }
    base = tuple(sorted((c for c in conditions if c not in linear), key=lambda c: c.rank))
    others = [i for i in range(len(ring.names)) if i not in variables]
    for _ in range(_MOST_LEMMAS):
        values, core = _propose(ring, list(sources), others, level)
        if values is None:
            return None, list(dict.fromkeys(c for part in core for c in sources[part]))
        coordinates = dict(zip(others, values, strict=True))
        point = _point(ring, coordinates)
        rows = []
        for c in linear:
            row = [point.value(raw) for raw in _coefficients(c.factors, variables)]
            for sign, excluded in ((1, NEGATIVE), (-1, POSITIVE)):
                if not c.signs & excluded:
                    rows.append(
                        _Row([sign * value for value in row], not c.signs & ZERO, (c, sign))
                    )
        answer = _solve(rows, len(variables))
        if not isinstance(answer, _Row):
            point = _point(ring, coordinates | dict(zip(variables, answer[1:], strict=True)))
            if all(c.holds(point) for c in linear):
                return point, []
            break  # it met a ≠ condition, which has no row
        lemma = _Lemma(point, variables)
        literals = lemma.clause(_simplest_conflict(rows, len(variables)))
        known, used = {}, []
        for poly in dict.fromkeys(poly for literal in literals for poly, _ in literal.factors):
            sign = point.sign(poly)
            if sign != ZERO and (reasons := _always(base, atom(poly, sign))) is not None:
                known[poly] = sign
                used += reasons
        clause = tuple(dict.fromkeys(c for x in literals if (c := under(known, x)) != FALSE))
        if not clause:
            return None, list(dict.fromkeys(lemma.sources + used))
        sources[clause] = lemma.sources + used
    raise Undecided("elimination did not finish")

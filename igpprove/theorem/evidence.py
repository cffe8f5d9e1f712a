"""Guessing the terms of a description from the signs of the walls at some points."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from igpprove.regions.products import Array, factor_for
from igpprove.regions.samples import to_float, unpacked
from igpprove.regions.walking import Polynomials
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import SIGNS, Condition, Conjunction, atom, merged
from igpprove.trusted.algebra.polynomials import NEGATIVE, POSITIVE, ZERO, Point, Poly

_MOST_STARTS = 3
_PREFERENCE = [SIGNS[r] for r in ("<=", ">=", "<", ">", "=", "!=")]


class Evidence:
    """Points inside and outside the union. A set of them is an integer with a bit for each."""

    def __init__(self, polys: Sequence[Poly]) -> None:
        self.conditions = [atom(poly, signs) for poly in polys for signs in _PREFERENCE]
        self.cost = {condition: k for k, condition in enumerate(self.conditions)}
        self.where = dict.fromkeys(self.conditions, 0)
        self.inside = self.outside = 0
        self.polys, self._signed = polys, 0
        self._table = np.zeros((0, len(self.conditions)), bool)  # `where`, a row for each point
        self.points: list[Point] = []
        self.homes: list[int] = []  # the number of each point's region

    @cached_property
    def _compiled(self) -> Polynomials:
        factors = (factor_for(atom(poly, POSITIVE)) for poly in self.polys)
        return Polynomials(
            [(np.zeros(len(x.codes), int), x.exponents, x.coefficients) for x in factors]
        )

    def add(self, points: Sequence[Point], home: int, is_inside: bool) -> None:
        for point in points:
            bit = 1 << len(self.points)
            self.points.append(point)
            self.homes.append(home)
            if is_inside:
                self.inside |= bit
            else:
                self.outside |= bit

    @np.errstate(all="ignore")
    def take_signs(self) -> None:
        """Of the points added since the last time. Floating point tells all but the close ones."""
        first, points = self._signed, self.points[self._signed :]
        self._signed = len(self.points)
        if not points or not self.polys:
            return
        columns = np.array([list(map(to_float, point.coordinates)) for point in points]).T
        values = self._compiled.values(columns)
        is_clear = np.abs(values) > 1e-9 * self._compiled.sizes(columns) + 1e-200
        signs = np.where(values > 0, POSITIVE, NEGATIVE)
        for row, k in np.argwhere(~is_clear).tolist():
            clock.check()
            signs[row, k] = points[k].sign(self.polys[row])
        holds = (signs[:, None] & np.array(_PREFERENCE)[:, None] > 0).reshape(-1, len(points))
        self._table = np.vstack([self._table, holds.T])
        packed = np.packbits(holds, axis=1, bitorder="little")
        for condition, row in zip(self.conditions, packed, strict=True):
            self.where[condition] |= int.from_bytes(row.tobytes(), "little") << first

    def _counts(self, *sets: int) -> Array:
        """For each of these sets of points, how many of them meet each condition."""
        rows = (self._table[unpacked(points, len(self._table))] for points in sets)
        return np.array([chosen.sum(axis=0, dtype=np.int32) for chosen in rows])

    def meeting(self, term: Iterable[Condition]) -> int:
        found = self.inside | self.outside
        for condition in term:
            found &= self.where[condition]
        return found

    def grow(self, start: int, wanted: int, equations: Conjunction) -> Conjunction | None:
        """A term that holds at `start`, at many wanted points and at no outside point."""
        term = list(equations)
        is_option = self._table[start.bit_length() - 1]
        while bad := (alive := self.meeting(term)) & self.outside:
            clock.check()
            good = alive & wanted
            kept, let_in = self._counts(good, bad).astype(float)
            if not (options := np.flatnonzero(is_option & (let_in < bad.bit_count()))).size:
                return None
            kept, let_in = kept[options], let_in[options]
            purity = good.bit_count() / (good | bad).bit_count()
            gain = np.round(kept * np.log(kept / (kept + let_in) / purity), 9)
            best = np.lexsort((-options, gain, kept == good.bit_count()))[-1]
            term.append(self.conditions[options[best]])
        return self.polish(merged(term), wanted, equations)

    def polish(self, conditions: Conjunction, wanted: int, equations: Conjunction) -> Conjunction:
        """Drop conditions, or trade one or two for one that is cheaper or more general."""
        term = sorted(conditions, key=self.cost.__getitem__)
        while True:
            kept = self.meeting(term) & wanted
            (counts,) = self._counts(kept)
            keeping = [self.conditions[k] for k in np.flatnonzero(counts == kept.bit_count())]
            loose = [c for c in term if c not in equations]
            pairs = ([c, d] for c in reversed(loose) for d in loose if self.cost[d] < self.cost[c])
            for dropped in (*([c] for c in reversed(loose)), *pairs):
                rest = [c for c in term if c not in dropped]
                alive = self.meeting(rest)
                if not (bad := alive & self.outside):
                    term = rest
                    break
                fits = [c for c in keeping if not bad & self.where[c]]
                best = max(
                    fits, key=lambda c: (alive & wanted & self.where[c]).bit_count(), default=None
                )
                if best is not None and [best] != dropped:
                    term = sorted(merged([*rest, best]), key=self.cost.__getitem__)
                    break
            else:
                return tuple(term)

    def with_equations(self, term: Conjunction) -> Conjunction:
        """Write = for each ≤ that is tight at all the term's points, which shows its dimension."""
        met = self.meeting(term)
        tight = [c for c in term if c.is_weak and not met & ~self.where[atom(c.poly, ZERO)]]
        kept = [atom(c.poly, ZERO) if c in tight else c for c in term]
        for condition in reversed(list(kept)):
            if not self.meeting(rest := [c for c in kept if c != condition]) & self.outside:
                kept = rest
        return tuple(kept)

    def equations_at(self, k: int) -> Conjunction:
        """The simplest walls through point k whose normals there span those of all the others."""
        point, chosen = self.points[k], []
        normals: list[Array] = []
        for poly in (poly for poly in self.polys if self.where[atom(poly, ZERO)] >> k & 1):
            derivatives = (poly.raw.derivative(i) for i in range(len(point.coordinates)))
            normal = np.array([to_float(point.value(x)) for x in derivatives])
            normal /= np.abs(normal).max() or 1
            if np.linalg.matrix_rank([*normals, normal], 1e-9) > len(normals):
                chosen.append(atom(poly, ZERO))
                normals.append(normal)
        return tuple(chosen)

    def guess(self, uncovered: int, starts: int, equations: Conjunction = ()) -> Conjunction | None:
        """A term with these equations that holds at one of the starts."""
        singles, terms = [1 << k for k in range(len(self.points)) if starts >> k & 1], []
        for start in singles[:: len(singles) // _MOST_STARTS + 1]:
            for wanted in dict.fromkeys((self.inside, uncovered)):
                term = self.grow(start, wanted, equations)
                if term is not None and self.meeting(term) & uncovered:
                    if not self.inside & self.meeting(equations) & ~self.meeting(term):
                        return term
                    terms.append(self.polish(term, self.inside, equations))
        terms = [term for term in terms if self.meeting(term) & uncovered]
        return max(terms, key=lambda term: self.merit(term, uncovered), default=None)

    def merit(self, term: Conjunction, uncovered: int) -> tuple[int, ...]:
        met = self.meeting(term)
        return (
            (met & uncovered).bit_count(),
            -len(term),
            met.bit_count(),
            -sum(map(self.cost.__getitem__, term)),
        )

    def subcover(self, terms: list[Conjunction], uncovered: int) -> list[Conjunction]:
        chosen, left = [], uncovered
        while left:
            chosen.append(max(terms, key=lambda term: self.merit(term, left)))
            left &= ~self.meeting(chosen[-1])
        for term in reversed(list(chosen)):
            if not uncovered & ~self.covered([other for other in chosen if other != term]):
                chosen.remove(term)
        return chosen

    def covered(self, terms: Iterable[Conjunction]) -> int:
        found = 0
        for term in terms:
            found |= self.meeting(term)
        return found

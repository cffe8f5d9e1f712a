"""Guessing the terms of a description from the signs of the walls at some points."""

from collections.abc import Iterable, Sequence
from copy import copy
from functools import cached_property
from itertools import chain

import numpy as np

from igpprove.regions.products import Array, factor_for
from igpprove.regions.samples import bits, to_float, unpacked
from igpprove.regions.walking import Polynomials
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import SIGNS, Condition, Conjunction, atom, merged
from igpprove.trusted.algebra.polynomials import NEGATIVE, POSITIVE, ZERO, Point, Poly

_MOST_STARTS = 3
_PREFERENCE = [SIGNS[r] for r in ("<=", ">=", "<", ">", "=", "!=")]


def first_of(points: int) -> int:
    return (points & -points).bit_length() - 1


class Evidence:
    """Points inside and outside the union. A set of them is an integer with a bit for each."""

    def __init__(self, polys: Sequence[Poly]) -> None:
        self.conditions = [atom(poly, signs) for poly in polys for signs in _PREFERENCE]
        self.cost = {condition: k for k, condition in enumerate(self.conditions)}
        self.where = dict.fromkeys(self.conditions, 0)
        self.inside = self.outside = 0
        self.polys, self._signed = polys, 0
        self._holding: list[int] = []  # for each point, a bit for each condition that it meets
        self._rows = np.zeros((len(self.conditions), 0), np.uint64)  # `where`, as an array
        self._kept_by: dict[int, int] = {}
        self._winners: dict[int, tuple[int, int]] = {}  # the best try for some uncovered points
        self.points: list[Point] = []
        self.homes: list[int] = []  # the number of each point's region

    def __copy__(self) -> "Evidence":
        """More points may be added to the copy alone."""
        other = Evidence.__new__(Evidence)
        vars(other).update({name: copy(x) for name, x in vars(self).items()})
        return other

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
        self._holding += map(bits, holds.T)
        packed = np.packbits(holds, axis=1, bitorder="little")
        for condition, row in zip(self.conditions, packed, strict=True):
            self.where[condition] |= int.from_bytes(row.tobytes(), "little") << first
        self._rows = self._words(self.where.values())

    def _words(self, sets: Iterable[int]) -> Array:
        """A row of machine words for each set of points."""
        width = self._signed // 64 + 1
        data = b"".join(points.to_bytes(8 * width, "little") for points in sets)
        return np.frombuffer(data, np.uint64).reshape(-1, width)

    def _counts(self, points: int, among: Array | slice = slice(None)) -> Array:
        """How many of these points meet each of some conditions."""
        return np.bitwise_count(self._rows[among] & self._words([points])).sum(axis=1, dtype=float)

    def _excluding(self, points: int, among: int) -> list[Condition]:
        """Those of some conditions that none of the points meets."""
        while among and points:
            among &= ~self._holding[last := points.bit_length() - 1]
            points ^= 1 << last
        chosen = np.flatnonzero(unpacked(among, len(self.conditions))) if among else ()
        return [self.conditions[k] for k in chosen]

    def meeting(self, term: Iterable[Condition]) -> int:
        found = self.inside | self.outside
        for condition in term:
            found &= self.where[condition]
        return found

    def grow(self, start: int, wanted: int, equations: Conjunction) -> Conjunction | None:
        """A term that holds at `start`, at many wanted points and at no outside point."""
        term = list(equations)
        if not self.polys:
            return None if self.outside else ()
        options = np.flatnonzero(unpacked(self._holding[start.bit_length() - 1], len(self._rows)))
        while bad := (alive := self.meeting(term)) & self.outside:
            clock.check()
            good = alive & wanted
            let_in = self._counts(bad, options)
            if not (is_useful := let_in < bad.bit_count()).any():
                return None
            options, let_in = options[is_useful], let_in[is_useful]
            kept = self._counts(good, options)
            purity = good.bit_count() / (good | bad).bit_count()
            gain = np.round(kept * np.log(kept / (kept + let_in) / purity), 9)
            best = np.lexsort((-options, gain, kept == good.bit_count()))[-1]
            term.append(self.conditions[options[best]])
        return self.polish(merged(term), wanted, equations)

    def polish(self, conditions: Conjunction, wanted: int, equations: Conjunction) -> Conjunction:
        """Drop conditions, or trade one or two for one that is cheaper or more general."""
        term = sorted(conditions, key=self.cost.__getitem__)
        while (better := self._improved(term, wanted, equations)) is not None:
            term = sorted(better, key=self.cost.__getitem__)
        return tuple(term)

    def _improved(
        self, term: list[Condition], wanted: int, equations: Conjunction
    ) -> Sequence[Condition] | None:
        keeping = self._keeping(self.meeting(term) & wanted)
        loose = [k for k, c in enumerate(term) if c not in equations]
        sets = [self.where[c] for c in term]
        pairs = ((i, k) for i in reversed(loose) for k in loose if k < i)
        for dropped in chain(((k,) for k in reversed(loose)), pairs):
            alive = self.inside | self.outside
            for k, points in enumerate(sets):
                alive &= -1 if k in dropped else points
            best = []
            if bad := alive & self.outside:
                if not (fits := self._excluding(bad, keeping)):
                    continue
                best = [max(fits, key=lambda c: (alive & wanted & self.where[c]).bit_count())]
            if best != [term[k] for k in dropped]:
                return merged([*(c for k, c in enumerate(term) if k not in dropped), *best])
        return None

    def _keeping(self, points: int) -> int:
        """The conditions that all the points meet, with a bit for each."""
        if points not in self._kept_by:
            self._kept_by[points] = bits(self._counts(points) == points.bit_count())
        return self._kept_by[points]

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
        """A term with these equations that holds at one of the starts.

        A guess that proved wrong is made again from its own start alone.
        """
        singles = [1 << k for k in range(len(self.points)) if starts >> k & 1]
        some = singles[:: len(singles) // _MOST_STARTS + 1]
        tries = [(x, wanted) for x in some for wanted in dict.fromkeys((self.inside, uncovered))]
        winner = self._winners.get(uncovered)
        terms: dict[Conjunction, tuple[int, int]] = {}
        for start, wanted in [winner, *tries] if winner in tries else tries:
            if (term := self.grow(start, wanted, equations)) is None:
                continue
            if wanted != self.inside:
                term = self.polish(term, self.inside, equations)
            if (met := self.meeting(term)) & uncovered:
                terms.setdefault(term, (start, wanted))
                if (start, wanted) == winner or not self.inside & self.meeting(equations) & ~met:
                    break
        best = max(terms, key=lambda term: self.merit(term, uncovered), default=None)
        if best is not None:
            self._winners[uncovered] = terms[best]
        return best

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

"""A short description of a union of cells.

Terms are guessed from the signs of the walls at a few exact points, and then proved against the
cells. A failed proof gives a new point. The points that remain show that nothing is redundant.
"""

import math
from collections.abc import Iterable, Sequence

from igpprove import clock
from igpprove.algebra.conditions import (
    SIGNS,
    Condition,
    Conjunction,
    Description,
    atom,
    merged,
    union,
)
from igpprove.algebra.polynomials import ZERO, Point, Poly
from igpprove.errors import OutOfTime, Undecided
from igpprove.regions.region import BRIEF, Region

_MOST_GUESSES = 400
_MOST_STARTS = 10
_SAMPLES = 5
_PREFERENCE = [SIGNS[r] for r in ("<=", ">=", "<", ">", "=", "!=")]


class Unsimplified(tuple[Conjunction, ...]):
    """A description in which some regions stand as their own terms."""


class _Evidence:
    """Points inside and outside the union. A set of them is an integer with a bit for each."""

    def __init__(self, polys: Sequence[Poly]) -> None:
        self.conditions = [atom(poly, signs) for poly in polys for signs in _PREFERENCE]
        self.cost = {condition: k for k, condition in enumerate(self.conditions)}
        self.where = dict.fromkeys(self.conditions, 0)
        self.inside = self.outside = 0
        self.homes: list[Region] = []

    def add(self, point: Point, home: Region, is_inside: bool) -> None:
        bit = 1 << len(self.homes)
        self.homes.append(home)
        self.inside |= bit * is_inside
        self.outside |= bit * (not is_inside)
        for condition in self.conditions:
            if point.sign(condition.factors[0][0]) & condition.signs:
                self.where[condition] |= bit

    def meeting(self, term: Iterable[Condition]) -> int:
        found = self.inside | self.outside
        for condition in term:
            found &= self.where[condition]
        return found

    def grow(self, start: int, wanted: int) -> Conjunction | None:
        """A term that holds at `start`, at many wanted points and at no outside point."""
        term: list[Condition] = []
        options = [c for c in self.conditions if self.where[c] & start]
        while bad := (alive := self.meeting(term)) & self.outside:
            clock.check()
            good = alive & wanted
            before = math.log(good.bit_count() / (good | bad).bit_count())
            scored = []
            for c in (options := [c for c in options if bad & ~self.where[c]]):
                p, n = (good & self.where[c]).bit_count(), (bad & self.where[c]).bit_count()
                gain = p * (math.log(p / (p + n)) - before)
                scored.append((p == good.bit_count(), round(gain, 9), -self.cost[c], c))
            if not scored:
                return None
            term.append(max(scored)[-1])
        return self.polish(merged(term), wanted)

    def polish(self, conditions: Conjunction, wanted: int) -> Conjunction:
        """Drop conditions, or trade one or two for one that is cheaper or more general."""
        term = sorted(conditions, key=self.cost.__getitem__)
        while True:
            kept = self.meeting(term) & wanted
            singles = ([c] for c in reversed(term))
            pairs = ([c, d] for c in reversed(term) for d in term if self.cost[d] < self.cost[c])
            for dropped in (*singles, *pairs):
                rest = [c for c in term if c not in dropped]
                alive = self.meeting(rest)
                if not (bad := alive & self.outside):
                    term = rest
                    break
                fits = [
                    c
                    for c in self.conditions
                    if not bad & self.where[c] and not kept & ~self.where[c]
                ]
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

    def guess(self, uncovered: int) -> Conjunction | None:
        starts = [1 << k for k in range(len(self.homes)) if uncovered >> k & 1]
        terms = []
        for start in starts[:: len(starts) // _MOST_STARTS + 1]:
            for wanted in dict.fromkeys((self.inside, uncovered)):
                if (term := self.grow(start, wanted)) is not None and self.meeting(
                    term
                ) & uncovered:
                    if not self.inside & ~self.meeting(term):
                        return term
                    terms.append(self.polish(term, self.inside))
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


def describe(inside: Sequence[Region], outside: Sequence[Region]) -> Description:
    """Terms that hold on all of `inside` and nowhere on `outside`. The regions must be disjoint.

    If time or the solver runs out, the regions' own conditions serve as terms.
    """
    if not inside or not outside:
        return ((),) if inside else ()
    try:
        terms, is_simplified = _learn(inside, outside)
    except OutOfTime:
        terms, is_simplified = [region.conditions for region in inside], False
    ordered = (tuple(sorted(term, key=lambda c: (c.signs != ZERO, c.rank))) for term in terms)
    return (tuple if is_simplified else Unsimplified)(
        sorted(
            ordered, key=lambda t: (sum(c.signs == ZERO for c in t), len(t), [c.rank for c in t])
        )
    )


def _learn(inside: Sequence[Region], outside: Sequence[Region]) -> tuple[list[Conjunction], bool]:
    polys = {
        poly for region in (*inside, *outside) for c in region.conditions for poly, _ in c.factors
    }
    evidence = _Evidence(sorted(polys, key=lambda poly: poly.rank))
    for regions, is_inside in ((inside, True), (outside, False)):
        for region in regions:
            clock.check()
            points = region.sample_points(region.samples, most=_SAMPLES)
            for point in filter(None, (region.seed, *points)):
                evidence.add(point, region, is_inside)
    proved: list[Conjunction] = []  # each is known to miss `outside`
    verbatim: list[Region] = []

    def refuted(term: Conjunction) -> bool:
        count = len(evidence.homes)
        for region in outside:
            if example := region.point(*term, rounds=BRIEF + 1):
                evidence.add(example, region, False)
                if len(evidence.homes) - count >= 3:
                    break
        return len(evidence.homes) > count

    for _ in range(_MOST_GUESSES):
        wanted = evidence.inside & ~sum(
            1 << k for k, home in enumerate(evidence.homes) if home in verbatim
        )
        if uncovered := wanted & ~evidence.covered(proved):
            try:
                if (term := evidence.guess(uncovered)) is None:
                    raise Undecided("no wall separates these points")
                if not refuted(term := evidence.with_equations(term)):
                    proved.append(term)
            except Undecided:
                verbatim.append(evidence.homes[(uncovered & -uncovered).bit_length() - 1])
            continue
        chosen, count = evidence.subcover(proved, wanted), len(evidence.homes)
        for region in (region for region in inside if region not in verbatim):
            try:
                if missed := _outside_of(region, chosen):
                    evidence.add(missed, region, True)
            except Undecided:
                verbatim.append(region)
        if len(evidence.homes) == count:
            return [*chosen, *(region.conditions for region in verbatim)], not verbatim
    return [region.conditions for region in inside], False


def _outside_of(region: Region, terms: list[Conjunction]) -> Point | None:
    # One term often holds the whole region, which is much easier to prove.
    for term in terms:
        plausible = region.seed and all(c.holds(region.seed) for c in term)
        if plausible and all(region.excludes(~c, rounds=BRIEF) for c in term):
            return None
    return region.find(~union(terms))

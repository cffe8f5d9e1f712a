"""A short description of a union of cells.

Terms are guessed from the signs of the walls at a few exact points, and then proved against the
cells. A failed proof gives a new point. The points that remain show that nothing is redundant.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from igpprove.regions.geometry import trimmed
from igpprove.regions.prover import Prover
from igpprove.regions.region import BRIEF, QUICK, Region
from igpprove.theorem.evidence import Evidence
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    FALSE,
    TRUE,
    Condition,
    Conjunction,
    Description,
    merged,
    union,
)
from igpprove.trusted.algebra.polynomials import ZERO, Point
from igpprove.trusted.errors import OutOfTime, Undecided

_MOST_GUESSES = 300  # and for each region inside:
_GUESSES_EACH = 8
_SAMPLES = 5
_EXAMPLES = 2  # from each region that a wrong guess meets


class Unsimplified(tuple[Conjunction, ...]):
    """A description in which some regions stand as their own terms."""


class _TooLong(Exception):
    """The description would be longer than is worth the work."""


def describe(
    inside: Sequence[Region],
    outside: Sequence[Region],
    most_conditions: float = math.inf,
    prover: Prover | None = None,
) -> Description:
    """Terms that hold on all of `inside` and nowhere on `outside`. The regions must be disjoint.

    If time or the solver runs out, the regions' own conditions serve as terms. So they do if the
    description threatens to have more than `most_conditions`. The prover gets what was learnt.
    """
    if not inside or not outside:
        return ((),) if inside else ()
    learner = _Learner(inside, outside)
    try:
        terms, verbatim = learner.learn(most_conditions)
    except (OutOfTime, _TooLong):
        terms, verbatim = [], list(inside)
    terms += [learner.own_conditions(region) for region in verbatim]
    if prover:
        for term in filter(learner.regions.__contains__, terms):
            prover.offer(term, learner.regions[term])
    ordered = [tuple(sorted(term, key=lambda c: (c.signs != ZERO, c.rank))) for term in terms]
    ordered.sort(key=lambda t: (sum(c.signs == ZERO for c in t), len(t), [c.rank for c in t]))
    return Unsimplified(ordered) if verbatim else tuple(ordered)


def pruned(terms: Description, inside: Sequence[Region], outside: Sequence[Region]) -> Description:
    """Terms that were found apart, less each condition and each term that is proved needless."""
    kept = list(terms)
    with suppress(OutOfTime):
        for k, term in enumerate(terms):
            for condition in sorted(term, key=lambda c: c.rank, reverse=True):
                rest = tuple(c for c in kept[k] if c != condition)
                if _misses_all(rest, inside, outside):
                    kept[k] = rest
        kept = list(dict.fromkeys(kept))
        for term in sorted(kept, key=len, reverse=True):
            others = [other for other in kept if other != term]
            if _covers_all(others, inside, term):
                kept = others
    return tuple(dict.fromkeys(kept))


def _seeds_in(term: Conjunction, regions: Sequence[Region]) -> Iterator[Point]:
    return (r.seed for r in regions if r.seed and all(c.holds(r.seed) for c in term))


def _misses_all(term: Conjunction, inside: Sequence[Region], outside: Sequence[Region]) -> bool:
    clock.check()
    if next(_seeds_in(term, outside), None):
        return False
    others = [r.conditions for r in outside if FALSE not in merged((*r.conditions, *term))]
    region = Region(inside[0].ring, term, next(_seeds_in(term, inside), None), inside[0].ladder)
    try:
        return next(_meetings(region, (), others), None) is None
    except Undecided:
        return False


def _covers_all(terms: list[Conjunction], inside: Sequence[Region], part: Conjunction) -> bool:
    """Whether the terms hold on all that `part` has of the regions."""
    covered = union(terms)
    if not terms or not all(map(covered.holds, _seeds_in(part, inside))):
        return False
    try:
        return all(
            region.implies(union([*terms, *((~c,) for c in part)]), BRIEF) for region in inside
        )
    except Undecided:
        return False


class _Learner:
    def __init__(self, inside: Sequence[Region], outside: Sequence[Region]) -> None:
        self.inside, self.outside, everything = inside, outside, (*inside, *outside)
        self.ring, self.ladder = inside[0].ring, inside[0].ladder
        shared = set(inside[0].conditions).intersection(*(r.conditions for r in everything))
        self.shared = tuple(c for c in inside[0].conditions if c in shared)
        polys = {poly for region in everything for c in region.conditions for poly, _ in c.factors}
        self._generic: dict[int, int] = {}  # a sample of each inside region, or its seed
        self._surfaces: dict[int, Conjunction] = {}
        self.regions: dict[Conjunction, Region] = {}  # each knows that its term misses `outside`
        self._surveyed: set[Conjunction] = {()}
        self.evidence = Evidence(sorted(polys, key=lambda poly: poly.rank))

    def own_conditions(self, region: Region) -> Conjunction:
        own = tuple(c for c in region.conditions if c not in self.shared)
        with suppress(OutOfTime):
            clock.check()
            term = trimmed(self.ring, own, self.shared)
            part = Region(self.ring, (*self.shared, *term), region.seed, self.ladder, sampled=False)
            if all(part.excludes(~c, rounds=BRIEF) for c in own if c not in term):
                self.regions[term] = part
                return term
        return own

    def learn(self, most_conditions: float) -> tuple[list[Conjunction], list[Region]]:
        """Terms, and the regions that they do not cover."""
        evidence = self.evidence
        for regions, is_inside in ((self.inside, True), (self.outside, False)):
            for number, region in enumerate(regions):
                clock.check()
                points = list(region.sample_points(region.samples, (), _SAMPLES))
                if is_inside and (points or region.seed):
                    self._generic[number] = len(evidence.points)
                evidence.add([*points, *filter(None, [region.seed])], number, is_inside)
        evidence.take_signs()
        if most_conditions < math.inf:
            self._estimate(most_conditions)
        proved: list[Conjunction] = []  # each is known to miss `outside`
        verbatim: set[int] = set()
        holders: dict[int, list[Conjunction]] = {}  # terms that are known to cover a region
        for _ in range(_MOST_GUESSES + _GUESSES_EACH * len(self.inside)):
            evidence.take_signs()
            given_up = sum(1 << k for k, home in enumerate(evidence.homes) if home in verbatim)
            wanted = evidence.inside & ~given_up
            if uncovered := wanted & ~evidence.covered(proved):
                try:
                    proved += self._proved_guess(uncovered)
                except Undecided:
                    verbatim.add(evidence.homes[_first(uncovered)])
                continue
            chosen, count = evidence.subcover(proved, wanted), len(evidence.points)
            if sum(map(len, chosen)) > 2 * most_conditions:  # the estimate was far too low
                raise _TooLong
            for number, region in enumerate(self.inside):
                if number in verbatim or set(holders.get(number, [(FALSE,)])) <= set(chosen):
                    continue
                try:
                    if missed := _outside_of(region, chosen):
                        evidence.add([missed], number, True)
                    else:
                        holders[number] = chosen
                except Undecided:
                    verbatim.add(number)
            if len(evidence.points) == count:
                return chosen, [self.inside[number] for number in sorted(verbatim)]
        raise _TooLong

    def _estimate(self, most_conditions: float) -> None:
        """Guesses alone, which cost far less than their proofs."""
        uncovered, length = self.evidence.inside, 0
        while uncovered and (term := self._guess(uncovered)) is not None:
            uncovered &= ~self.evidence.meeting(term)
            if (length := length + len(term)) > most_conditions:
                raise _TooLong

    def _surface(self, home: int) -> Conjunction:
        """The equations of an inside region."""
        if home in self._generic and home not in self._surfaces:
            self._surfaces[home] = self.evidence.equations_at(self._generic[home])
        return self._surfaces.get(home, ())

    def _next_surface(self, uncovered: int) -> tuple[Conjunction, int]:
        """The equations of the largest region with uncovered points, and those that meet them."""
        evidence = self.evidence
        homes = (home for k, home in enumerate(evidence.homes) if uncovered >> k & 1)
        equations = min(map(self._surface, homes), key=len)
        if starts := uncovered & evidence.meeting(equations):
            return equations, starts
        return (), uncovered  # the sample lay on some wall by chance

    def _guess(self, uncovered: int) -> Conjunction | None:
        equations, starts = self._next_surface(uncovered)
        return self.evidence.guess(uncovered, starts, equations)

    def _proved_guess(self, uncovered: int) -> list[Conjunction]:
        """A term for some of these points. If the guess is wrong, there is new evidence instead."""
        evidence = self.evidence
        equations, starts = self._next_surface(uncovered)
        if equations not in self._surveyed:  # few points of other regions lie on it
            self._surveyed.add(equations)
            self._add_sampled_examples(self._region(equations, starts))
            return []
        if (term := self._guess(uncovered)) is None:
            raise Undecided("no wall separates these points")
        term = evidence.with_equations(term)
        region = self._region(term, evidence.meeting(term))
        if self._add_sampled_examples(region):
            return []
        if example := next(_meetings(region, (), [r.conditions for r in self.outside]), None):
            evidence.add([example], -1, False)
            return []
        self.regions[term] = region
        return [term]

    def _region(self, term: Conjunction, points: int) -> Region:
        seed = self.evidence.points[_first(points)]
        return Region(self.ring, (*self.shared, *term), seed, self.ladder)

    def _add_sampled_examples(self, region: Region) -> bool:
        """Points of the region that lie outside."""
        examples: list[Point] = []
        for other in self.outside:
            met = region.samples
            for condition in other.conditions:
                if not (met := met & region.where(condition)):
                    break
            examples += region.sample_points(met, other.conditions, _EXAMPLES)
        self.evidence.add(examples, -1, False)
        return bool(examples)


def _first(points: int) -> int:
    return (points & -points).bit_length() - 1


def _meetings(region: Region, path: Conjunction, others: Sequence[Conjunction]) -> Iterator[Point]:
    """A point of the region and the path in each of the other sets that has one.

    Cells that begin with the same walls are ruled out together.
    """
    if len(others) == 1 or () in others:
        for other in others:
            if point := _meeting(region, (*path, *other)):
                yield point
        return
    groups: dict[Condition, list[Conjunction]] = {}
    for other in others:
        groups.setdefault(other[0], []).append(other[1:])
    for first, rests in groups.items():
        if region.reduce(first) == TRUE:
            yield from _meetings(region, path, rests)
        elif len(rests) == 1 or not _misses(region, path, first):
            yield from _meetings(region, (*path, first), rests)


def _misses(region: Region, path: Conjunction, last: Condition) -> bool:
    """On its own the last condition is easier to exclude, and then the region remembers it."""
    if region.excludes(last, rounds=QUICK):
        return True
    return bool(path) and region.excludes(*path, last, rounds=QUICK)


def _meeting(region: Region, conditions: Conjunction) -> Point | None:
    if FALSE in map(region.reduce, conditions):
        return None
    if region.samples and any(region.excludes(c, rounds=QUICK) for c in reversed(conditions)):
        return None
    return region.point(*conditions, rounds=BRIEF + 2)


def _outside_of(region: Region, terms: list[Conjunction]) -> Point | None:
    # One term often holds the whole region, which is much easier to prove.
    for term in terms:
        plausible = region.seed and all(c.holds(region.seed) for c in term)
        plausible = plausible and all(region.where(c) == region.samples for c in term)
        if plausible and all(region.excludes(~c, rounds=BRIEF) for c in term):
            return None
    return region.find(~union(terms))

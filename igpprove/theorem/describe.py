"""A short description of a union of cells.

Terms are guessed from the signs of the walls at a few exact points, and then proved against the
cells. A failed proof gives a new point. The points that remain show which terms are needed.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain

from igpprove.parallel.packing import Packed
from igpprove.parallel.workers import Workers
from igpprove.regions.geometry import trimmed
from igpprove.regions.prover import Prover
from igpprove.regions.region import BRIEF, Region
from igpprove.theorem.evidence import Evidence, first_of
from igpprove.theorem.overlaps import Overlaps
from igpprove.theorem.terms import FoundApart, Goal, TermFinder, in_order
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    FALSE,
    Conjunction,
    Description,
    merged,
    union,
)
from igpprove.trusted.algebra.polynomials import ZERO, Point, Ring
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.errors import OutOfTime, Undecided

_MOST_ROUNDS = 100  # each adds terms or points; and for each region inside:
_ROUNDS_EACH = 4
_SAMPLES = 5
_MANY_CELLS = 100  # outside; from then on each term is a task for a worker
_AT_ONCE = 12  # terms. It is fixed, so that the result does not depend on the number of workers
_CHUNK = 50  # cells, for a worker to sample


class Unsimplified(tuple[Conjunction, ...]):
    """A description in which some regions stand as their own terms."""


class _TooLong(Exception):
    """The description would be longer than is worth the work."""


def describe(
    inside: Sequence[Region],
    outside: Sequence[Region],
    most_conditions: float = math.inf,
    prover: Prover | None = None,
    workers: Workers | None = None,
) -> Description:
    """Terms that hold on all of `inside` and nowhere on `outside`. The regions must be disjoint.

    If time or the solver runs out, the regions' own conditions serve as terms. So they do if the
    description threatens to have more than `most_conditions`. The prover gets what was learnt.
    """
    if not inside or not outside:
        return ((),) if inside else ()
    learner = _Learner(inside, outside, workers or Workers())
    try:
        terms, verbatim = learner.learn(most_conditions)
    except (OutOfTime, _TooLong):
        terms, verbatim = [], list(inside)
    terms += [learner.own_conditions(region) for region in verbatim]
    if prover:
        prover.remember(learner.proofs)
        for term in filter(learner.regions.__contains__, terms):
            prover.offer(term, learner.regions[term])
    ordered = list(map(in_order, terms))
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
        return next(Overlaps(region).points(others), None) is None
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
    def __init__(
        self, inside: Sequence[Region], outside: Sequence[Region], workers: Workers
    ) -> None:
        self.inside, self.outside, everything = inside, outside, (*inside, *outside)
        self.ring, self.ladder, self.workers = inside[0].ring, inside[0].ladder, workers
        shared = set(inside[0].conditions).intersection(*(r.conditions for r in everything))
        self.shared = tuple(c for c in inside[0].conditions if c in shared)
        polys = {poly for region in everything for c in region.conditions for poly, _ in c.factors}
        self._generic: dict[int, int] = {}  # a sample of each inside region, or its seed
        self._surfaces: dict[int, Conjunction] = {}
        self.regions: dict[Conjunction, Region] = {}  # each knows that its term misses `outside`
        self.proofs: Proofs = {}  # of that, for the terms that were found apart
        self._surveyed: set[Conjunction] = {()}
        self.evidence = Evidence(sorted(polys, key=lambda poly: poly.rank))
        self.finder = TermFinder(self.evidence, self.shared, [r.conditions for r in outside])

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
        self._sample()
        evidence.take_signs()
        if most_conditions < math.inf:
            self._estimate(most_conditions)
        proved: list[Conjunction] = []  # each is known to miss `outside`
        verbatim: set[int] = set()
        holders: dict[int, list[Conjunction]] = {}  # terms that are known to cover a region
        for _ in range(_MOST_ROUNDS + _ROUNDS_EACH * len(self.inside)):
            evidence.take_signs()
            given_up = sum(1 << k for k, home in enumerate(evidence.homes) if home in verbatim)
            wanted = evidence.inside & ~given_up
            if uncovered := wanted & ~evidence.covered(proved):
                for goal, term in self._terms(uncovered):
                    if term is None:
                        verbatim.add(evidence.homes[first_of(goal.starts)])
                    else:
                        proved.append(term)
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

    def _sample(self) -> None:
        for number, region in enumerate(self.inside):
            if points := _samples(region):
                self._generic[number] = len(self.evidence.points)
            self.evidence.add(points, number, True)
        if len(self.outside) < _MANY_CELLS:
            found = [point for region in self.outside for point in _samples(region)]
        else:
            cells = [(region.conditions, region.seed) for region in self.outside]
            tasks = [(self.ring, cells[k : k + _CHUNK]) for k in range(0, len(cells), _CHUNK)]
            found = list(chain.from_iterable(self.workers.each_surely(_samples_of, tasks)))
        self.evidence.add(found, -1, False)

    def _estimate(self, most_conditions: float) -> None:
        """Guesses alone, which cost far less than their proofs."""
        uncovered, length = self.evidence.inside, 0
        while uncovered and (term := self.finder.guess(self._next_goal(uncovered))) is not None:
            uncovered &= ~self.evidence.meeting(term)
            if (length := length + len(term)) > most_conditions:
                raise _TooLong

    def _surface(self, home: int) -> Conjunction:
        """The equations of an inside region."""
        if home in self._generic and home not in self._surfaces:
            self._surfaces[home] = self.evidence.equations_at(self._generic[home])
        return self._surfaces.get(home, ())

    def _next_goal(self, uncovered: int) -> Goal:
        """It has the equations of the largest region with uncovered points."""
        evidence = self.evidence
        homes = (home for k, home in enumerate(evidence.homes) if uncovered >> k & 1)
        equations = min(map(self._surface, homes), key=len)
        if starts := uncovered & evidence.meeting(equations):
            return Goal(uncovered, starts, equations)
        return Goal(uncovered, uncovered, ())  # the sample lay on some wall by chance

    def _surveyed_goal(self, uncovered: int) -> Goal:
        goal = self._next_goal(uncovered)
        if goal.equations not in self._surveyed:  # few points of other regions lie on it
            self._surveyed.add(goal.equations)
            region = self.finder.region(goal.equations, goal.starts, self.ladder)
            self.finder.add_sampled_examples(Overlaps(region))
        return goal

    def _separate_goals(self, uncovered: int) -> list[Goal]:
        """Of one dimension. Each wants the points that the guesses for the earlier ones leave."""
        goals: list[Goal] = []
        while uncovered and len(goals) < _AT_ONCE:
            goal = self._surveyed_goal(uncovered)
            if goals and len(goal.equations) > len(goals[0].equations):
                break
            goals.append(goal)
            term = self.finder.guess(goal)
            uncovered &= ~(goal.starts if term is None else self.evidence.meeting(term))
        self.evidence.take_signs()
        return goals

    def _terms(self, uncovered: int) -> Iterator[tuple[Goal, Conjunction | None]]:
        """Proved terms for some of these points, or None where there is none."""
        if len(self.outside) < _MANY_CELLS:
            goal = self._surveyed_goal(uncovered)
            try:
                term, self.regions[term] = self.finder.find(goal, self.ladder)
                yield goal, term
            except Undecided:
                yield goal, None
            return
        goals = self._separate_goals(uncovered)
        finder = Packed(self.finder)
        results = list(self.workers.each_surely(_found_apart, [(finder, x) for x in goals]))
        for goal, found in zip(goals, results, strict=True):
            self.evidence.add(found.examples, -1, False)
            self.proofs |= found.proofs
            yield goal, found.term


def _found_apart(finder: Packed[TermFinder], goal: Goal) -> FoundApart:
    return finder.value.find_apart(goal)


def _samples(region: Region) -> list[Point]:
    clock.check()
    return [*region.sample_points(region.samples, (), _SAMPLES), *filter(None, [region.seed])]


def _samples_of(ring: Ring, cells: list[tuple[Conjunction, Point | None]]) -> list[Point]:
    return [point for cell in cells for point in _samples(Region(ring, *cell))]


def _outside_of(region: Region, terms: list[Conjunction]) -> Point | None:
    # One term often holds the whole region, which is much easier to prove.
    for term in terms:
        plausible = region.seed and all(c.holds(region.seed) for c in term)
        plausible = plausible and all(region.where(c) == region.samples for c in term)
        if plausible and all(region.excludes(~c, rounds=BRIEF) for c in term):
            return None
    return region.find(~union(terms))

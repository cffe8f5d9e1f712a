"""One term of a description: guessed, and repaired until it is proved to miss the other cells."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from igpprove.regions.ladder import Ladder
from igpprove.regions.prover import Prover
from igpprove.regions.region import BRIEF, QUICK, Region
from igpprove.regions.rewriting import normalised
from igpprove.theorem.evidence import Evidence, first_of
from igpprove.trusted.algebra.conditions import FALSE, TRUE, Condition, Conjunction, all_of
from igpprove.trusted.algebra.polynomials import ZERO, Point
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.errors import Undecided

_EXAMPLES = 2  # sampled from each cell that a wrong guess meets
_MOST_MEETINGS = 3  # that are searched for, before a wrong guess is repaired
_MOST_REPAIRS = 100


class Goal(NamedTuple):
    """A term with these equations, that holds at one of the starts and at many wanted points."""

    wanted: int
    starts: int
    equations: Conjunction


class FoundApart(NamedTuple):
    term: Conjunction | None
    examples: list[Point]  # of the other cells, which refuted earlier guesses
    proofs: Proofs


def in_order(term: Conjunction) -> Conjunction:
    return tuple(sorted(term, key=lambda c: (c.signs != ZERO, c.rank)))


@dataclass
class TermFinder:
    evidence: Evidence
    shared: Conjunction  # by all cells
    outside: Sequence[Conjunction]

    def region(self, term: Conjunction, points: int, ladder: Ladder) -> Region:
        seed = self.evidence.points[first_of(points)]
        return Region(seed.ring, (*self.shared, *term), seed, ladder)

    def add_sampled_examples(self, region: Region) -> bool:
        """Points of the region that lie outside."""
        examples: list[Point] = []
        for other in self.outside:
            met = region.samples
            for condition in other:
                if not (met := met & region.where(condition)):
                    break
            examples += region.sample_points(met, other, _EXAMPLES) if met else ()
        self.evidence.add(examples, -1, False)
        return bool(examples)

    def guess(self, goal: Goal) -> Conjunction | None:
        self.evidence.take_signs()
        return self.evidence.guess(*goal)

    def find(self, goal: Goal, ladder: Ladder) -> tuple[Conjunction, Region]:
        """The term, and its region, which knows that it misses the cells. May be Undecided."""
        evidence = self.evidence
        for _ in range(_MOST_REPAIRS):
            if (term := self.guess(goal)) is None:
                break
            term = evidence.with_equations(term)
            region = self.region(term, evidence.meeting(term), ladder)
            if not self.add_sampled_examples(region):
                examples = list(islice(meetings(region, (), self.outside), _MOST_MEETINGS))
                if not examples:
                    return term, region
                evidence.add(examples, -1, False)
        raise Undecided("no wall separates these points")

    def find_apart(self, goal: Goal) -> FoundApart:
        """It changes nothing and starts with no lemmas, so any worker gives the same result."""
        own, known = replace(self, evidence=copy(self.evidence)), self.evidence.points
        try:
            term, region = own.find(goal, Ladder())
            prover, stated = Prover(region.ring, region.ladder), normalised(in_order(term))
            prover.offer(term, region)
            proofs = prover.prove(Obligation(cell, ~all_of(stated), ("",)) for cell in self.outside)
        except Undecided:
            return FoundApart(None, [], {})
        return FoundApart(term, own.evidence.points[len(known) :], proofs or {})


def meetings(region: Region, path: Conjunction, others: Sequence[Conjunction]) -> Iterator[Point]:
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
            yield from meetings(region, path, rests)
        elif len(rests) == 1 or not _misses(region, path, first):
            yield from meetings(region, (*path, first), rests)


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

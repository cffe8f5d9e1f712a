"""One term of a description: guessed, and repaired until it is proved to miss the other cells."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from igpprove.regions.ladder import Ladder
from igpprove.regions.prover import Prover
from igpprove.regions.region import Region
from igpprove.regions.rewriting import normalised
from igpprove.theorem.evidence import Evidence, first_of
from igpprove.theorem.overlaps import MayOverlap, Overlaps
from igpprove.trusted.algebra.conditions import Condition, Conjunction, all_of, merged
from igpprove.trusted.algebra.polynomials import ZERO, Point
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.errors import Undecided

_MOST_OVERLAPS = 3  # that are searched for, before a wrong guess is repaired
_MOST_REPAIRS = 100
_MOST_WALLS = 4  # that a term gets for want of a proof that it does not need them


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

    def add_sampled_examples(self, overlaps: Overlaps) -> bool:
        examples = [point for other in self.outside for point in overlaps.sampled(other)]
        self.evidence.add(examples, -1, False)
        return bool(examples)

    def guess(self, goal: Goal) -> Conjunction | None:
        self.evidence.take_signs()
        return self.evidence.guess(*goal)

    def find(self, goal: Goal, ladder: Ladder) -> tuple[Conjunction, Region]:
        """The term, and its region, which knows that it misses the cells. May be Undecided."""
        evidence, walls = self.evidence, list[Condition]()
        for _ in range(_MOST_REPAIRS):
            if (term := self.guess(goal._replace(equations=(*goal.equations, *walls)))) is None:
                break
            term = merged((*evidence.with_equations(term), *walls))
            overlaps = Overlaps(self.region(term, evidence.meeting(term), ladder))
            if self.add_sampled_examples(overlaps):
                continue
            try:
                if not (examples := list(islice(overlaps.points(self.outside), _MOST_OVERLAPS))):
                    return term, overlaps.region
                evidence.add(examples, -1, False)
            except MayOverlap as doubt:
                walls.append(self._wall_against(doubt.cell, term, goal))
                goal = goal._replace(starts=goal.starts & evidence.meeting(walls))
                if len(walls) > _MOST_WALLS:
                    break
        raise Undecided("no wall separates these points")

    def _wall_against(self, cell: Conjunction, term: Conjunction, goal: Goal) -> Condition:
        """Signs alone tell a term with it from the cell. It keeps the most wanted points."""
        where, points = self.evidence.where, self.evidence.meeting(term) & goal.wanted
        walls = [~c for c in cell if where.get(~c, 0) & points & goal.starts]
        if not walls:
            raise Undecided("no wall separates these points")
        return max(walls, key=lambda wall: (where[wall] & points).bit_count())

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

"""Finding the proofs of the checker's obligations."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice

from igpprove.deduction.records import Refutation, at_once
from igpprove.deduction.writing import ProofWriter
from igpprove.regions.ladder import BRIEF, QUICK, ROUNDS, Ladder
from igpprove.regions.region import Region
from igpprove.regions.rewriting import conditions_in
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    TRUE,
    Condition,
    Conjunction,
    Some,
    Statement,
    conjuncts,
)
from igpprove.trusted.algebra.polynomials import Point, Ring
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.checker.proofs import Lemma, Proof, denied
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.errors import Undecided


def _has_choices(statement: Statement) -> bool:
    return any(isinstance(part, Some) for part in conjuncts(statement))


def _pivot(region: Region, choices: list[Some], assumed: list[Condition]) -> Condition:
    samples = region.samples
    for condition in assumed:
        samples &= region.where(condition)

    def support(choice: Statement) -> tuple[int, int]:
        """The choice that the fewest samples can make is the likeliest to be impossible."""
        met, conditions = 0, list(conditions_in(choice))
        for condition in conditions:
            met |= region.where(condition)
        return (met & samples).bit_count(), len(conditions)

    # A choice among the cases of a family comes first, since it settles all the others.
    nested = [choice for choice in choices if any(map(_has_choices, choice.parts))]
    choice = nested[0] if nested else min(choices, key=support)
    return min(conditions_in(choice), key=lambda c: c.rank)


def _true_part(statement: Statement, point: Point) -> Iterator[Condition]:
    """Conditions, true at the point, that imply a statement which is true there."""
    if isinstance(statement, Condition):
        yield statement
        return
    true = (part for part in statement.parts if part.holds(point))
    for part in islice(true, 1) if isinstance(statement, Some) else true:
        yield from _true_part(part, point)


def _learn_likely(region: Region, goal: Statement) -> None:
    """A goal mostly holds on all the region for the reason that it has at one point."""
    if region.seed and goal.holds(region.seed):
        for condition in _true_part(goal, region.seed):
            if not region.excludes(~condition, rounds=BRIEF):
                return


def _refutation(
    region: Region, denial: Statement, rounds: int, path: Conjunction = ()
) -> Refutation | None:
    """By splits, until the statement is a conjunction that the ladder can take."""
    clock.check()
    facts = region.facts.assuming(*path)
    rest = facts.narrow(denial)
    if facts.is_empty:
        return facts.refutation()
    assumed = [c for c in facts.conditions() if region.reduce(c) != TRUE]
    choices = [part for part in conjuncts(rest) if isinstance(part, Some)]
    if not choices or assumed:
        if found := region.refutation(*assumed, rounds=QUICK if choices else rounds):
            return facts.refutation(found)
        if not choices:
            return None
    pivot, path = _pivot(region, choices, assumed), tuple(assumed)
    if (if_true := _refutation(region, rest, rounds, (*path, pivot))) is None:
        return None
    if (if_false := _refutation(region, rest, rounds, (*path, ~pivot))) is None:
        return None
    return facts.refutation(if_false, shown=[(~pivot, if_true)])


class Prover:
    """The search for the theorem shares its regions, so that no question is asked twice."""

    def __init__(self, ring: Ring, ladder: Ladder | None = None) -> None:
        self.ring, self.ladder = ring, ladder or Ladder()
        self._regions: dict[Conjunction, Region] = {}
        self._tables: dict[Conjunction, SignTable] = {}
        self._terms: dict[frozenset[Condition], tuple[Region, list[Lemma]]] = {}
        self._proofs: Proofs = {}

    def region(self, conditions: Conjunction, point: Point | None = None) -> Region:
        if conditions not in self._regions:
            self._regions[conditions] = Region(self.ring, conditions, point, self.ladder)
        return self._regions[conditions]

    def cell(self, node: Node) -> Region:
        return self.region(node.cell, node.point)

    def offer(self, term: Conjunction, region: Region) -> None:
        """Prove from this region, which is the term's, that the term misses a set."""
        self._terms[frozenset(term)] = region, []

    def remember(self, proofs: Proofs) -> None:
        self._proofs |= proofs

    def prove(self, obligations: Iterable[Obligation], rounds: int = ROUNDS) -> Proofs | None:
        """The proofs that the checker needs; None if an obligation is false. May be Undecided."""
        proofs: Proofs = {}
        for given, statement, _, point in obligations:
            if given not in self._tables:
                self._tables[given] = SignTable(given)
            for goal in conjuncts(statement):
                if self._tables[given].implies(goal):
                    continue
                proof = self._proofs.get((given, goal)) or self._proof(given, goal, point, rounds)
                if proof is None:
                    return None
                proofs[given, goal] = self._proofs[given, goal] = proof
        return proofs

    def _proof(
        self, given: Conjunction, goal: Statement, point: Point | None, rounds: int
    ) -> Proof | None:
        supposed, denial = tuple(denied(goal)), ~goal
        if point and denial.holds(point) and all(c.holds(point) for c in given):
            return None
        if _has_choices(denial):
            region = self._part(self.region(given, point), supposed)
            _learn_likely(region, goal)
            refutation, given = _refutation(region, denial, rounds), (*given, *supposed)
        elif frozenset(supposed) in self._terms:
            if (lemma := self._missing(supposed, given, rounds)) is None:
                return None
            return ProofWriter(given).whole_proof(goal, at_once(supposed, lemma))
        else:
            region = self.region(given, point)
            refutation = region.refutation(*supposed, rounds=rounds)
        return region.writer(given).whole_proof(goal, refutation) if refutation else None

    def _part(self, region: Region, conditions: Conjunction) -> Region:
        if not conditions:
            return region
        with suppress(Undecided):
            if point := region.point(*conditions, rounds=BRIEF):
                return region.within(conditions, point)
        return region.within(conditions)

    def _missing(self, term: Conjunction, other: Conjunction, rounds: int) -> Lemma | None:
        """Sets that begin with the same walls mostly share a lemma."""
        (region, lemmas), table = self._terms[frozenset(term)], SignTable((*other, *term))
        for lemma in reversed(lemmas):
            if all(map(table.holds, lemma.conditions)):
                return lemma
        if (refutation := region.refutation(*other, rounds=rounds)) is None:
            return None
        lemmas.append(region.writer(region.conditions).lemma(other, refutation))
        return lemmas[-1]

"""From the records of a propagation to a proof that names its reasons, and has no idle step.

The records are only hints. They are replayed on the very table that the checker will have, so
what comes out is a proof whatever the propagation took for granted.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from typing import TypeAlias

from igpprove.deduction.records import Deferred, Goal, Reason, Record, Refutation, between
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    FALSE,
    NONZERO,
    All,
    Condition,
    Conjunction,
    Statement,
    atom,
)
from igpprove.trusted.algebra.polynomials import ANY_SIGN, POSITIVE, ZERO, Poly, Powers
from igpprove.trusted.algebra.substitution import divisors, eliminated
from igpprove.trusted.checker.proofs import (
    Clash,
    Contradiction,
    Lemma,
    Proof,
    Show,
    Solve,
    Step,
    denied,
)
from igpprove.trusted.checker.signs import SignTable

_MOST_SPLITS = 3000  # on the signs of factors, for one condition
_numbers = count()


class Gap(AssertionError):
    """Signs do not show what a record says. Unless that was a mere attempt, it is a bug."""


@dataclass(eq=False)
class Entry:
    """A line of a proof: something supposed, or a step with the entries that it reads."""

    content: Condition | Step
    needs: list["Entry"]
    number: int = field(default_factory=_numbers.__next__)


Ending: TypeAlias = tuple[Contradiction | None, list[Entry]]


def needed(entries: Iterable[Entry], since: int = 0) -> list[Entry]:
    """These and all that they need, in order. Those before `since` are not followed further."""
    found, pending = set[Entry](), list(entries)
    while pending:
        if (entry := pending.pop()) not in found:
            found.add(entry)
            pending += entry.needs if entry.number >= since else ()
    return sorted(found, key=lambda entry: entry.number)


def steps_of(entries: Iterable[Entry]) -> tuple[Step, ...]:
    return tuple(x.content for x in entries if not isinstance(x.content, Condition))


class ProofWriter:
    """The checker's table for a set, with the entry that each of its conditions came from."""

    def __init__(self, given: Iterable[Condition] = (), goal: Statement = FALSE) -> None:
        self.table, self.goal = SignTable(), goal
        self.solves: list[Entry] = []  # every later entry is read through them
        self.ending: Ending | None = None  # once the table is known to contradict
        self._sources: dict[Powers, tuple[tuple[Condition, Entry], ...]] = {}
        self._followed: Record | None = None
        for condition in given:
            self._add(condition, Entry(condition, []))

    def _add(self, condition: Condition, entry: Entry) -> None:
        self.table.add(condition)
        condition = self.table.conditions[-1]
        earlier = self._sources.get(condition.factors, ())
        self._sources[condition.factors] = (*earlier, (condition, entry))

    def _supposing(self, conditions: Iterable[Condition], goal: Statement) -> "ProofWriter":
        part = ProofWriter((), goal)
        part.table, part._sources = self.table.copy(), dict(self._sources)
        part.solves, part.ending = list(self.solves), self.ending
        for condition in conditions:
            part._add(condition, Entry(condition, []))
        return part

    def sources(self, condition: Condition) -> list[Entry]:
        """Entries from which a condition that holds follows."""
        factors, signs = self.table.project(condition)
        own = self._sources.get(factors, ())
        for known, entry in own:
            if not known.signs & ~signs:
                return [entry]
        if signs == ANY_SIGN:
            return []
        related = [
            factors,
            *(((poly, 1),) for poly, _ in factors),
            *self.table.products_in(factors),
        ]
        return [entry for key in related for _, entry in self._sources.get(key, ())]

    def _subproof(
        self, supposed: Iterable[Condition], end: Callable[["ProofWriter"], Ending], goal: Statement
    ) -> tuple[Contradiction | None, list[Entry], list[Entry]]:
        """From further conditions: the contradiction, its entries, and those of ours it reads."""
        first = next(_numbers)
        part = self._supposing(supposed, goal)
        contradiction, needs = part.ending or end(part)
        entries = needed([*needs, *part.solves], first)
        own = [entry for entry in entries if entry.number >= first]
        return contradiction, own, entries[: len(entries) - len(own)]

    def _show(self, condition: Condition, end: Callable[["ProofWriter"], Ending]) -> None:
        contradiction, own, needs = self._subproof([~condition], end, self.goal)
        self._add(condition, Entry(Show(condition, Proof(steps_of(own), contradiction)), needs))

    def establish(self, condition: Condition, reason: Reason | None = None) -> list[Entry]:
        """Make the condition hold, by the reason or by signs. Returns what it follows from."""
        if not self.table.holds(condition):
            if reason is None:
                self._show(condition, partial(ProofWriter._by_signs, around=condition))
            else:
                self._show(condition, partial(ProofWriter.end, reason=reason))
        return self.sources(condition)

    def end(self, reason: Reason | None) -> Ending:
        """The contradiction that a reason leads to here."""
        if reason is None:
            return self._by_signs(FALSE)
        if isinstance(reason, Deferred):
            return self.end(reason.find())
        if isinstance(reason, Goal):
            if (needs := self._of_goal(self.goal, not self.table.implies(self.goal))) is None:
                raise Gap("the goal does not follow")
            return None, needs
        if isinstance(reason, Refutation):
            self._replay(between(reason.start, reason.last))
            if self.ending is None:
                raise Gap("a refutation ends without a contradiction")
            return self.ending
        if isinstance(reason, Clash) and not all(map(self.table.holds, reason.conditions)):
            return self._by_signs(reason.condition)
        return reason, [entry for c in reason.conditions for entry in self.establish(c)]

    def follow(self, last: Record | None) -> None:
        """Catch up with facts that hold on the whole set."""
        self._replay(between(self._followed, last))
        self._followed = last

    def _replay(self, records: Iterable[Record]) -> None:
        for fact, reason, _ in records:
            clock.check()
            if self.ending is not None:
                return
            if isinstance(fact, Solve):
                self._solve(fact)
            elif fact == FALSE:
                self.ending = self.end(reason)
            else:
                self.establish(fact, reason)

    def _solve(self, step: Solve) -> None:
        if step in self.table.solved:
            return
        conditions = atom(step.equation, ZERO), *(atom(x, NONZERO) for x in divisors(*step))
        self.solves.append(Entry(step, [x for c in conditions for x in self.establish(c)]))
        self.table, sources, self._sources = self.table.solving(*step), self._sources, {}
        for condition, entry in (pair for pairs in sources.values() for pair in pairs):
            image = eliminated(condition, *step)
            self._sources[image.factors] = (*self._sources.get(image.factors, ()), (image, entry))

    def _of_goal(self, statement: Statement, may_split: bool) -> list[Entry] | None:
        """Entries from which the statement follows, or None."""
        if isinstance(statement, Condition):
            if may_split and not self.table.holds(statement):
                try:
                    self._show(statement, partial(ProofWriter._by_own_signs, around=statement))
                except Gap:
                    return None
            return self.sources(statement) if self.table.holds(statement) else None
        found = (self._of_goal(part, may_split) for part in statement.parts)
        if not isinstance(statement, All):
            return next((needs for needs in found if needs is not None), None)
        needs: list[Entry] = []
        for more in found:
            if more is None:
                return None
            needs += more
        return needs

    def _by_own_signs(self, around: Condition) -> Ending:
        return self._split([poly for poly, _ in self.table.project(around).factors], count())

    def _by_signs(self, around: Condition) -> Ending:
        """A contradiction by the signs of its factors, and of those that they are multiplied by."""
        polys = dict.fromkeys(poly for poly, _ in self.table.project(around).factors)
        products = [dict(factors) for factors in self.table.signs if len(factors) > 1]
        while near := [x for x in products if not polys.keys().isdisjoint(x)]:
            polys |= dict.fromkeys(poly for product in near for poly in product)
            products = [product for product in products if product not in near]
        return self._split(list(polys), count())

    def _split(self, polys: list[Poly], splits: Iterator[int]) -> Ending:
        table = self.table
        while True:
            for factors in table.signs:
                if not table.possible(factors):
                    clash = Clash(Condition(factors, POSITIVE) if factors else FALSE)
                    return clash, [x for c in clash.conditions for x in self.sources(c)]
            masks = ((poly, table.possible(((poly, 1),))) for poly in polys)
            case = next((atom(poly, m & -m) for poly, m in masks if m.bit_count() > 1), None)
            if case is None or next(splits) > _MOST_SPLITS:
                raise Gap("signs alone show no contradiction")
            self._show(~case, partial(ProofWriter._split, polys=polys, splits=splits))

    def proof(self, goal: Statement, refutation: Refutation) -> tuple[Proof, list[Entry]]:
        """Of a goal whose denial has been refuted, and the entries of this table that it reads."""
        end = partial(ProofWriter.end, reason=refutation)
        contradiction, own, needs = self._subproof(denied(goal), end, goal)
        return Proof(steps_of(own), contradiction), needs

    def whole_proof(self, goal: Statement, refutation: Refutation) -> Proof:
        """One that starts from the given conditions alone."""
        proof, needs = self.proof(goal, refutation)
        return Proof((*steps_of(needed(needs)), *proof.steps), proof.end)

    def lemma(self, supposed: Conjunction, refutation: Refutation) -> Lemma:
        """About those of the given and the supposed conditions that the refutation needs."""
        end = partial(ProofWriter.end, reason=refutation)
        contradiction, own, needs = self._subproof(supposed, end, FALSE)
        entries = [*needed(needs), *own]
        used = dict.fromkeys(x.content for x in entries if isinstance(x.content, Condition))
        return Lemma(tuple(used), Proof(steps_of(entries), contradiction))


def lemma_of(refutation: Refutation) -> Lemma:
    """From facts that started with nothing but the refuted conditions."""
    return ProofWriter().lemma(refutation.conditions, refutation)

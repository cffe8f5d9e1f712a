"""What propagation notes as it goes, so that a proof can be written from it afterwards."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from igpprove.trusted.algebra.conditions import FALSE, Condition, Conjunction
from igpprove.trusted.checker.proofs import Contradiction, Solve


class Record(NamedTuple):
    """A fact, why its negation is impossible, and the record before it.

    The reason is None if signs alone show the fact. Copies of facts share their earlier records.
    """

    fact: Condition | Solve
    reason: "Reason | None"
    previous: "Record | None"


@dataclass(frozen=True, eq=False)
class Refutation:
    """Beside what was known at `start`, the conditions lead to `last`, whose fact is FALSE."""

    conditions: Conjunction
    start: Record | None
    last: Record


class Goal:
    """The reason that the statement which is being proved would hold."""


@dataclass(frozen=True)
class Deferred:
    """A contradiction that is sure to be found, and is looked for only if a proof is written."""

    find: Callable[[], Contradiction]


GOAL = Goal()
Reason: TypeAlias = Contradiction | Refutation | Goal | Deferred


def at_once(conditions: Conjunction, reason: Reason | None) -> Refutation:
    """The conditions contradict with no step between."""
    return Refutation(conditions, None, Record(FALSE, reason, None))


def between(start: Record | None, last: Record | None) -> Iterator[Record]:
    """The records after `start`, the oldest first."""
    records = []
    while last is not start and last is not None:
        records.append(last)
        last = last.previous
    return reversed(records)

"""Whether a discovered family is a bundled one."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from igpprove.discovery.classifying.naming import Namesake, namesake
from igpprove.discovery.freeing.discover import Discovery
from igpprove.discovery.identifying.lookup import Known, Match, identify
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import TRUE, Statement, any_of, union
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.kernel.function import Function

_SECONDS = 5  # a name is worth no more


@dataclass
class Recognition:
    """What was proved. A family that is not listed may match all the same."""

    namesakes: list[Namesake] = field(default_factory=list)  # of the family
    matches: list[Match] = field(default_factory=list)  # of the function at its test point


def extreme_by(theorem: Theorem | None) -> Statement:
    """It holds wherever the stated theorem says that π is extreme."""
    if theorem is None:
        return TRUE
    regions = theorem.descriptions["extreme"], *(region for _, region in theorem.irrational)
    return any_of(map(union, regions))


def recognise(found: Discovery, pi: Function, families: Iterable[Known]) -> Recognition:
    """`pi` is the extreme function at the test point."""
    result, family = Recognition(), found.family
    with suppress(OutOfTime), clock.limit(_SECONDS):
        result.matches = identify(pi, families).matches
        if family.has_jumps or family.varies:  # a change of parameters is proved on values alone
            return result
        for match in result.matches:
            if not match.is_reflected and (
                same := namesake(family, extreme_by(found.theorem), match.known)
            ):
                result.namesakes.append(same)
    return result

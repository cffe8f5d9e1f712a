"""Marking each family whose extreme functions are all functions of one other family.

A shared test point only suggests it. The change of parameters is then found and proved.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from igpprove.discovery.classifying.naming import change_to, data_of, reflected_data, where_it_gives
from igpprove.discovery.identifying.lookup import Atlas
from igpprove.discovery.identifying.matching import parameters_of, reflection
from igpprove.formats.atlas import AtlasEntry
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family, hypotheses_of
from igpprove.regions.confirming import Confirmer
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import TRUE, Statement, all_of, any_of
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.errors import OutOfTime, Undecided

_SECONDS_FOR_A_PAIR = 10


def lies_inside(family: Family, other: Family) -> bool:
    """Both have equally many pieces. True is proved with no solver, and False is not proved."""
    (claim,) = family.claims
    # An `if` leaves open which of the other functions are extreme.
    return has_all_of(other, family, hypotheses_of(claim) if claim.written.both_ways else TRUE)


def has_all_of(other: Family, family: Family, extreme: Statement) -> bool:
    """Like `lies_inside`, for the family's functions at which the statement holds."""
    here = family.test_point
    assert here is not None
    pi = function_at(family, here)
    for function, data in ((pi, data_of(family.shape)), (reflection(pi), reflected_data(family))):
        with suppress(Undecided, OutOfTime), clock.limit(_SECONDS_FOR_A_PAIR):
            there = parameters_of(function, other)
            if there is None or (change := change_to(other, there, data, here)) is None:
                continue
            needed = where_it_gives(other.shape, change, data)
            statement = any_of((~all_of((family.constructible, extreme)), needed))
            why, confirmer = ("{} lies inside {}", family.name, other.name), Confirmer(family)
            if confirmer.holds([Obligation((), statement, why)]) and not confirmer.by_solver:
                return True
    return False


def _containers(atlas: Atlas, entry: AtlasEntry) -> list[str]:
    family = atlas.known(entry.name).given
    assert family.test_point is not None
    names = atlas.fitting_names(function_at(family, family.test_point))
    return [
        other.name
        for other in map(atlas.entries.__getitem__, names)
        if other is not entry
        and len(other.parameters) >= len(entry.parameters)
        and lies_inside(family, atlas.known(other.name).given)
    ]


def containers_among(entries: Sequence[AtlasEntry]) -> dict[str, list[str]]:
    """They all have equally many pieces."""
    atlas = Atlas(entries)
    return {entry.name: _containers(atlas, entry) for entry in entries}


def with_marks(entries: Sequence[AtlasEntry], workers: Workers) -> list[AtlasEntry]:
    """Of families that lie inside each other, the first stays unmarked."""
    sizes = sorted({entry.pattern.pieces for entry in entries}, reverse=True)
    tasks = [([x for x in entries if x.pattern.pieces == size],) for size in sizes]
    containers: dict[str, list[str]] = {}
    for answer in workers.each(containers_among, tasks):
        if isinstance(answer, Exception):
            raise answer
        containers |= answer
    inside: dict[str, str] = {}

    def leads_to(name: str, end: str) -> bool:
        return name == end or (name in inside and leads_to(inside[name], end))

    for name in (entry.name for entry in reversed(entries)):
        if others := [x for x in containers[name] if not leads_to(x, name)]:
            inside[name] = min(others, key=lambda x: len(containers[x]))
    return [replace(entry, inside=inside.get(entry.name)) for entry in entries]

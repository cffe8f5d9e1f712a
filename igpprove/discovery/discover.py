"""Embedding an extreme function in a family, and proving that family's theorem."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from igpprove import clock
from igpprove.algebra.conditions import Condition, Conjunction
from igpprove.algebra.numbers import Rational
from igpprove.algebra.polynomials import Point
from igpprove.checker.observer import Observer
from igpprove.discovery.derived import CLAIM, in_order, with_theorem
from igpprove.discovery.equations import Embedding
from igpprove.discovery.freeing import eliminate, free_function
from igpprove.errors import InputError, OutOfTime, Rejected, Undecided
from igpprove.kernel.judge import Verdict
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.reading.writing import conditions_data
from igpprove.regions.geometry import irredundant
from igpprove.regions.region import BRIEF, Region
from igpprove.search.cells import trace
from igpprove.search.local import constructible_around
from igpprove.search.outcome import Outcome
from igpprove.spelling.speller import Speller
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem

_RESERVE = 3  # seconds that a search may overrun its limit
# The most parameters, and the share of the remaining time. First comes the family in full.
_ATTEMPTS = ((None, 0.5), (3, 0.6), (1, 1))


@dataclass(frozen=True)
class Discovery:
    """`theorem` is there if the whole space was decided. The file's claim is proved either way."""

    data: dict[str, Any]
    family: Family
    theorem: Theorem | None


def _inner_points(family: Family, embedding: Embedding) -> Iterator[Point]:
    for digits in (2, 3, 5, 8):
        point = Point(family.ring, embedding.nearby(Rational(1, 10**digits + 3)))
        try:
            if family.constructible.holds(point) and Observer(point).check(
                family, embedding.witness
            ):
                yield point
        except Rejected:  # the step was too long
            continue


def _extreme_cell(family: Family, embedding: Embedding, point: Point) -> Conjunction:
    recorder = constructible_around(family, point)
    given, recorder.rounds = recorder.region.conditions, BRIEF
    if trace(recorder, family, embedding.witness, is_minimal=False) != Verdict.EXTREME:
        raise AssertionError("the witness of an extreme function gave another verdict")
    # A claim is read on the constructible points, so what they all meet need not be stated.
    shared = [c for c in given if _is_shared(family, c)]
    return irredundant(
        Region(family.ring, [c for c in recorder.region.conditions if c not in shared]), shared
    )


def _is_shared(family: Family, condition: Condition) -> bool:
    try:
        return Region(family.ring, [~condition]).implies(~family.constructible, rounds=BRIEF)
    except Undecided:
        return False


def _local_claim(family: Family, embedding: Embedding) -> dict[str, Any]:
    """The extreme cell next to the test point, and the test point's own if that leaves it out."""
    home = family.test_point
    assert home is not None
    cells = [
        _extreme_cell(family, embedding, point)
        for point in islice(_inner_points(family, embedding), 1)
    ]
    if not any(all(c.holds(home) for c in cell) for cell in cells):
        cells.append(_extreme_cell(family, embedding, home))
    hypotheses = Speller(family.ring, home).description(tuple(cells))
    return {"name": CLAIM, "if": conditions_data(hypotheses), "then": "extreme"}


def _embed(
    outcome: Outcome, name: str, most: int | None
) -> tuple[dict[str, Any], Family, dict[str, Any]]:
    """The file without a claim, its family, and a proved claim around the test point."""
    origin, pi = outcome.family, outcome.function
    assert pi is not None and outcome.witness is not None
    if origin.parameters:
        data, embedding = eliminate(origin, outcome.location, outcome.witness, most)
        about = f"The part of {origin.name} on which the proof at its test point applies."
    else:
        data, embedding = free_function(pi, most)
        pieces = f"{len(data['breakpoints']) - 1} pieces"
        if pi.has_jumps:
            about = f"{pieces}, with jumps."
        else:
            about = f"{len(set(data['slopes']))} slopes on {pieces}."
        about += f" At the test point it is {origin.name}."
    if most is not None:
        about += " A family with more parameters did not fit the time limit."
    data = in_order(
        data | {"name": name, "description": about, "reference": origin.source.reference}
    )
    try:
        family = from_data(data, name)
    except InputError as error:
        raise Undecided(f"the family is too large for a file: {error.cause}") from error
    claim = _local_claim(family, embedding)
    # The user will check the claim this way, so a family for which that is slow is of little use.
    (again,) = prove(from_data(data | {"claims": [claim]}, name), claims_only=True).claims
    if again.status == "undecided":
        raise Undecided("the claim around the test point could not be checked again")
    if again.status == "fails":
        raise AssertionError("a claim that was proved fails when it is checked again")
    return data, family, claim


def discover(outcome: Outcome, name: str, workers: Workers) -> Discovery:
    """`outcome` is the verdict on an extreme function with rational data. May run out of time."""
    for most, share in _ATTEMPTS:
        try:
            with clock.limit(clock.remaining() * share):
                data, family, local = _embed(outcome, name, most)
            break
        except (OutOfTime, Undecided):
            if share == 1:
                raise
    with clock.limit(max(clock.remaining() - _RESERVE, clock.remaining() / 2)):
        theorem = prove(family, workers=workers)
    data = with_theorem(data, theorem) if theorem.complete else {**data, "claims": [local]}
    return Discovery(data, from_data(data, name), theorem if theorem.complete else None)

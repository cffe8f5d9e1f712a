"""Embedding an extreme function in a family, and proving that family's theorem."""

from dataclasses import dataclass
from typing import Any

from igpprove.discovery.derived import in_order, with_theorem
from igpprove.discovery.freeing.functions import eliminate, free_function, surds_of
from igpprove.discovery.freeing.local_claims import local_claim
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.errors import InputError, OutOfTime, Undecided
from igpprove.witnesses.outcome import Outcome

_RESERVE = 3  # seconds that a search may overrun its limit
# The most parameters, and the share of the remaining time. First comes the family in full.
_ATTEMPTS = ((None, 0.5), (3, 0.6), (1, 1))


@dataclass(frozen=True)
class Discovery:
    """`theorem` is there if the whole space was decided. The file's claim is proved either way."""

    data: dict[str, Any]
    family: Family
    theorem: Theorem | None


def _embed(
    outcome: Outcome, name: str, most: int | None
) -> tuple[dict[str, Any], Family, dict[str, Any]]:
    """The file without a claim, its family, and a proved claim around the test point."""
    origin, pi = outcome.family, outcome.function
    assert pi is not None and outcome.witness is not None
    if origin.parameters and outcome.location.is_rational:
        data, embedding = eliminate(origin, outcome.location, outcome.witness, most)
        about = f"The part of {origin.name} on which the proof at its test point applies."
    else:
        data, embedding = free_function(pi, most, surds_of(origin, outcome.location))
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
    claim = local_claim(family, embedding)
    # The user will check the claim this way, so a family for which that is slow is of little use.
    (again,) = prove(from_data(data | {"claims": [claim]}, name), claims_only=True).claims
    if again.status == "undecided":
        raise Undecided("the claim around the test point could not be checked again")
    if again.status == "fails":
        raise AssertionError("a claim that was proved fails when it is checked again")
    return data, family, claim


def discover(outcome: Outcome, name: str, workers: Workers) -> Discovery:
    """`outcome` is the verdict extreme, at rational parameters. May run out of time."""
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

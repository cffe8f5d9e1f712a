"""Embedding an extreme function in a family, and proving that family's theorem."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from igpprove.discovery.derived import in_order, with_theorem
from igpprove.discovery.freeing.functions import eliminate, free_function, surds_of
from igpprove.discovery.freeing.local_claims import local_claim
from igpprove.discovery.written import theorem_of_file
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
    of_file: Theorem  # it has the claim, as that is read back
    theorem: Theorem | None

    @property
    def family(self) -> Family:
        return self.of_file.family


def _description(data: dict[str, Any], origin: Family, is_whole: bool) -> str:
    """Of the family that was freed from a function."""
    count = len(data["breakpoints"]) - 1
    if count == 1:
        size = "One piece."
    elif "slopes" in data:
        size = f"{len(set(data['slopes']))} slopes on {count} pieces."
    else:
        size = f"{count} pieces, with jumps."
    if "parameters" in data or origin.model.has_f:
        return f"{size} At the test point it is {origin.name}."
    why = ": its proof leaves no parameter free" if is_whole else ""
    return f"{size} It is the one function {origin.name}{why}."


def _embed(
    outcome: Outcome, name: str, most: int | None
) -> tuple[dict[str, Any], Family, Discovery]:
    """The file without a claim, its family, and the file with a claim around the test point."""
    origin, pi = outcome.family, outcome.function
    assert pi is not None and outcome.witness is not None
    if origin.parameters and outcome.location.is_rational:
        data, embedding = eliminate(origin, outcome.location, outcome.witness, most)
        about = f"The part of {origin.name} on which the proof at its test point applies."
    else:
        data, embedding = free_function(pi, most, surds_of(origin, outcome.location))
        about = _description(data, origin, is_whole=most is None)
    if most is not None:
        about += " A family with more parameters did not fit the time limit, or was undecided."
    data = in_order(
        data | {"name": name, "description": about, "reference": origin.source.reference}
    )
    try:
        family = from_data(data, name)
    except InputError as error:
        raise Undecided(f"the family is too large for a file: {error.cause}") from error
    claim = local_claim(family, embedding)
    # The user will check the claim this way, so a family for which that is slow is of little use.
    local = theorem_of_file(data | {"claims": [claim]}, name)
    return data, family, Discovery(data | {"claims": [claim]}, local, None)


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
    if theorem.complete:
        with suppress(OutOfTime, Undecided), clock.grace(_RESERVE):
            data = with_theorem(data, theorem)
            return Discovery(data, theorem_of_file(data, name, theorem), theorem)
    return local

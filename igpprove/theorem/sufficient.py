"""Proving the `if` claims of a family whose whole space is not decided within the budget."""

import math
from contextlib import suppress
from typing import Any

from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.search.progress import Progress
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.kernel.verdicts import Verdict

_SHARE = 0.4  # of a time limit; when no more is left, the claims get their turn
_GRACE = 2  # seconds for them, if one region took all the time


def _decided(theorem: Theorem) -> set[int]:
    return {k for k, result in enumerate(theorem.claims) if result.status != "undecided"}


def prove_with_claims(
    family: Family,
    level: Verdict,
    workers: Workers,
    *,
    claims_only: bool,
    progress: Progress | None,
    most_cells: int,
    max_floor: int,
    **options: Any,
) -> Theorem:
    """Like `prove`. If the hypotheses alone decide more claims, the theorem is that of them."""
    options |= {"most_cells": most_cells, "max_floor": max_floor}
    kinds = {claim.written.both_ways for claim in claims_at(family, level)}
    if claims_only or kinds != {False}:
        return prove(family, level, workers, claims_only=claims_only, progress=progress, **options)
    found: list[Theorem | None] = []
    reserve = _SHARE * clock.remaining()

    def prove_claims() -> None:
        if not found:
            found.append(None)
            with suppress(Undecided, OutOfTime):
                found[0] = prove(
                    family, level, claims_only=True, most_cells=most_cells, max_floor=max_floor
                )

    def watch(done: int, waiting: int, share: float | None) -> None:
        if clock.remaining() < reserve < math.inf:
            prove_claims()
        if progress:
            progress(done, waiting, share)

    whole = prove(family, level, workers, progress=watch, **options)
    if whole.complete or len(_decided(whole)) == len(whole.claims):
        return whole
    with clock.grace(_GRACE):
        prove_claims()
    if (inside := found[0]) is None or inside.complete or not _decided(inside) > _decided(whole):
        return inside if inside and inside.complete else whole
    obstacles = (node.obstacle for node in whole.tree.leaves() if node.obstacle)
    return inside.in_place_of("; ".join(dict.fromkeys(obstacles)) or "some regions are undecided")

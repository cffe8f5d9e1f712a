"""Proving the `if` claims of a family whose whole space is not decided within the budget."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.search.breadth_first import MOST_CELLS
from igpprove.search.cases import MAX_FLOOR
from igpprove.search.checkpoints import Checkpoint
from igpprove.search.progress import Progress
from igpprove.spelling.levels import spoken
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.theorem.unbounded.proving import prove_for_all_counts
from igpprove.trusted import clock
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.errors import InputError, OutOfTime, Place, Undecided
from igpprove.trusted.kernel.verdicts import Verdict

_GRACE = 2  # seconds for the claims, after a search that took all the time


def _decided(theorem: Theorem) -> set[int]:
    return {k for k, result in enumerate(theorem.claims) if result.status != "undecided"}


def check_claims_only(
    family: Family, level: Verdict, option: str, place: Place | None = None
) -> None:
    if not claims_at(family, level):
        then = spoken(level, family.model)
        claim = "one" if level == Verdict.EXTREME else f"one with `then: {then}`"
        cure = f"Add {claim} under `claims`, or drop {option}."
        raise InputError(f"{option} has no claim to check", cure, place)


def prove_with_claims(
    family: Family,
    level: Verdict,
    workers: Workers,
    *,
    claims_only: bool,
    most_cells: int | None = None,
    max_floor: int | None = None,
    checkpoint: Checkpoint | None = None,
    progress: Progress | None = None,
    show_first: Callable[[Theorem], None] | None = None,
) -> Theorem:
    """Like `prove`. If the hypotheses alone decide more claims, the theorem is that of them.

    They are searched only if the whole space does not finish, or first if there is `show_first`.
    """

    def search(claims_only: bool = False, checkpoint: Checkpoint | None = None) -> Theorem:
        once = partial(
            prove,
            level=level,
            workers=workers,
            claims_only=claims_only,
            max_floor=max_floor or MAX_FLOOR,
            checkpoint=checkpoint,
            progress=progress,
        )
        return prove_for_all_counts(family, most_cells or MOST_CELLS, once)

    if claims_only or {claim.written.both_ways for claim in claims_at(family, level)} != {False}:
        return search(claims_only=claims_only, checkpoint=checkpoint)

    def search_inside() -> Theorem | None:
        with suppress(Undecided, OutOfTime), clock.grace(_GRACE):
            return search(claims_only=True)
        return None

    inside = search_inside() if show_first else None
    if show_first and inside and all(x.status == "holds" for x in inside.claims):
        show_first(inside)
    whole = search(checkpoint=checkpoint)
    if whole.complete or len(_decided(whole)) == len(whole.claims):
        return whole
    inside = inside or search_inside()
    if inside is None or not _decided(inside) > _decided(whole):
        return whole
    obstacles = (node.obstacle for node in whole.tree.leaves() if node.obstacle)
    return inside.in_place_of("; ".join(dict.fromkeys(obstacles)) or "some regions are undecided")

"""The theorem of one draft."""

from contextlib import suppress
from itertools import combinations
from typing import Any, TypedDict

from igpprove.discovery.atlas.drafts import Draft, family_of, member_points, pattern_of_draft
from igpprove.discovery.atlas.functions import FunctionData, function_of, table_of
from igpprove.discovery.derived import CLAIM
from igpprove.discovery.freeing.functions import free_function
from igpprove.discovery.freeing.local_claims import local_claim
from igpprove.reading.family import Family, hypotheses_of
from igpprove.reading.loading import from_data
from igpprove.regions.region import Region
from igpprove.theorem.pinning import as_claim
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import all_of
from igpprove.trusted.algebra.polynomials import ZERO
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import InputError, OutOfTime, Undecided
from igpprove.trusted.kernel.verdicts import Verdict

_SAMPLES = 3
_SECONDS_FOR_A_TIE = 1


class Proved(TypedDict):
    claim: dict[str, Any]
    ties: list[list[int]]
    samples: list[FunctionData]  # extreme functions from the largest cells


def _with_claim(draft: Draft, claim: dict[str, Any]) -> Family:
    return from_data(draft["data"] | {"claims": [claim]}, draft["origin"])


def _whole_claim(draft: Draft, theorem: Theorem) -> dict[str, Any] | None:
    """None if the space is not decided, or if the theorem is too long for a person or a file."""
    if not theorem.complete or "extreme" in theorem.unsimplified:
        return None
    claim = as_claim(theorem, CLAIM)
    try:
        hypotheses = hypotheses_of(_with_claim(draft, claim).claims[0])
    except InputError:
        return None
    for node in theorem.tree.leaves():
        if node.point and hypotheses.holds(node.point) != (node.verdict == Verdict.EXTREME):
            raise AssertionError("the claim, as it is read back, is not the theorem")
    return claim


def _samples(theorem: Theorem, family: Family) -> list[FunctionData]:
    hypotheses = hypotheses_of(family.claims[0])
    cells = sorted(theorem.tree.leaves(), key=lambda node: -(node.dimension or 0))
    points = [
        x.point for x in cells if x.point and x.point.is_rational and hypotheses.holds(x.point)
    ]
    return [table_of(function_at(family, point)) for point in points[:_SAMPLES]]


def _ties(draft: Draft, family: Family) -> list[list[int]]:
    """The pairs of slopes that are not proved to differ wherever the claim holds."""
    pattern, b, v = pattern_of_draft(draft), family.breakpoints, family.values
    numbers = enumerate((*pattern.to_f, *pattern.from_f))
    slopes = {number: (v[k + 1] - v[k]) / (b[k + 1] - b[k]) for k, number in numbers}
    claimed = all_of((family.constructible, hypotheses_of(family.claims[0])))

    def may_be_equal(i: int, j: int) -> bool:
        are_equal = (slopes[i] - slopes[j]).has_sign(ZERO)
        with suppress(Undecided, OutOfTime), clock.limit(_SECONDS_FOR_A_TIE):
            return Region(family.ring, [are_equal]).find(claimed) is not None
        return True

    return [[i, j] for i, j in combinations(sorted(slopes), 2) if may_be_equal(i, j)]


def prove_draft(draft: Draft, seconds: float) -> Proved:
    """If the whole space takes longer, the claim is the cells of the draft's members."""
    family = family_of(draft)
    with clock.limit(seconds):
        theorem = prove(family)
    if (claim := _whole_claim(draft, theorem)) is None:
        _, embedding = free_function(function_of(draft["members"][0]), None)
        claim = local_claim(family, embedding, member_points(draft, family))
    family = _with_claim(draft, claim)
    return Proved(claim=claim, ties=_ties(draft, family), samples=_samples(theorem, family))

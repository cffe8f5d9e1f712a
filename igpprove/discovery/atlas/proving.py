"""The theorem of one draft."""

from contextlib import suppress
from itertools import combinations
from typing import Any, TypedDict

from igpprove.discovery.atlas.drafts import Draft, family_of, member_points, pattern_of_draft
from igpprove.discovery.atlas.functions import FunctionData, function_of, table_of
from igpprove.discovery.derived import CLAIM, in_order
from igpprove.discovery.freeing.functions import free_function
from igpprove.discovery.freeing.local_claims import local_claim
from igpprove.discovery.written import has_its_claim, read_back, theorem_of_file
from igpprove.formats.atlas import Pattern
from igpprove.formats.certificates.reading import parse_certificate
from igpprove.formats.certificates.writing import write_certificate
from igpprove.reading.family import Family, hypotheses_of
from igpprove.regions.region import Region
from igpprove.theorem.pinning import as_claim
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.theorem.verification import verify
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import all_of
from igpprove.trusted.algebra.polynomials import ZERO
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import InputError, OutOfTime, Rejected, Undecided
from igpprove.trusted.kernel.verdicts import Verdict

_SAMPLES = 3
_SECONDS_FOR_A_TIE = 1
_SECONDS_FOR_A_CLAIM = 60


class Proved(TypedDict):
    claim: dict[str, Any]
    certificate: str
    ties: list[list[int]]
    samples: list[FunctionData]  # extreme functions from the largest cells


def _with_claim(draft: Draft, claim: dict[str, Any]) -> dict[str, Any]:
    return in_order(draft["data"] | {"claims": [claim]})


def _whole_claim(draft: Draft, theorem: Theorem) -> tuple[dict[str, Any], Theorem] | None:
    """None if the space is not decided, or if the theorem is too long for a person or a file."""
    if not theorem.complete or "extreme" in theorem.unsimplified or theorem.irrational:
        return None
    claim = as_claim(theorem, CLAIM)
    with suppress(InputError, Undecided, OutOfTime), clock.limit(_SECONDS_FOR_A_CLAIM):
        return claim, theorem_of_file(_with_claim(draft, claim), draft["origin"], theorem)
    return None


def _local_claim(draft: Draft, family: Family) -> tuple[dict[str, Any], Theorem]:
    _, embedding = free_function(function_of(draft["members"][0]), None)
    claim = local_claim(family, embedding, member_points(draft, family))
    return claim, theorem_of_file(_with_claim(draft, claim), draft["origin"])


def _samples(theorem: Theorem, family: Family) -> list[FunctionData]:
    hypotheses = hypotheses_of(family.claims[0])
    cells = sorted(theorem.tree.leaves(), key=lambda node: -(node.dimension or 0))
    points = [
        x.point for x in cells if x.point and x.point.is_rational and hypotheses.holds(x.point)
    ]
    return [table_of(function_at(family, point)) for point in points[:_SAMPLES]]


def ties_of(pattern: Pattern, family: Family) -> list[list[int]]:
    """The pairs of slopes that are not proved to differ wherever the claim holds."""
    b, v = family.breakpoints, family.values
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
    claim, checked = _whole_claim(draft, theorem) or _local_claim(draft, family)
    return Proved(
        claim=claim,
        certificate=write_certificate(checked.proved),
        ties=ties_of(pattern_of_draft(draft), checked.family),
        samples=_samples(theorem, checked.family),
    )


def is_verified(draft: Draft, saved: Proved) -> bool:
    try:
        family = read_back(_with_claim(draft, saved["claim"]), draft["origin"])
        return proves_its_claim(saved["certificate"], family, "z3")
    except (KeyError, InputError):
        return False


def proves_its_claim(certificate: str, family: Family, solver: str) -> bool:
    """Whether the certificate is about this very family, and shows that its one claim holds."""
    try:
        theorem = verify(parse_certificate(certificate.encode(), family.name), solver).theorem
    except (InputError, Rejected):
        return False
    if not isinstance(theorem, Theorem) or theorem.family.fixed:
        return False
    is_the_same = theorem.family.plain == family.plain and theorem.tree.level == Verdict.EXTREME
    return is_the_same and has_its_claim(theorem)

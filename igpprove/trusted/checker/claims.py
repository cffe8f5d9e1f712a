"""What must hold for a claim to have its stated status, once the cells and regions are right."""

from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto

from igpprove.trusted.algebra.conditions import Description, Statement, any_of, union
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.certificate import ClaimStatus
from igpprove.trusted.checker.obligations import Obligation, implication, on_cell
from igpprove.trusted.checker.parts import IsKnown, Part, Truth, hypotheses_hold, parts
from igpprove.trusted.checker.tree import Tree
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.family import Claim, PlainFamily
from igpprove.trusted.kernel.verdicts import LEVELS, Verdict


class Need(Enum):
    """What one direction of a claim needs on a part."""

    NOTHING = auto()
    PROOF = auto()  # that the hypotheses fail there; for the converse, that they hold
    PROOF_OR_CAVEAT = auto()  # that, unless the claim is said to be for rational parameters only


# For each truth of the conclusion: what "the hypotheses give it" needs, and what the converse does.
NEEDS = {
    Truth.TRUE: (Need.NOTHING, Need.PROOF),
    Truth.TRUE_IF_RATIONAL: (Need.PROOF_OR_CAVEAT, Need.PROOF),
    Truth.FALSE: (Need.PROOF, Need.NOTHING),
    Truth.FALSE_IF_RATIONAL: (Need.PROOF, Need.PROOF_OR_CAVEAT),
    Truth.UNKNOWN: (Need.PROOF, Need.PROOF),
}
_WHY = ("the hypotheses give the conclusion", "the conclusion gives the hypotheses")
TRUE_PARTS = (Truth.TRUE, Truth.TRUE_IF_RATIONAL)
FALSE_PARTS = (Truth.FALSE, Truth.FALSE_IF_RATIONAL)


def claims_at(family: PlainFamily, level: Verdict) -> list[Claim]:
    """Those that a tree of this level can decide."""
    return [claim for claim in family.claims if claim.conclusion in LEVELS[level]]


def home_of(point: Point, claim: Claim, tree: Tree, truths: Sequence[Truth]) -> Part | None:
    """The part that proves the conclusion to have one of these truths at the point."""
    candidates = parts(tree, claim, lambda node, condition: False)
    return next((x for x in candidates if x.truth in truths and x.decides(point)), None)


def refuting_part(point: Point, claim: Claim, tree: Tree) -> Part | None:
    if hypotheses_hold(claim, point):
        return home_of(point, claim, tree, FALSE_PARTS)
    return home_of(point, claim, tree, TRUE_PARTS) if claim.written.both_ways else None


def zone_of(claim: Claim, regions: Mapping[str, Description]) -> Statement:
    """Among the decided cells without a ratio, it holds exactly where the conclusion is true."""
    stated = union(regions[claim.conclusion])
    return ~stated if claim.negated else stated


def _of_truth(
    claim: Claim,
    stated: ClaimStatus,
    tree: Tree,
    regions: Mapping[str, Description],
    is_known: IsKnown,
) -> Iterator[Obligation]:
    every = list(parts(tree, claim, is_known))
    # Beyond the listed cases the hypotheses are weakened, which would flatter a converse. But it
    # never comes alone: such a part is undecided, and the two directions together leave it empty.
    directions = (0, 1) if claim.written.both_ways or stated.necessary else (0,)
    caveats = (NEEDS[x.truth][k] == Need.PROOF_OR_CAVEAT for x in every for k in directions)
    # "For rational parameters" would say nothing of an irrational ratio.
    if stated.rational_only and (claim.ratios or not any(caveats)):
        raise Rejected("its `rational_only` flag is wrong")
    if stated.by_regions:
        if claim.ratios or any(part.is_irrational is not None for part in every):
            raise Rejected("the regions do not say where a ratio is irrational")
        sides = claim.given[()], zone_of(claim, regions)
        for root in tree.roots:
            for k in directions:
                yield from implication(root.region, sides[k], sides[1 - k], _WHY[k])
    for part in every:
        for equation in part.constant:
            yield on_cell(part.node, equation, "a ratio is constant")
        for k in directions:
            if (need := NEEDS[part.truth][k]) == Need.PROOF:
                is_owed = not stated.by_regions or part.truth == Truth.UNKNOWN
            else:
                is_owed = need == Need.PROOF_OR_CAVEAT and not stated.rational_only
            if is_owed:
                yield on_cell(part.node, part.surely if k else ~part.possibly, _WHY[k])


def _check_fields(claim: Claim, stated: ClaimStatus) -> None:
    """Each status has its own fields, and what is not checked may not be stated."""
    if stated.status not in ("holds", "fails", "undecided"):
        raise Rejected("its status is unknown")
    is_true_if = stated.status == "holds" and not claim.written.both_ways
    is_wrong = {
        "counterexample": (stated.refuted_at is None) == (stated.status == "fails"),
        "necessary": stated.necessary is not None and not is_true_if,
        "beyond": (stated.beyond is None) == (stated.necessary is False),
        "vacuous": stated.is_vacuous and not is_true_if,
        "rational_only": stated.rational_only and stated.status == "undecided",
    }
    for name in filter(is_wrong.get, is_wrong):
        raise Rejected(f"its `{name}` does not go with its status")


def _check_points(family: PlainFamily, claim: Claim, stated: ClaimStatus, tree: Tree) -> None:
    if point := stated.refuted_at:
        if (home := refuting_part(point, claim, tree)) is None:
            raise Rejected("its counterexample is not one")
        if stated.rational_only != home.is_limited:
            raise Rejected("its `rational_only` flag is wrong")
    point = stated.beyond
    if point and (hypotheses_hold(claim, point) or not home_of(point, claim, tree, TRUE_PARTS)):
        raise Rejected("its point does not show that the hypotheses are not necessary")
    if point := stated.undefined:
        meets = point.is_integral and family.of_roots.holds(point) and hypotheses_hold(claim, point)
        if not meets or family.constructible.holds(point):
            raise Rejected("its point does not show that the hypotheses admit no function")


def of_claim(
    family: PlainFamily,
    claim: Claim,
    stated: ClaimStatus,
    tree: Tree,
    regions: Mapping[str, Description],
    is_known: IsKnown,
) -> Iterator[Obligation]:
    """Raises Rejected if a point or a flag is wrong."""
    _check_fields(claim, stated)
    _check_points(family, claim, stated, tree)
    if stated.status == "holds":
        yield from _of_truth(claim, stated, tree, regions, is_known)
    if stated.is_vacuous:
        why = ("no constructible point meets the hypotheses",)
        for root in tree.roots:
            yield Obligation(root.region, ~any_of(claim.given.values()), why, root.point)

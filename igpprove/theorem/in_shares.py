"""A theorem that is searched in shares of the slopes, and stated in the family's parameters."""

import math
from dataclasses import dataclass, replace

from igpprove.reading.family import Family
from igpprove.regions.context import RegionContext
from igpprove.regions.geometry import dimension
from igpprove.regions.prover import Prover
from igpprove.regions.rewriting import normalised
from igpprove.search.checkpoints import Checkpoint
from igpprove.theorem.deciding import ClaimDecider
from igpprove.theorem.regions import GRACE
from igpprove.theorem.shares import Shares, find_shares, slopes_of
from igpprove.theorem.theorem import Remarks, Theorem
from igpprove.theorem.verification import LazySolver
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Conjunction
from igpprove.trusted.checker.certificate import Certificate, Proofs
from igpprove.trusted.checker.checker import Checker, Parts, Proved, Unconfirmed
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.checker.coordinates import (
    Coordinates,
    Pullback,
    inside_source,
    outside_source,
)
from igpprove.trusted.checker.joining import of_parts
from igpprove.trusted.checker.obligations import of_empty_regions, of_roots
from igpprove.trusted.checker.tree import Node, Tree, region_names
from igpprove.trusted.errors import InputError, OutOfTime, Rejected, Undecided
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Steep


@dataclass(frozen=True)
class InShares:
    """All but the search of the family `inside`, which has the shares as parameters."""

    family: Family
    change: Coordinates
    inside: Family
    outside: Proved
    proofs: Proofs  # that the two parts make up the family

    def theorem(self, inside: Theorem) -> Theorem:
        checker = Checker(self.family, LazySolver(self.family.ring))
        try:
            with clock.grace(math.inf):
                proved = checker.join(Parts(self.change, self.outside, inside.proved), self.proofs)
        except Rejected as error:
            raise AssertionError(f"the checker refuses the change to shares: {error}") from error
        remarks = Remarks(inside.claims_only, unsimplified=inside.unsimplified)
        with clock.grace(5 * GRACE):
            return Theorem(self.family, proved, self._on_claims(proved.certificate, remarks))

    def _on_claims(self, certificate: Certificate, remarks: Remarks) -> Remarks:
        family, tree = self.family, certificate.tree
        decider = ClaimDecider(family, tree, certificate.regions, Prover(family.ring))
        pairs = list(zip(claims_at(family, tree.level), certificate.claims, strict=True))
        bounded = (k for k, (c, x) in enumerate(pairs) if x.undefined and decider.is_bounded(c))
        refuted = {
            x.refuted_at: decider.refutation(c, x.refuted_at) for c, x in pairs if x.refuted_at
        }
        return replace(remarks, bounded=frozenset(bounded), refutations=refuted)


def _steep_cell(
    family: Family, prover: Prover, region: Conjunction, pieces: list[int]
) -> Node | None:
    """Its witness is the first of the pieces whose slope is out of range. None if it is empty."""
    if (point := prover.region(region).point()) is None:
        return None
    slopes = [slope.at(point) for slope in slopes_of(family)]
    witness = Steep(next((k for k in pieces if not slopes[-1] <= slopes[k] <= slopes[0]), 0))
    context = RegionContext(prover.region(region).within((), point), point)
    verdict, proof = context.prove(family, witness, False)
    size = dimension(context.region)
    return Node(region, point, False, (), witness, verdict, proof, size, is_explored=True)


def _outside(family: Family, shares: Shares, guard: Conjunction, level: Verdict) -> Proved:
    """One cell for each condition of the guard, on which it is the first to fail."""
    whole, prover = shares.change.constructible, Prover(family.ring)
    family = Family(outside_source(family.source, shares.change), family.fixed)
    roots = (normalised((*whole, *guard[:k], ~c)) for k, c in enumerate(guard))
    tree = Tree(level, tuple(roots))
    for k, region in enumerate(tree.regions):
        if node := _steep_cell(family, prover, region, shares.pieces):
            tree.nodes[k,] = node
    proofs = prover.prove([*of_empty_regions(tree), *of_roots(family, tree.regions, tree.regions)])
    regions = dict.fromkeys(region_names(level), ()) | {"constructible": tree.regions}
    # A point without a function is sought outside the whole family.
    decider = ClaimDecider(family, tree, regions | {"constructible": (whole,)}, prover)
    decided = list(map(decider.decide, claims_at(family, level)))
    proofs = (proofs or {}) | {key: x for _, more in decided for key, x in more.items()}
    certificate = Certificate(tree, regions, (), tuple(x for x, _ in decided), proofs=proofs)
    return Checker(family, LazySolver(family.ring)).check(certificate)


def _prepared(family: Family, shares: Shares, level: Verdict) -> InShares | None:
    change = shares.change
    try:
        back = Pullback(family, change)
    except Rejected:  # the shares do not determine the values everywhere
        return None
    inside = Family(inside_source(family.source, change), family.fixed)
    outside = _outside(family, shares, back.guard, level)
    proofs = Prover(family.ring).prove(of_parts(family, change, back, outside.certificate.tree))
    return InShares(family, change, inside, outside, proofs or {})


def in_shares(family: Family, level: Verdict, checkpoint: Checkpoint | None) -> InShares | None:
    """None if the family is to be searched as it is, or if its saved search was."""
    if family.is_indexed or level == Verdict.SUBADDITIVE:
        return None
    try:
        with clock.grace(GRACE):
            shares = find_shares(family)
            if shares is None or (checkpoint and checkpoint.has_parameters_of(family)):
                return None
            return _prepared(family, shares, level)
    except (OutOfTime, Undecided, Unconfirmed, InputError):  # the limits on formulas too
        return None

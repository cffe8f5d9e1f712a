"""All that a certificate's theorem needs, beyond the witnesses of its cells."""

from collections.abc import Iterator

from igpprove.trusted.checker.certificate import Certificate
from igpprove.trusted.checker.claims import claims_at, of_claim
from igpprove.trusted.checker.obligations import Obligation, of_empty_regions, of_region, of_roots
from igpprove.trusted.checker.parts import IsKnown
from igpprove.trusted.checker.ratios import of_ratios
from igpprove.trusted.checker.tree import region_names
from igpprove.trusted.checker.wording import of_wording
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.family import PlainFamily


def of_theorem(
    family: PlainFamily, certificate: Certificate, is_known: IsKnown
) -> Iterator[tuple[str, Iterator[Obligation]]]:
    """Groups of obligations, each with its place in the certificate."""
    tree, regions = certificate.tree, certificate.regions
    yield "the tree", of_empty_regions(tree)
    yield "theorem", of_roots(family, tree.regions, regions["constructible"])
    for name in region_names(tree.level):
        yield "theorem", of_region(tree, name, regions[name])
    yield "theorem", of_ratios(tree, certificate.irrational)
    yield "wording", of_wording(family, tree, regions, certificate.wording)
    if len(claims := claims_at(family, tree.level)) != len(certificate.claims):
        raise Rejected("theorem: its claims are not those of the family")
    for claim, stated in zip(claims, certificate.claims, strict=True):
        yield (
            f"claim {claim.written.name}",
            of_claim(family, claim, stated, tree, regions, is_known),
        )

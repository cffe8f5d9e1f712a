"""What is asked of a family, which decides whether it needs an f."""

from igpprove.trusted.family.source import Source
from igpprove.trusted.kernel.verdicts import Verdict


def asked_of(source: Source, level: str | None) -> Verdict:
    """Without a level it is extremality, unless all the claims are on subadditivity."""
    conclusions = {claim.conclusion for claim in source.claims}
    is_subadditive = conclusions == {Verdict.SUBADDITIVE}
    return Verdict(level or (Verdict.SUBADDITIVE if is_subadditive else Verdict.EXTREME))

"""What is asked of a family, which decides whether it needs an f."""

from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.source import Source
from igpprove.trusted.kernel.verdicts import Verdict


def verdict_name(word: str) -> str:
    """Users may write `maximal` in a level or a verdict that has `minimal`."""
    return word.replace("maximal", "minimal")


def asked_of(source: Source, level: str | None) -> Verdict:
    """Without a level it is extremality, unless all the claims are on subadditivity."""
    conclusions = {claim.conclusion for claim in source.claims}
    is_subadditive = conclusions == {Verdict.SUBADDITIVE}
    default = Verdict.SUBADDITIVE if is_subadditive else Verdict.EXTREME
    asked, model = Verdict(verdict_name(level)) if level else default, source.model
    if asked == Verdict.SUBADDITIVE and not model.period:
        cause = f"the {model.name} model has no level `subadditive`"
        cure = f"Ask for the level `{model.minimal}`, which includes {model.subadditivity}."
        raise InputError(cause, cure, Place(source.places[""].file))
    return asked

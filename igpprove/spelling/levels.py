"""The verdicts, and the questions that can be asked of a function, in the words of its model."""

from igpprove.trusted.kernel.models import Model
from igpprove.trusted.kernel.verdicts import Verdict


def spoken(name: str, model: Model) -> str:
    """A verdict, a level or the name of a region. JSON has `minimal` in every model."""
    words = name.replace("minimal_not", "minimal_but_not").replace("_", " ")
    return words.replace("minimal", model.minimal)


def noun_of(level: Verdict, model: Model) -> str:
    if level == Verdict.SUBADDITIVE:
        return "subadditivity"
    return "extremality" if level == Verdict.EXTREME else f"{model.minimal}ity"

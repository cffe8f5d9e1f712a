"""The questions that can be asked of a function, as nouns."""

from igpprove.trusted.kernel.verdicts import Verdict

NOUNS = {
    Verdict.EXTREME: "extremality",
    Verdict.MINIMAL: "minimality",
    Verdict.SUBADDITIVE: "subadditivity",
}

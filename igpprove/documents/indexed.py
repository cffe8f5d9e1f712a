"""The witness of a cell on which the counts of the repeats vary."""

from igpprove.documents.blocks import Inline
from igpprove.documents.explanations import fill
from igpprove.spelling.speller import Speller
from igpprove.trusted.kernel.witnesses import (
    Indexed,
    IndexedAsymmetry,
    IndexedExcess,
    IndexedMinimality,
    IndexedNegative,
    IndexedSubadditivity,
    IndexedViolation,
    TwoSlopes,
)
from igpprove.trusted.kernel.zigzag import Zigzag


def indexed_summary(pi: Zigzag, witness: Indexed, speller: Speller) -> list[Inline]:
    match witness:
        case IndexedMinimality():
            return ["it is symmetric, and a named breakpoint bounds the sum of any two corners"]
        case IndexedSubadditivity():
            return ["a named breakpoint bounds the sum of any two corners"]
        case IndexedExcess(violation):
            return indexed_summary(pi, violation, speller)
        case TwoSlopes():
            return ["the two-slope theorem of Gomory and Johnson"]
        case IndexedViolation(x, y, _):
            words = "subadditivity fails at the breakpoints {} and {}"
            return fill(words, pi.named(x).x, pi.named(y).x, speller=speller)
        case IndexedAsymmetry(x, _, _):
            return fill("symmetry fails at the breakpoint {}", pi.named(x).x, speller=speller)
        case IndexedNegative(x):
            return fill("it is negative at the breakpoint {}", pi.named(x).x, speller=speller)

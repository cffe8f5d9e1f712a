"""The one door through which a witness becomes a verdict."""

from enum import StrEnum
from typing import cast

from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel import (
    covering,
    indexed,
    minimality,
    monotonicity,
    orbits,
    perturbations,
    subadditivity,
    witnesses,
)
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.witnesses import Dichotomy, Indexed, Uncovered, Witness
from igpprove.trusted.kernel.zigzag import Zigzag


class Verdict(StrEnum):
    NOT_CONSTRUCTIBLE = "not_constructible"
    NOT_SUBADDITIVE = "not_subadditive"
    SUBADDITIVE = "subadditive"
    NOT_MINIMAL = "not_minimal"
    MINIMAL = "minimal"
    MINIMAL_NOT_EXTREME = "minimal_not_extreme"
    EXTREME = "extreme"
    UNDECIDED = "undecided"


# What can be asked of a function, and the verdicts that answer each question.
LEVELS = {
    Verdict.EXTREME: (
        Verdict.NOT_MINIMAL,
        Verdict.MINIMAL,
        Verdict.MINIMAL_NOT_EXTREME,
        Verdict.EXTREME,
    ),
    Verdict.MINIMAL: (Verdict.NOT_MINIMAL, Verdict.MINIMAL),
    Verdict.SUBADDITIVE: (Verdict.NOT_SUBADDITIVE, Verdict.SUBADDITIVE),
}


def check(pi: Function, witness: Witness, is_minimal: bool = False) -> Verdict:
    """The verdict that the witness proves, or Rejected. See `is_rational_only` for its scope.

    Pass `is_minimal` only after this function has returned MINIMAL for the same π.
    """
    match witness:
        case witnesses.Subadditivity() | witnesses.Excess() | witnesses.Steep() if (
            not pi.model.period
        ):
            raise Rejected("this witness is for functions with a period")
        case witnesses.Subadditivity():
            subadditivity.check_subadditive(pi)
            return Verdict.SUBADDITIVE
        case witnesses.Excess():
            subadditivity.check_excess(pi, witness)
            return Verdict.NOT_SUBADDITIVE
        case witnesses.Asymmetry():
            minimality.check_asymmetry(pi, witness)
            return Verdict.NOT_MINIMAL
        case witnesses.Violation():
            minimality.check_violation(pi, witness)
            return Verdict.NOT_MINIMAL
        case witnesses.Steep():
            minimality.check_steep(pi, witness)
            return Verdict.NOT_MINIMAL
        case witnesses.Fall():
            monotonicity.check_fall(pi, witness)
            return Verdict.NOT_MINIMAL
    if not is_minimal:
        minimality.check_minimal(pi)
    match witness:
        case witnesses.Minimality():
            return Verdict.MINIMAL
        case witnesses.Covering():
            covering.check_covering(pi, witness)
            return Verdict.EXTREME
        case witnesses.Perturbation():
            perturbations.check_perturbation(pi, witness)
        case witnesses.Orbit():
            orbits.check_orbit(pi, witness)
        case witnesses.Uncovered():
            orbits.require_closed(pi, witness.intervals)
        case witnesses.Lattice():
            orbits.check_lattice(pi, witness)
        case witnesses.Hole():
            orbits.check_hole(pi, witness)
        case witnesses.Dichotomy():
            covering.check_dichotomy(pi, witness)
        case _:
            raise TypeError(f"not a witness: {witness!r}")
    return Verdict.MINIMAL_NOT_EXTREME


def check_indexed(pi: Zigzag, witness: Indexed, is_minimal: bool = False) -> Verdict:
    """Like `check`, for all values of the integers at once."""
    match witness:
        case witnesses.IndexedMinimality():
            indexed.check_minimal(pi, witness)
            return Verdict.MINIMAL
        case witnesses.IndexedSubadditivity():
            indexed.check_subadditive(pi, witness.sums)
            return Verdict.SUBADDITIVE
        case witnesses.IndexedExcess():
            indexed.check_violation(pi, witness.violation)
            return Verdict.NOT_SUBADDITIVE
        case witnesses.TwoSlopes():
            if not is_minimal:
                raise Rejected("the two-slope theorem is for minimal functions")
            return Verdict.EXTREME
        case witnesses.IndexedViolation():
            indexed.check_violation(pi, witness)
        case witnesses.IndexedAsymmetry():
            indexed.check_asymmetry(pi, witness)
        case witnesses.IndexedNegative():
            indexed.check_negative(pi, witness)
    return Verdict.NOT_MINIMAL


def is_rational_only(witness: Witness | None) -> bool:
    """Whether the verdict is proved only where the breakpoints and the witness are rational."""
    return isinstance(witness, Uncovered | Dichotomy)


def ratio_of(witness: Witness | None) -> Formula | None:
    """For a Dichotomy of formulas, the one that is irrational exactly where π is extreme."""
    if not isinstance(witness, Dichotomy):
        return None
    return cast(Formula, witness.t1 / witness.t2)

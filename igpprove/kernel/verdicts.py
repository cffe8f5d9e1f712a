"""The one door through which a witness becomes a verdict."""

from igpprove.kernel.covering import check_covering, check_dichotomy
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Number, Verdict
from igpprove.kernel.minimality import check_asymmetry, check_minimal, check_violation
from igpprove.kernel.orbits import check_hole, check_lattice, check_orbit, check_uncovered
from igpprove.kernel.perturbations import check_perturbation
from igpprove.kernel.witnesses import (
    Asymmetry,
    Covering,
    Dichotomy,
    Hole,
    Lattice,
    Minimality,
    Orbit,
    Perturbation,
    Uncovered,
    Violation,
    Witness,
)


def check(pi: Function, witness: Witness, is_minimal: bool = False) -> Verdict:
    """The verdict that the witness proves, or Rejected. See `is_rational_only` for its scope.

    Pass `is_minimal` only after this function has returned MINIMAL for the same π.
    """
    match witness:
        case Asymmetry():
            check_asymmetry(pi, witness)
            return Verdict.NOT_MINIMAL
        case Violation():
            check_violation(pi, witness)
            return Verdict.NOT_MINIMAL
    if not is_minimal:
        check_minimal(pi)
    match witness:
        case Minimality():
            return Verdict.MINIMAL
        case Covering():
            check_covering(pi, witness)
            return Verdict.EXTREME
        case Perturbation():
            check_perturbation(pi, witness)
        case Orbit():
            check_orbit(pi, witness)
        case Uncovered():
            check_uncovered(pi, witness)
        case Lattice():
            check_lattice(pi, witness)
        case Hole():
            check_hole(pi, witness)
        case Dichotomy():
            check_dichotomy(pi, witness)
        case _:
            raise TypeError(f"not a witness: {witness!r}")
    return Verdict.MINIMAL_NOT_EXTREME


def is_rational_only(witness: Witness | None) -> bool:
    """Whether the verdict is proved only where the breakpoints and the witness are rational."""
    return isinstance(witness, Uncovered | Dichotomy)


def ratio_of(witness: Witness | None) -> Number | None:
    """For a Dichotomy, the number that is irrational exactly where π is extreme."""
    return witness.t1 / witness.t2 if isinstance(witness, Dichotomy) else None

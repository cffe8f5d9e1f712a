"""The one door through which a witness becomes a verdict."""

from igpprove.kernel.covering import check_covering
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Verdict
from igpprove.kernel.minimality import check_asymmetry, check_minimal, check_violation
from igpprove.kernel.perturbations import check_orbit, check_perturbation, check_uncovered
from igpprove.kernel.witnesses import (
    Asymmetry,
    Covering,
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
        case _:
            raise TypeError(f"not a witness: {witness!r}")
    return Verdict.MINIMAL_NOT_EXTREME


def is_rational_only(witness: Witness | None) -> bool:
    return isinstance(witness, Uncovered)

"""Proving the theorem of a family, and checking a saved proof."""

import os
import warnings
from pathlib import Path

from igpprove import files
from igpprove.api.inputs import Given, Values, family_of
from igpprove.api.results import PathLike
from igpprove.api.running import is_in_a_notebook, running, working
from igpprove.api.theorem_results import ProvedTheorem, VerifyResult
from igpprove.api.verdicts import level_of
from igpprove.api.whole_numbers import whole_number
from igpprove.formats.certificates.reading import parse_certificate
from igpprove.reading.levels import asked_of
from igpprove.reading.limits import SAVED_BYTES
from igpprove.reading.loading import read_bytes
from igpprove.spelling.progress import search_state
from igpprove.theorem import verification
from igpprove.trusted.errors import InputError, InputWarning


def prove(
    family: Given,
    *,
    fix: Values | None = None,
    level: str | None = None,
    claims_only: bool = False,
    max_cells: int | None = None,
    max_floor: int | None = None,
    checkpoint: PathLike | None = None,
    time_limit: float | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    certificate: PathLike | None = None,
    round: bool = False,
) -> ProvedTheorem:
    """The whole theorem. With `certificate`, its proof is saved at that path too.

    >>> prove("gj_2_slope").claims[0].status
    'holds'
    """
    # Imported here, so that `verify` works where no solver is installed.
    from igpprove.search.checkpoints import Checkpoint
    from igpprove.theorem.sufficient import check_claims_only, prove_with_claims

    if certificate is not None:
        files.check_result_path(Path(certificate))
    if checkpoint is not None and claims_only:
        cause = "a checkpoint holds a search of the whole space"
        raise InputError(cause, "Use it without claims_only.")
    saved = None if checkpoint is None else Checkpoint(Path(checkpoint))
    family = family_of(family, fix, round, level and level_of(level))
    asked = asked_of(family.source, level)
    if claims_only:
        check_claims_only(family, asked, "claims_only")
    with running(family.name, time_limit, jobs, scheduler) as (workers, report):
        theorem = prove_with_claims(
            family,
            asked,
            workers,
            claims_only=claims_only,
            most_cells=None if max_cells is None else whole_number(max_cells, "max_cells", 1),
            max_floor=None if max_floor is None else whole_number(max_floor, "max_floor", 1),
            checkpoint=saved,
            progress=(lambda *state: report(search_state(*state))) if is_in_a_notebook() else None,
        )
    result = ProvedTheorem.of(theorem)
    if certificate is not None:
        result.certificate(certificate)
    if saved and saved.failure:
        warnings.warn(str(saved.failure), InputWarning, stacklevel=2)
    return result


def verify(
    certificate: PathLike, *, time_limit: float | None = None, solver: str = "z3"
) -> VerifyResult:
    """Check a saved proof. Raises Rejected if it is wrong; see `complete` for a partial one.

    The solver, "z3", "cvc5" or "none", is asked only about what has no identity.
    """
    name = os.fspath(certificate)
    with working(name, time_limit):
        document = parse_certificate(read_bytes(Path(certificate), SAVED_BYTES), name)
        return VerifyResult(verification.verify(document, solver), name, solver)

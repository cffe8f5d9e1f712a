"""Verdicts on single functions, and theorems on families."""

# Each function imports what it needs, so that `verify` works where no solver is installed.
from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from igpprove import files
from igpprove.api.inputs import Given, Values, family_of, values_of
from igpprove.reading.limits import SAVED_BYTES
from igpprove.reading.loading import read_bytes
from igpprove.trusted import clock
from igpprove.trusted.errors import InputError
from igpprove.trusted.kernel.verdicts import Verdict

if TYPE_CHECKING:
    from igpprove.search.local import LocalCell, Trace
    from igpprove.theorem.theorem import Theorem
    from igpprove.theorem.verification import Verification
    from igpprove.witnesses.outcome import Outcome


def _level(level: str) -> Verdict:
    if level not in (Verdict.MINIMAL, Verdict.EXTREME):
        raise InputError(f"there is no level {level!r}", "Pass 'extreme' or 'minimal'.")
    return Verdict(level)


def test(
    family: Given,
    at: Values | None = None,
    *,
    fix: Values | None = None,
    level: str = "extreme",
    time_limit: float | None = None,
    round: bool = False,
) -> Outcome:
    """The verdict on one function: the test point, as changed by `at`.

    >>> test("drlm_backward_3_slope", {"b": "1/3"}).verdict.value
    'minimal_not_extreme'
    """
    from igpprove.search.points import point_of
    from igpprove.witnesses.single import decide

    family = family_of(family, fix, round)
    point = point_of(family, values_of(at, "at", round))
    with clock.limit(time_limit):
        return decide(family, point, _level(level))


test.__test__ = False  # type: ignore[attr-defined]  # or pytest would collect it in users' tests


def cell(
    family: Given,
    at: Values | None = None,
    *,
    fix: Values | None = None,
    level: str = "extreme",
    round: bool = False,
) -> LocalCell:
    """The conditions under which the proof at one point stays valid.

    >>> cell("gmic").constraints
    ['f > 0', 'f - 1 < 0']
    """
    from igpprove.search.local import cell_around
    from igpprove.search.points import point_of

    family = family_of(family, fix, round)
    return cell_around(family, point_of(family, values_of(at, "at", round)), _level(level))


def prove(
    family: Given,
    *,
    fix: Values | None = None,
    level: str = "extreme",
    time_limit: float | None = None,
    jobs: int = 1,
    certificate: str | os.PathLike[str] | None = None,
    round: bool = False,
) -> Theorem:
    """The whole theorem. With `certificate`, its proof is saved at that path too.

    >>> prove("gj_2_slope").claims[0].status
    'holds'
    """
    from igpprove.parallel.workers import Workers
    from igpprove.theorem import proving

    path = None if certificate is None else Path(certificate)
    if path:
        files.check_result_path(path)
    with clock.limit(time_limit), Workers(jobs) as workers:
        theorem = proving.prove(family_of(family, fix, round), _level(level), workers)
        if path:
            from igpprove.formats.certificates.writing import write_certificate

            files.write(path, write_certificate(theorem.proved))
    return theorem


def verify(
    certificate: str | os.PathLike[str], *, time_limit: float | None = None, solver: str = "z3"
) -> Verification:
    """Check a saved proof. Raises Rejected if it is wrong; see `complete` for a partial one.

    The solver, "z3", "cvc5" or "none", is asked only about what has no identity.
    """
    from igpprove.formats.certificates.reading import parse_certificate
    from igpprove.theorem import verification

    with clock.limit(time_limit):
        content = read_bytes(Path(certificate), SAVED_BYTES)
        document = parse_certificate(content, os.fspath(certificate))
        return verification.verify(document, solver)


def trace(function: Callable[..., Any], at: Values) -> Trace:
    """Call a function on traced numbers, by keyword, and return its result with its cell.

    >>> trace(lambda x, y: x * x + x * y > 42, {"x": 7, "y": 6}).constraints
    ['x^2 + x*y - 42 > 0']
    """
    from igpprove.search.local import trace_function

    return trace_function(function, at)

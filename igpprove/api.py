"""The public Python interface. docs/python.md lists what each result offers."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from igpprove import clock, files
from igpprove.algebra.polynomials import Point
from igpprove.checker.traced import Traced
from igpprove.errors import InputError, Rejected
from igpprove.family.family import Family, Value
from igpprove.family.limits import SAVED_BYTES
from igpprove.kernel.judge import Verdict
from igpprove.parallel.workers import Workers
from igpprove.reading.loading import load, parse, read_bytes
from igpprove.search.local import LocalCell, Trace, cell_around, trace_function
from igpprove.search.outcome import Outcome
from igpprove.search.single import decide, point_of
from igpprove.theorem import proving, verification
from igpprove.theorem.certificate import parse_certificate, write_certificate
from igpprove.theorem.theorem import Theorem

__all__ = [
    "InputError",
    "Rejected",
    "Traced",
    "Verdict",
    "cell",
    "load",
    "parse",
    "prove",
    "test",
    "trace",
    "verify",
]

Values = Mapping[str, Value]
Given = Family | str | os.PathLike[str]


def _family(family: Given, fix: Values | None) -> Family:
    return (family if isinstance(family, Family) else load(family)).fix(fix or {})


def _level(level: str) -> Verdict:
    if level not in (Verdict.MINIMAL, Verdict.EXTREME):
        raise InputError(f"there is no level {level!r}", "Pass 'extreme' or 'minimal'.")
    return Verdict(level)


def _located(family: Given, at: Values | None, fix: Values | None) -> tuple[Family, Point]:
    family = _family(family, fix)
    return family, point_of(family, at)


def test(
    family: Given,
    at: Values | None = None,
    *,
    fix: Values | None = None,
    level: str = "extreme",
    time_limit: float | None = None,
) -> Outcome:
    """The verdict on one function: the test point, as changed by `at`.

    >>> test("drlm_backward_3_slope", {"b": "1/3"}).verdict.value
    'minimal_not_extreme'
    """
    located = _located(family, at, fix)
    with clock.limit(time_limit):
        return decide(*located, _level(level))


test.__test__ = False  # type: ignore[attr-defined]  # or pytest would collect it in users' tests


def cell(
    family: Given, at: Values | None = None, *, fix: Values | None = None, level: str = "extreme"
) -> LocalCell:
    """The conditions under which the proof at one point stays valid.

    >>> cell("gmic").constraints
    ['f > 0', 'f - 1 < 0']
    """
    return cell_around(*_located(family, at, fix), _level(level))


def prove(
    family: Given,
    *,
    fix: Values | None = None,
    level: str = "extreme",
    time_limit: float | None = None,
    jobs: int = 1,
    certificate: str | os.PathLike[str] | None = None,
) -> Theorem:
    """The whole theorem. With `certificate`, its proof is saved at that path too.

    >>> prove("gj_2_slope").claims[0].status
    'holds'
    """
    path = None if certificate is None else Path(certificate)
    if path:
        files.check_result_path(path)
    with clock.limit(time_limit), Workers(jobs) as workers:
        theorem = proving.prove(_family(family, fix), _level(level), workers)
    if path:
        files.write(path, write_certificate(theorem))
    return theorem


def verify(
    certificate: str | os.PathLike[str], *, time_limit: float | None = None
) -> verification.Verification:
    """Check a saved proof. Raises Rejected if it is wrong; see `complete` for a partial one."""
    with clock.limit(time_limit):
        content = read_bytes(Path(certificate), SAVED_BYTES)
        return verification.verify(parse_certificate(content, os.fspath(certificate)))


def trace(function: Callable[..., Any], at: Values) -> Trace:
    """Call a function on traced numbers, by keyword, and return its result with its cell.

    >>> trace(lambda x, y: x * x + x * y > 42, {"x": 7, "y": 6}).constraints
    ['x^2 + x*y - 42 > 0']
    """
    return trace_function(function, at)

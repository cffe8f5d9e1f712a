"""The public Python interface. docs/python.md lists what each result offers."""

# Each function imports what it needs, so that `verify` works where no solver is installed.
from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from igpprove import files
from igpprove.bundle import content_of
from igpprove.reading.family import Family
from igpprove.reading.limits import SAVED_BYTES
from igpprove.reading.loading import as_bytes, read, read_bytes
from igpprove.reading.rounding import Rounding
from igpprove.reading.tables.points import Entry
from igpprove.reading.values import Value
from igpprove.trusted import clock
from igpprove.trusted.checker.traced import Traced
from igpprove.trusted.errors import InputError, InputWarning, Place, Rejected
from igpprove.trusted.kernel.verdicts import Verdict

if TYPE_CHECKING:
    from igpprove.search.local import LocalCell, Trace
    from igpprove.theorem.theorem import Theorem
    from igpprove.theorem.verification import Verification
    from igpprove.witnesses.outcome import Outcome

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


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=4)


def _read(content: bytes | Entry, file: str, round: bool) -> Family:
    messages: list[str] = []
    try:
        return read(content, file, Rounding(round, "round=True"), messages)
    finally:
        _warn(messages)


def load(name: str | os.PathLike[str], *, round: bool = False) -> Family:
    """A family from a file, or a bundled one by its name.

    With `round`, a decimal of four or more places is the simplest fraction that rounds to it.
    """
    return _read(*content_of(name), round)


def parse(content: str | bytes, file: str = "<text>", *, round: bool = False) -> Family:
    """A family from the content of a file. `file` names it in messages, and by default."""
    return _read(as_bytes(content), file, round)


def _values(values: Values | None, label: str, round: bool) -> Values:
    rounding = Rounding(round, "round=True")
    rounded = {
        name: rounding.formula(x, Place(label)) if isinstance(x, str) else x
        for name, x in (values or {}).items()
    }
    _warn(rounding.messages())
    return rounded


def _family(family: Given, fix: Values | None, round: bool) -> Family:
    whole = family if isinstance(family, Family) else _read(*content_of(family), round)
    return whole.fix(_values(fix, "fix", round))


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

    family = _family(family, fix, round)
    point = point_of(family, _values(at, "at", round))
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

    family = _family(family, fix, round)
    return cell_around(family, point_of(family, _values(at, "at", round)), _level(level))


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
        theorem = proving.prove(_family(family, fix, round), _level(level), workers)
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

"""The verdict on one function, and the cell around it."""

# Each function imports what it needs, so that `verify` works where no solver is installed.
from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from igpprove.api.inputs import Given, Values, family_of, values_of
from igpprove.api.running import working
from igpprove.api.whole_numbers import whole_number
from igpprove.reading.levels import verdict_name
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.verdicts import LEVELS, Verdict

if TYPE_CHECKING:
    from igpprove.api.verdict_results import CellResult, TestResult
    from igpprove.search.local import Trace


def level_of(level: str) -> Verdict:
    if level not in (*LEVELS, "maximal"):
        cure = "Pass 'extreme', 'minimal' or 'subadditive'."
        raise InputError(f"there is no level {level!r}", cure)
    return Verdict(verdict_name(level))


def test(
    family: Given,
    at: Values | None = None,
    *,
    fix: Values | None = None,
    level: str = "extreme",
    time_limit: float | None = None,
    round: bool = False,
    group: int | None = None,
) -> TestResult:
    """The verdict on one function: the test point, as changed by `at`.

    With `group=q`, it is the verdict on the restriction to the finite group Z/q.

    >>> test("drlm_backward_3_slope", {"b": "1/3"}).verdict.value
    'minimal_not_extreme'
    """
    from igpprove.api.group_results import GroupResult
    from igpprove.api.verdict_results import TestResult
    from igpprove.search.points import point_of
    from igpprove.witnesses.groups import LARGEST_GROUP, decide_on_group
    from igpprove.witnesses.single import decide

    family = family_of(family, fix, round, level_of(level))
    if group is not None and not family.model.period:
        cause = f"a {family.model.name} function has no restriction to a finite group"
        raise InputError(cause, "Test it without one.", Place(family.source.places[""].file))
    point = point_of(family, values_of(at, "at", round))
    with working(family.name, time_limit):
        if group is not None:
            q = whole_number(group, "group", 2, LARGEST_GROUP)
            return GroupResult(**vars(decide_on_group(family, point, q, level_of(level))))
        return TestResult(**vars(decide(family, point, level_of(level))))


test.__test__ = False  # type: ignore[attr-defined]  # or pytest would collect it in users' tests


def cell(
    family: Given,
    at: Values | None = None,
    *,
    fix: Values | None = None,
    level: str = "extreme",
    time_limit: float | None = None,
    round: bool = False,
) -> CellResult:
    """The conditions under which the proof at one point stays valid.

    >>> cell("gmic").constraints
    ['f > 0', 'f - 1 < 0']
    """
    from igpprove.api.verdict_results import CellResult
    from igpprove.search.local import cell_around
    from igpprove.search.points import point_of

    family = family_of(family, fix, round, level_of(level))
    point = point_of(family, values_of(at, "at", round))
    with working(family.name, time_limit):
        return CellResult(**vars(cell_around(family, point, level_of(level))))


def trace(function: Callable[..., Any], at: Values) -> Trace:
    """Call a function on traced numbers, by keyword, and return its result with its cell.

    >>> trace(lambda x, y: x * x + x * y > 42, {"x": 7, "y": 6}).constraints
    ['x^2 + x*y - 42 > 0']
    """
    from igpprove.search.local import trace_function

    with working("trace"):
        return trace_function(function, values_of(at, "at", False))

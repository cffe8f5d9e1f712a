"""HiGHS, in a process whose owner may use it too."""

from functools import cache
from typing import Any

import highspy
import numpy as np

from igpprove.regions.products import Array

_BY_COLUMNS, _MINIMISE = 1, 1
_ERROR = highspy.HighsStatus.kError


@cache
def _highs() -> Any:
    highs = highspy.Highs()
    options = {"output_flag": False, "presolve": "off", "solver": "simplex"}
    for name, value in (options | {"simplex_scale_strategy": 0}).items():  # ours are scaled
        highs.setOptionValue(name, value)
    return highs


def _has_run(highs: Any, threads: int) -> bool:
    highs.setOptionValue("threads", threads)
    return bool(highs.run() != _ERROR or highs.getModelStatus() != highspy.HighsModelStatus.kNotset)


def _run(highs: Any) -> None:
    """A scheduler outlives its run, and then refuses each run that wants other threads."""
    if _has_run(highs, threads=1):
        highs.resetGlobalScheduler(False)  # so that the owner is free to choose
    elif not _has_run(highs, threads=0):  # with the owner's scheduler
        if not highs.getNumCol():
            raise RuntimeError("HiGHS refuses to run")
        highs.clearModel()  # it gives up on a badly scaled program, which then has no answer
        _run(highs)


def solution(
    columns: tuple[Array, Array, Array], right: Array, lower: Array, steps: int
) -> Array | None:
    """Some x ≥ lower with Ax = right, if the simplex method finds one. None proves nothing.

    `columns` is A: where each column starts, then the row and the value of each entry.
    Short columns are preferred, which halves the support.
    The limit is a count of steps, so that runs repeat.
    """
    highs, n = _highs(), len(lower)
    highs.setOptionValue("simplex_iteration_limit", steps)
    shape = n, len(right), len(columns[2]), _BY_COLUMNS, _MINIMISE
    bounds = lower, np.full(n, np.inf), right, right
    costs = np.where(lower == 0, np.diff(columns[0]), 0.0)
    if highs.passModel(*shape, 0, costs, *bounds, *columns, np.zeros(n, np.int32)) == _ERROR:
        raise RuntimeError("HiGHS refuses a linear program")
    _run(highs)
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return np.array(highs.getSolution().col_value)

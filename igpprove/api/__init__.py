"""The public Python interface. docs/python.md lists what each result offers."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from igpprove.api.constructors import family, function
from igpprove.api.inputs import load, parse
from igpprove.api.theorems import prove, verify
from igpprove.api.verdicts import cell, test, trace
from igpprove.trusted.checker.traced import Traced
from igpprove.trusted.errors import InputError, Rejected
from igpprove.trusted.kernel.verdicts import Verdict

__all__ = [
    "InputError",
    "Rejected",
    "Traced",
    "Verdict",
    "cell",
    "classify",
    "discover",
    "family",
    "function",
    "identify",
    "load",
    "parse",
    "prove",
    "search",
    "test",
    "trace",
    "verify",
    "vertices",
]

# These bring in the solvers, which `verify` must do without, so each loads on first use.
_MODULES = {
    "classify": "classifying",
    "discover": "discovering",
    "identify": "identifying",
    "search": "searching",
    "vertices": "vertex_formulas",
}

if TYPE_CHECKING:
    from igpprove.api.classifying import classify
    from igpprove.api.discovering import discover
    from igpprove.api.identifying import identify
    from igpprove.api.searching import search
    from igpprove.api.vertex_formulas import vertices


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'igpprove.api' has no attribute {name!r}")
    return getattr(import_module(f"igpprove.api.{_MODULES[name]}"), name)

"""Prove for which parameters a piecewise linear function is extreme in the Gomory-Johnson model.

>>> import igpprove
>>> igpprove.prove("drlm_backward_3_slope").regions["extreme"]
[['f - 4*b + 1 >= 0']]
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "1.4.0"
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

if TYPE_CHECKING:
    from igpprove.api import (
        InputError,
        Rejected,
        Traced,
        Verdict,
        cell,
        classify,
        discover,
        family,
        function,
        identify,
        load,
        parse,
        prove,
        search,
        test,
        trace,
        verify,
        vertices,
    )

# A package takes its name here when it is first imported, but `search` is to be the function.
import_module("igpprove.search")
globals().pop("search", None)


def __getattr__(name: str) -> Any:
    # The libraries load on first use, so that `igpprove --help` does not wait for them.
    if name not in __all__:
        raise AttributeError(f"module 'igpprove' has no attribute {name!r}")
    from igpprove import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

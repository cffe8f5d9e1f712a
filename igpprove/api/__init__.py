"""The public Python interface. docs/python.md lists what each result offers."""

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
    "load",
    "parse",
    "prove",
    "test",
    "trace",
    "verify",
]

"""What a caller may give as a family, and as values of its parameters."""

import os
import warnings
from collections.abc import Mapping

from igpprove.bundle import content_of
from igpprove.reading.family import Family
from igpprove.reading.loading import as_bytes, read
from igpprove.reading.rounding import Rounding
from igpprove.reading.tables.points import Entry
from igpprove.reading.values import Value
from igpprove.trusted.errors import InputWarning, Place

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


def values_of(values: Values | None, label: str, round: bool) -> Values:
    rounding = Rounding(round, "round=True")
    rounded = {
        name: rounding.formula(x, Place(label)) if isinstance(x, str) else x
        for name, x in (values or {}).items()
    }
    _warn(rounding.messages())
    return rounded


def family_of(family: Given, fix: Values | None, round: bool) -> Family:
    whole = family if isinstance(family, Family) else _read(*content_of(family), round)
    return whole.fix(values_of(fix, "fix", round))

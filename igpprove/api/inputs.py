"""What a caller may give as a family, and as values of its parameters."""

import os
import warnings
from collections.abc import Mapping
from typing import Any, Protocol

from igpprove.api.families import Family, public_family
from igpprove.api.functions import Function
from igpprove.bundle import content_of
from igpprove.reading import family as reading
from igpprove.reading.foreign import is_peer_function, peer_keys
from igpprove.reading.levels import asked_of
from igpprove.reading.loading import as_bytes, read
from igpprove.reading.objects import from_keys
from igpprove.reading.rounding import Rounding
from igpprove.reading.tables.points import Entry
from igpprove.reading.values import Value
from igpprove.trusted.errors import InputError, InputWarning, Place


class PeerFunction(Protocol):
    """A function of cutgeneratingfunctionology."""

    def end_points(self) -> Any: ...

    def limits(self, x: Any, /) -> Any: ...


Values = Mapping[str, Value]
Given = reading.Family | Function | PeerFunction | Mapping[str, Any] | str | os.PathLike[str]


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=4)


def _read(content: bytes | Entry, file: str, round: bool, level: str | None = "extreme") -> Family:
    messages: list[str] = []
    try:
        return public_family(read(content, file, Rounding(round, "round=True"), messages, level))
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
    if values is not None and not isinstance(values, Mapping):
        cure = "Give each value with its name, as in {'f': '4/5'}."
        raise InputError(f"{values!r} is not a dict of values", cure, Place(label))
    rounding = Rounding(round, "round=True")
    rounded = {
        name: rounding.formula(x, Place(label)) if isinstance(x, str) else x
        for name, x in (values or {}).items()
    }
    _warn(rounding.messages())
    return rounded


def _of_keys(keys: Mapping[str, Any], name: str, round: bool, level: str | None) -> Family:
    rounding = Rounding(round, "round=True")
    try:
        return public_family(from_keys(keys, name, rounding, level=level))
    finally:
        _warn(rounding.messages())


def family_of(
    family: Given, fix: Values | None, round: bool, level: str | None = "extreme"
) -> Family:
    """A single function is a family with one member."""
    given: Any = family._family if isinstance(family, Function) else family
    if isinstance(given, reading.Family):
        whole = public_family(given)
    elif isinstance(given, str | os.PathLike):
        whole = _read(*content_of(given), round, level)
    elif isinstance(given, Mapping):
        has_parameters = "parameters" in given or "integers" in given
        whole = _of_keys(given, "family" if has_parameters else "function", round, level)
    elif is_peer_function(given):
        whole = _of_keys(peer_keys(given), "function", round, level)
    else:
        cure = "Pass a path, a bundled name, a dict, a function or a family."
        if callable(given):
            cure += " `igpprove.family(constructor, point)` makes a family of a constructor."
        raise InputError(f"an object of type {type(given).__name__} is not a family", cure)
    asked_of(whole.source, level)  # it refuses a level that the model lacks
    return whole.fix(values_of(fix, "fix", round))

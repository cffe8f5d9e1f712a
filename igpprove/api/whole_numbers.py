"""Arguments that count something."""

import operator
from typing import Any

from igpprove.trusted.errors import InputError, Place


def whole_number(value: Any, name: str, least: int, most: int | None = None) -> int:
    """The integers of Sage, SymPy and NumPy are taken too."""
    cure = f"Pass an integer from {least} {'up' if most is None else f'to {most}'}."
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{value!r} is not an integer", cure, Place(name)) from None
    if number < least or (most is not None and number > most):
        raise InputError(f"{value!r} is out of range", cure, Place(name))
    return number

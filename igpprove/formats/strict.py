"""Values of saved JSON. What is not as expected is rejected."""

import re
from typing import Any, TypeVar

from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.errors import Rejected, at

T = TypeVar("T")
_DIGITS = 50_000


def expect(is_met: object, wanted: str, found: Any) -> None:
    if not is_met:
        raise Rejected(f"expected {wanted}, found {found!r:.60}")


def typed(x: Any, kind: type[T]) -> T:
    expect(type(x) is kind, f"a value of type {kind.__name__}", x)
    return x  # type: ignore[no-any-return]


def rational(x: Any) -> Exact:
    expect(re.fullmatch("-?[0-9]+(/0*[1-9][0-9]*)?", typed(x, str)), "a fraction", x)
    sizes.check("the number of digits of a fraction", len(x), _DIGITS)
    return Rational(x)


def entry(table: Any, key: str, kind: Any = None) -> Any:
    if key not in typed(table, dict):
        raise Rejected(f"the field `{key}` is missing")
    with at(key):
        return table[key] if kind is None else typed(table[key], kind)


def one_of(x: Any, choices: Any) -> Any:
    for choice in choices:
        if x == choice:
            return choice
    raise Rejected(f"expected one of {', '.join(choices)}, found {x!r:.60}")

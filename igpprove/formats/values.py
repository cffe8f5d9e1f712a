"""Numbers, points, regions and witnesses as JSON. reading/saved.py reads them."""

import dataclasses
from typing import Any

from igpprove.trusted.algebra.conditions import Description
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact, is_rational
from igpprove.trusted.algebra.polynomials import Point, expand, write_terms


def write_number(x: Exact) -> Any:
    if is_rational(x):
        return str(x)
    coefficients, low, high = x.isolated()
    terms = [((e,), c) for e, c in reversed(list(enumerate(coefficients))) if c]
    return {"polynomial": write_terms(terms, ["x"]), "interval": [str(low), str(high)]}


def write_point(point: Point | None) -> dict[str, Any] | None:
    return {name: write_number(x) for name, x in point.as_dict().items()} if point else None


def write_description(description: Description) -> list[list[str]]:
    return [[str(condition) for condition in term] for term in description]


def write_witness(x: Any) -> Any:
    if isinstance(x, Formula):
        top = write_terms(x.ring.terms(x.numerator), x.ring.names)
        bottom = write_terms(x.ring.terms(expand(x.ring, x.denominator)), x.ring.names)
        return f"({top})/({bottom})" if x.denominator else top
    if dataclasses.is_dataclass(x):
        parts = {
            field.name: write_witness(getattr(x, field.name)) for field in dataclasses.fields(x)
        }
        return {"kind": type(x).__name__.lower(), **parts}
    if isinstance(x, tuple):
        return [write_witness(item) for item in x]
    return x if x is None or isinstance(x, int | str) else write_number(x)

"""Numbers, points, regions and witnesses as JSON, written and read."""

import dataclasses
import re
import types
import typing
from collections.abc import Iterable
from dataclasses import MISSING
from functools import cache
from typing import Any

from igpprove.formats.strict import entry, one_of, rational, typed
from igpprove.spelling.numbers import root_between
from igpprove.trusted import clock
from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.conditions import SIGNS, Condition, Conjunction, Description
from igpprove.trusted.algebra.formulas import Formula, quotient
from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational
from igpprove.trusted.algebra.polynomials import Point, Ring, expand, ring_of, write_terms
from igpprove.trusted.checker.certificate import RatioRegion
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import Number

_ROOT_DEGREE = 256

_hints = cache(typing.get_type_hints)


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


def write_ratios(regions: Iterable[RatioRegion]) -> list[dict[str, Any]]:
    return [{"ratio": write_witness(x), "region": write_description(where)} for x, where in regions]


class ValueReader:
    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        # The name of a root is a formula. It is hidden, lest it be taken apart.
        self._names = [f"#{k}" if "(" in name else name for k, name in enumerate(ring.names)]

    def _hidden(self, text: Any) -> str:
        for name, mask in sorted(
            zip(self.ring.names, self._names, strict=True), key=lambda x: -len(x[0])
        ):
            text = typed(text, str).replace(name, mask)
        return typed(text, str)

    def polynomial(self, text: Any) -> Formula:
        terms: dict[tuple[int, ...], Exact] = {}
        written = self._hidden(text).replace(" - ", " + -").split(" + ")
        sizes.check("the number of terms of a polynomial", len(written), sizes.TERMS)
        clock.check(grace=1)  # a short file is read whatever the time limit
        for term in written:
            c, monomial = Rational(-1 if term[:1] == "-" else 1), [0] * len(self.ring.names)
            for factor in term.removeprefix("-").split("*"):
                name, hat, exponent = factor.partition("^")
                if name in self._names and (not hat or re.fullmatch("[0-9]{1,3}", exponent)):
                    monomial[self._names.index(name)] += int(exponent or 1)
                else:
                    c *= rational(factor)
            sizes.check("the degree of a polynomial", sum(monomial), sizes.DEGREE)
            terms[tuple(monomial)] = terms.get(tuple(monomial), 0) + c
        return quotient(self.ring, self.ring.from_terms(terms.items()))

    def formula(self, text: Any) -> Formula:
        if not (match := re.fullmatch(r"\(([^()]*)\)/\(([^()]*)\)", self._hidden(text))):
            return self.polynomial(text)
        if (below := self.polynomial(match[2])).is_zero:
            raise Rejected("a formula divides by zero")
        return self.polynomial(match[1]) / below

    def condition(self, text: Any) -> Condition:
        if not (match := re.fullmatch(r"(.*) (<|<=|=|!=|>=|>) 0", typed(text, str))):
            raise Rejected(f"{text!r:.60} is not a condition of the form `POLYNOMIAL OP 0`")
        return self.polynomial(match[1]).has_sign(SIGNS[match[2]])

    def conjunction(self, texts: Any) -> Conjunction:
        return tuple(map(self.condition, typed(texts, list)))

    def description(self, terms: Any) -> Description:
        return tuple(map(self.conjunction, typed(terms, list)))

    def number(self, x: Any) -> Exact:
        if not isinstance(x, dict):
            return rational(x)
        line = ring_of(("x",))
        terms = dict(line.terms(ValueReader(line).polynomial(entry(x, "polynomial")).numerator))
        sizes.check("the degree of an algebraic number", max(terms, default=[0])[0], _ROOT_DEGREE)
        try:
            low, high = map(rational, entry(x, "interval", list))
            return root_between([terms.get((e,), 0) for e in range(max(terms)[0] + 1)], low, high)
        except ValueError as error:
            raise Rejected("an interval does not hold exactly one root") from error

    def point(self, table: Any) -> Point:
        values = [self.number(entry(typed(table, dict), name)) for name in self.ring.names]
        return Point(self.ring, values)

    def optional_point(self, table: Any) -> Point | None:
        return None if table is None else self.point(table)

    def value(self, x: Any, kind: Any) -> Any:
        """Read part of a witness by the type that its class declares."""
        origin, arguments = typing.get_origin(kind), typing.get_args(kind)
        if kind is Number:
            return self.formula(x)
        if origin is typing.Literal:
            return one_of(x, arguments)
        if origin is tuple:
            kinds = arguments[:1] * len(typed(x, list)) if arguments[-1] is ... else arguments
            if len(typed(x, list)) != len(kinds):
                raise Rejected(f"expected {len(kinds)} items, found {len(x)}")
            return tuple(map(self.value, x, kinds))
        if origin is types.UnionType or dataclasses.is_dataclass(kind):
            classes = {c.__name__.lower(): c for c in arguments or [kind]}
            chosen = classes[one_of(entry(x, "kind"), classes)]
            optional = {f.name for f in dataclasses.fields(chosen) if f.default is not MISSING}
            kept = [(n, k) for n, k in _hints(chosen).items() if n in x or n not in optional]
            return chosen(**{name: self.value(entry(x, name), k) for name, k in kept})
        return typed(x, kind)

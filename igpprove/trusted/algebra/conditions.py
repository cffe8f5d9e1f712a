"""Sign conditions on polynomials, and statements built from them with `and` and `or`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import (
    ANY_SIGN,
    NEGATIVE,
    POSITIVE,
    ZERO,
    Point,
    Poly,
    Powers,
    expand,
    in_order,
    write_terms,
)

NONZERO = NEGATIVE | POSITIVE
SIGNS = {
    "<": NEGATIVE,
    "<=": NEGATIVE | ZERO,
    "=": ZERO,
    "!=": NONZERO,
    ">=": ZERO | POSITIVE,
    ">": POSITIVE,
}
RELATIONS = {signs: relation for relation, signs in SIGNS.items()}


def mirrored(signs: int) -> int:
    """The signs of -x, given those of x."""
    return (signs & ZERO) | (signs & NEGATIVE) << 2 | (signs & POSITIVE) >> 2


def times(a: int, b: int) -> int:
    """The signs that xy can take, given those of x and y."""
    return (a if b & POSITIVE else 0) | (mirrored(a) if b & NEGATIVE else 0) | (b & ZERO)


def power(signs: int, exponent: int) -> int:
    return signs if exponent % 2 else (signs & ZERO) | (POSITIVE if signs & NONZERO else 0)


class Condition(NamedTuple):
    """The product of `factors`, each to the power 1 or 2, has one of `signs`."""

    factors: Powers
    signs: int

    def __invert__(self) -> "Condition":
        return Condition(self.factors, ANY_SIGN ^ self.signs)

    def __str__(self) -> str:
        if not self.factors:
            return "0 = 0" if self == TRUE else "0 != 0"
        ring = self.factors[0][0].ring
        product = write_terms(ring.terms(expand(ring, self.factors)), ring.names)
        return f"{product} {RELATIONS[self.signs]} 0"

    def holds(self, point: Point) -> bool:
        sign = POSITIVE
        for poly, exponent in self.factors:
            sign = times(sign, power(point.sign(poly), exponent))
        return bool(sign & self.signs)

    @property
    def is_atom(self) -> bool:
        return len(self.factors) == 1

    @property
    def poly(self) -> Poly:
        ((poly, _),) = self.factors
        return poly

    @property
    def is_weak(self) -> bool:
        return self.signs in (NEGATIVE | ZERO, ZERO | POSITIVE)

    @property
    def rank(self) -> tuple[int, list[tuple[int, int, int, str]], int]:
        """A canonical order, simplest first."""
        return len(self.factors), [poly.rank for poly, _ in reversed(self.factors)], self.signs


TRUE, FALSE = Condition((), ANY_SIGN), Condition((), 0)


def atom(poly: Poly, signs: int) -> Condition:
    return TRUE if signs == ANY_SIGN else Condition(((poly, 1),), signs) if signs else FALSE


def product_condition(scale: Exact, powers: Iterable[tuple[Poly, int]], signs: int) -> Condition:
    """The normal form of: scale times the product of `powers` has one of `signs`."""
    if scale == 0:
        return TRUE if signs & ZERO else FALSE
    signs = mirrored(signs) if scale < 0 else signs
    exponents: dict[Poly, int] = {}
    for poly, exponent in powers:
        exponents[poly] = exponents.get(poly, 0) + exponent
    if not exponents:
        return TRUE if signs & POSITIVE else FALSE
    if all(exponent % 2 == 0 for exponent in exponents.values()):
        signs = (signs & ZERO) | (NONZERO if signs & POSITIVE else 0)
    if signs in (0, ANY_SIGN):
        return TRUE if signs else FALSE
    squares_matter = signs not in (ZERO, NONZERO)
    factors = ((poly, 2 - e % 2 if squares_matter else 1) for poly, e in exponents.items())
    return Condition(in_order(factors), signs)


@dataclass(frozen=True)
class All:
    parts: tuple["Statement", ...]

    def holds(self, point: Point) -> bool:
        return all(part.holds(point) for part in self.parts)

    def __invert__(self) -> "Statement":
        return any_of(~part for part in self.parts)


@dataclass(frozen=True)
class Some:
    parts: tuple["Statement", ...]

    def holds(self, point: Point) -> bool:
        return any(part.holds(point) for part in self.parts)

    def __invert__(self) -> "Statement":
        return all_of(~part for part in self.parts)


Statement: TypeAlias = Condition | All | Some
Conjunction: TypeAlias = tuple[Condition, ...]
Description: TypeAlias = tuple[Conjunction, ...]  # a union of conjunctions


def _join(kind: type[All] | type[Some], unit: Condition, parts: Iterable[Statement]) -> Statement:
    flat: dict[Statement, None] = {}
    for part in parts:
        if part == ~unit:
            return part
        flat.update(dict.fromkeys(part.parts if isinstance(part, kind) else (part,)))
    flat.pop(unit, None)
    return kind(tuple(flat)) if len(flat) > 1 else next(iter(flat), unit)


def all_of(parts: Iterable[Statement]) -> Statement:
    return _join(All, TRUE, parts)


def any_of(parts: Iterable[Statement]) -> Statement:
    return _join(Some, FALSE, parts)


def union(description: Iterable[Iterable[Condition]]) -> Statement:
    return any_of(map(all_of, description))


def conjuncts(statement: Statement) -> tuple[Statement, ...]:
    return statement.parts if isinstance(statement, All) else (statement,)


def rewritten(statement: Statement, rule: Callable[[Condition], Statement]) -> Statement:
    if isinstance(statement, Condition):
        return rule(statement)
    join = all_of if isinstance(statement, All) else any_of
    return join(rewritten(part, rule) for part in statement.parts)


def merged(conditions: Iterable[Condition]) -> Conjunction:
    """The same conjunction with one condition per polynomial."""
    signs: dict[Powers, int] = {}
    for factors, allowed in conditions:
        signs[factors] = signs.get(factors, ANY_SIGN) & allowed
    if 0 in signs.values():
        return (FALSE,)
    return tuple(Condition(factors, allowed) for factors, allowed in signs.items() if factors)

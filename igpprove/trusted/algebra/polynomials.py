"""Rings of parameters, their irreducible polynomials, and points."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from typing import Any, TypeAlias

import flint

from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.numbers import (
    Exact,
    Rational,
    common_field,
    from_flint,
    is_rational,
    to_flint,
)

Raw: TypeAlias = Any  # a FLINT fmpq_mpoly
Monomial: TypeAlias = tuple[int, ...]
Powers: TypeAlias = tuple[tuple["Poly", int], ...]

# A set of signs is a mask of these bits.
NEGATIVE, ZERO, POSITIVE = 1, 2, 4
ANY_SIGN = NEGATIVE | ZERO | POSITIVE

_CACHE_SIZE = 200_000


def sign_of(x: Exact) -> int:
    return ZERO if x == 0 else POSITIVE if x > 0 else NEGATIVE


class Ring:
    """Q[parameters]. Get one from `ring_of`, so that equal polynomials are the same object.

    The variables with the numbers in `integers` take integer values only.
    """

    def __init__(self, names: tuple[str, ...], integers: tuple[int, ...]) -> None:
        self.names, self.integers = names, integers
        # FLINT wants at least one variable, and ASCII names.
        self.context = flint.fmpq_mpoly_ctx.get(("x", max(len(names), 1)), "deglex")
        self.generators: tuple[Raw, ...] = tuple(self.context.gens())[: len(names)]
        self.memo: dict[Any, Any] = {}
        self._polys: dict[str, Poly] = {}

    def remember(self, key: Any, value: Any) -> Any:
        if len(self.memo) > _CACHE_SIZE:
            self.memo.clear()
        self.memo[key] = value
        return value

    def from_terms(self, terms: Iterable[tuple[Monomial, Exact]]) -> Raw:
        return self.context.from_dict({monomial or (0,): to_flint(c) for monomial, c in terms})

    def terms(self, raw: Raw) -> list[tuple[Monomial, Exact]]:
        n = len(self.names)
        return [(tuple(map(int, monomial[:n])), from_flint(c)) for monomial, c in raw.terms()]

    def irreducible(self, raw: Raw) -> "Poly":
        key = str(raw)
        return self._polys.get(key) or self._polys.setdefault(key, Poly(self, raw, key))

    def factor(self, raw: Raw) -> tuple[Exact, Powers]:
        """A constant, and irreducible integer factors with positive leading coefficients."""
        if raw.is_constant():
            return from_flint(raw.leading_coefficient()), ()
        key = str(raw)
        if (known := self.memo.get(key)) is None:
            sizes.check_factoring(raw)
            constant, factors = raw.factor()
            powers = in_order((self.irreducible(factor), int(e)) for factor, e in factors)
            known = self.remember(key, (from_flint(constant), powers))
        return known  # type: ignore[no-any-return]


_rings = cache(Ring)


def ring_of(names: tuple[str, ...], integers: tuple[int, ...] = ()) -> Ring:
    return _rings(names, integers)


class Poly:
    """An irreducible polynomial. Equal ones are identical, and `rank` orders them canonically."""

    def __init__(self, ring: Ring, raw: Raw, key: str) -> None:
        self.ring, self.raw = ring, raw
        self.degree = int(raw.total_degree())
        self.rank = (self.degree, len(raw), len(key), key)

    def __repr__(self) -> str:
        return write_terms(self.terms, self.ring.names)

    @cached_property
    def terms(self) -> list[tuple[Monomial, int]]:
        return [(monomial, int(c)) for monomial, c in self.ring.terms(self.raw)]

    @cached_property
    def degrees(self) -> Monomial:
        return tuple(map(int, self.raw.degrees()))


def in_order(powers: Iterable[tuple[Poly, int]]) -> Powers:
    return tuple(sorted(powers, key=lambda power: power[0].rank))


def expand(ring: Ring, powers: Iterable[tuple[Poly, int]]) -> Raw:
    product = ring.context.constant(1)
    for poly, exponent in powers:
        product = sizes.product(product, sizes.raised(poly.raw, exponent))
    return product


def coefficients(raw: Raw, variable: int) -> list[Raw]:
    """The coefficients of the powers of one variable, constant first."""
    generator, found = raw.context().gen(variable), []
    while not raw.is_zero():
        raw, remainder = divmod(raw, generator)
        found.append(remainder)
    return found


def write_terms(terms: Iterable[tuple[Monomial, Exact]], names: Sequence[str]) -> str:
    """The expanded spelling that JSON uses: `4*b - f - 1`."""
    text = ""
    for monomial, c in terms:
        words = [x if e == 1 else f"{x}^{e}" for x, e in zip(names, monomial, strict=True) if e]
        if abs(c) != 1 or not words:
            words.insert(0, str(Rational(abs(c))))
        if text:
            text += " - " if c < 0 else " + "
        elif c < 0:
            text = "-"
        text += "*".join(words)
    return text or "0"


class Point:
    """Exact values for the parameters of a ring."""

    def __init__(self, ring: Ring, coordinates: Sequence[Exact]) -> None:
        self.ring = ring
        self.coordinates = tuple(common_field(coordinates))
        self.is_rational = all(map(is_rational, coordinates))
        self._arguments = [to_flint(x) for x in coordinates or [0]] if self.is_rational else []
        self._signs: dict[Poly, int] = {}

    def __repr__(self) -> str:
        return ", ".join(f"{name} = {x}" for name, x in self.as_dict().items())

    @property
    def is_integral(self) -> bool:
        """Whether the integers of the ring have integer values."""
        values = (self.coordinates[i] for i in self.ring.integers)
        return all(is_rational(x) and x.denominator == 1 for x in values)

    def as_dict(self) -> dict[str, Exact]:
        return dict(zip(self.ring.names, self.coordinates, strict=True))

    def value(self, raw: Raw) -> Exact:
        if self.is_rational:
            return from_flint(raw(*self._arguments))
        total = Rational(0)
        for monomial, term in self.ring.terms(raw):
            for x, exponent in zip(self.coordinates, monomial, strict=True):
                if exponent:
                    term = term * x**exponent
            total = total + term
        return total

    def sign(self, poly: Poly) -> int:
        if poly not in self._signs:
            self._signs[poly] = sign_of(self.value(poly.raw))
        return self._signs[poly]

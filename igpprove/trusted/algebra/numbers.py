"""Exact real numbers: GMP rationals, and real algebraic numbers in a common field."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import count
from typing import Any, TypeAlias

import flint
import gmpy2

from igpprove.trusted import clock
from igpprove.trusted.algebra import sizes

Rational: Any = gmpy2.mpq
Exact: TypeAlias = Any  # a Rational or an Algebraic


def to_flint(x: Exact) -> Any:
    return flint.fmpq(int(x.numerator), int(x.denominator))


def from_flint(x: Any) -> Exact:
    return Rational(int(x.p), int(x.q))


def is_rational(x: Exact) -> bool:
    return not isinstance(x, Algebraic)


class Root:
    """The only root in an open interval of an irreducible polynomial of degree at least 2."""

    def __init__(self, polynomial: Any, low: Exact, high: Exact) -> None:
        self.polynomial, self.low, self.high = polynomial, low, high

    def refine(self) -> None:
        clock.check()
        rising = self.polynomial(to_flint(self.low)) < 0
        for _ in range(16):
            middle = (self.low + self.high) / 2
            if (self.polynomial(to_flint(middle)) < 0) == rising:
                self.low = middle
            else:
                self.high = middle

    @cached_property
    def ball(self) -> Any:
        """An enclosure in FLINT's interval arithmetic."""
        while self.high - self.low > Rational(1, 2**60):
            self.refine()
        return flint.arb(to_flint(self.low)).union(flint.arb(to_flint(self.high)))


class Algebraic:
    """An irrational element of Q(root), as a polynomial in the root."""

    def __init__(self, root: Root, residue: Any) -> None:
        self.root, self.residue = root, residue

    def _with(self, other: Any) -> tuple[Root, Any, Any]:
        if not isinstance(other, Algebraic):
            return self.root, self.residue, flint.fmpq_poly([to_flint(other)])
        a, b = (self, other) if other.root is self.root else common_field([self, other])
        return a.root, a.residue, b.residue

    def __add__(self, other: Any) -> Exact:
        root, a, b = self._with(other)
        return _element(root, a + b)

    def __sub__(self, other: Any) -> Exact:
        root, a, b = self._with(other)
        return _element(root, a - b)

    def __mul__(self, other: Any) -> Exact:
        root, a, b = self._with(other)
        return _element(root, a * b)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Algebraic":
        return Algebraic(self.root, -self.residue)

    def __pos__(self) -> "Algebraic":
        return self

    def __abs__(self) -> "Algebraic":
        return -self if self < 0 else self

    def __rsub__(self, other: Any) -> Exact:
        return -self + other

    def __rtruediv__(self, other: Any) -> Exact:
        unit, inverse, _ = self.residue.xgcd(self.root.polynomial)
        return _element(self.root, inverse / unit[0]) * other

    def __truediv__(self, other: Any) -> Exact:
        return self * (Rational(1) / other)

    def __pow__(self, exponent: int) -> Exact:
        if exponent < 0:
            return 1 / self**-exponent
        half = self ** (exponent // 2) if exponent > 1 else Rational(1)
        return half * half * (self if exponent % 2 else 1)

    @cached_property
    def ball(self) -> Any:
        return flint.arb_poly(self.residue)(self.root.ball)

    def _compare(self, other: Any) -> int:
        ours = self.ball
        theirs = other.ball if isinstance(other, Algebraic) else flint.arb(to_flint(other))
        if not ours.overlaps(theirs):
            return -1 if ours < theirs else 1
        difference = self - other
        while True:  # ends, since an irrational difference is not zero
            low, high = _enclosure(difference)
            if low > 0 or high < 0 or low == high:
                return int(low > 0) - int(high < 0)
            difference.root.refine()

    def __lt__(self, other: Any) -> bool:
        return self._compare(other) < 0

    def __le__(self, other: Any) -> bool:
        return self._compare(other) <= 0

    def __gt__(self, other: Any) -> bool:
        return self._compare(other) > 0

    def __ge__(self, other: Any) -> bool:
        return self._compare(other) >= 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Algebraic):
            return False
        if other.root is not self.root and not self.ball.overlaps(other.ball):
            return False
        _, a, b = self._with(other)
        return bool(a == b)

    def __hash__(self) -> int:
        return hash(self.near(32))

    def near(self, bits: int) -> Exact:
        """The number rounded down to a multiple of 2^-bits, however far its root is refined."""
        if (floor := (self.ball * 2**bits).floor().unique_fmpz()) is not None:
            return Rational(int(floor), 2**bits)
        while True:
            low, high = ((x * 2**bits) // 1 for x in _enclosure(self))
            if low == high:
                return Rational(low, 2**bits)
            self.root.refine()

    def __float__(self) -> float:
        return float(self.near(80))

    def __repr__(self) -> str:
        return f"{float(self):.10g}…"

    @cached_property
    def minimal_polynomial(self) -> Any:
        modulus = self.root.polynomial
        n = modulus.degree()
        columns = [self.residue.left_shift(k) % modulus for k in range(n)]
        multiplication = flint.fmpq_mat(n, n, [column[k] for column in columns for k in range(n)])
        return flint.fmpq_poly(multiplication.minpoly().numer())

    def isolated(self) -> tuple[list[int], Exact, Exact]:
        """Integer coefficients, constant first, and a short interval that holds no other root."""
        roots = real_roots(self.minimal_polynomial)
        for bits in count(4, 4):
            low = self.near(bits)
            high = low + Rational(1, 2**bits)
            if sum(low <= root <= high for root in roots) == 1:
                break
        return [int(c) for c in self.minimal_polynomial.numer().coeffs()], low, high


def _element(root: Root, polynomial: Any) -> Exact:
    residue = polynomial % root.polynomial
    return Algebraic(root, residue) if residue.degree() > 0 else from_flint(residue[0])


def _enclosure(x: Exact) -> tuple[Exact, Exact]:
    """Rational bounds, by Horner's rule on the interval of the root."""
    if is_rational(x):
        return x, x
    low = high = Rational(0)
    for c in map(from_flint, reversed(x.residue.coeffs())):
        products = [a * b for a in (low, high) for b in (x.root.low, x.root.high)]
        low, high = min(products) + c, max(products) + c
    return low, high


def _dyadic(ball: Any) -> Exact:
    mantissa, exponent = ball.man_exp()
    return int(mantissa) * Rational(2) ** int(exponent)


def real_roots(polynomial: Any) -> list[Exact]:
    """The distinct real roots, in no particular order."""
    roots = []
    for factor, _ in polynomial.factor()[1]:
        if factor.degree() == 1:
            roots.append(from_flint(-factor[0] / factor[1]))
            continue
        for ball, _ in factor.complex_roots():  # disjoint, certified enclosures
            if ball.imag.is_zero():
                middle, radius = _dyadic(ball.real.mid()), _dyadic(ball.real.rad())
                root = Root(factor, middle - radius, middle + radius)
                roots.append(Algebraic(root, flint.fmpq_poly([0, 1])))
    return roots


@lru_cache(maxsize=256)
def nth_root(x: Exact, n: int) -> Exact:
    """The non-negative n-th root of x ≥ 0."""
    base = flint.fmpq_poly([-to_flint(x), 1]) if is_rational(x) else x.minimal_polynomial
    roots = real_roots(base(flint.fmpq_poly([0, 1]) ** n))
    return next(root for root in roots if root >= 0 and root**n == x)


def common_field(numbers: Sequence[Exact]) -> list[Exact]:
    """The same numbers over one root, so that arithmetic among them is cheap."""
    done: list[Exact] = []
    root: Root | None = None
    for x in numbers:
        if isinstance(x, Algebraic):
            if root is not None and x.root is not root:
                old, new = _primitive_element(root, x.root)
                done = [y if is_rational(y) else _substitute(y.residue, old) for y in done]
                x = _substitute(x.residue, new)
            root = x.root
        done.append(x)
    return done


def _substitute(polynomial: Any, x: Exact) -> Exact:
    value = Rational(0)
    for c in reversed(polynomial.coeffs()):
        value = value * x + from_flint(c)
    return value


def _primitive_element(a: Root, b: Root) -> tuple[Algebraic, Algebraic]:
    """Write the roots a and b in Q(g), where g = a + kb for the first k that separates.

    The resultant R(g, k) is a constant times the product of g − a′ − kb′ over all the conjugates.
    So at a simple root g = a + kb, the number b is −(∂R/∂k)/(∂R/∂g).
    """
    degree = a.polynomial.degree() * b.polynomial.degree()
    sizes.check("the degree of two algebraic numbers together", degree, sizes.FIELD_DEGREE)
    g, t, y = flint.fmpq_mpoly_ctx.get(("g", "k", "y"), "lex").gens()
    first: Any = sum(c * (g - t * y) ** i for i, c in enumerate(a.polynomial.coeffs()))
    second = sum(c * y**i for i, c in enumerate(b.polynomial.coeffs()))
    resultant = first.resultant(second, "y")

    def at(polynomial: Any, k: int) -> Any:
        terms = polynomial.subs({"k": k}).to_dict()
        return flint.fmpq_poly([terms.get((i, 0, 0), 0) for i in range(resultant.degrees()[0] + 1)])

    for k in count(1):
        clock.check()
        sums = at(resultant, k)
        if sums.gcd(sums.derivative()).degree() == 0:
            break
    candidates = real_roots(sums)
    while len(candidates) > 1:
        for root in (a, b, *(c.root for c in candidates if not is_rational(c))):
            root.refine()
        low, high = a.low + k * b.low, a.high + k * b.high
        candidates = [c for c in candidates if _enclosure(c)[0] <= high and low <= _enclosure(c)[1]]
    (primitive,) = candidates
    by_k, by_g = at(resultant.derivative("k"), k), sums.derivative()
    new_b = -_element(primitive.root, by_k) / _element(primitive.root, by_g)
    return primitive - k * new_b, new_b

"""The polynomials, numbers, images and lemmas that all proofs in one ring share."""

import random
from collections.abc import Iterable

from igpprove.coq.refusal import NotExportable
from igpprove.coq.terms import Term, written
from igpprove.trusted.algebra.conditions import Condition
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Rational, from_flint
from igpprove.trusted.algebra.polynomials import Point, Poly, Powers, Raw, Ring, coefficients

PRIME = 8796093022151  # as in library/kernel/Comparisons.v

# By the bits of a set of signs.
SIGNS = (
    "NoSign",
    "Negative",
    "Zero",
    "NonPositive",
    "Positive",
    "NonZero",
    "NonNegative",
    "AnySign",
)


def _horner(raw: Raw) -> Term:
    """The coefficients must be integers."""
    if raw.is_constant():
        return "Constant", int(from_flint(raw.leading_coefficient()))
    variable = next(k for k, degree in enumerate(raw.degrees()) if degree > 0)
    quotient, remainder = divmod(raw, raw.context().gen(variable))
    return "Horner", _horner(quotient), variable + 1, _horner(remainder)


class Algebra:
    """Each method lists what is new, and returns the term or the number that stands for it."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        draw = random.Random(0)
        self._point = Point(ring, [Rational(draw.randrange(PRIME)) for _ in ring.names])
        self._factors: dict[Poly, int] = {}
        self._residues: dict[Formula, int] = {}
        self._numbers: dict[int, tuple[Formula, Term]] = {}
        self._images: dict[tuple[Poly, Poly, int], tuple[int, Term]] = {}
        self._lemmas: dict[str, int] = {}

    def factor(self, poly: Poly) -> int:
        return self._factors.setdefault(poly, len(self._factors) + 1)

    def factors(self, polys: Iterable[Poly]) -> list[Term]:
        return list(map(self.factor, polys))

    def product(self, powers: Powers) -> list[Term]:
        return self.factors(poly for poly, exponent in powers for _ in range(exponent))

    def condition(self, condition: Condition) -> Term:
        return "Condition", SIGNS[condition.signs], self.product(condition.factors)

    def conditions(self, conditions: Iterable[Condition]) -> list[Term]:
        return list(map(self.condition, conditions))

    def residue(self, x: Formula) -> int:
        """Coq finds the factored form of x, and of −x, by their residues."""
        if x not in self._residues:
            value = x.at(self._point)
            if value.denominator % PRIME == 0:
                raise NotExportable(f"a denominator is a multiple of {PRIME}")
            residue = int(value.numerator) * pow(int(value.denominator), -1, PRIME) % PRIME
            if not x.is_zero:
                self._list_number(x, residue)
            self._residues[x] = residue
        return self._residues[x]

    def _list_number(self, x: Formula, residue: int) -> None:
        if residue > PRIME // 2:
            x, residue = -x, PRIME - residue
        multiple, above = self.ring.factor(x.numerator)
        top, bottom = int(multiple.numerator), int(multiple.denominator)
        term = "Factored", top, self.product(above), bottom, self.product(x.denominator)
        listed, _ = self._numbers.setdefault(residue, (x, ("Number", residue, term)))
        if residue == 0 or not (listed - x).is_zero:
            raise NotExportable(f"two of its numbers agree modulo {PRIME}")

    def image(self, poly: Poly, equation: Poly, variable: int) -> int:
        """It says that aᵈ·poly is aᵈ·poly(−b/a), plus a multiple of the equation a·x + b."""
        if (key := (poly, equation, variable)) not in self._images:
            b, a = coefficients(equation.raw, variable)
            parts = coefficients(poly.raw, variable)
            d = len(parts) - 1
            remainder = sum(part * (-b) ** k * a ** (d - k) for k, part in enumerate(parts))
            quotient = (a**d * poly.raw - remainder) / equation.raw
            (unit, leading), (scale, result) = self.ring.factor(a**d), self.ring.factor(remainder)
            sign = 1 if unit > 0 else -1
            term = (
                *("Elimination", self.factor(poly), self.factor(equation)),
                *(abs(int(unit)), self.product(leading), sign * int(scale), self.product(result)),
                _horner(sign * quotient),
            )
            self._images[key] = len(self._images) + 1, term
        return self._images[key][0]

    def lemma(self, term: Term) -> int:
        return self._lemmas.setdefault(written(term), len(self._lemmas) + 1)

    def tables(self) -> dict[str, list[Term]]:
        """The arguments of `algebra_of`, by the types of their items."""
        return {
            "horner": [_horner(poly.raw) for poly in self._factors],
            "listed_number": [term for _, term in self._numbers.values()],
            "elimination": [term for _, term in self._images.values()],
            "lemma": list(self._lemmas),
        }

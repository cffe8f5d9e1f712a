"""The short way to write a polynomial, a formula or a condition: the parser in reverse."""

from collections.abc import Iterable, Iterator

from igpprove.spelling.parser import Parser
from igpprove.trusted.algebra.conditions import RELATIONS, TRUE, Condition, Description, mirrored
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import (
    NEGATIVE,
    Point,
    Poly,
    Powers,
    Raw,
    Ring,
    coefficients,
    expand,
)
from igpprove.trusted.family.syntax import (
    Alternatives,
    Chain,
    Conditions,
    Expression,
    Name,
    Number,
    Power,
    Product,
    Sum,
)

Terms = list[tuple[int, Expression]]
_WORTH_FACTORING = 40  # terms; a longer polynomial is unreadable either way


def _length(node: Expression) -> float:
    match node:
        case Sum(terms):
            return 0.15 + sum(0.1 + _length(x) for _, x in terms)
        case Product(above, below):
            return sum(map(_length, above + below))
        case Power(base):
            return 0.5 + _length(base)
    return 1 if isinstance(node, Name) else 0.7


def _sum(terms: Terms) -> Expression:
    terms = sorted(terms, key=lambda term: -term[0])
    if len(terms) == 1 and terms[0][0] > 0:
        return terms[0][1]
    return Sum(tuple(terms)) if terms else Number(Rational(0))


def _led_by_plus(terms: Terms) -> Terms:
    """s(f − 1) − 1 reads better than −1 − s(1 − f)."""
    if any(sign > 0 for sign, _ in terms):
        return terms
    for k, (_, x) in enumerate(terms):
        if isinstance(x, Product) and isinstance(last := x.above[-1], Sum):
            turned = _sum([(-sign, y) for sign, y in last.terms])
            return [(1, Product((*x.above[:-1], turned))), *terms[:k], *terms[k + 1 :]]
    return terms


def _product(scale: Exact, factors: list[Expression]) -> Expression:
    factors = factors if scale == 1 and factors else [Number(Rational(scale)), *factors]
    return factors[0] if len(factors) == 1 else Product(tuple(factors))


def _power(base: Expression, exponent: int) -> Expression:
    return base if exponent == 1 else Power(base, Number(Rational(exponent)))


def _variable(name: str) -> Expression:
    """The variable of a root is named by its formula."""
    return Parser(name).sum() if "(" in name else Name(name)


class Speller:
    """With a point, factors are turned so that they are positive there: 1 − f, not f − 1."""

    def __init__(self, ring: Ring, point: Point | None = None) -> None:
        self.ring, self.point = ring, point
        self._known: dict[Poly, Terms] = {}
        self._names: dict[Poly, Name] = {}

    def _expanded(self, poly: Poly) -> Terms:
        terms: Terms = []
        for monomial, c in sorted(poly.terms, key=lambda term: sum(term[0])):
            powers = zip(self.ring.names, monomial, strict=True)
            factors = [_power(_variable(name), e) for name, e in powers if e]
            terms.append((1 if c > 0 else -1, _product(abs(c), factors)))
        return terms

    def _collected(self, poly: Poly) -> Iterator[Terms]:
        for variable, generator in enumerate(self.ring.generators):
            if poly.degrees[variable]:
                parts = enumerate(coefficients(poly.raw, variable))
                yield [term for e, c in parts for term in self._any(c * generator**e)]

    def _terms(self, poly: Poly) -> Terms:
        if poly not in self._known:
            options = [self._expanded(poly)]
            if poly.degree > 1 and 2 < len(poly.terms) <= _WORTH_FACTORING:
                options += self._collected(poly)
            self._known[poly] = min(options, key=lambda terms: _length(Sum(tuple(terms))))
        return self._known[poly]

    def _any(self, raw: Raw) -> Terms:
        if raw.is_zero():
            return []
        scale, powers = self.ring.factor(raw)
        if abs(scale) == 1 and [e for _, e in powers] == [1]:
            return [(sign * int(scale), x) for sign, x in self._terms(powers[0][0])]
        turn, factors = self._factors(powers)
        return [(turn if scale > 0 else -turn, _product(abs(scale), factors))]

    def _factors(self, powers: Powers) -> tuple[int, list[Expression]]:
        turn, factors = 1, []
        for poly, exponent in sorted(powers, key=lambda power: len(power[0].terms) > 1):
            terms = self._terms(poly)
            negative = self.point.sign(poly) == NEGATIVE if self.point else terms[0][0] < 0
            if negative and any(sign < 0 for sign, _ in terms):
                turn, terms = turn * (-1) ** exponent, [(-sign, x) for sign, x in terms]
            factors.append(_power(self._names.get(poly) or _sum(_led_by_plus(terms)), exponent))
        return turn, factors

    def abbreviate(self, poly: Poly, name: str) -> Expression:
        """From now on write this factor as a name. Returns what the name stands for."""
        _, (definition,) = self._factors(((poly, 1),))
        self._names[poly] = Name(name)
        return definition

    def formula(self, formula: Formula) -> Expression:
        if (value := formula.constant) is not None:
            return Number(value)
        scale, powers = self.ring.factor(formula.numerator)
        turn, below = self._factors(formula.denominator)
        above = _sum(self._any(expand(self.ring, powers) * int(turn * scale.numerator)))
        below = below if scale.denominator == 1 else [Number(Rational(scale.denominator)), *below]
        if not below:
            return above
        sign = 1
        if isinstance(above, Sum) and all(each < 0 for each, _ in above.terms):
            sign, above = -1, _sum([(1, x) for _, x in above.terms])
        top = above.above if isinstance(above, Product) else (above,)
        return _sum([(sign, Product(top, tuple(below)))])

    def condition(self, condition: Condition) -> Chain:
        zero = Number(Rational(0))
        if not condition.factors:
            return Chain((zero, zero), ("=" if condition == TRUE else "!=",))
        if bound := self._bound(condition):
            return bound
        terms = self._any(expand(self.ring, condition.factors))
        left, right = ([(1, x) for sign, x in terms if sign == side] for side in (1, -1))
        signs = condition.signs
        if right and (not left or RELATIONS[signs][0] == ">"):
            left, right, signs = right, left, mirrored(signs)
        return Chain((_sum(left), _sum(right)), (RELATIONS[signs],))

    def _bound(self, condition: Condition) -> Chain | None:
        """λ ≤ 1/2 reads better than 2λ ≤ 1."""
        if not condition.is_atom or condition.poly.degree > 1 or len(condition.poly.terms) != 2:
            return None
        (monomial, a), (rest, b) = condition.poly.terms
        if any(rest):
            return None
        sides = _variable(self.ring.names[monomial.index(1)]), Number(Rational(-b, a))
        return Chain(sides, (RELATIONS[condition.signs],))

    def conjunction(self, conditions: Iterable[Condition]) -> tuple[Chain, ...]:
        """The conditions, with two bounds on one parameter joined: 0 < f < 1."""
        chains: list[Chain] = []
        for chain in map(self.condition, conditions):
            for i, other in enumerate(chains):
                if both := _joined(chain, other) or _joined(other, chain):
                    chains[i] = both
                    break
            else:
                chains.append(chain)
        return tuple(chains)

    def description(self, description: Description) -> Conditions:
        options = tuple(map(self.conjunction, description))
        return options[0] if len(options) == 1 else (Alternatives(options),)


def _joined(lower: Chain, upper: Chain) -> Chain | None:
    match lower, upper:
        case (
            Chain((Name() as x, Number() as low), (">" | ">=" as a,)),
            Chain((y, high), ("<" | "<=" as b,)),
        ) if x == y:
            return Chain((low, x, high), (a.replace(">", "<"), b))
    return None

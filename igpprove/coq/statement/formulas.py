"""A formula twice: as the statement prints it, and as a term of library/checker/Formulas.v.

Coq compares the two, so they must have the same tree.
"""

import operator
from collections.abc import Iterable, Mapping
from functools import reduce
from typing import NamedTuple

from igpprove.coq.certificate.algebra import Algebra
from igpprove.coq.names import identifiers
from igpprove.coq.refusal import NotExportable
from igpprove.coq.terms import Definitions, Term
from igpprove.trusted.algebra.formulas import Formula, constant, variables
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Poly, Raw, Ring
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.syntax import Expression, Name, Node, Number, Power, Product, Sum

_ATOM, _POWER, _NEGATIVE, _PRODUCT, _SUM = range(5)  # how loosely each binds
_OPERATIONS = {
    "+": ("Sum", _SUM, operator.add),
    "-": ("Difference", _SUM, operator.sub),
    "*": ("Product", _PRODUCT, operator.mul),
}


class Real(NamedTuple):
    text: str
    looseness: int
    term: Term
    value: Formula
    divisors: tuple[Poly, ...] = ()  # it has that value where none of them is zero

    def operand(self, loosest: int) -> str:
        return self.text if self.looseness <= loosest else f"({self.text})"


def divisors_of(*reals: Real) -> tuple[Poly, ...]:
    return tuple(dict.fromkeys(poly for x in reals for poly in x.divisors))


def as_expression(ring: Ring, polynomial: Raw) -> Expression:
    """The name of a root stands for its variable."""
    terms = []
    for monomial, c in ring.terms(polynomial):
        powers = [(Name(x), e) for x, e in zip(ring.names, monomial, strict=True) if e]
        factors: list[Expression] = [x if e == 1 else Power(x, Number(e)) for x, e in powers]
        if abs(c) != 1 or not factors:
            factors.insert(0, Number(abs(c)))
        terms.append((1 if c > 0 else -1, Product(tuple(factors))))
    return Sum(tuple(terms)) if terms else Number(0)


class Formulas:
    """Those of one family. `let` has the definitions that the theorem adds to the family's."""

    def __init__(
        self,
        family: PlainFamily,
        let: Mapping[str, Expression],
        algebra: Algebra,
        definitions: Definitions,
    ) -> None:
        source, ring = family.source, family.ring
        self.algebra, self.definitions, self._scope = algebra, definitions, family.scope()
        fixed = {name: Number(x) for name, x in family.fixed.items()}
        # A family may have an f of its own that is not the right-hand side.
        has_own_f = "f" in (*source.parameters, *source.let, *let) and source.f != Name("f")
        self.right_hand_side = "right-hand side" if has_own_f else "f"
        self.let = {self.right_hand_side: source.f, **source.let, **let, **fixed}
        self.identifiers = identifiers((*source.parameters, *self.let, *ring.names))
        self._named = {
            name: Real(self.identifiers[name], _ATOM, ("Symbol", k + 1), x)
            for k, (name, x) in enumerate(zip(ring.names, variables(ring), strict=True))
        }
        for name in ring.names:
            self.let.pop(name, None)

    def integer(self, n: int) -> Real:
        looseness = _ATOM if n >= 0 else _NEGATIVE
        return Real(str(n), looseness, ("Literal", n), constant(self.algebra.ring, n))

    def number(self, x: Exact) -> Real:
        top, bottom = self.integer(int(x.numerator)), self.integer(int(x.denominator))
        return top if x.denominator == 1 else self._quotient(top, bottom)

    def operation(self, x: Real, sign: str, y: Real) -> Real:
        constructor, looseness, apply = _OPERATIONS[sign]
        space = " " if looseness == _SUM else ""
        right = y.operand(_POWER if y.text.startswith("-") else looseness - 1)
        text = f"{x.operand(looseness)}{space}{sign}{space}{right}"
        term = constructor, x.term, y.term
        return Real(text, looseness, term, apply(x.value, y.value), divisors_of(x, y))

    def _quotient(self, x: Real, y: Real) -> Real:
        if y.value.is_zero:
            raise NotExportable("a formula divides by zero")
        _, factors = self.algebra.ring.factor(y.value.numerator)
        divisors = tuple(dict.fromkeys((*divisors_of(x, y), *(poly for poly, _ in factors))))
        text = f"{x.operand(_PRODUCT)}/{y.operand(_POWER)}"
        term = "Quotient", x.term, y.term, self.algebra.residue(y.value)
        return Real(text, _PRODUCT, term, x.value / y.value, divisors)

    def _opposite(self, x: Real) -> Real:
        text = f"-{x.operand(_POWER)}"
        if x.looseness == _POWER:  # or Coq would take the sign into a numeral before the power
            text = f"-({x.text})"
        return Real(text, _NEGATIVE, ("Opposite", x.term), -x.value, x.divisors)

    def _power(self, x: Real, exponent: int) -> Real:
        n = abs(exponent)
        power = Real(
            f"{x.operand(_ATOM)}^{n}", _POWER, ("Power", x.term, n), x.value**n, x.divisors
        )
        return power if exponent >= 0 else self._quotient(self.integer(1), power)

    def reduced(self, x: Real) -> Real:
        """The same, but Coq goes on from its value in lowest terms."""
        term = "Reduced", x.term, self.algebra.residue(x.value)
        return x._replace(term=self.definitions.name(term, "formula"))

    def named(self, name: str) -> Real:
        if name not in self._named:
            x = self.reduced(self.real(self.let[name]))
            self._named[name] = x._replace(text=self.identifiers[name], looseness=_ATOM)
        return self._named[name]

    def _sum(self, terms: Iterable[tuple[int, Expression]]) -> Real:
        (sign, first), *others = terms
        total = self.real(first) if sign > 0 else self._opposite(self.real(first))
        for sign, term in others:
            total = self.operation(total, "+" if sign > 0 else "-", self.real(term))
        return total

    def may_divide(self, node: Node) -> bool:
        """Whether this node itself, apart from its operands, divides by more than a numeral."""
        match node:
            case Name(name):
                return bool(self.named(name).divisors)
            case Product(_, below) if not all(isinstance(x, Number) for x in below):
                return True
            case Power(_, exponent) if self.constant(exponent) < 0:
                return True
        return False

    def constant(self, node: Expression) -> Exact:
        """Of an exponent or a count, which a family of one shape has as numbers."""
        return self.real(node).value.constant

    def real(self, node: Expression) -> Real:
        match node:
            case Number(value):
                return self.number(value)
            case Name(name):
                return self.named(name)
            case Sum(terms):
                return self._sum(terms)
            case Product(above, below):
                top = reduce(lambda x, y: self.operation(x, "*", y), map(self.real, above))
                return reduce(self._quotient, map(self.real, below), top)
            case Power(base, exponent) if self.constant(exponent).denominator == 1:
                return self._power(self.real(base), int(self.constant(exponent)))
        # A root is a variable. In a family of one shape, any other call is a constant.
        value = self._scope.formula(node)
        if value.denominator:
            raise NotExportable("a formula has `min`, `max` or `abs` of a quotient")
        return self.real(as_expression(self.algebra.ring, value.numerator))

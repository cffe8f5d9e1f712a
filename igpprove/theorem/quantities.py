"""A condition in the quantities that make it short: the family's names, and its slopes.

A wall compares sums of breakpoints, or slopes, or it is a slack of subadditivity, which is a sum of
differences of slopes times lengths. Each is a small linear relation among few products.
"""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from igpprove.deduction.facts import under
from igpprove.reading.family import Family
from igpprove.regions.region import BRIEF, Region
from igpprove.spelling.sizes import symbols
from igpprove.spelling.speller import Speller
from igpprove.theorem.abbreviations import new_names
from igpprove.theorem.relations import small_relations
from igpprove.theorem.slopes import slopes_of
from igpprove.trusted.algebra.conditions import NONZERO, Condition, atom, mirrored
from igpprove.trusted.algebra.formulas import Formula, constant, quotient, variables
from igpprove.trusted.algebra.polynomials import (
    ANY_SIGN,
    NEGATIVE,
    POSITIVE,
    ZERO,
    Point,
    Poly,
    Raw,
    ring_of,
)
from igpprove.trusted.checker.abbreviations import taken_names
from igpprove.trusted.family.syntax import Chain, Expression, Name, Product, Sum

_MOST_PRODUCTS = 48
_MOST_PIECES = 64
Form = tuple[Raw, Formula]  # a polynomial in the quantities, and its value


def _is_linear(x: Formula) -> bool:
    return not x.denominator and x.numerator.total_degree() <= 1


def _cancelled(x: Expression) -> Expression:
    """(a - c) - (b - c) becomes a - b."""
    if isinstance(x, Product):
        return replace(x, above=tuple(map(_cancelled, x.above)))
    if not isinstance(x, Sum):
        return x
    terms: list[tuple[int, Expression]] = []
    for outer, part in x.terms:
        for inner, term in part.terms if isinstance(part, Sum) else ((1, _cancelled(part)),):
            if (-outer * inner, term) in terms:
                terms.remove((-outer * inner, term))
            else:
                terms.append((outer * inner, term))
    return Sum(tuple(sorted(terms, key=lambda term: -term[0]))) if terms[1:] else x


class Quantities:
    """The parameters, other names and differences of slopes, as the variables of a larger ring."""

    def __init__(self, family: Family, speller: Speller) -> None:
        ring, scope, shape = family.ring, family.uniform_scope(), family.shapes[0]
        own = {name: scope.formula(Name(name)) for name in family.source.let}
        named = dict(zip(ring.names, variables(ring), strict=True))
        named |= {name: x for name, x in own.items() if not _is_linear(x)}
        counts = Counter(slopes_of(family) if len(shape.breakpoints) <= _MOST_PIECES else ())
        names = {x: name for name, x in reversed((named | own).items())}
        unused = new_names("s", taken_names(family))
        self.let: dict[str, Expression] = {}  # the slopes that the family does not name
        for slope in (x for x in counts if x not in names and x.constant is None):
            names[slope] = next(unused)
            self.let[names[slope]] = speller.formula(slope)
        slopes = [names[x] for x, _ in counts.most_common() if x in names]
        named |= {names[x]: x for x in counts if x in names}
        differences = {f"({x} - {y})": named[x] - named[y] for y in slopes[:1] for x in slopes[1:]}
        self._values = list((named | differences).values())
        self._ring, self._one = ring_of((*named, *differences)), constant(ring, 1)
        number = {name: k for k, name in enumerate(self._ring.names)}
        places = [
            (k,)
            for k, x in enumerate(named.values())
            if x in shape.breakpoints
            or (k < len(ring.names) and any(b.involves(k) for b in shape.breakpoints))
        ]
        slack = [(number[name], *place) for name in differences for place in ((), *places)]
        self._bases: list[list[tuple[int, ...]]] = [
            [(), *((number[name],) for name in named)],
            [(), *((number[name],) for name in slopes[:1]), *slack] if slack else [],
        ]
        point = speller.point if speller.point and speller.point.is_rational else None
        self._speller = Speller(
            self._ring, point and Point(self._ring, [x.at(point) for x in self._values])
        )
        self._forms: dict[Poly, list[Form]] = {}
        self._signs: dict[tuple[Region, Poly], int] = {}

    def _related(self, poly: Poly, products: list[tuple[int, ...]]) -> Iterator[Form]:
        one, generators = self._ring.context.constant(1), self._ring.generators
        for vector in small_relations(poly, self._values, products)[:2]:
            raw, value = one * 0, self._one * 0
            for c, product in zip(vector, products, strict=True):
                if c:
                    raw += math.prod((generators[k] for k in product), start=one * c)
                    value += math.prod((self._values[k] for k in product), start=self._one * c)
            yield raw, value

    def _forms_of(self, poly: Poly) -> list[Form]:
        """Their numerators are likely to have the polynomial as a factor."""
        if poly not in self._forms:
            bases = (x for x in self._bases if 1 < len(x) <= _MOST_PRODUCTS and poly.degree > 1)
            self._forms[poly] = next(
                filter(None, (list(self._related(poly, x)) for x in bases)), []
            )
        return self._forms[poly]

    def _itself(self, poly: Poly) -> Form:
        """By its name, if the family has one for it."""
        for generator, x in zip(self._ring.generators, self._values, strict=True):
            if not x.denominator and poly.ring.factor(x.numerator)[1] == ((poly, 1),):
                return generator, x
        padding = (0,) * (len(self._ring.names) - len(poly.ring.names))
        raw = self._ring.from_terms(((*monomial, *padding), c) for monomial, c in poly.terms)
        return raw, quotient(poly.ring, poly.raw)

    def _sign(self, given: Region, poly: Poly) -> int:
        if (given, poly) not in self._signs:
            options = (POSITIVE, NEGATIVE, NONZERO)
            proved = (x for x in options if given.excludes(~atom(poly, x), rounds=BRIEF))
            self._signs[given, poly] = next(proved, ANY_SIGN)
        return self._signs[given, poly]

    def _through(self, condition: Condition, form: Form, given: Region) -> Chain | None:
        """The form, times those factors that it lacks and that have no one sign."""
        raw, value = form
        wanted, found = dict(condition.factors), dict(value.has_sign(POSITIVE).factors)
        others = [p for p in wanted | found if wanted.get(p) != found.get(p)]
        known = {p: self._sign(given, p) for p in others}
        is_about_zero = condition.signs in (ZERO, NONZERO)
        for poly in others:
            if known[poly] == ANY_SIGN or (known[poly] == NONZERO and not is_about_zero):
                more, factor = self._itself(poly)
                raw, value = raw * more, value * factor
        for signs in (condition.signs, mirrored(condition.signs)):
            if under(known, value.has_sign(signs)) == under(known, condition):
                chain = self._speller.condition(quotient(self._ring, raw).has_sign(signs))
                return replace(chain, sides=tuple(map(_cancelled, chain.sides)))
        return None

    def condition(self, condition: Condition, given: Region) -> Chain | None:
        """One that says the same in the region, if any is found."""
        poly = max((poly for poly, _ in condition.factors), key=lambda poly: poly.rank)
        found = (self._through(condition, form, given) for form in self._forms_of(poly))
        return min(filter(None, found), key=symbols, default=None)

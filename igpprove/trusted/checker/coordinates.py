"""A change of parameters on a part of the constructible set, and the way back from it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from igpprove.trusted.algebra.composition import substituted
from igpprove.trusted.algebra.conditions import (
    TRUE,
    Condition,
    Conjunction,
    Description,
    Statement,
    all_of,
    conjuncts,
    merged,
    product_condition,
    rewritten,
)
from igpprove.trusted.algebra.formulas import Formula, quotient, variables
from igpprove.trusted.algebra.polynomials import NEGATIVE, POSITIVE, Point, Poly, Ring, ring_of
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.meaning import Scope, Varies, roots_in
from igpprove.trusted.family.source import Source
from igpprove.trusted.family.syntax import Conditions, Expression


@dataclass(frozen=True)
class Coordinates:
    """New parameters, for the part of the constructible set on which `inside` holds."""

    names: Mapping[str, str]  # each traded parameter, with the one that takes its place
    let: Mapping[str, Expression]  # the new parameters and their subformulas, in the old ones
    old: Mapping[str, Expression]  # the traded parameters, in the new ones
    inside: Conditions
    outside: Conditions
    constructible: Conjunction


def _restricted(source: Source, conditions: Conditions) -> Source:
    places = {"domain": source.places[""], **source.places}
    return replace(source, domain=(*source.domain, *conditions), test_point=None, places=places)


def outside_source(source: Source, change: Coordinates) -> Source:
    return _restricted(source, change.outside)


def inside_source(source: Source, change: Coordinates) -> Source:
    """The traded parameters become definitions, so that all formulas and claims carry over."""
    parameters = tuple(change.names.get(name, name) for name in source.parameters)
    others = {name: x for name, x in change.let.items() if name not in parameters}
    let = {**change.old, **source.let, **others}
    return replace(_restricted(source, change.inside), parameters=parameters, let=let)


def _check_names(family: PlainFamily, change: Coordinates) -> None:
    new, taken = set(change.names.values()), {"f", *family.source.parameters, *family.source.let}
    is_traded = set(change.old) == set(change.names) <= set(family.parameters)
    if not is_traded or len(new) != len(change.names) or not new <= set(change.let):
        raise Rejected("it does not trade parameters one for one")
    if not taken.isdisjoint(change.let):
        raise Rejected("it defines a name that the family has")
    trees = (*change.let.values(), *change.old.values(), *change.inside, *change.outside)
    if family.varies or family.roots or roots_in(trees):
        raise Rejected("it has cases or roots")


def _defining(ring: Ring, definitions: Mapping[str, Expression]) -> Scope:
    scope = Scope(ring, definitions=definitions)
    return scope.after(scope.define(definitions))


class Pullback:
    """x is a point in the old parameters, P(x) gives the new ones, and U the old ones again.

    If one can be made, then on `part` P and U∘P are defined, and U(P(x)) = x. The `part` is where
    `inside` holds, provided that the stated conjunction is the constructible set.
    """

    def __init__(self, family: PlainFamily, change: Coordinates) -> None:
        _check_names(family, change)
        self.ring = family.ring
        self.new_ring = ring_of(tuple(change.names.get(x, x) for x in family.parameters))
        try:
            forth, back = _defining(self.ring, change.let), _defining(self.new_ring, change.old)
            inside = forth.conjunction(change.inside)
        except Varies:
            raise Rejected("it has cases or roots") from None
        self._new = [{**forth.values, **forth.start.names}[x] for x in self.new_ring.names]
        self._old = [{**back.values, **back.start.names}[x] for x in self.ring.names]
        self._polys: dict[Poly, Formula] = {}
        self._formulas: dict[Formula, Formula] = {}

        known = (c for c in conjuncts(family.constructible) if isinstance(c, Condition))
        self._table = SignTable((*change.constructible, *known))
        self.guard = self._assume(inside)
        self.part = merged((*change.constructible, *self.guard))
        if not self._table.implies(all_of(forth.start.defined)):
            raise Rejected("the new parameters may be undefined")
        if not self._table.implies(rewritten(all_of(back.start.defined), self.condition)):
            raise Rejected("the old parameters may be undefined")
        for x, again in zip(variables(self.ring), self._old, strict=True):
            if not (self.formula(again) - x).is_zero:
                raise Rejected(f"it does not lead back to {x}")

    def _assume(self, statement: Statement) -> Conjunction:
        guard = []
        for condition in conjuncts(statement):
            if not isinstance(condition, Condition):
                raise Rejected("`inside` is not a conjunction")
            if (condition := self._reduced(condition)) != TRUE:
                guard.append(condition)
                self._table.add(condition)
        return tuple(guard)

    def _reduced(self, condition: Condition) -> Condition:
        """The same where the table holds, without the factors whose signs it knows."""
        scale, kept = 1, []
        for poly, exponent in condition.factors:
            signs = self._table.possible(((poly, 1),))
            if signs == NEGATIVE:
                scale *= (-1) ** exponent
            elif signs != POSITIVE:
                kept.append((poly, exponent))
        return product_condition(scale, kept, condition.signs)

    def _poly(self, poly: Poly) -> Formula:
        if poly not in self._polys:
            self._polys[poly] = substituted(quotient(poly.ring, poly.raw), self.ring, self._new)
        return self._polys[poly]

    def formula(self, x: Formula) -> Formula:
        """On the part, its value at x is that of the given one at P(x), if that is defined."""
        if x not in self._formulas:
            image = substituted(quotient(x.ring, x.numerator), self.ring, self._new)
            for poly, exponent in x.denominator:
                for _ in range(exponent):
                    image /= self._poly(poly)
            self._formulas[x] = image
        return self._formulas[x]

    def condition(self, condition: Condition) -> Condition:
        """On the part, it holds at x exactly if the given one holds at P(x)."""
        scale, powers = 1, []
        for poly, exponent in condition.factors:
            image = self._poly(poly)
            constant, factors = self.ring.factor(image.numerator)
            scale *= constant**exponent
            powers += [(factor, e * exponent) for factor, e in (*factors, *image.denominator)]
        return self._reduced(product_condition(scale, powers, condition.signs))

    def region(self, conditions: Iterable[Condition]) -> Conjunction:
        return merged((*self.part, *map(self.condition, conditions)))

    def description(self, terms: Description) -> Description:
        """Both are read inside their constructible sets."""
        return tuple(merged((*self.guard, *map(self.condition, term))) for term in terms)

    def point(self, point: Point | None) -> Point | None:
        """U is defined wherever the family in the new parameters is."""
        return point and Point(self.ring, [x.at(point) for x in self._old])

"""What a function needs in order to exist, when only some of its floors have been decided.

An open floor has endlessly many cases, and a proof can list only finitely many. These conditions
show that the others are not constructible.
"""

import operator
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import combinations, pairwise, product
from typing import NamedTuple

from igpprove.trusted.algebra.conditions import SIGNS, TRUE, Statement, all_of, any_of, merged
from igpprove.trusted.algebra.formulas import Formula, constant
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import ZERO, Point
from igpprove.trusted.family.meaning import Scope, Varies, compare, has_names, under_guard
from igpprove.trusted.family.source import Item, Jump, Repeat, Source
from igpprove.trusted.family.syntax import (
    ROUNDINGS,
    Alternatives,
    Call,
    Chain,
    Conditions,
    Expression,
    Name,
    Number,
    Product,
    Sum,
    substituted,
)

# The distance from x up to ceil(x), or else down to floor(x). It lies in [0, 1).
Gap = tuple[bool, Expression]
# A sum of products of different gaps, by their coefficients.
Expansion = dict[frozenset[Gap], Formula]

_MOST_GAPS = 4  # in one formula
_ZERO, _ONE = Number(Rational(0)), Number(Rational(1))


class Choice(NamedTuple):
    """The calls, in their plain spelling, that take the case which they have at the point."""

    point: Point
    calls: tuple[str, ...]


class PartialCase:
    """Each constructible point that meets `guard` meets `necessary`."""

    def __init__(self, source: Source, scope: Scope) -> None:
        self.scope = scope
        for name in scope.definitions:
            with suppress(Varies):
                scope.lookup(Name(name))
        defined = [nonzero for _, nonzero in scope.divisors]
        self._names: dict[str, Expansion] = {}
        self._expand_names()
        self.necessary = all_of([*defined, self.consequence(tuple(_requirements(source)))])
        self.guard = merged(scope.guard)  # last, since each formula may have added to it

    def _expand_names(self) -> None:
        """A name may be used ahead of its definition, so this takes several rounds."""
        known = None
        while known != len(self._names):
            known = len(self._names)
            for name, node in self.scope.definitions.items():
                if name not in self._names and name not in self.scope.values:
                    with suppress(Varies):
                        self._names[name] = self._expansion(node)

    def meaning(self, conditions: Conditions) -> Statement | None:
        """A consequence of further conditions, unless they have cases of their own in this one."""
        return under_guard(self.scope, self.guard, lambda: self.consequence(conditions))

    def consequence(self, conditions: Conditions) -> Statement:
        """It holds where the guard and the conditions do, and the names are defined."""
        statements = []
        for item in conditions:
            if isinstance(item, Alternatives):
                statements.append(any_of(map(self.consequence, item.options)))
            elif isinstance(item, Chain):
                links = zip(pairwise(item.sides), item.relations, strict=True)
                statements += [compare(x, relation, y, self._link) for (x, y), relation in links]
        return all_of(statements)

    def _link(self, left: Expression, relation: str, right: Expression) -> Statement:
        with suppress(Varies):
            return self.scope.conjunction((Chain((left, right), (relation,)),))
        try:
            difference = self._expansion(Sum(((1, left), (-1, right)), place=left.place))
        except Varies:
            return TRUE
        if relation == "=":
            return all_of(self._somewhere(difference, SIGNS[x]) for x in ("<=", ">="))
        return TRUE if relation == "!=" else self._somewhere(difference, SIGNS[relation])

    def _somewhere(self, x: Expansion, signs: int) -> Statement:
        """x is a weighted mean of its values where each gap is 0 or 1.

        No gap reaches 1, so the value where all are 0 has a positive weight.
        """
        gaps = list(self._gaps(x))
        options = []
        for size in range(len(gaps) + 1):
            for ones in combinations(gaps, size):
                value = self._sum((frozenset(), y) for key, y in x.items() if key <= set(ones))
                options.append(value[frozenset()].has_sign(signs & ~ZERO if ones else signs))
        return any_of(sorted(options, key=lambda condition: condition.rank))

    @staticmethod
    def _gaps(x: Expansion) -> set[Gap]:
        return {gap for key in x for gap in key}

    def _sum(self, terms: Iterable[tuple[frozenset[Gap], Formula]]) -> Expansion:
        total: Expansion = {frozenset(): (zero := constant(self.scope.ring, 0))}
        for key, x in terms:
            total[key] = self.scope.combine(operator.add, total.get(key, zero), x, None)
        total = {key: x for key, x in total.items() if not (key and x.is_zero)}
        if len(self._gaps(total)) > _MOST_GAPS:
            raise Varies
        return total

    def _times(self, x: Expansion, y: Expansion) -> Expansion:
        if self._gaps(x) & self._gaps(y):
            raise Varies
        return self._sum(
            (a | b, self.scope.combine(operator.mul, x[a], y[b], None)) for a, b in product(x, y)
        )

    def _expansion(self, node: Expression) -> Expansion:
        """Raises Varies for a formula of any other form."""
        one = constant(self.scope.ring, 1)
        if isinstance(node, Name) and node.name in self._names:
            return self._names[node.name]
        with suppress(Varies):
            return {frozenset(): self.scope.formula(node)}
        match node:
            case Sum(terms):
                parts = [(sign, self._expansion(x)) for sign, x in terms]
                return self._sum((key, y * sign) for sign, x in parts for key, y in x.items())
            case Product(above, below):
                total = {frozenset[Gap](): self.scope.formula(Product((_ONE,), below))}
                for x in above:
                    total = self._times(total, self._expansion(x))
                return total
            case Call("frac", (x,)):
                return self._sum([(frozenset([(False, x)]), one)])
            case Call(function, (x,)) if function in ROUNDINGS:
                is_up = function == "ceil"
                gap = frozenset([(is_up, x)]), one if is_up else -one
                return self._sum([*self._expansion(x).items(), gap])
        raise Varies


def _requirements(source: Source) -> Iterator[Chain | Alternatives | Call]:
    """Conditions that hold wherever the function exists."""
    relation = "<=" if source.allows_empty_pieces else "<"
    yield from source.domain
    yield Chain((_ZERO, source.f, _ONE), ("<", "<"))
    yield from _of_list(source.lengths or (), {}, "lengths", relation)
    yield from _of_list(source.breakpoints, {}, "breakpoints", relation)
    yield from _of_list(source.slopes or source.values or (), {}, "heights", relation)


def _of_list(
    items: Iterable[Item], indices: dict[str, Expression], kind: str, relation: str
) -> Iterator[Chain | Alternatives]:
    """What a list needs. Of a repeat, this looks at the last round, if there is one."""
    before = None
    for item in items:
        if isinstance(item, Repeat):
            count = substituted(item.count, indices)
            last = {item.index: Sum(((1, count), (-1, _ONE)))} if item.index else {}
            yield Chain((_ZERO, count), ("<=",))
            if has_names(count) or not item.index:  # else sqrt(k) would pass for a root of a number
                inside = tuple(_of_list(item.items, indices | last, kind, relation))
                yield Alternatives(((Chain((count, _ZERO), ("<=",)),), inside))
        elif kind != "heights":
            x = substituted(item.at if isinstance(item, Jump) else item, indices)
            yield Chain((_ZERO, x, _ONE), (relation if kind == "lengths" else "<=", "<="))
            if kind == "breakpoints" and before is not None:
                yield Chain((before, x), (relation,))
            before = x

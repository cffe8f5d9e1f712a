"""What a function needs in order to exist, when only some of its floors have been decided.

An open floor has endlessly many cases, and a proof can list only finitely many. These conditions
show that the others are not constructible.
"""

import operator
from collections.abc import Iterable, Iterator
from itertools import combinations, product
from typing import NamedTuple

from igpprove.trusted.algebra.conditions import SIGNS, TRUE, Statement, all_of, any_of, merged
from igpprove.trusted.algebra.formulas import Formula, constant
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import ZERO, Point
from igpprove.trusted.family.meaning import Findings, Scope, Stated, Varies, chain, has_names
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
        found = scope.define_uniform()
        self.scope, defined = scope.after(found), found.defined
        self._names: dict[str, Expansion] = {}
        found = self._expand_names(found)
        needed, found = self._consequence(tuple(_requirements(source)), found)
        self.necessary = all_of([*defined, needed])
        self.guard = merged(found.guard)

    def _expand_names(self, found: Findings) -> Findings:
        """A name may be used ahead of its definition, so this takes several rounds."""
        known = None
        while known != len(self._names):
            known = len(self._names)
            for name, node in self.scope.definitions.items():
                if name in self._names or name in found.names:
                    continue
                try:
                    self._names[name], found = self._expansion(node, found)
                except Varies as varies:
                    found = varies.found
        return found

    def meaning(self, conditions: Conditions) -> Statement | None:
        """A consequence of further conditions, unless they have cases of their own in this one."""
        statement, found = self._consequence(conditions, Findings(self.scope.start.names))
        return statement if found.stay_within(self.guard) else None

    def _consequence(self, conditions: Conditions, found: Findings) -> Stated:
        """It holds where the guard and the conditions do, and the names are defined."""
        statements = []
        for item in conditions:
            if isinstance(item, Alternatives):
                statement, found = self._of_alternatives(item, found)
            elif isinstance(item, Chain):
                statement, found = chain(item, self._link, found)
            else:  # nothing follows from `rational` or `irrational`
                statement = TRUE
            statements.append(statement)
        return all_of(statements), found

    def _of_alternatives(self, item: Alternatives, found: Findings) -> Stated:
        options = []
        for option in item.options:
            statement, found = self._consequence(option, found)
            if statement == TRUE:  # the other options need not add to the guard
                return TRUE, found
            options.append(statement)
        return any_of(options), found

    def _link(self, left: Expression, relation: str, right: Expression, found: Findings) -> Stated:
        """The comparison itself, or else what its expansion implies, or else nothing."""
        try:
            return self.scope.conditions((Chain((left, right), (relation,)),), found)
        except Varies as varies:
            found = varies.found
        try:
            written = Sum(((1, left), (-1, right)), place=left.place)
            difference, found = self._expansion(written, found)
        except Varies as varies:
            return TRUE, varies.found
        if relation == "!=":
            return TRUE, found
        relations = ("<=", ">=") if relation == "=" else (relation,)
        return all_of(self._somewhere(difference, SIGNS[x]) for x in relations), found

    def _somewhere(self, x: Expansion, signs: int) -> Statement:
        """x is a weighted mean of its values where each gap is 0 or 1.

        No gap reaches 1, so the value where all are 0 has a positive weight.
        """
        gaps = list(_gaps(x))
        options = []
        for size in range(len(gaps) + 1):
            for ones in combinations(gaps, size):
                value = self._sum((frozenset(), y) for key, y in x.items() if key <= set(ones))
                options.append(value[frozenset()].has_sign(signs & ~ZERO if ones else signs))
        return any_of(sorted(options, key=lambda condition: condition.rank))

    def _sum(self, terms: Iterable[tuple[frozenset[Gap], Formula]]) -> Expansion:
        total: Expansion = {frozenset(): (zero := constant(self.scope.ring, 0))}
        for key, x in terms:
            total[key] = self.scope.combine(operator.add, total.get(key, zero), x, None)
        return {key: x for key, x in total.items() if not (key and x.is_zero)}

    def _times(self, x: Expansion, y: Expansion) -> Expansion:
        return self._sum(
            (a | b, self.scope.combine(operator.mul, x[a], y[b], None)) for a, b in product(x, y)
        )

    def _expansion(self, node: Expression, found: Findings) -> tuple[Expansion, Findings]:
        """Raises Varies for a formula of any other form."""
        one = constant(self.scope.ring, 1)
        if isinstance(node, Name) and node.name in self._names:
            return self._names[node.name], found
        try:
            formula, found = self.scope.evaluate(node, found)
            return {frozenset(): formula}, found
        except Varies as varies:
            found = varies.found
        match node:
            case Sum(terms):
                summands = []
                for sign, term in terms:
                    x, found = self._expansion(term, found)
                    summands += [(key, y * sign) for key, y in x.items()]
                return _with_few_gaps(self._sum(summands), found), found
            case Product(above, below):
                reciprocal, found = self.scope.evaluate(Product((_ONE,), below), found)
                total: Expansion = {frozenset(): reciprocal}
                for factor in above:
                    x, found = self._expansion(factor, found)
                    if _gaps(total) & _gaps(x):  # the square of a gap
                        raise Varies(found)
                    total = _with_few_gaps(self._times(total, x), found)
                return total, found
            case Call("frac", (argument,)):
                return self._sum([(frozenset([(False, argument)]), one)]), found
            case Call(function, (argument,)) if function in ROUNDINGS:
                is_up = function == "ceil"
                gap = frozenset([(is_up, argument)]), one if is_up else -one
                x, found = self._expansion(argument, found)
                return _with_few_gaps(self._sum([*x.items(), gap]), found), found
        raise Varies(found)


def _gaps(x: Expansion) -> set[Gap]:
    return {gap for key in x for gap in key}


def _with_few_gaps(x: Expansion, found: Findings) -> Expansion:
    if len(_gaps(x)) > _MOST_GAPS:
        raise Varies(found)
    return x


def _requirements(source: Source) -> Iterator[Chain | Alternatives | Call]:
    """Conditions that hold wherever the function exists."""
    relation = "<=" if source.allows_empty_pieces else "<"
    yield from source.domain
    if source.model.has_f:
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

"""A short form of a long union of conjunctions. It is only a proposal, which must be proved."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from igpprove.reading.family import Family
from igpprove.regions.region import Region
from igpprove.spelling.sizes import size, symbols
from igpprove.spelling.speller import Speller
from igpprove.theorem.abbreviations import (
    is_worth_a_name,
    names_in,
    needed,
    new_names,
    with_repeats_named,
)
from igpprove.theorem.printed import either
from igpprove.theorem.quantities import Quantities
from igpprove.trusted.algebra.conditions import Condition, Conjunction, Description
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.checker.abbreviations import taken_names
from igpprove.trusted.family.syntax import (
    Alternatives,
    Chain,
    Conditions,
    Expression,
    Name,
    Number,
    Sum,
)

PLAIN_ENOUGH = 10  # symbols of a condition that is left as it is
_DEPTH = 2  # of cases within cases
_ZERO = Number(Rational(0))
_TURNED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!="}


class Group(NamedTuple):
    """The shared conditions hold, and one of the options if there are any."""

    shared: Conjunction
    options: tuple["Group", ...] = ()

    def conditions(self) -> Iterator[Condition]:
        yield from self.shared
        for option in self.options:
            yield from option.conditions()


_Writer = Callable[[Group, dict[Condition, Chain]], Conditions]


def shared_by(terms: Sequence[Conjunction]) -> Conjunction:
    return tuple(c for c in terms[0] if all(c in term for term in terms))


def grouped(terms: Sequence[Conjunction], depth: int = _DEPTH) -> Group:
    """What several terms share is stated once, if that saves two conditions."""
    shared = shared_by(terms)
    rest = [tuple(c for c in term if c not in shared) for term in terms]
    if not all(rest):
        return Group(shared)

    def saving(part: list[Conjunction]) -> int:
        return (len(part) - 1) * len(shared_by(part))

    options = []
    while rest and depth:
        conditions = dict.fromkeys(c for term in rest for c in term)
        best = max(([term for term in rest if c in term] for c in conditions), key=saving)
        if saving(best) < 2:
            break
        options.append(grouped(best, depth - 1))
        rest = [term for term in rest if term not in best]
    return Group(shared, (*options, *map(Group, rest)))


class Short(NamedTuple):
    conditions: Conditions
    let: dict[str, Expression]

    @property
    def size(self) -> int:
        return size(self.conditions) + sum(2 + symbols(x) for x in self.let.values())


def _difference(left: Expression, right: Expression) -> Sum:
    sides = ((sign, x) for sign, x in ((1, left), (-1, right)) if x != _ZERO)
    return Sum(
        tuple(
            (sign * inner, term)
            for sign, x in sides
            for inner, term in (x.terms if isinstance(x, Sum) else ((1, x),))
        )
    )


class Shortener:
    """For a family of one shape. Its results can stand beside those that it was told to `keep`."""

    def __init__(self, family: Family, speller: Speller) -> None:
        self._family, self._speller = family, speller
        self._taken = taken_names(family)

    def keep(self, names: Iterable[str]) -> None:
        self._taken.update(names)

    @cached_property
    def _quantities(self) -> Quantities:
        return Quantities(self._family, self._speller)

    def _in_quantities(self, uses: Counter[Condition], given: Region) -> dict[Condition, Chain]:
        """Slopes get names only if that saves more than their definitions take."""
        found, savings = {}, {}
        for condition in uses:
            length = symbols(self._speller.condition(condition))
            if length > PLAIN_ENOUGH and any(poly.degree > 1 for poly, _ in condition.factors):
                chain = self._quantities.condition(condition, given)
                if chain and 4 * symbols(chain) <= 3 * length:
                    found[condition], savings[condition] = chain, length - symbols(chain)
        let = needed(self._quantities.let, found.values()) if found else {}
        own = {c: chain for c, chain in found.items() if not names_in(chain) & {*let}}
        saved = sum(uses[c] * savings[c] for c in found if c not in own)
        return found if saved > 2 * symbols(*let.values()) else own

    def _name_walls(
        self, uses: Counter[Condition], chains: dict[Condition, Chain], names: Iterator[str]
    ) -> dict[str, Expression]:
        """A long comparison that recurs, with any relation, becomes the sign of a name."""
        alike: dict[frozenset[Expression], list[tuple[Condition, Chain]]] = {}
        for condition in uses:
            chain = chains.get(condition) or self._speller.condition(condition)
            alike.setdefault(frozenset(chain.sides), []).append((condition, chain))
        let: dict[str, Expression] = {}
        for group in alike.values():
            first, count = group[0][1], sum(uses[condition] for condition, _ in group)
            if symbols(first) > PLAIN_ENOUGH and is_worth_a_name(first, count):
                name = next(names)
                let[name] = _difference(*reversed(first.sides))
                for condition, chain in group:
                    (relation,) = chain.relations
                    relation = _TURNED[relation] if chain.sides == first.sides else relation
                    chains[condition] = Chain((Name(name), _ZERO), (relation,))
        return let

    def _written(self, group: Group, chains: dict[Condition, Chain]) -> Conditions:
        plain = self._speller.conjunction(c for c in group.shared if c not in chains)
        written = (*plain, *(chains[c] for c in group.shared if c in chains))
        options = tuple(self._written(option, chains) for option in group.options)
        return (*written, Alternatives(options)) if options else written

    def _as_clause(self, group: Group, chains: dict[Condition, Chain]) -> Conditions:
        """The group with "and" and "or" exchanged."""
        options: list[Conditions] = [
            (chains.get(c) or self._speller.condition(c),) for c in group.shared
        ]
        if group.options:
            clauses = (x for option in group.options for x in self._as_clause(option, chains))
            options.append(tuple(sorted(clauses, key=lambda x: isinstance(x, Alternatives))))
        return either(options)

    def short(self, terms: Description, given: Region | None) -> Short:
        """It says the same within `given`. Without that, the parameters are the only quantities."""
        return self._short(grouped(terms), given, self._written)

    def excluding(self, terms: Description, given: Region | None) -> Short:
        """That none of the terms holds."""
        clauses = [tuple(~c for c in term) for term in terms]
        return self._short(grouped(clauses, depth=1), given, self._as_clause)

    def _short(self, group: Group, given: Region | None, write: _Writer) -> Short:
        uses = Counter(group.conditions())
        chains = self._in_quantities(uses, given) if given else {}
        slopes = needed(self._quantities.let, chains.values()) if chains else {}
        names = new_names("u", self._taken)
        walls = self._name_walls(uses, chains, names)
        conditions, let = with_repeats_named(write(group, chains), walls, names)
        return Short(conditions, slopes | let)

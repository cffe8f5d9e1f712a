"""A family as it was written: trees of formulas, not yet evaluated."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.syntax import PREDICATES, Call, Conditions, Expression, Node, walk

KEYS = (
    *("name", "description", "reference", "parameters", "integers", "test_point", "f", "domain"),
    *("let", "breakpoints", "lengths", "values", "slopes", "empty_pieces", "claims", "symbols"),
)


@dataclass(frozen=True)
class Jump(Node):
    left: Expression | None
    at: Expression
    right: Expression | None


@dataclass(frozen=True)
class Repeat(Node):
    count: Expression
    index: str | None
    items: tuple["Item", ...]


Item: TypeAlias = Expression | Jump | Repeat


@dataclass(frozen=True)
class WrittenClaim:
    name: str
    hypotheses: Conditions
    both_ways: bool
    then: str  # extreme or minimal
    expect: str
    negated: bool = False


@dataclass(frozen=True)
class Source:
    name: str
    description: str
    reference: str
    parameters: tuple[str, ...]  # the integers are the last of them
    integers: dict[str, tuple[int, int]]
    test_point: dict[str, Expression] | None
    f: Expression
    domain: Conditions
    let: dict[str, Expression]
    breakpoints: tuple[Item, ...]  # empty if there are lengths
    lengths: tuple[Item, ...] | None
    values: tuple[Item, ...] | None
    slopes: tuple[Item, ...] | None
    allows_empty_pieces: bool
    claims: tuple[WrittenClaim, ...]
    symbols: dict[str, str]
    places: dict[str, Place]  # of each key, and of the file under ""

    def check(self) -> None:
        """Refuses what the plain form would not state truly."""
        names = [*self.parameters, *self.let]
        if len(set(names)) < len(names) or not all(name.isidentifier() for name in names):
            raise InputError("the names are not different identifiers", "Rename them.")
        if (self.breakpoints and self.lengths) or (self.values and self.slopes):
            raise InputError("two lists give the same data", "Leave one of them out.")
        for x in walk(*self.domain):
            if isinstance(x, Call) and x.function in PREDICATES:
                raise InputError(f"`{x.function}` is for claims only", "Move it there.", x.place)

    def trees(self) -> Iterator[Node]:
        """Every formula and condition but those of the test point."""
        yield from (self.f, *self.domain, *self.let.values())
        for items in (self.breakpoints, self.lengths, self.values, self.slopes):
            yield from _formulas(items or ())
        for claim in self.claims:
            yield from claim.hypotheses


def _formulas(items: Iterable[Item | None]) -> Iterator[Expression]:
    for item in items:
        if isinstance(item, Jump):
            yield from _formulas((item.left, item.at, item.right))
        elif isinstance(item, Repeat):
            yield from _formulas((item.count, *item.items))
        elif item is not None:
            yield item

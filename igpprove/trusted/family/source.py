"""A family as it was written: trees of formulas, not yet evaluated."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.syntax import (
    PREDICATES,
    Call,
    Conditions,
    Expression,
    Node,
    Number,
    walk,
)
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model
from igpprove.trusted.kernel.verdicts import Verdict

KEYS = (
    *("name", "description", "reference", "model", "parameters", "integers", "test_point", "f"),
    *("domain", "let", "form", "breakpoints", "lengths", "values", "slopes", "empty_pieces"),
    *("claims", "symbols"),
)
NO_F = Number(Rational(1))  # it stands for f in a model that has none
CONCLUSIONS = ("extreme", "minimal", "facet", "subadditive")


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
Range: TypeAlias = tuple[int, int | None]  # the first integer, and the last if there is one


@dataclass(frozen=True)
class WrittenClaim:
    name: str
    hypotheses: Conditions
    both_ways: bool
    then: str  # one of CONCLUSIONS
    expect: str
    negated: bool = False

    @property
    def conclusion(self) -> Verdict:
        """A continuous function is a facet exactly if it is extreme."""
        return Verdict.EXTREME if self.then == "facet" else Verdict(self.then)

    def words_in(self, model: Model) -> str:
        """What it says that π is."""
        words = {"facet": "a facet", "minimal": model.minimal}
        return "not " * self.negated + words.get(self.then, self.then)


@dataclass(frozen=True)
class Source:
    name: str
    description: str
    reference: str
    parameters: tuple[str, ...]  # the integers are the last of them
    integers: dict[str, Range]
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
    is_rounding: bool = False  # the lists give F, and π is (x − F(x))/(f − F(f))
    model: Model = GOMORY_JOHNSON
    # A remark: the integers that stand for floors of a file. `domain` says as much.
    floors: dict[str, Call] = field(default_factory=dict, compare=False)

    def check(self) -> None:
        """Refuses what the plain form would not state truly."""
        names = [*self.parameters, *self.let]
        if len(set(names)) < len(names) or not all(name.isidentifier() for name in names):
            raise InputError("the names are not different identifiers", "Rename them.")
        if (self.breakpoints and self.lengths) or (self.values and self.slopes):
            raise InputError("two lists give the same data", "Leave one of them out.")
        if self.is_rounding and (taken := [name for name in names if name in ("F", "x")]):
            cause = f"`{taken[0]}` is part of F(x), which `form: superadditive` defines"
            raise InputError(cause, "Give it another name.", self.places["form"])
        if not self.model.has_f:
            self._check_without_f()
        for x in walk(*self.domain):
            if isinstance(x, Call) and x.function in PREDICATES:
                raise InputError(f"`{x.function}` is for claims only", "Move it there.", x.place)
        if self.has_limits and any(claim.then == "facet" for claim in self.claims):
            cause = "`then: facet` is for continuous families, and this one lists limits"
            cure = "Write `then: extreme`. `test` says of one function with jumps if it is a facet."
            raise InputError(cause, cure, self.places.get("claims"))

    def _check_without_f(self) -> None:
        model, here = self.model, self.places.get("model")
        if self.f != NO_F or self.is_rounding:
            key = "form" if self.is_rounding else "f"
            cause = f"the {model.name} model has no `{key}`"
            raise InputError(cause, "Remove it, or remove `model`.", self.places.get(key, here))
        for claim in self.claims:
            if claim.then not in ("extreme", "minimal"):
                cause = f"the {model.name} model has no conclusion `{claim.then}`"
                cure = f"Write `then: extreme` or `then: {model.minimal}`."
                raise InputError(cause, cure, self.places.get("claims", here))

    @property
    def has_limits(self) -> bool:
        """Without them, π is continuous wherever it is defined."""
        return any(map(_has_limits, self.values or ()))

    def trees(self) -> Iterator[Node]:
        """Every formula and condition but those of the test point."""
        yield from (self.f, *self.domain, *self.let.values())
        for items in (self.breakpoints, self.lengths, self.values, self.slopes):
            yield from _formulas(items or ())
        for claim in self.claims:
            yield from claim.hypotheses


def _has_limits(item: Item) -> bool:
    if isinstance(item, Repeat):
        return any(map(_has_limits, item.items))
    return isinstance(item, Jump) and bool(item.left or item.right)


def _formulas(items: Iterable[Item | None]) -> Iterator[Expression]:
    for item in items:
        if isinstance(item, Jump):
            yield from _formulas((item.left, item.at, item.right))
        elif isinstance(item, Repeat):
            yield from _formulas((item.count, *item.items))
        elif item is not None:
            yield item

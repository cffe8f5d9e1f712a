"""Looking in a family beyond the ranges of its integers and floors.

Each floor becomes a further integer. The number of pieces is then a formula in the integers, and
only the values that give as many pieces as the function has are tried. A floor such as ⌊c/2⌋
is tied to ⌊c⌋, which leaves it few values.
"""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from itertools import islice, pairwise, product
from typing import Any

from igpprove.discovery.identifying.matching import confirm, may_contain, parameters_of
from igpprove.reading import limits
from igpprove.reading.family import Family
from igpprove.trusted.algebra.conditions import FALSE
from igpprove.trusted.algebra.formulas import Formula, constant
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import Point, expand
from igpprove.trusted.errors import InputError
from igpprove.trusted.family.meaning import Scope, Varies
from igpprove.trusted.family.source import Item, Range, Repeat, Source
from igpprove.trusted.family.syntax import (
    ROUNDINGS,
    Call,
    Chain,
    Conditions,
    Expression,
    Name,
    Node,
    Number,
    Sum,
)
from igpprove.trusted.kernel.function import Function

_MOST_TRIES = 200  # choices of the integers, for one family and one function
_FORMULAS = ("f", "domain", "let", "breakpoints", "lengths", "values", "slopes")


def _successor(x: Expression) -> Expression:
    return Sum(((1, x), (1, Number(Rational(1)))))


class _Floors:
    """It names each floor. A ceiling is one more, so both together exclude an integer argument."""

    def __init__(self) -> None:
        self.names: dict[Expression, Name] = {}  # by their arguments
        self.conditions: dict[Chain, None] = {}
        self.ceilings: set[str] = set()

    def named(self, node: Any) -> Any:
        """The tree, or the collection of trees, with names for its floors."""
        if isinstance(node, dict):
            return {key: self.named(x) for key, x in node.items()}
        if isinstance(node, tuple):
            return tuple(map(self.named, node))
        if not isinstance(node, Node):
            return node
        node = replace(node, **{x.name: self.named(getattr(node, x.name)) for x in fields(node)})
        return self._name(node) if isinstance(node, Call) and node.function in ROUNDINGS else node

    def _name(self, call: Call) -> Expression:
        (x,) = call.arguments
        floor = self.names.setdefault(x, Name(f"_floor_{len(self.names)}"))
        relations = ("<", "<=") if call.function == "ceil" else ("<=", "<")
        self.conditions[Chain((floor, x, _successor(floor)), relations)] = None
        if call.function == "ceil":
            self.ceilings.add(floor.name)
        meanings = {"floor": floor, "ceil": _successor(floor), "frac": Sum(((1, x), (-1, floor)))}
        return meanings[call.function]


@dataclass(frozen=True)
class _Tie:
    """The argument of a floor is `ratio` times a number from `base` to `base + width`."""

    base: str
    ratio: Exact
    width: int  # 1 if the base is a floor too
    is_ceiling: bool

    def values(self, base: int) -> range:
        low, high = (self.ratio * x for x in (base, base + self.width))
        if self.is_ceiling:
            return range(math.ceil(low) - 1, math.ceil(high))
        return range(math.floor(low), math.floor(high) + 1)


def _ties(floors: _Floors, integers: Iterable[str], scope: Scope) -> dict[str, _Tie]:
    """Each floor whose argument is a positive multiple of an integer or of an earlier argument."""
    bases, ties = {name: (scope.formula(Name(name)), 0) for name in integers}, {}
    for argument, floor in floors.names.items():
        with suppress(Varies):
            x = scope.formula(argument)
            for base, (y, width) in bases.items():
                if not y.is_zero and (ratio := (x / y).constant) is not None and ratio > 0:
                    ties[floor.name] = _Tie(base, ratio, width, floor.name in floors.ceilings)
                    break
            else:
                bases[floor.name] = x, 1
    return ties


def _links(domain: Conditions) -> Iterator[Any]:
    for item in domain:
        if isinstance(item, Chain):
            pairs = zip(pairwise(item.sides), item.relations, strict=True)
            yield from (Chain(sides, (relation,)) for sides, relation in pairs)
        else:
            yield item


def _is_level_of(wall: Formula, x: Formula) -> bool:
    """Whether x has one value, of at least 2, wherever the wall is 0."""
    if wall.numerator.is_constant():
        return False
    above, below = (y % wall.numerator for y in (x.numerator, expand(x.ring, x.denominator)))
    if below.is_zero():
        return False
    level, rest = divmod(above, below)
    return bool(rest.is_zero() and level.is_constant() and level.leading_coefficient() >= 2)


def _is_range(link: Node, scope: Scope, bounded: Iterable[Expression]) -> bool:
    """Whether the condition only bounds one of these by a number, as f < 8*a bounds f/a."""
    if isinstance(link, Chain):
        with suppress(Varies):
            left, right = map(scope.formula, link.sides)
            return any(_is_level_of(left - right, scope.formula(x)) for x in bounded)
    return False


def _length(items: Iterable[Item], scope: Scope) -> Formula:
    total = constant(scope.ring, 0)
    for x in items:
        total += scope.formula(x.count) * _length(x.items, scope) if isinstance(x, Repeat) else 1
    return total


def _counts(pi: Function) -> list[int]:
    """Of a family's pieces. With no period, it may split the middle piece at 1/2."""
    return [pi.n, pi.n + 1] if pi.n % 2 and not pi.model.period else [pi.n]


class Widened:
    """A family with no claims, whose integers and floors have no upper ends."""

    def __init__(self, given: Source) -> None:
        floors, self.given = _Floors(), given
        formulas = {key: floors.named(getattr(given, key)) for key in _FORMULAS}
        lows = {name: low for name, (low, _) in given.integers.items()}
        self.lows = lows | {x.name: 0 for x in floors.names.values()}
        source = replace(
            given,
            parameters=tuple(dict.fromkeys((*given.parameters, *self.lows))),
            integers={name: (low, low + limits.PIECES - 1) for name, low in self.lows.items()},
            claims=(),
            places={"domain": given.places[""]} | given.places,  # the floors add to the domain
            **formulas,
        )
        self.family = Family(source)
        scope, bounded = self.family.scope(), [*floors.names, *floors.names.values()]
        ranges = tuple(x for x in _links(source.domain) if _is_range(x, scope, bounded))
        kept = (x for x in _links(source.domain) if x not in ranges)
        # Where the file bounds its floors themselves, the values that it covers are known.
        is_direct = ranges and all(_is_range(x, scope, floors.names.values()) for x in ranges)
        self._covered = scope.conjunction(ranges) if is_direct or not floors.names else FALSE
        self.source = replace(source, domain=(*kept, *floors.conditions))
        self._ties = _ties(floors, given.integers, scope)
        self._free = {name: low for name, low in self.lows.items() if name not in self._ties}
        self.pieces: Formula | None = None
        with suppress(Varies, InputError):  # a count has a minimum in it, or an outer index
            count = _length(source.lengths or source.breakpoints, scope)
            self.pieces = count if source.lengths else count - 1

    @property
    def is_searchable(self) -> bool:
        """Whether the number of pieces depends on each free integer, and on integers alone."""
        if (pieces := self.pieces) is None or pieces.denominator:
            return False
        names = {name for i, name in enumerate(pieces.ring.names) if pieces.involves(i)}
        bases = {self._ties[name].base if name in self._ties else name for name in names}
        return bool(bases) and bases == self._free.keys()

    def _point(self, integers: dict[str, int]) -> Point:
        """For formulas in the integers alone."""
        ring = self.family.ring
        return Point(ring, [Rational(integers.get(name, 0)) for name in ring.names])

    def _pieces_at(self, integers: dict[str, int]) -> Exact:
        assert self.pieces is not None
        return self.pieces.at(self._point(integers))

    def _with_ties(self, free: dict[str, int]) -> Iterator[dict[str, int]]:
        for values in product(*(tie.values(free[tie.base]) for tie in self._ties.values())):
            yield free | dict(zip(self._ties, values, strict=True))

    def _choices(self, pieces: int, chosen: dict[str, int]) -> Iterator[dict[str, int]]:
        """It takes the number of pieces to grow with each free integer."""
        name = next((x for x in self._free if x not in chosen), None)
        if name is None:
            yield from (x for x in self._with_ties(chosen) if self._pieces_at(x) == pieces)
            return
        for value in range(self.lows[name], self.lows[name] + pieces + bool(self._ties)):
            least = self._with_ties(self._free | chosen | {name: value})
            if all(self._pieces_at(x) > pieces for x in least):
                return
            yield from self._choices(pieces, chosen | {name: value})

    def _is_in_range(self, integers: dict[str, int]) -> bool:
        """Whether the listed cases hold it. Those of an integer without an end are few."""
        ranges = self.given.integers.items()
        is_low = all(high is not None and integers[name] <= high for name, (_, high) in ranges)
        return is_low and self._covered.holds(self._point(integers))

    def locate(self, pi: Function) -> tuple[Family, Point] | None:
        """The file's formulas with no domain, and a point at which they give π.

        π must have no needless breakpoint. None proves nothing. May be Undecided.
        """
        if not (self.is_searchable and may_contain(self.family, pi)):
            return None
        every = (x for pieces in _counts(pi) for x in self._choices(pieces, {}))
        for integers in islice((x for x in every if not self._is_in_range(x)), _MOST_TRIES):
            fixed = {name: Rational(x) for name, x in integers.items()}
            try:
                point = parameters_of(pi, Family(self.source, fixed))
            except InputError:  # the formulas exceed a limit on size
                continue
            if point is not None:
                ranges: dict[str, Range] = {
                    name: (integers[name],) * 2 for name in self.given.integers
                }
                family = Family(replace(self.given, domain=(), claims=(), integers=ranges))
                point = family.point(point.as_dict() | fixed)
                family = family.with_cases([point])
                confirm(pi, family, point)
                return family, point
        return None

"""The items of `pieces` as they are written: conditions on x, each with a formula."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeAlias

from igpprove.reading.document import Items, Text, Tree
from igpprove.reading.fields import fields_of, items_of, keyword, text_of
from igpprove.reading.formulas.names import Names
from igpprove.reading.formulas.parser import parse_conditions
from igpprove.reading.formulas.substitution import expanded
from igpprove.reading.lists import formula, is_repeat, repeat_parts
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.syntax import Alternatives, Chain, Conditions, Expression

EXAMPLE = "{if: 0 <= x <= f, then: x/f}"
_OTHERWISE = ("otherwise", "else")
_MOST_OPTIONS = 256

Comparison: TypeAlias = tuple[Expression, str, Expression]


@dataclass(frozen=True)
class Piece:
    comparisons: tuple[Comparison, ...] | None  # None stands for `otherwise`
    then: Expression
    place: Place


@dataclass(frozen=True)
class RepeatedPieces:
    count: Expression
    index: str | None
    items: tuple["Piece | RepeatedPieces", ...]
    place: Place


Pieces: TypeAlias = tuple[Piece | RepeatedPieces, ...]


def _options(conditions: Conditions, place: Place) -> list[tuple[Comparison, ...]]:
    """Lists of comparisons, of which at least one holds. None of them has `!=`."""
    options: list[tuple[Comparison, ...]] = [()]
    for item in conditions:
        factors: list[list[tuple[Comparison, ...]]]
        if isinstance(item, Alternatives):
            factors = [[option for x in item.options for option in _options(x, place)]]
        elif isinstance(item, Chain):
            factors = [
                [((a, r, b),) for r in (("<", ">") if relation == "!=" else (relation,))]
                for (a, b), relation in zip(pairwise(item.sides), item.relations, strict=True)
            ]
        else:
            raise InputError(f"`{item.function}` is for claims only", "Move it there.", item.place)
        for factor in factors:
            if len(options) * len(factor) > _MOST_OPTIONS:
                cause = f"this condition has more than the limit of {_MOST_OPTIONS} cases"
                raise InputError(cause, "Write a piece for each interval.", place)
            options = [old + new for old in options for new in factor]
    return options


def _is_otherwise(tree: Tree) -> bool:
    if not isinstance(tree, Text):
        return False
    return keyword(tree.text.removeprefix("\\text").strip("{} .")) in _OTHERWISE


def _piece(tree: Tree, names: Names, of_x: Mapping[str, Expression]) -> Iterator[Piece]:
    fields = fields_of(tree, ("if", "then", *_OTHERWISE), "a piece", EXAMPLE)
    if len(fields) == 1 and (key := next(iter(fields))) in _OTHERWISE:
        yield Piece(None, expanded(formula(fields[key], names), of_x), tree.place)
        return
    if set(fields) != {"if", "then"}:
        cure = f"Write it like `{EXAMPLE}`, or `{{otherwise: 1 - x}}` for all other x."
        raise InputError("a piece needs `if` and `then`, and no other key", cure, tree.place)
    then = expanded(formula(fields["then"], names), of_x)
    if _is_otherwise(fields["if"]):
        yield Piece(None, then, tree.place)
        return
    texts = [text_of(item, "a condition") for item in items_of(fields["if"])]
    conditions = tuple(x for t in texts for x in parse_conditions(t.text, t.place, names))
    for option in _options(conditions, tree.place):
        comparisons = tuple((expanded(a, of_x), r, expanded(b, of_x)) for a, r, b in option)
        yield Piece(comparisons, then, tree.place)


def read_pieces(tree: Tree, names: Names, of_x: Mapping[str, Expression]) -> Pieces:
    """`of_x` are the definitions that depend on x."""
    if isinstance(tree, Items) and not tree.items:
        raise InputError("this list of pieces is empty", f"Add `{EXAMPLE}`.", tree.place)
    found: list[Piece | RepeatedPieces] = []
    for item in items_of(tree):
        if is_repeat(item):
            count, index, items, inner = repeat_parts(item, names)
            pieces = read_pieces(items, inner, of_x)
            found.append(RepeatedPieces(expanded(count, of_x), index, pieces, item.place))
        else:
            found += _piece(item, names, of_x)
    return tuple(found)


def with_index(items: Pieces, index: str | None, value: Expression) -> Pieces:
    values = {index: value} if index else {}
    found: list[Piece | RepeatedPieces] = []
    for item in items:
        if isinstance(item, RepeatedPieces):
            count, inner = expanded(item.count, values), with_index(item.items, index, value)
            found.append(replace(item, count=count, items=inner))
        else:
            comparisons = item.comparisons and tuple(
                (expanded(a, values), r, expanded(b, values)) for a, r, b in item.comparisons
            )
            found.append(Piece(comparisons, expanded(item.then, values), item.place))
    return tuple(found)


def formulas_in(items: Pieces) -> Iterator[Expression]:
    for item in items:
        if isinstance(item, RepeatedPieces):
            yield item.count
            yield from formulas_in(item.items)
        else:
            yield item.then
            yield from (side for a, _, b in item.comparisons or () for side in (a, b))


def indices_in(items: Pieces) -> Iterator[str]:
    for item in items:
        if isinstance(item, RepeatedPieces):
            yield from [item.index] if item.index else []
            yield from indices_in(item.items)

"""Conditions on floors, said again without them. Each means what it meant.

`ceil(f/a) <= 8` fails in endlessly many cases, and a proof can list only finitely many. Given
`f/a <= 8`, it need not list them.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from igpprove.algebra.numbers import Rational
from igpprove.family.meaning import has_names
from igpprove.family.source import Source
from igpprove.family.syntax import (
    Alternatives,
    Call,
    Chain,
    Conditions,
    Expression,
    Name,
    Node,
    Number,
    Product,
    Sum,
    walk,
    write,
)

_DEPTH = 4  # of names and sums that are looked through
_STEPS = {("floor", -1): -1, ("floor", 1): 0, ("ceil", -1): 0, ("ceil", 1): 1}
_MIRRORED = {"<": ">", "<=": ">=", ">=": "<=", ">": "<"}
# floor(x) <= n is x < n + 1, and so on, for an integer n.
_UNROUNDED = {
    ("floor", "<"): ("<", 0),
    ("floor", "<="): ("<", 1),
    ("floor", ">="): (">=", 0),
    ("floor", ">"): (">=", 1),
    ("ceil", "<"): ("<=", -1),
    ("ceil", "<="): ("<=", 0),
    ("ceil", ">="): (">", -1),
    ("ceil", ">"): (">", 0),
}


def with_definitions(trees: Iterable[Node], let: Mapping[str, Expression]) -> list[Node]:
    """The trees, and the definitions on which they depend."""
    found, unseen = list(trees), dict(let)
    for tree in found:
        found += [
            unseen.pop(x.name) for x in walk(tree) if isinstance(x, Name) and x.name in unseen
        ]
    return found


def _bound(node: Expression, side: int, let: Mapping[str, Expression], depth: int) -> Expression:
    """A formula below the node for side -1, above it for +1. The node itself if it has no floor."""
    match node:
        case Call("floor" | "ceil" as function, (x,)) if has_names(x):
            step = _STEPS[function, side]
            return Sum(((1, x), (step, Number(Rational(1))))) if step else x
        case Name(name) if name in let and depth:
            bound = _bound(let[name], side, let, depth - 1)
            return node if bound == let[name] else bound
        case Sum(terms) if depth and len(terms) <= _DEPTH:
            return Sum(tuple((sign, _bound(x, side * sign, let, depth - 1)) for sign, x in terms))
    return node


def _consequences(chain: Chain, let: Mapping[str, Expression]) -> Iterator[Chain]:
    for (left, right), relation in zip(pairwise(chain.sides), chain.relations, strict=True):
        orders = {"<": [(left, right)], ">": [(right, left)], "=": [(left, right), (right, left)]}
        for low, high in orders.get(relation[0], ()):
            sides = _bound(low, -1, let, _DEPTH), _bound(high, 1, let, _DEPTH)
            if sides != (low, high):
                yield Chain(sides, ("<=",), place=chain.place)


def _with_consequences(source: Source) -> Conditions:
    chains = (item for item in source.domain if isinstance(item, Chain))
    added = {write(x): x for chain in chains for x in _consequences(chain, source.let)}
    written = set(map(write, source.domain))
    return (*source.domain, *(x for text, x in added.items() if text not in written))


def _terms(node: Expression, sign: int) -> list[tuple[int, Expression]]:
    if isinstance(node, Sum):
        return [term for own, x in node.terms for term in _terms(x, sign * own)]
    return [(sign, node)]


def _is_integer(node: Expression, integers: Collection[str]) -> bool:
    return all(
        isinstance(x, Sum)
        or (isinstance(x, Product) and not x.below)
        or (isinstance(x, Name) and x.name in integers)
        or (isinstance(x, Number) and x.value.denominator == 1)
        for x in walk(node)
    )


def _unrounded(chain: Chain, integers: Collection[str], needed: Collection[object]) -> Chain:
    """A comparison of one floor with an integer, unless that floor is `needed` anyway."""
    if len(chain.relations) > 1 or (relation := chain.relations[0]) not in _MIRRORED:
        return chain
    terms = _terms(chain.sides[0], 1) + _terms(chain.sides[1], -1)
    match [term for term in terms if not _is_integer(term[1], integers)]:
        case [(sign, Call("floor" | "ceil" as function, (x,)) as call)] if call not in needed:
            relation, step = _UNROUNDED[function, relation if sign > 0 else _MIRRORED[relation]]
        case _:
            return chain
    others = [(-sign * own, y) for own, y in terms if y is not call]
    others += [(step, Number(Rational(1)))] if step else []
    is_single = len(others) == 1 and others[0][0] > 0
    return Chain(
        (x, others[0][1] if is_single else Sum(tuple(others))), (relation,), place=chain.place
    )


def with_bounds(source: Source) -> Source:
    """The domain gains consequences. A claim loses the floors that only it would bring in."""
    needed = {x for x in walk(*replace(source, claims=()).trees()) if isinstance(x, Call)}

    def unrounded(conditions: Conditions) -> Conditions:
        items: list[Chain | Alternatives | Call] = []
        for item in conditions:
            if isinstance(item, Alternatives):
                item = replace(item, options=tuple(map(unrounded, item.options)))
            elif isinstance(item, Chain):
                item = _unrounded(item, source.integers, needed)
            items.append(item)
        return tuple(items)

    claims = tuple(replace(x, hypotheses=unrounded(x.hypotheses)) for x in source.claims)
    return replace(source, domain=_with_consequences(source), claims=claims)

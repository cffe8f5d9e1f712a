"""Conditions on floors, said again without them. Each means what it meant.

`ceil(f/a) <= 8` fails in endlessly many cases, and a proof can list only finitely many. Given
`f/a <= 8`, it need not list them.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.family.meaning import has_names
from igpprove.trusted.family.source import Source
from igpprove.trusted.family.syntax import (
    ROUNDINGS,
    Alternatives,
    Call,
    Chain,
    Conditions,
    Expression,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
    parts,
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


def _calls(trees: Iterable[Node]) -> set[Call]:
    calls = (x for x in walk(*trees) if isinstance(x, Call))
    return {x for x in calls if x.function in ROUNDINGS and has_names(x)}


def _used(source: Source) -> list[Node]:
    """The formulas of the function, of its domain and of its claims, with their definitions."""
    trees = [*replace(source, let={}).trees(), Name("f")]
    return with_definitions(trees, source.let)


def _needed(source: Source) -> set[Call]:
    """The floors that are used. A definition may add ceil(x) to floor(x) at little cost."""
    arguments = {call.arguments[0] for call in _calls(_used(source))}
    return {call for call in _calls(source.trees()) if call.arguments[0] in arguments}


class _Unrounder:
    """Says a comparison of one floor with an integer without it, unless it is `needed` anyway."""

    def __init__(self, source: Source, needed: Collection[Call]) -> None:
        self.let, self.integers, self.needed = source.let, source.integers, needed

    def _terms(self, node: Expression, scale: Exact, depth: int) -> list[tuple[Exact, Expression]]:
        """The node as a sum of multiples. A name gives way to a definition with a spare floor."""
        match node:
            case Sum(terms):
                return [term for sign, x in terms for term in self._terms(x, scale * sign, depth)]
            case Product((Number(k), x), ()) | Product((x, Number(k)), ()) if self._is_spare(x):
                return self._terms(x, scale * k, depth)
            case Name(name) if depth and name in self.let and self._is_spare(node):
                return self._terms(self.let[name], scale, depth - 1)
        return [(scale, node)]

    def _is_spare(self, node: Expression) -> bool:
        return any(x not in self.needed for x in _calls(with_definitions([node], self.let)))

    def _is_integer(self, node: Node, depth: int = _DEPTH) -> bool:
        match node:
            case Sum() | Product(below=()):
                return all(self._is_integer(x, depth) for x in parts(node))
            case Name(name) if name in self.let:
                return depth > 0 and self._is_integer(self.let[name], depth - 1)
            case Name(name):
                return name in self.integers
            case Number(value):
                return bool(value.denominator == 1)
        return isinstance(node, Call) and node.function in ("floor", "ceil") and node in self.needed

    def _link(self, chain: Chain) -> Conditions:
        (left, right), (relation,) = chain.sides, chain.relations
        terms = self._terms(left, Rational(1), _DEPTH) + self._terms(right, Rational(-1), _DEPTH)
        match [term for term in terms if self._is_spare(term[1])]:
            case [(scale, Call("floor" | "ceil" as function, (x,)) as call)] if scale:
                others = [(-own / scale, y) for own, y in terms if y is not call]
            case _:
                return (chain,)
        if call in self.needed or not all(abs(k) == 1 and self._is_integer(y) for k, y in others):
            return (chain,)

        def bound(relation: str) -> Chain:
            relation, step = _UNROUNDED[function, relation]
            signed = [(int(k), y) for k, y in others] + [(step, Number(Rational(1)))] * abs(step)
            is_single = len(signed) == 1 and signed[0][0] > 0
            side = signed[0][1] if is_single else Sum(tuple(signed))
            return Chain((x, side), (relation,), place=chain.place)

        if relation == "=":
            return bound(">="), bound("<=")
        if relation == "!=":
            return (Alternatives(((bound("<"),), (bound(">"),)), place=chain.place),)
        return (bound(relation if scale > 0 else _MIRRORED[relation]),)

    def conditions(self, conditions: Conditions) -> Conditions:
        items: list[Chain | Alternatives | Call] = []
        for item in conditions:
            if isinstance(item, Alternatives):
                items.append(replace(item, options=tuple(map(self.conditions, item.options))))
            elif isinstance(item, Chain):
                pairs = zip(pairwise(item.sides), item.relations, strict=True)
                links = tuple(Chain(sides, (r,), place=item.place) for sides, r in pairs)
                found = tuple(x for link in links for x in self._link(link))
                items += [item] if found == links else found
            else:
                items.append(item)
        return tuple(items)


def _where_defined(tree: Node) -> Iterator[Chain | Alternatives]:
    zero = Number(Rational(0))
    for node in walk(tree):
        match node:
            case Product(_, below):
                yield from (Chain((x, zero), ("!=",), place=x.place) for x in below if has_names(x))
            case Power(_, Number(n)) if n >= 0:
                continue
            case Power(base, exponent) if has_names(base):
                options = Chain((exponent, zero), (">=",)), Chain((base, zero), ("!=",))
                yield Alternatives(tuple((x,) for x in options), place=node.place)


def _without_spare_floors(source: Source) -> Source:
    """Definitions that nothing uses go, if they have floors of their own. Their divisors stay."""
    used, needed = _used(source), _needed(source)
    mentioned = {x for x in walk(*used) if isinstance(x, Name)}
    spare = {
        name: x
        for name, x in source.let.items()
        if Name(name) not in mentioned and not _calls(with_definitions([x], source.let)) <= needed
    }
    if not spare:
        return source
    defined = dict.fromkeys(x for tree in spare.values() for x in _where_defined(tree))
    added = _Unrounder(source, needed).conditions(tuple(defined))
    domain = (*source.domain, *(x for x in added if x not in source.domain))
    kept = {x.name for x in walk(*with_definitions(added, source.let)) if isinstance(x, Name)}
    let = {name: x for name, x in source.let.items() if name not in spare or name in kept}
    places = {"domain": source.places["let"], **source.places}
    symbols = {name: x for name, x in source.symbols.items() if name in let or name not in spare}
    return replace(source, domain=domain, let=let, places=places, symbols=symbols)


def with_bounds(source: Source) -> Source:
    """The domain gains consequences. Floors go that only a claim, or nothing, would bring in."""
    if not _calls(source.trees()):
        return source
    unrounder = _Unrounder(source, _needed(replace(source, claims=())))
    claims = tuple(replace(x, hypotheses=unrounder.conditions(x.hypotheses)) for x in source.claims)
    source = _without_spare_floors(replace(source, claims=claims))
    return replace(source, domain=_with_consequences(source))

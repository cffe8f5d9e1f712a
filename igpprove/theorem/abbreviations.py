"""Naming the subformulas that a theorem repeats."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import fields, replace
from itertools import count
from typing import Any

from igpprove.spelling.sizes import symbols
from igpprove.trusted.family.syntax import Conditions, Expression, Name, Node, Sum, walk

_WORTH_A_NAME = 10  # symbols saved
_SHORTEST = 4  # symbols of a named formula


def names_in(*nodes: Node) -> set[str]:
    return {x.name for x in walk(*nodes) if isinstance(x, Name)}


def needed(let: Mapping[str, Expression], nodes: Iterable[Node]) -> dict[str, Expression]:
    """The definitions that the nodes use, directly or not, in their order."""
    used = names_in(*nodes)
    for name in reversed(list(let)):
        if name in used:
            used |= names_in(let[name])
    return {name: x for name, x in let.items() if name in used}


def new_names(letter: str, taken: Collection[str]) -> Iterator[str]:
    """Neither u1 nor u_1 may be taken, since they print alike."""
    return (f"{letter}{k}" for k in count(1) if not {f"{letter}{k}", f"{letter}_{k}"} & {*taken})


def is_worth_a_name(formula: Node, uses: int) -> bool:
    length = symbols(formula)
    return length >= _SHORTEST and (uses - 1) * length - uses >= _WORTH_A_NAME


def replaced(node: Any, old: Expression, new: Expression) -> Any:
    if isinstance(node, tuple):
        return tuple(replaced(x, old, new) for x in node)
    if node == old:
        return new
    if isinstance(node, Node):
        inside = {x.name: replaced(getattr(node, x.name), old, new) for x in fields(node)}
        return replace(node, **inside)
    return node


def with_repeats_named(
    conditions: Conditions, let: Mapping[str, Expression], names: Iterator[str]
) -> tuple[Conditions, dict[str, Expression]]:
    """The sum that saves the most is named first. Each definition follows those that it uses."""
    let = dict(let)
    while True:
        uses = Counter(x for x in walk(*conditions, *let.values()) if isinstance(x, Sum))
        worthy = [x for x, n in uses.items() if n > 1 and is_worth_a_name(x, n)]
        if not worthy:
            break
        best, name = max(worthy, key=lambda x: (uses[x] - 1) * symbols(x)), next(names)
        conditions = replaced(conditions, best, Name(name))
        let = {key: replaced(x, best, Name(name)) for key, x in let.items()} | {name: best}
    ordered: dict[str, Expression] = {}
    while len(ordered) < len(let):
        ordered |= {key: x for key, x in let.items() if names_in(x) & {*let} <= {*ordered}}
    return conditions, ordered

"""Which of a theorem's abbreviations a part of it uses."""

from collections.abc import Iterable, Mapping

from igpprove.trusted.family.syntax import Expression, Name, Node, walk


def names_in(*nodes: Node) -> set[str]:
    return {x.name for x in walk(*nodes) if isinstance(x, Name)}


def needed(let: Mapping[str, Expression], nodes: Iterable[Node]) -> dict[str, Expression]:
    """The definitions that the nodes use, directly or not, in their order."""
    used = names_in(*nodes)
    for name in reversed(list(let)):
        if name in used:
            used |= names_in(let[name])
    return {name: x for name, x in let.items() if name in used}

"""Formulas and conditions as trees, and their plain spelling."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeAlias

from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.errors import Place

FUNCTIONS = ("sqrt", "abs", "floor", "ceil", "frac", "min", "max")
ROUNDINGS = ("floor", "ceil", "frac")
PREDICATES = ("rational", "irrational")


@dataclass(frozen=True)
class Node:
    place: Place | None = field(default=None, kw_only=True, compare=False, repr=False)


@dataclass(frozen=True)
class Number(Node):
    value: Exact


@dataclass(frozen=True)
class Name(Node):
    name: str


@dataclass(frozen=True)
class Sum(Node):
    terms: tuple[tuple[int, "Expression"], ...]  # each with its sign


@dataclass(frozen=True)
class Product(Node):
    above: tuple["Expression", ...]
    below: tuple["Expression", ...] = ()


@dataclass(frozen=True)
class Power(Node):
    base: "Expression"
    exponent: "Expression"


@dataclass(frozen=True)
class Call(Node):
    function: str
    arguments: tuple["Expression", ...]


@dataclass(frozen=True)
class Chain(Node):
    """a < b <= c, with one relation between each two neighbours."""

    sides: tuple["Expression", ...]
    relations: tuple[str, ...]


@dataclass(frozen=True)
class Alternatives(Node):
    options: tuple["Conditions", ...]


Expression: TypeAlias = Number | Name | Sum | Product | Power | Call
Conditions: TypeAlias = tuple[Chain | Alternatives | Call, ...]  # a Call is one of the PREDICATES


def parts(node: Node) -> tuple[Node, ...]:
    match node:
        case Sum(terms):
            return tuple(term for _, term in terms)
        case Product(above, below):
            return above + below
        case Power(base, exponent):
            return base, exponent
        case Call(arguments=inside) | Chain(sides=inside):
            return inside
        case Alternatives(options):
            return tuple(item for option in options for item in option)
    return ()


def walk(*nodes: Node) -> Iterator[Node]:
    for node in nodes:
        yield node
        yield from walk(*parts(node))


def substituted(node: Any, meanings: Mapping[str, Expression]) -> Any:
    """The tree with some names replaced."""
    if isinstance(node, Name):
        return meanings.get(node.name, node)
    if isinstance(node, tuple):
        return tuple(substituted(x, meanings) for x in node)
    if isinstance(node, Node):
        inside = {x.name: substituted(getattr(node, x.name), meanings) for x in fields(node)}
        return replace(node, **inside)
    return node


def _operand(node: Node, loose: tuple[type, ...] = (Sum, Product)) -> str:
    """In brackets if it is of a kind that binds less tightly than the operator beside it."""
    if isinstance(node, Number) and (node.value < 0 or node.value.denominator != 1):
        is_loose = Product in loose or node.value < 0
    else:
        is_loose = isinstance(node, loose)
    return f"({write(node)})" if is_loose else write(node)


def _option(items: Conditions) -> str:
    texts = [_operand(item, (Alternatives,)) for item in items] or ["0 = 0"]
    return texts[0] if len(texts) == 1 else f"({' and '.join(texts)})"


def write(node: Node) -> str:
    """The text that `parser` reads as the same tree, but for fractions, which become quotients."""
    match node:
        case Number(value) | Name(value):
            return str(value)
        case Sum(terms):
            text = "".join(
                (" + " if sign > 0 else " - ") + _operand(x, (Sum,)) for sign, x in terms
            )
            return text.removeprefix(" + ") if terms[0][0] > 0 else "-" + text.removeprefix(" - ")
        case Product(above, below):
            return "/".join(["*".join(map(_operand, above)), *map(_operand, below)])
        case Power():
            return "^".join(_operand(x, (Sum, Product, Power)) for x in parts(node))
        case Call(function, arguments):
            return f"{function}({', '.join(map(write, arguments))})"
        case Chain((first, *others), relations):
            links = zip(relations, others, strict=True)
            return write(first) + "".join(f" {relation} {write(x)}" for relation, x in links)
        case Alternatives(options):
            return " or ".join(map(_option, options)) or "0 != 0"
    raise TypeError(f"not a formula or a condition: {node!r}")

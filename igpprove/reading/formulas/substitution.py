"""Formulas as trees, with other trees in place of their names."""

from collections.abc import Iterator, Mapping
from itertools import islice

from igpprove.reading import limits
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import InputError
from igpprove.trusted.family.syntax import (
    Chain,
    Expression,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
    substituted,
    walk,
)

X = "x"  # the variable of `pieces` and `formula`


def integer(n: int) -> Number:
    return Number(Rational(n))


def plus(node: Expression, n: int) -> Expression:
    return Sum(((1, node), (1 if n > 0 else -1, integer(abs(n)))), place=node.place)


def mentions(node: Node, *names: str) -> bool:
    return any(isinstance(x, Name) and x.name in names for x in walk(node))


def expanded(node: Expression, values: Mapping[str, Expression]) -> Expression:
    """`substituted`, within the limit on length."""
    found: Expression = substituted(node, values)
    size = sum(1 for _ in islice(walk(found), limits.FORMULA_LENGTH + 1))
    limits.check(
        "this formula, with its names written out,", size, limits.FORMULA_LENGTH, node.place
    )
    return found


def functions_of_x(let: Mapping[str, Expression]) -> dict[str, Expression]:
    """The definitions that depend on x, each written without the others of them."""
    used = {name: {x.name for x in walk(y) if isinstance(x, Name)} for name, y in let.items()}
    pending = {X}
    while more := {name for name in let if used[name] & pending} - pending:
        pending |= more
    pending.remove(X)
    done: dict[str, Expression] = {}
    for _ in range(limits.FORMULA_NESTING):
        for name in [name for name in let if name in pending and not used[name] & pending]:
            done[name] = expanded(let[name], done)
            pending.remove(name)
    if stuck := [name for name in let if name in pending]:
        cause = f"the definitions of {', '.join(stuck)} form a cycle, or are nested too deeply"
        raise InputError(cause, "Define one of these without the others.", let[stuck[0]].place)
    return done


def divisors(*nodes: Node) -> Iterator[Expression]:
    """What stands below a fraction bar, or under an exponent with a minus sign."""
    for node in walk(*nodes):
        match node:
            case Product(_, below):
                yield from below
            case Power(base, Sum(((-1, Number()),))):
                yield base


def is_not_zero(node: Expression) -> Chain:
    return Chain((node, integer(0)), ("!=",), place=node.place)

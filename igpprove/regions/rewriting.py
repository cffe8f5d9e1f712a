"""Operations on formulas and statements that a search needs, and a checker does not."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from igpprove.trusted.algebra.composition import composed
from igpprove.trusted.algebra.composition import substituted as substituted
from igpprove.trusted.algebra.conditions import (
    FALSE,
    TRUE,
    Condition,
    Conjunction,
    Some,
    Statement,
    conjuncts,
    merged,
    product_condition,
    rewritten,
)
from igpprove.trusted.algebra.formulas import Formula, are_equal, constant, quotient, variables
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Ring, expand


def pins(ring: Ring, values: Mapping[int, Exact]) -> Conjunction:
    """Equations that give the variables with these numbers these values."""
    return tuple(are_equal(variables(ring)[i], constant(ring, x)) for i, x in values.items())


def derivative(formula: Formula, variable: int) -> Formula:
    ring = formula.ring
    result = quotient(ring, formula.numerator.derivative(variable), formula.denominator)
    for poly, e in formula.denominator:
        result -= formula * quotient(ring, e * poly.raw.derivative(variable), ((poly, 1),))
    return result


def substitute(condition: Condition, ring: Ring, images: Sequence[Formula]) -> Condition:
    """The condition with each parameter replaced by a formula over `ring`."""
    if not condition.factors:
        return condition
    source = condition.factors[0][0].ring
    return composed(source, expand(source, condition.factors), ring, images).has_sign(
        condition.signs
    )


def _assuming(fact: Condition, condition: Condition) -> Condition:
    return {fact: TRUE, ~fact: FALSE}.get(condition, condition)


def disjuncts(statement: Statement) -> Iterator[Conjunction]:
    """Disjoint conjunctions with the same union, found without a solver. Some may be empty."""
    plain = tuple(part for part in conjuncts(statement) if isinstance(part, Condition))
    if len(plain) == len(conjuncts(statement)):
        yield from [merged(plain)] if statement != FALSE else ()
        return
    pivot = next(
        c for part in conjuncts(statement) if isinstance(part, Some) for c in conditions_in(part)
    )
    for side in (pivot, ~pivot):
        rest = rewritten(statement, partial(_assuming, side))
        yield from (merged((side, *term)) for term in disjuncts(rest))


def conditions_in(statement: Statement) -> Iterator[Condition]:
    if isinstance(statement, Condition):
        yield statement
    else:
        for part in statement.parts:
            yield from conditions_in(part)


def normalised(conditions: Conjunction) -> Conjunction:
    """As they would be read back from their text. Merging may leave a square in an equation."""
    return merged(product_condition(1, *condition) for condition in conditions)

"""Operations on formulas and statements that a search needs, and a checker does not."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from igpprove.trusted import clock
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
from igpprove.trusted.algebra.formulas import Formula, common_denominator, numerator_over, quotient
from igpprove.trusted.algebra.numbers import to_flint
from igpprove.trusted.algebra.polynomials import Poly, Powers, Raw, Ring, expand, in_order


def derivative(formula: Formula, variable: int) -> Formula:
    ring = formula.ring
    result = quotient(ring, formula.numerator.derivative(variable), formula.denominator)
    for poly, e in formula.denominator:
        result -= formula * quotient(ring, e * poly.raw.derivative(variable), ((poly, 1),))
    return result


def _compose(source: Ring, raw: Raw, ring: Ring, images: Sequence[Formula]) -> Formula:
    # Terms are summed by denominator, which keeps most of this to polynomial arithmetic.
    sums: dict[Powers, Raw] = {}
    for monomial, c in source.terms(raw):
        clock.check()
        term, below = ring.context.constant(to_flint(c)), Counter[Poly]()
        for image, exponent in zip(images, monomial, strict=True):
            if exponent:
                term *= image.numerator**exponent
                below.update({poly: e * exponent for poly, e in image.denominator})
        key = in_order(below.items())
        sums[key] = term + sums.get(key, 0)
    parts = [Formula(ring, numerator, denominator) for denominator, numerator in sums.items()]
    common = common_denominator(parts)
    return quotient(
        ring, sum((numerator_over(x, common) for x in parts), ring.context.constant(0)), common
    )


def substituted(formula: Formula, ring: Ring, images: Sequence[Formula]) -> Formula:
    """Replace each parameter by a formula over `ring`. May raise ZeroDivisionError."""
    result = _compose(formula.ring, formula.numerator, ring, images)
    for poly, exponent in formula.denominator:
        result /= _compose(formula.ring, poly.raw, ring, images) ** exponent
    return result


def substitute(condition: Condition, ring: Ring, images: Sequence[Formula]) -> Condition:
    """The condition with each parameter replaced by a formula over `ring`."""
    if not condition.factors:
        return condition
    source = condition.factors[0][0].ring
    return _compose(source, expand(source, condition.factors), ring, images).has_sign(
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

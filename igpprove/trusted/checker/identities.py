"""Proofs that a set is empty: trees of sign splits that end in polynomial identities."""

from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import NamedTuple, TypeAlias

from igpprove.trusted import clock
from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.conditions import (
    NONZERO,
    TRUE,
    Condition,
    Conjunction,
    Statement,
    all_of,
    conjuncts,
    rewritten,
)
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact, to_flint
from igpprove.trusted.algebra.polynomials import NEGATIVE, ZERO, Poly, Raw, expand
from igpprove.trusted.checker.facts import Facts
from igpprove.trusted.errors import Rejected


class Term(NamedTuple):
    """The multiplier, times the square of a polynomial if there is one, times the conditions.

    Beside an equation the polynomial is not squared, and the multiplier may have either sign.
    """

    multiplier: Exact
    conditions: Conjunction
    polynomial: Formula | None = None

    @property
    def is_zero(self) -> bool:
        return any(condition.signs == ZERO for condition in self.conditions)

    @property
    def is_strict(self) -> bool:
        return self.polynomial is None and not any(c.signs & ZERO for c in self.conditions)

    def expanded(self) -> Raw:
        factors = list(map(value_of, self.conditions))
        if self.polynomial is not None:
            factors += [self.polynomial.numerator] * (1 if self.is_zero else 2)
        clock.check()
        return to_flint(self.multiplier) * (reduce(sizes.product, factors) if factors else 1)


@dataclass(frozen=True)
class Identity:
    """Terms that add up to 0, though none is negative on the set and one is positive."""

    terms: tuple[Term, ...]


@dataclass(frozen=True)
class Split:
    condition: Condition
    if_true: "Proof"
    if_false: "Proof"


@dataclass(frozen=True)
class Solve:
    """Use a known equation to eliminate a variable."""

    equation: Poly
    variable: int
    then: "Proof"


Proof: TypeAlias = Identity | Split | Solve | None  # None: the known signs contradict each other


class Lemma(NamedTuple):
    """No real point meets all the conditions."""

    conditions: Conjunction
    proof: Proof


@lru_cache(maxsize=50_000)
def value_of(condition: Condition) -> Raw:
    """A polynomial that is ≥ 0 where the condition holds, and > 0 if the condition is strict."""
    product = expand(condition.factors[0][0].ring, condition.factors)
    if condition.signs == NONZERO:
        return sizes.raised(product, 2)
    return -product if condition.signs & NEGATIVE else product


def check_identity(facts: Facts, identity: Identity) -> None:
    for term in identity.terms:
        if term.multiplier <= 0 and not term.is_zero:
            raise Rejected("an identity has a multiplier that is not positive")
        for condition in term.conditions:
            if facts.reduce(condition) != TRUE:
                raise Rejected(f"an identity uses {condition}, which is not known there")
    if not any(term.is_strict for term in identity.terms):
        raise Rejected("an identity has no strict term")
    if sum(term.expanded() for term in identity.terms) != 0:
        raise Rejected("the terms of an identity do not add up to 0")


def narrowed(facts: Facts, statement: Statement) -> tuple[Facts, Statement]:
    """The facts where the statement holds, and the part of it that they do not express."""
    facts = facts.assuming()
    while not facts.is_empty:
        statement = rewritten(statement, facts.reduce)
        certain = [c for c in conjuncts(statement) if isinstance(c, Condition) and c != TRUE]
        if not certain:
            break
        for condition in certain:
            facts.assume(condition)
    return facts, statement


def refutes(facts: Facts, statement: Statement, proof: Proof) -> bool:
    """Whether the proof shows that the statement holds at no point of the set."""
    facts, statement = narrowed(facts, statement)
    if facts.is_empty:
        return True
    match proof:
        case Identity():
            check_identity(facts, proof)
            return True
        case Solve(equation, variable, then):
            return refutes(facts.solving(equation, variable), statement, then)
        case Split(condition, if_true, if_false):
            cases = (condition, if_true), (~condition, if_false)
            return all(refutes(facts.assuming(side), statement, rest) for side, rest in cases)
    return False


def check_lemma(lemma: Lemma) -> None:
    if not refutes(Facts(), all_of(lemma.conditions), lemma.proof):
        raise Rejected("a branch of its proof ends without a contradiction")

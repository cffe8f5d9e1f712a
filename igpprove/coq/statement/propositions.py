"""What the file states: the theorem in the conditions that `run` prints, and the claims."""

from typing import Literal, NamedTuple

from igpprove.coq.refusal import NotExportable
from igpprove.coq.statement.formulas import as_expression
from igpprove.theorem.printed import (
    EVERYWHERE,
    MOST_ASIDE,
    NOWHERE,
    either,
    ratio_cases,
    speller_of,
    stated_cases,
    stated_domain,
    stated_region,
)
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.conditions import RELATIONS, Condition, conjuncts
from igpprove.trusted.checker.tree import sides
from igpprove.trusted.family.family import Claim
from igpprove.trusted.family.syntax import Chain, Conditions, Number
from igpprove.trusted.kernel.verdicts import Verdict

Direction = Literal["if", "only if"]
BOTH: tuple[Direction, ...] = ("if", "only if")


class Proposition(NamedTuple):
    """In the domain, π is `verdict` (or is not) if the conditions hold, or only if, or both."""

    verdict: Verdict
    is_negated: bool
    conditions: Conditions
    directions: tuple[Direction, ...]
    claim: int | None = None  # the number of the family's claim that it is


def domain_of(theorem: Theorem) -> Conditions:
    """A root of a number is a variable, with the conditions that single it out."""
    roots = (
        c for c in conjuncts(theorem.family.of_roots) if isinstance(c, Condition) and c.factors
    )
    of_roots = tuple(
        Chain((as_expression(c.poly.ring, c.poly.raw), Number(0)), (RELATIONS[c.signs],))
        for c in roots
    )
    if theorem.wording.domain is not None:
        return of_roots + theorem.wording.domain
    return of_roots + either(map(speller_of(theorem).conjunction, stated_domain(theorem)))


def _without_ratios(theorem: Theorem) -> Proposition:
    """Without `irrational(…)` the conditions are still necessary, and Coq can confirm that much."""
    plain = map(speller_of(theorem).conjunction, stated_region(theorem, Verdict.EXTREME))
    cases = [*plain, *(case[:-1] for case in ratio_cases(theorem))]
    if () in cases:
        raise NotExportable("its only condition is that a ratio is irrational")
    return Proposition(Verdict.EXTREME, False, either(cases), BOTH)


def of_region(theorem: Theorem, verdict: Verdict) -> Proposition | None:
    """None if no cell has the verdict, and some are undecided."""
    region, is_exact = stated_region(theorem, verdict), not sides(theorem.tree, verdict).unknown
    if theorem.irrational and verdict == Verdict.EXTREME:
        return _without_ratios(theorem)
    if region in (EVERYWHERE, NOWHERE):
        return Proposition(verdict, region == NOWHERE, (), ("if",)) if is_exact else None
    conditions = either(stated_cases(theorem, verdict))
    return Proposition(verdict, False, conditions, BOTH if is_exact else ("if",))


def of_minimality(theorem: Theorem) -> Proposition | None:
    """Beside a theorem on extremality, if it is short."""
    size = sum(map(len, stated_region(theorem, Verdict.MINIMAL)))
    if theorem.tree.level == Verdict.MINIMAL or theorem.claims_only or size > MOST_ASIDE:
        return None
    return of_region(theorem, Verdict.MINIMAL)


def of_claim(claim: Claim, number: int) -> Proposition:
    directions = BOTH if claim.written.both_ways else BOTH[:1]
    return Proposition(
        claim.conclusion, claim.negated, claim.written.hypotheses, directions, number
    )

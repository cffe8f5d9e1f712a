"""The cases of a theorem with their equations solved: u = a/f, and inequalities in what remains.

A form is found by substitution, and then proved equal to its term in both directions. If that
proof fails or time runs out, the term stays as it was.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from igpprove.deduction.facts import under
from igpprove.regions.charts import Substitution, substitutions
from igpprove.regions.geometry import irredundant
from igpprove.regions.region import BRIEF, Region
from igpprove.trusted.algebra.conditions import (
    NONZERO,
    Condition,
    Conjunction,
    Description,
    atom,
    merged,
    union,
)
from igpprove.trusted.algebra.formulas import Formula, quotient, variables
from igpprove.trusted.algebra.polynomials import NEGATIVE, POSITIVE, ZERO, Point, Poly, Ring
from igpprove.trusted.errors import OutOfTime, Undecided

_MOST_SPLITS = 3  # in a row
_MOST_TERMS = 40  # of a factor, beyond which two cases are better than one


@dataclass(frozen=True)
class SolvedCase:
    """As in a family file, an equation is false where its denominator is zero."""

    solutions: dict[int, Formula]  # by the number of the parameter; none mentions another
    conditions: Conjunction

    def as_conjunction(self, ring: Ring) -> Conjunction:
        names = variables(ring)
        equations = [
            quotient(ring, (names[i] - formula).numerator).has_sign(ZERO)
            for i, formula in self.solutions.items()
        ]
        return merged((*equations, *self.divisors, *self.conditions))

    @property
    def divisors(self) -> Conjunction:
        formulas = self.solutions.values()
        return merged(atom(poly, NONZERO) for x in formulas for poly, _ in x.denominator)


def solved_cases(
    ring: Ring,
    domain: Conjunction,
    terms: Description,
    points: Sequence[Point],
    rounds: int = BRIEF,
) -> list[SolvedCase]:
    """Cases with the same union in the domain as the terms. The points only save time.

    `rounds` is the effort for the proofs that a divisor is not 0, and that a case is its term.
    """

    def region_of(term: Conjunction) -> Region:
        conditions = (*domain, *term)
        inside = (point for point in points if all(c.holds(point) for c in conditions))
        return Region(ring, conditions, next(inside, None))

    def cases_of(term: Conjunction, splits: int) -> Iterator[SolvedCase]:
        case = _solved(region_of(term), domain, term, rounds)
        parts = _split(case, ring) if case.solutions and splits < _MOST_SPLITS else None
        if rounds > BRIEF and splits < _MOST_SPLITS and _is_swollen(case):
            parts = _split_on_divisor(region_of(term), term, rounds) or parts
        if parts is None:
            yield case
            return
        for part in parts:
            if not region_of(part).excludes(rounds=BRIEF):
                yield from cases_of(part, splits + 1)

    def is_covered(case: SolvedCase, others: list[SolvedCase]) -> bool:
        rest = union(other.as_conjunction(ring) for other in others)
        return region_of(case.as_conjunction(ring)).implies(rest, BRIEF)

    try:
        groups = [list(cases_of(term, 0)) for term in terms]
        cases = [case for group in groups for case in group]
        # The terms were irredundant, so only the parts of one that was split can be needless.
        for part in (case for group in groups if len(group) > 1 for case in group):
            others = [case for case in cases if case is not part]
            if others and is_covered(part, others):
                cases = others
    except (OutOfTime, Undecided):
        return [SolvedCase({}, term) for term in terms]
    return cases


def _solved(region: Region, domain: Conjunction, term: Conjunction, rounds: int) -> SolvedCase:
    """One case with the points of the region, which is the term inside the domain."""
    case = _eliminated(region, domain, term, rounds)
    if case.solutions:
        stated = case.as_conjunction(region.ring)
        restated = Region(region.ring, (*domain, *stated), region.seed)
        if _implies(region, stated, rounds) and _implies(restated, term, rounds):
            return case
    return SolvedCase({}, term)


def _split(case: SolvedCase, ring: Ring) -> tuple[Conjunction, Conjunction] | None:
    """Beside p ≥ 0, the condition pq ≥ 0 hides two cases: p = 0, and q ≥ 0."""
    weak = {c.poly: c.signs for c in case.conditions if c.is_atom and c.is_weak}
    for product in (c for c in case.conditions if c.is_weak and not c.is_atom):
        for poly in (poly for poly, _ in product.factors if poly in weak):
            others = tuple(c for c in case.conditions if c != product)
            rest = SolvedCase(case.solutions, others).as_conjunction(ring)
            cofactor = under({poly: weak[poly] ^ ZERO}, product)
            return merged((*rest, atom(poly, ZERO))), merged((*rest, cofactor))
    return None


def _is_swollen(case: SolvedCase) -> bool:
    return any(len(p.terms) > _MOST_TERMS for c in case.conditions for p, _ in c.factors)


def _split_on_divisor(
    region: Region, term: Conjunction, rounds: int
) -> tuple[Conjunction, Conjunction] | None:
    """On the first divisor that keeps an equation from being solved for its last parameter."""
    rest = term
    while step := next(_steps(region, rest, rounds), None):
        last = max(substitutions(step.poly), key=lambda other: other.variable)
        for poly in last.divisors if last.variable != step.variable else ():
            if not _is_nonzero(region, poly, rounds):
                return merged((*term, atom(poly, NONZERO))), merged((*term, atom(poly, ZERO)))
        rest = merged(map(step.apply, rest))
    return None


def _implies(region: Region, conditions: Conjunction, rounds: int) -> bool:
    try:
        return all(region.excludes(~condition, rounds=rounds) for condition in conditions)
    except Undecided:
        return False


def _is_nonzero(region: Region, poly: Poly, rounds: int = BRIEF) -> bool:
    return _implies(region, (atom(poly, NONZERO),), rounds)


def _steps(region: Region, conditions: Conjunction, rounds: int) -> Iterator[Substitution]:
    """Simple equations first, each for its last parameter: values come after breakpoints."""
    for equation in sorted((c for c in conditions if c.signs == ZERO), key=lambda c: c.rank):
        factors = [poly for poly, _ in equation.factors]
        if len(factors) > 1:
            factors = [poly for poly in factors if not _is_nonzero(region, poly)]
        if len(factors) == 1:
            for step in sorted(substitutions(factors[0]), key=lambda step: -step.variable):
                is_parameter = region.ring.names[step.variable].isidentifier()  # not sqrt(2)
                if is_parameter and all(_is_nonzero(region, x, rounds) for x in step.divisors):
                    yield step


def _without_nonzero_factors(region: Region, condition: Condition) -> Condition:
    if condition.signs != ZERO or condition.is_atom:
        return condition
    return under({p: NONZERO for p, _ in condition.factors if _is_nonzero(region, p)}, condition)


def _eliminated(region: Region, domain: Conjunction, term: Conjunction, rounds: int) -> SolvedCase:
    solutions: dict[int, Formula] = {}
    whole = domain
    while step := next(_steps(region, term, rounds), None):
        solutions = {i: step.put_into(formula) for i, formula in solutions.items()}
        solutions[step.variable] = step.solution
        term = (*term, *(atom(divisor, NONZERO) for divisor in step.divisors))
        domain, term = merged(map(step.apply, domain)), merged(map(step.apply, term))
        if not any(condition.signs == ZERO for condition in term):
            term = merged(_factor_by_factor(region, term))  # which may show another equation
    case = SolvedCase(dict(sorted(solutions.items())), term)
    if not solutions:
        return case
    if any(c.signs == ZERO and not c.is_atom for c in term):
        defined = Region(region.ring, (*whole, *case.divisors), region.seed)
        term = merged(_without_nonzero_factors(defined, c) for c in term)
    kept = irredundant(Region(region.ring, term), keep=(*domain, *case.divisors))
    return SolvedCase(case.solutions, kept)


def _factor_by_factor(region: Region, conditions: Conjunction) -> list[Condition]:
    """Substitution makes products. Each factor that keeps a sign gets a condition of its own."""
    known: dict[Poly, int] = {}
    for poly in dict.fromkeys(p for c in conditions if not c.is_atom for p, _ in c.factors):
        for signs in (POSITIVE, NEGATIVE, POSITIVE | ZERO, NEGATIVE | ZERO):
            if region.excludes(~atom(poly, signs), rounds=BRIEF):
                known[poly] = signs
                break
    reduced = [
        condition if condition.is_atom else under(known, condition) for condition in conditions
    ]
    return [*reduced, *(atom(poly, signs) for poly, signs in known.items())]

"""The extreme cases of a general symmetric family, less those that need not be listed."""

from dataclasses import dataclass, replace
from itertools import pairwise

from igpprove.discovery.classifying.symmetric import Symmetric
from igpprove.regions.geometry import irredundant, simple_points
from igpprove.regions.region import BRIEF, ROUNDS, Region
from igpprove.regions.rewriting import disjuncts, substitute
from igpprove.theorem.solved import SolvedCase, solved_cases
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    Condition,
    Description,
    Statement,
    all_of,
    rewritten,
    union,
)
from igpprove.trusted.algebra.formulas import Formula, variables
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import POSITIVE, ZERO, Point
from igpprove.trusted.errors import Undecided

_SHORTEST = Rational(2, 5), Rational(1, 5), Rational(0)  # piece, as a share of the average


@dataclass(frozen=True)
class Case:
    """Formulas for some parameters, and where in the others they are proved to be extreme."""

    general: Symmetric
    solutions: dict[int, Formula]
    conditions: Description
    point: Point | None = None  # of a function that has all its pieces, and is in no other case

    @property
    def free(self) -> list[int]:
        return [i for i in range(len(self.general.family.parameters)) if i not in self.solutions]

    @property
    def terms(self) -> Description:
        """The case in all the parameters, inside the domain of the general family."""
        ring = self.general.family.ring
        return tuple(SolvedCase(self.solutions, x).as_conjunction(ring) for x in self.conditions)

    @property
    def images(self) -> list[Formula]:
        """Each parameter, in those that are free."""
        names = variables(self.general.family.ring)
        return [self.solutions.get(i, x) for i, x in enumerate(names)]

    def reflected(self) -> "Case":
        general = self.general
        solutions = dict(general.reflected_solution(*item) for item in self.solutions.items())
        return Case(
            general.mirror,
            dict(sorted(solutions.items())),
            tuple(tuple(map(general.reflected_condition, term)) for term in self.conditions),
            self.point and general.reflected_point(self.point),
        )

    def find(self, statement: Statement, rounds: int = ROUNDS) -> Point | None:
        """A point of the case that meets the statement, with simple values of the free parameters.

        None if there is none. May be Undecided.
        """
        family, images = self.general.family, self.images
        ring, names = family.ring, variables(family.ring)
        wanted = all_of((family.constructible, union(self.terms), statement))
        lowered = rewritten(wanted, lambda condition: substitute(condition, ring, images))
        # The solved parameters no longer occur. Setting them to 0 spares the solver a dimension.
        region = Region(ring, [names[i].has_sign(ZERO) for i in self.solutions])
        for point in simple_points(region, lowered, rounds):
            return Point(ring, [x.at(point) for x in images])
        return None


def _grouped(general: Symmetric, theorem: Theorem) -> list[Case]:
    """One case for each set of formulas, from the most parameters to the fewest."""
    points = [general.point_by_values(node.point) for _, node in theorem.tree if node.point]
    ring, (domain,) = general.family.ring, disjuncts(general.family.constructible)
    (given,) = theorem.descriptions["constructible"]
    terms = tuple(general.term_by_values((*given, *x)) for x in theorem.descriptions["extreme"])
    cases = dict[str, Case]()
    for solved in solved_cases(ring, domain, terms, points):
        conditions = solved.conditions
        if not solved.solutions:  # the others are tidied as they are solved
            conditions = irredundant(Region(ring, conditions), domain)
        key = repr(solved.solutions)
        case = cases.get(key, Case(general, solved.solutions, ()))
        cases[key] = replace(case, conditions=(*case.conditions, conditions))
    clock.check()  # or else the equations may have been left unsolved
    return [cases[key] for key in sorted(cases, key=lambda x: (-len(cases[x].free), len(x), x))]


def _own_functions(case: Case, others: list[Case]) -> Statement:
    general = case.general
    if general.mirror == general:
        others = [*others, *(other.reflected() for other in others)]
    return all_of([general.bends_everywhere, *(~union(other.terms) for other in others)])


def _typical_point(case: Case, wanted: Statement) -> Point | None:
    """One that makes a good picture: off the boundary of the case, and with no tiny piece."""
    strict = (
        tuple(Condition(c.factors, c.signs ^ ZERO) if c.is_weak else c for c in term)
        for term in case.conditions
    )
    inside = all_of((wanted, union(strict)))
    lengths = [end - start for start, end in pairwise(case.general.family.breakpoints)]
    for share in _SHORTEST:
        least = share / len(lengths)
        are_long = ((length - least).has_sign(POSITIVE) for length in lengths)
        if (point := case.find(all_of((inside, *are_long)), BRIEF)) and point.is_rational:
            return point
    return None


def listed_cases(general: Symmetric, theorem: Theorem) -> list[Case]:
    """They hold, up to reflection, each proved extreme function that has all the pieces.

    The theorem is that of `general.by_slopes`.
    A case is left out only if the rest are proved to hold those of its functions.
    """
    pending, kept = _grouped(general, theorem), list[Case]()
    while pending:
        case = pending.pop()
        wanted = _own_functions(case, [*pending, *kept])
        try:
            if point := case.find(wanted, BRIEF) or case.find(wanted, ROUNDS - 1):
                kept.append(replace(case, point=_typical_point(case, wanted) or point))
        except Undecided:
            kept.append(case)
    return kept[::-1]

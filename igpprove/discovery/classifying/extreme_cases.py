"""The extreme cases of a general symmetric family, less those that need not be listed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise

from igpprove.discovery.classifying.general import General
from igpprove.discovery.classifying.symmetric import Symmetric
from igpprove.parallel.workers import Workers
from igpprove.regions.geometry import irredundant, simple_points
from igpprove.regions.region import BRIEF, ROUNDS, Region
from igpprove.regions.rewriting import disjuncts, substitute
from igpprove.regions.rungs.identities import strict
from igpprove.theorem.solved import SolvedCase, solved_cases
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    Description,
    Statement,
    all_of,
    any_of,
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

    general: General
    solutions: dict[int, Formula]
    conditions: Description
    point: Point | None = None  # of a function that has all its pieces, and is in no other case

    @property
    def free(self) -> list[int]:
        return [i for i in range(len(self.general.family.parameters)) if i not in self.solutions]

    @cached_property
    def terms(self) -> Description:
        """The case in all the parameters, inside the domain of the general family."""
        ring = self.general.family.ring
        return tuple(SolvedCase(self.solutions, x).as_conjunction(ring) for x in self.conditions)

    @property
    def images(self) -> list[Formula]:
        """Each parameter, in those that are free."""
        names = variables(self.general.family.ring)
        return [self.solutions.get(i, x) for i, x in enumerate(names)]

    @cached_property
    def reflected(self) -> "Case | None":
        """That of x ↦ π(−x), in the model that has this reflection."""
        if not isinstance(general := self.general, Symmetric):
            return None
        solutions = dict(general.reflected_solution(*item) for item in self.solutions.items())
        return Case(
            general.mirror,
            dict(sorted(solutions.items())),
            tuple(tuple(map(general.reflected_condition, term)) for term in self.conditions),
            self.point and general.reflected_point(self.point),
        )

    def points(self, statement: Statement, rounds: int) -> Iterator[Point]:
        """Of the case and the statement, with simple values of the free parameters.

        With more than BRIEF rounds there is one if any exists, or else this is Undecided.
        """
        family, images = self.general.family, self.images
        ring, names = family.ring, variables(family.ring)
        wanted = all_of((family.constructible, union(self.terms), statement))
        lowered = rewritten(wanted, lambda condition: substitute(condition, ring, images))
        # The solved parameters no longer occur. Setting them to 0 spares the solver a dimension.
        region = Region(ring, [names[i].has_sign(ZERO) for i in self.solutions])
        for point in simple_points(region, lowered, rounds):
            yield Point(ring, [x.at(point) for x in images])


def _grouped(general: General, theorem: Theorem) -> list[Case]:
    """One case for each set of formulas, from the most parameters to the fewest."""
    points = [general.point_by_values(node.point) for _, node in theorem.tree if node.point]
    ring, (domain,) = general.family.ring, disjuncts(general.family.constructible)
    (given,) = theorem.descriptions["constructible"]
    terms = tuple(general.term_by_values((*given, *x)) for x in theorem.descriptions["extreme"])
    cases = dict[str, Case]()
    for solved in solved_cases(ring, domain, terms, points, BRIEF + 1):
        conditions = solved.conditions
        if not solved.solutions:  # the others are tidied as they are solved
            conditions = irredundant(Region(ring, conditions), domain)
        key = repr(solved.solutions)
        case = cases.get(key, Case(general, solved.solutions, ()))
        cases[key] = replace(case, conditions=(*case.conditions, conditions))
    clock.check()  # or else the equations may have been left unsolved
    return [cases[key] for key in sorted(cases, key=lambda x: (-len(cases[x].free), len(x), x))]


def _rivals(general: General, others: list[Case]) -> list[Statement]:
    """Where a function has fewer pieces, and where it is in each other case."""
    if isinstance(general, Symmetric) and general.mirror == general:
        others = [*others, *filter(None, (other.reflected for other in others))]
    return [~general.bends_everywhere, *(union(other.terms) for other in others)]


def typical_points(case: Case) -> list[Point]:
    """Those that make a good picture: off the boundary of the case, and with no tiny piece."""
    interiors = (map(strict, term) for term in case.conditions)
    inside, found = all_of((case.general.bends_everywhere, union(interiors))), list[Point]()
    lengths = [end - start for start, end in pairwise(case.general.family.breakpoints)]
    for share in _SHORTEST:
        least = share / len(lengths)
        are_long = ((length - least).has_sign(POSITIVE) for length in lengths)
        points = case.points(all_of((inside, *are_long)), BRIEF)
        found += islice((point for point in points if point.is_rational), 2)
        if len(found) >= 2:
            break
    return found


def _own_point(case: Case, typical: list[Point], rivals: list[Statement]) -> Point | None:
    """One that no rival has; None if there is none. May be Undecided.

    Only the rivals that have had a point are put to the solver.
    """
    avoided = rivals[:1]
    for point in typical:
        if not (holders := [x for x in rivals if x.holds(point)]):
            return point
        avoided += holders[:1]
    while other := next(case.points(~any_of(avoided), ROUNDS - 1), None):
        if not (holders := [x for x in rivals if x.holds(other)]):
            return other
        avoided += holders
    return None


def listed_cases(general: General, theorem: Theorem, workers: Workers) -> list[Case]:
    """They hold, up to reflection, each proved extreme function that has all the pieces.

    The theorem is that of `general.by_slopes`.
    A case is left out only if the rest are proved to hold those of its functions.
    """
    pending, kept = _grouped(general, theorem), list[Case]()
    typical = list(workers.each_surely(typical_points, [(case,) for case in pending]))
    while pending:
        case = pending.pop()
        try:
            if point := _own_point(case, typical.pop(), _rivals(general, [*pending, *kept])):
                kept.append(replace(case, point=point))
        except Undecided:
            kept.append(case)
    return kept[::-1]

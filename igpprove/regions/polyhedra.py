"""The Parma Polyhedra Library, for exact points of linear conditions."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from igpprove.regions.ppl_import import library
from igpprove.trusted.algebra.conditions import NONZERO, SIGNS, Condition
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import Monomial, Poly

MOST_VARIABLES = 7  # the vertices grow exponentially with the dimension


def is_linear(condition: Condition) -> bool:
    return condition.is_atom and condition.poly.degree == 1 and condition.signs != NONZERO


@lru_cache(maxsize=50_000)
def _form(poly: Poly, signs: int, monomials: tuple[Monomial, ...]) -> Any:
    """The polynomial as a linear form, turned so that the condition bounds it from below."""
    terms = dict(poly.terms)
    constant = terms.get((0,) * len(poly.ring.names), 0)
    form = library().Linear_Expression([terms.get(m, 0) for m in monomials], constant)
    return -form if signs in (SIGNS["<"], SIGNS["<="]) else form


@lru_cache(maxsize=50_000)
def _constraint(condition: Condition, units: tuple[Monomial, ...]) -> Any:
    form = _form(condition.poly, condition.signs, units)
    if condition.signs == SIGNS["="]:
        return form == 0
    return form >= 0 if condition.is_weak else form > 0


def _key(constraint: Any) -> tuple[Any, ...]:
    row = {i: c for i, c in enumerate(constraint.coefficients()) if c}
    return *row.items(), constraint.inhomogeneous_term(), constraint.is_strict_inequality()


class Polyhedron:
    """The points that meet some linear conditions on the free variables."""

    def __init__(self, conditions: Iterable[Condition], free: Sequence[int], n: int) -> None:
        self._units = tuple(tuple(int(i == j) for j in range(n)) for i in free)
        self._ppl = library().NNC_Polyhedron(len(free), "universe")
        for condition in conditions:
            self._ppl.add_constraint(_constraint(condition, self._units))
        self._ppl.minimized_generators()  # once, so that every question starts from them

    def _with(self, extra: Iterable[Condition]) -> Any:
        polyhedron = library().NNC_Polyhedron(self._ppl)
        for condition in extra:
            polyhedron.add_constraint(_constraint(condition, self._units))
        return polyhedron

    def excludes(self, extra: Sequence[Condition]) -> bool:
        if len(extra) != 1:
            return bool(self._with(extra).is_empty())
        relation = self._ppl.relation_with(_constraint(extra[0], self._units))
        return bool(relation.implies(library().Poly_Con_Relation.is_disjoint()))

    def redundant(self, conditions: Iterable[Condition]) -> set[Condition]:
        """Those of the polyhedron's own conditions that it does not need."""
        facets = list(self._ppl.minimized_constraints())
        if self._ppl.is_empty() or any(facet.is_equality() for facet in facets):
            return set()
        needed = {_key(facet) for facet in facets}
        keys = {c: _key(_constraint(c, self._units)) for c in conditions}
        return (
            {c for c, key in keys.items() if key not in needed}
            if needed <= {*keys.values()}
            else set()
        )

    def inner_point(self, extra: Iterable[Condition]) -> list[Exact]:
        """A point in the relative interior of a part that is not empty."""
        total, count = [Rational(0)] * len(self._units), 0
        for generator in self._with(extra).minimized_generators():
            if not generator.is_line():
                divisor = 1 if generator.is_ray() else generator.divisor()
                steps = (Rational(c, divisor) for c in generator.coefficients())
                total = [t + step for t, step in zip(total, steps, strict=True)]
                count += not generator.is_ray()
        return [t / count for t in total]


def simplex_point(conditions: Sequence[Condition], n: int) -> list[Exact] | None:
    """A point that meets linear conditions, by the simplex method, which any dimension suits.

    The method knows no strict inequality, so it maximises a margin that all of those must keep.
    """
    ppl, units = library(), tuple(tuple(int(i == j) for j in range(n)) for i in range(n))
    margin, problem = ppl.Variable(n), ppl.MIP_Problem(n + 1)
    problem.add_constraint(margin <= 1)
    for c in conditions:
        form = _form(c.poly, c.signs, units)
        problem.add_constraint(
            form == 0 if c.signs == SIGNS["="] else form >= (0 if c.is_weak else margin)
        )
    problem.set_objective_function(ppl.Linear_Expression(margin))
    if not problem.is_satisfiable() or problem.optimal_value() <= 0:
        return None
    point = problem.optimizing_point()
    return [Rational(c, point.divisor()) for c in point.coefficients()[:n]]

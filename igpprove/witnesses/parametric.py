"""A witness for a cell: found at one point, with formulas for its numbers."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from igpprove.reading.family import Family
from igpprove.regions.charts import Substitution
from igpprove.trusted.algebra.formulas import Formula, common_denominator, quotient
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Point, Ring, expand
from igpprove.trusted.checker.points import PointContext, rests_on_a_root, with_numbers
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.witnesses import Perturbation, Witness
from igpprove.witnesses.finder import Budget, find_witness
from igpprove.witnesses.identity import towards_identity
from igpprove.witnesses.orbits import centres, each_orbit
from igpprove.witnesses.relations import OfFormulas

_SHORT = 4  # points


def extremality_witness(
    family: Family,
    point: Point,
    budget: Budget,
    solved: Sequence[Substitution] = (),
) -> Witness:
    """For a minimal function. May raise Undecided.

    `solved` has the equations of the region, under which more translations are related.
    """

    def simplify(formula: Formula) -> Formula:
        for step in solved:
            formula = step.put_into(formula)
        return formula

    pi = PointContext(point).function(family)
    relations = OfFormulas(pi, len(family.parameters), simplify)
    witness = with_numbers(find_witness(pi, budget, relations), lambda x: x.formula)
    if rests_on_a_root(family, point, witness):
        raise Undecided("it has uncovered intervals, with translations that involve a root")
    return _primitive(witness, point.ring) if isinstance(witness, Perturbation) else witness


def short_orbits(family: Family, point: Point) -> list[Witness]:
    """Those of the fixed points of reflections. Each stays an orbit on a cell of its own."""
    pi = PointContext(point).function(family)
    found: dict[tuple[Exact, ...], Witness] = {}
    if towards_identity(pi):  # that witness has a larger cell
        return []
    for orbit in each_orbit(pi, centres(pi), _SHORT):
        key = tuple(map(pi.context.peek, orbit.right_of))
        found.setdefault(key, with_numbers(orbit, lambda x: x.formula))
    return list(found.values())


def _primitive(p: Perturbation, ring: Ring) -> Perturbation:
    """Scale a perturbation free of common factors, each of which would become a needless wall."""
    heights: tuple[Any, ...] = (*p.values, *p.left, *p.right)  # formulas
    below = quotient(ring, expand(ring, common_denominator(heights)))
    common = ring.context.constant(0)
    for height in heights:
        common = common.gcd((height * below).numerator)

    def scaled(column: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(quotient(ring, (height * below).numerator / common) for height in column)

    return replace(p, values=scaled(p.values), left=scaled(p.left), right=scaled(p.right))

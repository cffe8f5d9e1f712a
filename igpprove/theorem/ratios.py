"""The regions in which π is extreme exactly where a ratio is irrational, and points in them."""

import math
from collections.abc import Iterator
from itertools import product

from igpprove.reading.family import Family
from igpprove.regions.geometry import conjunction_at
from igpprove.regions.prover import Prover
from igpprove.regions.region import BRIEF, Region
from igpprove.regions.rewriting import normalised
from igpprove.theorem.describe import describe
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Statement
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Rational, nth_root
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.certificate import Proofs, RatioRegion
from igpprove.trusted.checker.ratios import are_tied, is_defined, of_ratios
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.kernel.verdicts import ratio_of

_STEPS = (100, 1000, 10**5, 10**9)


def _simplest_ratio(family: Family, node: Node) -> Formula | None:
    """The cell's ratio, or a shorter formula that is irrational at the same points of the cell."""
    ratio: Formula | None = ratio_of(node.witness)
    if ratio is None:
        return None
    one = ratio / ratio
    forms = [ratio, ratio - 1, ratio + 1, one / ratio, one / ratio - 1, one / ratio + 1]
    named = [x for claim in family.claims for x in claim.ratios]
    others = sorted([*forms, *(one / x for x in forms)], key=lambda x: (len(repr(x)), repr(x)))
    region = Region(family.ring, node.cell, node.point)
    for x in (*named, *others):
        try:
            if x is ratio or (are_tied(x, ratio) and region.implies(is_defined(x), BRIEF)):
                return x
        except (Undecided, OutOfTime):
            continue
    return ratio


def _regions(prover: Prover, tree: Tree, ratios: list[Formula | None]) -> tuple[RatioRegion, ...]:
    cells, found = list(map(prover.cell, tree.leaves())), []
    for ratio in dict.fromkeys(filter(None, ratios)):
        inside = [cell for cell, own in zip(cells, ratios, strict=True) if own is ratio]
        outside = [cell for cell, own in zip(cells, ratios, strict=True) if own is not ratio]
        found.append((ratio, tuple(map(normalised, describe(inside, outside, prover=prover)))))
    return tuple(found)


def state_ratios(
    prover: Prover, family: Family, tree: Tree
) -> tuple[tuple[RatioRegion, ...], Proofs]:
    """Out of time, the cells stand as their own terms, and their proofs are short."""
    stated = _regions(prover, tree, [_simplest_ratio(family, node) for node in tree.leaves()])
    with clock.grace(math.inf):
        return stated, prover.prove(of_ratios(tree, stated)) or {}


def nearby(region: Region, statement: Statement, point: Point) -> Iterator[Point]:
    """Points of the region where the statement holds too, a little irrational step away."""
    conditions = (*region.conditions, *conjunction_at(statement, point))
    around, root = Region(region.ring, conditions, point), nth_root(Rational(2), 2)
    free = around.chart.free
    for size, sign, moved in product(_STEPS, (1, -1), reversed(free)):
        values = [point.coordinates[i] + (sign * root / size if i == moved else 0) for i in free]
        if found := around.over(values):
            yield found

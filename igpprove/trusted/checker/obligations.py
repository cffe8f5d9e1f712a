"""What must hold for the cells to cover the parameters, and for the regions to describe them."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from igpprove.trusted.algebra.conditions import (
    FALSE,
    Conjunction,
    Description,
    Some,
    Statement,
    all_of,
    any_of,
    union,
)
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.overlaps import pairs_that_may_meet
from igpprove.trusted.checker.tree import Node, Tree, sides
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.kernel.context import Reason


class Obligation(NamedTuple):
    """The statement holds at every point that meets the given conditions and `is_integral`."""

    given: Conjunction
    statement: Statement
    why: Reason
    point: Point | None = None  # a hint for solvers

    @property
    def text(self) -> str:
        return str(self.why[0].format(*self.why[1:]))


def on_cell(node: Node, statement: Statement, why: str, *subjects: object) -> Obligation:
    reason = (f"{why} (the cell around {{}})", *subjects, node.point)
    return Obligation(node.cell, statement, reason, node.point)


def implication(
    given: Conjunction, premise: Statement, conclusion: Statement, why: str
) -> Iterator[Obligation]:
    """One obligation for each alternative of the premise."""
    for option in premise.parts if isinstance(premise, Some) else (premise,):
        yield Obligation(given, any_of((~option, conclusion)), (why,))


def of_roots(family: PlainFamily, roots: Description, stated: Description) -> Iterator[Obligation]:
    """The roots partition the constructible set, and the stated terms describe it."""
    cases = [all_of((*shape.guard, shape.constructible)) for shape in family.shapes]
    for terms, name in ((roots, "the roots"), (stated, "the stated constructible region")):
        for term in terms:
            yield Obligation(term, family.constructible, ("the function is defined on {}", name))
        why, covered = ("every constructible point lies in {}", name), union(terms)
        for case in (*cases, family.beyond):
            yield Obligation((), any_of((~case, covered)), why)
    outside = cache(lambda k: ~all_of(roots[k]))
    for first, second in pairs_that_may_meet(roots):
        yield Obligation(roots[first], outside(second), ("the roots are disjoint",))


def of_empty_regions(tree: Tree) -> Iterator[Obligation]:
    """No point lies in a root, or beyond a wall, that has no node."""
    for k, region in enumerate(tree.regions):
        if (k,) not in tree.nodes:
            yield Obligation(region, FALSE, ("root {} is empty", k))
    for path, node in tree:
        for k in range(len(node.walls)):
            if (*path, k) not in tree.nodes:
                why = ("nothing lies beyond wall {} of the cell around {}", k, node.point)
                yield Obligation(node.beyond(k), FALSE, why)


def of_region(tree: Tree, name: str, stated: Description) -> Iterator[Obligation]:
    """The stated region holds on the cells of its name, and on no others."""
    (yes, no, unknown), inside = sides(tree, name), union(stated)
    for node in yes:
        yield on_cell(node, inside, f"the stated {name} region holds every {name} cell")
    outside = ~inside
    for node in no + unknown:
        yield on_cell(node, outside, f"the stated {name} region misses every other cell")

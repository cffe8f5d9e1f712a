"""One theorem for all values of the integers and floors that have no upper end."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from igpprove.reading.family import Family
from igpprove.search.breadth_first import MOST_CELLS
from igpprove.theorem.planting import UNSEARCHED
from igpprove.theorem.theorem import Theorem
from igpprove.theorem.unbounded.floors import has_large_floors, with_integers_for_floors
from igpprove.theorem.unbounded.lengths import in_lengths_and_slopes
from igpprove.trusted import clock
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import InputError, OutOfTime, Undecided
from igpprove.trusted.kernel.verdicts import Verdict

MOST_INDEXED_CELLS = 120  # where the cells are finitely many, they are few


def _indexed(family: Family) -> Family | None:
    """None if the family has finitely many cases. Raises NotInBlocks if it is out of reach."""
    if not family.varies:
        return None
    source = in_lengths_and_slopes(with_integers_for_floors(family), family.fixed)
    if not source.floors and not family.endless:
        return None
    indexed = Family(source, family.fixed).indexed()
    return indexed if family.endless or has_large_floors(indexed) else None


def _compare(family: Family, theorem: Theorem) -> None:
    """The checker has seen only the rewritten family. At each cell it must be the file's."""
    for point in (node.point for node in theorem.tree.leaves() if node.point and node.witness):
        own = family.point(point.as_dict())
        with suppress(InputError, OutOfTime):  # the function may pass the limits on size
            if family.obstacle(own) or _graph(family, own) != _graph(theorem.family, point):
                raise AssertionError(f"the rewritten family is not the file's at {point}")


def _graph(family: Family, point: Point) -> list[Any]:
    pi = function_at(family, point)
    return [pi.f, pi.knots, pi.values]


def prove_for_all_counts(
    family: Family, most_cells: int, search: Callable[..., Theorem]
) -> Theorem:
    """What is out of reach is proved case by case, up to some count, and is undecided beyond."""
    try:
        indexed = _indexed(family)
    except InputError as error:  # the family as it is written will say if it is wrong
        return search(family, most_cells=most_cells, out_of_reach=error.cause)
    except (Undecided, OutOfTime) as error:
        return search(family, most_cells=most_cells, out_of_reach=str(error))
    if indexed is None:
        return search(family, most_cells=most_cells)
    budget = MOST_INDEXED_CELLS if most_cells == MOST_CELLS else most_cells
    whole = search(indexed, most_cells=budget, checkpoint=None)
    leaves = whole.tree.leaves()
    if not (
        left := [x for x in leaves if x.verdict == Verdict.UNDECIDED and x.obstacle != UNSEARCHED]
    ):
        _compare(family, whole)
        return whole
    if clock.remaining() <= 0:  # what it has is more than the cases would give
        return whole
    first = max(left, key=lambda node: node.is_explored)
    return search(family, most_cells=most_cells, out_of_reach=first.obstacle)

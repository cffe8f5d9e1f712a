"""A claim for the extreme cells at a few points, where the whole space is not decided."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from igpprove.discovery.derived import CLAIM
from igpprove.discovery.freeing.equations import Embedding
from igpprove.reading.family import Family
from igpprove.reading.writing import conditions_data
from igpprove.regions.geometry import irredundant
from igpprove.regions.region import BRIEF, Region
from igpprove.search.cells import trace
from igpprove.search.local import constructible_around
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.conditions import Condition, Conjunction, union
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.points import PointContext
from igpprove.trusted.errors import Rejected, Undecided
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Witness
from igpprove.witnesses.finder import ONE_FUNCTION
from igpprove.witnesses.parametric import extremality_witness


def _inner_points(family: Family, embedding: Embedding) -> Iterator[Point]:
    for digits in (2, 3, 5, 8):
        point = Point(family.ring, embedding.nearby(Rational(1, 10**digits + 3)))
        try:
            if family.constructible.holds(point) and PointContext(point).check(
                family, embedding.witness
            ):
                yield point
        except Rejected:  # the step was too long
            continue


def _extreme_cell(family: Family, witness: Witness, point: Point) -> Conjunction:
    builder = constructible_around(family, point)
    given, builder.rounds = builder.region.conditions, BRIEF
    if trace(builder, family, witness, is_minimal=False) != Verdict.EXTREME:
        raise AssertionError("the witness of an extreme function gave another verdict")
    # A claim is read on the constructible points, so what they all meet need not be stated.
    shared = [c for c in given if _is_shared(family, c)]
    return irredundant(
        Region(family.ring, [c for c in builder.region.conditions if c not in shared]), shared
    )


def _is_shared(family: Family, condition: Condition) -> bool:
    try:
        return Region(family.ring, [~condition]).implies(~family.constructible, rounds=BRIEF)
    except Undecided:
        return False


def local_claim(
    family: Family, embedding: Embedding, others: Sequence[Point] = ()
) -> dict[str, Any]:
    """The extreme cell next to the test point, and that of each point which is still left out.

    The function must be extreme at the other points too.
    """
    home = family.test_point
    assert home is not None
    inner = islice(_inner_points(family, embedding), 1)
    cells = tuple(_extreme_cell(family, embedding.witness, point) for point in inner)
    if not union(cells).holds(home):
        cells += (_extreme_cell(family, embedding.witness, home),)
    for point in others:
        if not union(cells).holds(point):
            witness = extremality_witness(family, point, ONE_FUNCTION)
            cells += (_extreme_cell(family, witness, point),)
    hypotheses = Speller(family.ring, home).description(cells)
    return {"name": CLAIM, "if": conditions_data(hypotheses), "then": "extreme"}

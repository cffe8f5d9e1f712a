"""The listed files hold, up to reflection, each extreme function that has all its pieces.

All is stated in the parameters of the general theorem, and from the files as they were read back.
The solved cases and the change to values only suggest where a function lies in a file's family.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise

from igpprove.discovery.classifying.general import General
from igpprove.discovery.classifying.naming import data_of
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family, hypotheses_of
from igpprove.regions.confirming import Confirmer
from igpprove.regions.rewriting import substitute, substituted
from igpprove.theorem.slopes import slopes_of
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.conditions import (
    FALSE,
    NONZERO,
    Conjunction,
    Statement,
    all_of,
    any_of,
    atom,
    rewritten,
)
from igpprove.trusted.algebra.formulas import Formula, are_equal
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.verdicts import Verdict

_WHY = ("each extreme function with all its pieces is in a listed family",)


def _is_member(listed: Family, data: list[Formula], at: Mapping[str, Formula]) -> Statement:
    """The listed family at these parameters meets its claim, and has these data."""
    ring, images = data[0].ring, [at[name] for name in listed.parameters]
    is_defined = [atom(poly, NONZERO) for x in images for poly, _ in x.denominator]
    claimed = all_of((listed.constructible, hypotheses_of(listed.claims[0])))
    try:
        own = [substituted(x, ring, images) for x in data_of(listed.shape)]
    except ZeroDivisionError:
        return FALSE
    inside = rewritten(claimed, partial(substitute, ring=ring, images=images))
    return all_of((*is_defined, *(are_equal(x, y) for x, y in zip(own, data, strict=True)), inside))


def _memberships(
    general: General, whole: Family, listed: Sequence[tuple[General, Family]]
) -> Iterator[Statement]:
    for side, data in general.orientations(whole):
        written = zip(("f", *side.data["breakpoints"], *side.data["values"]), data, strict=True)
        at = {}  # each parameter is written somewhere as itself, or as 1 less itself
        for text, x in written:
            at[text.removeprefix("1 - ")] = 1 - x if text.startswith("1 - ") else x
        yield from (_is_member(family, data, at) for home, family in listed if home == side)


def _has_fewer_pieces(whole: Family) -> Statement:
    return any_of(are_equal(s, t) for s, t in pairwise(slopes_of(whole)))


def confirm_term(
    whole: Family, term: Conjunction, points: list[Point], members: list[Statement]
) -> int:
    """How many steps rest on a solver. Families that have one of the points are tried first."""
    confirmer, fewer = Confirmer(whole), _has_fewer_pieces(whole)
    likely = [x for x in members if any(map(x.holds, points))]
    point = points[0] if points else None
    if not confirmer.holds([Obligation(term, any_of((fewer, *likely)), _WHY, point)]):
        confirmer.require([Obligation(term, any_of((fewer, *members)), _WHY, point)])
    return confirmer.by_solver


def confirm_list(
    general: General,
    theorem: Theorem,
    listed: Sequence[tuple[General, Family]],
    workers: Workers,
) -> int:
    """How many steps rest on a solver. May raise Undecided."""
    whole, regions, tasks = theorem.family, theorem.descriptions, []
    members = list(_memberships(general, whole, listed))
    cells = sorted(theorem.tree.leaves(), key=lambda node: -(node.dimension or 0))
    points = [node.point for node in cells if node.point and node.verdict == Verdict.EXTREME]
    for given in regions["constructible"]:
        for term in ((*given, *x) for x in regions["extreme"]):
            inside = [point for point in points if all(c.holds(point) for c in term)]
            tasks.append((whole, term, inside, members))
    by_solver = 0
    for count in workers.each(confirm_term, tasks):
        if isinstance(count, Exception):
            raise Undecided(str(count))
        by_solver += count
    return by_solver

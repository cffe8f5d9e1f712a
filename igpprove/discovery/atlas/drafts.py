"""A family for each extreme function of a grid, and then only one of each set of copies."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import lcm
from typing import Any, TypedDict

from igpprove.discovery.atlas.functions import FunctionData, function_of, table
from igpprove.discovery.freeing.functions import free_function
from igpprove.discovery.grids.search import GridSearch
from igpprove.discovery.identifying.matching import parameters_of, reflection
from igpprove.discovery.identifying.patterns import numbered, reflected
from igpprove.formats.atlas import Pattern
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.verdicts import Verdict


class Draft(TypedDict):
    """A family without a theorem. At its test point it is the grid function `origin`."""

    origin: str
    data: dict[str, Any]  # of its file
    members: list[
        FunctionData
    ]  # grid functions that it must hold, or their reflections; `origin` first


def drafts_of_grid(task: Sequence[int]) -> list[Draft]:
    """One for each extreme function with f = peak/grid that lies on no coarser grid."""
    grid, peak = task
    search = GridSearch(grid, [peak])
    search.run(Workers(), lambda _: None)
    if not search.complete:
        raise Undecided(f"the search of the grid {grid} is not complete")
    drafts = []
    for x, verdict in search.tested:
        if verdict == Verdict.EXTREME and lcm(*(b.denominator for b in x.breakpoints)) == grid:
            member = table(x.f, x.breakpoints, x.values)
            data, _ = free_function(function_of(member), None)
            drafts.append(Draft(origin=x.name, data=data, members=[member]))
    return drafts


def family_of(draft: Draft) -> Family:
    return from_data(draft["data"], draft["origin"])


def pattern_of_draft(draft: Draft) -> Pattern:
    slopes, top = draft["data"]["slopes"], draft["data"]["breakpoints"].index("f")
    return numbered(slopes[:top], slopes[top:])


def possible_copies(drafts: Iterable[Draft]) -> list[list[Draft]]:
    """Copies have equally many parameters, and one pattern up to reflection."""
    groups = defaultdict(list)
    for draft in drafts:
        pattern = pattern_of_draft(draft)
        both = frozenset((pattern, reflected(pattern)))
        groups[both, len(draft["data"]["parameters"])].append(draft)
    return list(groups.values())


def _generic_function(family: Family) -> Function | None:
    """One near the test point, at which no simple equation holds by accident."""
    assert family.test_point is not None
    moves = enumerate(family.test_point.coordinates)
    point = Point(family.ring, [x + Rational(1, 10**5 + 7 * k**3 + 3) for k, x in moves])
    return function_at(family, point) if family.constructible.holds(point) else None


def _as_held(pi: Function, family: Family) -> Point | None:
    try:
        return parameters_of(pi, family) or parameters_of(reflection(pi), family)
    except Undecided:
        return None


def member_points(draft: Draft, family: Family) -> list[Point]:
    return [x for member in draft["members"] if (x := _as_held(function_of(member), family))]


def without_copies(group: list[Draft]) -> list[Draft]:
    """A draft gives its members to the first that has them, and a generic function of it too."""
    kept: list[tuple[Draft, Family]] = []
    for draft in group:
        family = family_of(draft)
        generic = _generic_function(family)
        functions = [*filter(None, [generic]), *map(function_of, draft["members"])]
        for earlier, other in kept:
            if all(_as_held(pi, other) for pi in functions):
                earlier["members"] += draft["members"]
                break
        else:
            kept.append((Draft(**draft) | {"members": list(draft["members"])}, family))
    return [draft for draft, _ in kept]

"""Embedding an extreme function in a family, and proving that family's theorem."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, islice
from typing import Any

from igpprove import clock
from igpprove.algebra.conditions import Condition, Conjunction
from igpprove.algebra.formulas import are_equal, constant
from igpprove.algebra.numbers import Rational
from igpprove.algebra.polynomials import Point
from igpprove.discovery.derived import CLAIM, in_order, with_theorem
from igpprove.discovery.equations import Embedding
from igpprove.discovery.freeing import bends_only, eliminate, free_function
from igpprove.errors import OutOfTime, Rejected, Undecided
from igpprove.family.family import Family
from igpprove.family.loading import from_data
from igpprove.family.spelling import Speller
from igpprove.family.writing import conditions_data
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Verdict
from igpprove.kernel.verdicts import check
from igpprove.regions.geometry import irredundant
from igpprove.regions.region import Region
from igpprove.regions.workers import Workers
from igpprove.search.cells import trace
from igpprove.search.local import constructible_around
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.tracing.judges import function_at
from igpprove.tracing.outcome import Outcome

_RESERVE = 3  # seconds that a search may overrun its limit
_MOST_MATCHINGS = 100


@dataclass(frozen=True)
class Discovery:
    """`theorem` is there if the whole space was decided. The file's claim is proved either way."""

    data: dict[str, Any]
    family: Family
    theorem: Theorem | None


def _inner_points(family: Family, embedding: Embedding) -> Iterator[Point]:
    for digits in (2, 3, 5, 8):
        point = Point(family.ring, embedding.nearby(Rational(1, 10**digits + 3)))
        try:
            if family.constructible.holds(point) and check(
                function_at(family, point), embedding.witness
            ):
                yield point
        except Rejected:  # the step was too long
            continue


def _extreme_cell(family: Family, embedding: Embedding, point: Point) -> Conjunction:
    recorder = constructible_around(family, point)
    given = recorder.region.conditions
    if trace(recorder, family, embedding.witness, is_minimal=False) != Verdict.EXTREME:
        raise AssertionError("the witness of an extreme function gave another verdict")
    # A claim is read on the constructible points, so what they all meet need not be stated.
    shared = [c for c in given if _is_shared(family, c)]
    return irredundant(
        Region(family.ring, [c for c in recorder.region.conditions if c not in shared]), shared
    )


def _is_shared(family: Family, condition: Condition) -> bool:
    try:
        return Region(family.ring, [~condition]).implies(~family.constructible, rounds=2)
    except Undecided:
        return False


def _local_claim(family: Family, embedding: Embedding) -> dict[str, Any]:
    """The extreme cell next to the test point, and the test point's own if that leaves it out."""
    home = family.test_point
    assert home is not None
    cells = [
        _extreme_cell(family, embedding, point)
        for point in islice(_inner_points(family, embedding), 1)
    ]
    if not any(all(c.holds(home) for c in cell) for cell in cells):
        cells.append(_extreme_cell(family, embedding, home))
    hypotheses = Speller(family.ring, home).description(tuple(cells))
    return {"name": CLAIM, "if": conditions_data(hypotheses), "then": "extreme"}


def discover(outcome: Outcome, name: str, workers: Workers) -> Discovery:
    """`outcome` is the verdict on an extreme function with rational data. May run out of time."""
    origin, pi = outcome.family, outcome.function
    assert pi is not None and outcome.witness is not None
    if origin.parameters:
        data, embedding = eliminate(origin, outcome.location, outcome.witness)
        about = f"The part of {origin.name} on which the proof at its test point applies."
    else:
        data, embedding = free_function(pi)
        about = f"{len(set(data['slopes']))} slopes on {len(data['slopes'])} pieces. At the test point it is {origin.name}."
    data = in_order(
        {**data, "name": name, "description": about, "reference": origin.source.reference}
    )
    family = from_data(data, name)
    local = None
    try:
        with clock.limit(clock.remaining() * 0.7):
            local = _local_claim(family, embedding)
    except OutOfTime:
        clock.check()
    with clock.limit(max(clock.remaining() - _RESERVE, clock.remaining() / 2)):
        theorem = prove(family, workers=workers)
    if not theorem.complete and local:
        data = {**data, "claims": [local]}
    elif theorem.descriptions["extreme"]:
        data = with_theorem(data, theorem)
    else:
        raise OutOfTime("the time limit was reached before any theorem was proved")
    return Discovery(data, from_data(data, name), theorem if theorem.complete else None)


def parameters_of(pi: Function, family: Family) -> Point | None:
    """Parameters at which the family is this function, if a short search finds them."""
    pi, ring = bends_only(pi), family.ring
    inner = range(1, len(family.breakpoints) - 1)
    # The family's other breakpoints must then lie on the function's pieces.
    for bends in islice(combinations(inner, pi.n - 1), _MOST_MATCHINGS):
        equations, k = [are_equal(family.f, constant(ring, pi.f))], 0
        for i in inner:
            k += i in bends
            x, y = family.breakpoints[i], family.values[i]
            equations.append(are_equal(y, (x - pi.knots[k]) * pi.slopes[k] + pi.values[k]))
            equations += [are_equal(x, constant(ring, pi.knots[k]))] * (i in bends)
        try:
            if point := Region(ring, equations).find(family.constructible):
                return point
        except Undecided:
            continue
    return None

"""One step of the search: the cell around a point of a region, and what lies beyond its walls."""

from collections.abc import Sequence
from dataclasses import replace

from igpprove.algebra.conditions import Conjunction
from igpprove.algebra.polynomials import Point
from igpprove.checker.identities import Lemma
from igpprove.checker.observer import function_at
from igpprove.checker.tree import Node
from igpprove.errors import Undecided
from igpprove.kernel.judge import Verdict
from igpprove.kernel.verdicts import is_rational_only
from igpprove.kernel.witnesses import Asymmetry, Minimality, Violation, Witness
from igpprove.reading.family import Family
from igpprove.regions.geometry import dimension, settle
from igpprove.regions.ladder import Ladder
from igpprove.regions.region import BRIEF, Region
from igpprove.search.additivity import defects
from igpprove.search.finder import ONE_CELL
from igpprove.search.parametric import extremality_witness
from igpprove.search.recording import Recorder
from igpprove.search.scouting import Defect, Scout, promising_point


def minimality_witness(family: Family, point: Point, likely: Defect | None = None) -> Witness:
    found = defects(function_at(family, point))
    first = next(found, Minimality())
    return likely if likely and (likely == first or likely in found) else first


def _best_extremality_witness(family: Family, region: Region) -> tuple[Point, Witness]:
    """Try a few points: another may need fewer moves, or have an orbit."""
    assert region.seed is not None
    fallback, doubt = (
        None,
        Undecided(
            "it has uncovered intervals and no short orbit, and no rational point of it is known"
        ),
    )
    for point in list(region.sample_points(region.samples)) or [region.seed]:
        try:
            witness = extremality_witness(family, point, ONE_CELL, region.chart.steps)
        except Undecided as error:
            doubt = error
            continue
        if not is_rational_only(witness):
            return point, witness
        if point.is_rational:  # else the cell might hold no point that the witness speaks of
            fallback = fallback or (point, witness)
    if fallback is None:
        raise doubt
    return fallback


def trace(recorder: Recorder, family: Family, witness: Witness, is_minimal: bool) -> Verdict:
    """Guess the walls on samples, then let the kernel prove the rest or add what is missing."""
    if recorder.region.samples and not isinstance(witness, Asymmetry | Violation):
        scout = Scout(recorder.region, recorder.point)
        scout.check(family, witness, is_minimal)
        for wall in (walls := scout.walls()):
            recorder.require_clause(wall.why, [wall.condition])
        if walls:
            recorder.region = recorder.region.resampled()
    return recorder.check(family, witness, is_minimal)


def explore(
    family: Family, level: Verdict, node: Node, inherited: Sequence[Conjunction] = ()
) -> tuple[Node | None, dict[int, Node]]:
    """The node with its cell, and a child for each far side that may have points; None if empty.

    The result depends on the arguments alone, so any worker may compute it, at any time.
    """
    ladder = Ladder(Lemma(conditions, None) for conditions in inherited)
    try:
        seed = node.point or Region(family.ring, node.region, None, ladder).point()
    except Undecided:
        return node.given_up("the solver could not tell whether this region has points"), {}
    if seed is None:
        return None, {}
    node, region = replace(node, point=seed), Region(family.ring, node.region, seed, ladder)
    settled, first_walls = settle(region)
    try:
        if node.is_minimal:
            point, witness = _best_extremality_witness(family, settled)
        else:
            point, likely = promising_point(family, settled)
            witness = minimality_witness(family, point, likely)
    except Undecided as error:
        return node.given_up(str(error)), {}
    recorder = Recorder(settled.within((), point), point)
    verdict = trace(recorder, family, witness, node.is_minimal)
    walls = (*first_walls, *(wall.condition for wall in recorder.walls))
    size = dimension(recorder.region)
    done = Node(
        node.region, point, node.is_minimal, walls, witness, verdict, size, is_explored=True
    )
    children = {}
    regions = [region.within(first_walls[:k]) for k in range(len(first_walls))] + recorder.before
    for k, (wall, region) in enumerate(zip(walls, regions, strict=True)):
        try:
            if beyond := region.point(~wall, rounds=BRIEF):
                children[k] = Node(done.beyond(k), beyond, node.is_minimal)
        except Undecided:  # a hard question waits in the queue, so that this cell does not
            children[k] = Node(done.beyond(k), None, node.is_minimal)
    if verdict == Verdict.MINIMAL and level != Verdict.MINIMAL:
        children[len(walls)] = Node(done.cell, point, is_minimal=True)
    return replace(done, lemmas=tuple(ladder.library.lemmas[len(inherited) :])), children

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
from igpprove.search.scouting import Scout, choose_walls
from igpprove.search.survey import Defect, promising_point
from igpprove.search.wall import Wall

_GUESSES = 3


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


def _scouted(
    region: Region, point: Point, family: Family, witness: Witness, is_minimal: bool, may_move: bool
) -> tuple[Region, list[Wall], Region]:
    """Walls guessed on samples; the region with all samples that were tried; and the cell.

    The cell's seed is the point, or with `may_move` perhaps a better one.
    """
    scout = Scout(region, point)
    scout.check(family, witness, is_minimal)
    for _ in range(_GUESSES):
        walls, alive = choose_walls(region, scout.broken(region, may_move))
        conditions = [wall.condition for wall in walls]
        inner = point if all(c.holds(point) for c in conditions) else None
        if not (inner := inner or next(region.sample_points(alive, conditions), None)):
            return _scouted(region, point, family, witness, is_minimal, may_move=False)
        cell = region.within(conditions, inner)
        if not walls or cell.chart.steps != region.chart.steps:
            break
        cell = cell.resampled()
        missed = 0
        for requirement in scout.broken(cell):
            missed |= cell.samples & ~requirement.met
        if not missed:
            break
        region = region.with_samples(cell.cloud.points)
    return region, walls, cell


def trace(
    recorder: Recorder, family: Family, witness: Witness, is_minimal: bool, may_move: bool = False
) -> Verdict:
    """Guess the walls on samples, then let the kernel prove the rest or add what is missing."""
    if recorder.region.samples and not isinstance(witness, Asymmetry | Violation):
        region, walls, cell = _scouted(
            recorder.region, recorder.point, family, witness, is_minimal, may_move
        )
        assert cell.seed is not None
        recorder.point, recorder.region = cell.seed, region.within((), cell.seed)
        for wall in walls:
            recorder.require_clause(wall.why, [wall.condition])
        if cell.chart.steps == recorder.region.chart.steps:
            recorder.region = recorder.region.with_samples(cell.cloud.only(cell.samples).points)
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
            settled, point, likely = promising_point(family, settled)
            witness = minimality_witness(family, point, likely)
    except Undecided as error:
        return node.given_up(str(error)), {}
    recorder = Recorder(settled.within((), point), point)
    verdict = trace(recorder, family, witness, node.is_minimal, isinstance(witness, Minimality))
    point = recorder.point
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

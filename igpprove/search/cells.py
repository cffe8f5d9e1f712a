"""One step of the search: the cell around a point of a region, and what lies beyond its walls."""

from collections.abc import Sequence
from dataclasses import replace

from igpprove.reading.family import Family
from igpprove.regions.geometry import dimension, settle
from igpprove.regions.ladder import Ladder
from igpprove.regions.region import BRIEF, Region
from igpprove.search.building import CellBuilder
from igpprove.search.guessing import Guess, best_extremality_guess
from igpprove.search.survey import Defect, promising_point
from igpprove.trusted.algebra.conditions import Conjunction
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.checker.identities import Lemma
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Asymmetry, Minimality, Violation, Witness
from igpprove.witnesses.additivity import defects


def minimality_witness(family: Family, point: Point, likely: Defect | None = None) -> Witness:
    found = defects(function_at(family, point))
    first = next(found, Minimality())
    return likely if likely and (likely == first or likely in found) else first


def trace(builder: CellBuilder, family: Family, witness: Witness, is_minimal: bool) -> Verdict:
    """The verdict on the builder's cell, around its own point."""
    guess = Guess(family, builder.region, builder.point, witness, is_minimal)
    return _record(builder, guess, may_move=False)


def _record(builder: CellBuilder, guess: Guess, may_move: bool) -> Verdict:
    """Guess the walls on samples, then let the kernel prove the rest or add what is missing."""
    if guess.region.samples and not isinstance(guess.witness, Asymmetry | Violation):
        region, walls, cell = guess.refined(may_move)
        assert cell.seed is not None
        builder.point, builder.region = cell.seed, region.within((), cell.seed)
        for wall in walls:
            builder.require_clause(wall.why, [wall.condition])
        if walls and cell.chart.steps == builder.region.chart.steps:
            builder.region = builder.region.with_samples(cell.cloud.only(cell.samples).points)
    return builder.check(guess.family, guess.witness, guess.is_minimal)


def _guess(family: Family, region: Region, is_minimal: bool) -> Guess:
    if is_minimal:
        return best_extremality_guess(family, region)
    region, point, likely = promising_point(family, region)
    return Guess(family, region, point, minimality_witness(family, point, likely), False)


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
        guess = _guess(family, settled, node.is_minimal)
    except Undecided as error:
        return node.given_up(str(error)), {}
    builder = CellBuilder(guess.region.within((), guess.point), guess.point)
    verdict = _record(builder, guess, may_move=isinstance(guess.witness, Minimality))
    point, witness = builder.point, guess.witness
    walls = (*first_walls, *(wall.condition for wall in builder.walls))
    size = dimension(builder.region)
    done = Node(
        node.region, point, node.is_minimal, walls, witness, verdict, size, is_explored=True
    )
    children = {}
    regions = [region.within(first_walls[:k]) for k in range(len(first_walls))] + builder.before
    for k, (wall, region) in enumerate(zip(walls, regions, strict=True)):
        try:
            if beyond := region.point(~wall, rounds=BRIEF):
                children[k] = Node(done.beyond(k), beyond, node.is_minimal)
        except Undecided:  # a hard question waits in the queue, so that this cell does not
            children[k] = Node(done.beyond(k), None, node.is_minimal)
    if verdict == Verdict.MINIMAL and level != Verdict.MINIMAL:
        children[len(walls)] = Node(done.cell, point, is_minimal=True)
    return replace(done, lemmas=tuple(ladder.library.lemmas[len(inherited) :])), children

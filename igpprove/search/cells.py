"""One step of the search: the cell around a point of a region, and what lies beyond its walls."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from igpprove.parallel.packing import Packed
from igpprove.reading.family import Family
from igpprove.regions.geometry import dimension, settle
from igpprove.regions.ladder import Ladder
from igpprove.regions.region import BRIEF, Region
from igpprove.search.building import CellBuilder
from igpprove.search.guessing import Guess, best_extremality_guess, best_subadditivity_guess
from igpprove.search.indexed import best_indexed_guess
from igpprove.search.survey import Defect, promising_point
from igpprove.trusted.algebra.conditions import FALSE, Condition, Conjunction
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.checker.proofs import Lemma
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import (
    Asymmetry,
    Excess,
    Fall,
    Minimality,
    Subadditivity,
    Violation,
    Witness,
)
from igpprove.witnesses.additivity import defects

Learnt = Packed[list[Conjunction]]  # the sets that one node proved empty

_INHERITED = 2000  # lemmas


def _minimality_witness(family: Family, point: Point, likely: Defect | None) -> Witness:
    found = defects(function_at(family, point))
    first = next(found, Minimality())
    return likely if likely and (likely == first or likely in found) else first


def trace(builder: CellBuilder, family: Family, witness: Witness, is_minimal: bool) -> Verdict:
    """The verdict on the builder's cell, around its own point."""
    _add_likely_walls(builder, Guess(family, builder.region, builder.point, witness, is_minimal))
    return builder.check(family, witness, is_minimal)


def traced_node(builder: CellBuilder, family: Family, witness: Witness, is_minimal: bool) -> Node:
    """Like `trace`, with the proof that the checker needs."""
    _add_likely_walls(builder, Guess(family, builder.region, builder.point, witness, is_minimal))
    verdict, proof = builder.prove(family, witness, is_minimal)
    return Node(builder.cell, builder.point, is_minimal, (), witness, verdict, proof)


def _add_likely_walls(builder: CellBuilder, guess: Guess, may_move: bool = False) -> None:
    """They are guessed on samples. The kernel then proves the rest, or adds what is missing."""
    if guess.region.samples and not isinstance(
        guess.witness, Asymmetry | Violation | Fall | Excess
    ):
        region, walls, cell = guess.refined(may_move)
        assert cell.seed is not None
        builder.point, builder.region = cell.seed, region.within((), cell.seed)
        for wall in walls:
            builder.ensure(wall.why, [wall.condition])
        if walls and cell.chart.steps == builder.region.chart.steps:
            builder.region = builder.region.with_samples(cell.cloud.only(cell.samples).points)


def _guess(family: Family, region: Region, level: Verdict, is_minimal: bool) -> Guess:
    if family.is_indexed:
        return best_indexed_guess(family, region, level, is_minimal)
    if level == Verdict.SUBADDITIVE:
        return best_subadditivity_guess(family, region)
    if is_minimal:
        return best_extremality_guess(family, region)
    region, point, likely = promising_point(family, region)
    return Guess(family, region, point, _minimality_witness(family, point, likely), False)


class Explored(NamedTuple):
    node: Node | None  # with its cell; None if the region is empty
    children: dict[int, Node]  # one for each far side that may have points
    proofs: Proofs  # that the others are empty


def _emptiness(region: Region, given: Conjunction, *extra: Condition) -> Proofs:
    """The given conditions are the region's and the extra ones. No point meets them."""
    refutation = region.refutation(*extra)
    assert refutation is not None
    return {(given, FALSE): region.writer(given).whole_proof(FALSE, refutation)}


def _explore(family: Family, level: Verdict, node: Node, ladder: Ladder) -> Explored:
    """May raise Undecided."""
    if (seed := node.point) is None:
        region = Region(family.ring, node.region, None, ladder)
        try:
            seed = region.point()
        except Undecided:
            raise Undecided("the solver could not tell whether this region has points") from None
        if seed is None:
            return Explored(None, {}, _emptiness(region, node.region))
    node, region = replace(node, point=seed), Region(family.ring, node.region, seed, ladder)
    settled, first_walls = settle(region)
    try:
        guess = _guess(family, settled, level, node.is_minimal)
        builder = CellBuilder(guess.region.within((), guess.point), guess.point)
        _add_likely_walls(
            builder, guess, may_move=isinstance(guess.witness, Minimality | Subadditivity)
        )
        verdict, proof = builder.prove(family, guess.witness, node.is_minimal)
    except Undecided as error:
        return Explored(node.given_up(str(error)), {}, {})
    walls = (*first_walls, *(wall.condition for wall in builder.walls))
    done = Node(node.region, builder.point, node.is_minimal, walls, guess.witness, verdict, proof)
    done = replace(done, dimension=dimension(builder.region), is_explored=True)
    children: dict[int, Node] = {}
    proofs: Proofs = {}
    regions = [region.within(first_walls[:k]) for k in range(len(first_walls))] + builder.before
    for k, (wall, region) in enumerate(zip(walls, regions, strict=True)):
        try:
            if beyond := region.point(~wall, rounds=BRIEF):
                children[k] = Node(done.beyond(k), beyond, node.is_minimal)
            else:
                proofs |= _emptiness(region, done.beyond(k), ~wall)
        except Undecided:  # a hard question waits in the queue, so that this cell does not
            children[k] = Node(done.beyond(k), None, node.is_minimal)
    if verdict == Verdict.MINIMAL and level != Verdict.MINIMAL:
        children[len(walls)] = Node(done.cell, done.point, is_minimal=True)
    return Explored(done, children, proofs)


def explore(
    family: Family, level: Verdict, node: Node, ancestors: Sequence[Learnt] = ()
) -> Explored:
    """The result depends on the arguments alone, so any worker may compute it, at any time.

    Inherited lemmas travel without their proofs. The caller puts those back.
    """
    inherited = [conditions for x in ancestors for conditions in x.value][-_INHERITED:]
    ladder = Ladder(Lemma(conditions, None) for conditions in inherited)
    try:
        found = _explore(family, level, node, ladder)
    except Undecided as error:
        return Explored(node.given_up(str(error)), {}, {})
    learnt = tuple(ladder.library.lemmas[len(inherited) :])
    return found._replace(node=found.node and replace(found.node, lemmas=learnt))

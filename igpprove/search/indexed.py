"""Choosing a witness for a region of a family whose integers stay variables."""

from contextlib import suppress
from itertools import islice

from igpprove.reading.family import Family
from igpprove.regions.region import BRIEF, Region
from igpprove.search.guessing import Guess
from igpprove.trusted.algebra.conditions import SIGNS
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import TwoSlopes
from igpprove.witnesses.indexed.defects import defects, excesses
from igpprove.witnesses.indexed.minimality import minimality, subadditivity
from igpprove.witnesses.indexed.numbering import Numbering
from igpprove.witnesses.single import first_witness

_SAMPLES = 24
_POINTS_FOR_DEFECTS = 2
_DEFECTS = 10  # that are compared at each point
_APART = 4  # between the integers of a point, so that different forms have different values
_SMALL = 40  # integers up to this may be taken one value at a time


def _points(family: Family, region: Region) -> list[Point]:
    """The first has large integers, if it can."""
    assert region.seed is not None
    points = [*region.sample_points(region.samples, most=_SAMPLES), region.seed]
    large, before = [], variables(family.ring)[0] * 0 + max(x for x, _ in family.integers.values())
    for x in (variables(family.ring)[i] for i in family.ring.integers):
        large.append((x - before - _APART).has_sign(SIGNS[">="]))
        before = x
    with suppress(Undecided):
        points += filter(None, [region.point(*large, rounds=BRIEF)])
    return sorted(points, key=lambda p: -min(p.coordinates[i] for i in family.ring.integers))


def _has_small_integers(region: Region) -> bool:
    integers = (variables(region.ring)[i] for i in region.ring.integers)
    return all(region.excludes((x - _SMALL).has_sign(SIGNS[">"]), rounds=BRIEF) for x in integers)


def best_indexed_guess(family: Family, region: Region, level: Verdict, is_minimal: bool) -> Guess:
    """A minimal function comes first, since the walls of its cell are those of the theorem."""
    assert region.seed is not None
    if is_minimal:
        return Guess(family, region, region.seed, TwoSlopes(), True)
    is_alone = level == Verdict.SUBADDITIVE
    proof_at, failures_at = (subadditivity, excesses) if is_alone else (minimality, defects)
    numberings = [Numbering(family, point) for point in _points(family, region)]
    for numbering in numberings:
        if witness := proof_at(numbering, is_thorough=False):
            return Guess(family, region, numbering.point, witness, False)
    guesses = []
    for numbering in numberings[:_POINTS_FOR_DEFECTS]:
        found = islice(failures_at(numbering), _DEFECTS)
        if own := [Guess(family, region, numbering.point, x, False) for x in found]:
            guesses += own
        elif witness := proof_at(numbering, is_thorough=True):
            return Guess(family, region, numbering.point, witness, False)
    if guesses:
        return max(guesses, key=lambda guess: guess.merit)
    if _has_small_integers(region):
        plain = first_witness(function_at(family, region.seed), level)
        return Guess(family, region, region.seed, plain, False)
    if not any(x.pi.slopes[0] > x.pi.slopes[1] for x in numberings):
        raise Undecided("its first slope is not always the greater")
    raise Undecided(
        "no formula in the integers was found for the piece that holds f, or a sum of corners"
    )

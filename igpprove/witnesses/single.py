"""The test of one function."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from igpprove.reading.family import Family
from igpprove.spelling.arguments import reworded
from igpprove.spelling.requirements import complaint
from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import OutOfTime, Rejected, Undecided
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.minimality import vertices
from igpprove.trusted.kernel.monotonicity import possible_falls, rise
from igpprove.trusted.kernel.orbits import require_closed
from igpprove.trusted.kernel.perturbations import check_perturbation, side_by_side
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT, distinct_sides
from igpprove.trusted.kernel.verdicts import Verdict, check, is_rational_only
from igpprove.trusted.kernel.witnesses import (
    Hole,
    Intervals,
    Lattice,
    Minimality,
    Orbit,
    Perturbation,
    Subadditivity,
    Witness,
)
from igpprove.witnesses.additivity import defects, is_two_sided
from igpprove.witnesses.finder import ONE_FUNCTION, find_witness, uncovered
from igpprove.witnesses.outcome import Outcome
from igpprove.witnesses.subadditivity import excesses

_MOST_BUMPS = 40
_OPEN = "it is {} and has uncovered intervals, and no finite orbit was found in them; "
_NO_LEMMA = "with irrational breakpoints such a function may be extreme or not"
_TWO_SIDED = "it jumps on both sides of 0, so even dense moves would not show that it is extreme"


def first_witness(pi: Function, level: Verdict) -> Witness:
    """For or against minimality; or subadditivity, if that is all that is asked."""
    if level == Verdict.SUBADDITIVE:
        return next(excesses(pi), Subadditivity())
    return next(defects(pi), Minimality())


def decide(family: Family, point: Point, level: Verdict = Verdict.EXTREME) -> Outcome:
    pi = None
    try:
        if obstacle := family.obstacle(point):
            cause = complaint(obstacle, point)
            cause = reworded(cause, family) if obstacle.kind == "f" else cause
            return Outcome(family, point, Verdict.NOT_CONSTRUCTIBLE, obstacle=cause)
        pi = function_at(family, point)
        witness = first_witness(pi, level)
        if witness == Minimality() and level == Verdict.EXTREME:
            witness = find_witness(pi, ONE_FUNCTION)
        verdict = check(pi, witness)
    except (Undecided, OutOfTime) as error:
        return Outcome(family, point, Verdict.UNDECIDED, pi, obstacle=str(error))
    if is_rational_only(witness) and not all(map(is_rational, pi.breakpoints)):
        why = _TWO_SIDED if is_two_sided(pi) else _NO_LEMMA
        return Outcome(
            family, point, Verdict.UNDECIDED, pi, witness, _OPEN.format(pi.model.minimal) + why
        )
    return Outcome(family, point, verdict, pi, witness, uncovered=_gaps(pi, witness))


def _gaps(pi: Function, witness: Witness) -> Intervals:
    """Intervals that the kernel accepts as uncovered. They only explain, so they may be missing."""
    if isinstance(witness, Lattice | Hole):
        return witness.intervals
    with suppress(Undecided, OutOfTime, Rejected):
        if isinstance(witness, Orbit) and (gaps := uncovered(pi)):
            require_closed(pi, gaps)
            return gaps
    return ()


def _bumps(pi: Function, orbit: Orbit) -> Perturbation | None:
    """An odd zigzag around each point, narrowed until the kernel accepts it."""
    germs = [(x, RIGHT) for x in orbit.right_of] + [(x, LEFT) for x in orbit.left_of]
    marks = sorted(map(pi.context.peek, {*pi.breakpoints, *orbit.right_of, *orbit.left_of}))
    width = min(right - left for left, right in pairwise(marks)) / 6
    for _ in range(40):
        heights = dict.fromkeys(pi.breakpoints, Rational(0))
        for x, side in germs:
            heights |= {
                x + side * k * width: Rational(side * h) for k, h in enumerate((0, -1, 1, 0))
            }
        candidate = Perturbation(tuple(sorted(heights)), tuple(heights[x] for x in sorted(heights)))
        try:
            check_perturbation(pi, candidate)
        except Rejected:
            width /= 2
        else:
            return candidate
    return None


def halves(outcome: Outcome) -> tuple[Function, Function] | None:
    """Two different minimal functions whose mean is the given one, unless they are too large."""
    pi, p = outcome.function, outcome.witness
    if pi is None or outcome.verdict != Verdict.MINIMAL_NOT_EXTREME:
        return None
    try:
        if isinstance(p, Orbit) and len(p.right_of) <= _MOST_BUMPS:
            p = _bumps(pi, p)
        if not isinstance(p, Perturbation):
            return None
        pi, change = side_by_side(pi, p)
        epsilon = min(_room(pi, change))
        pair = _plus(pi, epsilon, change), _plus(pi, -epsilon, change)
        for half in pair:
            check(half, Minimality())
    except OutOfTime:
        return None
    return pair


def _plus(pi: Function, scale: Exact, p: Function) -> Function:
    values, left, right = (
        [pi.limit(k, side) + scale * p.limit(k, side) for k in range(pi.n + 1)]
        for side in (AT, LEFT, RIGHT)
    )
    return Function(pi.context, pi.breakpoints, values, pi.f, left, right, model=pi.model)


def _room(pi: Function, p: Function) -> Iterator[Exact]:
    """For each inequality that a minimal function meets, how large a multiple of p it allows."""
    peek = pi.context.peek
    for i, side in possible_falls(pi):
        if (change := peek(rise(p, i, side))) != 0:
            yield rise(pi, i, side) / abs(change)
    for i, j, z in vertices(pi, range(1 - pi.model.period, pi.n)):
        places = [(k, jumps) for k, jumps, elsewhere in pi.cases_of_sum(z) if not any(elsewhere)]
        for k, jumps in places[:1]:
            for u, v, w in distinct_sides(pi.jumps[i], pi.jumps[j], jumps):
                if (change := peek(p.limit(i, u) + p.limit(j, v) - p.read(k, jumps, z, w))) != 0:
                    slack = pi.limit(i, u) + pi.limit(j, v) - pi.read(k, jumps, z, w)
                    yield abs(peek(slack) / change)

"""The test of one function."""

from collections.abc import Mapping
from itertools import pairwise

from igpprove.algebra.numbers import Exact, Rational, is_rational
from igpprove.algebra.polynomials import Point
from igpprove.checker.observer import function_at
from igpprove.errors import InputError, OutOfTime, Place, Rejected, Undecided
from igpprove.family.family import Family, Value
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Verdict
from igpprove.kernel.minimality import vertices
from igpprove.kernel.perturbations import check_perturbation, refine
from igpprove.kernel.verdicts import check, is_rational_only
from igpprove.kernel.witnesses import Minimality, Orbit, Perturbation, Witness
from igpprove.regions.geometry import simple_points
from igpprove.regions.region import Region
from igpprove.search.additivity import defects
from igpprove.search.finder import ONE_FUNCTION, find_witness, uncovered
from igpprove.search.outcome import Outcome

_MOST_BUMPS = 40


def point_of(family: Family, at: Mapping[str, Value] | None = None) -> Point:
    """The test point as changed by `at`; some constructible point if neither gives one."""
    place = Place(family.source.places[""].file)
    values = family.test_point.as_dict() if family.test_point else {}
    values |= family.read_values(at or {}, "--at")
    missing = [name for name in family.parameters if name not in values]
    if missing and values:
        cause = f"--at gives no value for `{missing[0]}`, and the file has no `test_point`"
        raise InputError(cause, "Give every parameter a value.", place)
    if not missing:
        return Point(family.ring, [values[name] for name in family.parameters])
    if point := next(simple_points(Region(family.ring), family.constructible), None):
        return point
    cause = "the function is not constructible for any values of the parameters"
    raise InputError(
        cause, "Check `domain` and the breakpoints; `test --at` names what fails.", place
    )


def decide(family: Family, point: Point, level: Verdict = Verdict.EXTREME) -> Outcome:
    if obstacle := family.obstacle(point):
        return Outcome(family, point, Verdict.NOT_CONSTRUCTIBLE, obstacle=obstacle.complaint(point))
    pi = None
    try:
        pi = function_at(family, point)
        witness: Witness | None = next(defects(pi), None)
        if witness is None:
            witness = Minimality() if level == Verdict.MINIMAL else find_witness(pi, ONE_FUNCTION)
        verdict = check(pi, witness)
        gaps = uncovered(pi) if isinstance(witness, Orbit) else ()
    except (Undecided, OutOfTime) as error:
        return Outcome(family, point, Verdict.UNDECIDED, pi, obstacle=str(error))
    if is_rational_only(witness) and not all(map(is_rational, pi.breakpoints)):
        why = (
            "it is minimal and has uncovered intervals, and no finite orbit was found in them; "
            "with irrational breakpoints such a function may be extreme or not"
        )
        return Outcome(family, point, Verdict.UNDECIDED, pi, witness, why)
    return Outcome(family, point, verdict, pi, witness, uncovered=gaps)


def _bumps(pi: Function, orbit: Orbit) -> Perturbation | None:
    """An odd zigzag around each point, narrowed until the kernel accepts it."""
    germs = [*((x, 1) for x in orbit.right_of), *((x, -1) for x in orbit.left_of)]
    marks = sorted({*pi.breakpoints, *orbit.right_of, *orbit.left_of})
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
        pi = refine(pi, list(p.breakpoints))
        change = Function(pi.judge, p.breakpoints, p.values, pi.f)
        epsilon = min(_room(pi, change))
        pair = []
        for scale in (epsilon, -epsilon):
            values = [v + scale * w for v, w in zip(pi.values, p.values, strict=False)]
            pair.append(Function(pi.judge, p.breakpoints, values, pi.f))
            check(pair[-1], Minimality())
    except OutOfTime:
        return None
    return pair[0], pair[1]


def _room(pi: Function, p: Function) -> list[Exact]:
    """At each vertex, how large a multiple of p subadditivity allows."""
    ratios = []
    for i, j, z in vertices(pi):
        k = pi.piece_at(z)
        if (change := p.values[i] + p.values[j] - p.line(k, z)) != 0:
            ratios.append((pi.values[i] + pi.values[j] - pi.line(k, z)) / abs(change))
    return ratios

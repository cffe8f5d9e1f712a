"""Whether a family is a published one in other parameters.

A function that both have only suggests it. The change of parameters is then found and proved.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from igpprove.discovery.identifying.lookup import Known
from igpprove.reading.family import Family
from igpprove.regions.charts import Substitution, substitutions
from igpprove.regions.region import Region
from igpprove.regions.rewriting import substitute, substituted
from igpprove.trusted.algebra.conditions import FALSE, NONZERO, Statement, all_of, atom, rewritten
from igpprove.trusted.algebra.formulas import Formula, constant, variables
from igpprove.trusted.algebra.polynomials import ZERO, Point, ring_of
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import Undecided
from igpprove.trusted.family.shape import Shape


@dataclass(frozen=True)
class Namesake:
    """With `parameters` for its own, the known family is the other one, wherever that is extreme.

    Both have equally many pieces and real parameters.
    """

    known: Known
    parameters: dict[str, Formula]


def data_of(shape: Shape) -> list[Formula]:
    return [shape.f, *shape.breakpoints, *shape.values]


def reflected_data(family: Family) -> list[Formula]:
    """Those of x ↦ π(−x)."""
    return [1 - family.f, *(1 - x for x in family.breakpoints[::-1]), *family.values[::-1]]


def _steps(equations: list[Formula], count: int, point: Point) -> Iterator[Substitution]:
    """The ways to solve for one of the first `count` variables, on the branch through the point."""
    for equation in equations:
        for poly, _ in point.ring.factor(equation.numerator)[1]:
            for step in substitutions(poly) if point.sign(poly) == ZERO else ():
                if step.variable < count and all(point.sign(x) != ZERO for x in step.divisors):
                    yield step


def change_to(
    known: Family, there: Point, data: list[Formula], here: Point
) -> list[Formula] | None:
    """Formulas in the parameters of `data` for the known family's, if substitution finds them."""
    count, ring = len(known.ring.names), here.ring
    joint = ring_of((*(f"known {name}" for name in known.ring.names), *ring.names))
    point = Point(joint, [*there.coordinates, *here.coordinates])
    images, own = variables(joint)[:count], variables(joint)[count:]
    for name in known.integers:
        images[known.ring.names.index(name)] = constant(joint, there.as_dict()[name])
    equations = [
        substituted(theirs, joint, images) - substituted(ours, joint, own)
        for theirs, ours in zip(data_of(known.shape_at(there)), data, strict=True)
    ]
    while steps := list(_steps(equations, count, point)):
        step = min(steps, key=lambda step: step.poly.rank)
        images, equations = ([step.put_into(x) for x in xs] for xs in (images, equations))
    if any(x.involves(i) for x in images for i in range(count)):
        return None
    lowered = [*[constant(ring, 0)] * count, *variables(ring)]
    return [substituted(x, ring, lowered) for x in images]


def where_it_gives(shape: Shape, change: list[Formula], data: list[Formula]) -> Statement:
    """Where it holds, the shape is defined after the change, and has these data."""
    ring = data[0].ring
    for theirs, ours in zip(data_of(shape), data, strict=True):
        if not (substituted(theirs, ring, change) - ours).is_zero:
            return FALSE
    is_defined = [atom(poly, NONZERO) for x in change for poly, _ in x.denominator]
    exists = all_of((*shape.guard, shape.constructible))
    return all_of((*is_defined, rewritten(exists, partial(substitute, ring=ring, images=change))))


def _is_proved(shape: Shape, change: list[Formula], family: Family, extreme: Statement) -> bool:
    needed = where_it_gives(shape, change, data_of(family.shape))
    wrong = all_of((family.constructible, extreme, ~needed))
    return needed != FALSE and Region(family.ring).find(wrong) is None


def namesake(family: Family, extreme: Statement, known: Known) -> Namesake | None:
    """The family's test point must give an extreme function that has all its pieces."""
    here, given = family.test_point, known.given
    if here is None or len(given.parameters) - len(given.integers) != len(family.parameters):
        return None
    try:
        if (there := known.locate(function_at(family, here))) is None:
            return None
        shape = known.family.shape_at(there)
        if shape.has_jumps or len(shape.breakpoints) != len(family.breakpoints):
            return None
        change = change_to(known.family, there, data_of(family.shape), here)
        if change is None or not _is_proved(shape, change, family, extreme):
            return None
    except Undecided:
        return None
    return Namesake(known, dict(zip(given.parameters, change, strict=False)))

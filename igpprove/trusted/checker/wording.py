"""What must hold for the printed formulas to say what the cells and regions prove."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

from igpprove.trusted.algebra.conditions import (
    FALSE,
    TRUE,
    Condition,
    Description,
    Statement,
    all_of,
    any_of,
    conjuncts,
    product_condition,
    rewritten,
    union,
)
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.abbreviations import written_out
from igpprove.trusted.checker.certificate import Wording
from igpprove.trusted.checker.obligations import Obligation, implication, on_cell
from igpprove.trusted.checker.proofs import unordered
from igpprove.trusted.checker.tree import Tree, sides
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.meaning import Varies
from igpprove.trusted.family.partial import PartialCase
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.family.syntax import PREDICATES, Call, Conditions, Expression, walk


def truth_on_roots(family: PlainFamily, condition: Condition) -> bool | None:
    """The truth of a condition that mentions no parameter: at most roots, such as sqrt(2)."""
    count = len(family.parameters)
    if any(any(poly.degrees[:count]) for poly, _ in condition.factors):
        return None
    return condition.holds(Point(family.ring, [*[Rational(0)] * count, *family.roots.values()]))


def _at_the_roots(family: PlainFamily, statement: Statement) -> Statement:
    def evaluated(condition: Condition) -> Condition:
        truth = truth_on_roots(family, condition)
        return condition if truth is None else TRUE if truth else FALSE

    return rewritten(statement, evaluated)


def check_spelling(family: PlainFamily, written: Conditions, meant: Iterable[Condition]) -> None:
    """The written conditions are these very ones, in another notation."""
    found = [statement for _, statement in family.uniform_items(written)]
    normal = all_of(product_condition(1, *condition) for condition in meant)
    if len(found) != len(written) or unordered(all_of(found)) != unordered(normal):
        raise Rejected(f"{normal} is spelled as something else")


def check_formula(family: PlainFamily, written: Expression, meant: Formula) -> None:
    if not (family.scope().formula(written) - meant).is_zero:
        raise Rejected(f"{meant} is spelled as something else")


def _exactly(shape: Shape, written: Conditions) -> Statement:
    with suppress(Varies):  # a floor, in a family of one shape
        if (statement := shape.meaning(written)) is not None:
            return statement
    raise Rejected("a condition has no one meaning in a case")


def _same(
    family: PlainFamily, sets: Description, written: Conditions, stated: Description, name: str
) -> Iterator[Obligation]:
    first = _at_the_roots(family, _exactly(family.shapes[0], written))
    second = _at_the_roots(family, union(stated))
    for given in sets if unordered(first) != unordered(second) else ():
        why = f"the wording of the {name} region is right"
        yield from implication(given, first, second, why)
        yield from implication(given, second, first, why)


def _of_one_shape(
    family: PlainFamily, regions: Mapping[str, Description], wording: Wording
) -> Iterator[Obligation]:
    constructible = regions["constructible"]
    if wording.domain is not None:
        ranges = tuple(
            x for x in conjuncts(family.in_range) if isinstance(x, Condition) and x != TRUE
        )
        yield from _same(family, (ranges,), wording.domain, constructible, "constructible")
    for name, written in wording.regions.items():
        yield from _same(family, constructible, written, regions[name], name)


def _at_least(case: Shape | PartialCase, written: Conditions) -> Statement:
    """It holds in the case wherever the written conditions do."""
    return all_of(case.meaning((item,)) or TRUE for item in written)


def _of_domain(
    family: PlainFamily, tree: Tree, domain: Conditions, wording: Wording
) -> Iterator[Obligation]:
    """The domain has no undecided point, and asks for all that the family's own does."""
    uniform = (statement for _, statement in family.uniform_items(domain))
    bounds = all_of((family.in_range, family.of_roots, *uniform))
    partial_cases = (*family.partial_cases, *map(family.partial_case, wording.choices))
    partly = all_of(any_of((~all_of(x.guard), _at_least(x, domain))) for x in partial_cases)
    listed = any_of(all_of(shape.guard) for shape in family.shapes)
    for name in wording.regions:
        for node in sides(tree, name).unknown:
            outside = all_of((~listed, ~all_of((bounds, partly))))
            yield on_cell(node, outside, "the printed domain has no undecided point")
    if not wording.is_domain_exact:
        implied = dict(family.uniform_items(family.source.domain))
        for item in (item for item in family.source.domain if item not in domain):
            why = ("the printed domain implies the family's",)
            yield Obligation((), any_of((~bounds, implied.get(item, FALSE))), why)
        return
    why = (f"{family.model.letter} is defined on all of the printed domain",)
    yield Obligation((), any_of((~bounds, ~partly, listed)), why)
    for shape in family.shapes:
        inside = all_of((bounds, _at_least(shape, domain)))
        for needed in conjuncts(shape.constructible):
            yield Obligation(shape.guard, any_of((~inside, needed)), why)


def _of_cases(family: PlainFamily, tree: Tree, wording: Wording) -> Iterator[Obligation]:
    """A decided cell lies in the case of its point, since its witness requires that."""
    if wording.domain is None:
        if wording.regions:
            raise Rejected("one statement for all cases needs a domain")
        return
    yield from _of_domain(family, tree, wording.domain, wording)
    for name, written in wording.regions.items():
        yes, no, _ = sides(tree, name)
        for nodes, is_inside in ((yes, True), (no, False)):
            for node in nodes:
                if node.point is None or node.witness is None:
                    raise Rejected(f"the {name} region has no wording by cases")
                inside = _exactly(family.shape_at(node.point), written)
                why = f"the wording of the {name} region is right"
                yield on_cell(node, inside if is_inside else ~inside, why)


def of_wording(
    family: PlainFamily, tree: Tree, regions: Mapping[str, Description], wording: Wording
) -> Iterator[Obligation]:
    wording = written_out(family, wording)
    written = [x for xs in (wording.domain or (), *wording.regions.values()) for x in xs]
    if any(isinstance(x, Call) and x.function in PREDICATES for x in walk(*written)):
        raise Rejected("it speaks of rationality, which only `irrational` may do")
    if family.varies:
        yield from _of_cases(family, tree, wording)
    else:
        yield from _of_one_shape(family, regions, wording)

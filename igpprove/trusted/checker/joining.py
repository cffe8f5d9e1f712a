"""One theorem from two: on a part in new parameters, and on the rest, where π is not minimal."""

from collections.abc import Iterator
from dataclasses import replace

from igpprove.trusted.checker.abbreviations import written_out
from igpprove.trusted.checker.certificate import Certificate, ClaimStatus, Wording
from igpprove.trusted.checker.coordinates import Coordinates, Pullback
from igpprove.trusted.checker.obligations import Obligation, of_roots
from igpprove.trusted.checker.points import with_numbers
from igpprove.trusted.checker.proofs import CellProof
from igpprove.trusted.checker.tree import Node, Tree, region_names
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.kernel.verdicts import Verdict


def of_parts(
    family: PlainFamily, change: Coordinates, back: Pullback, outside: Tree
) -> Iterator[Obligation]:
    """The roots outside and the part with new parameters partition the constructible set."""
    return of_roots(family, (*outside.regions, back.part), (change.constructible,))


def _node(back: Pullback, node: Node) -> Node:
    image = replace(
        node,
        region=back.region(node.region),
        point=back.point(node.point),
        walls=tuple(map(back.condition, node.walls)),
        witness=node.witness and with_numbers(node.witness, back.formula),
        proof=CellProof((), {}),  # it is in the new parameters, and stays with their certificate
        lemmas=(),
    )
    if image.point and not all(condition.holds(image.point) for condition in image.cell):
        raise Rejected("a point is not in its cell in the old parameters")
    return image


def _tree(back: Pullback, outside: Tree, inside: Tree) -> Tree:
    if outside.level != inside.level:
        raise Rejected("its two parts have different levels")
    if any(node.verdict != Verdict.NOT_MINIMAL for _, node in outside):
        raise Rejected("π may be minimal outside")
    count = len(inside.regions)
    nodes = {path: _node(back, node) for path, node in inside}
    nodes |= {(count + path[0], *path[1:]): node for path, node in outside}
    return Tree(inside.level, (*map(back.region, inside.regions), *outside.regions), nodes)


def _claim(
    family: PlainFamily, back: Pullback, outside: ClaimStatus, inside: ClaimStatus
) -> ClaimStatus:
    """It holds if it does on both parts, and fails if it does on one. So does its converse."""
    point = outside.undefined
    stated = ClaimStatus(undefined=None if point and family.constructible.holds(point) else point)
    if inside.refuted_at and not (inside.rational_only and outside.refuted_at):
        point = back.point(inside.refuted_at)
        return replace(stated, status="fails", refuted_at=point, rational_only=inside.rational_only)
    if outside.refuted_at:
        return replace(stated, status="fails", refuted_at=outside.refuted_at)
    if not outside.status == inside.status == "holds":
        return stated
    beyond = back.point(inside.beyond) or outside.beyond
    return replace(
        stated,
        status="holds",
        rational_only=inside.rational_only,
        necessary=False if beyond else inside.necessary and outside.necessary,
        beyond=beyond,
        is_vacuous=inside.is_vacuous and outside.is_vacuous,
    )


def joined(
    family: PlainFamily,
    change: Coordinates,
    back: Pullback,
    outside: Certificate,
    inside: Certificate,
) -> Certificate:
    """It is true of the family if both are true of their parts, and `of_parts` holds."""
    tree = _tree(back, outside.tree, inside.tree)
    regions = {name: back.description(inside.regions[name]) for name in region_names(tree.level)}
    worded = {name: (*change.inside, *x) for name, x in inside.wording.regions.items()}
    wording = Wording(regions=worded, let={**change.let, **inside.wording.let})
    written_out(family, wording)  # for its checks of the names
    claims = zip(outside.claims, inside.claims, strict=True)
    return Certificate(
        tree,
        {"constructible": (change.constructible,), **regions},
        tuple((back.formula(x), back.description(where)) for x, where in inside.irrational),
        tuple(_claim(family, back, *pair) for pair in claims),
        wording,
    )

"""A family and its tree as JSON, which certificates and checkpoints have in common."""

import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from igpprove.formats.plain_family import read_plain
from igpprove.formats.proofs import Json, ProofDecoder, ProofEncoder
from igpprove.formats.strict import entry, one_of, typed
from igpprove.formats.values import ValueReader, write_point, write_witness
from igpprove.reading import limits
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.spelling.printable import printable
from igpprove.trusted.algebra.conditions import Conjunction
from igpprove.trusted.algebra.polynomials import Ring
from igpprove.trusted.checker.proofs import CellProof
from igpprove.trusted.checker.tree import Node, Path, Tree
from igpprove.trusted.errors import InputError, Rejected, at
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.partial import Choice
from igpprove.trusted.kernel.verdicts import LEVELS, Verdict
from igpprove.trusted.kernel.witnesses import Witness

_EMPTY = "empty"  # in place of a node's number


def write_choices(choices: Iterable[Choice]) -> list[Json]:
    return [{"point": write_point(x.point), "calls": list(x.calls)} for x in choices]


def write_search(family: PlainFamily, tree: Tree, proofs: ProofEncoder) -> Json:
    numbers = {path: k for k, (path, _) in enumerate(tree)}

    def write(path: Path, node: Node) -> Json:
        walls = enumerate(node.walls)
        return {
            "point": write_point(node.point),
            "walls": [
                {"condition": str(c), "beyond": numbers.get((*path, k), _EMPTY)} for k, c in walls
            ],
            "verdict": node.verdict,
            "witness": write_witness(node.witness),
            "inside": numbers.get((*path, len(node.walls))),
            "dimension": node.dimension,
            "obstacle": node.obstacle,
            **proofs.cell(node.proof),
        }

    return {
        "family": family.plain,
        "fixed": {name: str(x) for name, x in family.fixed.items()},
        "cases": [write_point(point) for point in family.cases or ()],
        "partial_cases": write_choices(family.choices),
        **({"indexed": True} if family.is_indexed else {}),
        "level": tree.level,
        "roots": [
            {"region": list(map(str, region)), "node": numbers.get((k,), _EMPTY)}
            for k, region in enumerate(tree.regions)
        ],
        "nodes": [write(path, node) for path, node in tree],
    }


def with_plain_family(search: Any) -> Any:
    """A search of format 1, whose family may be in any notation, with that family made plain."""
    try:
        return search | {"family": from_data(entry(search, "family", dict), "family").plain}
    except InputError as error:
        raise Rejected(f"family: {error.cause}") from error


def read_choices(ring: Ring, data: Any) -> tuple[Choice, ...]:
    choices = []
    with at("partial_cases"):
        for x in typed(typed(data, dict).get("partial_cases", []), list):
            calls = tuple(typed(call, str) for call in entry(x, "calls", list))
            choices.append(Choice(ValueReader(ring).point(entry(x, "point")), calls))
    return tuple(choices)


def read_family(search: Any) -> Family:
    """Within the limits on size. The checker then works it out again, without them."""
    try:
        size = len(json.dumps(entry(search, "family"), ensure_ascii=False))
        limits.check("the length of the plain form", size, limits.PLAIN_CHARACTERS, None)
        with at("family"):
            family = read_plain(entry(search, "family"), entry(search, "fixed"))
        if typed(search.get("indexed", False), bool):
            family = family.indexed()
        if family.varies:
            with at("cases"):
                points = list(map(ValueReader(family.ring).point, entry(search, "cases", list)))
            family = family.with_cases(points, read_choices(family.ring, search))
        _ = family.constructible, family.claims, family.test_point
    except InputError as error:
        raise Rejected(f"family: {error.cause}") from error
    return family


def _node(
    values: ValueReader, proofs: ProofDecoder | None, data: Any, region: Conjunction, inside: bool
) -> Node:
    witness, size = entry(data, "witness"), entry(data, "dimension")
    with at("witness"):
        witness = None if witness is None else values.value(witness, Witness)
    parameters = [name for name in values.ring.names if name.isidentifier()]  # not the roots
    if size is not None and not 0 <= typed(size, int) <= len(parameters):
        raise Rejected("its dimension is impossible")
    return Node(
        region,
        values.optional_point(entry(data, "point")),
        inside,
        values.conjunction([entry(wall, "condition") for wall in entry(data, "walls", list)]),
        witness,
        one_of(entry(data, "verdict"), Verdict),
        proofs.cell(data) if proofs else CellProof((), {}),
        dimension=size,
        obstacle=printable(entry(data, "obstacle", str)),
        is_explored=witness is not None,
    )


class SavedTree(NamedTuple):
    tree: Tree
    numbers: dict[Path, int]  # that the document gives each node


def read_tree(search: Any, ring: Ring, proofs: ProofDecoder | None) -> SavedTree:
    """Before format 3 the nodes have no proofs."""
    values, nodes, roots = ValueReader(ring), entry(search, "nodes", list), entry(search, "roots")
    with at("roots"):
        regions = values.description([entry(root, "region") for root in typed(roots, list)])
        pending: list[tuple[Path, Any, Conjunction, bool]] = [
            ((k,), entry(root, "node"), regions[k], False) for k, root in enumerate(roots)
        ]
    tree = Tree(one_of(entry(search, "level"), LEVELS), regions)
    paths: dict[int, Path] = {}
    for path, number, region, is_minimal in pending:
        if number == _EMPTY:
            continue
        with at(f"node {number!r:.20}"):
            if not 0 <= typed(number, int) < len(nodes) or number in paths:
                raise Rejected("it is missing, or is used twice")
            data, paths[number] = nodes[number], path
            tree.nodes[path] = node = _node(values, proofs, data, region, is_minimal)
            for k, wall in enumerate(data["walls"]):
                pending.append(((*path, k), entry(wall, "beyond"), node.beyond(k), is_minimal))
            if entry(data, "inside") is not None:
                pending.append(((*path, len(node.walls)), data["inside"], node.cell, True))
    return SavedTree(tree, {path: number for number, path in paths.items()})

"""A search as a file: its tree, with the proofs of all that it has decided."""

import hashlib
import json
from dataclasses import dataclass, field, replace
from typing import Any

from igpprove.formats.proofs import ProofDecoder, ProofEncoder
from igpprove.formats.searches import read_family, read_tree, with_plain_family, write_search
from igpprove.formats.strict import entry
from igpprove.formats.versions import parse_saved
from igpprove.reading.family import Family
from igpprove.regions.context import RegionContext
from igpprove.regions.ladder import Ladder
from igpprove.regions.prover import Prover
from igpprove.regions.region import Region
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.checker.obligations import of_empty_regions
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.errors import Rejected, Undecided

KIND, FORMAT = "igpprove checkpoint", 3


@dataclass
class SearchState:
    family: Family
    tree: Tree
    proofs: Proofs = field(default_factory=dict)  # that the regions without a node are empty


def digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def write_checkpoint(state: SearchState) -> str:
    """The lemmas of the nodes steer the search, so a resumed one must know them too."""
    proofs = ProofEncoder()
    search = write_search(state.family, state.tree, proofs)
    for (_, node), data in zip(state.tree, search["nodes"], strict=True):
        data["lemmas"] = list(map(proofs.lemma, node.lemmas))
    search |= {"sets": proofs.sets(state.proofs), **proofs.tables}
    document = {"kind": KIND, "format": FORMAT, "sha256": digest(search), "search": search}
    return json.dumps(document, separators=(",", ":")) + "\n"


def saved_family(content: bytes, file: str) -> Family:
    """May raise Rejected."""
    document = parse_saved(content, file, KIND, FORMAT)
    search = entry(document, "search", dict)
    return read_family(with_plain_family(search) if document["format"] == 1 else search)


def read_checkpoint(content: bytes, file: str) -> tuple[SearchState, bool]:
    """The search, and whether it has its proofs. May raise Rejected."""
    document = parse_saved(content, file, KIND, FORMAT)
    if document.get("sha256") != digest(search := entry(document, "search", dict)):
        raise Rejected("its checksum is wrong")
    search = with_plain_family(search) if document["format"] == 1 else search
    family = read_family(search)
    proofs = ProofDecoder(family.ring, search) if document["format"] == FORMAT else None
    tree, numbers = read_tree(search, family.ring, proofs)
    for path, node in tree:
        lemmas = (
            map(proofs.lemma, entry(search["nodes"][numbers[path]], "lemmas", list))
            if proofs
            else ()
        )
        # A region that was given up gets another try.
        obstacle = node.obstacle if node.is_explored else ""
        tree.nodes[path] = replace(node, lemmas=tuple(lemmas), obstacle=obstacle)
    return SearchState(family, tree, proofs.sets(entry(search, "sets")) if proofs else {}), bool(
        proofs
    )


def _with_proof(family: Family, node: Node, ladder: Ladder) -> Node:
    if node.witness is None or node.point is None:
        return node
    context = RegionContext(Region(family.ring, node.cell, node.point, ladder), node.point)
    try:
        return replace(node, proof=context.prove(family, node.witness, node.is_minimal)[1])
    except Undecided:  # then the checker asks its solver
        return node


def upgraded(state: SearchState) -> SearchState:
    """Formats 1 and 2 kept no proofs, so they are found again. May raise Rejected."""
    family, ladder = state.family, Ladder()
    nodes = {path: _with_proof(family, node, ladder) for path, node in state.tree}
    tree = replace(state.tree, nodes=nodes)
    if (proofs := Prover(family.ring, ladder).prove(of_empty_regions(tree))) is None:
        raise Rejected("it leaves out a region that has points")
    return SearchState(family, tree, proofs)

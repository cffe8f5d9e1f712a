"""The regions that a theorem states, each with the proofs that it is the union of its cells."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from igpprove.parallel.processes import WorkerDied
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.regions.prover import Prover
from igpprove.regions.region import Region
from igpprove.regions.rewriting import normalised
from igpprove.theorem.describe import Unsimplified, describe, pruned
from igpprove.theorem.planting import UNSEARCHED, has_many_cases
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Description, merged
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.checker.obligations import of_region
from igpprove.trusted.checker.proofs import CellProof
from igpprove.trusted.checker.tree import Node, Tree, region_names, sides
from igpprove.trusted.errors import OutOfTime, Undecided

GRACE = 0.5  # seconds past the time limit, for each step that states what was proved
_MOST_ASIDE = 16  # conditions of a region that is not the subject; nobody reads a longer one


class Stated(NamedTuple):
    description: Description
    is_simplified: bool
    proofs: Proofs


def _cells(prover: Prover, tree: Tree, name: str) -> tuple[list[Region], list[Region]]:
    yes, no, unknown = sides(tree, name)
    return list(map(prover.cell, yes)), list(map(prover.cell, no + unknown))


def _across(prover: Prover, tree: Tree, name: str, workers: Workers | None) -> Description:
    most = math.inf if name == tree.level else _MOST_ASIDE
    return describe(*_cells(prover, tree, name), most, prover, workers)


def _root_by_root(
    prover: Prover, family: Family, tree: Tree, constructible: Description, name: str
) -> Description:
    """For roots that have little in common, or that have no known points."""
    given = set.intersection(*map(set, constructible))
    terms, is_simplified = [], True
    for k, region in enumerate(tree.regions):
        branch = Tree(tree.level, tree.regions, {path: x for path, x in tree if path[0] == k})
        found = describe(
            *_cells(prover, branch, name), math.inf if name == tree.level else _MOST_ASIDE
        )
        is_simplified &= not isinstance(found, Unsimplified)
        terms += [merged((*(c for c in region if c not in given), *term)) for term in found]
    if not is_simplified or has_many_cases(family):
        return Unsimplified(terms)
    return pruned(tuple(terms), *_cells(prover, tree, name))


def _as_cells(yes: list[Node], others: list[Node]) -> Description:
    """Signs alone tell these terms from the other cells of a root."""
    shared = set.intersection(*(set(node.cell) for node in (*yes, *others))) if yes else set()
    return tuple(tuple(c for c in node.cell if c not in shared) for node in yes)


def _with_proofs(prover: Prover, tree: Tree, name: str, terms: Description) -> Stated:
    """If the terms are wrong there are no proofs, and the checker will say so."""
    description = tuple(map(normalised, terms))
    proofs = prover.prove(of_region(tree, name, description))
    return Stated(description, not isinstance(terms, Unsimplified), proofs or {})


def state_region(
    family: Family,
    tree: Tree,
    constructible: Description,
    name: str,
    known: Description | None,
    workers: Workers | None = None,
) -> Stated:
    """Like `explore`, this depends on its arguments alone, and not on the workers."""
    prover, (yes, no, unknown) = Prover(family.ring), sides(tree, name)
    is_divided = family.varies or any(root.obstacle == UNSEARCHED for root in tree.roots)
    with suppress(Undecided, OutOfTime):
        if known is not None:
            terms = known
        elif is_divided and yes and (no or unknown):
            terms = _root_by_root(prover, family, tree, constructible, name)
        else:
            terms = _across(prover, tree, name, workers)
        with clock.grace(GRACE):
            return _with_proofs(prover, tree, name, terms)
    terms = (
        Unsimplified(_as_cells(yes, no + unknown)) if yes and (no or unknown) else ((),) * bool(yes)
    )
    with clock.grace(math.inf):
        return _with_proofs(prover, tree, name, terms)


def _without_proofs(tree: Tree) -> Tree:
    """They are most of its size, and a description reads none of them."""
    nodes = {path: replace(x, proof=CellProof((), {}), lemmas=()) for path, x in tree.nodes.items()}
    return replace(tree, nodes=nodes)


def state_regions(
    family: Family,
    tree: Tree,
    constructible: Description,
    known: dict[str, Description],
    workers: Workers,
) -> dict[str, Stated]:
    """`known` has descriptions that were found already."""
    arguments, found = (family, _without_proofs(tree), constructible), {}
    elsewhere = None
    names = sorted(region_names(tree.level), key=lambda name: name != "extreme")
    if "minimal" in names and workers.is_engaged and workers.is_started and clock.remaining() > 0:
        with clock.grace(2 * GRACE):
            elsewhere = workers.submit(state_region, *arguments, "minimal", known.get("minimal"))
    for step, name in enumerate(names, 1):
        if name == "minimal" and elsewhere:
            with suppress(WorkerDied, OutOfTime):  # then it is done here
                found[name] = workers.collect(elsewhere)
        if name not in found:
            with clock.grace(step * GRACE):
                found[name] = state_region(*arguments, name, known.get(name), workers)
    return found

"""From a family to its theorem."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial

from igpprove.parallel.processes import WorkerDied
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family, judged_claims
from igpprove.regions.ladder import Ladder
from igpprove.regions.region import Region
from igpprove.search.breadth_first import MOST_CELLS, Search
from igpprove.search.cases import MAX_FLOOR, Cases, find_cases
from igpprove.search.checkpoints import Checkpoint
from igpprove.search.progress import Progress
from igpprove.theorem.deciding import ClaimDecider
from igpprove.theorem.describe import Unsimplified, describe, pruned
from igpprove.theorem.general import generalise, polynomial_regions
from igpprove.theorem.planting import UNSEARCHED, has_many_cases, plant, plant_cases
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import TRUE, Description, Statement, any_of, merged, union
from igpprove.trusted.checker.identities import Lemma
from igpprove.trusted.checker.tree import REGIONS, Node, Tree, sides
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.kernel.verdicts import Verdict

_MOST_ASIDE = 32  # conditions of a region that is not the subject; nobody reads a longer one
_GRACE = 0.5  # seconds past the time limit, for each step that states what was proved


def _regions(family: Family, ladder: Ladder) -> Callable[[Node], Region]:
    """The region of a node's cell. Each is sampled once."""
    region = cache(partial(Region, family.ring, ladder=ladder))
    return lambda node: region(node.cell, node.point)


def _across(tree: Tree, name: str, region_of: Callable[[Node], Region]) -> Description:
    yes, no, unknown = sides(tree, name)
    most = math.inf if name == tree.level else _MOST_ASIDE
    return describe(list(map(region_of, yes)), list(map(region_of, no + unknown)), most)


def _root_by_root(
    family: Family,
    tree: Tree,
    constructible: Description,
    name: str,
    region_of: Callable[[Node], Region],
) -> Description:
    """For roots that have little in common, or that have no known points."""
    given = set.intersection(*map(set, constructible))
    terms, is_simplified = [], True
    for k in sorted({path[0] for path in tree.nodes}):  # an empty root has left a gap
        branch = Tree(tree.level, {path: node for path, node in tree if path[0] == k})
        own = [condition for condition in tree.nodes[k,].region if condition not in given]
        found = _across(branch, name, region_of)
        is_simplified &= not isinstance(found, Unsimplified)
        terms += [merged((*own, *term)) for term in found]
    if not is_simplified or has_many_cases(family):
        return Unsimplified(terms)
    yes, no, unknown = (list(map(region_of, nodes)) for nodes in sides(tree, name))
    return pruned(tuple(terms), yes, no + unknown)


def _describe(
    family: Family, tree: Tree, constructible: Description, name: str
) -> tuple[Description, list[Lemma]]:
    """Like `explore`, this depends on its arguments alone. The certificate can use its lemmas."""
    region_of = _regions(family, ladder := Ladder())
    yes, no, unknown = sides(tree, name)
    is_divided = family.varies or any(root.obstacle == UNSEARCHED for root in tree.roots)
    if is_divided and yes and (no or unknown):
        return _root_by_root(family, tree, constructible, name, region_of), ladder.library.lemmas
    return _across(tree, name, region_of), ladder.library.lemmas


def _cross_check(tree: Tree, descriptions: dict[str, Description]) -> None:
    """Without a certificate, nothing else holds the finished statement against the cells."""
    for name in ("minimal", "extreme"):
        stated, (yes, no, unknown) = union(descriptions[name]), sides(tree, name)
        for nodes, is_inside in ((yes, True), (no + unknown, False)):
            points = (node.point for node in nodes if node.point and node.point.is_rational)
            if any(stated.holds(point) != is_inside for point in points):
                raise AssertionError(f"the stated {name} region is not the union of its cells")


def _descriptions(
    family: Family, tree: Tree, known: dict[str, Description], workers: Workers
) -> dict[str, Description]:
    """Those of all the regions, where `known` has the constructible one and maybe others."""
    found, arguments = dict(known), (family, tree, known["constructible"])
    is_shared = workers.is_engaged and workers.is_started and clock.remaining() > 0
    elsewhere = None
    if is_shared and "minimal" not in known:
        with clock.grace(2 * _GRACE):
            elsewhere = workers.submit(_describe, *arguments, "minimal")
    lemmas: list[Lemma] = []
    for step, name in enumerate(("extreme", "minimal", "undecided"), 1):
        if name == "minimal" and elsewhere:
            with suppress(WorkerDied, OutOfTime):  # then it is done here
                found[name], learnt = workers.collect(elsewhere)
                lemmas += learnt
        if name not in found:
            with clock.grace(step * _GRACE):
                found[name], learnt = _describe(*arguments, name)
                lemmas += learnt
    tree.lemmas += lemmas
    _cross_check(tree, found)
    return {name: found[name] for name in REGIONS}


def _planted(
    family: Family, cases: Cases | None, level: Verdict, claims_only: bool
) -> tuple[Tree, Description]:
    claims = judged_claims(family, level)
    scope: Statement = TRUE
    if claims_only and not any(claim.written.both_ways for claim in claims):
        scope = any_of(h for claim in claims for h in claim.given.values())
    with clock.grace(_GRACE):
        return plant_cases(cases, level, scope) if cases else plant(family, level, scope)


def _resumed(planted: Tree, saved: Tree | None) -> Tree:
    """A root that was given up before the search stays so."""
    if saved is None or not any(node.is_explored for _, node in saved):
        return planted
    given_up = {root.region: root for root in planted.roots if root.obstacle}
    for k, root in enumerate(saved.roots):
        saved.nodes[k,] = given_up.get(root.region, root)
    return saved


def prove(
    family: Family,
    level: Verdict = Verdict.EXTREME,
    workers: Workers | None = None,
    *,
    claims_only: bool = False,
    most_cells: int = MOST_CELLS,
    max_floor: int = MAX_FLOOR,
    checkpoint: Checkpoint | None = None,
    progress: Progress | None = None,
) -> Theorem:
    cases = find_cases(family, max_floor) if family.varies else None
    family = cases.family if cases else family
    saved = checkpoint.load(family, level) if checkpoint else None
    tree, constructible = _planted(family, cases, level, claims_only)
    tree, workers = _resumed(tree, saved), workers or Workers()
    Search(family, tree, workers, most_cells, checkpoint, progress).run()
    region_of = _regions(family, ladder := Ladder())
    known, general = {"constructible": constructible}, None
    if cases and (general := generalise(family, tree, cases.caps, region_of)):
        known |= polynomial_regions(family, general) if tree.is_complete else {}
    descriptions = _descriptions(family, tree, known, workers)
    decider = ClaimDecider(family, tree, descriptions, region_of)
    with clock.grace(5 * _GRACE):
        results = tuple(map(decider.decide, judged_claims(family, level)))
        tree.lemmas += ladder.library.lemmas
        unsimplified = (name for name, x in descriptions.items() if isinstance(x, Unsimplified))
        return Theorem(
            family,
            tree,
            descriptions,
            results,
            claims_only,
            unsimplified=frozenset(unsimplified),
            general=general,
        )

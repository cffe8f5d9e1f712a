"""From a family to its theorem."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from igpprove import clock
from igpprove.algebra.conditions import (
    TRUE,
    Description,
    Statement,
    any_of,
    disjuncts,
    merged,
)
from igpprove.checker.tree import REGIONS, Node, Tree, judged_claims, sides
from igpprove.errors import OutOfTime
from igpprove.family.family import Family
from igpprove.kernel.judge import Verdict
from igpprove.parallel.processes import WorkerDied
from igpprove.parallel.workers import Workers
from igpprove.regions.geometry import irredundant, partition
from igpprove.regions.ladder import Ladder
from igpprove.regions.region import Region
from igpprove.search.breadth_first import MOST_CELLS, Progress, Search
from igpprove.search.checkpoints import Checkpoint
from igpprove.theorem.claims import Jury
from igpprove.theorem.describe import describe
from igpprove.theorem.theorem import Theorem

_GRACE = 0.5  # seconds past the time limit, for each step that states what was proved
UNSEARCHED = "it lies outside the hypotheses of the claims"


def constructible_parts(family: Family) -> tuple[list[Region], Description]:
    """Disjoint regions that make up the constructible set, and its description."""
    inside, outside = partition(Region(family.ring), family.constructible)
    parts = [Region(family.ring, irredundant(region), region.seed) for region in inside]
    if len(parts) == 1:
        return parts, (parts[0].conditions,)
    description = describe(parts, outside)
    if len(description) == 1 and parts[0].seed:
        parts = [Region(family.ring, description[0], parts[0].seed)]
    return parts, description


def _roots(family: Family, part: Region, scope: Statement) -> Iterator[Node]:
    """The part, cut along the scope. Whether a piece has points is left to the search."""
    for statement, is_wanted in ((scope, True), (~scope, False)):
        for term in disjuncts(statement):
            piece = part.within(term)
            # The user's point is a better start than the solver's, which may be in a corner.
            start = family.test_point
            node = Node(piece.conditions, start if start and piece.holds_at(start) else piece.seed)
            if is_wanted:
                yield node
            elif not part.excludes(*term, rounds=1):
                yield node.given_up(UNSEARCHED)


def _plant(family: Family, level: Verdict, scope: Statement) -> tuple[Tree, Description]:
    try:
        parts, description = constructible_parts(family)
        roots = [root for part in parts for root in _roots(family, part, scope)]
    except OutOfTime:
        description = tuple(disjuncts(family.constructible))
        roots = [Node(term, None) for term in description]
    return Tree(level, {(k,): root for k, root in enumerate(roots)}), description


def _regions(family: Family) -> Callable[[Node], Region]:
    """The region of a node's cell. Each is sampled once."""
    region = cache(partial(Region, family.ring, ladder=Ladder()))
    return lambda node: region(node.cell, node.point)


def _describe(family: Family, tree: Tree, constructible: Description, name: str) -> Description:
    """Like `explore`, this depends on its arguments alone."""
    region_of = _regions(family)

    def across(nodes: Tree) -> Description:
        yes, no, unknown = sides(nodes, name)
        return describe(list(map(region_of, yes)), list(map(region_of, no + unknown)))

    if not any(root.obstacle == UNSEARCHED for root in tree.roots):
        return across(tree)
    # Root by root, since one description would need points of the parts that were not searched.
    given, terms = constructible[0] if len(constructible) == 1 else (), []
    for path, root in ((path, node) for path, node in tree if len(path) == 1):
        branch = Tree(tree.level, {p: node for p, node in tree if p[:1] == path})
        own = [c for c in root.region if c not in given]
        terms += [merged((*own, *term)) for term in across(branch)]
    return tuple(terms)


def _descriptions(
    family: Family, tree: Tree, constructible: Description, workers: Workers
) -> dict[str, Description]:
    found, arguments = {"constructible": constructible}, (family, tree, constructible)
    is_shared = workers.is_engaged and workers.is_started and clock.remaining() > 0
    with clock.grace(2 * _GRACE):
        elsewhere = workers.submit(_describe, *arguments, "minimal") if is_shared else None
    for step, name in enumerate(("extreme", "minimal", "undecided"), 1):
        if name == "minimal" and elsewhere:
            with suppress(WorkerDied, OutOfTime):  # then it is done here
                found[name] = workers.collect(elsewhere)
                continue
        with clock.grace(step * _GRACE):
            found[name] = _describe(*arguments, name)
    return {name: found[name] for name in REGIONS}


def prove(
    family: Family,
    level: Verdict = Verdict.EXTREME,
    workers: Workers | None = None,
    *,
    claims_only: bool = False,
    most_cells: int = MOST_CELLS,
    checkpoint: Path | None = None,
    progress: Progress | None = None,
) -> Theorem:
    saved = Checkpoint(checkpoint, family) if checkpoint else None
    resumed = saved.load(level) if saved else None
    claims = judged_claims(family, level)
    narrow = claims_only and not any(claim.written.both_ways for claim in claims)
    with clock.grace(_GRACE):
        tree, constructible = _plant(
            family, level, any_of(c.hypotheses for c in claims) if narrow else TRUE
        )
    if resumed and any(node.is_explored for _, node in resumed):
        tree = resumed
    workers = workers or Workers()
    Search(family, tree, workers, most_cells, saved, progress).run()
    descriptions = _descriptions(family, tree, constructible, workers)
    jury = Jury(family, tree, descriptions, _regions(family))
    with clock.grace(5 * _GRACE):
        return Theorem(family, tree, descriptions, tuple(map(jury.judge, claims)), claims_only)

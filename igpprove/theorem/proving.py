"""From a family to its theorem."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from igpprove import clock
from igpprove.algebra.conditions import (
    TRUE,
    Conjunction,
    Description,
    Statement,
    any_of,
    disjuncts,
    merged,
)
from igpprove.algebra.polynomials import Point
from igpprove.errors import OutOfTime
from igpprove.family.family import Family
from igpprove.kernel.judge import Verdict
from igpprove.regions.geometry import irredundant, partition
from igpprove.regions.ladder import LADDER
from igpprove.regions.region import Region
from igpprove.regions.workers import Workers
from igpprove.search.breadth_first import MOST_CELLS, Progress, Search
from igpprove.search.checkpoints import Checkpoint
from igpprove.theorem.claims import Jury
from igpprove.theorem.describe import describe
from igpprove.theorem.theorem import Theorem, judged_claims, sides
from igpprove.tracing.tree import Node, Tree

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


def state(
    family: Family, tree: Tree, constructible: Description, claims_only: bool = False
) -> Theorem:
    LADDER.restart()

    @cache
    def region(conditions: Conjunction, point: Point | None) -> Region:
        return Region(family.ring, conditions, point)

    def region_of(node: Node) -> Region:
        return region(node.cell, node.point)

    def described(nodes: Tree, name: str) -> Description:
        yes, no, unknown = sides(nodes, name)
        return describe(list(map(region_of, yes)), list(map(region_of, no + unknown)))

    def root_by_root(name: str) -> Iterator[Conjunction]:
        """A description across roots would need points of the parts that were not searched."""
        given = constructible[0] if len(constructible) == 1 else ()
        for path, root in ((path, node) for path, node in tree if len(path) == 1):
            branch = Tree(tree.level, {p: node for p, node in tree if p[:1] == path})
            own = [c for c in root.region if c not in given]
            yield from (merged((*own, *term)) for term in described(branch, name))

    is_narrow = any(root.obstacle == UNSEARCHED for root in tree.roots)
    descriptions = {"constructible": constructible, "minimal": (), "extreme": (), "undecided": ()}
    for step, name in enumerate(("extreme", "minimal", "undecided"), 1):
        with clock.grace(step * _GRACE):
            descriptions[name] = tuple(root_by_root(name)) if is_narrow else described(tree, name)
    jury = Jury(family, tree, descriptions, region_of)
    with clock.grace(5 * _GRACE):
        claims = tuple(map(jury.judge, judged_claims(family, tree.level)))
    return Theorem(family, tree, descriptions, claims, claims_only)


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
    LADDER.restart()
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
    Search(family, tree, workers or Workers(), most_cells, saved, progress).run()
    return state(family, tree, constructible, claims_only)

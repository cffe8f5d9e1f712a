"""From a family to its theorem: search, state, and hand it all to the checker."""

import math
from dataclasses import replace

from igpprove.formats.checkpoints import SearchState
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.regions.prover import Prover
from igpprove.search.breadth_first import MOST_CELLS, Search
from igpprove.search.cases import MAX_FLOOR, Cases, find_cases
from igpprove.search.checkpoints import Checkpoint
from igpprove.search.progress import Progress
from igpprove.theorem.deciding import ClaimDecider
from igpprove.theorem.general import generalise, polynomial_regions
from igpprove.theorem.in_shares import in_shares
from igpprove.theorem.planting import Planted, plant, plant_cases, plant_plainly
from igpprove.theorem.ratios import state_ratios
from igpprove.theorem.regions import GRACE, state_regions
from igpprove.theorem.theorem import Remarks, Theorem
from igpprove.theorem.verification import LazySolver
from igpprove.theorem.wording import state_general, state_wording
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import TRUE, Description, Statement, any_of
from igpprove.trusted.checker.certificate import Certificate, Proofs
from igpprove.trusted.checker.checker import Checker, Unconfirmed
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.checker.obligations import of_roots
from igpprove.trusted.checker.tree import Tree
from igpprove.trusted.errors import OutOfTime, Rejected, Undecided
from igpprove.trusted.kernel.verdicts import Verdict


def _scope(family: Family, level: Verdict, claims_only: bool) -> Statement:
    claims = claims_at(family, level)
    if claims_only and not any(claim.written.both_ways for claim in claims):
        return any_of(h for claim in claims for h in claim.given.values())
    return TRUE


def _of_roots(prover: Prover, planted: Planted) -> Proofs:
    family, tree, constructible = planted
    for root in tree.roots:
        prover.region(root.region, root.point)  # so that it has samples
    return prover.prove(of_roots(family, tree.regions, constructible)) or {}


def _planted(
    prover: Prover, family: Family, cases: Cases | None, level: Verdict, claims_only: bool
) -> tuple[Planted, Proofs]:
    """The roots are proved first, while there is time."""
    try:
        with clock.grace(GRACE):
            scope = _scope(family, level, claims_only)
            planted = plant_cases(cases, level, scope) if cases else plant(family, level, scope)
            return planted, _of_roots(prover, planted)
    except (OutOfTime, Undecided) as error:
        with clock.grace(math.inf):
            planted = plant_plainly(family, level, str(error))
            _ = planted.family.claims, planted.family.test_point  # reading them heeds the clock
            return planted, _of_roots(prover, planted)


def _resumed(planted: Tree, saved: SearchState) -> SearchState:
    """A root that was given up before the search stays so."""
    given_up = {root.region: root for root in planted.roots if root.obstacle}
    for path, root in saved.tree:
        if len(path) == 1 and not root.witness:
            saved.tree.nodes[path] = given_up.get(root.region, root)
    return saved


def _stated(
    prover: Prover,
    state: SearchState,
    constructible: Description,
    cases: Cases | None,
    workers: Workers,
) -> tuple[Certificate, Remarks]:
    """All that the theorem will say of a tree, with the proofs."""
    family, tree, proofs = state.family, state.tree, dict(state.proofs)
    general = generalise(family, tree, cases.caps, prover.cell) if cases else []
    known = polynomial_regions(family, general[0]) if general and tree.is_complete else {}
    stated = state_regions(family, tree, constructible, known, workers)
    regions = {"constructible": constructible} | {name: x.description for name, x in stated.items()}
    simplified = [name for name, x in stated.items() if x.is_simplified]
    with clock.grace(5 * GRACE):
        irrational, of_ratios = state_ratios(prover, family, tree)
        decider, claims = ClaimDecider(family, tree, regions, prover), claims_at(family, tree.level)
        decided = list(map(decider.decide, claims))
        statuses = tuple(status for status, _ in decided)
        pairs = list(zip(claims, statuses, strict=True))
        remarks = Remarks(
            unsimplified=frozenset(stated).difference(simplified),
            bounded=frozenset(
                k for k, (c, x) in enumerate(pairs) if x.undefined and decider.is_bounded(c)
            ),
            refutations={
                x.refuted_at: decider.refutation(c, x.refuted_at) for c, x in pairs if x.refuted_at
            },
        )
    with clock.grace(8 * GRACE):
        if family.varies:
            wording, of_wording = state_general(prover, family, tree, regions, general)
        else:
            shown = [name for name in simplified if name != "undecided"]
            wording, of_wording = state_wording(prover, family, tree, regions, shown, statuses)
    for more in (
        *(x.proofs for x in stated.values()),
        of_ratios,
        *(x for _, x in decided),
        of_wording,
    ):
        proofs |= more
    return Certificate(tree, regions, irrational, statuses, wording, proofs), remarks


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
    may_trade: bool = True,
    out_of_reach: str = "",  # why the cases are listed, if they have no end
) -> Theorem:
    """If the checker refuses what the search found, that is a bug, and there is no theorem."""
    if may_trade and (shares := in_shares(family, level, checkpoint)):
        inside = prove(
            shares.inside,
            level,
            workers,
            claims_only=claims_only,
            most_cells=most_cells,
            checkpoint=checkpoint,
            progress=progress,
            may_trade=False,
        )
        return shares.theorem(inside)
    cases = (
        replace(find_cases(family, max_floor), out_of_reach=out_of_reach) if family.varies else None
    )
    prover, workers = Prover(family.ring), workers or Workers()
    planted, of_planting = _planted(
        prover, cases.family if cases else family, cases, level, claims_only
    )
    if cases and planted.family is not cases.family:
        cases, checkpoint = None, None  # time ran out, and the file keeps what it has
    family, state = planted.family, SearchState(planted.family, planted.tree)
    checker = Checker(family, LazySolver(family.ring))
    saved = checkpoint.load(family, level, checker) if checkpoint else None
    if saved and any(node.is_explored for _, node in saved.tree):
        state = _resumed(planted.tree, saved)
        if state.tree.regions != planted.tree.regions:
            of_planting = _of_roots(prover, planted._replace(tree=state.tree))
    try:
        Search(state, checker, workers, most_cells, checkpoint, progress, family.is_indexed).run()
        certificate, remarks = _stated(prover, state, planted.constructible, cases, workers)
        with clock.grace(math.inf):
            proved = checker.check(replace(certificate, proofs=of_planting | certificate.proofs))
    except Rejected as error:
        raise AssertionError(f"the checker refuses what the search found: {error}") from error
    except Unconfirmed as error:
        raise Undecided(f"nothing confirms that {error}") from error
    return Theorem(family, proved, replace(remarks, claims_only=claims_only))

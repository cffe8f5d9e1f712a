"""Checking a certificate. Every obligation is derived anew; nothing is searched for."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import Any

from igpprove.algebra.conditions import (
    TRUE,
    Condition,
    Conjunction,
    Statement,
    all_of,
    any_of,
    union,
)
from igpprove.algebra.polynomials import Point
from igpprove.checker.observer import function_at, with_numbers
from igpprove.checker.storage import Reader, at, entry, one_of, read_search
from igpprove.checker.traced import Comparison
from igpprove.checker.tree import REGIONS, Node, Path, Tree, judged_claims, sides
from igpprove.errors import OutOfTime, Rejected, Undecided
from igpprove.family.family import Claim, Family
from igpprove.kernel.judge import Reason, Verdict
from igpprove.kernel.verdicts import is_rational_only
from igpprove.regions.ladder import LADDER, ROUNDS, Solver
from igpprove.regions.region import Region
from igpprove.regions.smtlib import script
from igpprove.search.outcome import Outcome
from igpprove.search.recording import Auditor
from igpprove.theorem.theorem import Judgement, Theorem, as_expected


@dataclass
class Verification:
    """The theorem is proved only if no obligation is left unconfirmed."""

    theorem: Theorem
    obligations: int
    unconfirmed: list[str]

    @property
    def complete(self) -> bool:
        """Everything was confirmed, and the theorem leaves nothing undecided."""
        decided = all(claim.status != "undecided" for claim in self.theorem.claims)
        return not self.unconfirmed and self.theorem.complete and decided


@dataclass
class _Ledger:
    """Every implication that the proof needs passes through here."""

    family: Family
    solver: Solver
    export: Callable[[str], None] | None
    unconfirmed: list[str] = field(default_factory=list)
    seen: set[tuple[Conjunction, Statement]] = field(default_factory=set)
    regions: dict[Conjunction, Region] = field(default_factory=dict)

    def region(self, conditions: Conjunction, point: Point | None = None) -> Region:
        if conditions not in self.regions:
            self.regions[conditions] = Region(self.family.ring, conditions, point, self.solver)
        return self.regions[conditions]

    def enter(self, region: Region, statement: Statement, what: Callable[[], str]) -> bool:
        """Whether the obligation is new."""
        if statement == TRUE or (region.conditions, statement) in self.seen:
            return False
        self.seen.add((region.conditions, statement))
        if self.export:
            self.export(
                script(region.ring, (*region.conditions, ~statement), f"Must be unsat: {what()}")
            )
        return True

    def demand(self, region: Region, statement: Statement, what: Callable[[], str]) -> None:
        try:
            if self.enter(region, statement, what) and not region.implies(statement, ROUNDS + 1):
                raise Rejected(f"it is false that {what()}")
        except Undecided:
            self.unconfirmed.append(what())

    def demand_on(self, nodes: Iterable[Node], statement: Statement, what: str) -> None:
        for node in nodes:
            self.demand(
                self.region(node.cell, node.point),
                statement,
                f"{what} (the cell around {node.point})".__str__,
            )


class _Examiner(Auditor):
    def __init__(self, ledger: _Ledger, region: Region, point: Point) -> None:
        super().__init__(region, point)
        self.ledger = ledger

    def require_clause(self, why: Reason, clause: list[Condition]) -> None:
        self.ledger.demand(
            self.region, any_of(clause), lambda: f"the cell implies this: {why[0].format(*why[1:])}"
        )

    def grants(self, literal: Comparison) -> bool:
        if granted := super().grants(literal):
            self.ledger.enter(self.region, literal.condition, lambda: f"the cell implies {literal}")
        return granted


def _check_node(ledger: _Ledger, tree: Tree, path: Path, node: Node) -> None:
    if node.point is not None and not all(c.holds(node.point) for c in node.cell):
        raise Rejected("its point is not in its cell")
    for k in range(len(node.walls)):
        if (*path, k) not in tree.nodes:
            region = ledger.region((*node.region, *node.walls[:k]), node.point)
            ledger.demand(region, node.walls[k], f"nothing lies beyond wall {k}".__str__)
    verdict = Verdict.UNDECIDED
    if node.witness is not None:
        if node.point is None:
            raise Rejected("a witness needs a point")
        examiner = _Examiner(ledger, ledger.region(node.cell, node.point), node.point)
        verdict = examiner.check(ledger.family, node.witness, node.is_minimal)
    if node.dimension not in (None, *range(len(ledger.family.parameters) + 1)):
        raise Rejected("its dimension is impossible")
    if verdict != node.verdict:
        raise Rejected(f"it is marked {node.verdict}, but its witness shows {verdict}")
    if (
        tree.level == Verdict.EXTREME
        and verdict == Verdict.MINIMAL
        and (*path, len(node.walls)) not in tree.nodes
    ):
        raise Rejected("its extremality is not examined")
    if tree.level == Verdict.MINIMAL and verdict in (Verdict.EXTREME, Verdict.MINIMAL_NOT_EXTREME):
        raise Rejected("it goes beyond the level of the certificate")
    if verdict in (Verdict.EXTREME, Verdict.MINIMAL_NOT_EXTREME) and not node.is_minimal:
        raise Rejected("a verdict on extremality belongs inside a minimal cell")


def _check_regions(ledger: _Ledger, theorem: Theorem) -> None:
    constructible, space = theorem.family.constructible, ledger.region(())
    for name, description in (
        ("the roots", tuple(root.region for root in theorem.tree.roots)),
        ("the stated constructible region", theorem.descriptions["constructible"]),
    ):
        for term in description:
            ledger.demand(
                ledger.region(term), constructible, f"the function is defined on {name}".__str__
            )
        covered = any_of((~constructible, union(description)))
        ledger.demand(space, covered, f"every constructible point lies in {name}".__str__)
    for first, second in combinations(theorem.tree.roots, 2):
        apart = ~all_of(second.region)
        ledger.demand(ledger.region(first.region), apart, "the roots are disjoint".__str__)
    for name in REGIONS[1:]:
        yes, no, unknown = sides(theorem.tree, name)
        stated = union(theorem.descriptions[name])
        ledger.demand_on(yes, stated, f"the stated {name} region holds every {name} cell")
        ledger.demand_on(no + unknown, ~stated, f"the stated {name} region misses every other cell")


def _home(nodes: Iterable[Node], point: Point | None) -> Node | None:
    homes = (n for n in nodes if point and all(c.holds(point) for c in n.cell))
    return next(
        (n for n in homes if (point and point.is_rational) or not is_rational_only(n.witness)), None
    )


def _check_claim(ledger: _Ledger, theorem: Theorem, claim: Claim, stated: Any) -> Judgement:
    family, reader, hypotheses = theorem.family, Reader(theorem.family.ring), claim.hypotheses
    yes, no, unknown = sides(theorem.tree, claim.conclusion)
    status = one_of(entry(stated, "status"), ("holds", "fails", "undecided"))
    if entry(stated, "name") != claim.written.name:
        raise Rejected("its name is not that of the family's claim")
    result = Judgement(claim, status, as_expected(family, claim, status))
    if status == "holds":
        # The regions are checked already, and are simpler than the cells.
        zone = union(theorem.descriptions[claim.conclusion])
        necessary = None if claim.written.both_ways else entry(stated, "necessary")
        for root in (replace(root, walls=()) for root in theorem.tree.roots):
            ledger.demand_on(
                [root], any_of((~hypotheses, zone)), "the hypotheses give the conclusion"
            )
            if claim.written.both_ways or necessary is True:
                ledger.demand_on(
                    [root], any_of((~zone, hypotheses)), "the conclusion gives the hypotheses"
                )
        if claim.written.both_ways or necessary is True:
            ledger.demand_on(unknown, hypotheses, "the undecided cells meet the hypotheses")
            limited = any(is_rational_only(node.witness) for node in no)
            result = replace(result, necessary=necessary, rational_only=limited)
        elif necessary is False:
            point = reader.point(entry(stated, "beyond"))
            if point is None or hypotheses.holds(point) or not _home(yes, point):
                raise Rejected("its point does not show that the hypotheses are not necessary")
            result = replace(result, necessary=False, beyond=point)
    elif status == "fails":
        point = reader.point(entry(stated, "counterexample"))
        cells = no if point and hypotheses.holds(point) else yes if claim.written.both_ways else []
        if point is None or (home := _home(cells, point)) is None or home.witness is None:
            raise Rejected("its counterexample is not one")
        witness = with_numbers(home.witness, lambda x: x.at(point))
        outcome = Outcome(family, point, home.verdict, function_at(family, point), witness)
        result = replace(result, refutation=outcome, rational_only=is_rational_only(witness))
    if entry(stated, "rational_only") is not result.rational_only:
        raise Rejected("its `rational_only` flag is wrong")
    return result


def stated_theorem(document: Any) -> tuple[Theorem, dict[Path, int]]:
    """The family, tree and regions as the document has them, unchecked and without claims."""
    family, tree, numbers = read_search(document)
    with at("theorem"):
        regions = entry(entry(document, "theorem"), "regions")
        descriptions = {
            name: Reader(family.ring).description(entry(regions, name)) for name in REGIONS
        }
    return Theorem(family, tree, descriptions, ()), numbers


def verify(
    document: Any, solver: Solver = LADDER, export: Callable[[str], None] | None = None
) -> Verification:
    """Raises Rejected with the place and the reason. `export` gets each obligation as SMT-LIB."""
    theorem, numbers = stated_theorem(document)
    for path, node in theorem.tree:  # free text is not verified, so it is not repeated
        obstacle = "" if node.witness else "the certificate has no witness there"
        theorem.tree.nodes[path] = replace(node, obstacle=obstacle)
    ledger, stated = _Ledger(theorem.family, solver, export), document["theorem"]
    judgements = []
    try:
        for path, node in theorem.tree:
            with at(f"node {numbers[path]}"):
                _check_node(ledger, theorem.tree, path, node)
        with at("theorem"):
            _check_regions(ledger, theorem)
            for key in ("complete", "rational_only"):
                if entry(stated, key) is not getattr(theorem, key):
                    raise Rejected(f"its `{key}` flag is wrong")
            claims = judged_claims(theorem.family, theorem.tree.level)
            if len(claims) != len(entry(stated, "claims", list)):
                raise Rejected("its claims are not those of the family")
        for claim, record in zip(claims, stated["claims"], strict=True):
            with at(f"claim {claim.written.name}"):
                judgements.append(_check_claim(ledger, theorem, claim, record))
    except OutOfTime as error:
        ledger.unconfirmed.append(f"all that was left when {error}")
    return Verification(
        replace(theorem, claims=tuple(judgements)), len(ledger.seen), ledger.unconfirmed
    )

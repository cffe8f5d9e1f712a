"""Judging claims against the cells."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from igpprove.algebra.conditions import (
    SIGNS,
    Description,
    Statement,
    all_of,
    any_of,
    conditions_in,
    union,
)
from igpprove.algebra.formulas import variables
from igpprove.algebra.polynomials import Point
from igpprove.checker.tree import Node, Tree, sides
from igpprove.errors import OutOfTime, Undecided
from igpprove.family.family import Claim
from igpprove.kernel.judge import Verdict
from igpprove.kernel.verdicts import is_rational_only
from igpprove.reading.family import Family
from igpprove.regions.geometry import height, simple_points
from igpprove.regions.region import BRIEF, Region
from igpprove.search.outcome import Outcome
from igpprove.search.single import decide
from igpprove.theorem.theorem import Judgement, Status, as_expected

_CANDIDATES = 3
_HUGE = 10**6


@dataclass
class Jury:
    family: Family
    tree: Tree
    descriptions: dict[str, Description]
    region_of: Callable[[Node], Region]

    def _examples(
        self, region: Region, statement: Statement, doubts: list[Exception]
    ) -> Iterator[Point]:
        try:
            yield from simple_points(region, statement)
        except (Undecided, OutOfTime) as error:
            doubts.append(error)

    def _search(
        self, cells: Sequence[Node], statement: Statement
    ) -> tuple[tuple[Point, Node] | None, bool]:
        """A simple point of some cell where the statement holds, and whether none proves none."""
        doubts: list[Exception] = []

        def found() -> Iterator[tuple[Point, Node]]:
            for node in sorted(cells, key=lambda node: is_rational_only(node.witness)):
                for point in islice(self._examples(self.region_of(node), statement, doubts), 1):
                    if point.is_rational or not is_rational_only(node.witness):
                        yield point, node
                    else:
                        doubts.append(Undecided("the only example found is irrational"))

        examples = list(islice(found(), _CANDIDATES))
        best = min(
            examples, key=lambda e: (is_rational_only(e[1].witness), height(e[0])), default=None
        )
        return best, not doubts

    def _never(self, statement: Statement) -> bool:
        """A short cut through the theorem, which is often much simpler than its cells."""
        try:
            return all(
                self.region_of(replace(n, walls=())).implies(~statement) for n in self.tree.roots
            )
        except (Undecided, OutOfTime):
            return False

    def _direction(
        self, wrong: Sequence[Node], unknown: Sequence[Node], statement: Statement, zone: Statement
    ) -> tuple[Status, tuple[Point, Node] | None]:
        """Does the statement miss the wrong cells, which lie in `zone`, and the unknown ones?"""
        example, sure = (
            (None, True)
            if self._never(all_of((statement, zone)))
            else self._search(wrong, statement)
        )
        if example:
            return "fails", example
        try:
            sure = sure and all(self.region_of(node).implies(~statement) for node in unknown)
        except (Undecided, OutOfTime):
            sure = False
        return ("holds" if sure else "undecided"), None

    def _rests_on_rational_only(self, cells: Sequence[Node], statement: Statement) -> bool | None:
        """Whether the statement meets a cell that is decided for rational parameters only.

        None if it may meet one where no rational point is known: then nothing may be proved there.
        """
        searches = [self._search([n], statement) for n in cells if is_rational_only(n.witness)]
        if any(example is None and not is_sure for example, is_sure in searches):
            return None
        return any(example for example, _ in searches)

    def _refutation(self, point: Point, node: Node) -> Outcome:
        outcome = decide(self.family, point, self.tree.level)
        if outcome.verdict == Verdict.UNDECIDED:  # the cell has decided it
            outcome = replace(outcome, verdict=node.verdict, witness=None, obstacle="")
        _cross_check(node, outcome.verdict)
        return outcome

    def judge(self, claim: Claim) -> Judgement:
        hypotheses, both_ways = claim.hypotheses, claim.written.both_ways
        yes, no, unknown = sides(self.tree, claim.conclusion)
        zone = union(self.descriptions[claim.conclusion])
        if claim.negated:
            yes, no, zone = no, yes, ~zone
        status, example = self._direction(no, unknown, hypotheses, ~zone)
        rational_only, necessary, beyond = False, None, None
        if status == "holds" and claim.negated:
            is_limited = self._rests_on_rational_only(yes, hypotheses)
            if is_limited is None:
                status = "undecided"
            rational_only = bool(is_limited)
        if status == "holds" or (status == "undecided" and both_ways):
            converse, other = self._direction(yes, unknown, ~hypotheses, zone)
            if not both_ways:
                necessary = None if converse == "undecided" else converse == "holds"
                beyond = other[0] if other else None
            elif converse != "holds":
                status, example, rational_only = converse, other, False
            if status == converse == "holds" and not claim.negated:
                rational_only = any(is_rational_only(node.witness) for node in no)
        if example:
            rational_only = is_rational_only(example[1].witness)
        undefined = self._undefined_point(hypotheses)
        return Judgement(
            claim,
            status,
            as_expected(self.family, claim, status),
            rational_only=rational_only,
            refutation=self._refutation(*example) if example else None,
            necessary=necessary,
            beyond=beyond,
            is_vacuous=status == "holds" and not both_ways and self._never(hypotheses),
            undefined=undefined,
            is_bounded=undefined is not None and self._is_bounded(hypotheses),
        )

    def _undefined_point(self, hypotheses: Statement) -> Point | None:
        undefined = all_of((hypotheses, ~union(self.descriptions["constructible"])))
        examples = self._examples(Region(self.family.ring), undefined, [])
        return min(islice(examples, _CANDIDATES), key=height, default=None)

    def _is_bounded(self, hypotheses: Statement) -> bool:
        """Whether no parameter can be huge. This only chooses what is worth a remark."""
        ring = self.family.ring
        polys = {poly for c in conditions_in(hypotheses) for poly, _ in c.factors}
        if not all(any(poly.degrees[i] for poly in polys) for i in range(len(ring.names))):
            return False
        huge = any_of(
            (side * x - _HUGE).has_sign(SIGNS[">"]) for x in variables(ring) for side in (1, -1)
        )
        try:
            return Region(ring).implies(~all_of((hypotheses, huge)), BRIEF)
        except (Undecided, OutOfTime):
            return False


def _cross_check(node: Node, verdict: Verdict) -> None:
    refines = node.verdict == Verdict.MINIMAL and verdict in (
        Verdict.EXTREME,
        Verdict.MINIMAL_NOT_EXTREME,
    )
    if verdict != node.verdict and not refines:
        raise AssertionError(f"a cell is {node.verdict}, but a function in it is {verdict}")

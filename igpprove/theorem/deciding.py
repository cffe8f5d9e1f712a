"""Deciding claims from the cells."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain, islice

from igpprove.reading.family import Family, hypotheses_of
from igpprove.regions.geometry import height, simple_points
from igpprove.regions.prover import Prover
from igpprove.regions.region import BRIEF, Region
from igpprove.regions.rewriting import conditions_in
from igpprove.theorem.examples import is_long, shortened
from igpprove.theorem.planting import ranges_of
from igpprove.theorem.ratios import nearby
from igpprove.trusted.algebra.conditions import (
    FALSE,
    SIGNS,
    TRUE,
    Condition,
    Description,
    Statement,
    all_of,
    any_of,
    union,
)
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.certificate import ClaimStatus, Proofs, Status
from igpprove.trusted.checker.claims import (
    FALSE_PARTS,
    TRUE_PARTS,
    of_claim,
    refuting_part,
    zone_of,
)
from igpprove.trusted.checker.obligations import implication
from igpprove.trusted.checker.parts import Part, Truth, hypotheses_hold, parts
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.errors import InputError, OutOfTime, Undecided
from igpprove.trusted.family.family import Claim
from igpprove.trusted.kernel.verdicts import Verdict, ratio_of
from igpprove.witnesses.outcome import Outcome
from igpprove.witnesses.single import decide

_CANDIDATES = 3
_HUGE = 10**6
Example = tuple[Point, Part]


@dataclass
class ClaimDecider:
    family: Family
    tree: Tree
    descriptions: Mapping[str, Description]
    prover: Prover
    _settled: dict[tuple[Claim, bool], bool] = field(default_factory=dict)

    def _examples(
        self, region: Region, statement: Statement, doubts: list[Exception]
    ) -> Iterator[Point]:
        try:
            yield from simple_points(region, statement)
        except (Undecided, OutOfTime) as error:
            doubts.append(error)

    def _examples_in(
        self, claim: Claim, part: Part, wanted: bool, doubts: list[Exception]
    ) -> Iterator[Point]:
        """Simple points of the part at which the hypotheses have the wanted truth."""
        region, statement = self.prover.cell(part.node), part.possibly if wanted else ~part.surely

        def is_example(point: Point) -> bool:
            return part.decides(point) and hypotheses_hold(claim, point) == wanted

        def is_start(point: Point) -> bool:
            return region.holds_at(point) and statement.holds(point)

        for point in islice(self._examples(region, statement, doubts), _CANDIDATES):
            start = shortened(point, is_start)
            for candidate in chain([start, point], nearby(region, statement, start)):
                if is_example(candidate):
                    yield shortened(candidate, is_example)
                    return
                if part.is_limited:  # only a rational point would do
                    break
            doubts.append(Undecided("no example was found that is rational in the right way"))

    def _search(
        self, claim: Claim, cells: Sequence[Part], wanted: bool
    ) -> tuple[Example | None, bool]:
        """A simple point where the hypotheses have that truth, and whether none proves none."""
        doubts: list[Exception] = []
        found = (
            (point, part)
            for part in sorted(cells, key=lambda part: part.is_limited)
            for point in self._examples_in(claim, part, wanted, doubts)
        )
        examples: list[Example] = []
        try:
            examples += islice(found, _CANDIDATES)
        except OutOfTime as error:
            doubts.append(error)
        best = min(examples, key=_ugliness, default=None)
        return best, not doubts

    def _on_roots(self, premise: Statement, conclusion: Statement) -> bool:
        """A short cut through the theorem, which is often much simpler than its cells."""
        points = (node.point for _, node in self.tree if node.point)
        if any(premise.holds(point) and not conclusion.holds(point) for point in points):
            return False
        for root in self.tree.roots:
            self.prover.region(root.region, root.point)  # so that it has samples
        each = (x for r in self.tree.roots for x in implication(r.region, premise, conclusion, ""))
        try:
            return self.prover.prove(each) is not None
        except (Undecided, OutOfTime):
            return False

    def _direction(
        self, claim: Claim, wrong: Sequence[Part], unknown: Sequence[Part], wanted: bool
    ) -> tuple[Status, Example | None]:
        """Whether the hypotheses never have that truth on the wrong cells and the unknown ones."""
        example, sure = None, True
        if not self._follows_from_regions(claim, wanted):
            example, sure = self._search(claim, wrong, wanted)
        if example:
            return "fails", example
        try:
            sure = sure and all(
                self.prover.cell(part.node).implies(~part.possibly if wanted else part.surely)
                for part in unknown
            )
        except (Undecided, OutOfTime):
            sure = False
        return ("holds" if sure else "undecided"), None

    def _follows_from_regions(self, claim: Claim, wanted: bool) -> bool:
        leaves = self.tree.leaves() if claim.conclusion == Verdict.EXTREME else []
        if claim.ratios or any(ratio_of(node.witness) for node in leaves):
            return False
        if (claim, wanted) not in self._settled:
            sides = hypotheses_of(claim), zone_of(claim, self.descriptions)
            is_true = self._on_roots(*sides) if wanted else self._on_roots(*reversed(sides))
            self._settled[claim, wanted] = is_true
        return self._settled[claim, wanted]

    def _rests_on_rational_only(self, claim: Claim, cells: Sequence[Part]) -> bool | None:
        """Whether the hypotheses meet a cell that is decided for rational parameters only.

        None if they may meet one at no known rational point: then nothing may be proved there.
        """
        searches = [self._search(claim, [part], True) for part in cells if part.is_limited]
        if any(example is None and not is_sure for example, is_sure in searches):
            return None
        return any(example for example, _ in searches)

    def refutation(self, claim: Claim, point: Point) -> Outcome:
        """The function's own test, whose reason is plainer than that of its cell."""
        part = refuting_part(point, claim, self.tree)
        assert part is not None
        try:
            outcome = decide(self.family, point, self.tree.level)
        except InputError:  # its integers give more pieces than the limit
            outcome = Outcome(self.family, point, Verdict.UNDECIDED)
        verdict = Verdict.EXTREME if part.is_irrational else part.node.verdict
        if outcome.verdict == Verdict.UNDECIDED:  # the cell has decided it
            outcome = replace(outcome, verdict=verdict, witness=None, obstacle="")
        _cross_check(verdict, outcome.verdict)
        return outcome

    def _is_evident(self, node: Node, condition: Condition) -> bool:
        try:
            return self.prover.cell(node).reduce(condition) == TRUE
        except OutOfTime:
            return False

    def _status(self, claim: Claim) -> ClaimStatus:
        both_ways, possibly = claim.written.both_ways, any_of(claim.given.values())
        every = list(parts(self.tree, claim, self._is_evident))
        true, false = ([x for x in every if x.truth in kind] for kind in (TRUE_PARTS, FALSE_PARTS))
        # "For rational parameters" would say nothing of an irrational ratio.
        unknown = [x for x in every if x.truth == Truth.UNKNOWN or (claim.ratios and x.is_limited)]
        status, example = self._direction(claim, false, unknown, wanted=True)
        rational_only, necessary, beyond = False, None, None
        if status == "holds" and claim.negated:
            is_limited = self._rests_on_rational_only(claim, true)
            if is_limited is None:
                status = "undecided"
            rational_only = bool(is_limited)
        if status == "holds" or (status == "undecided" and both_ways):
            converse, other = self._direction(claim, true, unknown, wanted=False)
            if not both_ways:
                necessary = None if converse == "undecided" else converse == "holds"
                beyond = other[0] if other else None
            elif converse != "holds":
                status, example, rational_only = converse, other, False
            if status == converse == "holds" and not claim.negated and not claim.ratios:
                rational_only = any(part.is_limited for part in false)
        if example:
            rational_only = example[1].is_limited
        directions = (True, False) if both_ways or necessary else (True,)
        by_regions = status == "holds" and all(
            self._follows_from_regions(claim, x) for x in directions
        )
        return ClaimStatus(
            status,
            rational_only=rational_only and status != "undecided",
            refuted_at=example[0] if example else None,
            necessary=necessary,
            beyond=beyond,
            is_vacuous=status == "holds" and not both_ways and self._on_roots(possibly, FALSE),
            undefined=self._undefined_point(claim),
            by_regions=by_regions,
        )

    def decide(self, claim: Claim) -> tuple[ClaimStatus, Proofs]:
        """What cannot be proved in time is not stated. What is false is left to the checker."""
        found = self._status(claim)
        modest = replace(found, necessary=None, beyond=None, is_vacuous=False)
        for stated in (found, modest) if claim.negated or not found.rational_only else (found,):
            needed = of_claim(
                self.family, claim, stated, self.tree, self.descriptions, self._is_evident
            )
            with suppress(Undecided, OutOfTime):
                return stated, self.prover.prove(needed) or {}
        return ClaimStatus(undefined=found.undefined), {}

    def _undefined_point(self, claim: Claim) -> Point | None:
        if self.family.source.floors:  # where π is not defined, nothing ties them to their integers
            return None
        constructible = union(self.descriptions["constructible"])
        given = all_of((self.family.of_roots, *ranges_of(self.family)))
        undefined = all_of((given, any_of(claim.given.values()), ~constructible))
        examples = islice(self._examples(Region(self.family.ring), undefined, []), _CANDIDATES)

        def is_example(point: Point) -> bool:
            return undefined.holds(point) and hypotheses_hold(claim, point)

        found = (shortened(point, is_example) for point in examples if is_example(point))
        return min(found, key=height, default=None)

    def is_bounded(self, claim: Claim) -> bool:
        """Whether no parameter can be huge. This only chooses what is worth a remark."""
        ring, count = self.family.ring, len(self.family.parameters)
        hypotheses = any_of(claim.given.values())
        polys = {poly for c in conditions_in(hypotheses) for poly, _ in c.factors}
        if not all(any(poly.degrees[i] for poly in polys) for i in range(count)):
            return False
        huge = any_of(
            (side * x - _HUGE).has_sign(SIGNS[">"]) for x in variables(ring) for side in (1, -1)
        )
        try:
            return Region(ring).implies(~all_of((self.family.of_roots, hypotheses, huge)), BRIEF)
        except (Undecided, OutOfTime):
            return False


def _ugliness(example: Example) -> tuple[bool, bool, tuple[int, ...]]:
    point, part = example
    return part.is_limited, is_long(point), height(point)


def _cross_check(of_cell: Verdict, verdict: Verdict) -> None:
    is_finer = of_cell == Verdict.MINIMAL and verdict != Verdict.NOT_MINIMAL
    if verdict == Verdict.NOT_CONSTRUCTIBLE or (verdict != of_cell and not is_finer):
        raise AssertionError(f"a cell is {of_cell}, but a function in it is {verdict}")

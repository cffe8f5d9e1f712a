"""What a run proves."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from igpprove.formats.values import write_description, write_witness
from igpprove.reading.family import Family
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Conjunction, Description, union
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.ratios import RatioRegion
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.family.family import Claim
from igpprove.trusted.family.syntax import Conditions
from igpprove.trusted.kernel.verdicts import Verdict, is_rational_only, ratio_of
from igpprove.trusted.kernel.witnesses import Uncovered
from igpprove.witnesses.outcome import Outcome, public_values

Status = Literal["holds", "fails", "undecided"]


@dataclass(frozen=True)
class Cell:
    """Parameters on which one witness gives one verdict."""

    node: Node
    conditions: Conjunction
    dimension: int  # of an undecided cell, it may be only an upper bound
    ratio: Formula | None = None  # π is extreme in this cell exactly where this is irrational

    @property
    def verdict(self) -> Verdict:
        return self.node.verdict

    @property
    def constraints(self) -> list[str]:
        return [str(condition) for condition in self.conditions]

    @property
    def point(self) -> dict[str, Exact] | None:
        return public_values(self.node.point) if self.node.point else None

    @property
    def rational_only(self) -> bool:
        return is_rational_only(self.node.witness)


@dataclass(frozen=True)
class ClaimResult:
    """What became of a claim."""

    claim: Claim
    status: Status
    is_expected: bool
    rational_only: bool = False
    refutation: Outcome | None = None
    necessary: bool | None = None  # of a true `if` claim; None if that is undecided
    beyond: Point | None = None  # the conclusion holds here, and the hypotheses do not
    is_vacuous: bool = False  # no constructible point meets the hypotheses of this `if` claim
    undefined: Point | None = None  # the hypotheses hold here, and there is no function
    is_bounded: bool = False  # the hypotheses bound every parameter; asked only with `undefined`

    @property
    def name(self) -> str:
        return self.claim.written.name

    @property
    def counterexample(self) -> dict[str, Exact] | None:
        return self.refutation.point if self.refutation else None

    @property
    def refuted_at(self) -> Point | None:
        return self.refutation.location if self.refutation else None


@dataclass(frozen=True)
class General:
    """One statement for all cases, with the integers in their ranges.

    A condition is false where it is undefined.
    """

    domain: Conditions  # they imply the file's `domain`, and keep to the listed cases
    is_domain_exact: bool  # or else some points that meet them have no function
    regions: dict[str, Conditions]  # exact in the domain, where π is defined


@dataclass(frozen=True)
class Theorem:
    """The descriptions of `minimal`, `extreme` and `undecided` are read inside `constructible`."""

    family: Family
    tree: Tree
    descriptions: dict[str, Description]
    claims: tuple[ClaimResult, ...]
    claims_only: bool = False
    is_from_certificate: bool = False  # so only what the checker looks at may be repeated
    unsimplified: frozenset[str] = frozenset()  # regions whose terms are just their cells
    general: General | None = None  # one statement for the cases of a family that varies
    stated_ratios: tuple[RatioRegion, ...] | None = None  # of a certificate
    spare_seconds: float = field(default_factory=clock.remaining, compare=False)  # for `cells`

    @property
    def regions(self) -> dict[str, list[list[str]]]:
        return {key: [[str(c) for c in term] for term in d] for key, d in self.descriptions.items()}

    @property
    def complete(self) -> bool:
        return self.tree.is_complete

    @property
    def rational_only(self) -> bool:
        return any(is_rational_only(node.witness) for node in self.tree.leaves())

    @property
    def is_limited(self) -> bool:
        """Whether some cell says nothing of irrational parameters. A cell with a ratio does."""
        return any(isinstance(node.witness, Uncovered) for node in self.tree.leaves())

    @cached_property
    def irrational(self) -> tuple[RatioRegion, ...]:
        """Disjoint regions, in each of which π is extreme exactly where its ratio is irrational."""
        if self.stated_ratios is not None:
            return self.stated_ratios
        if not any(ratio_of(node.witness) for node in self.tree.leaves()):
            return ()
        from igpprove.theorem.ratios import irrational_regions  # so that `verify` loads no solver

        with clock.limit(self.spare_seconds):
            return tuple(irrational_regions(self.family, self.tree).items())

    def ratio(self, node: Node) -> Formula | None:
        """The ratio that decides a cell, in the form in which the theorem states it."""
        own, point = ratio_of(node.witness), node.point
        if own is None or point is None:
            return None
        return next((x for x, region in self.irrational if union(region).holds(point)), own)

    @cached_property
    def cells(self) -> list[Cell]:
        """Each constructible point lies in exactly one. They are read inside `constructible`.

        Tidying them takes no more than what the proof left of its time limit.
        """
        terms = self.descriptions["constructible"]
        given = terms[0] if len(terms) == 1 else ()
        with clock.limit(self.spare_seconds):
            return [
                Cell(node, self._conditions(node, given), self._dimension(node), self.ratio(node))
                for node in self.tree.leaves()
            ]

    def _conditions(self, node: Node, given: Conjunction) -> Conjunction:
        conditions = tuple(sorted((c for c in node.cell if c not in given), key=lambda c: c.rank))
        if self.is_from_certificate:  # a solver's tidying would not be what was checked
            return conditions
        from igpprove.regions.geometry import trimmed  # so that `verify` loads no solver

        try:
            clock.check()
            return trimmed(self.family.ring, conditions, given)
        except OutOfTime:
            return conditions

    def _dimension(self, node: Node) -> int:
        if node.dimension is not None:
            return node.dimension
        if self.is_from_certificate:
            return len(self.family.parameters)
        from igpprove.regions.charts import Chart

        try:
            clock.check()
            return len(Chart(self.family.ring, node.cell).free)
        except OutOfTime:
            return len(self.family.parameters)


def write_ratios(regions: Iterable[RatioRegion]) -> list[dict[str, Any]]:
    return [{"ratio": write_witness(x), "region": write_description(where)} for x, where in regions]


def as_expected(family: Family, claim: Claim, status: Status) -> bool:
    """A false claim may hold on a slice, so there `expect: fails` is not enforced."""
    return status in ("undecided", claim.written.expect) or (
        status == "holds" and bool(family.fixed)
    )

"""What was proved of a family, with what only serves to present it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from igpprove.formats.values import write_description
from igpprove.reading.family import Family
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Conjunction, Description, union
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.certificate import (
    Certificate,
    ClaimStatus,
    RatioRegion,
    Status,
    Wording,
)
from igpprove.trusted.checker.checker import Proved
from igpprove.trusted.checker.claims import claims_at, refuting_part
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.checker.points import with_numbers
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.family.family import Claim
from igpprove.trusted.kernel.verdicts import Verdict, is_rational_only, ratio_of
from igpprove.trusted.kernel.witnesses import Dichotomy, Indexed, Uncovered
from igpprove.witnesses.outcome import Outcome, public_values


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
class ClaimResult(ClaimStatus):
    """What became of a claim, with the claim itself."""

    claim: Claim = field(kw_only=True)
    is_expected: bool = field(kw_only=True)
    refutation: Outcome | None = None  # the verdict at the counterexample
    is_bounded: bool = False  # the hypotheses bound every parameter; asked only with `undefined`

    @property
    def name(self) -> str:
        return self.claim.written.name

    @property
    def counterexample(self) -> dict[str, Exact] | None:
        if self.refutation is None:
            return None
        floors = self.refutation.family.source.floors
        return {name: x for name, x in self.refutation.point.items() if name not in floors}


@dataclass(frozen=True)
class Remarks:
    """They choose among true statements, and prove nothing."""

    claims_only: bool = False
    unfinished: str = ""  # why a search of the whole space gave way to this one of the claims
    is_from_certificate: bool = False  # so only what the checker looks at may be repeated
    unsimplified: frozenset[str] = frozenset()  # regions whose terms are just their cells
    bounded: frozenset[int] = frozenset()  # claims whose hypotheses bound every parameter
    refutations: Mapping[Point, Outcome] = field(default_factory=dict)  # of single functions


class StatedTheorem:
    """What a certificate says. Only if it is a `Theorem` has the checker agreed."""

    def __init__(self, family: Family, certificate: Certificate, remarks: Remarks) -> None:
        self.family, self._certificate, self._remarks = family, certificate, remarks
        self.claims_only, self.unsimplified = remarks.claims_only, remarks.unsimplified
        self.is_from_certificate, self.unfinished = remarks.is_from_certificate, remarks.unfinished

    @property
    def tree(self) -> Tree:
        return self._certificate.tree

    @property
    def descriptions(self) -> Mapping[str, Description]:
        """Those of `minimal`, `extreme` and `undecided` are read inside `constructible`."""
        return self._certificate.regions

    @property
    def wording(self) -> Wording:
        return self._certificate.wording

    @property
    def irrational(self) -> tuple[RatioRegion, ...]:
        """Disjoint regions, in each of which π is extreme exactly where its ratio is irrational."""
        return self._certificate.irrational

    @property
    def regions(self) -> dict[str, list[list[str]]]:
        return {name: write_description(terms) for name, terms in self.descriptions.items()}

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

    def ratio(self, node: Node) -> Formula | None:
        """The ratio that decides a cell, in the form in which the theorem states it."""
        own, point = ratio_of(node.witness), node.point
        if own is None or point is None:
            return None
        return next((x for x, region in self.irrational if union(region).holds(point)), own)

    @cached_property
    def claims(self) -> tuple[ClaimResult, ...]:
        pairs = zip(claims_at(self.family, self.tree.level), self._certificate.claims, strict=True)
        return tuple(
            ClaimResult(
                **vars(stated),
                claim=claim,
                is_expected=_as_expected(self.family, claim, stated.status),
                refutation=self._refutation(claim, stated.refuted_at),
                is_bounded=k in self._remarks.bounded,
            )
            for k, (claim, stated) in enumerate(pairs)
        )

    def _refutation(self, claim: Claim, point: Point | None) -> Outcome | None:
        """By the function's own test if there was one, and else by the witness of its cell."""
        if point is None:
            return None
        if point in self._remarks.refutations:
            return self._remarks.refutations[point]
        home = refuting_part(point, claim, self.tree)
        if home is None or home.node.witness is None:
            return None
        if isinstance(home.node.witness, Indexed):  # the function itself may be huge
            return Outcome(self.family, point, home.node.verdict)
        witness, verdict = with_numbers(home.node.witness, lambda x: x.at(point)), home.node.verdict
        if home.is_irrational and isinstance(witness, Dichotomy):
            witness, verdict = witness.covering, Verdict.EXTREME
        return Outcome(self.family, point, verdict, function_at(self.family, point), witness)

    @property
    def _given(self) -> Conjunction:
        terms = self.descriptions["constructible"]
        return terms[0] if len(terms) == 1 else ()

    def _cell(self, node: Node) -> Cell:
        conditions = sorted((c for c in node.cell if c not in self._given), key=lambda c: c.rank)
        size = len(self.family.parameters) if node.dimension is None else node.dimension
        return Cell(node, tuple(conditions), size, self.ratio(node))

    @cached_property
    def cells(self) -> list[Cell]:
        """Each constructible point lies in exactly one. They are read inside `constructible`."""
        return list(map(self._cell, self.tree.leaves()))


class Theorem(StatedTheorem):
    """Every output is made from one of these, and each is made from what the checker returns."""

    def __init__(self, family: Family, proved: Proved, remarks: Remarks) -> None:
        if not isinstance(proved, Proved) or family.source is not proved.family.source:
            raise TypeError("a theorem needs the checker's word on its own family")
        super().__init__(family, proved.certificate, remarks)
        self.proved = proved
        self._spare_seconds = clock.remaining()

    def in_place_of(self, unfinished: str) -> "Theorem":
        return Theorem(self.family, self.proved, replace(self._remarks, unfinished=unfinished))

    @property
    def by_solver(self) -> int:
        return self.proved.by_solver

    def _cell(self, node: Node) -> Cell:
        cell = super()._cell(node)
        if self.is_from_certificate:
            return cell
        from igpprove.theorem import tidying  # so that `verify` loads no solver

        with suppress(OutOfTime):
            clock.check()
            conditions = tidying.essential(self.proved, cell.conditions, self._given)
            cell = replace(
                cell, conditions=conditions, dimension=tidying.dimension(self.proved, node)
            )
        return cell

    @cached_property
    def cells(self) -> list[Cell]:
        """Tidying them takes no more than what the proof left of its time limit."""
        with clock.limit(self._spare_seconds):
            return list(map(self._cell, self.tree.leaves()))


def _as_expected(family: Family, claim: Claim, status: Status) -> bool:
    """A false claim may hold on a slice, so there `expect: fails` is not enforced."""
    return status in ("undecided", claim.written.expect) or (
        status == "holds" and bool(family.fixed)
    )

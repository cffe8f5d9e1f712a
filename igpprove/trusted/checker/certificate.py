"""A theorem with its proof, as it is handed to the checker. Nothing in it is believed yet."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from igpprove.trusted.algebra.conditions import Conjunction, Description, Statement
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.proofs import Proof
from igpprove.trusted.checker.tree import Tree
from igpprove.trusted.family.partial import Choice
from igpprove.trusted.family.syntax import Conditions, Expression

Status: TypeAlias = Literal["holds", "fails", "undecided"]
RatioRegion: TypeAlias = tuple[Formula, Description]  # there π is extreme iff it is irrational
Proofs: TypeAlias = dict[tuple[Conjunction, Statement], Proof]  # by a set and its goal


@dataclass(frozen=True)
class ClaimStatus:
    """What became of one of the family's claims."""

    status: Status = "undecided"
    rational_only: bool = False
    refuted_at: Point | None = None
    necessary: bool | None = None  # of a true `if` claim; None if that is undecided
    beyond: Point | None = None  # the conclusion holds here, and the hypotheses do not
    is_vacuous: bool = False  # no constructible point meets the hypotheses of this `if` claim
    undefined: Point | None = None  # the hypotheses hold here, and there is no function
    by_regions: bool = False  # it is proved from the stated regions, and not cell by cell


@dataclass(frozen=True)
class Wording:
    """The theorem in the formulas in which it is printed. A condition is false where undefined.

    Where `domain` holds and π is defined, each of the `regions` holds exactly on its cells.
    """

    domain: Conditions | None = None  # it implies the family's own; None for the constructible set
    is_domain_exact: bool = False  # π is defined wherever it holds
    regions: Mapping[str, Conditions] = field(default_factory=dict)
    choices: tuple[Choice, ...] = ()  # of further partial cases, which show that it is exact
    let: Mapping[str, Expression] = field(default_factory=dict)  # each may use those before it


@dataclass(frozen=True)
class Certificate:
    """The regions `minimal`, `extreme` and `undecided` are read inside `constructible`."""

    tree: Tree
    regions: Mapping[str, Description]
    irrational: tuple[RatioRegion, ...] = ()
    claims: tuple[ClaimStatus, ...] = ()
    wording: Wording = field(default_factory=Wording)
    proofs: Proofs = field(default_factory=dict)  # of all but the requirements of witnesses

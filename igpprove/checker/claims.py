"""Checking what a certificate says of a claim. The cells and the stated regions are checked."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from igpprove.algebra.conditions import Statement, any_of
from igpprove.algebra.polynomials import Point
from igpprove.checker.obligations import Scope
from igpprove.checker.storage import Reader, entry, one_of
from igpprove.checker.tree import Node, Tree, sides
from igpprove.errors import Rejected
from igpprove.family.family import Claim
from igpprove.kernel.verdicts import is_rational_only


@dataclass(frozen=True)
class Ruling:
    claim: Claim
    status: str
    rational_only: bool = False
    necessary: bool | None = None
    is_vacuous: bool = False
    example: Point | None = None  # the counterexample, or a point beyond the hypotheses
    home: Node | None = None  # the example's cell


@dataclass
class Court:
    reader: Reader
    tree: Tree
    regions: dict[str, Statement]
    roots: list[Scope]
    scope_of: Callable[[Node], Scope]

    def _demand(self, cells: Iterable[Node], statement: Statement, why: str) -> None:
        for node in cells:
            self.scope_of(node).demand(statement, (f"{why} (the cell around {{}})", node.point))

    def _home(self, cells: Iterable[Node], point: Point) -> Node | None:
        for node in cells:
            is_decided = point.is_rational or not is_rational_only(node.witness)
            if is_decided and all(condition.holds(point) for condition in node.cell):
                return node
        return None

    def _is_vacuous(self, hypotheses: Statement) -> bool:
        if any(node.point and hypotheses.holds(node.point) for _, node in self.tree):
            return False
        why = ("no constructible point meets the hypotheses",)
        return all(root.grants(~hypotheses, why, always_asks=True) for root in self.roots)

    def _holds(self, claim: Claim, stated: Any) -> Ruling:
        hypotheses, both_ways = claim.hypotheses, claim.written.both_ways
        true, false, unknown = self._sides(claim)
        zone = self.regions[claim.conclusion]
        zone = ~zone if claim.negated else zone
        ruling = Ruling(claim, "holds", is_vacuous=not both_ways and self._is_vacuous(hypotheses))
        for root in self.roots:
            root.demand(any_of((~hypotheses, zone)), ("the hypotheses give the conclusion",))
        if claim.negated:
            self._demand(unknown, ~hypotheses, "the undecided cells miss the hypotheses")
            limited = [node for node in true if is_rational_only(node.witness)]
            if entry(stated, "rational_only") is True and limited:
                ruling = replace(ruling, rational_only=True)
            else:
                self._demand(limited, ~hypotheses, "the claim holds for irrational parameters too")
        necessary = None if both_ways else entry(stated, "necessary")
        if both_ways or necessary is True:
            for root in self.roots:
                root.demand(any_of((~zone, hypotheses)), ("the conclusion gives the hypotheses",))
            self._demand(unknown, hypotheses, "the undecided cells meet the hypotheses")
            if any(is_rational_only(node.witness) for node in false):
                ruling = replace(ruling, rational_only=True)
            return replace(ruling, necessary=necessary)
        if necessary is False:
            point = self.reader.point(entry(stated, "beyond"))
            if point is None or hypotheses.holds(point) or not (home := self._home(true, point)):
                raise Rejected("its point does not show that the hypotheses are not necessary")
            return replace(ruling, necessary=False, example=point, home=home)
        return ruling

    def _fails(self, claim: Claim, stated: Any) -> Ruling:
        true, false, _ = self._sides(claim)
        point, home = self.reader.point(entry(stated, "counterexample")), None
        if point and claim.hypotheses.holds(point):
            home = self._home(false, point)
        elif point and claim.written.both_ways:
            home = self._home(true, point)
        if home is None:
            raise Rejected("its counterexample is not one")
        return Ruling(claim, "fails", is_rational_only(home.witness), example=point, home=home)

    def _sides(self, claim: Claim) -> tuple[list[Node], list[Node], list[Node]]:
        """The cells on which the claim's conclusion is true, false, and undecided."""
        yes, no, unknown = sides(self.tree, claim.conclusion)
        return (no, yes, unknown) if claim.negated else (yes, no, unknown)

    def rule(self, claim: Claim, stated: Any) -> Ruling:
        if entry(stated, "name") != claim.written.name:
            raise Rejected("its name is not that of the family's claim")
        ruling = Ruling(claim, one_of(entry(stated, "status"), ("holds", "fails", "undecided")))
        if ruling.status == "holds":
            ruling = self._holds(claim, stated)
        elif ruling.status == "fails":
            ruling = self._fails(claim, stated)
        if entry(stated, "rational_only") is not ruling.rational_only:
            raise Rejected("its `rational_only` flag is wrong")
        return ruling

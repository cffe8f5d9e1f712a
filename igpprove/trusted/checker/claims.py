"""Checking what a certificate says of a claim, once its cells and regions have been checked."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from igpprove.trusted.algebra.conditions import Condition, Statement, any_of
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.obligations import Scope
from igpprove.trusted.checker.ratios import Part, hypotheses_hold, parts
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.family import Claim


@dataclass(frozen=True)
class Ruling:
    """What a certificate says of a claim. The Court checks it, and adds the last two fields."""

    claim: Claim
    status: str
    rational_only: bool = False
    necessary: bool | None = None
    example: Point | None = None  # the counterexample, or a point beyond the hypotheses
    is_vacuous: bool = False
    home: Part | None = None  # of the counterexample


def _home(candidates: list[Part], point: Point) -> Part | None:
    return next((part for part in candidates if part.decides(point)), None)


@dataclass
class Court:
    tree: Tree
    regions: dict[str, Statement]
    roots: list[Scope]
    scope_of: Callable[[Node], Scope]

    def _demand(self, part: Part, statement: Statement, why: str) -> None:
        reason = (f"{why} (the cell around {{}})", part.node.point)
        self.scope_of(part.node).demand(statement, reason)

    def _is_proved(self, node: Node, condition: Condition) -> bool:
        return self.scope_of(node).grants(condition, ("a ratio is constant",), always_asks=True)

    def _is_vacuous(self, hypotheses: Statement) -> bool:
        if any(node.point and hypotheses.holds(node.point) for _, node in self.tree):
            return False
        why = ("no constructible point meets the hypotheses",)
        return all(root.grants(~hypotheses, why, always_asks=True) for root in self.roots)

    def _holds(self, claim: Claim, stated: Ruling) -> Ruling:
        true, false, unknown = parts(self.tree, claim, self._is_proved)
        possibly, both_ways = any_of(claim.given.values()), claim.written.both_ways
        ruling = Ruling(claim, "holds", is_vacuous=not both_ways and self._is_vacuous(possibly))
        # Without ratios the stated region speaks for all the decided cells at once.
        is_plain = not claim.ratios and all(part.is_irrational is None for part in true)
        zone = ~self.regions[claim.conclusion] if claim.negated else self.regions[claim.conclusion]
        if is_plain:
            for root in self.roots:
                root.demand(any_of((~possibly, zone)), ("the hypotheses give the conclusion",))
        for part in unknown if is_plain else false + unknown:
            self._demand(part, ~part.possibly, "the hypotheses give the conclusion")
        limited = [part for part in true if part.is_limited]
        if stated.rational_only and limited and not claim.ratios:
            ruling = replace(ruling, rational_only=True)
        else:
            for part in limited:
                self._demand(part, ~part.possibly, "the claim holds for irrational parameters too")
        necessary = None if both_ways else stated.necessary
        if both_ways or necessary is True:
            if is_plain:
                for root in self.roots:
                    root.demand(any_of((~zone, possibly)), ("the conclusion gives the hypotheses",))
            for part in unknown if is_plain else true + unknown:
                self._demand(part, part.surely, "the conclusion gives the hypotheses")
            if any(part.is_limited for part in false) and not claim.ratios:
                ruling = replace(ruling, rational_only=True)
            return replace(ruling, necessary=necessary)
        if necessary is False:
            point = stated.example
            if not point or hypotheses_hold(claim, point) or not _home(true, point):
                raise Rejected("its point does not show that the hypotheses are not necessary")
            return replace(ruling, necessary=False, example=point)
        return ruling

    def _fails(self, claim: Claim, stated: Ruling) -> Ruling:
        true, false, _ = parts(self.tree, claim, lambda node, condition: False)
        point, home = stated.example, None
        if point and hypotheses_hold(claim, point):
            home = _home(false, point)
        elif point and claim.written.both_ways:
            home = _home(true, point)
        if home is None:
            raise Rejected("its counterexample is not one")
        return Ruling(claim, "fails", home.is_limited, example=point, home=home)

    def rule(self, stated: Ruling) -> Ruling:
        claim, ruling = stated.claim, Ruling(stated.claim, "undecided")
        if stated.status == "holds":
            ruling = self._holds(claim, stated)
        elif stated.status == "fails":
            ruling = self._fails(claim, stated)
        if stated.rational_only != ruling.rational_only:
            raise Rejected("its `rational_only` flag is wrong")
        return ruling

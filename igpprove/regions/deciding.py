"""The ladder as the checker's solver, for obligations that a certificate has no identity for."""

from igpprove.regions.ladder import BRIEF, ROUNDS, Ladder
from igpprove.regions.region import Region
from igpprove.trusted.algebra.conditions import Statement
from igpprove.trusted.algebra.polynomials import Ring
from igpprove.trusted.checker.obligations import Scope


class LadderSolver:
    def __init__(self, ring: Ring) -> None:
        self.ring, self.ladder = ring, Ladder()
        self.regions: dict[str, Region] = {}

    def region(self, scope: Scope) -> Region:
        if scope.name not in self.regions:
            self.regions[scope.name] = Region(self.ring, scope.conditions, scope.point, self.ladder)
        return self.regions[scope.name]

    def implies(self, scope: Scope, statement: Statement, is_needed: bool) -> bool:
        return self.region(scope).implies(statement, ROUNDS + 1 if is_needed else BRIEF)

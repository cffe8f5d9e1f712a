"""The ladder as the checker's solver, for obligations that have no proof."""

from contextlib import suppress

from igpprove.regions.charts import Chart
from igpprove.regions.ladder import BRIEF, ROUNDS
from igpprove.regions.prover import Prover
from igpprove.regions.rungs import solvers
from igpprove.trusted.algebra.conditions import FALSE, merged
from igpprove.trusted.algebra.polynomials import Ring
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.errors import Undecided

_LEVELS = 4


class LadderSolver:
    def __init__(self, ring: Ring) -> None:
        self._ring, self._regions = ring, Prover(ring)

    def confirms(self, obligation: Obligation, is_needed: bool = True) -> bool:
        given, statement, _, point = obligation
        if statement == FALSE and not self._ring.integers and merged(given) not in ((), (FALSE,)):
            # A search has failed to find an identity for this, so z3 comes first.
            for level in range(_LEVELS):
                with suppress(Undecided):
                    return solvers.decide(Chart(self._ring, ()), merged(given), level)[0] is None
        region = self._regions.region(given, point)
        return region.implies(statement, ROUNDS + 1 if is_needed else BRIEF)

"""Is a conjunction of polynomial conditions empty? The cheapest rung that can tell, tells."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Protocol

from igpprove.algebra.conditions import FALSE, Condition, Conjunction, merged
from igpprove.algebra.numbers import Exact
from igpprove.algebra.polynomials import ANY_SIGN, Powers
from igpprove.errors import Undecided
from igpprove.regions import elimination, nlsat, polyhedra
from igpprove.regions.charts import Chart
from igpprove.regions.polyhedra import Linearisation
from igpprove.statistics import STATISTICS

ROUNDS = 4  # of z3 attempts, each five times as long as the last
_FEW_VARIABLES = 3
_MOST_CORES = 100_000


class Solver(Protocol):
    def is_empty(self, chart: Chart, extra: Sequence[Condition], rounds: int) -> bool:
        """Whether no point meets the chart's conditions and `extra`. May raise Undecided."""


def _decide(
    chart: Chart, conditions: Conjunction, rounds: int, wanted: Sequence[int]
) -> tuple[list[Exact] | None, list[Condition]]:
    """Elimination and plain z3 take turns, for longer each round. Either may be the quick one."""
    linear = elimination.linear_variables(conditions)
    rungs = ["elimination", "z3"] if len(chart.free) > _FEW_VARIABLES else ["z3", "elimination"]
    for level in range(rounds):
        for rung in rungs if linear else ["z3"]:
            with STATISTICS.timing(rung), suppress(Undecided):
                if rung == "z3":
                    values, clauses = nlsat.solve([(c,) for c in conditions], [level], wanted)
                    core = [c for (c,) in clauses]
                else:
                    point, core = elimination.solve(chart.ring, conditions, linear, level)
                    values = None if point is None else [point.coordinates[i] for i in wanted]
                STATISTICS.questions[rung] += 1
                return values, core
    STATISTICS.questions["unanswered"] += 1
    raise Undecided("the solver reached its limit")


class Ladder:
    """Remembered cores, then PPL, then elimination and z3."""

    def __init__(self) -> None:
        self.restart()

    def restart(self, cores: Sequence[Conjunction] = (), tires: bool = False) -> None:
        """Know these empty sets and no others.

        A core can settle what a limited attempt would not, so a task that must give the same
        result on any worker starts from the cores of its ancestors alone. With `tires`, each
        question left unanswered takes a round from those that follow, as they are much alike.
        """
        self._tires, self._fatigue = tires, 0
        self.cores: list[Conjunction] = []
        self._containing: dict[Powers, list[Conjunction]] = {}
        self._linearised: tuple[Chart, Linearisation | None] | None = None
        for core in cores:
            self._remember(core)

    def _remember(self, core: Conjunction) -> None:
        if len(self.cores) > _MOST_CORES:
            self.cores, self._containing = [], {}
        self.cores.append(core)
        for condition in core:
            self._containing.setdefault(condition.factors, []).append(core)

    def _contains_core(self, conditions: Conjunction, new: Sequence[Condition]) -> bool:
        signs = dict(conditions)
        return any(
            all(not signs.get(factors, ANY_SIGN) & ~allowed for factors, allowed in core)
            for condition in new
            for core in self._containing.get(condition.factors, ())
        )

    def _linearisation(self, chart: Chart) -> Linearisation | None:
        if self._linearised is None or self._linearised[0] is not chart:
            self._linearised = (
                chart,
                Linearisation.of(chart.conditions, chart.free, len(chart.ring.names)),
            )
        return self._linearised[1]

    def _climb(
        self, chart: Chart, extra: Sequence[Condition], rounds: int, wanted: Sequence[int]
    ) -> list[Exact] | None:
        conditions = merged((*chart.conditions, *extra))
        with STATISTICS.timing("cores"):
            if FALSE in conditions or self._contains_core(conditions, extra or conditions):
                STATISTICS.questions["cores"] += 1
                return None
        with STATISTICS.timing("ppl"):
            linear = self._linearisation(chart)
            if linear is not None and (empty := linear.is_empty(extra)) is not None:
                STATISTICS.questions["ppl"] += 1
                return None if empty else linear.inner_point(extra)[: len(wanted)] if wanted else []
            if linear is None and (rows := list(filter(polyhedra.is_linear, conditions))):
                found = polyhedra.simplex_point(rows, len(chart.ring.names))
                if found is None or len(rows) == len(conditions):
                    STATISTICS.questions["ppl"] += 1
                    return None if found is None else [found[i] for i in wanted]
        try:
            values, core = _decide(chart, conditions, max(rounds - self._fatigue, 1), wanted)
        except Undecided:
            self._fatigue += self._tires
            raise
        if values is None:
            self._remember(tuple(core))
        return values

    def is_empty(self, chart: Chart, extra: Sequence[Condition], rounds: int) -> bool:
        return self._climb(chart, extra, rounds, ()) is None

    def values(self, chart: Chart, extra: Sequence[Condition], rounds: int) -> list[Exact] | None:
        """Values of the chart's free variables at some point, or None if there is none."""
        return self._climb(chart, extra, rounds, chart.free)


LADDER = Ladder()
polyhedra.library()

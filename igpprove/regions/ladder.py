"""Is a conjunction of polynomial conditions empty? The cheapest rung that can tell, tells."""

import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Protocol, cast

from igpprove.algebra.conditions import Condition, Conjunction, merged
from igpprove.algebra.numbers import Exact
from igpprove.algebra.polynomials import ANY_SIGN, Powers
from igpprove.regions import nlsat, polyhedra
from igpprove.regions.charts import Chart
from igpprove.regions.polyhedra import Linearisation

ROUNDS = 5  # of z3 attempts, each five times as long as the last
_MOST_CORES = 100_000


@dataclass
class Statistics:
    """Questions answered, and seconds spent, on each rung."""

    questions: Counter[str] = field(default_factory=Counter)
    seconds: Counter[str] = field(default_factory=Counter)

    @contextmanager
    def timing(self, rung: str) -> Iterator[None]:
        start = time.perf_counter()
        try:
            yield
        finally:
            self.seconds[rung] += time.perf_counter() - start  # type: ignore[assignment]

    def add(self, other: "Statistics") -> None:
        self.questions.update(other.questions)
        self.seconds.update(other.seconds)

    def take(self) -> "Statistics":
        taken = Statistics(self.questions, self.seconds)
        self.questions, self.seconds = Counter(), Counter()
        return taken


STATISTICS = Statistics()


class Solver(Protocol):
    def is_empty(self, chart: Chart, extra: Sequence[Condition], rounds: int) -> bool:
        """Whether no point meets the chart's conditions and `extra`. May raise Undecided."""


class Ladder:
    """Remembered cores, then PPL, then z3."""

    def __init__(self) -> None:
        self._cores: dict[Powers, list[Conjunction]] = {}
        self._count = 0
        self._linearised: tuple[Chart, Linearisation | None] | None = None

    def _remember(self, core: Sequence[Condition]) -> None:
        self._count += 1
        if self._count > _MOST_CORES:
            self._cores, self._count = {}, 0
        for condition in core:
            self._cores.setdefault(condition.factors, []).append(tuple(core))

    def _contains_core(self, conditions: Conjunction, new: Sequence[Condition]) -> bool:
        signs = dict(conditions)
        return any(
            all(not signs.get(factors, ANY_SIGN) & ~allowed for factors, allowed in core)
            for condition in new
            for core in self._cores.get(condition.factors, ())
        )

    def _linearisation(self, chart: Chart) -> Linearisation | None:
        if self._linearised is None or self._linearised[0] is not chart:
            self._linearised = chart, Linearisation.of(chart.conditions, chart.free, len(chart.ring.names))
        return self._linearised[1]

    def _climb(self, chart: Chart, extra: Sequence[Condition], rounds: int, wanted: Sequence[int]) -> list[Exact] | None:
        conditions = merged((*chart.conditions, *extra))
        with STATISTICS.timing("cores"):
            if self._contains_core(conditions, extra or conditions):
                STATISTICS.questions["cores"] += 1
                return None
        with STATISTICS.timing("ppl"):
            linear = self._linearisation(chart)
            if linear is not None and (empty := linear.is_empty(extra)) is not None:
                STATISTICS.questions["ppl"] += 1
                return None if empty else linear.inner_point(extra)[: len(wanted)] if wanted else []
        with STATISTICS.timing("z3"):
            STATISTICS.questions["z3"] += 1
            values, core = nlsat.solve(conditions, rounds, wanted)
        if values is None:
            self._remember(cast(list[Condition], core))
        return values

    def is_empty(self, chart: Chart, extra: Sequence[Condition], rounds: int) -> bool:
        return self._climb(chart, extra, rounds, ()) is None

    def values(self, chart: Chart, extra: Sequence[Condition], rounds: int) -> list[Exact] | None:
        """Values of the chart's free variables at some point, or None if there is none."""
        return self._climb(chart, extra, rounds, chart.free)


LADDER = Ladder()
polyhedra.library()

"""Is a conjunction of polynomial conditions empty? The cheapest rung that can tell, tells."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from igpprove.regions import polyhedra, samples
from igpprove.regions.library import Library
from igpprove.regions.questions import Answer, Question, lifted, polys_of
from igpprove.regions.rungs import solvers
from igpprove.regions.rungs.identities import by_identity
from igpprove.regions.rungs.multipliers import Size
from igpprove.regions.rungs.splitting import by_divisors, by_factors, by_fewer, by_projection
from igpprove.statistics import STATISTICS
from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import ZERO, Point
from igpprove.trusted.checker.facts import Facts
from igpprove.trusted.checker.identities import Lemma
from igpprove.trusted.errors import Undecided

# How high a question may climb.
QUICK = 1
BRIEF = 2  # for a question whose answer is welcome but not needed
ROUNDS = 5

_MOST_POINTS = 30
_MOST_PROJECTIONS = 60  # for one question


class Ladder:
    """What one task has learnt: the sets that it proved empty, and the points that it found.

    A lemma can settle what a limited attempt would not, so a task that must give the same result
    on any worker starts from the lemmas of its ancestors alone. With `needs_proofs`, a set counts
    as empty only with a proof that the checker can read.
    """

    def __init__(self, lemmas: Iterable[Lemma] = (), needs_proofs: bool = False) -> None:
        self.library, self.needs_proofs = Library(lemmas), needs_proofs
        self.points: list[Point] = []
        self._projections = 0

    def keep(self, point: Point) -> None:
        self.points = [point, *self.points[:_MOST_POINTS]]

    def answer(self, question: Question) -> Answer:
        """May raise Undecided."""
        self._projections = 0
        try:
            return self._climb(question)
        except Undecided:
            STATISTICS.questions["unanswered"] += 1
            raise

    def _climb(self, question: Question) -> Answer:
        clock.check()
        conditions, old = question.conditions, question.chart.conditions
        if Facts(conditions).is_empty:
            return Lemma(conditions, None)
        if any(c.signs == ZERO and c not in old for c in conditions):
            return self._on_equations(question)
        for rounds, rung, effort in _RUNGS:
            if rounds <= question.rounds and (answer := rung(self, question, effort)) is not None:
                return answer
        raise Undecided("the solver reached its limit")

    def _climb_anew(self, question: Question) -> Answer:
        """What the question knows of its factors may let an old equation be solved."""
        if question.chart.equations:
            return self._on_equations(question)
        return self._climb(question)

    def _on_equations(self, question: Question) -> Answer:
        chart = question.chart.solving(question.conditions)
        asked = polys_of([chart.project(condition) for condition in question.extra])
        extra = tuple(c for c in chart.conditions if not asked.isdisjoint(polys_of([c])))
        answer = self._climb(Question(chart, extra, question.starts, question.rounds))
        if isinstance(answer, Lemma):
            return lifted(question.conditions, chart, answer)
        return chart.lift([answer.coordinates[i] for i in chart.free])

    def _by_polyhedra(self, question: Question, _: None) -> Answer | None:
        chart, conditions = question.chart, question.conditions
        if not conditions:
            return samples.point_with(chart.ring, chart.free, [Rational(1, 2)] * len(chart.free))
        rows = tuple(filter(polyhedra.is_linear, conditions))
        # As they are merged with the chart's: p ≠ 0 is not linear, but beside p ≤ 0 it is p < 0.
        subjects = {condition.factors for condition in question.extra}
        asked = [row for row in rows if row.factors in subjects]
        if question.extra and not asked:
            return None
        is_linear = len(rows) == len(conditions)
        with STATISTICS.timing("ppl"):
            if chart.polyhedron is not None:
                is_empty = chart.polyhedron.excludes(asked)
                values = chart.polyhedron.inner_point(asked) if is_linear and not is_empty else None
            else:
                found = polyhedra.simplex_point(rows, len(chart.ring.names))
                is_empty = found is None
                values = [found[i] for i in chart.free] if found and is_linear else None
        STATISTICS.questions["ppl"] += is_empty or is_linear
        if not is_empty:
            return None if values is None else samples.point_with(chart.ring, chart.free, values)
        return (
            self._by_identity(question, Size(1, 1, 0)) if self.needs_proofs else Lemma(rows, None)
        )

    def _by_identity(self, question: Question, size: Size) -> Answer | None:
        return by_identity(question, size, self._climb if question.rounds > QUICK else None)

    def _by_hunting(self, question: Question, effort: tuple[int, int]) -> Point | None:
        chart, conditions = question.chart, question.conditions
        with STATISTICS.timing("hunts"):
            for values in samples.hunted(conditions, chart.free, question.starts(), *effort):
                point = samples.point_with(chart.ring, chart.free, values)
                if all(condition.holds(point) for condition in conditions):
                    STATISTICS.questions["hunts"] += 1
                    return point
        return None

    def _by_divisors(self, question: Question, rounds: int) -> Answer | None:
        """The parts climb no higher than `rounds`: the whole may be easier than one of them."""
        return by_divisors(replace(question, rounds=min(rounds, question.rounds)), self._climb_anew)

    def _by_factors(self, question: Question, rounds: int) -> Answer | None:
        """The solver takes a product as it is, so this serves only where a proof is needed."""
        part = replace(question, rounds=min(rounds, question.rounds))
        return by_factors(part, self._climb_anew) if self.needs_proofs else None

    def _by_fewer(self, question: Question, _: None) -> Answer | None:
        return by_fewer(question, self._climb)

    def _on_a_curve(self, question: Question, level: int) -> Answer | None:
        """Floating point finds no point on an equation, so the solver is asked early."""
        is_early = question.chart.equations and not self.needs_proofs
        return self._by_solver(question, level) if is_early else None

    def _by_solver(self, question: Question, level: int) -> Answer | None:
        """Where a proof is needed, the solver only says which conditions matter."""
        chart = question.chart
        may_project = question.rounds >= ROUNDS and self._projections < _MOST_PROJECTIONS
        if self.needs_proofs and not (level == 1 and may_project):
            return None
        with suppress(Undecided):
            values, core = solvers.decide(chart, question.conditions, level)
            if values is not None:
                return samples.point_with(chart.ring, chart.free, values)
            if not self.needs_proofs:
                return Lemma(tuple(core), None)
            self._projections += 1
            if lemma := by_projection(question, core, self._climb_anew):
                return Lemma(tuple(core), lemma.proof)
        return None


# The rounds from which a rung is tried, and its effort.
_RUNGS: list[tuple[int, Callable[..., Answer | None], Any]] = [
    (0, Ladder._by_polyhedra, None),
    (1, Ladder._by_identity, Size(2, 1, 2)),
    (1, Ladder._by_identity, Size(9, 0, 0, from_all=True, columns=1000)),
    (2, Ladder._by_hunting, (16, 12)),
    (2, Ladder._by_identity, Size(2, 1, 1, from_all=True)),
    (2, Ladder._by_divisors, 3),
    (2, Ladder._on_a_curve, 0),
    (3, Ladder._by_identity, Size(3, 1, 1, from_all=True, hints=10)),
    (3, Ladder._by_factors, 3),
    (3, Ladder._by_hunting, (64, 40)),
    (3, Ladder._by_solver, 0),
    (4, Ladder._on_a_curve, 1),
    (4, Ladder._by_divisors, 6),
    (4, Ladder._by_identity, Size(9, 1, 1, from_all=True, columns=4000, hints=0)),
    (4, Ladder._by_identity, Size(9, 2, 2, from_all=True, columns=4000, hints=0)),
    (4, Ladder._by_identity, Size(12, 3, 3, from_all=True, columns=4000, hints=0)),
    (5, Ladder._by_factors, 5),
    (4, Ladder._by_solver, 1),
    (5, Ladder._by_identity, Size(14, 4, 5, from_all=True, columns=4000, hints=0)),
    (5, Ladder._by_fewer, None),
    (5, Ladder._by_solver, 2),
    (5, Ladder._by_solver, 3),
    (6, Ladder._by_solver, 4),
]

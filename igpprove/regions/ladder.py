"""Is a conjunction of polynomial conditions empty? The cheapest rung that can tell, tells."""

from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from igpprove.deduction.lemmas import rests_on_a_solver
from igpprove.regions import samples
from igpprove.regions.library import Library
from igpprove.regions.polyhedra import is_linear
from igpprove.regions.questions import Answer, Climb, Question, by_signs, lifted, polys_of
from igpprove.regions.rungs import solvers
from igpprove.regions.rungs.cores import guessed_core
from igpprove.regions.rungs.hunting import by_hunting
from igpprove.regions.rungs.identities import by_identity
from igpprove.regions.rungs.linear import by_polyhedra
from igpprove.regions.rungs.multipliers import Linear, Size
from igpprove.regions.rungs.projection import by_projection
from igpprove.regions.rungs.splitting import by_divisors, by_factors, by_fewer
from igpprove.statistics import STATISTICS
from igpprove.trusted import clock
from igpprove.trusted.algebra.polynomials import ZERO, Point
from igpprove.trusted.checker.proofs import Lemma
from igpprove.trusted.errors import Undecided

# How high a question may climb.
QUICK = 1
BRIEF = 2  # for a question whose answer is welcome but not needed
ROUNDS = 5  # from here on a solver's word will do, if no proof is found

_MOST_POINTS = 30
_MOST_PARTS = 16  # into which a question is split, if there is a way around it
_MOST_PROJECTIONS = 60  # for one question

_Splitting = Callable[[Question, Climb], Answer | None]


class Ladder:
    """What one task has learnt: the sets that it proved empty, and the points that it found.

    A lemma can settle what a limited attempt would not, so a task that must give the same result
    on any worker starts from the lemmas of its ancestors alone.
    """

    def __init__(self, lemmas: Iterable[Lemma] = ()) -> None:
        self.library = Library(lemmas)
        self.points: list[Point] = []
        self._projections = 0
        self._parts_left: int | None = None  # while a question is being split with few rounds

    def keep(self, point: Point) -> None:
        self.points = [point, *self.points[:_MOST_POINTS]]

    def answer(self, question: Question) -> Answer:
        """May raise Undecided."""
        self._projections = 0
        try:
            answer = self._climb(question, insists=question.rounds == ROUNDS - 1)
            if isinstance(answer, Lemma) and question.rounds < ROUNDS and rests_on_a_solver(answer):
                raise Undecided("no proof was found")
        except Undecided:
            STATISTICS.questions["unanswered"] += 1
            raise
        return answer

    def _climb(self, question: Question, insists: bool = False) -> Answer:
        """A solver's word that the set is empty ends the hunt for a point, but not for a proof.

        A question that `insists` then climbs on, since its proof is known to be worth finding.
        """
        clock.check()
        conditions, old = question.conditions, question.chart.conditions
        if lemma := by_signs(conditions):
            return lemma
        if any(c.signs == ZERO and c not in old for c in conditions):
            return self._on_new_equations(question, insists)
        word: Lemma | None = None
        pending = deque(_RUNGS)
        while pending:
            rung = pending.popleft()
            if word and insists and rung.rounds == ROUNDS:
                question = replace(question, rounds=ROUNDS)
            if rung.rounds > question.rounds:
                break
            if rung.needs_core:
                answer = word and not word.proof and rung.method(self, question, word, rung.effort)
            elif not rung.proves and (word or (question.is_empty and rung.rounds < 4)):
                continue
            else:
                answer = rung.method(self, question, rung.effort)
            if isinstance(answer, Lemma) and rests_on_a_solver(answer):
                if not word and not answer.proof:  # the rungs that waited for a core come first
                    passed = _RUNGS[: _RUNGS.index(rung)]
                    pending.extendleft(x for x in reversed(passed) if x.needs_core)
                word = word if word and not word.proof else answer
                question = replace(question, is_empty=True)
            elif answer:
                return answer
        if word is None or question.rounds < ROUNDS:
            raise Undecided("the solver reached its limit")
        return word

    def _climb_anew(self, question: Question) -> Answer:
        """What the question knows of its factors may let an old equation be solved."""
        if self._parts_left is not None:
            self._parts_left -= 1
            if self._parts_left < 0:
                raise Undecided("the question has too many cases")
        if question.chart.equations:
            return self._on_equations(question)
        return self._climb(question)

    def _on_new_equations(self, question: Question, insists: bool) -> Answer:
        """To solve an equation for a value spoils the other conditions, so that comes last."""
        is_curved = any(c.signs == ZERO and not is_linear(c) for c in question.extra)
        if question.rounds > BRIEF and is_curved and question.values:
            with suppress(Undecided):
                return self._on_equations(replace(question, rounds=QUICK))
            for rise in range(2):
                if lemma := by_identity(question, Linear(rise), None):
                    return lemma
        return self._on_equations(question, insists)

    def _on_equations(self, question: Question, insists: bool = False) -> Answer:
        chart = question.chart.solving(question.conditions)
        asked = polys_of([chart.project(condition) for condition in question.extra])
        extra = tuple(c for c in chart.conditions if not asked.isdisjoint(polys_of([c])))
        answer = self._climb(replace(question, chart=chart, extra=extra, proved=()), insists)
        if isinstance(answer, Lemma):
            return lifted(chart, answer)
        return chart.lift([answer.coordinates[i] for i in chart.free])

    def _by_polyhedra(self, question: Question, _: None) -> Answer | None:
        return by_polyhedra(question)

    def _by_identity(self, question: Question, size: Size | Linear) -> Answer | None:
        return by_identity(question, size, self._climb if question.rounds > QUICK else None)

    def _by_hunting(self, question: Question, effort: tuple[int, int]) -> Point | None:
        return by_hunting(question, *effort)

    def _split(self, split: _Splitting, question: Question, rounds: int) -> Answer | None:
        """The parts climb no higher than `rounds`: the whole may be easier than one of them."""
        part = replace(question, rounds=min(rounds, question.rounds))
        if self._parts_left is not None or part.rounds >= ROUNDS:
            return split(part, self._climb_anew)
        self._parts_left = _MOST_PARTS if question.rounds < ROUNDS - 1 else 4 * _MOST_PARTS
        try:
            return split(part, self._climb_anew)
        finally:
            self._parts_left = None

    def _by_divisors(self, question: Question, rounds: int) -> Answer | None:
        return self._split(by_divisors, question, rounds)

    def _by_factors(self, question: Question, rounds: int) -> Answer | None:
        return self._split(by_factors, question, rounds)

    def _by_fewer(self, question: Question, _: None) -> Answer | None:
        return by_fewer(question, self._climb)

    def _on_a_curve(self, question: Question, level: int) -> Answer | None:
        """Floating point finds no point on an equation, so the solver is asked early."""
        return self._by_solver(question, level) if question.chart.equations else None

    def _by_early_solver(self, question: Question, if_linear: bool) -> Answer | None:
        """Where the values can be eliminated, that costs less than a long program."""
        return self._by_solver(question, 0) if bool(question.values) == if_linear else None

    def _by_solver(self, question: Question, level: int) -> Answer | None:
        chart = question.chart
        with suppress(Undecided):
            values, core = solvers.decide(chart, question.conditions, level)
            if values is None:
                return Lemma(tuple(core), None)
            return samples.point_with(chart.ring, chart.free, values)
        return None

    def _by_core(self, question: Question, core: Lemma, size: Size | Linear) -> Answer | None:
        """The solver has named the few conditions that matter, so long products of them fit."""
        narrow = question.only(core.conditions)
        return self._by_identity(replace(narrow, rounds=min(narrow.rounds, ROUNDS - 1)), size)

    def _by_projection(self, question: Question, core: Lemma, _: None) -> Answer | None:
        if self._projections >= _MOST_PROJECTIONS:
            return None
        self._projections += 1
        return by_projection(question, core.conditions, self._climb_anew)

    def _by_guessed_core(self, question: Question, _: None) -> Answer | None:
        if question.chart.equations or not question.values:  # a hunt finds no point on an equation
            return None
        return self._by_projection(question, Lemma(guessed_core(question), None), None)


class _Rung(NamedTuple):
    rounds: int  # from which it is tried
    method: Callable[..., Answer | None]
    effort: Any = None
    proves: bool = True  # or else it is of no use once the set is known to be empty
    needs_core: bool = False


_RUNGS = [
    _Rung(0, Ladder._by_polyhedra),
    _Rung(1, Ladder._by_identity, Size(2, 1, 2)),
    _Rung(2, Ladder._by_hunting, (16, 12), proves=False),
    _Rung(2, Ladder._by_identity, Size(9, 0, 0, from_all=True, columns=1000)),
    _Rung(2, Ladder._by_divisors, 3),
    _Rung(2, Ladder._on_a_curve, 0, proves=False),
    _Rung(3, Ladder._by_factors, 3),
    _Rung(3, Ladder._by_identity, Linear(1)),
    _Rung(3, Ladder._by_early_solver, True, proves=False),
    _Rung(3, Ladder._by_core, Linear(2), needs_core=True),
    _Rung(3, Ladder._by_identity, Linear(2)),
    _Rung(3, Ladder._by_identity, Size(3, 1, 1, from_all=True, hints=10)),
    _Rung(3, Ladder._by_early_solver, False, proves=False),
    _Rung(3, Ladder._by_hunting, (64, 40), proves=False),
    _Rung(3, Ladder._by_core, Size(9, 1, 2, from_all=True, hints=0), needs_core=True),
    _Rung(4, Ladder._on_a_curve, 1, proves=False),
    _Rung(4, Ladder._by_divisors, 6),
    _Rung(4, Ladder._by_identity, Size(9, 1, 1, from_all=True, columns=4000, hints=0)),
    _Rung(4, Ladder._by_identity, Size(9, 2, 2, from_all=True, columns=4000, hints=0)),
    _Rung(4, Ladder._by_core, Linear(3), needs_core=True),
    _Rung(4, Ladder._by_identity, Size(12, 3, 3, from_all=True, columns=4000, hints=0)),
    _Rung(4, Ladder._by_solver, 1, proves=False),
    _Rung(4, Ladder._by_core, Size(12, 3, 4, from_all=True, columns=4000), needs_core=True),
    _Rung(5, Ladder._by_factors, 5),
    _Rung(5, Ladder._by_projection, needs_core=True),
    _Rung(5, Ladder._by_guessed_core),
    _Rung(5, Ladder._by_identity, Size(14, 4, 5, from_all=True, columns=4000, hints=0)),
    _Rung(5, Ladder._by_fewer),
    _Rung(5, Ladder._by_solver, 2, proves=False),
    _Rung(5, Ladder._by_solver, 3, proves=False),
    _Rung(6, Ladder._by_solver, 4, proves=False),
]

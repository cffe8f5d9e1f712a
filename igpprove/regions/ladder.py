"""Is a conjunction of polynomial conditions empty? The cheapest rung that can tell, tells."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from igpprove import clock
from igpprove.algebra.conditions import NONZERO, TRUE, Condition, Conjunction, atom, merged
from igpprove.algebra.formulas import variables
from igpprove.algebra.numbers import Rational
from igpprove.algebra.polynomials import ZERO, Point
from igpprove.checker.facts import Facts
from igpprove.checker.identities import Identity, Lemma, Solve, Split
from igpprove.errors import Rejected, Undecided
from igpprove.regions import polyhedra, samples, solvers
from igpprove.regions.charts import Chart, substitutions
from igpprove.regions.library import Library
from igpprove.regions.multipliers import Size, find_identity
from igpprove.regions.products import Array
from igpprove.statistics import STATISTICS

QUICK = 1
BRIEF = 2  # rounds for a question whose answer is welcome but not needed
ROUNDS = 5

Answer: TypeAlias = Lemma | Point
_MOST_POINTS = 30


@dataclass
class Question:
    """Does a point meet the chart's conditions and `extra`, which is in the chart's variables?"""

    chart: Chart
    extra: Conjunction
    starts: Callable[[], Array]  # points in or near the chart's set, to look from
    rounds: int
    proved: Conjunction = ()  # on the chart's set. A short identity with these saves a long one

    @cached_property
    def conditions(self) -> Conjunction:
        return merged((*self.chart.conditions, *self.extra))

    @cached_property
    def hints(self) -> Conjunction:
        asked = {condition.factors for condition in self.conditions}
        return tuple(condition for condition in self.proved if condition.factors not in asked)

    def within(self, *conditions: Condition) -> "Question":
        extra = merged((*self.extra, *conditions))
        return Question(self.chart, extra, self.starts, self.rounds, self.proved)


class Ladder:
    """What one task has learnt: the sets that it proved empty, and the points that it found.

    A lemma can settle what a limited attempt would not, so a task that must give the same result
    on any worker starts from the lemmas of its ancestors alone. With `needs_proofs`, a set counts
    as empty only with a proof that the checker can read.
    """

    def __init__(self, lemmas: Iterable[Lemma] = (), needs_proofs: bool = False) -> None:
        self.library, self.needs_proofs = Library(lemmas), needs_proofs
        self.points: list[Point] = []

    def keep(self, point: Point) -> None:
        self.points = [point, *self.points[:_MOST_POINTS]]

    def climb(self, question: Question) -> Answer:
        """A lemma about some of the conditions, or a point of them all. May raise Undecided."""
        clock.check()
        old = question.chart.conditions
        if any(c.signs == ZERO and c not in old for c in question.conditions):
            return self._on_equations(question)
        if (answer := self._by_polyhedra(question)) is not None:
            return answer
        for rounds, rung, effort in _RUNGS:
            if rounds <= question.rounds and (answer := rung(self, question, effort)) is not None:
                return answer
        STATISTICS.questions["unanswered"] += 1
        raise Undecided("the solver reached its limit")

    def _on_equations(self, question: Question) -> Answer:
        chart = Chart(question.chart.ring, question.conditions)
        if chart.facts.is_empty:
            inner: Answer = Lemma(chart.conditions, None)
        else:
            images = [chart.project(c).factors for c in question.extra]
            polys = {poly for factors in images for poly, _ in factors}
            extra = tuple(c for c in chart.conditions if any(p in polys for p, _ in c.factors))
            chart.free = tuple(i for i in chart.free if i in question.chart.free)
            inner = self.climb(Question(chart, extra, question.starts, question.rounds))
        if isinstance(inner, Point):
            return chart.lift([inner.coordinates[i] for i in chart.free])
        proof = inner.proof
        for step in reversed(chart.steps):
            proof = Solve(step.poly, step.variable, proof)
        is_checkable = inner.proof is not None or chart.facts.is_empty
        return Lemma(_sources(question.conditions, chart, inner), proof if is_checkable else None)

    def _by_polyhedra(self, question: Question) -> Answer | None:
        chart, conditions = question.chart, question.conditions
        if not conditions:
            return samples.point_with(chart.ring, chart.free, [Rational(1, 2)] * len(chart.free))
        rows = [c for c in question.extra if polyhedra.is_linear(c)]
        if not rows and question.extra:
            return None
        is_linear = all(map(polyhedra.is_linear, conditions))
        with STATISTICS.timing("ppl"):
            if chart.polyhedron is not None:
                is_empty = chart.polyhedron.excludes(rows)
                values = chart.polyhedron.inner_point(rows) if is_linear and not is_empty else None
            else:
                rows = [c for c in conditions if polyhedra.is_linear(c)]
                found = polyhedra.simplex_point(rows, len(chart.ring.names))
                is_empty = found is None
                values = [found[i] for i in chart.free] if found and is_linear else None
        STATISTICS.questions["ppl"] += is_empty or is_linear
        if not is_empty:
            return None if values is None else samples.point_with(chart.ring, chart.free, values)
        if self.needs_proofs:
            return self._by_identity(question, _LINEAR)
        return Lemma(tuple(filter(polyhedra.is_linear, conditions)), None)

    def _by_identity(self, question: Question, size: Size) -> Answer | None:
        """First with every inequality taken as strict, which shows if the set has no interior."""
        weak = {_strict(c): c for c in (*question.conditions, *question.hints) if c.is_weak}
        if (identity := _identity(question, size, _strict)) is None:
            return None
        terms = [
            term._replace(conditions=tuple(weak.get(c, c) for c in term.conditions))
            for term in identity.terms
        ]
        if any(term.is_strict for term in terms):
            return _lemma(Identity(tuple(terms)))
        if strict := _identity(question, size, lambda c: c):
            return _lemma(strict)
        if question.rounds < BRIEF:
            return None
        # All the terms are zero, so one of the weak conditions of any term holds with equality.
        choices = (
            [weak[c] for c in t.conditions if c in weak] for t in identity.terms if t.is_strict
        )
        tight = min(choices, key=lambda cs: (len(set(cs)), [c.rank for c in cs]))
        return self._on_faces(question, list(dict.fromkeys(tight)), Identity(tuple(terms)))

    def _on_faces(self, question: Question, tight: list[Condition], identity: Identity) -> Answer:
        """The identity is a proof where these conditions are strict. That leaves their faces."""
        faces = [Condition(c.factors, ZERO) for c in tight]
        lemmas = []
        for k, face in enumerate(faces):
            answer = self.climb(question.within(*map(_strict, tight[:k]), face))
            if isinstance(answer, Point):
                return answer
            lemmas.append(answer)
        lemma = _lemma(_with(identity, {c: _strict(c) for c in tight}))
        for face, on_face in reversed(list(zip(faces, lemmas, strict=True))):
            lemma = _joined(question, face, on_face, lemma)
        return lemma

    def _by_cases(self, question: Question, _: None) -> Answer | None:
        """Split where an equation cannot be solved for want of the sign of a factor."""
        for equation in question.chart.equations:
            if not equation.is_atom:
                return self._split(question, atom(equation.factors[0][0], ZERO))
            for step in substitutions(equation.poly)[:1]:
                known = Facts(question.conditions)
                for case in (known.reduce(atom(p, ZERO)) for p in step.divisors):
                    if case.factors:
                        return self._split(question, case)
        return None

    def _split(self, question: Question, condition: Condition) -> Answer | None:
        lemmas = []
        with suppress(Undecided):
            for side in (~condition, condition):
                if isinstance(answer := self._on_equations(question.within(side)), Point):
                    return answer
                lemmas.append(answer)
            return _joined(question, ~condition, *lemmas)
        return None

    def _by_hunting(self, question: Question, effort: tuple[int, int]) -> Point | None:
        with STATISTICS.timing("hunts"):
            chart = question.chart
            for values in samples.hunted(
                question.conditions, chart.free, question.starts(), *effort
            ):
                point = samples.point_with(chart.ring, chart.free, values)
                if all(c.holds(point) for c in question.conditions):
                    STATISTICS.questions["hunts"] += 1
                    return point
        return None

    def _on_a_curve(self, question: Question, level: int) -> Answer | None:
        """Floating point finds no point on an equation, so the solver is asked early."""
        return self._by_solver(question, level) if question.chart.equations else None

    def _by_solver(self, question: Question, level: int) -> Answer | None:
        chart = question.chart
        if self.needs_proofs:
            return None
        try:
            values, core = solvers.decide(chart, question.conditions, level)
        except Undecided:
            return None
        if values is None:
            return Lemma(tuple(core), None)
        return samples.point_with(chart.ring, chart.free, values)


def _strict(condition: Condition) -> Condition:
    return Condition(condition.factors, condition.signs ^ ZERO) if condition.is_weak else condition


def _identity(
    question: Question, size: Size, change: Callable[[Condition], Condition]
) -> Identity | None:
    asked = {condition.factors for condition in question.extra}
    usable = [change(c) for c in question.conditions if c.signs != NONZERO or size.factors > 3]
    if not usable:
        return None
    unsigned = []
    if size.factors > 1 and (question.chart.equations or size.each > 1):
        unsigned = [variables(question.chart.ring)[i] for i in question.chart.free]
    with STATISTICS.timing("identities"):
        hints = list(map(change, question.hints)) if size.factors > 1 else []
        own = [c for c in usable if c.factors in asked]
        identity = find_identity(usable, own, size, unsigned, hints)
    STATISTICS.questions["identities"] += identity is not None
    return identity


def _with(identity: Identity, changes: dict[Condition, Condition]) -> Identity:
    return Identity(
        tuple(
            term._replace(conditions=tuple(changes.get(c, c) for c in term.conditions))
            for term in identity.terms
        )
    )


def _lemma(identity: Identity) -> Lemma:
    return Lemma(merged(c for term in identity.terms for c in term.conditions), identity)


def _joined(question: Question, condition: Condition, if_true: Lemma, if_false: Lemma) -> Lemma:
    """One lemma from the lemmas for the two sides of a condition."""
    cases = (condition, if_true), (~condition, if_false)
    used = {poly for _, lemma in cases for c in lemma.conditions for poly, _ in c.factors}
    everything = (*question.conditions, *question.hints)
    conditions = tuple(c for c in everything if any(p in used for p, _ in c.factors))
    for side, lemma in cases:
        facts = Facts((*conditions, side))
        if not facts.is_empty and any(facts.reduce(c) != TRUE for c in lemma.conditions):
            conditions = everything
    if all(_is_checkable(lemma) for _, lemma in cases):
        return Lemma(conditions, Split(condition, if_true.proof, if_false.proof))
    return Lemma(conditions, None)


def _is_checkable(lemma: Lemma) -> bool:
    return lemma.proof is not None or Facts(lemma.conditions).is_empty


def _sources(conditions: Conjunction, chart: Chart, lemma: Lemma) -> Conjunction:
    """Those of the conditions whose images in the chart give the lemma's."""

    def suffice(chosen: Sequence[Condition]) -> bool:
        facts = Facts(chosen)
        try:
            for step in chart.steps:
                facts = facts if facts.is_empty else facts.solving(step.poly, step.variable)
        except Rejected:
            return False
        return facts.is_empty or all(facts.reduce(c) == TRUE for c in lemma.conditions)

    used = {poly for c in lemma.conditions for poly, _ in c.factors}
    kept = list(conditions)
    for condition in reversed(conditions):
        if used.isdisjoint(poly for poly, _ in chart.project(condition).factors):
            rest = [c for c in kept if c != condition]
            kept = rest if suffice(rest) else kept
    return tuple(kept)


_LINEAR = Size(1, 1, 0)
_RUNGS: list[tuple[int, Callable[..., Answer | None], object]] = [
    (1, Ladder._by_identity, Size(2, 1, 2)),
    (1, Ladder._by_identity, Size(9, 0, 0, True, 1000)),
    (2, Ladder._by_hunting, (16, 12)),
    (2, Ladder._by_identity, Size(2, 1, 1, True)),
    (2, Ladder._by_cases, None),
    (2, Ladder._on_a_curve, 0),
    (3, Ladder._by_identity, Size(3, 1, 1, True)),
    (3, Ladder._by_hunting, (64, 40)),
    (3, Ladder._by_solver, 0),
    (4, Ladder._by_identity, Size(9, 2, 2, True, 4000)),
    (4, Ladder._by_identity, Size(12, 3, 3, True, 4000)),
    (4, Ladder._by_solver, 1),
    (5, Ladder._by_identity, Size(14, 4, 5, True, 4000)),
    (5, Ladder._by_solver, 2),
    (5, Ladder._by_solver, 3),
    (6, Ladder._by_solver, 4),
]

polyhedra.library()

"""A set of parameters given by polynomial conditions, and the questions asked of it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import islice

import numpy as np

from igpprove.deduction.facts import Facts
from igpprove.deduction.records import Deferred, Refutation, at_once
from igpprove.deduction.writing import ProofWriter
from igpprove.regions import integers, samples
from igpprove.regions.charts import Chart
from igpprove.regions.farkas import farkas
from igpprove.regions.ladder import BRIEF, QUICK, ROUNDS, Ladder
from igpprove.regions.polyhedra import is_linear
from igpprove.regions.products import Array
from igpprove.regions.questions import Question
from igpprove.regions.samples import Cloud
from igpprove.statistics import STATISTICS
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    FALSE,
    NONZERO,
    TRUE,
    Condition,
    Conjunction,
    Some,
    Statement,
    all_of,
    atom,
    conjuncts,
    merged,
    rewritten,
)
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import NEGATIVE, POSITIVE, ZERO, Point, Poly, Ring
from igpprove.trusted.checker.proofs import Lemma
from igpprove.trusted.errors import Undecided

_FEW_STARTS = 16
_MOST_BRANCHES = 8  # on integer forms, in a row

__all__ = ["BRIEF", "QUICK", "ROUNDS", "Region"]


class Region:
    """The points that meet all of `conditions`. `seed` is one of them, if one is known.

    Only points at which the integers of the ring are integers count.
    """

    def __init__(
        self,
        ring: Ring,
        conditions: Iterable[Condition] = (),
        seed: Point | None = None,
        ladder: Ladder | None = None,
        sampled: bool = True,  # False where too few questions are asked to repay sampling
    ) -> None:
        self.ring, self.conditions, self.seed = ring, merged(conditions), seed
        self.ladder, self._wants_samples = ladder or Ladder(), sampled
        self._writers: dict[Conjunction, ProofWriter] = {}
        self._doubtful: set[Poly] = set()
        self._unproved: dict[Conjunction, int] = {}  # with the rounds that were spent in vain
        self._inherited: Cloud | None = None
        self._where: dict[Condition, int] = {}
        self._sharp: Chart | None = None
        self._bounds: Conjunction = ()

    @cached_property
    def chart(self) -> Chart:
        return Chart(self.ring, self.conditions)

    @cached_property
    def facts(self) -> Facts:
        """They grow with each lemma that is used."""
        return self.chart.facts.assuming()

    def within(self, conditions: Iterable[Condition], seed: Point | None = None) -> "Region":
        """The part that meets further conditions. It keeps the samples drawn so far."""
        conditions = tuple(conditions)
        if seed is None and self.seed and all(c.holds(self.seed) for c in conditions):
            seed = self.seed
        part = Region(self.ring, (*self.conditions, *conditions), seed, self.ladder)
        if not conditions:
            part.chart = self.chart
        if part.chart.steps == self.chart.steps:
            part.facts, part._bounds = self.facts.assuming(*conditions), self._bounds
            cloud = vars(self).get("cloud", self._inherited)
            part._inherited = cloud if cloud and cloud.size else None
        return part

    def resampled(self) -> "Region":
        """The same region with samples of its own."""
        fresh = self.within(())
        fresh._inherited = None
        return fresh

    def with_samples(self, points: Array) -> "Region":
        """The same region with further samples, which have all coordinates."""
        more = self.within(())
        more._inherited = Cloud(np.hstack([self.cloud.only(self.samples).points, points]))
        return more

    @cached_property
    def cloud(self) -> Cloud:
        if self._inherited is not None:
            return self._inherited
        with STATISTICS.timing("samples"):
            if self.seed is None or not self._wants_samples:
                return samples.grow((), (), [0] * len(self.ring.names))
            cloud = samples.grow(self.chart.conditions, self.chart.free, self.seed.coordinates)
            if self.ring.integers:
                cloud = cloud.rounded(self.ring.integers)
                cloud = cloud.only(cloud.where_all(self.chart.conditions))
            return cloud

    @cached_property
    def samples(self) -> int:
        """The points of the cloud that seem to lie in the region."""
        if self._inherited is None:
            return self.cloud.everything
        return self.cloud.where_all(self.chart.conditions)

    def where(self, condition: Condition) -> int:
        """The samples that seem to meet a condition."""
        if (met := self._where.get(condition)) is None:
            met = self.samples and self.samples & self.cloud.where(self.reduce(condition))
            self._where[condition] = met
        return met

    def holds_at(self, point: Point) -> bool:
        return point.is_integral and all(condition.holds(point) for condition in self.conditions)

    def reduce(self, condition: Condition) -> Condition:
        """A condition that is equivalent in the region, in the chart's variables."""
        return self.facts.reduce(condition)

    def sharpen(self, condition: Condition) -> Condition:
        """`reduce`, after trying to prove that each factor keeps its sign."""
        self._prove_signs(self.reduce(condition))
        return self.reduce(condition)

    def _prove_signs(self, product: Condition) -> None:
        for poly, _ in product.factors if len(product.factors) > 1 or product.signs == ZERO else ():
            if poly not in self._doubtful:
                self._doubtful.add(poly)
                for kept in (atom(poly, POSITIVE), atom(poly, NEGATIVE)):
                    is_plausible = self.seed is None or kept.holds(self.seed)
                    if is_plausible and self.excludes(~kept, rounds=QUICK):
                        break

    def _starts(self) -> Array:
        if self.cloud.size:
            inside = self.cloud.only(self.samples).points
            return inside if inside.shape[1] >= _FEW_STARTS else self.cloud.points
        known = self.seed or next(iter(self.ladder.points), None)
        return samples.scattered(known.coordinates if known else [0.3] * len(self.ring.names))

    def _sharp_chart(self) -> Chart:
        """Substitution turns conditions into products, most of whose factors keep their sign."""
        if self._sharp is None:
            self._sharp = self.chart
            if self._bounds:
                self._sharp = self.chart.sharpened(self.facts, self._bounds)
            for condition in self.chart.conditions:
                if not condition.is_atom:
                    self._prove_signs(condition)
                    self._sharp = self.chart.sharpened(self.facts, self._bounds)
        return self._sharp

    def _note_bound(self, question: Conjunction, lemma: Lemma) -> None:
        """A linear bound that took a nonlinear proof lets the polyhedron answer more."""
        is_bound = len(question) == 1 and is_linear(question[0]) and question[0].signs != ZERO
        if is_bound and not all(map(is_linear, lemma.conditions)):
            self._bounds = (*self._bounds, ~question[0])
            self._sharp = self.chart.sharpened(self.facts, self._bounds)

    def _proved(self) -> Conjunction:
        """The inequalities that are known, the latest last. Linear ones would add little."""
        known = self.facts.known.items()
        return tuple(
            atom(p, signs) for p, signs in known if p.degree > 1 and signs not in (ZERO, NONZERO)
        )

    def _learn(self, question: Conjunction, refutation: Refutation, lemmas: list[Lemma]) -> None:
        for lemma in lemmas:
            self.facts.exclude(lemma)
        if len(question) <= 1:  # a chain of lemmas may refute it without making that a fact
            self.facts.assume(~question[0] if question else FALSE, refutation)
        if lemmas:
            self._note_bound(question, lemmas[-1])

    def _answer(
        self, extra: Sequence[Condition], rounds: int, depth: int = 0
    ) -> Point | Refutation:
        """A point that meets the extra conditions, or why there is none. May be Undecided."""
        self._sharp_chart()
        question = merged(map(self.reduce, merged(map(self.sharpen, extra))))
        with STATISTICS.timing("lemmas"):
            chain = self.ladder.library.recall(self.facts, question)
        if chain is not None:
            STATISTICS.questions["lemmas"] += 1
            self._learn(question, *chain)
            return chain.refutation
        for point in self.ladder.points:
            if all(c.holds(point) for c in (*extra, *self.conditions)):
                return point
        if self._unproved.get(question, 0) >= rounds:
            raise Undecided("the solver reached its limit")
        try:
            answer = self.ladder.answer(
                Question(self._sharp_chart(), question, self._starts, rounds, self._proved())
            )
            if isinstance(answer, Point):
                answer = self.chart.lift([answer.coordinates[i] for i in self.chart.free])
                if not answer.is_integral:
                    answer = self._branch(tuple(extra), answer, rounds, depth)
                elif not all(c.holds(answer) for c in (*extra, *self.conditions)):
                    raise AssertionError("the solver's point does not meet the conditions")
        except Undecided:
            self._unproved[question] = rounds
            raise
        if isinstance(answer, Lemma):
            self.ladder.library.add(answer)
            self._learn(question, refutation := at_once(question, answer), [answer])
            return refutation
        self.ladder.keep(answer)
        return answer

    def _branch(self, extra: Conjunction, point: Point, rounds: int, depth: int) -> Point | Lemma:
        """The solver has found a point that is not integral."""
        given = (*self.conditions, *extra)
        if depth >= _MOST_BRANCHES or rounds <= QUICK:
            raise Undecided(
                "neither a point with integers nor a proof that there is none was found"
            )
        for pins in integers.neighbours(point):
            with suppress(Undecided):
                near = self._answer((*extra, *pins), min(rounds, BRIEF), _MOST_BRANCHES)
                if isinstance(near, Point):
                    return near
        form, lemmas = integers.fractional_form(point, given), []
        for side in integers.sides_of(form):
            if isinstance(answer := self._answer((*extra, side), rounds, depth + 1), Point):
                return answer
            lemmas.append(self.writer(self.conditions).lemma((*extra, side), answer))
        return integers.by_sides(given, form, *lemmas)

    def _excludes_linearly(self, conditions: Sequence[Condition]) -> bool | None:
        """Most questions are about one linear condition, and need none of the ladder's upkeep."""
        if len(conditions) != 1 or not is_linear(conditions[0]):
            return None
        chart = self._sharp or (self._sharp_chart() if self._bounds else self.chart)
        if chart.polyhedron is None:
            return None
        if chart.polyhedron.excludes(conditions):
            STATISTICS.questions["ppl"] += 1
            rows = [*filter(is_linear, chart.conditions), conditions[0]]
            self.facts.assume(~conditions[0], Deferred(partial(farkas, rows)))
            return True
        return False if chart.is_linear and not self.ring.integers else None

    def _seems_to_vanish(self, equation: Condition) -> bool:
        """No sample meets an equation, but some may lie on each side of it."""
        sides = (Condition(equation.factors, sign) for sign in (NEGATIVE, POSITIVE))
        return equation.signs == ZERO and all(map(self.where, sides))

    def excludes(self, *conditions: Condition, rounds: int = ROUNDS) -> bool:
        """Whether no point meets all the conditions. True is a proof.

        With BRIEF rounds or fewer, False may mean "not proved". Otherwise that raises Undecided.
        """
        reduced = list(map(self.reduce, conditions))
        if FALSE in reduced or self.facts.is_empty:
            STATISTICS.questions["signs"] += 1
            return True
        if self.seed is not None and all(c.holds(self.seed) for c in reduced):
            return False
        if (is_excluded := self._excludes_linearly(reduced)) is not None:
            return is_excluded
        if rounds <= QUICK and len(reduced) == 1 and self._seems_to_vanish(reduced[0]):
            return False
        seen = self.samples and self.samples & self.cloud.where_all(reduced)
        # Rounding may have invented the sample. An exact point settles it.
        if seen and (rounds <= BRIEF or self._sampled(conditions) is not None):
            STATISTICS.questions["samples"] += 1
            return False
        try:
            return isinstance(self._answer(conditions, rounds), Refutation)
        except Undecided:
            if rounds > BRIEF:
                raise
            return False

    def refutation(self, *conditions: Condition, rounds: int = ROUNDS) -> Refutation | None:
        """Like `excludes`, with the reasons. They are read after all of the region's facts."""
        if not (part := self.facts.assuming(*conditions)).is_empty:
            if not self.excludes(*conditions, rounds=rounds):
                return None
            part = self.facts.assuming(*conditions)
        if part.is_empty:
            return part.refutation()
        answer = self._answer(conditions, rounds)  # the library has it now
        assert isinstance(answer, Refutation)
        return answer

    def writer(self, given: Conjunction) -> ProofWriter:
        """It has all of the region's facts. The given conditions must include the region's."""
        if given not in self._writers:
            self._writers[given] = ProofWriter(given)
        self._writers[given].follow(self.facts.last)
        return self._writers[given]

    def has_one_sign(self, poly: Poly) -> bool:
        """Whether the polynomial has its sign at the seed throughout. May be Undecided."""
        assert self.seed is not None
        others = (sign for sign in (NEGATIVE, ZERO, POSITIVE) if sign != self.seed.sign(poly))
        return all(self.excludes(atom(poly, sign)) for sign in others)

    def sample_points(
        self, chosen: int, extra: Sequence[Condition] = (), most: int = 3
    ) -> Iterator[Point]:
        """Exact, generic points of the region near chosen samples, that meet `extra`."""
        for roundings in self.cloud.roundings(chosen, self.chart.free, most) if chosen else ():
            yield from islice(filter(None, (self.over(values, extra) for values in roundings)), 1)

    def over(self, values: Sequence[Exact], extra: Sequence[Condition] = ()) -> Point | None:
        """The point with these free coordinates, if it lies in the region and meets `extra`.

        The values of integers are rounded.
        """
        if self.ring.integers:
            pairs = zip(self.chart.free, values, strict=True)
            values = [Rational(round(x)) if i in self.ring.integers else x for i, x in pairs]
        try:
            point = self.chart.lift(values)
        except ZeroDivisionError:  # the chart's divisors are not zero in the region
            return None
        return point if all(c.holds(point) for c in extra) and self.holds_at(point) else None

    def _sampled(self, extra: Sequence[Condition]) -> Point | None:
        chosen = self.samples
        for condition in extra:
            chosen &= self.where(condition)
        return next(self.sample_points(chosen, extra), None)

    def point(self, *extra: Condition, rounds: int = ROUNDS) -> Point | None:
        """A point that meets the extra conditions, or None if there is none. May be Undecided."""
        clock.check()
        if self.seed is not None and all(c.holds(self.seed) for c in extra):
            return self.seed
        if (point := self._sampled(extra)) is not None:
            STATISTICS.questions["samples"] += 1
            return point
        answer = self._answer(extra, rounds)
        return answer if isinstance(answer, Point) else None

    def simplify(self, statement: Statement) -> Statement:
        """The statement less those conditions that the known signs settle."""
        return rewritten(statement, lambda c: c if self.reduce(c).factors else self.reduce(c))

    def branches(self, statement: Statement) -> Iterator[tuple["Region", list[Condition]]]:
        """Conjunctions whose union is the part of the region where a statement holds."""
        clock.check()
        if (statement := self.simplify(statement)) == FALSE:
            return
        parts = conjuncts(statement)
        plain = [part for part in parts if isinstance(part, Condition) and part != TRUE]
        choices = sorted((p for p in parts if isinstance(p, Some)), key=lambda p: len(p.parts))
        if not choices:
            yield self, plain
        elif not plain or not self.excludes(*plain, rounds=BRIEF):
            region = self.within(plain) if plain else self
            failed: list[Condition] = []
            for option in choices[0].parts:
                yield from region.branches(all_of((option, *failed, *choices[1:])))
                if isinstance(option, Condition):
                    failed.append(~option)

    def find(self, statement: Statement) -> Point | None:
        """A point where a statement holds, or None if there is none. May be Undecided."""
        doubt = None
        for region, conditions in self.branches(statement):
            try:
                if point := region.point(*conditions):
                    return point
            except Undecided as error:
                doubt = error
        if doubt:
            raise doubt
        return None

    def implies(self, statement: Statement, rounds: int = ROUNDS) -> bool:
        """Whether a statement holds throughout. May be Undecided."""
        return all(
            region.excludes(*conditions, rounds=rounds)
            for part in conjuncts(statement)
            for region, conditions in self.branches(~part)
        )

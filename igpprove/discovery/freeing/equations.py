"""Which equations the proof at a point needs, and their solution.

An inequality that happens to be tight at the point is an accident if some direction loosens it
and keeps the others. If none does, it is an equation in disguise.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from igpprove.regions.charts import Substitution, substitutions
from igpprove.regions.ladder import ROUNDS
from igpprove.regions.rewriting import substituted
from igpprove.regions.rungs import nlsat
from igpprove.trusted.algebra.conditions import FALSE, SIGNS, TRUE, Condition
from igpprove.trusted.algebra.formulas import Formula, constant, quotient, variables
from igpprove.trusted.algebra.numbers import Exact, is_rational
from igpprove.trusted.algebra.polynomials import ZERO, Point, Poly
from igpprove.trusted.checker.points import PointContext, function_of, with_numbers
from igpprove.trusted.checker.traced import Comparison
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.context import Reason
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.models import Model
from igpprove.trusted.kernel.verdicts import check
from igpprove.trusted.kernel.witnesses import Covering, Witness
from igpprove.witnesses.finder import ONE_FUNCTION, find_witness

Tight = tuple[Formula, int]  # a formula that is zero at the point, and the signs asked of it


def _rational(x: Exact) -> Exact:
    if not is_rational(x):
        raise Undecided("embedding this function would need an irrational coefficient")
    return x


class _Collector(PointContext):
    """Gathers the requirements that a small step from the point could break."""

    def __init__(self, point: Point) -> None:
        super().__init__(point)
        self.clauses: dict[tuple[Tight, ...], None] = {}

    def grants(self, literal: Comparison) -> bool:
        left, right = literal.left, literal.right
        return literal.holds and (
            left.value != right.value or (left.formula - right.formula).is_zero
        )

    def require(self, why: Reason, *literals: Comparison) -> None:
        super().require(why, *literals)
        if not any(map(self.grants, literals)):
            tight = (
                (x.left.formula - x.right.formula, SIGNS[x.relation])
                for x in literals
                if x.left.value == x.right.value
            )
            self.clauses[tuple(pair for pair in tight if not pair[0].is_zero)] = None


@dataclass
class Embedding:
    """A function's data as formulas, and the variables solved for so far."""

    model: Model
    point: Point
    witness: Witness  # its numbers, if it has any, are formulas
    f: Formula
    columns: list[list[Formula]]  # the breakpoints, the values, and any left and right limits
    reluctance: Callable[[int], int]  # to eliminate a variable
    solved: dict[int, Formula] = field(default_factory=dict)
    unsolved: list[Poly] = field(default_factory=list)
    direction: dict[int, Exact] = field(default_factory=dict)  # loosens every tight inequality

    def __post_init__(self) -> None:
        if isinstance(self.witness, Covering) and self.witness.breakpoints:
            traced = find_witness(self._function(PointContext(self.point)), ONE_FUNCTION)
            self.witness = with_numbers(traced, lambda x: x.formula)

    def _function(self, context: PointContext) -> Function:
        columns = [[context.number(x) for x in column] for column in self.columns]
        return function_of(context, context.number(self.f), *columns, model=self.model)

    def rewrite(self, change: Callable[[Formula], Formula]) -> None:
        self.f, self.witness = change(self.f), with_numbers(self.witness, change)
        self.columns = [[change(x) for x in column] for column in self.columns]

    @property
    def free(self) -> list[int]:
        return [i for i in range(len(self.point.coordinates)) if i not in self.solved]

    def _clauses(self) -> list[tuple[Tight, ...]]:
        collector = _Collector(self.point)
        check(self._function(collector), with_numbers(self.witness, collector.number))
        return [
            c
            for c in collector.clauses
            if not any(s & ZERO and self._factor(x) in self.unsolved for x, s in c)
        ]

    def _factor(self, formula: Formula) -> Poly:
        """The simplest factor that vanishes at the point: one branch is followed."""
        return next(
            poly
            for poly, _ in formula.ring.factor(formula.numerator)[1]
            if self.point.sign(poly) == ZERO
        )

    def _cost(self, step: Substitution) -> tuple[object, ...]:
        return (
            step.poly.degree > 1,
            self.reluctance(step.variable),
            len(step.poly.terms),
            len(step.divisors),
            -step.variable,
            step.poly.rank,
        )

    def _independent(self, equations: Iterable[Formula]) -> list[Formula]:
        """The simplest equations whose gradients span the rest, which then mostly follow."""
        ordered, chosen = sorted(set(map(self._factor, equations)), key=lambda poly: poly.rank), []
        basis: list[tuple[int, list[Exact]]] = []
        for poly in ordered:
            row = [self.point.value(poly.raw.derivative(i)) for i in self.free]
            for pivot, other in basis:
                row = [x - row[pivot] / other[pivot] * y for x, y in zip(row, other, strict=True)]
            if any(row):
                basis.append((next(k for k, x in enumerate(row) if x), row))
                chosen.append(poly)
        # Linear ones often turn others linear, so they go first on their own.
        first = [poly for poly in chosen if poly.degree == 1] or chosen or ordered[:1]
        return [quotient(poly.ring, poly.raw) for poly in first]

    def _impose(self, equations: Sequence[Formula]) -> None:
        ring = self.point.ring
        pending = [*equations, *(quotient(ring, poly.raw) for poly in self.unsolved)]
        done: list[Substitution] = []
        while True:
            self.unsolved = list(dict.fromkeys(self._factor(x) for x in pending if not x.is_zero))
            linear = [poly for poly in self.unsolved if poly.degree == 1]
            steps = (step for poly in linear or self.unsolved for step in substitutions(poly))
            usable = [s for s in steps if all(self.point.sign(p) != ZERO for p in s.divisors)]
            if not usable:
                break
            done.append(step := min(usable, key=self._cost))
            pending = [step.put_into(quotient(ring, poly.raw)) for poly in self.unsolved]
        # Backwards, each formula is written in the fewest variables before it is used again.
        images = variables(ring)
        for step in reversed(done):
            images[step.variable] = substituted(step.solution, ring, images)
        self.rewrite(lambda x: substituted(x, ring, images))
        self.solved = {i: substituted(x, ring, images) for i, x in self.solved.items()}
        self.solved |= {step.variable: images[step.variable] for step in done}

    def _tangent(self, formula: Formula) -> Formula:
        """The formula to first order, as a linear form in the step from the point."""
        ring = formula.ring
        scale = quotient(ring, ring.context.constant(1), formula.denominator).at(self.point)
        gradient = (
            _rational(scale * self.point.value(formula.numerator.derivative(i)))
            for i in range(len(ring.names))
        )
        return sum(
            (x * c for x, c in zip(variables(ring), gradient, strict=True)), constant(ring, 0)
        )

    def _forced(self, clauses: list[tuple[Tight, ...]]) -> list[Formula]:
        """Loosen the clauses that one direction can, and give an equation for each of the rest."""
        ring = self.point.ring
        tangents = {x: self._tangent(x) for clause in clauses for x, _ in clause}

        def literals(clause: Sequence[Tight], mask: int) -> tuple[Condition, ...]:
            found = (tangents[x].has_sign(signs & mask) for x, signs in clause)
            return tuple(dict.fromkeys(c for c in found if c != FALSE))

        held: list[nlsat.Clause] = [
            (self._tangent(quotient(ring, poly.raw)).has_sign(ZERO),) for poly in self.unsolved
        ]
        held += [literals(clause, ~0) for clause in clauses]
        step, tight = Point(ring, [0 * x for x in self.point.coordinates]), clauses
        while progress := literals([pair for clause in tight for pair in clause], ~ZERO):
            question = [clause for clause in dict.fromkeys((*held, progress)) if TRUE not in clause]
            if (values := nlsat.solve(question, range(ROUNDS), range(len(ring.names)))[0]) is None:
                break
            step = Point(ring, values)
            loose = [c for c in tight if any(x.holds(step) for x in literals(c, ~ZERO))]
            held += [literals(clause, ~ZERO) for clause in loose]
            tight = [clause for clause in tight if clause not in loose]
        self.direction = {i: step.coordinates[i] for i in self.free}
        return [
            next(x for x, signs in clause if signs & ZERO and tangents[x].at(step) == 0)
            for clause in tight
        ]

    def solve(self, most: int | None = None) -> "Embedding":
        """With `most`, settle for a small family: keep the accidents, and that many parameters."""
        while True:
            clauses = self._clauses()
            if most is None:
                stated = [c[0][0] for c in clauses if [signs for _, signs in c] == [ZERO]]
                equations = stated or self._forced(clauses)
            else:
                equations = self._independent(x for clause in clauses for x, _ in clause)
            if not equations and most is not None and len(self.free) - len(self.unsolved) > most:
                last = self.free[-1]
                value = _rational(self.point.coordinates[last])
                equations = [variables(self.point.ring)[last] - value]
            if not equations:
                return self
            self._impose(equations)

    def nearby(self, size: Exact) -> list[Exact]:
        """The free coordinates of the point, moved a little along the direction."""
        longest = max(map(abs, self.direction.values()), default=0) or 1
        moves = ((i, self.direction.get(i, 0)) for i in self.free)
        # The second-order term steps off walls that the direction happens to follow.
        return [
            self.point.coordinates[i] + size * x / longest + size * size / (101 + 2 * i)
            for i, x in moves
        ]

"""z3's decision procedure for real closed fields.

It is complete but erratic: short attempts under several variable orders beat one long attempt.
Terms go through the C interface and skip z3's simplifier. That is faster, and it makes each
answer depend on the question alone, so that runs repeat exactly.
"""

import queue
import random
import threading
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import z3

from igpprove.spelling.numbers import root_between
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import SIGNS, Condition
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import Poly
from igpprove.trusted.errors import Undecided

Clause = tuple[Condition, ...]  # at least one holds

_FIRST_STEPS = 40_000  # z3's own count of work, which repeats exactly
_SECONDS_PER_STEP = 2e-6  # the count does not bound time; this does, generously
_MOST_LEFT_BEHIND = 4
_MOST_TERMS = 100_000


class _Engine:
    """A z3 context with a thread of its own, so that a call can be left behind at any time."""

    def __init__(self) -> None:
        self.context = z3.Context()
        self.c = self.context.ref()
        self.real = z3.RealSort(self.context)
        self.boolean = z3.BoolSort(self.context)
        self.tactic = z3.Tactic("nlsat", self.context)
        self.terms: dict[Any, Any] = {}
        self.parameters: dict[int, Any] = {}
        self.zero = self.number(0)
        self.is_stuck = False
        self.questions: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self.answers: queue.SimpleQueue[Any] = queue.SimpleQueue()
        threading.Thread(
            target=self.serve, args=(self.questions, self.answers), daemon=True
        ).start()

    @staticmethod
    def serve(questions: "queue.SimpleQueue[Any]", answers: "queue.SimpleQueue[Any]") -> None:
        while question := questions.get():
            try:
                answers.put(z3.Z3_solver_check_assumptions(*question))
            except z3.Z3Exception as error:
                answers.put(error)

    def keep(self, key: Any, term: Any) -> Any:
        z3.Z3_inc_ref(self.c, term)
        self.terms[key] = term
        return term

    def join(self, make: Any, terms: Sequence[Any]) -> Any:
        if len(terms) == 1:
            return terms[0]
        return self.keep(object(), make(self.c, len(terms), (z3.Ast * len(terms))(*terms)))

    def number(self, n: int) -> Any:
        return self.terms.get(n) or self.keep(
            n, z3.Z3_mk_numeral(self.c, str(Rational(n)), self.real.ast)
        )

    def symbol(self, name: str, sort: Any) -> Any:
        if name not in self.terms:
            self.keep(name, z3.Z3_mk_const(self.c, z3.Z3_mk_string_symbol(self.c, name), sort.ast))
        return self.terms[name]

    def variable(self, i: int) -> Any:
        return self.symbol(f"x{i}", self.real)

    def polynomial(self, poly: Poly) -> Any:
        if poly not in self.terms:
            summands = []
            for monomial, c in poly.terms:
                factors = [self.variable(i) for i, e in enumerate(monomial) for _ in range(e)]
                summands.append(self.join(z3.Z3_mk_mul, [self.number(c), *factors]))
            self.terms[poly] = self.join(z3.Z3_mk_add, summands)
        return self.terms[poly]

    def negation(self, term: Any) -> Any:
        return self.keep(object(), z3.Z3_mk_not(self.c, term))

    def literal(self, condition: Condition) -> Any:
        if condition in self.terms:
            return self.terms[condition]
        if not condition.signs & SIGNS["="]:  # nlsat reads only ≤, = and ≥
            return self.keep(condition, self.negation(self.literal(~condition)))
        factors = [self.polynomial(p) for p, e in condition.factors for _ in range(e)]
        make = {SIGNS["<="]: z3.Z3_mk_le, SIGNS["="]: z3.Z3_mk_eq, SIGNS[">="]: z3.Z3_mk_ge}
        product = self.join(z3.Z3_mk_mul, factors)
        return self.keep(condition, make[condition.signs](self.c, product, self.zero))

    def guarded(self, i: int, clause: Clause) -> tuple[Any, Any]:
        """A switch, and the clause under it. The switches in a core name its clauses."""
        if (i, clause) not in self.terms:
            switch = self.symbol(f"s{i}", self.boolean)
            literals = [self.negation(switch), *map(self.literal, clause)]
            self.terms[i, clause] = switch, self.join(z3.Z3_mk_or, literals)
        return self.terms[i, clause]  # type: ignore[no-any-return]

    def ordering(self, order: tuple[int, ...]) -> Any:
        """0·x + 0·y ≤ 0 says nothing, but nlsat numbers variables as it first meets them."""
        if order not in self.terms:
            terms = [self.join(z3.Z3_mk_mul, [self.zero, self.variable(i)]) for i in order]
            self.keep(order, z3.Z3_mk_le(self.c, self.join(z3.Z3_mk_add, terms), self.zero))
        return self.terms[order]

    def attempt(
        self, parts: Sequence[Clause], order: tuple[int, ...], steps: int
    ) -> tuple[int, Any]:
        solver = self.tactic.solver()
        if steps not in self.parameters:
            settings = {"rlimit": steps, "reorder": False, "unsat_core": True, "ctrl_c": False}
            self.parameters[steps] = z3.args2params((), settings, self.context)
        z3.Z3_solver_set_params(self.c, solver.solver, self.parameters[steps].params)
        switches, clauses = zip(
            *(self.guarded(i, part) for i, part in enumerate(parts)), strict=True
        )
        for clause in (self.ordering(order), *clauses):
            z3.Z3_solver_assert(self.c, solver.solver, clause)
        self.is_stuck = True
        _left_behind.append((self, solver))
        self.questions.put((self.c, solver.solver, len(parts), (z3.Ast * len(parts))(*switches)))
        try:
            answer = self.answers.get(
                timeout=max(min(1 + steps * _SECONDS_PER_STEP, clock.remaining()), 0)
            )
        except queue.Empty:
            return z3.Z3_L_UNDEF, None
        self.is_stuck = False
        _left_behind.pop()
        if isinstance(answer, Exception):
            raise answer
        return answer, solver

    def retire(self) -> None:
        if self.is_stuck:
            self.context.interrupt()
        self.questions.put(None)

    def value(self, model: Any, i: int) -> Exact:
        x = model.eval(z3.ArithRef(self.variable(i), self.context), model_completion=True)
        if z3.is_rational_value(x):
            return Rational(x.as_string())
        coefficients = [Rational(c.as_string()) for c in x.poly()]
        digits = 20
        while True:
            middle, radius = Rational(x.approx(digits).as_string()), Rational(2, 10**digits)
            try:
                return root_between(coefficients, middle - radius, middle + radius)
            except ValueError:
                if (digits := 2 * digits) > 10_000:
                    raise


_current: list[_Engine] = []
_left_behind: list[tuple[_Engine, Any]] = []  # their threads still use them


def _engine() -> _Engine:
    _left_behind[:] = [
        (engine, solver) for engine, solver in _left_behind if engine.answers.empty()
    ]
    if len(_left_behind) >= _MOST_LEFT_BEHIND:
        raise Undecided("earlier calls of the solver have not ended")
    if _current and (_current[0].is_stuck or len(_current[0].terms) > _MOST_TERMS):
        _current.pop().retire()
    if not _current:
        _current.append(_Engine())
    return _current[0]


def _orders(parts: Sequence[Clause]) -> Iterator[tuple[int, ...]]:
    """Variables that occur in the highest powers and most often are assigned first."""
    weight: dict[int, list[int]] = {}
    for poly in (p for part in parts for c in part for p, _ in c.factors):
        for i, degree in enumerate(poly.degrees):
            if degree:
                w = weight.setdefault(i, [0, 0, 0])
                w[:] = max(w[0], degree), max(w[1], poly.degree), w[2] + len(poly.terms)
    order = sorted(weight, key=lambda i: (weight[i], -i), reverse=True)
    yield tuple(order)
    yield tuple(sorted(order))
    yield tuple(reversed(order))
    shuffler = random.Random(0)
    while True:
        yield tuple(shuffler.sample(order, len(order)))


def solve(
    parts: Sequence[Clause], levels: Iterable[int], variables: Sequence[int] = ()
) -> tuple[list[Exact] | None, list[Clause]]:
    """Values of `variables` at a common point; or None, and some parts that have no such point."""
    for level in levels:
        tried = set()
        for _, order in zip(range(4), _orders(parts), strict=False):
            if order in tried:
                continue
            tried.add(order)
            clock.check()
            engine = _engine()
            try:
                answer, solver = engine.attempt(parts, order, _FIRST_STEPS * 5**level)
            finally:
                if engine.is_stuck:
                    _current.pop().retire()
            if answer == z3.Z3_L_TRUE:
                model = solver.model() if variables else None
                return [engine.value(model, i) for i in variables], []
            if answer == z3.Z3_L_FALSE:
                core = z3.AstVector(
                    z3.Z3_solver_get_unsat_core(engine.c, solver.solver), engine.context
                )
                names = (
                    z3.Z3_ast_to_string(engine.c, z3.Z3_ast_vector_get(engine.c, core.vector, k))
                    for k in range(len(core))
                )
                return None, [parts[int(name[1:])] for name in names] or list(parts)
    clock.check()
    raise Undecided("the solver reached its limit")

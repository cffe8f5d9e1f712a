"""The Parma Polyhedra Library, on conditions that are linear once each monomial is a variable."""

import ctypes
import os
import signal
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any

from igpprove.algebra.conditions import NONZERO, SIGNS, Condition
from igpprove.algebra.numbers import Exact, Rational
from igpprove.algebra.polynomials import Monomial, Poly

_MOST_VARIABLES = 7  # the double description grows exponentially with the dimension
_MOST_CONDITIONS = 60


@cache
def library() -> Any:
    """Import PPL, which must first happen on the main thread, and undo what it does to signals."""
    os.environ.setdefault("CYSIGNALS_CRASH_NDEBUG", "1")
    handlers = {
        number: signal.getsignal(number)
        for number in (signal.SIGINT, signal.SIGALRM, signal.SIGHUP)
    }
    import ppl

    ctypes.CDLL(None).fesetround(0)  # some builds leave the processor rounding upward
    for number, handler in handlers.items():
        signal.signal(number, signal.SIG_DFL if handler is None else handler)
    return ppl


def is_linear(condition: Condition) -> bool:
    return condition.is_atom and condition.poly.degree == 1 and condition.signs != NONZERO


@lru_cache(maxsize=50_000)
def _form(poly: Poly, signs: int, monomials: tuple[Monomial, ...]) -> Any:
    """The polynomial as a linear form, turned so that the condition bounds it from below."""
    terms = dict(poly.terms)
    constant = terms.get((0,) * len(poly.ring.names), 0)
    form = library().Linear_Expression([terms.get(m, 0) for m in monomials], constant)
    return -form if signs in (SIGNS["<"], SIGNS["<="]) else form


@lru_cache(maxsize=50_000)
def _constraint(poly: Poly, signs: int, monomials: tuple[Monomial, ...]) -> Any:
    form = _form(poly, signs, monomials)
    return form == 0 if signs == SIGNS["="] else form >= 0 if signs & SIGNS["="] else form > 0


class Linearisation:
    """A polyhedron over `monomials` that contains the image of a conjunction."""

    def __init__(self, conditions: Iterable[Condition], monomials: tuple[Monomial, ...]) -> None:
        self.monomials = monomials
        self.polyhedron = library().NNC_Polyhedron(len(monomials), "universe")
        self.is_exact = self._add(self.polyhedron, conditions)
        self.polyhedron.minimized_generators()  # once, so that every copy starts from them

    @classmethod
    def of(
        cls, conditions: Sequence[Condition], free: Sequence[int], n: int
    ) -> "Linearisation | None":
        """Over the free variables, and over further monomials while there is room."""
        if len(free) > _MOST_VARIABLES or len(conditions) > _MOST_CONDITIONS:
            return None
        monomials = dict.fromkeys(tuple(int(i == j) for j in range(n)) for i in free)
        for condition in conditions:
            own = (
                dict.fromkeys(m for m, _ in condition.poly.terms if any(m))
                if condition.is_atom
                else {}
            )
            if len(monomials | own) <= _MOST_VARIABLES - 1:
                monomials |= own
        return cls(conditions, tuple(monomials))

    def _add(self, polyhedron: Any, conditions: Iterable[Condition]) -> bool:
        exact = True
        for c in conditions:
            if is_linear(c) or (
                c.is_atom
                and c.signs != NONZERO
                and all(m in self.monomials for m, _ in c.poly.terms if any(m))
            ):
                polyhedron.add_constraint(_constraint(c.poly, c.signs, self.monomials))
            exact &= is_linear(c)
        return exact

    def _with(self, extra: Iterable[Condition]) -> tuple[Any, bool]:
        polyhedron = library().NNC_Polyhedron(self.polyhedron)
        return polyhedron, self._add(polyhedron, extra) and self.is_exact

    def is_empty(self, extra: Iterable[Condition]) -> bool | None:
        """None if the polyhedron has points, but they need not be points of the region."""
        polyhedron, exact = self._with(extra)
        return True if polyhedron.is_empty() else False if exact else None

    def inner_point(self, extra: Iterable[Condition]) -> list[Exact]:
        """A point in the relative interior, for an exact polyhedron that is not empty."""
        polyhedron, _ = self._with(extra)
        total, count = [Rational(0)] * len(self.monomials), 0
        for generator in polyhedron.minimized_generators():
            if not generator.is_line():
                divisor = 1 if generator.is_ray() else generator.divisor()
                total = [
                    t + Rational(c, divisor)
                    for t, c in zip(total, generator.coefficients(), strict=True)
                ]
                count += not generator.is_ray()
        return [t / count for t in total]


def simplex_point(conditions: Sequence[Condition], n: int) -> list[Exact] | None:
    """A point that meets linear conditions, by the simplex method, which any dimension suits.

    The method knows no strict inequality, so it maximises a margin that all of those must keep.
    """
    ppl, units = library(), tuple(tuple(int(i == j) for j in range(n)) for i in range(n))
    margin, problem = ppl.Variable(n), ppl.MIP_Problem(n + 1)
    problem.add_constraint(margin <= 1)
    for c in conditions:
        form = _form(c.poly, c.signs, units)
        problem.add_constraint(
            form == 0 if c.signs == SIGNS["="] else form >= (0 if c.is_weak else margin)
        )
    problem.set_objective_function(ppl.Linear_Expression(margin))
    if not problem.is_satisfiable() or problem.optimal_value() <= 0:
        return None
    point = problem.optimizing_point()
    return [Rational(c, point.divisor()) for c in point.coefficients()[:n]]

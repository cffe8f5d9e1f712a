"""What π is in a case with equations, as far as solving them shows slopes to be equal."""

from contextlib import suppress
from itertools import dropwhile
from typing import NamedTuple

from igpprove.theorem.slopes import slopes_of
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.conditions import NONZERO, Condition, Conjunction, atom, conjuncts
from igpprove.trusted.algebra.formulas import Formula, quotient
from igpprove.trusted.algebra.polynomials import ZERO
from igpprove.trusted.algebra.substitution import divisors
from igpprove.trusted.checker.abbreviations import written_out
from igpprove.trusted.checker.certificate import Wording
from igpprove.trusted.checker.checker import Checker
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.checker.proofs import Clash, Proof, Show, Solve, Step
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.errors import InputError, OutOfTime, Undecided
from igpprove.trusted.family.syntax import Chain, Conditions


class Degeneracy(NamedTuple):
    slopes: int  # at most so many, which is fewer than in general
    is_gmic: bool


def _given(theorem: Theorem, case: Conditions) -> Conjunction:
    """The equations and the strict conditions of the case and the domain."""
    family, chains = theorem.proved.family, tuple(x for x in case if isinstance(x, Chain))
    plain = written_out(family, Wording(chains, let=theorem.wording.let)).domain
    meant = (family.constructible, *(x for _, x in family.uniform_items(plain or ())))
    conditions = (c for x in meant for c in conjuncts(x) if isinstance(c, Condition))
    return tuple(dict.fromkeys(c for c in conditions if c.factors and not c.is_weak))


def _solution(table: SignTable) -> tuple[Show, Solve] | None:
    """An equation with one factor that may vanish, and a variable for which that can be solved."""
    for equation in (c for c in table.conditions if c.signs == ZERO):
        factors = [p for p, _ in equation.factors if not table.holds(atom(p, NONZERO))]
        if len(factors) != 1:
            continue
        poly = factors[0]
        for variable in reversed([i for i, degree in enumerate(poly.degrees) if degree == 1]):
            if all(table.holds(atom(x, NONZERO)) for x in divisors(poly, variable)):
                return Show(atom(poly, ZERO), Proof((), Clash(equation))), Solve(poly, variable)
    return None


class _Case:
    """It collects the equations that it has found to hold, for the checker."""

    def __init__(self, given: Conjunction) -> None:
        self._given, self._table = given, SignTable(given)
        self._steps: list[Step] = []
        self._found: list[Condition] = []
        self._show_nonzero_factors()
        while found := _solution(self._table):
            self._table.add(found[0].condition)
            self._table = self._table.solving(*found[1])
            self._steps += found
            self._show_nonzero_factors()

    def _show_nonzero_factors(self) -> None:
        for product in [c for c in self._table.conditions if not c.signs & ZERO]:
            for nonzero in (atom(poly, NONZERO) for poly, _ in product.factors):
                if not self._table.holds(nonzero):
                    self._table.add(nonzero)
                    self._steps.append(Show(nonzero, Proof((), Clash(product))))

    def are_equal(self, a: Formula, b: Formula) -> bool:
        """Wherever both are defined."""
        equation = quotient(a.ring, (a - b).numerator).has_sign(ZERO)
        if holds := self._table.holds(equation):
            self._found.append(equation)
        return holds

    def confirm(self, theorem: Theorem) -> None:
        why, proof = ("two slopes are equal in a degenerate case",), Proof(tuple(self._steps), None)
        Checker(theorem.proved.family).confirm(
            [Obligation(self._given, x, why) for x in self._found],
            {(self._given, x): proof for x in self._found},
        )


def _by_slopes(theorem: Theorem, case: _Case) -> Degeneracy | None:
    """No piece is empty, so each slope is defined wherever π is."""
    shape, slopes = theorem.family.shapes[0], slopes_of(theorem.family)
    kinds: list[Formula] = []
    for slope in dict.fromkeys(slopes):
        if not any(case.are_equal(slope, other) for other in kinds):
            kinds.append(slope)
    if len(kinds) == 2 and theorem.family.model.has_f and not shape.has_jumps:
        # π(0) = π(1) = 0, so a rise by 1/f and then a fall by 1/(1 - f) must meet at (f, 1).
        f, one = shape.f, shape.f**0
        falling = list(dropwhile(lambda slope: case.are_equal(slope * f, one), slopes))
        if falling and all(case.are_equal(slope * (f - 1), one) for slope in falling):
            return Degeneracy(2, True)
    return Degeneracy(len(kinds), False) if 1 < len(kinds) < len(set(slopes)) else None


def degeneracy(theorem: Theorem, case: Conditions) -> Degeneracy | None:
    """The checker has confirmed each equation between slopes on which it rests."""
    if (
        theorem.family.varies
        or theorem.family.is_indexed
        or not any(isinstance(x, Chain) and "=" in x.relations for x in case)
    ):
        return None
    with suppress(OutOfTime, Undecided, InputError):  # a theorem can do without a label
        solved = _Case(_given(theorem, case))
        if found := _by_slopes(theorem, solved):
            solved.confirm(theorem)
        return found
    return None

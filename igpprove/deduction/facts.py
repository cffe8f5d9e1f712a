"""What is known about the signs of polynomials on a set, and what follows by propagation."""

from collections.abc import Iterable, Mapping

from igpprove.deduction.records import GOAL, Reason, Record, Refutation
from igpprove.trusted.algebra.conditions import (
    FALSE,
    NONZERO,
    TRUE,
    Condition,
    Conjunction,
    Statement,
    atom,
    conjuncts,
    merged,
    power,
    product_condition,
    rewritten,
    times,
)
from igpprove.trusted.algebra.polynomials import ANY_SIGN, NEGATIVE, POSITIVE, ZERO, Poly, Powers
from igpprove.trusted.algebra.substitution import Solved, divisors, projected
from igpprove.trusted.checker.proofs import Clash, Lemma, Solve
from igpprove.trusted.errors import Rejected


def under(known: Mapping[Poly, int], condition: Condition) -> Condition:
    """An equivalent condition, given the signs that some polynomials can take."""
    is_about_zero = condition.signs in (ZERO, NONZERO)
    scale, kept, possible = 1, [], POSITIVE
    for poly, exponent in condition.factors:
        signs = power(known.get(poly, ANY_SIGN), exponent)
        possible = times(possible, signs)
        if signs == NEGATIVE:
            scale = -scale
        elif signs != POSITIVE and not (signs == NONZERO and is_about_zero):
            kept.append((poly, exponent))
    if not possible & ~condition.signs:
        return TRUE
    if not possible & condition.signs:
        return FALSE
    if len(kept) == len(condition.factors):
        return condition
    return product_condition(scale, kept, condition.signs)


class Facts:
    """Conditions that hold at every point of a set. `is_empty` says that they contradict."""

    def __init__(self, conditions: Iterable[Condition] = ()) -> None:
        self.is_empty = False
        self.known: dict[Poly, int] = {}
        self.products: dict[Powers, int] = {}
        self.solved: Solved = ()
        self.last: Record | None = None
        # Conjunctions that no point meets, with the reason, under each of their factors.
        self._impossible: dict[Poly, tuple[tuple[Conjunction, Reason], ...]] = {}
        self._start: Record | None = None  # where these facts branched off
        self._supposed: Conjunction = tuple(conditions)  # since then
        for condition in self._supposed:
            self.assume(condition)

    def assuming(self, *conditions: Condition) -> "Facts":
        part = Facts.__new__(Facts)
        part.is_empty, part.solved = self.is_empty, self.solved
        part.known, part.products = dict(self.known), dict(self.products)
        part._impossible = dict(self._impossible)
        part.last = part._start = self.last
        part._supposed = conditions
        for condition in conditions:
            part.assume(condition)
        return part

    def conditions(self) -> list[Condition]:
        atoms = [atom(poly, signs) for poly, signs in self.known.items()]
        return atoms + [Condition(factors, signs) for factors, signs in self.products.items()]

    def reduce(self, condition: Condition) -> Condition:
        """A condition that is equivalent on the set: TRUE or FALSE, if the facts settle it."""
        if self.solved:
            condition = projected(condition, self.solved)
        if len(condition.factors) == 1:  # most are, and this is the inner loop of every search
            possible = self.known.get(condition.factors[0][0], ANY_SIGN)
        else:
            condition = under(self.known, condition)
            possible = self.products.get(condition.factors, ANY_SIGN)
        if not possible & ~condition.signs:
            return TRUE
        return condition if possible & condition.signs else FALSE

    def assume(self, condition: Condition, reason: Reason | None = None) -> None:
        """Without a reason, the condition must follow by signs from what the proof supposes."""
        pending = [(condition, reason or Clash(condition))]
        while pending and not self.is_empty:
            condition, reason = pending.pop()
            if (fact := self.reduce(condition)) == TRUE:
                continue
            self.last = Record(fact, reason, self.last)
            if not fact.factors:
                self.is_empty = True
            elif fact.is_atom:
                self.known[fact.poly] = self.known.get(fact.poly, ANY_SIGN) & fact.signs
            else:
                self.products[fact.factors] = self.products.get(fact.factors, ANY_SIGN) & fact.signs
                whole = Condition(fact.factors, self.products[fact.factors])  # ≥ and ≤ is =
                pending.append((whole, Clash(whole)))
                for each in dict.fromkeys((fact, whole)):  # it says more once a factor has a sign
                    self._watch((~each,), Clash(each))
            for poly, _ in fact.factors:
                for conjunction, why in self._impossible.get(poly, ()):
                    if (left := self._open(conjunction)) is not None and len(left) <= 1:
                        pending.append((~left[0] if left else FALSE, why))

    def _open(self, conjunction: Conjunction) -> Conjunction | None:
        """What the facts leave open of a conjunction; None if they refute it."""
        left = []
        for condition in conjunction:
            if (rest := self.reduce(condition)).factors:
                left.append(rest)
            elif not rest.signs:
                return None
        together = merged(left) if len(left) > 1 else tuple(left)
        return None if together == (FALSE,) else together

    def exclude(self, reason: Lemma | Refutation) -> None:
        """No point meets all of its conditions. So where all but one hold, that one fails."""
        if (left := self._open(reason.conditions)) is None:
            return
        if len(left) <= 1:
            self.assume(~left[0] if left else FALSE, reason)
        else:
            self._watch(left, reason)

    def _watch(self, conjunction: Conjunction, reason: Reason) -> None:
        for condition in conjunction:
            for poly, _ in condition.factors:
                self._impossible[poly] = (*self._impossible.get(poly, ()), (conjunction, reason))

    def narrow(self, statement: Statement) -> Statement:
        """Assume the negation of the goal. Returns the part of it that facts cannot express."""
        while not self.is_empty:
            statement = rewritten(statement, self.reduce)
            certain = [c for c in conjuncts(statement) if isinstance(c, Condition) and c != TRUE]
            if not certain:
                break
            for condition in certain:
                self.assume(condition, GOAL)
        return statement

    def solving(self, equation: Poly, variable: int) -> "Facts":
        """The same facts, with the variable eliminated by a known equation."""
        if self.known.get(equation) != ZERO or equation.degrees[variable] != 1:
            raise Rejected(f"{equation} = 0 is not known, or not linear in its variable")
        if any(self.known.get(poly, ANY_SIGN) & ZERO for poly in divisors(equation, variable)):
            raise Rejected(f"solving {equation} = 0 may divide by zero")
        smaller = Facts()
        smaller.solved = (*self.solved, (equation, variable))
        smaller.last = Record(Solve(equation, variable), None, self.last)
        smaller._start, smaller._supposed = self._start, self._supposed
        for condition in self.conditions():
            smaller.assume(condition)
        return smaller

    def refutation(
        self, reason: Reason | None = None, shown: Iterable[tuple[Condition, Reason]] = ()
    ) -> Refutation:
        """Of what was supposed since these facts branched off.

        Either they contradict, or they meet the reason's conditions once `shown` is added.
        """
        last = self.last
        if not self.is_empty:
            for fact, why in (*shown, (FALSE, reason)):
                last = Record(fact, why, last)
        assert last is not None
        return Refutation(self._supposed, self._start, last)

"""Which of many conjunctions may have a point in common. A set of them is a bit mask."""

from collections import defaultdict
from collections.abc import Iterator

from igpprove.trusted.algebra.conditions import Condition, Description
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import ZERO, Monomial, Powers


def _pinned(condition: Condition) -> tuple[Monomial, Exact] | None:
    """The variable and the number, if the condition says that they are equal."""
    if condition.signs != ZERO or not condition.is_atom or condition.poly.degree != 1:
        return None
    (variable, a), *rest = condition.poly.terms
    if any(any(monomial) for monomial, _ in rest):
        return None
    return variable, -Rational(sum(b for _, b in rest), a)


def pairs_that_may_meet(terms: Description) -> Iterator[tuple[int, int]]:
    """All but those that allow a product no common sign, or give a variable different values."""
    by_signs: dict[Powers, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    by_variable, by_value = defaultdict[Monomial, int](int), defaultdict[object, int](int)
    for k, term in enumerate(terms):
        for condition in term:
            by_signs[condition.factors][condition.signs] |= 1 << k
            if pin := _pinned(condition):
                by_variable[pin[0]] |= 1 << k
                by_value[pin] |= 1 << k
    for k, term in enumerate(terms):
        later = (1 << len(terms)) - (2 << k)
        for condition in term:
            for signs, mask in by_signs[condition.factors].items():
                if not signs & condition.signs:
                    later &= ~mask
            if pin := _pinned(condition):
                later &= by_value[pin] | ~by_variable[pin[0]]
        yield from ((k, m) for m in range(k + 1, later.bit_length()) if later >> m & 1)

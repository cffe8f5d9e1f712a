"""Variables in which some conditions are all linear, once the others are fixed."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import combinations

from igpprove.trusted.algebra.conditions import Condition
from igpprove.trusted.algebra.polynomials import Powers, expand

_MOST = 6  # variables; to eliminate more would take too long

_Pairs = set[tuple[int, int]]


@lru_cache(maxsize=50_000)
def _clashes(factors: Powers) -> tuple[frozenset[int], frozenset[tuple[int, int]]]:
    """The variables of a product, and the pairs of them that multiply each other in it."""
    ring = factors[0][0].ring
    used, pairs = set[int](), _Pairs()
    for monomial, _ in ring.terms(expand(ring, factors)):
        present = [i for i, exponent in enumerate(monomial) for _ in range(min(exponent, 2))]
        used.update(present)
        pairs.update(combinations(present, 2))
    return frozenset(used), frozenset(pairs)


def _all_clashes(conditions: Sequence[Condition]) -> tuple[set[int], _Pairs]:
    used, pairs = set[int](), _Pairs()
    for condition in conditions:
        own, clashes = _clashes(condition.factors)
        used |= own
        pairs |= clashes
    return used, pairs


def _first_that_fit(order: Iterable[int], pairs: _Pairs) -> tuple[int, ...]:
    chosen: list[int] = []
    for i in dict.fromkeys(order):
        if not any((min(i, j), max(i, j)) in pairs for j in (i, *chosen)):
            chosen.append(i)
    return tuple(chosen[:_MOST])


def involves(condition: Condition, variables: Sequence[int]) -> bool:
    return not _clashes(condition.factors)[0].isdisjoint(variables)


def linear_variables(conditions: Sequence[Condition]) -> tuple[int, ...]:
    """Many variables, no two of which ever multiply each other."""
    used, pairs = _all_clashes(conditions)
    order = sorted(used, key=lambda i: (sum(i in pair for pair in pairs), -i))
    return max((_first_that_fit((i, *order), pairs) for i in order), key=len, default=())


def last_linear_variables(conditions: Sequence[Condition]) -> tuple[int, ...]:
    """The same, from the last one that is multiplied at all: values come after breakpoints."""
    _, pairs = _all_clashes(conditions)
    return _first_that_fit(sorted({i for pair in pairs for i in pair}, reverse=True), pairs)

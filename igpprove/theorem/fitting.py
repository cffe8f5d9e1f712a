"""Guessing one condition, polynomial in the integers, from its instances in several cases."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, product

import flint

from igpprove.trusted.algebra.polynomials import Monomial, Poly, Raw, Ring

Instance = tuple[tuple[int, ...], dict[Monomial, int]]  # the counts of a case, and a polynomial
_MOST_DEGREE = 3
_MOST_UNKNOWNS = 200
_MOST_HEIGHT = 24  # larger coefficients come of interpolation, and explain nothing


def _monomials(variables: int, degree: int) -> list[Monomial]:
    choices = (
        c for d in range(degree + 1) for c in combinations_with_replacement(range(variables), d)
    )
    return [tuple(choice.count(i) for i in range(variables)) for choice in choices]


def _value(monomial: Monomial, counts: Sequence[int]) -> int:
    return math.prod(x**e for x, e in zip(counts, monomial, strict=True))


def _solutions(instances: list[Instance], degree: int) -> Iterator[dict[Monomial, int]]:
    """Polynomials in the parameters and the counts that are multiples of each instance."""
    first, *others = support = list(instances[0][1])
    unknowns = list(product(support, _monomials(len(instances[0][0]), degree)))
    if len(unknowns) > _MOST_UNKNOWNS:
        return
    rows = []
    for (counts, terms), other in product(instances, others):
        weights = {first: -terms[other], other: terms[first]}
        rows.append([weights.get(x, 0) * _value(y, counts) for x, y in unknowns])
    basis, nullity = flint.fmpz_mat(rows).nullspace()
    for k in range(nullity):
        vector = [int(basis[i, k]) for i in range(len(unknowns))]
        vector = [c // math.gcd(*vector) for c in vector]
        leading = [(y, c) for (x, y), c in zip(unknowns, vector, strict=True) if x == first]
        is_proper = all(sum(c * _value(y, counts) for y, c in leading) for counts, _ in instances)
        if is_proper and max(map(abs, vector)) <= _MOST_HEIGHT:
            yield {x + y: c for (x, y), c in zip(unknowns, vector, strict=True) if c}


def fitted(
    walls: dict[tuple[int, ...], set[Poly]], reals: Sequence[int], ring: Ring
) -> Iterator[Raw]:
    """`walls` are by the counts of their case. `ring` has the variables `reals`, then the counts.

    Walls with the same monomials are matched across the cases, in the order of their coefficients.
    """
    groups: dict[tuple[frozenset[Monomial], int], list[Instance]] = defaultdict(list)
    for counts, polys in walls.items():
        alike = defaultdict(list)
        for poly in sorted(polys, key=lambda p: [c / abs(p.terms[0][1]) for _, c in p.terms]):
            terms = {tuple(monomial[i] for i in reals): c for monomial, c in poly.terms}
            if len(terms) == len(poly.terms) > 1:
                alike[frozenset(terms)].append(terms)
        for support, found in alike.items():
            for k, terms in enumerate(found):
                groups[support, k].append((counts, terms))
    for instances in groups.values():
        for degree in range(_MOST_DEGREE + 1):
            if solutions := list(_solutions(instances, degree)):
                yield from (ring.from_terms(terms.items()) for terms in solutions)
                break

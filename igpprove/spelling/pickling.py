"""Importing this lets formulas and points be pickled, which FLINT's polynomials cannot be.

They are rebuilt through their ring, so that equal polynomials stay the same object.
"""

import copyreg
from functools import lru_cache

from igpprove.spelling.numbers import root_between
from igpprove.trusted.algebra.formulas import Formula, quotient
from igpprove.trusted.algebra.numbers import Algebraic, Exact
from igpprove.trusted.algebra.polynomials import Monomial, Point, Poly, Powers, Ring, ring_of
from igpprove.trusted.family.family import PlainFamily


@lru_cache(maxsize=50_000)
def _poly(ring: Ring, terms: tuple[tuple[Monomial, int], ...]) -> Poly:
    return ring.irreducible(ring.from_terms(terms))


def _formula(ring: Ring, terms: list[tuple[Monomial, Exact]], denominator: Powers) -> Formula:
    return quotient(ring, ring.from_terms(terms), denominator)


copyreg.pickle(Algebraic, lambda x: (root_between, x.isolated()))
copyreg.pickle(
    PlainFamily, lambda x: (PlainFamily, (x.source, x.fixed, x.cases, x.choices, x.is_indexed))
)
copyreg.pickle(Ring, lambda ring: (ring_of, (ring.names, ring.integers)))
copyreg.pickle(Poly, lambda poly: (_poly, (poly.ring, tuple(poly.terms))))
copyreg.pickle(Point, lambda point: (Point, (point.ring, point.coordinates)))
copyreg.pickle(Formula, lambda x: (_formula, (x.ring, x.ring.terms(x.numerator), x.denominator)))

"""What π is in a case with equations, as far as identities between its slopes show it."""

from typing import NamedTuple

from igpprove.theorem.quantities import slopes_of
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.conditions import Condition, conjuncts
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import ZERO, Poly
from igpprove.trusted.checker.abbreviations import written_out
from igpprove.trusted.checker.certificate import Wording
from igpprove.trusted.family.syntax import Chain, Conditions


class Degeneracy(NamedTuple):
    slopes: int  # at most so many, which is fewer than in general
    is_gmic: bool


def _equations(theorem: Theorem, case: Conditions, slopes: list[Formula]) -> list[Poly]:
    """Polynomials that are zero wherever the case holds and π is defined."""
    family, chains = theorem.family, tuple(x for x in case if isinstance(x, Chain))
    plain = written_out(family, Wording(chains, let=theorem.wording.let)).domain
    meant = [statement for _, statement in family.uniform_items(plain or ())]
    conditions = [c for x in meant for c in conjuncts(x) if isinstance(c, Condition)]
    nonzero = {poly for c in conditions if not c.signs & ZERO for poly, _ in c.factors}
    nonzero |= {poly for slope in slopes for poly, _ in slope.denominator}
    left = ([p for p, _ in c.factors if p not in nonzero] for c in conditions if c.signs == ZERO)
    return [factors[0] for factors in left if len(factors) == 1]


def degeneracy(theorem: Theorem, case: Conditions) -> Degeneracy | None:
    """Two slopes are equal if the numerator of their difference is in the ideal of the equations.

    No piece is empty, so each slope is defined wherever π is.
    """
    family = theorem.family
    if family.varies or not any(isinstance(x, Chain) and "=" in x.relations for x in case):
        return None
    slopes = slopes_of(family)
    equations = _equations(theorem, case, slopes)

    def are_equal(a: Formula, b: Formula) -> bool:
        rest = (a - b).numerator
        for poly in 2 * equations:  # one division may make room for another
            rest = divmod(rest, poly.raw)[1]
        return bool(rest.is_zero())

    kinds: list[Formula] = []
    for slope in dict.fromkeys(slopes if equations else ()):
        if not any(are_equal(slope, other) for other in kinds):
            kinds.append(slope)
    shape, f = family.shapes[0], family.shapes[0].f
    if len(kinds) == 2 and not shape.has_jumps:
        rising = [are_equal(slope * f, f**0) for slope in slopes]
        falling = [are_equal(slope * (f - 1), f**0) for slope in slopes]
        if all(falling[rising.index(False) :] if False in rising else [False]):
            return Degeneracy(2, True)
    return Degeneracy(len(kinds), False) if 1 < len(kinds) < len(set(slopes)) else None

"""What a region needs if some of its variables are integers: branching, and tighter conditions."""

import math
from collections.abc import Iterable, Iterator

from igpprove.regions.questions import joined
from igpprove.regions.rewriting import pins
from igpprove.trusted.algebra.conditions import SIGNS, Condition, Conjunction
from igpprove.trusted.algebra.formulas import Formula, quotient, variables
from igpprove.trusted.algebra.numbers import Exact, from_flint, is_rational
from igpprove.trusted.algebra.polynomials import NEGATIVE, POSITIVE, ZERO, Point
from igpprove.trusted.checker.proofs import Gap, Lemma, Proof


def floor(x: Exact) -> int:
    return int(x // 1 if is_rational(x) else x.near(0))


def _primitive(form: Formula) -> Formula:
    """Without its constant, and without a common factor of its other coefficients."""
    terms = [(monomial, c) for monomial, c in form.ring.terms(form.numerator) if any(monomial)]
    divisor = math.gcd(*(int(c) for _, c in terms))
    return quotient(form.ring, form.ring.from_terms((m, c / divisor) for m, c in terms))


def _forms(conditions: Iterable[Condition]) -> Iterator[Formula]:
    factors = (quotient(poly.ring, poly.raw) for c in conditions for poly, _ in c.factors)
    return (_primitive(x) for x in factors if x.is_integer_form)


def fractional_form(point: Point, conditions: Conjunction) -> Formula:
    """For a point that is not integral: an integer form whose value there is between −1 and 0.

    Those of the conditions count too: no number of splits on m and n refutes 0 < m − n < 1. The
    one that is nearest to 0 is taken, since a large integer seldom matters.
    """
    integers = [variables(point.ring)[i] for i in point.ring.integers]
    forms = (x for x in (*_forms(conditions), *integers) if floor(x.at(point)) != x.at(point))
    form = min(forms, key=lambda x: abs(x.at(point)))
    return form - floor(form.at(point)) - 1


def neighbours(point: Point) -> Iterator[Conjunction]:
    """Equations that give the integers values near the point's."""
    values = {i: point.coordinates[i] for i in sorted(point.ring.integers)}
    yield pins(point.ring, {i: -floor(-x) for i, x in values.items()})
    yield pins(point.ring, {i: floor(x) for i, x in values.items()})


def sides_of(form: Formula) -> Conjunction:
    """The form is at most −1; it is at least 0."""
    return tuple(~condition for condition in Gap(form).conditions)


def by_sides(given: Conjunction, form: Formula, if_below: Lemma, if_above: Lemma) -> Lemma:
    """One lemma about some of `given`, from those for the two sides of an integer form."""
    (below, above), gap = sides_of(form), Gap(form)
    between = Lemma(gap.conditions, Proof((), gap))
    return joined(given, below, if_below, joined((*given, ~below), above, if_above, between))


def tightened(condition: Condition) -> Condition:
    """An inequality on integers alone, in its strongest form: m > 2 becomes m ≥ 3."""
    is_inequality = condition.signs & ~ZERO in (NEGATIVE, POSITIVE)
    if not (condition.is_atom and is_inequality and (form := next(_forms([condition]), None))):
        return condition
    sign, whole = 1 if condition.signs & POSITIVE else -1, quotient(form.ring, condition.poly.raw)
    scale = from_flint(whole.numerator.leading_coefficient() / form.numerator.leading_coefficient())
    bound: Exact = (sign * (form - whole / scale)).constant  # sign·form is above this
    least = -floor(-bound) if condition.is_weak else floor(bound) + 1
    return (sign * form - least).has_sign(SIGNS[">="])

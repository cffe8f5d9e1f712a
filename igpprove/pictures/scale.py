"""What floating point can draw. Beyond it a picture would fail, or show walls where none are."""

from collections.abc import Iterable

from igpprove.reading.family import Family
from igpprove.regions.region import Region
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.errors import InputError, Place
from igpprove.witnesses.outcome import Outcome

_DIGITS_ON_AN_AXIS = 30
_DIGITS_OF_A_COEFFICIENT = 200


def _check(numbers: Iterable[Exact], digits: int, what: str, family: Family, cure: str) -> None:
    if any(abs(x) > 10**digits for x in numbers):
        cause = f"{what} is beyond 10^{digits}, which is too large to draw"
        raise InputError(cause, cure, Place(family.source.places[""].file))


def check_graph(outcome: Outcome) -> None:
    if pi := outcome.function:
        cure = "Check the exponents in the file"
        cure += ", or choose another point with --at." if outcome.family.parameters else "."
        _check(pi.values, _DIGITS_ON_AN_AXIS, "a value of the function", outcome.family, cure)
        _check(pi.slopes, _DIGITS_ON_AN_AXIS, "a slope of the function", outcome.family, cure)


def check_walls(family: Family, region: Region) -> None:
    polys = (poly for condition in region.conditions for poly, _ in condition.factors)
    coefficients = (c for poly in polys for _, c in poly.terms)
    cure = "Check the exponents in the file, or rescale its parameters."
    _check(coefficients, _DIGITS_OF_A_COEFFICIENT, "a coefficient of a wall", family, cure)

"""Limits on what FLINT is given. Nothing can interrupt it, so they apply before each call."""

from typing import Any

from igpprove.trusted.errors import TooLarge

DEGREE = 500
SECOND_DEGREE = 100  # the degree in all variables but one; factoring gets slow beyond it
TERMS = 100_000
TERM_PRODUCTS = 5_000_000  # in one multiplication; a long coefficient counts as several terms
FIELD_DEGREE = 1024  # of two algebraic numbers, multiplied
_FEW_PRODUCTS = 400  # are cheap, whatever their coefficients
_BITS_OF_A_TERM = 500


def check(what: str, size: int, limit: int) -> None:
    if size > limit:
        raise TooLarge(f"{what} would pass the limit of {limit}")


def check_factoring(raw: Any) -> None:
    check("the number of terms of a polynomial", len(raw), TERMS)
    check("the degree of a polynomial", raw.total_degree(), DEGREE)
    for degree in sorted(raw.degrees())[:-1]:
        check("the degree of a polynomial in two of its variables", degree, SECOND_DEGREE)


def _bits(raw: Any) -> int:
    return max(int(c.height_bits()) for c in raw.coeffs())


def product(a: Any, b: Any) -> Any:
    if (work := len(a) * len(b)) > _FEW_PRODUCTS:
        work *= 1 + (_bits(a) + _bits(b)) // _BITS_OF_A_TERM
        check("the products of terms in one multiplication", work, TERM_PRODUCTS)
    check("the degree of a product", a.total_degree() + b.total_degree(), 2 * DEGREE)
    return a * b


def raised(raw: Any, exponent: int) -> Any:
    if exponent < 2:
        return raw**exponent
    half = raised(raw, exponent // 2)
    square = product(half, half)
    return product(square, raw) if exponent % 2 else square

"""Bounds on input. They are far above real use, and keep a slip from exhausting the machine."""

from typing import NoReturn

from igpprove.errors import InputError, Place

FILE_BYTES = 1_000_000
SAVED_BYTES = 500_000_000  # of a certificate or a checkpoint
NESTING = 100  # of brackets in a plain formula
EXPONENT = 1000
DEGREE = 100
DIGITS = 2000
TERMS = 5000
TERM_PRODUCTS = 5_000_000  # the work of expanding a whole file
FILE_TERMS = 300_000  # of all large formulas together; a long coefficient counts as several
CASES = 256  # of min and max in one condition
PIECES = 10_000
PARAMETERS = 30
ROOT_DEGREE = 64
RATIOS = 4  # under `rational` and `irrational` in one claim


def too_large(what: str, limit: int, place: Place | None) -> NoReturn:
    cure = "Check the exponents and the counts, or simplify the formula."
    raise InputError(f"{what} would pass the limit of {limit}", cure, place)

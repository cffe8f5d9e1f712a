"""Bounds on input. They are far above real use, and keep a slip from exhausting the machine."""

from typing import NoReturn

from igpprove.trusted.errors import InputError, Place

FILE_BYTES = 1_000_000
PLAIN_CHARACTERS = 3_000_000
SAVED_BYTES = 500_000_000  # of a certificate or a checkpoint
YAML_NODES = 60_000  # counted with aliases expanded
YAML_ALIASES = 200
YAML_NESTING = 20
FORMULA_LENGTH = 20_000
FORMULA_NESTING = 50
NAME_NESTING = 200  # through names that are used before they are defined
OPERATORS = 150_000  # in a whole file
EXPONENT = 1000
DEGREE = 100
DIGITS = 2000
TERMS = 5000
TERM_PRODUCTS = 5_000_000  # the work of expanding a whole file
FILE_TERMS = 300_000  # of all large formulas together; a long coefficient counts as several
CASES = 256  # of min and max in one comparison
PIECES = 10_000
PARAMETERS = 30
ROOT_DEGREE = 64
RATIOS = 4  # under `rational` and `irrational` in one claim


def too_large(what: str, limit: int, place: Place | None) -> NoReturn:
    cure = "Check the exponents and the counts, or simplify the formula."
    raise InputError(f"{what} would pass the limit of {limit}", cure, place)


def check(what: str, size: int, limit: int, place: Place | None) -> None:
    if size > limit:
        too_large(what, limit, place)

"""Values of parameters, as the command line and callers of the library give them."""

from collections.abc import Mapping
from fractions import Fraction
from typing import TypeAlias

from igpprove.reading.budget import check_degree, number
from igpprove.reading.foreign import number_or_formula
from igpprove.reading.formulas.names import Names, meant
from igpprove.reading.formulas.parser import parse_formula
from igpprove.reading.hints import suggestion
from igpprove.trusted.algebra.numbers import Exact, is_rational
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.family import PlainFamily

Value: TypeAlias = "int | str | Fraction | Exact"


def exact(value: Value, label: str = "value") -> Exact:
    """A number from a caller. A float is refused, since it is rarely the number that was meant."""
    x = value if isinstance(value, str) else number_or_formula(value, Place(label))
    return number(parse_formula(x, Place(label), Names(None))) if isinstance(x, str) else x


def parameter(family: PlainFamily, word: str, option: str) -> str:
    if (name := meant(word, family.parameters)) not in family.parameters:
        listed = f"Its free parameters are: {', '.join(family.parameters) or 'none'}."
        cause = f"{option} names `{word}`, which is not a free parameter of {family.source.name}"
        place = Place(family.source.places[""].file)
        raise InputError(cause, suggestion(name, family.parameters, listed), place)
    return name


def read_values(family: PlainFamily, values: Mapping[str, Value], option: str) -> dict[str, Exact]:
    numbers = {}
    for word, value in values.items():
        name = parameter(family, word, option)
        numbers[name] = x = exact(value, f"{option} {word}")
        if name in family.integers and not (is_rational(x) and x.denominator == 1):
            cause = f"`{name}` is one of the `integers`, and cannot be {x}"
            raise InputError(cause, "Give it an integer.", Place(f"{option} {word}"))
    check_degree(numbers.values(), Place(option))
    return numbers


def fixed_values(family: PlainFamily, values: Mapping[str, Value]) -> dict[str, Exact]:
    numbers = read_values(family, values, "--fix")
    for name, x in numbers.items():
        if not is_rational(x):
            cure = "Use `test --at` for one point, or put the number's equation under `domain`."
            raise InputError(f"`{name}` cannot be fixed at an irrational value", cure)
    return numbers

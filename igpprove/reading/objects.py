"""From a Python dict with the keys of a family file to its family."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from igpprove.reading import limits
from igpprove.reading.budget import check_degree
from igpprove.reading.document import Items, Keyed, Text, Tree
from igpprove.reading.family import Family
from igpprove.reading.foreign import number_or_formula
from igpprove.reading.loading import family_of_tree
from igpprove.reading.peak import ADD_F
from igpprove.reading.rounding import Rounding
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.numbers import closed_form
from igpprove.trusted.algebra.numbers import Algebraic, Exact, common_field, is_rational
from igpprove.trusted.errors import InputError, Place

_MOST_COEFFICIENT = 10**18  # a + b√d needs the factors of a discriminant
_GENERATOR = "theta"


def with_leaves(data: Any, change: Callable[[Any, str], Any], path: str = "") -> Any:
    """Dicts and lists, with each other item changed. `change` is told its path: `values[2]`."""
    if path.count("[") > limits.YAML_NESTING:
        cause = f"there are more than the limit of {limits.YAML_NESTING} levels of nesting"
        raise InputError(cause, "Check that no list holds itself.", Place(path.partition("[")[0]))
    if isinstance(data, Mapping):
        return {
            str(key): with_leaves(x, change, f"{path}[{key!r}]" if path else str(key))
            for key, x in data.items()
        }
    if isinstance(data, set | frozenset):
        raise InputError("a set has no order", "Give a list.", Place(path))
    # Numbers of Sage's number fields are iterable too.
    is_one_item = isinstance(data, str | bytes) or hasattr(data, "minpoly")
    if isinstance(data, Iterable) and not is_one_item:
        items = []
        for k, x in enumerate(data):
            limits.check("the length of this list", k, limits.PIECES, Place(path))
            items.append(with_leaves(x, change, f"{path}[{k}]"))
        return items
    return change(data, path)


def _text_or_number(x: Any, path: str) -> Any:
    """A number remains only if no formula of a family file is found for it."""
    if isinstance(x, bool):
        cure = "Write a condition as a string, such as 'f < 1/2'."
        raise InputError(f"{x} is neither a number nor a formula", cure, Place(path))
    if x is None or isinstance(x, str):
        return x
    x = number_or_formula(x, Place(path))
    if isinstance(x, str):
        return x
    if is_rational(x):
        bits = max(x.numerator.bit_length(), x.denominator.bit_length())
        limits.check("the number of digits", bits * 3 // 10, limits.DIGITS, Place(path))
        return str(x)
    formula = closed_form(x, _MOST_COEFFICIENT)
    return PLAIN.write(formula) if formula else x


def _polynomial(coefficients: Iterable[Any]) -> str:
    powers = (
        (c, f"{_GENERATOR}^{k}" if k > 1 else _GENERATOR * k) for k, c in enumerate(coefficients)
    )
    terms = [f"{c}*{x}" if x and c != 1 else x or str(c) for c, x in powers if c != 0]
    return " + ".join(reversed(terms)).replace("+ -", "- ")


def _over_one_root(data: dict[str, Any], numbers: dict[str, Exact]) -> tuple[dict[str, Any], Exact]:
    """The numbers as polynomials in one parameter, which `domain` holds to a single value."""
    place = Place(next(iter(numbers)))
    if any(data.get(key) for key in ("parameters", "integers", "test_point")):
        cause = "a family with parameters needs a formula for this algebraic number"
        cure = "Write it as a string, such as '2^(1/3)', or make it a parameter with an equation."
        raise InputError(cause, cure, place)
    check_degree(numbers.values(), place)
    joined = dict(zip(numbers, common_field(list(numbers.values())), strict=True))
    some = next(iter(joined.values()))
    generator = Algebraic(some.root, type(some.residue)([0, 1]))
    coefficients, low, high = generator.isolated()
    data = with_leaves(
        data, lambda x, path: _polynomial(joined[path].residue.coeffs()) if path in joined else x
    )
    domain = data.get("domain") or []
    domain = [*domain] if isinstance(domain, list) else [domain]
    domain += [f"{_polynomial(coefficients)} = 0", f"{low} < {_GENERATOR} < {high}"]
    return data | {"parameters": [_GENERATOR], "domain": domain}, generator


def is_over_one_root(family: Family) -> bool:
    """Whether its only parameter is the root that `from_keys` has added."""
    return bool(family.parameters and family.test_point and not family.source.test_point)


def _tree(data: Any, path: str, root: Place) -> Tree:
    place = Place(f"{root}: {path}") if path else root
    if isinstance(data, dict):
        pairs: list[tuple[Tree, Tree]] = [
            (Text(key, place, place), _tree(x, f"{path}[{key!r}]" if path else key, root))
            for key, x in data.items()
        ]
        return Keyed(pairs, place, place, inline=False)
    if isinstance(data, list):
        items = [_tree(x, f"{path}[{k}]", root) for k, x in enumerate(data)]
        return Items(items, place, place, inline=False)
    return Text(data or "", place, place, plain=False)


def from_keys(
    keys: Mapping[str, Any],
    name: str,
    rounding: Rounding | None = None,
    place: Place | None = None,
    level: str | None = "extreme",
) -> Family:
    """Items are numbers, formulas as strings, lists and dicts. `name` is the default name."""
    numbers: dict[str, Exact] = {}

    def read(x: Any, path: str) -> Any:
        if isinstance(x := _text_or_number(x, path), Algebraic):
            numbers[path] = x
        return x

    data, generator = with_leaves(keys, read), None
    if numbers:
        data, generator = _over_one_root(data, numbers)
    tree = _tree(data, "", place or Place(f"<{name}>"))
    try:
        family = family_of_tree(rounding.tree(tree) if rounding else tree, name, level)
    except InputError as error:
        if not error.cure.startswith(ADD_F):
            raise
        cure = error.cure.replace(ADD_F, "Give the key `f`, as in igpprove.function(..., f='4/5').")
        raise InputError(error.cause, cure, error.place) from None
    if generator is not None:  # a file cannot write this point, and there it is searched for
        family.test_point = family.point({_GENERATOR: generator})
    return family

"""Functions and families from Python objects."""

from collections.abc import Callable, Mapping
from typing import Any, NoReturn

from igpprove.api.families import Family, public_family
from igpprove.api.functions import Function
from igpprove.api.inputs import Given, Values, family_of
from igpprove.api.running import working
from igpprove.functions.values import file_keys
from igpprove.reading.constructors import TracedNumber, place_of, refuse, signature_of, traced_keys
from igpprove.reading.foreign import is_peer_function, peer_keys
from igpprove.reading.objects import from_keys, with_leaves
from igpprove.trusted.errors import InputError, Place


class _TracedFunction:
    """What `function` returns inside a constructor. It can only be returned from there."""

    def __init__(self, keys: dict[str, Any]) -> None:
        self._keys = keys

    def __call__(self, *_: Any) -> NoReturn:
        refuse("a function of traced numbers cannot be evaluated", "Write out the value.")

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("_"):
            raise AttributeError(name)
        cure = "Return the function as it is, and take a member with the family's `at`."
        refuse(f"a function of traced numbers has no `{name}`", cure)


def function(given: Given | None = None, /, **keys: Any) -> Function:
    """One exact function, from the keys of a family file, or from anything that `test` takes.

    Of a family it is the function at the test point.

    >>> function(breakpoints=[0, "4/5", 1], values=[0, 1, 0])("2/5")
    Fraction(1, 2)
    """
    if isinstance(given, Function) and not keys:
        return given
    if isinstance(given, Function):
        keys = {"name": given.name} | file_keys(given._pi) | keys
    elif isinstance(given, Mapping):
        keys = {**given, **keys}
    elif is_peer_function(given):
        keys = peer_keys(given) | keys
    elif given is not None and keys:
        cure = "Pass one of the two. For values of parameters use `load(...).at({...})`."
        raise InputError("there are keys as well as a family", cure, Place("function"))
    elif given is not None:
        return family_of(given, None, False).at()
    traced: list[bool] = []

    def note(x: Any, _: str) -> Any:
        traced.append(isinstance(x, TracedNumber))
        return x

    keys = with_leaves(keys, note)
    if any(traced):
        return _TracedFunction(keys)  # type: ignore[return-value]
    with working("building the function"):
        return public_family(from_keys(keys, "function")).at()


def _keys_of(result: Any, place: Place) -> Mapping[str, Any]:
    if isinstance(result, _TracedFunction):
        return result._keys
    if isinstance(result, Function):
        return file_keys(result._pi)
    if not isinstance(result, Mapping):
        cure = "Return a dict such as {'breakpoints': [0, f, 1], 'values': [0, 1, 0]}."
        raise InputError(f"the constructor returns a {type(result).__name__}", cure, place)
    return result


def _defaults(constructor: Callable[..., Any]) -> dict[str, Any]:
    arguments = signature_of(constructor).parameters.values()
    return {x.name: x.default for x in arguments if x.default is not x.empty}


def family(given: Callable[..., Any] | Given, point: Values | None = None) -> Family:
    """A family from a constructor and a test point, or from the keys of a family file.

    The constructor is called once, with a traced number for each name of `point`. The branches
    that it takes become the `domain`. Without a point, its default arguments are the point.

    >>> family(lambda f: {"breakpoints": [0, f, 1], "values": [0, 1, 0]}, {"f": "1/2"}).parameters
    ('f',)
    """
    if not callable(given) or isinstance(given, Function) or is_peer_function(given):
        if point is not None:
            cure = "Leave it out. In a dict, it goes under `test_point`."
            raise InputError("only a constructor takes a point", cure, Place("family"))
        return family_of(given, None, False)  # type: ignore[arg-type]
    place, name = place_of(given), getattr(given, "__name__", "")
    at = _defaults(given) if point is None else point
    if not (isinstance(at, Mapping) and at and all(str(x).isidentifier() for x in at)):
        cure = "Give each parameter's value by its name: family(constructor, {'f': '4/5'})."
        raise InputError("a constructor needs a point", cure, place)
    with working("tracing the constructor"):
        keys = traced_keys(given, at, lambda result: _keys_of(result, place))
        return public_family(
            from_keys(keys, name if name.isidentifier() else "family", None, place)
        )

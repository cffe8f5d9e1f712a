"""A family from its plain form, as a certificate holds it. The reader takes nothing for granted."""

import json
import re
import unicodedata
from collections.abc import Collection
from typing import Any, TypeVar

from igpprove.errors import InputError, Place, Rejected
from igpprove.family import limits
from igpprove.family.family import Family
from igpprove.family.meaning import number
from igpprove.family.parser import Parser
from igpprove.family.source import KEYS, Item, Jump, Repeat, Source, WrittenClaim, printable
from igpprove.family.syntax import Conditions, Expression

T = TypeVar("T")
_SCRIPT = r"(?:[_^](?:[-+*]|\\?[^\W_]+|\{(?:[-+*,]|\\?[^\W_])+\}))"
SYMBOL = rf"(?=.{{1,40}}$)\\?[^\W\d_]+'*{_SCRIPT}{{0,2}}"  # it can do nothing but be set as a name


def _expect(is_met: object, wanted: str, found: Any) -> None:
    if not is_met:
        raise Rejected(f"expected {wanted}, found {found!r:.60}")


def _typed(x: Any, kind: type[T]) -> T:
    _expect(type(x) is kind, f"a value of type {kind.__name__}", x)
    return x  # type: ignore[no-any-return]


def _matching(x: Any, pattern: str) -> str:
    _expect(re.fullmatch(pattern, _typed(x, str)), f"text of the form {pattern}", x)
    return str(x)


def _prose(x: Any) -> str:
    _expect(printable(_typed(x, str)) == x, "one line of printable text", x)
    return str(x)


def _table(x: Any, keys: Collection[str], *needed: str) -> dict[str, Any]:
    """Each of `needed` lists keys, of which the table must have exactly one."""
    for key in _typed(x, dict):
        _expect(key in keys, "a known key", key)
    for choice in needed:
        _expect(sum(key in x for key in choice.split(" or ")) == 1, f"the key {choice}", list(x))
    return dict(x)


def _formula(x: Any) -> Expression:
    parser = Parser(_typed(x, str))
    return parser.whole(parser.sum())


def _conditions(x: Any) -> Conditions:
    parsers = [Parser(_typed(text, str)) for text in _typed(x, list)]
    return tuple(item for parser in parsers for item in parser.whole(parser.condition()))


def _new_names(names: list[Any], taken: Collection[str]) -> list[str]:
    for name in names:
        is_name = _typed(name, str).isidentifier() and unicodedata.is_normalized("NFKC", name)
        _expect(is_name and "·" not in name and name not in taken, "a new name", name)
    _expect(len(set(names)) == len(names), "different names", names)
    return names


def _item(x: Any, key: str, names: list[str]) -> Item:
    if isinstance(x, dict) and "repeat" in x:
        _table(x, ("repeat", "index", "items"), "items")
        inner = names + _new_names([x["index"]], names) if "index" in x else names
        items = tuple(_item(y, key, inner) for y in _typed(x["items"], list))
        return Repeat(_formula(x["repeat"]), x.get("index"), items)
    if isinstance(x, dict) and key == "values":
        sides = {side: _formula(y) for side, y in _table(x, ("left", "at", "right"), "at").items()}
        return Jump(sides.get("left"), sides["at"], sides.get("right"))
    return _formula(x)


def _claim(x: Any) -> WrittenClaim:
    _table(x, ("name", "if", "iff", "then", "expect"), "name", "if or iff", "then")
    then = _matching(x["then"], "(not )?(extreme|minimal)")
    return WrittenClaim(
        name=_prose(x["name"]),
        hypotheses=_conditions(x.get("if", x.get("iff"))),
        both_ways="iff" in x,
        then=then.removeprefix("not "),
        expect=_matching(x.get("expect", "holds"), "holds|fails"),
        negated=then.startswith("not "),
    )


def _range(x: Any) -> tuple[int, int]:
    low, high = map(int, _matching(x, r"-?[0-9]{1,9}\.\.-?[0-9]{1,9}").split(".."))
    _expect(low <= high < low + limits.PIECES, f"a range of 1 to {limits.PIECES} integers", x)
    return low, high


def _source(data: Any) -> Source:
    _table(data, KEYS, "name", "f", "breakpoints or lengths", "values or slopes")
    integers, let, symbols = (_typed(data.get(k, {}), dict) for k in ("integers", "let", "symbols"))
    parameters = [*_typed(data.get("parameters", []), list), *integers]
    if len(parameters) > limits.PARAMETERS:
        limits.too_large("the number of parameters", limits.PARAMETERS, None)
    names = [*_new_names([*parameters, *let], ()), "f"]
    lists = {
        key: tuple(_item(x, key, names) for x in _typed(data[key], list))
        for key in ("breakpoints", "lengths", "values", "slopes")
        if key in data
    }
    point = _table(data["test_point"], parameters, *parameters) if "test_point" in data else None
    return Source(
        name=_prose(data["name"]),
        description=_prose(data.get("description", "")),
        reference=_prose(data.get("reference", "")),
        parameters=tuple(parameters),
        integers={name: _range(x) for name, x in integers.items()},
        test_point={name: _formula(x) for name, x in point.items()} if point else None,
        f=_formula(data["f"]),
        domain=_conditions(data.get("domain", [])),
        let={name: _formula(x) for name, x in let.items()},
        breakpoints=lists.get("breakpoints", ()),
        lengths=lists.get("lengths"),
        values=lists.get("values"),
        slopes=lists.get("slopes"),
        allows_empty_pieces=_matching(data.get("empty_pieces", "forbid"), "forbid|allow")
        == "allow",
        claims=tuple(map(_claim, _typed(data.get("claims", []), list))),
        symbols={name: _matching(x, SYMBOL) for name, x in _table(symbols, set(names)).items()},
        places=dict.fromkeys(("", *data), Place("family")),
        data=data,
    )


def read_plain(data: Any, fixed: Any) -> Family:
    """The family whose `plain` is the JSON `data`, with the fractions in `fixed` put in."""
    try:
        if len(json.dumps(data, ensure_ascii=False)) > 3 * limits.FILE_BYTES:
            limits.too_large("the length of the plain form", 3 * limits.FILE_BYTES, None)
        source = _source(data)
        values = _table(fixed, source.parameters)
        texts = {name: _matching(str(x), "-?[0-9]+(/[0-9]+)?") for name, x in values.items()}
        family = Family(source, {name: number(_formula(x)) for name, x in texts.items()})
        if not (fixed or family.varies):
            _expect(family.breakpoints, "lists whose lengths fit", data)
        return family
    except InputError as error:
        raise Rejected(error.cause) from error
    except RecursionError as error:
        raise Rejected("it is nested too deeply") from error

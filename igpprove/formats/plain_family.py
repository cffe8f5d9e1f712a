"""A family from its plain form, as a certificate holds it. The reader takes nothing for granted."""

import re
import unicodedata
from collections.abc import Collection
from typing import Any

from igpprove.formats.strict import expect, rational, typed
from igpprove.reading.family import Family
from igpprove.spelling.parser import Parser
from igpprove.spelling.printable import SYMBOL, printable
from igpprove.trusted.errors import InputError, Place, Rejected
from igpprove.trusted.family.source import (
    CONCLUSIONS,
    KEYS,
    NO_F,
    Item,
    Jump,
    Range,
    Repeat,
    Source,
    WrittenClaim,
)
from igpprove.trusted.family.syntax import Conditions, Expression
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, MODELS


def _matching(x: Any, pattern: str) -> str:
    expect(re.fullmatch(pattern, typed(x, str)), f"text of the form {pattern}", x)
    return str(x)


def _prose(x: Any) -> str:
    expect(printable(typed(x, str)) == x, "one line of printable text", x)
    return str(x)


def _table(x: Any, keys: Collection[str], *needed: str) -> dict[str, Any]:
    """Each of `needed` lists keys, of which the table must have exactly one."""
    for key in typed(x, dict):
        expect(key in keys, "a known key", key)
    for choice in needed:
        expect(sum(key in x for key in choice.split(" or ")) == 1, f"the key {choice}", list(x))
    return dict(x)


def _formula(x: Any) -> Expression:
    parser = Parser(typed(x, str))
    return parser.whole(parser.sum())


def read_conditions(x: Any) -> Conditions:
    parsers = [Parser(typed(text, str)) for text in typed(x, list)]
    return tuple(item for parser in parsers for item in parser.whole(parser.condition()))


def _new_names(names: list[Any], taken: Collection[str]) -> list[str]:
    for name in names:
        is_name = typed(name, str).isidentifier() and unicodedata.is_normalized("NFKC", name)
        expect(is_name and "·" not in name and name not in taken, "a new name", name)
    expect(len(set(names)) == len(names), "different names", names)
    return names


def read_definitions(x: Any) -> dict[str, Expression]:
    return {name: _formula(x[name]) for name in _new_names(list(typed(x, dict)), ())}


def _item(x: Any, key: str, names: list[str]) -> Item:
    if isinstance(x, dict) and "repeat" in x:
        _table(x, ("repeat", "index", "items"), "items")
        inner = names + _new_names([x["index"]], names) if "index" in x else names
        items = tuple(_item(y, key, inner) for y in typed(x["items"], list))
        return Repeat(_formula(x["repeat"]), x.get("index"), items)
    if isinstance(x, dict) and key == "values":
        sides = {side: _formula(y) for side, y in _table(x, ("left", "at", "right"), "at").items()}
        return Jump(sides.get("left"), sides["at"], sides.get("right"))
    return _formula(x)


def _claim(x: Any) -> WrittenClaim:
    _table(x, ("name", "if", "iff", "then", "expect"), "name", "if or iff", "then")
    then = _matching(x["then"], f"(not )?({'|'.join(CONCLUSIONS)})")
    return WrittenClaim(
        name=_prose(x["name"]),
        hypotheses=read_conditions(x.get("if", x.get("iff"))),
        both_ways="iff" in x,
        then=then.removeprefix("not "),
        expect=_matching(x.get("expect", "holds"), "holds|fails"),
        negated=then.startswith("not "),
    )


def _range(x: Any) -> Range:
    low, high = _matching(x, r"-?[0-9]{1,9}\.\.(-?[0-9]{1,9})?").split("..")
    expect(int(low) <= int(high or low), "a range that is not empty", x)
    return int(low), int(high) if high else None


def _source(data: Any) -> Source:
    _table(data, KEYS, "name", "f or model", "breakpoints or lengths", "values or slopes")
    model = MODELS[_matching(data.get("model", GOMORY_JOHNSON.name), "|".join(MODELS))]
    expect(model.has_f == ("f" in data), "the key f", list(data))
    integers, let, symbols = (typed(data.get(k, {}), dict) for k in ("integers", "let", "symbols"))
    parameters = [*typed(data.get("parameters", []), list), *integers]
    names = [*_new_names([*parameters, *let], ()), "f"]
    lists = {
        key: tuple(_item(x, key, names) for x in typed(data[key], list))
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
        f=_formula(data["f"]) if model.has_f else NO_F,
        domain=read_conditions(data.get("domain", [])),
        let={name: _formula(x) for name, x in let.items()},
        breakpoints=lists.get("breakpoints", ()),
        lengths=lists.get("lengths"),
        values=lists.get("values"),
        slopes=lists.get("slopes"),
        allows_empty_pieces=_matching(data.get("empty_pieces", "forbid"), "forbid|allow")
        == "allow",
        claims=tuple(map(_claim, typed(data.get("claims", []), list))),
        symbols={name: _matching(x, SYMBOL) for name, x in _table(symbols, set(names)).items()},
        places=dict.fromkeys(("", *data), Place("family")),
        is_rounding="form" in data and bool(_matching(data["form"], "superadditive")),
        model=model,
    )


def read_plain(data: Any, fixed: Any) -> Family:
    """The family whose `plain` is the JSON `data`, with the fractions in `fixed` put in."""
    try:
        source = _source(data)
        texts = _table(fixed, source.parameters).items()
        family = Family(source, {name: rational(x) for name, x in texts})
        expect(fixed or family.varies or family.shapes[0].values, "lists that fit", data)
        return family
    except InputError as error:
        raise Rejected(error.cause) from error
    except RecursionError as error:
        raise Rejected("it is nested too deeply, or its definitions form a cycle") from error

"""A family file as it was written: its keys checked and its formulas parsed."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeAlias

from igpprove.errors import InputError, Place
from igpprove.family import limits
from igpprove.family.syntax import (
    Chain,
    Expression,
    is_name,
    normal_name,
    parse_condition,
    parse_formula,
)
from igpprove.reading.document import Items, Table, Text, Tree, as_data, is_absent

FORMAT = 1
KEYS = (
    *("format", "name", "description", "reference", "parameters", "test_point", "f", "domain"),
    *("let", "breakpoints", "values", "slopes", "empty_pieces", "claims", "symbols"),
)
_JUMP_KEYS = ("limits", "jumps", "left_limits", "right_limits")
NO_JUMPS = "Give one value at each breakpoint: the function must be continuous."


@dataclass(frozen=True)
class Alternatives:
    options: tuple["Conditions", ...]


Conditions: TypeAlias = tuple[Chain | Alternatives, ...]


@dataclass(frozen=True)
class WrittenClaim:
    name: str
    hypotheses: Conditions
    both_ways: bool
    then: str
    expect: str


@dataclass(frozen=True)
class Source:
    name: str
    description: str
    reference: str
    parameters: tuple[str, ...]
    test_point: dict[str, Expression] | None
    f: Expression | None
    domain: Conditions
    let: dict[str, Expression]
    breakpoints: tuple[Expression, ...]
    values: tuple[Expression, ...] | None
    slopes: tuple[Expression, ...] | None
    allows_empty_pieces: bool
    claims: tuple[WrittenClaim, ...]
    symbols: dict[str, str]
    places: dict[str, Place]  # of each key
    data: dict[str, Any]  # enough to read the same source again


def suggestion(word: str, choices: Collection[str], otherwise: str) -> str:
    lowered = {choice.lower(): choice for choice in choices}
    close = difflib.get_close_matches(word.lower()[:100], lowered, 1)
    return f"Did you mean `{lowered[close[0]]}`?" if close else otherwise


def printable(text: str) -> str:
    """One line, with nothing in it that a terminal or an XML parser would act on."""
    unsafe = ("Cc", "Cf", "Cs", "Cn")
    kept = (
        c if c in "\u200c\u200d" or unicodedata.category(c) not in unsafe else " " for c in text
    )
    return " ".join("".join(kept).split())


def _text(tree: Tree, what: str) -> Text:
    if not isinstance(tree, Text):
        cure = "Write one value here; put it in quotes if it holds a colon or square brackets."
        raise InputError(f"{what} cannot be a list or a table", cure, tree.place)
    return tree


def _pairs(tree: Tree, what: str, example: str) -> Iterator[tuple[Text, Tree]]:
    if not isinstance(tree, Table):
        cause = f"{what} must be a table of `key: value`"
        raise InputError(cause, f"Write it like `{example}`.", tree.place)
    for key, value in tree.pairs:
        key = _text(key, "a key")
        if tree.inline and key.text[:1].isdigit() and is_absent(value):
            raise InputError("this looks like a decimal comma", "Write 0.5, not 0,5.", key.place)
        if is_absent(value) and (joined := re.fullmatch(r"(\w+) ?[:=] ?(.+)", key.text)):
            cure = f"Write `{joined[1]}: {joined[2]}`, with a colon and a space."
            raise InputError(f"YAML reads `{key.text}` as one word", cure, key.place)
        yield key, value


def _once(key: Text, word: str, seen: dict[str, Place]) -> None:
    if word in seen:
        cause = f"`{word}` appears twice; it was first on line {seen[word].line}"
        raise InputError(cause, "Remove or rename one of the two.", key.place)
    seen[word] = key.place


def keyword(text: str) -> str:
    return re.sub(r"[ -]", "_", text.strip().lower())


def _fields(tree: Tree, keys: Sequence[str], what: str, example: str) -> dict[str, Tree]:
    fields: dict[str, Tree] = {}
    seen: dict[str, Place] = {}
    for key, value in _pairs(tree, what, example):
        word = keyword(key.text)
        if word in _JUMP_KEYS:
            raise InputError("functions with jumps are not supported yet", NO_JUMPS, key.place)
        if word not in keys:
            cure = suggestion(word, keys, f"The keys here are {', '.join(keys)}.")
            raise InputError(f"unknown key `{key.text}` in {what}", cure, key.place)
        _once(key, word, seen)
        if not is_absent(value):
            fields[word] = value
    return fields


def _items(tree: Tree | None) -> list[Tree]:
    return [] if tree is None else tree.items if isinstance(tree, Items) else [tree]


def _choice(fields: dict[str, Tree], key: str, *choices: str) -> str:
    if key not in fields:
        return choices[0]
    text = _text(fields[key], f"`{key}`")
    if (word := keyword(text.text)) not in choices:
        cure = f"Write `{'` or `'.join(choices)}`."
        raise InputError(f"`{key}` cannot be `{text.text}`", cure, text.place)
    return word


def _prose(fields: dict[str, Tree], key: str, default: str = "") -> str:
    return printable(_text(fields[key], f"`{key}`").text if key in fields else default)


def _new_name(text: Text, seen: dict[str, Place]) -> str:
    if not is_name(text.text.strip()):
        cure = "Use a letter, then letters, digits or _. Several names go in [square, brackets]."
        raise InputError(f"`{text.text}` is not a name", cure, text.place)
    _once(text, name := normal_name(text.text.strip()), seen)
    return name


def _refuse_decimal_commas(tree: Tree, skip: int, in_conditions: bool = False) -> None:
    """In `[0, 0,5, 1]` YAML sees four numbers. The uneven spacing gives the writer away."""
    if not (isinstance(tree, Items) and tree.inline):
        return
    whole = r"\d+$" if in_conditions else r"\d+(?![\d./])"
    pairs = list(pairwise(tree.items))
    tight = [b.place == Place(a.end.file, a.end.line, a.end.column + 1) for a, b in pairs]
    if all(tight) and not in_conditions:
        return
    for (a, b), touching in list(zip(pairs, tight, strict=True))[skip : len(pairs) - skip]:
        left, right = (x.text if isinstance(x, Text) else "" for x in (a, b))
        if touching and re.search(r"(?<![\w./])\d+$", left) and re.match(whole, right):
            cure = f"Write {left}.{right}, or put a space after the comma for two items."
            raise InputError(f"`{left},{right}` looks like a decimal comma", cure, a.end)


class _Reader:
    def __init__(self, names: Collection[str]) -> None:
        self.names = names

    def formula(self, tree: Tree) -> Expression:
        text = _text(tree, "a formula")
        return parse_formula(text.text, text.place, self.names)

    def formulas(self, tree: Tree, key: str) -> tuple[Expression, ...]:
        if len(items := _items(tree)) > limits.PIECES + (key != "slopes"):
            cause = f"there are more than the limit of {limits.PIECES} pieces"
            raise InputError(cause, "Use fewer breakpoints.", tree.place)
        _refuse_decimal_commas(tree, skip=key != "slopes")
        for item in items:
            if key == "values" and isinstance(item, Items):
                raise InputError("one-sided limits are not supported yet", NO_JUMPS, item.place)
        return tuple(map(self.formula, items))

    def conditions(self, tree: Tree | None) -> Conditions:
        if tree is not None:
            _refuse_decimal_commas(tree, skip=0, in_conditions=True)
        return tuple(map(self.condition, _items(tree)))

    def condition(self, tree: Tree) -> Chain | Alternatives:
        if isinstance(tree, Table):
            fields = _fields(tree, ["any"], "a list of conditions", "any: [[a < b], [b < c]]")
            return Alternatives(tuple(map(self.conditions, _items(fields.get("any")))))
        text = _text(tree, "a condition")
        return parse_condition(text.text, text.place, self.names)

    def claim(self, tree: Tree, number: int) -> WrittenClaim:
        keys = ("name", "if", "iff", "then", "expect")
        fields = _fields(tree, keys, "a claim", "{if: [f < 1/2], then: extreme}")
        if ("if" in fields) == ("iff" in fields):
            cause = "a claim needs exactly one of `if` and `iff`"
            raise InputError(cause, "List its hypotheses there; `if: []` has none.", tree.place)
        if "then" not in fields:
            cure = "Add `then: extreme` or `then: minimal`."
            raise InputError("this claim has no conclusion", cure, tree.place)
        return WrittenClaim(
            _prose(fields, "name") or f"Claim {number}",
            self.conditions(fields.get("if", fields.get("iff"))),
            "iff" in fields,
            _choice(fields, "then", "extreme", "minimal"),
            _choice(fields, "expect", "holds", "fails"),
        )


def _by_name(tree: Tree, names: Collection[str], key: str, example: str) -> dict[str, Tree]:
    table: dict[str, Tree] = {}
    seen: dict[str, Place] = {}
    for word, value in _pairs(tree, f"`{key}`", f"{key}: {example}"):
        if (name := normal_name(word.text.strip())) not in names:
            cure = suggestion(name, names, "Declare it under `parameters`, or remove it here.")
            raise InputError(f"`{key}` mentions the unknown name `{word.text}`", cure, word.place)
        _once(word, name, seen)
        table[name] = value
    return table


def _symbol(tree: Tree) -> str:
    """Symbols are set as mathematics, so they are held to a language that can do nothing else."""
    text = _text(tree, "a symbol")
    letter, script = r"\\?[^\W\d_]+", r"(?:[_^](?:[-+*]|\\?[^\W_]+|\{(?:[-+*,]|\\?[^\W_])+\}))"
    if len(text.text) > 40 or not re.fullmatch(f"{letter}'*{script}{{0,2}}", text.text):
        cure = "Write letters, then primes, a subscript or a superscript: s^+, a', \\theta_{12}."
        raise InputError(f"`{text.text}` is not a symbol", cure, text.place)
    return text.text


def _check_shape(fields: dict[str, Tree], root: Tree) -> None:
    if "breakpoints" not in fields:
        cure = "Add a list from 0 to 1, such as `breakpoints: [0, f, 1]`."
        raise InputError("the key `breakpoints` is missing", cure, root.place)
    if ("values" in fields) == ("slopes" in fields):
        cure = "Give `values`, one for each breakpoint, or `slopes`, one for each piece."
        place = fields.get("slopes", root).place
        raise InputError("exactly one of `values` and `slopes` is needed", cure, place)


def _check_lengths(fields: dict[str, Tree], key: str) -> None:
    points, given = len(_items(fields["breakpoints"])), len(_items(fields[key]))
    if points < 2:
        cure = "List them from 0 to 1, such as `breakpoints: [0, f, 1]`."
        raise InputError("at least two breakpoints are needed", cure, fields["breakpoints"].place)
    if given != (needed := points - (key == "slopes")):
        cause = f"{points} breakpoints need {needed} {key}, but there are {given}"
        each = "piece" if key == "slopes" else "breakpoint, 0 and 1 included"
        raise InputError(cause, f"Give one for each {each}.", fields[key].place)


def read_source(root: Tree, default_name: str) -> Source:
    for key, value in root.pairs if isinstance(root, Table) else ():
        # Before the other keys, which a later format may have added.
        if as_data(key) == "format" and as_data(value) != str(FORMAT):
            cause = f"this release reads family files of format {FORMAT} only"
            raise InputError(cause, "Upgrade igpprove.", value.place)
    fields = _fields(root, KEYS, "a family file", "breakpoints: [0, f, 1]")
    _check_shape(fields, root)
    seen: dict[str, Place] = {}
    parameters = [
        _new_name(_text(p, "a parameter"), seen) for p in _items(fields.get("parameters"))
    ]
    if len(parameters) > limits.PARAMETERS:
        cause = f"there are more than the limit of {limits.PARAMETERS} parameters"
        raise InputError(cause, "Give some of them values under `let`.", fields["parameters"].place)
    definitions = _pairs(fields["let"], "`let`", "let: {u: 1 - f}") if "let" in fields else ()
    let = {_new_name(key, seen): value for key, value in definitions}
    reader = _Reader({*seen, *(["f"] if "f" in fields else [])})
    lists = {
        k: reader.formulas(fields[k], k) for k in ("breakpoints", "values", "slopes") if k in fields
    }
    _check_lengths(fields, "values" if "values" in fields else "slopes")
    test_point = None
    if "test_point" in fields:
        given = _by_name(fields["test_point"], parameters, "test_point", "{f: 1/2}")
        if missing := [name for name in parameters if name not in given]:
            cause = f"`test_point` has no value for `{missing[0]}`"
            cure = "Give every parameter a value, or leave `test_point` out."
            raise InputError(cause, cure, fields["test_point"].place)
        test_point = {name: _Reader(()).formula(given[name]) for name in parameters}
    symbols = {}
    if "symbols" in fields:
        symbols = _by_name(fields["symbols"], reader.names, "symbols", "{s_pos: s^+}")
    name = _prose(fields, "name") or printable(default_name) or "family"
    return Source(
        name=name,
        description=_prose(fields, "description"),
        reference=_prose(fields, "reference"),
        parameters=tuple(parameters),
        test_point=test_point,
        f=reader.formula(fields["f"]) if "f" in fields else None,
        domain=reader.conditions(fields.get("domain")),
        let={key: reader.formula(value) for key, value in let.items()},
        breakpoints=lists["breakpoints"],
        values=lists.get("values"),
        slopes=lists.get("slopes"),
        allows_empty_pieces=_choice(fields, "empty_pieces", "forbid", "allow") == "allow",
        claims=tuple(reader.claim(c, i) for i, c in enumerate(_items(fields.get("claims")), 1)),
        symbols={key: _symbol(value) for key, value in symbols.items()},
        places={"": root.place, **{key: value.place for key, value in fields.items()}},
        data={**{key: as_data(value) for key, value in fields.items()}, "name": name},
    )

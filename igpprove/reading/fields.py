"""Taking a tree of text apart: tables with known keys, lists, words and names."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from igpprove.reading.document import Items, Keyed, Text, Tree, is_absent
from igpprove.reading.formulas.names import declared, meant
from igpprove.reading.hints import suggestion
from igpprove.spelling.printable import SYMBOL, printable
from igpprove.trusted.errors import InputError, Place

Fields = dict[str, Tree]


def text_of(tree: Tree, what: str) -> Text:
    if not isinstance(tree, Text):
        cure = "Write one value here; put it in quotes if it holds a colon or square brackets."
        raise InputError(f"{what} cannot be a list or a table", cure, tree.place)
    return tree


def pairs_of(tree: Tree, what: str, example: str) -> Iterator[tuple[Text, Tree]]:
    if not isinstance(tree, Keyed):
        cause = f"{what} must be a table of `key: value`"
        raise InputError(cause, f"Write it like `{example}`.", tree.place)
    for key, value in tree.pairs:
        key = text_of(key, "a key")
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


def fields_of(
    tree: Tree, keys: Sequence[str], what: str, example: str, cures: Mapping[str, str] | None = None
) -> Fields:
    """`cures` are for keys that people are known to try."""
    fields: Fields = {}
    seen: dict[str, Place] = {}
    for key, value in pairs_of(tree, what, example):
        if (word := keyword(key.text)) not in keys:
            cure = suggestion(word, keys, f"The keys here are {', '.join(keys)}.")
            cure = (cures or {}).get(word, cure)
            raise InputError(f"unknown key `{key.text}` in {what}", cure, key.place)
        _once(key, word, seen)
        if not is_absent(value):
            fields[word] = value
    return fields


def items_of(tree: Tree | None) -> list[Tree]:
    """One item may stand for a list."""
    if tree is None:
        return []
    return tree.items if isinstance(tree, Items) else [tree]


def choice(fields: Fields, key: str, *choices: str) -> str:
    """One of the choices; the first if the key is absent."""
    if key not in fields:
        return choices[0]
    text = text_of(fields[key], f"`{key}`")
    for word in choices:
        if keyword(text.text) == keyword(word):
            return word
    cure = f"Write `{'` or `'.join(choices)}`."
    raise InputError(f"`{key}` cannot be `{text.text}`", cure, text.place)


def prose(fields: Fields, key: str) -> str:
    return printable(text_of(fields[key], f"`{key}`").text) if key in fields else ""


def new_name(text: Text, seen: dict[str, Place], symbols: dict[str, str]) -> str:
    """It is added to `seen`, and to `symbols` if it is written with marks, as `s^+` is."""
    word = text.text.strip()
    name, symbol = declared(word) or ("", "")
    if not name or (symbol and not re.fullmatch(SYMBOL, symbol)):
        cure = "Use a letter, then letters, digits or _. Several names go in [square, brackets]."
        if (letters := re.match(r"\\?([^\W\d_]+)", word)) and re.fullmatch(SYMBOL, word):
            name = f"{letters[1]}_1"
            cure = (
                f"Call it {name}, say, and have it printed so with `symbols: {{{name}: {word}}}`."
            )
        raise InputError(f"`{text.text}` is not a name", cure, text.place)
    _once(text, name, seen)
    if symbol:
        symbols[name] = symbol
    return name


def by_name(tree: Tree, names: Collection[str], key: str, example: str) -> Fields:
    table: Fields = {}
    seen: dict[str, Place] = {}
    for word, value in pairs_of(tree, f"`{key}`", f"{key}: {example}"):
        if (name := meant(word.text, names)) not in names:
            cure = suggestion(name, names, "Declare it under `parameters`, or remove it here.")
            raise InputError(f"`{key}` mentions the unknown name `{word.text}`", cure, word.place)
        _once(word, name, seen)
        table[name] = value
    return table


def refuse_decimal_commas(tree: Tree | None, skip: int, in_conditions: bool = False) -> None:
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

"""The lists that give a function: breakpoints or lengths, values or slopes, or points."""

from dataclasses import replace

from igpprove.reading import limits
from igpprove.reading.document import Items, Keyed, Text, Tree, as_data
from igpprove.reading.fields import (
    Fields,
    fields_of,
    items_of,
    keyword,
    new_name,
    refuse_decimal_commas,
    text_of,
)
from igpprove.reading.formulas.names import Names
from igpprove.reading.formulas.parser import parse_formula
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import InputError
from igpprove.trusted.family.source import Item, Jump, Repeat
from igpprove.trusted.family.syntax import Expression, Number

JUMP = "Write a jump as one item of `values`: `{left: 1/2, at: 1, right: 1/4}`."
_POINTS = "points: [[0, 0], [4/5, 1], [1, 0]]"
DEFINITIONS = ("pieces", "formula")  # the keys that give the function in terms of x
_ACROSS, _UP = ("breakpoints", "lengths"), ("values", "slopes")


def formula(tree: Tree, names: Names) -> Expression:
    text = text_of(tree, "a formula")
    return parse_formula(text.text, text.place, names)


def _tuple(tree: Tree) -> list[Tree] | None:
    """The items of `(a, b)`, which YAML takes for one text."""
    if not (isinstance(tree, Text) and tree.text.startswith("(") and tree.text.endswith(")")):
        return None
    items: list[Tree] = []
    depth, start = 0, 1
    for i, c in enumerate(tree.text):
        depth += (c == "(") - (c == ")")
        is_last = i == len(tree.text) - 1
        if depth == 0 and not is_last:
            return None
        if is_last or (c == "," and depth == 1):
            place = replace(tree.place, column=tree.place.column + start)
            items.append(Text(tree.text[start:i], place, tree.end))
            start = i + 1
    return items if len(items) > 1 else None


def _jump(tree: Keyed, names: Names) -> Jump:
    keys = ("left", "at", "right")
    cure = "The keys of a jump are `left`, `at` and `right`: `{left: 1/2, at: 1, right: 1/4}`."
    tried = {keyword(str(as_data(key))): cure for key, _ in tree.pairs}
    fields = fields_of(tree, keys, "a jump", "{left: 1/2, at: 1}", tried)
    if "at" not in fields:
        raise InputError("this jump has no `at`, the value at the breakpoint", JUMP, tree.place)
    sides = {side: formula(x, names) for side, x in fields.items()}
    return Jump(sides.get("left"), sides["at"], sides.get("right"), place=tree.place)


def is_repeat(tree: Tree) -> bool:
    words = [keyword(str(as_data(key))) for key, _ in tree.pairs] if isinstance(tree, Keyed) else []
    return "repeat" in words or "items" in words


def repeat_parts(tree: Tree, names: Names) -> tuple[Expression, str | None, Tree, Names]:
    """The count, the index, the items, and the names that the items may use."""
    example = "{repeat: 3, index: k, items: [k/3]}"
    fields = fields_of(tree, ("repeat", "index", "items"), "a repeat", example)
    for needed in ("repeat", "items"):
        if needed not in fields:
            cause = f"this repeat lacks the key `{needed}`"
            raise InputError(cause, f"Write it like `{example}`.", tree.place)
    index, inner = None, names
    if "index" in fields:
        index = new_name(text_of(fields["index"], "an index"), {}, marked := dict(names.marked))
        if index in names or index == "f":
            cause = f"the index `{index}` is a name already"
            raise InputError(cause, "Give the index a name of its own.", fields["index"].place)
        inner = Names([*names.known, index], names.symbols, marked, names.has_x)
    refuse_decimal_commas(fields["items"], skip=0)
    return formula(fields["repeat"], names), index, fields["items"], inner


def _repeat(tree: Keyed, key: str, names: Names) -> Repeat:
    count, index, written, inner = repeat_parts(tree, names)
    items = tuple(_item(x, key, inner) for x in items_of(written))
    return Repeat(count, index, items, place=tree.place)


def _item(tree: Tree, key: str, names: Names) -> Item:
    if isinstance(tree, Keyed):
        if is_repeat(tree):
            return _repeat(tree, key, names)
        if key == "values":
            return _jump(tree, names)
        cause = f"a table in `{key}` must be a repeat"
        raise InputError(cause, f"Write `{{repeat: 3, items: [a, b]}}`. {JUMP}", tree.place)
    if key == "values" and (isinstance(tree, Items) or _tuple(tree)):
        raise InputError("a value cannot be a list", JUMP, tree.place)
    return formula(tree, names)


def _list(tree: Tree, key: str, names: Names) -> tuple[Item, ...]:
    if _tuple(tree):
        inside = as_data(tree)[1:-1]
        cure = f"Use square brackets: `{key}: [{inside if len(inside) <= 60 else '...'}]`."
        raise InputError("a list cannot stand in round brackets", cure, tree.place)
    has_ends = key in ("breakpoints", "values")
    if len(items := items_of(tree)) > limits.PIECES + has_ends:
        cause = f"there are more than the limit of {limits.PIECES} pieces"
        raise InputError(cause, "Use fewer breakpoints.", tree.place)
    refuse_decimal_commas(tree, skip=has_ends)
    return tuple(_item(x, key, names) for x in items)


def _columns(points: Tree) -> Fields:
    rows = [x.items if isinstance(x, Items) else _tuple(x) or [x] for x in items_of(points)]
    for row, point in zip(rows, items_of(points), strict=True):
        if len(row) != 2:
            cause = "a point is a pair: a breakpoint and its value"
            raise InputError(cause, f"Write `{_POINTS}`, and 0.5, not 0,5.", point.place)
    return {
        key: Items([row[k] for row in rows], points.place, points.end, inline=False)
        for k, key in enumerate(("breakpoints", "values"))
    }


def with_columns(fields: Fields, root: Tree) -> Fields:
    """The fields with `points` as two lists. They must give the function in exactly one way."""
    given = [key for key in (*DEFINITIONS, "points", *_ACROSS, *_UP) if key in fields]
    if given and given[0] in (*DEFINITIONS, "points"):
        if len(given) > 1:
            cause = f"`{given[0]}` and `{given[1]}` cannot both be given"
            cure = f"Remove `{given[0]}`, or else `{'` and `'.join(given[1:])}`."
            raise InputError(cause, cure, fields[given[1]].place)
        return fields | _columns(fields["points"]) if "points" in fields else fields
    for key in ("breakpoints", "values"):
        items = items_of(fields.get(key))
        is_alone = sum(other in fields for other in (*_ACROSS, *_UP)) == 1
        if items and is_alone and all(isinstance(x, Items) or _tuple(x) for x in items):
            cause = f"`{key}` holds pairs"
            raise InputError(cause, f"Pairs go under `points`: `{_POINTS}`.", fields[key].place)
    if all(key in fields for key in _ACROSS):
        cause = "`breakpoints` and `lengths` cannot both be given"
        raise InputError(cause, "Remove one of the two.", fields["lengths"].place)
    if not any(key in fields for key in (*_ACROSS, "values")):
        cure = (
            "Add a list from 0 to 1, such as `breakpoints: [0, f, 1]`, with `values` or `slopes`."
        )
        cure += "" if "slopes" in fields else " Or give `pieces`, or a `formula`."
        raise InputError("the key `breakpoints` is missing", cure, root.place)
    if ("values" in fields) == ("slopes" in fields):
        cure = "Give `values`, one for each breakpoint, or `slopes`, one for each piece."
        place = fields.get("slopes", root).place
        raise InputError("exactly one of `values` and `slopes` is needed", cure, place)
    return fields


def _even_grid(values: tuple[Item, ...], tree: Tree) -> tuple[Item, ...]:
    if len(values) < 2 or any(isinstance(x, Repeat) for x in values):
        cure = "Add `breakpoints` or `lengths`, or list each value of an even grid from 0 to 1."
        raise InputError("the key `breakpoints` is missing", cure, tree.place)
    return tuple(Number(Rational(k, len(values) - 1), place=x.place) for k, x in enumerate(values))


def read_lists(fields: Fields, names: Names) -> dict[str, tuple[Item, ...]]:
    if any(key in fields for key in DEFINITIONS):
        return {}
    lists = {key: _list(fields[key], key, names) for key in (*_ACROSS, *_UP) if key in fields}
    if not any(key in lists for key in _ACROSS):
        lists["breakpoints"] = _even_grid(lists["values"], fields["values"])
    for key, items in lists.items():
        if not items:
            cure = "List the function from 0 to 1, as in `breakpoints: [0, f, 1]`."
            raise InputError(f"`{key}` is empty", cure, fields[key].place)
    return lists

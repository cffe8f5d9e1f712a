"""From the tree of a file to the family that it writes: its keys checked, its formulas parsed."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from igpprove.reading import limits
from igpprove.reading.definitions.pieces import read_pieces
from igpprove.reading.definitions.translation import with_definition
from igpprove.reading.document import Keyed, Text, Tree, as_data, is_absent
from igpprove.reading.fields import (
    Fields,
    by_name,
    choice,
    fields_of,
    items_of,
    keyword,
    new_name,
    pairs_of,
    prose,
    refuse_decimal_commas,
    text_of,
)
from igpprove.reading.formulas.bounds import with_bounds
from igpprove.reading.formulas.names import Names
from igpprove.reading.formulas.parser import parse_conditions
from igpprove.reading.formulas.substitution import X, expanded, functions_of_x
from igpprove.reading.levels import asked_of
from igpprove.reading.lists import DEFINITIONS, JUMP, formula, read_lists, with_columns
from igpprove.reading.peak import ANY_F, default_f
from igpprove.reading.tables.headings import names_a_model
from igpprove.spelling.printable import SYMBOL, printable
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.source import CONCLUSIONS, KEYS, NO_F, Range, Source, WrittenClaim
from igpprove.trusted.family.syntax import Alternatives, Conditions, Expression, Name, Number, walk
from igpprove.trusted.kernel.models import MODELS, Model
from igpprove.trusted.kernel.verdicts import Verdict

FORMAT = 1
_TRIED_KEYS = {
    **dict.fromkeys(("limits", "jumps", "left", "right", "left_limits", "right_limits"), JUMP),
    **dict.fromkeys(("cases", "piecewise"), "A definition by cases goes under `pieces`."),
    **dict.fromkeys(
        ("function", "pi", "π", "phi", "φ", "expression"), "One formula in x goes under `formula`."
    ),
}


def _conditions(tree: Tree | None, names: Names) -> Conditions:
    refuse_decimal_commas(tree, skip=0, in_conditions=True)
    return tuple(condition for item in items_of(tree) for condition in _condition(item, names))


def _condition(tree: Tree, names: Names) -> Conditions:
    if isinstance(tree, Keyed):
        fields = fields_of(tree, ["any"], "a list of conditions", "any: [[a < b], [b < c]]")
        options = tuple(_conditions(option, names) for option in items_of(fields.get("any")))
        return (Alternatives(options, place=tree.place),)
    text = text_of(tree, "a condition")
    return parse_conditions(text.text, text.place, names)


def _conclusion(fields: Fields, model: Model) -> str:
    """With `not`, if it has one. `Source.check` refuses a known word that the model lacks."""
    written = text_of(fields["then"], "`then`")
    word = keyword(written.text).removeprefix("not_")
    known = dict.fromkeys((*CONCLUSIONS, model.minimal))
    if word not in known:
        if other := next((x for x in MODELS.values() if x.minimal == word), None):
            cure = f"Write `{model.minimal}`, or add `model: {other.name}`."
            raise InputError(
                f"`{word}` is said of {other.name} functions only", cure, written.place
            )
        if not model.has_f:
            known = dict.fromkeys(("extreme", model.minimal))
    return choice(fields, "then", *known, *(f"not {x}" for x in known))


def _claim(tree: Tree, number: int, names: Names, model: Model) -> WrittenClaim:
    keys = ("name", "if", "iff", "then", "expect")
    fields = fields_of(tree, keys, "a claim", "{if: [f < 1/2], then: extreme}")
    if ("if" in fields) == ("iff" in fields):
        cause = "a claim needs exactly one of `if` and `iff`"
        raise InputError(cause, "List its hypotheses there; `if: []` has none.", tree.place)
    if "then" not in fields:
        cure = f"Add `then: extreme` or `then: {model.minimal}`."
        raise InputError("this claim has no conclusion", cure, tree.place)
    then = _conclusion(fields, model)
    return WrittenClaim(
        name=prose(fields, "name") or f"Claim {number}",
        hypotheses=_conditions(fields.get("if", fields.get("iff")), names),
        both_ways="iff" in fields,
        then=then.removeprefix("not ").replace(model.minimal, "minimal"),
        expect=choice(fields, "expect", "holds", "fails"),
        negated=then.startswith("not "),
    )


def _symbol(tree: Tree) -> str:
    text = text_of(tree, "a symbol")
    if not re.fullmatch(SYMBOL, text.text):
        cure = "Write letters, then primes, a subscript or a superscript: s^+, a', \\theta_{12}."
        raise InputError(f"`{text.text}` is not a symbol", cure, text.place)
    return text.text


def _declared(item: Tree) -> list[tuple[Text, Tree | None]]:
    """Parameters with their values, if they have any: `f`, `f = 4/5` or `f: 4/5`."""
    if isinstance(item, Keyed):
        pairs = pairs_of(item, "`parameters`", "parameters: {f: 4/5}")
        return [(name, None if is_absent(value) else value) for name, value in pairs]
    text = text_of(item, "a parameter")
    name, equals, value = text.text.partition("=")
    place = replace(text.place, column=text.place.column + len(name) + 1)
    return [(replace(text, text=name), Text(value, place, text.end) if equals else None)]


def _range(tree: Tree) -> Range:
    text = text_of(tree, "a range").text if isinstance(tree, Text) else ""
    ends = re.fullmatch(
        r"\s*(-?[0-9]+)\s*(?:(\.\.\.?|…)\s*(-?[0-9]+)?\s*)?", text.replace("−", "-")
    )
    if not ends:
        cure = "Write its first and its last integer with two dots between: `m: 2..4`. "
        cure += "`m: 2..` has no last."
        raise InputError("this is not a range of integers", cure, tree.place)
    first, last = ends[1], ends[3] or ends[1]
    if max(len(first), len(last)) > 9 or int(last) - int(first) >= limits.PIECES:
        cause = f"this range passes the limit of {limits.PIECES} integers, or of nine digits"
        raise InputError(cause, "Narrow it: each value is a proof of its own.", tree.place)
    if int(first) > int(last):
        raise InputError("this range is empty", f"Write {last}..{first}.", tree.place)
    return int(first), None if ends[2] and not ends[3] else int(last)


def _test_point(
    fields: Fields, given: Fields, reals: list[str], integers: dict[str, Range]
) -> dict[str, Expression] | None:
    """`given` are the values under `parameters`. An integer without one has its least."""
    key = "test_point" if "test_point" in fields else "parameters"
    if "test_point" in fields:
        written = by_name(fields[key], [*reals, *integers], key, "{f: 1/2}")
        if twice := [name for name in written if name in given]:
            cause = f"`{twice[0]}` has a value under `parameters` and one under `test_point`"
            raise InputError(cause, "Remove one of the two.", written[twice[0]].place)
        given = given | written
    elif not given and (reals or not integers):
        return None
    if missing := [name for name in reals if name not in given]:
        cause = f"`{key}` has no value for `{missing[0]}`"
        cure = "Give every parameter a value, or leave the values out."
        raise InputError(cause, cure, fields[key].place)
    point: dict[str, Expression] = {name: formula(given[name], Names(None)) for name in reals}
    for name, (low, _) in integers.items():
        point[name] = formula(given[name], Names(None)) if name in given else Number(Rational(low))
    return point or None


def _check_format(root: Tree) -> None:
    """Before the other keys, which a later format may have added."""
    for key, value in root.pairs if isinstance(root, Keyed) else ():
        if as_data(key) == "kind" and str(kind := as_data(value)).startswith("igpprove "):
            cure = "Give the family file that it was made from."
            cure += " `igpprove verify` checks a certificate." * (kind == "igpprove certificate")
            raise InputError(f"this is an {kind}, not a family file", cure, value.place)
        if as_data(key) == "format" and as_data(value) != str(FORMAT):
            cause = f"this release reads family files of format {FORMAT} only"
            is_later = re.fullmatch(r"[2-9]|[1-9][0-9]+", str(as_data(value)))
            cure = "Upgrade igpprove." if is_later else f"Write `format: {FORMAT}`."
            raise InputError(cause, cure, value.place)


def _table(fields: Fields, key: str, example: str, declare: Callable[[Text], str]) -> Fields:
    """A table whose keys are new names."""
    pairs = pairs_of(fields[key], f"`{key}`", f"{key}: {example}") if key in fields else ()
    return {declare(name): value for name, value in pairs}


def _with_function_of_x(source: Source, fields: Fields, names: Names) -> Source:
    """For `pieces` and `formula`. The definitions that depend on x go into them."""
    of_x = functions_of_x(source.let)
    source = replace(
        source,
        let={name: x for name, x in source.let.items() if name not in of_x},
        symbols={name: x for name, x in source.symbols.items() if name not in (X, *of_x)},
    )
    for node in walk(*source.trees()):
        if isinstance(node, Name) and node.name in (X, *of_x):
            argument = f"the argument of {source.model.letter}"
            cause = f"`{node.name}` varies with {argument}, so it has no value here"
            cure = "Use it only under `pieces`, `formula` and `let`."
            raise InputError(cause, cure, node.place)
    if "pieces" in fields:
        return with_definition(source, "f" in names, read_pieces(fields["pieces"], names, of_x))
    return with_definition(source, "f" in names, expanded(formula(fields["formula"], names), of_x))


def _is_rounding(fields: Fields, known: list[str], model: Model) -> bool:
    if "form" not in fields:
        return False
    form = text_of(fields["form"], "`form`")
    if keyword(form.text) != "superadditive":
        cure = "Remove it to give π itself, or write `form: superadditive` for a rounding function."
        cure = cure if model.has_f else "Remove it."
        if names_a_model(form.text):
            cure = "A model goes under its own key, as in `model: dual-feasible`."
        raise InputError(f"`form` cannot be `{form.text}`", cure, form.place)
    if model.has_f and "f" not in known:
        cure = "Add the fractional part of the right-hand side, in a line such as `f: 4/5`."
        raise InputError("a rounding function needs f", cure, form.place)
    return True


def read_source(root: Tree, default_name: str, level: str | None = "extreme") -> Source:
    """Subadditivity needs no f. If there is none, any number will then stand in for it."""
    _check_format(root)
    keys = ("format", *KEYS, "points", *DEFINITIONS)
    fields = fields_of(root, keys, "a family file", "breakpoints: [0, f, 1]", _TRIED_KEYS)
    fields = with_columns(fields, root)
    model = MODELS[choice(fields, "model", *MODELS)]
    if "f" in fields and not model.has_f:
        cure = "Remove it, or remove `model`."
        raise InputError(f"the {model.name} model has no `f`", cure, fields["f"].place)
    seen: dict[str, Place] = {}
    marked: dict[str, str] = {}
    declare = partial(new_name, seen=seen, symbols=marked)
    declared = (pair for item in items_of(fields.get("parameters")) for pair in _declared(item))
    reals = {declare(name): value for name, value in declared}
    integers = {
        x: _range(tree) for x, tree in _table(fields, "integers", "{m: 2..4}", declare).items()
    }
    if len(seen) > limits.PARAMETERS:
        cause = f"there are more than the limit of {limits.PARAMETERS} parameters"
        place = fields.get("parameters", root).place
        raise InputError(cause, "Give some of them values under `let`.", place)
    let = _table(fields, "let", "{u: 1 - f}", declare)
    known = [*seen, *(["f"] if "f" in fields and "f" not in seen else [])]
    if has_x := any(key in fields for key in DEFINITIONS):
        if X in seen:
            argument = f"the argument of {model.letter}"
            cause = f"`x` is {argument} in `pieces` and `formula`, and cannot be declared"
            raise InputError(cause, "Remove it here, or give it another name.", seen[X])
        known.append(X)
    symbols = dict(marked)
    if "symbols" in fields:
        written = by_name(fields["symbols"], known, "symbols", "{s_pos: s^+}")
        symbols |= {name: _symbol(tree) for name, tree in written.items()}
    names = Names(known, symbols, marked, has_x)
    lists = read_lists(fields, names)
    values = {name: value for name, value in reals.items() if value is not None}
    claims = enumerate(items_of(fields.get("claims")), 1)
    implied_f = Name("f", place=root.place) if model.has_f else NO_F
    source = Source(
        name=prose(fields, "name") or printable(default_name) or "family",
        description=prose(fields, "description"),
        reference=prose(fields, "reference"),
        parameters=(*reals, *integers),
        integers=integers,
        test_point=_test_point(fields, values, list(reals), integers),
        f=formula(fields["f"], names) if "f" in fields else implied_f,
        domain=_conditions(fields.get("domain"), names),
        let={name: formula(tree, names) for name, tree in let.items()},
        breakpoints=lists.get("breakpoints", ()),
        lengths=lists.get("lengths"),
        values=lists.get("values"),
        slopes=lists.get("slopes"),
        allows_empty_pieces=choice(fields, "empty_pieces", "forbid", "allow") == "allow",
        claims=tuple(_claim(tree, number, names, model) for number, tree in claims),
        symbols=symbols,
        places={"": root.place, **{key: value.place for key, value in fields.items()}},
        is_rounding=_is_rounding(fields, known, model),
        model=model,
    )
    if has_x:
        source = _with_function_of_x(source, fields, names)
    source = with_bounds(source)
    if model.has_f and "f" not in known:
        needs_f = asked_of(source, level) != Verdict.SUBADDITIVE
        source = replace(source, f=default_f(source) if needs_f else ANY_F)
    return source

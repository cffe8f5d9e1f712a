"""The plain form of a family, and the trusted reader of it."""

import copy
import json
from fractions import Fraction

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

import igpprove
from igpprove.bundle import bundled
from igpprove.formats.plain_family import read_plain
from igpprove.formats.searches import read_family
from igpprove.reading.loading import from_data
from igpprove.trusted.errors import Rejected
from tests import generators, oracles

EVERYTHING = r"""
name: Köppe's
parameters: [f, λ]
integers: {m: 1..2}
test_point: {f: 0.5, λ: sqrt(2), m: 2}
domain: [{any: [[f < 1, λ > 0], [], [{any: []}]]}, |λ| in (0, 2^2^2], ceil(1/f) <= 4]
let: {u: f/m/-(-1), v: min(f, λ⁻¹)}
lengths: [{repeat: m, items: [u]}, 1 - f]
values: [{at: 0, right: v}, {repeat: m, index: k, items: [(k + 1)/m]}, {left: 1e-1, at: 0}]
empty_pieces: allow
claims: [{iff: [irrational(λ/f) or f = ½], then: not extreme, expect: fails}]
symbols: {u: u^+}
"""
PLAIN = {
    "name": "Köppe's",
    "parameters": ["f", "λ"],
    "integers": {"m": "1..2"},
    "test_point": {"f": "1/2", "λ": "sqrt(2)", "m": "2"},
    "f": "f",
    "domain": [
        "(f < 1 and λ > 0) or 0 = 0 or (0 != 0)",
        "0 < abs(λ) <= 2^(2^2)",
        "ceil(1/f) <= 4",
        "1/f <= 4",
    ],
    "let": {"u": "f/m/(-(-1))", "v": "min(f, λ^(-1))"},
    "lengths": [{"repeat": "m", "items": ["u"]}, "1 - f"],
    "values": [
        {"at": "0", "right": "v"},
        {"repeat": "m", "index": "k", "items": ["(k + 1)/m"]},
        {"left": "1/10", "at": "0"},
    ],
    "empty_pieces": "allow",
    "claims": [
        {
            "name": "Claim 1",
            "iff": ["irrational(λ/f) or f = 1/2"],
            "then": "not extreme",
            "expect": "fails",
        }
    ],
    "symbols": {"u": "u^+"},
}
GMIC = {
    "name": "gmic",
    "parameters": ["f"],
    "f": "f",
    "breakpoints": ["0", "f", "1"],
    "values": ["0", "1", "0"],
}


def read(data, fixed=None):
    """As `verify` does: within the limits first, then with no limits."""
    read_family({"family": data, "fixed": fixed or {}, "cases": []})
    return read_plain(data, fixed or {})


def meaning(family, point):
    shape = family.shape_at(point)
    function = shape.f, shape.breakpoints, shape.left, shape.values, shape.right
    return repr(function), shape.guard, shape.constructible, shape.hypotheses


def test_the_plain_form_of_every_key():
    assert igpprove.parse(EVERYTHING).plain == PLAIN


def test_the_plain_form_means_the_same_to_both_readers():
    for family in (igpprove.parse(EVERYTHING), *map(igpprove.load, bundled())):
        data = json.loads(json.dumps(family.plain))
        readings = family, read(data), from_data(data, "a")
        assert [meaning(x, family.test_point) for x in readings] == 3 * [
            meaning(family, family.test_point)
        ]


@settings(max_examples=150)
@given(st.randoms(note_method_calls=False).map(generators.formula))
def test_plain_formulas_mean_what_python_means(text):
    at = {"a": Fraction(3, 11), "b": Fraction(-5, 13)}
    try:
        expected = oracles.value(text, at)
    except ZeroDivisionError:
        reject()
    data = from_data(GMIC | {"parameters": ["a", "b", "f"], "f": text}, "a").plain
    assert oracles.value(data["f"], at) == expected
    (shape,) = read_plain(data, {name: str(x) for name, x in at.items()}).shapes
    assert shape.f.constant == expected


@pytest.mark.parametrize(
    "text",
    [
        *("2f", "f f", "0.5", "+f", "f*-1", "f/2*3", "f^2^2", "f**2", "f²", "−f", "f\n", "f(1)"),
        *("", "(f", "f)", "g", "sqrt(f)", "abs(f, 1)", "irrational(f)", "1/0", "9^(9^9)", "٣"),
        *("1" * 5000, "(" * 500 + "f" + ")" * 500, "f+" * 2_000_000 + "f"),
    ],
    ids=lambda text: text[:12],
)
def test_formulas_outside_the_grammar_or_the_limits(text):
    with pytest.raises(Rejected):
        read(GMIC | {"f": text})


@pytest.mark.parametrize(
    "change",
    [
        {"domain": ["f < 1 and f < 2 or f < 3"]},
        {"domain": ["f == 1"]},
        {"domain": ["rational(f)"]},
        {"domain": "f < 1"},
        {"points": []},
        {"name": "a\x1b[2K"},
        {"parameters": ["f", "f"]},
        {"parameters": ["f", "𝑓"]},
        {"parameters": ["f", "a·b"]},
        {"let": {"f": "1/2"}},
        {"let": {"u": "v", "v": "u"}},
        {"integers": {"m": "1..2"}, "let": {"u": "9^(9^9)"}},
        {"values": ["0", "1"]},
        {"values": [{"left": "1", "at": "0"}, "1", "0"]},
        {"values": [{"repeat": "3", "index": "f", "items": ["0"]}]},
        {"values": [{"repeat": "10^9", "items": []}]},
        {"slopes": ["1", "1"]},
        {"integers": {"m": "3..2"}},
        {"symbols": {"f": "\\input{x}"}},
        {"claims": [{"name": "A", "if": [], "iff": [], "then": "extreme"}]},
    ],
    ids=str,
)
def test_anything_else_is_rejected(change):
    assert read_plain(GMIC, {}).parameters == ("f",)
    with pytest.raises(Rejected):
        read(GMIC | change)


@pytest.mark.parametrize("fixed", [{"g": "1"}, {"f": "0.5"}, {"f": "1/0"}, {"m": "1/2"}, ["f"]])
def test_bad_fixed_values_are_rejected(fixed):
    with pytest.raises(Rejected):
        read_plain(PLAIN, fixed)


def slots(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from slots(value)


WORDS = st.sampled_from([*"fλmku0129()+-*/^,<=", " or ", "floor(", "sqrt(", "min(", "rational("])
TEXTS = st.lists(WORDS, max_size=6).map("".join)
KEYS = st.sampled_from(["repeat", "items", "index", "at", "left", "f", "m", "if", "name"])
JSON = st.recursive(
    TEXTS | st.none() | st.integers() | st.floats() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=4,
)


@settings(max_examples=200)
@given(st.integers(0, 1000), TEXTS | JSON, st.booleans())
def test_any_change_is_read_or_rejected(position, value, is_fixed):
    data = copy.deepcopy(PLAIN)
    places = list(slots(data))
    holder, key = places[position % len(places)]
    holder[key] = value
    try:
        family = read(data, {"f": "1/2", "λ": "1", "m": "2"} if is_fixed else {})
    except Rejected:
        return
    again = read(data | family.plain, {name: str(x) for name, x in family.fixed.items()})
    assert again.plain == family.plain


def test_the_checker_brackets_the_alternatives_of_a_claim(folder):
    claim = {"if": ["f < 1/3 or f > 2/3", "f < 1/2"], "then": "extreme"}
    igpprove.prove(from_data(GMIC | {"claims": [claim]}, "a"), certificate="c.json")
    assert "(f < 1/3 or f > 2/3) and f < 1/2" in igpprove.verify("c.json").statement[-1]

"""Files as people write them."""

import json
from fractions import Fraction

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.bundle import bundled
from igpprove.reading.budget import LimitedScope as Scope
from igpprove.reading.formulas.names import Names
from igpprove.reading.formulas.parser import parse_conditions, parse_formula
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Point, ring_of
from igpprove.trusted.errors import InputError, Place
from tests import generators, oracles
from tests.conftest import DRLM

CLEAN = f"description: Köppe\n{DRLM}domain: [f < 1/2]\n"
RING = ring_of(("a", "b"))
NAMES = Names(RING.names)


def meaning(family):
    return repr(
        (family.f, family.breakpoints, family.values, family.constructible, family.test_point)
    )


def formula(text, scope=None):
    return (scope or Scope(RING)).formula(parse_formula(text, Place("x", 1, 1), NAMES))


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", " \t \n"),
        CLEAN.replace(" ", "\u00a0"),
        json.dumps(yaml.load(CLEAN, yaml.BaseLoader), indent="\t"),
        CLEAN.replace("test_point", "Test Point").replace("values", "VALUES"),
        CLEAN.replace("-", "−").replace("1/2]", "½]"),
        CLEAN.replace("[f < 1/2]", "f < 0.5"),
        CLEAN.replace("[f < 1/2]", "[f < min(1/2, 0.5), 0 ≤ 1]"),
        CLEAN.replace("[f < 1/2]", "[2f < 1]"),
        CLEAN.replace("[0, f,", "[0, 𝑓,"),
        f"format: 1\n{CLEAN}claims:\nlet: ~\n",
    ],
)
def test_variants_read_as_the_clean_file(content):
    family = igpprove.parse(content)
    assert meaning(family) == meaning(igpprove.parse(CLEAN))
    assert family.source.description == "Köppe"


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("2×a·b − a²", "2*a*b - a^2"),
        ("½a", "a/2"),
        ("a⁻¹", "1/a"),
        ("0.1", "1/10"),
        ("1e-3", "1/1000"),
        ("010", "10"),
        ("2a", "2*a"),
        ("2a^2", "2*(a^2)"),
        ("2(1 - a)", "2 - 2*a"),
        ("(1 - a)(1 + a)", "1 - a**2"),
        ("-a^2", "0 - a*a"),
        ("a/b/2", "a/(2*b)"),
        ("2^3^2", "512"),
    ],
)
def test_spellings(text, same):
    assert (formula(text) - formula(same)).is_zero


@pytest.mark.parametrize("name", ["λ1", "lambda", "no", "null_", "θ₁", "e"])
def test_any_identifier_is_a_name(name):
    text = f"parameters: [{name}]\nf: {name}\nbreakpoints: [0, {name}, 1]\nvalues: [0, 1, 0]"
    assert igpprove.test(igpprove.parse(text), {name: "1/3"}).verdict == "extreme"


def test_json_escapes_and_a_guessed_code_page(command, folder):
    data = yaml.load(DRLM, yaml.BaseLoader) | {"description": "𝑓 👨\u200d💻"}
    assert igpprove.parse(json.dumps(data)).source.description == data["description"]
    (folder / "a.yaml").write_bytes(CLEAN.encode("cp1252"))
    assert "read as Windows-1252" in command("test", "a.yaml").stderr


def test_f_defaults_to_the_first_breakpoint_of_value_1():
    assert (
        repr(igpprove.parse("breakpoints: [0, 1/5, 3/10, 7/10, 1]\nvalues: [0, 0.5, 1, 1, 0]").f)
        == "3/10"
    )


def changed(old, new):
    assert old in DRLM
    return DRLM.replace(old, new, 1)


REFUSED = [
    (changed("1 + f - b,", "fbx,"), "3:24", "unknown name `fbx`", "Declare"),
    (changed("[0, f,", "[0, 1/2f,"), "3:21", "ambiguous", "(1/2)*f"),
    (changed("[0, f,", "[0, 0,25,"), "3:19", "decimal comma", "0.25"),
    (changed("1/12", "0,08"), "2:19", "decimal comma", "0.5"),
    (DRLM + "f: 0,5", "5:5", "decimal comma", "0.5"),
    (changed("values", "valeus"), "4:1", "unknown key", "`values`"),
    (changed("b: 1/6", "bb: 1/6"), "2:23", "unknown name", "`b`"),
    (DRLM + "let: {width: b}\ndomain: [widht < 1]", "6:10", "unknown name", "`width`"),
    (DRLM + "Values: [0]", "5:1", "appears twice", "Remove"),
    (changed("[0, 1, ", "[0, "), "4:9", "5 breakpoints need 5 values", "one for each"),
    (DRLM + "let: {u: v, v: u}", "5:16", "cycle: u → v → u", "Define"),
    (DRLM + "let:\n\tu: 1", "6:1", "tabs", "spaces"),
    (changed("[0, f,", "[0, round(f),"), "3:18", "no function `round`", "floor(x + 1/2)"),
    (
        changed("[0, f, b,", "[0, f, 1,")
        .replace("1 + f - b,", "1,", 1)
        .replace("b/(1 + f), (1 + f - b)/(1 + f)", "1/2, 0"),
        "3:24",
        "jump",
        "{left: 1/2, at: 0}",
    ),
    (changed("[0, 1, ", "[0, [1, 0], "), "4:13", "cannot be a list", "{left: "),
    (changed("1/6", "1/24"), "3:21", "f < b fails: they are 1/12 and 1/24", "test_point"),
    (DRLM + "domain: [f > 1/2]", "5:9", "f > 1/2 fails", "test_point"),
    (DRLM + "domain: != 0", "5:9", "tag", "left side"),
    (DRLM + "domain: [f]", "5:11", "expected a comparison", "f < 1/2"),
    (DRLM + "claims: [{if: [], then: extrem}]", "5:25", "cannot be", "`extreme`"),
    (DRLM + "symbols: {b: '\\input{x}'}", "5:15", "not a symbol", "s^+"),
    (DRLM + "format: 2", "5:9", "format 1 only", "Upgrade"),
    (changed("[0, f,", "[0, 1/(f - f),"), "3:21", "always zero", "Correct"),
    (changed("- b, 1]", "- b, 1"), "3:14", "not valid YAML", "Close"),
    (changed("f: 1/12", "f:1/12"), "2:14", "as one word", "`f: 1/12`"),
    (DRLM + "domain: [f<0,5]", "5:13", "decimal comma", "0.5"),
    (DRLM + "domain: [f =< 1]", "5:12", "no comparison", "<="),
    ("", "1:1", "empty", "igpprove new"),
    ("just words", "1:1", "must be a table", "breakpoints"),
]


@pytest.mark.parametrize(("text", "place", "cause", "cure"), REFUSED, ids=[r[2] for r in REFUSED])
def test_refusals_give_place_cause_and_cure(command, folder, text, place, cause, cure):
    (folder / "a.yaml").write_text(text)
    first, second = command("run", "a.yaml", status=2).stderr.splitlines()
    assert first.startswith(f"a.yaml:{place}: ")
    assert cause in first
    assert cure in second


def test_the_misprint_of_the_paper():
    text = (
        bundled()["chen_4_slope"]
        .read_text()
        .replace("(1 + s_pos*(1 - f))/", "(1 - s_pos*(1 - f))/")
    )
    with pytest.raises(InputError, match=r"π\(1\) is 3/10"):
        igpprove.parse(text)


def with_let(text):
    return f"parameters: [a, b, c, d, e]\nf: '{text}'\nbreakpoints: [0, f, 1]\nvalues: [0, 1, 0]"


LAUGHS = "a0: &a0 [x, x, x, x]\n" + "".join(
    f"a{k + 1}: &a{k + 1} [{f'*a{k}, ' * 9}]\n" for k in range(12)
)
TOO_LARGE = {
    "bytes": "#" * 1_000_001,
    "nesting": "[" * 100_000,
    "nested deeper": with_let("(" * 5000 + "a" + ")" * 5000),
    "exponent": with_let("9^9^9"),
    "digits": with_let("1e999999999"),
    "number of digits": with_let("(99^999)^999"),
    "expanded terms": with_let("(a+b+c+d+e)^500"),
    "degree": with_let("a^999"),
    "pieces": f"breakpoints: [{'0, ' * 20_000}]\nvalues: [0]",
    "parameters": changed("[f, b]", f"[f, b, {', '.join(f'p{k}' for k in range(40))}]"),
    "aliases": LAUGHS,
    "operators": DRLM + "let:\n" + "".join(f"  x{k}: {'f+' * 9000}f\n" for k in range(20)),
    "terms of this file": DRLM + "let:\n" + "".join(f"  x{k}: (f+b+{k})^90\n" for k in range(999)),
    "cases of min and max": DRLM
    + f"domain: [{' + '.join(f'min(f, b + {k})' for k in range(20))} < 1]",
    "degree of this root": changed("1/12", "2^(1/999)"),
}


@pytest.mark.parametrize("what", TOO_LARGE)
def test_limits(what):
    with pytest.raises(InputError) as refusal:
        igpprove.parse(TOO_LARGE[what])
    assert what in refusal.value.cause
    assert "limit" in refusal.value.cause


@settings(max_examples=150)
@given(st.randoms(note_method_calls=False).map(generators.formula))
def test_formulas_mean_what_python_means_and_print_back(text):
    at = {"a": Fraction(3, 11), "b": Fraction(-5, 13)}
    try:
        expected = oracles.value(text, at)
    except ZeroDivisionError:
        with pytest.raises(InputError, match="always zero"):
            formula(text)
        return
    point, read = Point(RING, list(map(Rational, at.values()))), formula(text)
    assert read.at(point) == expected
    assert oracles.value(PLAIN.write(parse_formula(text, Place("x"), NAMES)), at) == expected
    for speller in (Speller(RING), Speller(RING, point)):
        assert (formula(PLAIN.write(speller.formula(read))) - read).is_zero
        for signs in range(1, 7):
            condition = (read + variables(RING)[0]).has_sign(signs)
            spelled = PLAIN.write(speller.condition(condition))
            assert (
                Scope(RING).conjunction(parse_conditions(spelled, Place("x"), NAMES)) == condition
            )


@settings(max_examples=150)
@given(st.text("ab019.e+-*/^(),<=! ²½−·minax", max_size=14) | st.text(max_size=8))
def test_any_text_is_read_or_refused_with_a_place(text):
    for key in ("domain", "f"):
        try:
            family = igpprove.parse(
                DRLM.replace("f, b]", "f, b, a]").replace("1/6", "1/6, a: 1")
                + f"{key}: {json.dumps(text, ensure_ascii=False)}"
            )
        except InputError as error:
            assert error.place.line > 0
        else:
            assert family.constructible.holds(family.test_point)


@settings(max_examples=150)
@given(
    st.integers(0, len(CLEAN)),
    st.integers(0, 4),
    st.binary(max_size=2) | st.text("[]{}:,-&*!|>'\"#\n ?", max_size=3).map(str.encode),
)
def test_any_damage_to_a_file_is_read_or_refused(start, length, patch):
    data = CLEAN.encode()
    try:
        family = igpprove.parse(data[:start] + patch + data[start + length :], "a.yaml")
    except InputError as error:
        assert str(error).startswith("a.yaml:")
    else:
        assert len(family.breakpoints) == len(family.values)

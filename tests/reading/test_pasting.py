"""Notation from papers, Sage and spreadsheets, and the program's own."""

import json

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

import igpprove
from igpprove.formats.versions import parse_saved
from igpprove.reading.budget import LimitedScope
from igpprove.reading.formulas.names import Names
from igpprove.reading.formulas.parser import parse_formula
from igpprove.reading.writing import with_claim
from igpprove.spelling.notation import Latex, Pretty
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import ring_of
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.syntax import Call, Name, Number, Power, Product, Sum

HEAD = """\
parameters: [f, b, lambda_1, lambda_2, s_pos, a1]
symbols: {s_pos: s^+, a1: a'}
breakpoints: [0, f, 1]
values: [0, 1, 0]
"""


def domain(items):
    return igpprove.parse(f"{HEAD}domain: [{items}]").plain["domain"]


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        (r"f \le \frac{1}{5}, b \geq \dfrac12", "f <= 1/5; b >= 1/2"),
        (r"\frac{\frac{f}{2}}{1 - f}\ne 2\,b", "(f/2)/(1 - f) != 2*b"),
        (r"$\lambda_{1}\lambda_2 < 2 \cdot \left(1-f\right)$", "lambda_1*lambda_2 < 2*(1 - f)"),
        (r"s^{+} f^{2} b < a^{\prime}, s^+ < a'", "s_pos*f^2*b < a1; s_pos < a1"),
        (r"f < \min\{b, 1\}, f < \sqrt[3]{2}", "f < min(b, 1); f < 2^(1/3)"),
        (r"|f| < \left\lceil 2 \right\rceil, 2|b| < √2", "abs(f) < ceil(2); 2*abs(b) < sqrt(2)"),
        ("2λ₁λ₂ ≤ s⁺(1 − f), a′ < fb²", "2*lambda_1*lambda_2 <= s_pos*(1 - f); a1 < f*b^2"),
        ("f < QQ(1)/5, b < QQ('2/7'), b < Fraction(1, 3)", "f < 1/5; b < 2/7; b < 1/3"),
        ("f in (0, 1/2], b in [f, 1), a1 in (0, oo)", "0 < f <= 1/2; f <= b < 1; 0 < a1"),
        (r"f \in \left[0, \frac{1}{2}\right), b ∈ (-∞, 1]", "0 <= f < 1/2; b <= 1"),
        ("f < 1 and b < 1 or (b + 1)*2 < f", "(f < 1 and b < 1) or (b + 1)*2 < f"),
        ("(f < 1 or f in (0, 2]) and b < 1", "f < 1 or 0 < f <= 2; b < 1"),
    ],
)
def test_conditions(written, plain):
    assert domain(written) == plain.split("; ")


@pytest.mark.parametrize(
    ("written", "cause", "cure"),
    [
        (r"f < 1\frac{1}{2}", "no operator", "+ for a sum"),
        (r"f < \frac{1}", "expected `{`", r"\frac{1}{5}"),
        (r"f < \sin(b)", r"command `\sin`", r"\frac"),
        (r'"f < \frac{1}{2}"', "backslash", "single quotes"),
        (r'"f \le 1"', "backslash", "single quotes"),
        ("f < 1/2λ₁", "ambiguous", "(1/2)*f"),
        ("f < 1/fb", "ambiguous", "(1/2)*f"),
        ("f < b^2f", "part of the exponent", "Put *"),
        ("f < b2", "unknown name `b2`", "`b`"),
        ("f < b′", "no meaning", "symbols"),
        ("f, b > 0", "expected a comparison", "a > 0, b > 0"),
        ("f in 1", "expected an interval", "(0, 1/2]"),
        ("irrational(f)", "claims only", "Move"),
    ],
)
def test_refused_conditions(written, cause, cure):
    with pytest.raises(InputError) as refusal:
        domain(written)
    assert cause in refusal.value.cause
    assert cure in refusal.value.cure
    assert refusal.value.place.line == 5


@pytest.mark.parametrize(("names", "text"), [("a b c ab", "abc"), ("b1 b_1", "b_{1}")])
def test_a_word_with_two_readings_is_refused(names, text):
    with pytest.raises(InputError, match="ambiguous"):
        parse_formula(text, Place("x"), Names(names.split()))


def test_a_declared_name_and_its_power_come_before_a_symbol():
    names = Names(["s", "t", "s_neg"], {"s_neg": "s^-", "t": "s"})
    for text in ("s^-1", "s⁻¹", "s^{-1}"):
        assert parse_formula(text, Place("x"), names).base == Name("s")
    assert parse_formula("s^- + 1", Place("x"), names).terms[0] == (1, Name("s_neg"))


POOL = {
    **dict.fromkeys(["a", "b", "ab", "e", "f", "ā", "b1", "b_1", "lambda_1", "λ2", "alpha"], ""),
    **dict.fromkeys(["x_max", "width", "m", "i", "n", "theta_12", "pi", "a_b_c", "αβ", "s"], ""),
    **{"s_pos": "s^+", "s_neg": "s^-", "p": "a'", "q": r"\theta_{a,b}", "r": "c'^*", "u": "b"},
}


@st.composite
def formulas_with_names(draw):
    names = draw(st.lists(st.sampled_from(sorted(POOL)), min_size=1, max_size=6, unique=True))
    numbers = st.sampled_from(["1", "2", "12", "1/3"]).map(Rational).map(Number)

    two = Number(Rational(2))

    def larger(smaller):
        several = st.lists(smaller, min_size=2, max_size=3).map(tuple)
        return st.one_of(
            several.map(lambda xs: Sum(tuple(zip((1, -1, 1), xs, strict=False)))),
            several.map(Product),
            several.map(lambda xs: Product(xs[:1], xs[1:])),
            smaller.map(lambda x: Power(x, two)),
            leaves.map(lambda x: Power(x, Power(two, two))),
            numbers.map(lambda x: Call("min", (x, x))),
        )

    leaves = st.sampled_from(names).map(Name)
    return names, draw(st.recursive(leaves | leaves | numbers, larger, max_leaves=7))


@settings(max_examples=100)
@given(formulas_with_names())
def test_printed_formulas_read_back(case):
    names, tree = case
    symbols = {name: POOL[name] for name in names}
    known = Names(names, {name: symbol for name, symbol in symbols.items() if symbol})
    scope = LimitedScope(ring_of(tuple(names)))
    try:
        expected = scope.formula(tree)
    except InputError:  # a denominator is zero
        reject()
    for notation in (Pretty(symbols), Latex(symbols)):
        read = parse_formula(notation.write(tree), Place("x"), known)
        assert (scope.formula(read) - expected).is_zero


GMIC = {"f": "4/5", "breakpoints": ["0", "4/5", "1"], "values": ["0", "1", "0"]}
LISTS = "breakpoints: [0, 4/5, 1]\nvalues: [0, 1, 0]\n"


@pytest.mark.parametrize(
    ("file", "content"),
    [
        ("a.yaml", "points: [[0, 0], [4/5, 1], [1, 0]]"),
        ("a.yaml", "points: [(0, 0), (0.8, 1), (1, 0)]"),
        ("a.yaml", "points:\n  - (0, 0)\n  - [\\frac{4}{5}, 1]\n  - [1, 0]"),
        ("a.yaml", f"```yaml\n{LISTS}```\n"),
        ("a.md", f"# The cut\n\nHere it is:\n\n~~~\n{LISTS}~~~\n\nTry it."),
        ("a.yaml", f"---\n{LISTS}---\n# nothing more\n"),
        ("a.csv", "x,y\n0,0\n4/5,1\n1,0\n"),
        ("<stdin>", "0,0\n4/5,1\n1,0"),
        ("a.CSV", "sep=;\r\nMy cut, 2024;\r\n;\r\nx;π(x)\r\n0;0\r\n0,8;1,0\r\n1;0\r\n;\r\n"),
        ("a.csv", '"value","breakpoint",\n0,0,\n1,"0,8",\n0,1,\n'),
        ("a.csv", '\ufeff0\t0\n\'4/5\t1\n="1"\t0\n'.encode("utf-16-le")),
    ],
)
def test_forms_of_one_function(file, content):
    plain = igpprove.parse(content, file).plain
    assert {key: plain[key] for key in GMIC} == GMIC


@pytest.mark.parametrize(
    ("file", "content", "line", "cure"),
    [
        ("a.csv", "0,0\n05-Apr,1\n1,0", 2, "as text"),
        ("a.csv", "0,0\n4/5/2026,1\n1,0", 2, "as text"),
        ("a.csv", "0,0\n0,8,1\n1,0", 2, "two columns"),
        ("a.csv", "x,y", 1, "`0,0`"),
        ("a.yaml", "breakpoints: [(0, 0), (4/5, 1), (1, 0)]", 1, "points: [[0, 0]"),
        ("a.yaml", "breakpoints: (0, 4/5, 1)\nvalues: (0, 1, 0)", 1, "[0, 4/5, 1]"),
        ("a.yaml", "breakpoints: [0, 1/2, 3/4]\nvalues: [0, 1, 1/2]", 1, "1 with the value 0"),
        ("a.yaml", "points: [[0, 0], [0,8, 1], [1, 0]]", 1, "0.5"),
        ("a.yaml", f"parameters: [s^2]\n{LISTS}", 1, "symbols"),
        ("a.yaml", f"```\n{LISTS}```\nf: 1/2", 5, "Move it"),
        ("a.yaml", f"{LISTS}---\n---\n{LISTS}", 4, "one family"),
        ("a.yaml", f"parameters: {{a: 1}}\ntest_point: {{a: 2}}\n{LISTS}", 2, "Remove"),
    ],
)
def test_refused_forms(file, content, line, cure):
    with pytest.raises(InputError) as refusal:
        igpprove.parse(content, file)
    assert refusal.value.place.line == line
    assert cure in refusal.value.cure


def test_values_alone_lie_on_an_even_grid():
    plain = igpprove.parse("values: [0, 1/2, 1, 0]").plain
    assert (plain["breakpoints"], plain["f"]) == (["0", "1/3", "2/3", "1"], "2/3")


@pytest.mark.parametrize("written", ["{f: 4/5}", "[f = 4/5]", "\n  - f: 0.8"])
def test_parameters_with_values(written):
    plain = igpprove.parse(f"parameters: {written}\npoints: [[0, 0], [f, 1], [1, 0]]").plain
    assert (plain["parameters"], plain["test_point"]) == (["f"], {"f": "4/5"})


def test_a_tower_of_powers(command, folder):
    (folder / "a.yaml").write_text("parameters: [t]\nf: t^2^2\npoints: [[0, 0], [f, 1], [1, 0]]")
    assert "always extreme" in command("run", "a.yaml", "-o", "a.tex").stdout
    assert igpprove.load("a.yaml").fix({"t": "1/3"}).f.constant == Rational(1, 81)


def test_a_peak_that_is_not_1_is_not_minimal():
    assert igpprove.test(igpprove.parse("values: [0, 2, 0]")).verdict == "not_minimal"


@pytest.mark.parametrize(
    "text",
    [
        f"Some words.\n\n```yaml\n# a note\n{LISTS}```\n\nMore words.\n",
        f"{LISTS}# a note\n---\n",
        "points: [[0, 0], [\\frac{4}{5}, 1], [1, 0]]  # a note\n",
        f"{LISTS}claims: [{{if: [1/3 in (0, 1/2]], then: not minimal}}]  # a note\n",
    ],
)
def test_pinning_only_adds_to_the_file(text):
    claim = {"name": "Pinned", "iff": [{"any": [["0 < 1"], ["1 < 0"]]}], "then": "extreme"}
    edited = with_claim(text.encode(), "a.yaml", claim).decode()
    assert igpprove.parse(edited).plain["claims"][-1]["iff"] == ["0 < 1 or 1 < 0"]
    remaining = iter(edited)
    assert all(c in remaining for c in text)


def test_a_table_takes_no_pin():
    with pytest.raises(InputError, match="no place for a claim"):
        with_claim(b"0,0\n4/5,1\n1,0", "a.csv", {"name": "Pinned", "if": [], "then": "extreme"})


def test_a_saved_file_cut_anywhere_is_damaged():
    kind = "igpprove certificate"
    whole = json.dumps({"kind": kind, "format": 1, "name": "Köppe"}, ensure_ascii=False).encode()
    for length in range(len(whole)):
        with pytest.raises(InputError, match="certificate is damaged"):
            parse_saved(whole[:length], "a.json", kind, 1)
    with pytest.raises(InputError, match="not an igpprove certificate"):
        parse_saved(LISTS.encode(), "a.yaml", kind, 1)


def test_a_folder_passes_over_tables_that_are_no_functions(command, folder):
    (folder / "cut.csv").write_text("0,0\n4/5,1\n1,0")
    (folder / "timings.csv").write_text("cells,seconds\n12,3\n40,9")
    assert [x["family"] for x in command("test", ".", "--json").objects] == ["cut"]

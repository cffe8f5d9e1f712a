"""Each cure of the family reader, followed: the mended file is read without error or warning."""

import pytest

import igpprove
from igpprove.theorem.slips import slips
from igpprove.trusted.errors import InputError

F = "parameters: [f]\n"
AB = "parameters: [f, a, b]\n"
BREAKPOINTS, VALUES = "breakpoints: [0, f, 1]\n", "values: [0, 1, 0]\n"
LISTS = BREAKPOINTS + VALUES
GOOD = F + LISTS
UP, DOWN = "{if: x <= f, then: x/f}", "{if: x > f, then: (1 - x)/(1 - f)}"
TENT = "min(x/f, (1 - x)/(1 - f))"
FLAT = "{if: x <= f, then: x/f}, {if: f <= x <= b, then: 1}, {otherwise: (1 - x)/(1 - b)}"


def let(formula):
    return f"{AB}{LISTS}let:\n  u: {formula}\n"


def domain(conditions):
    return f"{AB}{LISTS}domain: {conditions}\n"


def claim(fields):
    return f"{GOOD}claims: [{{{fields}}}]\n"


def pieces(*items, head=F):
    return f"{head}pieces: [{', '.join(items)}]\n"


# The bad file, words of its cure, and the edit that follows them. An edit of "" adds to the end.
KEYS = [
    (GOOD + "format: yaml", "Write `format: 1`", "yaml", "1"),
    (GOOD + "form: other", "Remove it", "form: other", ""),
    (F + f"function: {TENT}", "under `formula`", "function", "formula"),
    (F + f"cases: [{UP}, {DOWN}]", "under `pieces`", "cases", "pieces"),
    (GOOD.replace("values", "valeus"), "`values`?", "valeus", "values"),
    (GOOD + "jumps: [1]", "one item of `values`", "1, 0]\njumps: [1]", "{left: 1/2, at: 1}, 0]"),
    (GOOD + VALUES, "Remove or rename", VALUES * 2, VALUES),
    (GOOD + "name: [a]", "put it in quotes", "[a]", "'[a]'"),
    (GOOD + "let: [u]", "`let: {u: 1 - f}`", "[u]", "{u: 1 - f}"),
    (GOOD + "let: {u=1}", "`u: 1`", "u=1", "u: 1"),
    (GOOD + "test_point: {f: 0,5}", "Write 0.5", "0,5", "0.5"),
    (GOOD + "empty_pieces: yes", "`allow`", "yes", "allow"),
    (GOOD + "integers: {m: 2-4}", "`m: 2..4`", "2-4", "2..4"),
    (GOOD + "integers: {m: 4..2}", "Write 2..4", "4..2", "2..4"),
    (GOOD + "integers: {m: 1..99999}", "Narrow it", "99999", "9"),
    (GOOD + "symbols: {f: 1/2}", "\\theta_{12}", "1/2", "\\theta_{12}"),
    (GOOD + "symbols: {g: s}", "Declare it", "[f]", "[f, g]"),
    (GOOD + "test_point: {f: a}", "7/10", ": a}", ": 7/10}"),
    (AB + LISTS + "test_point: {f: 1/2}", "every parameter", "1/2", "1/2, a: 1, b: 1"),
    (GOOD.replace("[f]", "{f: 1/2}") + "test_point: {f: 1/3}", "Remove one", "{f: 1/2}", "[f]"),
    (GOOD.replace("[f]", "f, a"), "[square, brackets]", "f, a", "[f, a]"),
    (GOOD.replace("[f]", "[f, g^2]"), "`symbols: {g_1: g^2}`", "g^2]", "g_1]\nsymbols: {g_1: g^2}"),
    (claim("then: extreme"), "`if: []`", "{then", "{if: [], then"),
    (claim("if: []"), "`then: extreme`", "[]", "[], then: extreme"),
    (claim("if: [], then: facets"), "`extreme`", "facets", "extreme"),
]
LISTS_OF_POINTS = [
    (F, "with `values`", "", LISTS),
    (F, "or a `formula`", "", f"formula: {TENT}"),
    (F + BREAKPOINTS, "Give `values`", "", VALUES),
    (GOOD + "lengths: [f, 1 - f]", "Remove one", BREAKPOINTS, ""),
    (GOOD + f"formula: {TENT}", "or else `breakpoints` and `values`", LISTS, ""),
    (F + "values: [[0, 0], [f, 1], [1, 0]]", "under `points`", "values", "points"),
    (F + "points: [[0, 0], [f], [1, 0]]", "[4/5, 1]", "[f], ", "[f, 1], "),
    (GOOD.replace("[0, f, 1]", "(0, f, 1)"), "`breakpoints: [0, f, 1]`", "(0, f, 1)", "[0, f, 1]"),
    (GOOD.replace("[0, f, 1]", "[]"), "[0, f, 1]", "[]", "[0, f, 1]"),
    (GOOD.replace("0, 1, 0", "0, 1"), "one for each breakpoint", "0, 1]", "0, 1, 0]"),
    (F + BREAKPOINTS + "slopes: [1/f]", "one for each piece", "1/f", "1/f, 1/(f - 1)"),
    (GOOD.replace("0, 1,", "0, [1, 0],"), "{left: 1/2", "[1, 0]", "{left: 1/2, at: 1, right: 1/4}"),
    (GOOD.replace("0, 1,", "0, {left: 1},"), "at: 1", "left: 1", "left: 1, at: 1"),
    (GOOD.replace("0, 1,", "0, {value: 1},"), "`at`", "value:", "at:"),
    (GOOD.replace("0, 1,", "0, {items: [1]},"), "repeat: 3", "{items", "{repeat: 1, items"),
    (GOOD.replace("0, 1,", "0, {repeat: 1, index: f, items: 1},"), "own", "index: f", "index: k"),
    (GOOD.replace("0, 1,", "0, {repeat: 3/2, items: 1},"), "floor(...)", "3/2", "floor(3/2)"),
    ("breakpoints: [0, 0,5, 1]\n" + VALUES, "Write 0.5", "0,5", "0.5"),
    ("f: 1/2\npoints: [[0, 0], [f, 1]]", "Add the breakpoint 1", "1]]", "1], [1, 0]]"),
    ("f: 1/2\npoints: [[f, 1], [1, 0]]", "breakpoint 0 with the value", "[[", "[[0, 0], ["),
    (
        "f: 1/2\nbreakpoints: [f, 1]\nslopes: [-2]",
        "breakpoint 0 with a first slope",
        "f, 1]\nslopes: [",
        "0, f, 1]\nslopes: [2, ",
    ),
    (
        "f: 1/2\n" + LISTS.replace("1, 0]", "1, 1]"),
        "{left: ..., at: 0}",
        "1, 1]",
        "1, {left: 1, at: 0}]",
    ),
    ("values: [0, 1/2, 1]", "{left: ..., at: 0}", "1/2, 1]", "1, {left: 1, at: 0}]"),
    (
        F + "points: [[0, 0], [f, 1], [1, 2], [1, 0]]",
        "`{left: 2, at: 0}`",
        "2], [1, 0]",
        "{left: 2, at: 0}]",
    ),
    (
        F + "lengths: [f, 1 - f, 0]\nvalues: [0, 1, 2, 0]",
        "leave out the length 0, with the value `{left: 2, at: 0}`",
        ", 0]\nvalues: [0, 1, 2, 0]",
        "]\nvalues: [0, 1, {left: 2, at: 0}]",
    ),
    (GOOD + "test_point: {f: 2}", "another `test_point`", "f: 2", "f: 1/2"),
    (GOOD.replace("[f]", "{f: 2}"), "other values under `parameters`", "f: 2", "f: 1/2"),
    ("integers: {m: 1..3}\nf: 1/m\n" + LISTS, "another `test_point`", "", "test_point: {m: 2}"),
    ("parameters: [a]\nvalues: [0, a, 0]", "`f: 4/5`", "", "\nf: 4/5"),
]
FORMULAS = [
    (let("1/2f"), "1/(2*f)", "1/2f", "1/(2*f)"),
    (let("a^2b"), "Put * before it", "2b", "2*b"),
    (let("a 2"), "Put * between", "a 2", "a*2"),
    (let("(a"), "Close the bracket", "(a", "(a)"),
    (let("a)"), "Remove it", "a)", "a"),
    (let("a +"), "Complete", "a +", "a + 1"),
    (let(r"\frac(1)(5)"), r"\frac{1}{5}", "(1)(5)", "{1}{5}"),
    (let("2*[a]"), "round brackets", "[a]", "(a)"),
    (let("2*{a + b}"), "frac(x)", "{a + b}", "frac(a + b)"),
    (let("round(a)"), "floor(x + 1/2)", "round(a)", "floor(a + 1/2)"),
    (let("ceiling(a)"), "ceil(...)", "ceiling", "ceil"),
    (let("a % b"), "a - b*floor(a/b)", "a % b", "a - b*floor(a/b)"),
    (let("c"), "define it under `let`", "", "  c: 1"),
    (let("a'"), "Declare the name with its mark", "b]", "b, a']"),
    (let("a'"), "`{a1: a'}`", "b]", "b, a1]\nsymbols: {a1: a'}"),
    (let("a^+"), "Write (a)^+", "a^+", "(a)^+"),
    (let("a^{+}"), "declare the name with its mark", "b]", "b, a^{+}]"),
    (let("a⁺"), "Write (s)⁺", "a⁺", "(a)⁺"),
    (let("u"), "without the others", "u: u", "u: 1"),
    (let("1/(a - a)"), "Correct the formula", "a - a", "a"),
    (let("sqrt(-2)"), "put the sign outside", "sqrt(-2)", "-sqrt(2)"),
    (let("sqrt(a)"), "with an equation under `domain`", "sqrt(a)", "b\ndomain: b^2 = a"),
    (let("a^5000"), "Check the exponents", "5000", "5"),
    (domain("[a]"), "`f < 1/2`", "[a]", "[f < 1/2]"),
    (domain("[a, b > 0]"), "`a > 0, b > 0`", "[a, b >", "[a > 0, b >"),
    (domain("a > 0, b > 0"), "[square brackets]", "a > 0, b > 0", "[a > 0, b > 0]"),
    (domain("a =< 1"), "Write <=.", "=<", "<="),
    (domain("a =≥ 1"), "Write >=.", "=≥", ">="),
    (domain("a in 1"), "`(0, 1/2]`", "in 1", "in (0, 1/2]"),
]
WARNINGS = [
    (domain("[0 < a, b <= 1]"), "`0 < a <= 1, 0 < b <= 1`", "a, b <", "a <= 1, 0 < b <"),
    (domain("[0 < a, b <= 1]"), "lines of their own", "[0 < a, b <= 1]", "\n- 0 < a\n- b <= 1"),
    (domain("[f > 1]"), "Check `domain`", "f > 1", "f < 1"),
    (GOOD.replace("0, f,", "0, 1 - f,"), "add `f: f`", "", "f: f"),
    (
        GOOD.replace("0, f,", "0, 1 - f,"),
        "add `f: 1 - f`, and give `f` another name",
        "[f]\nbreakpoints: [0, 1 - f",
        "[g]\nf: 1 - g\nbreakpoints: [0, 1 - g",
    ),
    ("values: [0, 2, 0]", "Scale the values", "2", "1"),
    ("values: [0, 2, 0]", "add a line `f: ...`", "", "\nf: 1/2"),
    (F + BREAKPOINTS + "slopes: [1/f, -1/f]", "equation under `domain`", "", "\ndomain: f = 1/2"),
    (F + BREAKPOINTS + "values: [0, 0, 1]", "Check the values", "0, 0, 1", "0, 1, 0"),
    (
        F + "integers: {n: 1..2}\n"
        "breakpoints: [0, {repeat: n, index: i, items: [(i - 1 + f)/n, i/n]}]"
        "\nvalues: [0, {repeat: n, items: [1, 0]}]",
        "counts from 0",
        "(i - 1 + f)/n, i/n",
        "(i + f)/n, (i + 1)/n",
    ),
    (pieces(FLAT, head=AB + "domain: [f <= b < 1]\n"), "Add `f < b`", "b < 1", "b < 1, f < b"),
    (pieces(FLAT, head=AB + "domain: [f <= b < 1]\n"), "allow`", "", "empty_pieces: allow"),
]
DEFINITIONS = [
    (pieces(UP), "Add a piece", "}]", f"}}, {DOWN}]"),
    (pieces(), "{if: 0 <= x <= f, then: x/f}", "[]", f"[{UP}, {DOWN}]"),
    (pieces(UP.replace("<=", "<"), DOWN), "Write <= for <", "x < f", "x <= f"),
    (pieces(UP.replace("<=", "<"), DOWN), "`{if: x = f, then", "}]", "}, {if: x = f, then: 1}]"),
    (pieces(UP.replace("x <=", "0 < x <="), DOWN), "x = 0", "0 < x", "0 <= x"),
    (pieces(UP, DOWN.replace("x > f", "x < 1")), "both its ends", "x < 1", "f < x < 1"),
    (pieces(UP, DOWN.replace("x > f", "x > 1/2")), "start where another ends", "1/2", "f"),
    (pieces(UP, DOWN.replace("x > f", "f < x < 2")), "on [0, 1] only", "< 2", "< 1"),
    (pieces(UP, "{if: x >= f, then: x/2}"), "write < for <=", ">=", ">"),
    (pieces(UP, "{then: x/2}"), "{otherwise: 1 - x}", "then: x/2", "otherwise: 1 - x"),
    (pieces(UP, *2 * ["{otherwise: x}"]), "Remove one", "x}, {otherwise: x}", "x}"),
    (pieces(UP, "{otherwise: x^2}"), "a*x + b", "x^2", "2*x + 1"),
    (
        pieces(f"{{otherwise: {TENT}}}"),
        "`formula`",
        f"pieces: [{{otherwise: {TENT}}}]",
        f"formula: {TENT}",
    ),
    (
        pieces(UP, "{if: x > f and f < 1/2, then: x}"),
        "`domain`",
        " and f < 1/2, then: x}]",
        ", then: x}]\ndomain: f < 1/2",
    ),
    (pieces(UP, "{if: x^2 > f^2, then: x}"), "both its ends", "x^2 > f^2", "f < x < 1"),
    (pieces(UP, "{if: x > f and x > 1/2, then: x}"), "order them", "", "domain: f > 1/2"),
    (pieces(UP, "{if: 1 <= x <= 1/2, then: x}"), "lower end first", "1 <= x <= 1/2", "f < x < 1"),
    (pieces(UP, "{if: r > f, then: r}"), "call it x", "r > f, then: r", "x > f, then: x"),
    (
        pieces(UP, "{if: f < x <= 1, then: x}", head="f: 1/2\n"),
        "add `{if: x = 1, then: 0}`",
        "<= 1, then: x}",
        "< 1, then: x}, {if: x = 1, then: 0}",
    ),
    (
        pieces(UP, "{if: x = a, then: 0}", "{otherwise: 1/2}", head=AB),
        "Add `f < a, a < 1`",
        "",
        "domain: [f < a, a < 1]",
    ),
    (pieces(UP, DOWN, head="parameters: [f, x]\n"), "Remove it here", "f, x]", "f]"),
    (pieces(UP, DOWN) + "domain: x < 1", "only under `pieces`", "domain: x < 1", ""),
    (F + "let: {u: v + x, v: u}\nformula: u", "without the others", "v: u", "v: 0"),
    (F + "formula: sqrt(x)", "Multiply and divide x only", "sqrt(x)", "sqrt(2)*x"),
    (pieces(UP, DOWN, head="f: 2\n"), "keep both within", "f: 2", "f: 1/2"),
    (
        pieces("{repeat: 1/f, items: {if: x < 1, then: x}}", head=F + "domain: f > 1/2\n"),
        "floor(...)",
        "1/f",
        "floor(2f)",
    ),
    (F + "formula: x*x", "constant between breakpoints", "x*x", "x*floor(2x)"),
    (F + "formula: x/floor(2x)", "Correct it", "floor(2x)", "(1 + floor(2x))"),
    ("f: 1/2\nformula: 1 - x", "0 at x = 0", "1 - x", "frac(-x)"),
    (F + "domain: f > 1\nformula: x", "Check `domain`", "f > 1", "f < 1"),
    (
        AB + "formula: min(x/f, 1, (1 - x)/(1 - b))",
        "Add `b < 1, f < b`",
        "",
        "\ndomain: [f < b, b < 1]",
    ),
    (
        "parameters: {f: 1/2, b: 1/2}\nformula: min(x/f, 1, (1 - x)/(1 - b))",
        "and move the test point",
        "b: 1/2}",
        "b: 2/3}\ndomain: [f < b, b < 1]",
    ),
    (
        "parameters: {f: 1/2, a: 2/5}\nformula: frac(x/a)",
        "Add `1/3 < a < 1/2`",
        "",
        "\ndomain: 1/3 < a < 1/2",
    ),
]


def cures(text):
    try:
        return [warning.splitlines()[1] for warning in slips(igpprove.parse(text))]
    except InputError as error:
        return [error.cure]


@pytest.mark.parametrize(
    ("bad", "cure", "old", "new"), [*KEYS, *LISTS_OF_POINTS, *FORMULAS, *WARNINGS, *DEFINITIONS]
)
def test_following_the_cure_mends_the_file(bad, cure, old, new):
    (offered,) = cures(bad)
    assert cure in offered
    assert old in bad
    assert cures(bad.replace(old, new, 1) if old else bad + new) == []

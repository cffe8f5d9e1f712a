"""What is printed, read back by a proofreader, is what was proved."""

import random
from fractions import Fraction

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.documents.data import theorem_data
from igpprove.documents.latex import latex
from igpprove.documents.text import Terminal
from igpprove.documents.theorems import theorem_document
from igpprove.spelling.notation import Ascii, Latex, Pretty
from igpprove.trusted.family.syntax import Name, Number, Power, Product, Sum
from tests import proofreader
from tests.conftest import family_of, proved

NAMES = [
    *("a", "b", "c", "ab", "bc", "abc", "b1", "b_1", "ab1", "a2", "a_b", "a_bc", "a_b_c", "e1"),
    *("ā", "á", "u0101", "lambda", "λ", "lambda1", "λ_1", "π"),
]
SYMBOLS = ["a", "b_1", "a^2", "a'", "a^+", "a^b", r"\lambda", "ab", "a_{b+c}", "b^{12}"]
names = st.lists(st.sampled_from(NAMES), min_size=3, max_size=3, unique=True)
symbols = st.lists(st.sampled_from(SYMBOLS) | st.just(""), min_size=3, max_size=3)


def extended(parts):
    some = st.lists(parts, min_size=1, max_size=3).map(tuple)
    signed = st.lists(st.tuples(st.sampled_from([1, -1]), parts), min_size=2, max_size=3)
    return (
        signed.map(lambda terms: ("sum", terms))
        | st.tuples(st.just("product"), some, some | st.just(()))
        | st.tuples(st.just("power"), parts, st.integers(2, 3))
    )


numbers = st.sampled_from([Fraction(2), Fraction(12), Fraction(1, 2), Fraction(-3)])
formulas = st.recursive(st.integers(0, 2) | numbers, extended, max_leaves=8)


def built(formula, words, values):
    """The product's tree for a drawn formula, and its value."""

    def each(parts):
        pairs = [built(part, words, values) for part in parts]
        return tuple(node for node, _ in pairs), [x for _, x in pairs]

    match formula:
        case int(k):
            return Name(words[k]), values[k]
        case Fraction():
            return Number(formula), formula
        case "sum", terms:
            signs, (nodes, xs) = [sign for sign, _ in terms], each(part for _, part in terms)
            total = sum(sign * x for sign, x in zip(signs, xs, strict=True))
            return Sum(tuple(zip(signs, nodes, strict=True))), total
        case "product", above, below:
            (top, xs), (bottom, ys), total = each(above), each(below), Fraction(1)
            for x in (*xs, *(1 / y for y in ys)):
                total *= x
            return (top[0] if len(top) == 1 and not bottom else Product(top, bottom)), total
        case "power", base, exponent:
            node, x = built(base, words, values)
            return Power(node, Number(Fraction(exponent))), x**exponent


@settings(max_examples=200)
@given(names, symbols, formulas)
@example(["a", "b", "ab"], [""] * 3, ("product", (0, 1), ()))
@example(["a", "b", "c"], ["", "a^2", ""], ("power", 0, 2))
@example(["a", "bc", "abc"], [""] * 3, ("product", (0, 1), ()))
def test_a_formula_reads_back(words, marks, formula):
    values = [Fraction(7, 3), Fraction(11, 5), Fraction(17, 13)]
    try:
        node, expected = built(formula, words, values)
    except ZeroDivisionError:
        return
    table = dict(zip(words, marks, strict=True))
    for notation, seen in (
        (Pretty(table), proofreader.seen_in_text),
        (Latex(table), proofreader.seen_in_latex),
    ):
        looks = {seen(notation.name(word)): x for word, x in zip(words, values, strict=True)}
        assert len(looks) == 3
        assert proofreader.value(seen(notation.write(node)), looks) == expected


@pytest.mark.parametrize("kind", [Pretty, Latex, Ascii])
def test_no_two_names_print_alike(kind):
    table = dict.fromkeys([*NAMES, "pi", "\N{CYRILLIC SMALL LETTER A}"], "")
    table |= {f"x{k}": symbol for k, symbol in enumerate(SYMBOLS * 2)}
    notation = kind(table)
    forms = {notation.name(name).replace("\N{CYRILLIC SMALL LETTER A}", "a") for name in table}
    assert len(forms) == len(table)
    assert "π" not in forms


def test_names_that_do_not_clash_keep_their_usual_form():
    notation = Pretty({"f": "", "b": "f", "lambda_1": "", "x": r"\lambda_1", "s": "s^+"})
    assert [notation.name(x) for x in ("f", "b", "lambda_1", "x", "s")] == [*"fb", "λ₁", "x", "s⁺"]


def test_a_number_leads_its_product():
    node = Product((Name("a"),), (Name("f"), Number(Fraction(2))))
    assert (Pretty().write(node), Latex().write(node)) == ("a/(2f)", r"\frac{a}{2 f}")


def assert_reads_back(theorem):
    document, data = theorem_document(theorem), theorem_data(theorem)
    draw, size = random.Random(0), len(data["parameters"])
    points = [list(cell.point.values()) for cell in theorem.cells]
    points = [point for point in points if all(isinstance(x, Fraction) for x in point)]
    points += [[Fraction(draw.randint(-1, 12), 12) for _ in range(size)] for _ in range(15)]
    regions = data["regions"]
    readings = [
        proofreader.theorem_in_text(Terminal(200).render(document)),
        proofreader.theorem_in_latex(latex([document], standalone=False)),
    ]
    outcomes = set()
    for point in points:
        values = dict(zip(data["parameters"], point, strict=True))
        is_defined = proofreader.in_json_region(regions["constructible"], values)
        is_extreme = is_defined and proofreader.in_json_region(regions["extreme"], values)
        outcomes.add((is_defined, is_extreme))
        for looks, domain, function, extreme in readings:
            seen = dict(zip(looks, point, strict=True))
            assert len(seen) == size
            try:
                seen = domain.named(function.named(seen))
            except ZeroDivisionError:
                assert not is_defined
                continue
            assert domain.holds(seen) == is_defined
            assert (is_defined and extreme.holds(extreme.named(seen))) == is_extreme
    assert {(True, True), (True, False)} <= outcomes


TEMPLATES = [
    {
        "f": "{0}",
        "domain": ["0 < {2} < {0}*{1}"],
        "breakpoints": ["0", "{0}", "{1}", "1 + {0} - {1}", "1"],
        "values": ["0", "1", "{1}/(1 + {0})", "1 - {1}/(1 + {0})", "0"],
    },
    {
        "f": "1/2",
        "domain": ["0 < {0} < 1", "0 < {1} < 1"],
        "breakpoints": ["0", "1/6", "1/3", "1/2", "1"],
        "values": ["0", "1/2 + {2}", "1/2 - {0}*{1}^2", "1", "0"],
    },
]


@settings(max_examples=12)
@given(st.sampled_from(TEMPLATES), names, symbols)
@example(TEMPLATES[0], ["b1", "b_1", "c"], [""] * 3)
@example(TEMPLATES[0], ["a", "ā", "c"], ["", "", "a"])
@example(TEMPLATES[1], ["a", "b", "ab"], [""] * 3)
def test_a_printed_theorem_says_what_its_json_says(template, words, marks):
    data = {
        key: text.format(*words) if key == "f" else [item.format(*words) for item in text]
        for key, text in template.items()
    }
    table = {word: mark for word, mark in zip(words, marks, strict=True) if mark}
    assert_reads_back(igpprove.prove(family_of(parameters=words, symbols=table, **data)))


@pytest.mark.parametrize("name", ["gj_forward_3_slope", "cpl3_equal_thin", "param_3_slope_1"])
def test_a_bundled_theorem_says_what_its_json_says(name):
    assert_reads_back(proved(name))


def test_equations_are_solved_and_leave_the_inequalities():
    words = " ".join(Terminal().render(theorem_document(proved("param_3_slope_1"))).split())
    assert "v = (2f + 2a − 1)/(2f), 1 ≤ 2f + 2a, (here π has at most 2 slopes) or v = " in words
    assert "/(f(1 + f − 3b)), b ≤ f, 3f + 4a ≤ 1 + b" in words

"""Positive parts, names in LaTeX, and what a file may leave out."""

import pytest

import igpprove
from igpprove.theorem.slips import slips
from igpprove.trusted.errors import InputError

TRIANGLE = "breakpoints: [0, f, 1]\nvalues: [0, 1, 0]\n"


def assert_always_extreme(command, folder, text):
    (folder / "a.yaml").write_text(text + "claims: [{if: [], then: extreme}]\n")
    assert "warning" not in command("run", "a.yaml").stderr


def test_a_positive_part_in_a_family(command, folder):
    text = "parameters: [f]\nlet:\n  top: 1 + (f - 1)^+\n" + TRIANGLE.replace("0, 1,", "0, top,")
    assert_always_extreme(command, folder, text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(a)^+", 0),
        ("(-a)^{+}", 2),
        ("(-a)⁺", 2),
        (r"\left(1 - a\right)^+", 3),
        ("(a)^+ - 1", -1),
        ("a(1 - a)^+ (1 + a)", 6),
        ("((a)^+ + 3)^+^2", 9),
        ("(a)^+2", 4),
        ("s^+", -5),
        ("(s^+)^+ + (s)^+", 7),
    ],
)
def test_what_a_positive_part_means(text, value):
    family = igpprove.parse(f"f: 1/2\nlet: {{a: -2, s: 7, s^+: -5}}\nvalues: [0, {text}, 0]")
    assert family.values[1].constant == value


def test_a_parameter_in_latex(command, folder):
    text = "parameters: [\\lambda_1]\ndomain:\n  - 0 < \\lambda_{1} \\leq \\frac12\n"
    assert_always_extreme(command, folder, text + TRIANGLE.replace("f", "\\lambda_1"))


@pytest.mark.parametrize(
    ("word", "name"),
    [
        (r"\lambda_{1}", "lambda_1"),
        (r"$\alpha$", "alpha"),
        (r"\varepsilon", "epsilon"),
        ("b_{12}", "b_12"),
        (r"s_{\lambda}", "s_lambda"),
        ("s^+", "s_plus"),
        ("s^{-}", "s_minus"),
        ("s⁺", "s_plus"),
        ("a'", "a_prime"),
        (r"\theta_{1,2}", "theta_1_2"),
        (r"\hat{a}", "â"),
    ],
)
def test_latex_names_wherever_names_are_declared(command, folder, word, name):
    lists = TRIANGLE.replace("f", word)
    for head in (
        f"parameters: [{word}]\ntest_point: {{{word}: 1/3}}\nsymbols: {{{word}: q}}\n",
        f"parameters: {{{word}: 1/3}}\n",
        f"let:\n  {word}: 1/3\n",
    ):
        family = igpprove.parse(head + lists)
        assert [*family.parameters, *family.source.let] == [name]
        assert igpprove.test(family).verdict == "extreme"
    counted = igpprove.parse(f"integers: {{{word}: 2..3}}\nf: 1/{word}\n{TRIANGLE}")
    assert list(counted.integers) == [name]
    indexed = f"breakpoints: [{{repeat: 3, index: {word}, items: [{word}/2]}}]\nvalues: [0, 1, 0]"
    assert repr(igpprove.parse(indexed).f) == "1/2"
    (folder / "a.yaml").write_text(f"parameters: [{word}]\n{lists}")
    for spelling in {name, word} - {r"\theta_{1,2}"}:  # an option is cut at its commas
        command("test", "a.yaml", "--at", f"{spelling}=1/5")
        command("run", "a.yaml", "--fix", f"{spelling}=1/5", "--certificate", "c.json")
    command("verify", "c.json")


def test_the_default_f_of_a_family_with_cases(command, folder):
    text = """\
parameters: [r]
integers: {m: 1..4}
breakpoints: [0, {repeat: m, index: j, items: [(j + r)/m, (j + 1)/m]}]
values: [0, {repeat: m, items: [1, 0]}]
"""
    slopes = "lengths: {repeat: m, items: [r/m, (1 - r)/m]}\n"
    slopes += "slopes: {repeat: m, items: [m/r, -m/(1 - r)]}"
    for each in (text, text[: text.index("breakpoints")] + slopes):
        assert igpprove.parse(each).plain["f"] == "r/m"
    assert_always_extreme(command, folder, text)
    with pytest.raises(InputError, match="f is not given"):  # the repeat may have no round
        igpprove.parse(text.replace("1..4", "0..4"))


def test_an_index_that_was_meant_to_count_from_one(command, folder):
    (folder / "a.yaml").write_text("""\
parameters: [f]
integers: {n: 2..3}
breakpoints: [0, {repeat: n, index: i, items: [(i - 1 + f)/n, i/n]}]
values: [0, {repeat: n, items: [1, 0]}]
""")
    said = " ".join(command("run", "a.yaml").stderr.split())
    assert "requirement that the last breakpoint is 1" in said
    assert "An `index` counts from 0." in said


def test_roots_count_by_the_degree_of_their_field():
    def with_roots(*numbers):
        roots = "+".join(f"sqrt({n})" for n in numbers)
        return igpprove.parse(f"let: {{f: ({roots})/100}}\n{TRIANGLE}")

    assert igpprove.test(with_roots(2, 8, 18, 32, 50, 72, 98)).verdict == "extreme"
    with pytest.raises(InputError, match="limit of 64"):
        with_roots(2, 3, 5, 7, 11, 13, 17)


def test_no_advice_puts_f_at_1():
    family = igpprove.parse("parameters: [f]\nbreakpoints: [0, f, 1]\nvalues: [0, 0, 1]")
    (warning,) = slips(family)
    assert "π(1) = 0" in warning
    assert "f: 1" not in warning

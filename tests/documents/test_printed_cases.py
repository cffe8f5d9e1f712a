"""A theorem with integers or floors is true as printed, inside and outside the file's domain.

The text alone gives the hypotheses, the function and the conclusion, which the oracle judges.
"""

import re
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.documents.data import theorem_data
from igpprove.documents.text import Terminal
from igpprove.documents.theorems import theorem_document
from igpprove.formats.certificates.reading import parse_certificate
from igpprove.formats.certificates.writing import write_certificate
from igpprove.theorem.proving import prove
from igpprove.theorem.verification import verify
from tests import oracles
from tests.conftest import family_of

STEPS = {
    "parameters": ["f", "a"],
    "let": {"k": "ceil(f/a)", "r": "f - a*floor(f/a)"},
    "lengths": [{"repeat": "k - 1", "items": ["r", "a - r"]}, "r", "1 - f"],
    "slopes": [{"repeat": "k", "items": ["(1 - r*k)/(r*k*(1 - f))", "-1/(1 - f)"]}],
}
PEAK = {
    "parameters": ["x"],
    "f": "frac(x)",
    "breakpoints": [0, "frac(x)", 1],
    "values": [0, "min(1, abs(2*x))", 0],
}
BACKWARD = {
    "parameters": ["f"],
    "integers": {"n": "3..5"},
    "let": {"c": "(1 + f)/n"},
    "breakpoints": [0, "f", "c", "1 + f - c", 1],
    "values": [0, 1, "c/(1 + f)", "(1 + f - c)/(1 + f)", 0],
}
CHEQUERED = {
    "parameters": ["f"],
    "integers": {"m": "1..2", "n": "1..3"},
    "breakpoints": [0, "f", 1],
    "values": [0, "1 + frac((m + n)/2)", 0],
}
FAMILIES = {
    "bounded floor": STEPS | {"domain": ["0 < a < f < 3*a"]},
    "unbounded floor": STEPS | {"domain": ["0 < a < f"]},
    "alternatives": PEAK | {"domain": ["x < -1 or x > 1", "-2 < x < 2"]},
    "floor in the domain": PEAK | {"domain": ["floor(2*x) = -3 or floor(2*x) = 2", "-2 < x < 2"]},
    "integer in the domain": BACKWARD | {"domain": ["f < 1/10 or (n = 4 and f < 1/4)"]},
    "grouped": CHEQUERED | {"domain": ["f < 1/2"]},
}


@cache
def printed(name):
    """What `run` prints, and what `verify` does."""
    theorem = prove(family_of(**FAMILIES[name]), max_floor=3)
    document = parse_certificate(write_certificate(theorem.proved).encode(), "c.json")
    terminal = Terminal(width=10**6, unicode=False)
    return [terminal.render(theorem_document(x)) for x in (theorem, verify(document).theorem)]


def rows_after(words, text):
    found = re.search(rf"{words}.*\n((?: .*\n)+)", text)
    return found[1] if found else ""


def meets(rows, names):
    """Whether one of the cases of a display holds."""
    cases = [re.sub(r"\{.*?\}", lambda x: " ".join(x[0].split()), x) for x in rows.split("\n or ")]
    conditions = (re.split(r",  |\n", case.strip()) for case in cases)
    return any(all(oracles.value(x.strip(), names) for x in case if x) for case in conditions)


def entries(row, names):
    def written_out(repeat):
        return ",  ".join([repeat[1]] * int(oracles.value(repeat[2], names)))

    row = re.sub(r"^\((.*)\) repeated (.*) times", written_out, row)
    return [oracles.value(x, names) for x in row.split(",  ") if x]


def function_in(text, point):
    """The names and the function, or None if the printed hypotheses do not hold."""
    for name, low, high in re.findall(r"(\w) = (\d), (?:\.\.\., )?(\d)", text.split("\n")[2]):
        if not int(low) <= point[name] <= int(high):
            return None
    data = dict(re.findall(r"    (\w+(?: \w+)?)  +(.*)", rows_after("of period 1", text)))
    names = dict(point)
    for name, formula in re.findall(r"(\w+) = (.*?)(?:,  |$)", data.get("where", "")):
        names[name] = oracles.value(formula, names)
    if not meets(rows_after("Theorem", text), names):
        return None
    if "piece lengths" in data:
        lengths, slopes = entries(data["piece lengths"], names), entries(data["slopes"], names)
        xs = [0, *accumulate(lengths)]
        ys = [0, *accumulate(x * slope for x, slope in zip(lengths, slopes, strict=True))]
    else:
        xs, ys = entries(data["breakpoints"], names), entries(data["values"], names)
    exists = 0 < names["f"] < 1 and xs[-1] == 1 and all(a < b for a, b in pairwise(xs))
    assert exists or "Suppose that 0 < f < 1, and that these data define" in text
    return (names, (names["f"], xs, ys)) if exists else None


def check_conclusion(text, word, names, truth):
    sentence = re.search(rf"(?:Then pi|It) is (always )?{word}( if and only if| if)?", text)
    if sentence is None:
        return
    is_met = bool(sentence[1]) or meets(rows_after(sentence[0], text), names)
    assert is_met == truth or (truth and sentence[2] == " if"), (names, text)


def values_of(data):
    reals = st.integers(-30, 30) if "x" in data["parameters"] else st.integers(1, 13)
    twelfths = reals.map(lambda k: Fraction(k, 12))
    values = dict.fromkeys(data["parameters"], twelfths)
    return values | dict.fromkeys(data.get("integers", ()), st.integers(1, 7).map(Fraction))


@pytest.mark.parametrize("name", FAMILIES)
@settings(max_examples=80)
@given(data=st.data())
def test_a_printed_theorem_is_true_of_the_printed_function(name, data):
    point = data.draw(st.fixed_dictionaries(values_of(FAMILIES[name])))
    for text in printed(name):
        try:
            found = function_in(text, point)
        except ZeroDivisionError:
            found = None
        if found is None:
            continue
        names, function = found
        assert all(oracles.value(x, names) for x in FAMILIES[name]["domain"])
        verdict = oracles.grid_verdict(*function)
        assert verdict != "minimal"
        check_conclusion(text, "extreme", names, verdict == "extreme")
        check_conclusion(text, "minimal", names, verdict != "not_minimal")
        if "Otherwise it is not minimal" in text:
            assert verdict != "minimal_not_extreme"


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("bounded floor", {"f": "3/4", "a": "1/3"}),
        ("unbounded floor", {"f": "3/4", "a": "1/3"}),
        ("alternatives", {"x": "-5/4"}),
        ("floor in the domain", {"x": "5/4"}),
        ("integer in the domain", {"f": "1/6", "n": 4}),
        ("grouped", {"f": "1/6", "m": 2, "n": 3}),
    ],
)
def test_the_printed_hypotheses_can_be_met(name, point):
    for text in printed(name):
        assert function_in(text, {key: Fraction(x) for key, x in point.items()})
        assert re.search("Then pi is (always extreme|extreme if)", text)


def test_a_claim_names_the_range_and_the_slice_on_which_it_holds():
    claims = [{"if": ["m >= 3"], "then": "extreme"}]
    theorem = igpprove.prove(family_of(**CHEQUERED, claims=claims), fix={"f": "1/3"})
    (claim,) = theorem_data(theorem)["claims"]
    within = "(for f = 1/3 and m = 1, 2 and n = 1, …, 3)"
    assert claim["statement"] == f"π, where defined {within}, is extreme if m >= 3"
    words = " ".join(Terminal().render(theorem_document(theorem)).split())
    assert f"π is not defined anywhere under its hypotheses {within}." in words


def test_a_domain_that_leaves_no_function_is_printed():
    family = family_of(
        parameters=["f"], domain=["f > 2"], breakpoints=[0, "f", 1], values=[0, 1, 0]
    )
    words = " ".join(Terminal().render(theorem_document(igpprove.prove(family))).split())
    assert "Let f be a real number with f > 2 and let π" in words
    assert "Then π is not constructible" in words

"""Decimals that stand for fractions."""

import math
from fractions import Fraction
from itertools import count
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import igpprove
from igpprove.reading.rounding import Rounding
from igpprove.trusted.errors import Place

ROUNDED = "x,pi\n0,0\n0.125,1\n0.25,0.222222\n0.875,0.777778\n1,0\n"


def rounded(text, is_on):
    rounding = Rounding(is_on)
    return rounding.formula(text, Place("a")), "\n".join(rounding.messages())


@given(st.integers(0, 29_999))
def test_the_fraction_is_the_simplest_that_rounds_to_the_decimal(n):
    low, high = Fraction(2 * n - 1, 20_000), Fraction(2 * n + 1, 20_000)
    q = next(q for q in count(1) if math.ceil(low * q) <= high * q)
    text = rounded(f"{n // 10_000}.{n % 10_000:04}", True)[0]
    assert Fraction(text) == Fraction(math.ceil(low * q), q)


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("-0.3333", "-1/3"),
        ("1/0.3333^2 + x1", "1/(1/3)^2 + x1"),
        ("2.22222E-01", "2/9"),
        ("0.6666666666666666", "2/3"),
        ("0.30000000000000004", "3/10"),
        ("2.222222222222222099e-01", "2/9"),
        ("0.333", "0.333"),
    ],
)
def test_reading(text, read):
    assert rounded(text, True)[0] == read
    assert rounded(text, False)[0] == text
    assert "looks like" in rounded(text, False)[1]


@pytest.mark.parametrize(
    "text", ["0.0625", "0.03125", "0.2500", "0.125", "0.0001", "0.0025", "0.7"]
)
def test_an_exact_decimal_gets_no_warning(text):
    assert rounded(text, False) == (text, "")


@pytest.mark.parametrize("text", ["0.6666", "0.667"])
def test_round_is_not_offered_where_it_would_not_help(text):
    warning = rounded(text, False)[1]
    assert "2/3" in warning
    assert "--round" not in warning


def test_a_rounded_table(command):
    Path("a.csv").write_text(ROUNDED)
    for flags, verdict in (((), "not_minimal"), (("--round",), "extreme")):
        result = command("test", "a.csv", "--json", "--quiet", *flags)
        assert result.objects[0]["verdict"] == verdict
        assert all(word in result.stderr for word in ("2/9", "7/9", "--round"))
    assert "no match" not in command("identify", "a.csv", "--round").stdout


def test_a_file_that_is_refused_for_its_decimals(command):
    Path("a.yaml").write_text("name: v0.3333\nlengths: [0.3333, 0.6667]\nslopes: [3, -1.5]")
    assert "0.3333 looks like 1/3" in command("test", "a.yaml", status=2).stderr
    assert "v0.3333 is extreme" in command("test", "a.yaml", "--round").stdout
    assert "without --round" in command("run", "a.yaml", "--round", "--pin", status=2).stderr


@pytest.mark.parametrize(("flag", "field"), [("--at", "point"), ("--fix", "fixed")])
def test_values_of_flags(command, flag, field):
    result = command("test", "gmic", flag, "f=0.3333", "--json")
    assert result.objects[0][field] == {"f": "3333/10000"}
    assert result.stderr.count("looks like 1/3") == 1
    result = command("test", "gmic", flag, "f=0.3333", "--json", "--round")
    assert result.objects[0][field] == {"f": "1/3"}


@pytest.mark.parametrize("name", ["run", "cell", "plot", "vertices", "discover"])
def test_each_command_that_reads_functions_offers_it(command, name):
    assert "--round" in command(name, "--help").stdout


def test_from_python(folder):
    Path("a.csv").write_text(ROUNDED)
    with pytest.warns(UserWarning, match="use round=True"):
        assert igpprove.test("a.csv").verdict == "not_minimal"
    with pytest.warns(UserWarning, match="0.222222 as 2/9"):
        assert igpprove.test(igpprove.load("a.csv", round=True)).verdict == "extreme"
    with pytest.warns(UserWarning, match="0.3333 as 1/3"):
        assert igpprove.test("gmic", {"f": "0.3333"}, round=True).point == {"f": Fraction(1, 3)}

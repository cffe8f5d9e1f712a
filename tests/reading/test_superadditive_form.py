"""Files that give a rounding function F, against π = (x − F(x))/(f − F(f)) worked out here."""

import json
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from tests import fuzz, oracles
from tests.conftest import family_of

MIR = "parameters: [f]\nbreakpoints: [0, f, 1]\nvalues: [0, 0, 1]\n"
FORM = "form: superadditive\n"
SIXTHS = st.integers(-2, 7).map(lambda k: Fraction(k, 6))


def graph(family, **at):
    pi = igpprove.test(family, at, level="subadditive").function
    return pi.f, pi.breakpoints, pi.left, pi.values, pi.right


@settings(max_examples=60)
@given(st.lists(st.tuples(SIXTHS, SIXTHS, SIXTHS), min_size=2, max_size=4), st.integers(1, 11))
def test_pi_is_right_wherever_f_lies(rows, twelfths):
    f, xs = Fraction(twelfths, 12), [Fraction(k, len(rows) - 1) for k in range(len(rows))]
    values = [dict(zip(("left", "at", "right"), map(str, row), strict=True)) for row in rows]
    values[0] = {"at": "0", "right": values[0]["right"]}
    values[-1] = {"left": values[-1]["left"], "at": "1"}
    data = {"parameters": ["f"], "form": "superadditive", "values": values}
    data["breakpoints"] = list(map(str, xs))
    outcome = igpprove.test(family_of(**data), {"f": f}, level="minimal")
    if (expected := oracles.function_of(data, {"f": f})) is None:
        assert outcome.reason.startswith("F(f) < f fails")
        return
    for k, side in product(range(len(xs)), (-1, 0, 1)):
        assert outcome.function.limit(k, side) == oracles.limit(*expected[1:], xs[k], side)


@pytest.mark.parametrize(
    "text",
    [
        MIR,
        "parameters: [f]\nlengths: [f, 1 - f]\nslopes: [0, 1/(1 - f)]\n",
        "parameters: [f]\npoints: [[0, 0], [f, 0], [1, 1]]\n",
        "parameters: [f]\nformula: (x - f)^+/(1 - f)\n",
        "parameters: [f]\nformula: floor(x) + max(frac(x) - f, 0)/(1 - f)\n",
        "parameters: [f]\npieces: [{if: x <= f, then: 0}, {if: x > f, then: (x - f)/(1 - f)}]\n",
        "parameters: [f]\npieces: [{if: x < f, then: 0}, {if: f <= x < 1, then: (x-f)/(1-f)}]\n",
    ],
)
def test_each_way_to_write_the_mixed_integer_rounding_function_is_gmic(text):
    assert graph(igpprove.parse(text + FORM), f="2/7") == graph("gmic", f="2/7")


@pytest.mark.parametrize("f", ["1/7", "1/3", "2/5", "5/6"])
def test_the_bundled_rounding_functions_are_what_they_say(f):
    assert graph("mir_rounding", f=f) == graph("gmic", f=f)
    assert graph("strong_cg_rounding", f=f) == graph("ll_strong_fractional", f=f)


def test_the_theorem_covers_each_piece_that_f_may_lie_in():
    data = {"parameters": ["f", "a"], "form": "superadditive", "breakpoints": ["0", "a", "1"]}
    data["values"] = ["0", {"left": "1/4", "at": "0"}, "1"]
    seen = fuzz.check_theorem(data, igpprove.prove(family_of(**data)))
    assert seen.keys() == {"not_constructible", "not_minimal"}
    data["values"] = ["0", "1/4", "1"]
    assert "extreme" in fuzz.check_theorem(data, igpprove.prove(family_of(**data)))


def test_the_warning_names_the_form_and_the_theorem_then_states_f(command, folder):
    (folder / "a.yaml").write_text(MIR)
    assert "`form: superadditive`" in command("run", "a.yaml").stderr
    (folder / "a.yaml").write_text(MIR + FORM)
    said = command("run", "a.yaml", "--pin", "--certificate", "proof.json").words
    assert "π(x) = (x − F(x))/(f − F(f)), where F(f) < f" in said
    assert "be given by π(x) = (x − F(x))" in " ".join(str(igpprove.load("a.yaml")).split())
    assert "values 0, 0, 1 Then π is always extreme" in said
    assert [claim.status for claim in igpprove.prove("a.yaml").claims] == ["holds"]
    (checked,) = command("verify", "proof.json", "--json").objects
    assert checked["statement"][0].startswith("π(x) = (x − F(x))/(f − F(f))")
    assert "values: [0, 0, 1]" in checked["statement"]
    command("run", "a.yaml", "-o", "a.v")
    assert "from_values breakpoints [0; 1; 0]" in (folder / "a.v").read_text()

    forged = json.loads((folder / "proof.json").read_text())
    del forged["family"]["form"]
    (folder / "proof.json").write_text(json.dumps(forged))
    command("verify", "proof.json", status=1)


@pytest.mark.parametrize(
    ("text", "status"),
    [("values: [0, 0, 1]", 2), ("parameters: {f: 1/2}\nformula: (x - f)^+/(1 - f)", 0)],
)
def test_other_files_that_look_like_one_are_told_so(command, folder, text, status):
    (folder / "a.yaml").write_text(text)
    assert "`form: superadditive`" in command("test", "a.yaml", status=status).stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("values: [0, 0, 1]", "needs f"),
        ("f: 1/2\nvalues: [0, 1, 0]", "F(1) is 0, not 1"),
        ("f: 1/2\nvalues: [1/3, 0, 1]", "F(0) is 1/3, not 0"),
        ("f: 1/2\nvalues: [0, 1/2, 1]", "F(f) < f fails"),
        ("parameters: [f]\nformula: max(x - f, 0)", "F(1) is 1 - f, not 1"),
        ("parameters: [f, F]\nvalues: [0, F, 1]", "`F` is part of F(x)"),
    ],
)
def test_what_is_no_rounding_function_is_refused_in_terms_of_f(text, cause):
    with pytest.raises(igpprove.InputError) as error:
        igpprove.parse(FORM + text)
    assert cause in error.value.cause

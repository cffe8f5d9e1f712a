"""Files and tables with `model: dual-feasible`."""

from fractions import Fraction

import pytest

import igpprove
from igpprove.theorem.slips import slips
from igpprove.trusted.errors import InputError

MODEL = "model: dual-feasible\n"
POINTS = [Fraction(k, 24) for k in range(25)]
QUARTER = Fraction(1, 4)


def ramp(x):
    return min(max(2 * x - Fraction(1, 2), 0), 1)


def threshold(x):
    return 0 if x < QUARTER else x if x <= 1 - QUARTER else 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("values: [0, 0, 1/2, 1, 1]", ramp),
        ("points: [[0, 0], [1/4, 0], [3/4, 1], [1, 1]]", ramp),
        ("breakpoints: [0, 1/4, 3/4, 1]\nslopes: [0, 2, 0]", ramp),
        ("lengths: [1/4, 1/2, 1/4]\nslopes: [0, 2, 0]", ramp),
        (
            "parameters: {f: 1/4}\ndomain: 0 < f < 1/2\nformula: max(0, min(1, (x - f)/(1 - 2f)))",
            ramp,
        ),
        ("formula: floor(3x)/3", lambda x: Fraction(int(3 * x), 3)),
        ("formula: frac(x)", lambda x: x),
        ("let: {f: 2}\nformula: min(f*x, 1)", lambda x: min(2 * x, 1)),
        ("pieces: [{if: x < 1/4, then: 0}, {if: x > 3/4, then: 1}, {otherwise: x}]", threshold),
        ("pieces: [{if: 0 <= x < 1, then: x/2}]", lambda x: x / 2 if x < 1 else 1),
    ],
)
def test_each_way_to_give_the_function(text, expected):
    phi = igpprove.parse(MODEL + text).at()
    assert list(map(phi, POINTS)) == list(map(expected, POINTS))
    assert igpprove.function(phi.data()) == phi


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("model,dual-feasible\nx,φ(x)\n0,0\n1/4,0\n3/4,1\n1,1", ramp),
        ("0;0\n0,25;0\n0,75;1\n1;1\nModel;Dual-feasible", ramp),
        ('model = dual-feasible\n"[0, 1/4, 3/4]","[0, 0, 1]"', ramp),
        ('model,x,value\ndual-feasible,"[0, 1/4, 3/4, 1]","[0, 0, 1, 1]"', ramp),
        (f"# {MODEL}x,φ(x-),φ(x),φ(x+)\n0,0,0,0\n1/4,0,1/4,\n3/4,,3/4,1\n1,1,1,1", threshold),
    ],
)
def test_tables(text, expected):
    phi = igpprove.parse(text, "a.csv").at()
    assert list(map(phi, POINTS)) == list(map(expected, POINTS))


def test_a_title_about_a_model_stays_a_title():
    assert igpprove.parse("Model one\nx,model\n0,0\n1/2,1\n1,0", "a.csv").at().f == Fraction(1, 2)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("values: [0, 1/2, 1]", 1, "`form: superadditive` instead. If it is a dual-feasible"),
        ("formula: x", 1, "add `model: dual-feasible`"),
        ("form: dual-feasible\nvalues: [0, 1]", 1, "`model: dual-feasible`"),
        ("values: [0, 1, 0]\nclaims: {if: [], then: not maximal}", 2, "Write `minimal`, or add"),
        (f"{MODEL}f: 1/2\nvalues: [0, 1]", 2, "has no `f`"),
        (f"{MODEL}form: superadditive\nvalues: [0, 1]", 2, "has no `form`"),
        (f"{MODEL}values: [0, 1, 0]", 2, "If it is periodic, remove `model`"),
        (f"{MODEL}values: [0, 1/2]", 2, "φ(1) is 1/2, not 1"),
        (f"{MODEL}formula: x/2", 2, "φ(1) is 1/2, not 1"),
        (f"{MODEL}pieces: [{{if: 0 <= x <= 2, then: x}}]", 2, "Give φ on [0, 1] only"),
        (f"{MODEL}breakpoints: [0, 1, 1]\nvalues: [0, 1/2, 1]", 2, "{left: 1/2, at: 1}"),
        (f"{MODEL}values: [0, 1]\nclaims: {{if: [], then: facet}}", 3, "no conclusion `facet`"),
        (f"{MODEL}values: [0, 1]\nclaims: {{if: [], then: good}}", 3, "`maximal` or `not extreme`"),
    ],
)
def test_bad_files(text, line, words):
    with pytest.raises(InputError) as caught:
        igpprove.parse(text, "a.yaml")
    assert (caught.value.place.line, words in str(caught.value)) == (line, True), caught.value


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("0,0\n1/2,1/2\n1,1", 3, "add the line `model,dual-feasible`"),
        ("model,dual-feasible\n0,0\n1/2,1\n1,0", 4, "is 0, and must be 1"),
        ("model,dual-feasible\nf,1/2\n0,0\n1,1", 2, "has no `f`"),
        ("model,dff\n0,0\n1,1", 1, "`model` cannot be `dff`"),
        ("model,dual-feasible\nmodel,gomory-johnson\n0,0\n1,1", 2, "Keep one of the two"),
        ("model,dual-feasible\nx,left,value,right\n0,1,0,0\n1,1,1,", 3, "no left limit at 0"),
        ("model,dual-feasible\n0,0\n1,1/2\n1,1", 4, "\n    1,1/2,1,"),
    ],
)
def test_bad_tables(text, line, words):
    with pytest.raises(InputError) as caught:
        igpprove.parse(text, "a.csv")
    assert (caught.value.place.line, words in str(caught.value)) == (line, True), caught.value


def test_a_formula_from_0_to_1_without_the_model_gets_a_warning():
    text = "formula: max(0, min(1, 3x - 1))\n"
    (warning,) = slips(igpprove.parse(text))
    assert "add `model: dual-feasible`" in warning
    assert slips(igpprove.parse(MODEL + text)) == slips(igpprove.parse(f"f: 2/3\n{text}")) == []


def test_warnings_write_phi():
    (warning,) = slips(igpprove.parse(f"{MODEL}parameters: [s]\nlengths: [1]\nslopes: [s]"))
    assert "φ(1) = 1 only where s = 1, so φ is defined nowhere else" in warning

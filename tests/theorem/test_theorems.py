"""The paper's theorems and counterexamples, and cells against the grid test."""

import random
from fractions import Fraction
from itertools import product

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.bundle import bundled
from igpprove.formats.values import ValueReader
from igpprove.regions.region import Region
from igpprove.trusted.algebra.conditions import union
from igpprove.witnesses.outcome import public_values
from tests import fuzz, generators, oracles
from tests.conftest import CHEN_SLICE, DRLM, proved


def data_of(name):
    return yaml.load(bundled()[name].read_text(), yaml.BaseLoader)


@settings(max_examples=12)
@given(st.randoms(note_method_calls=False).map(generators.family))
def test_random_families(data):
    _, _, seen = fuzz.examine(data, 20)
    assert seen.keys() > {"verified with no solver"}


@pytest.mark.parametrize(
    ("name", "extreme"),
    [
        ("gmic", [[]]),
        ("gj_2_slope", [["lambda_1 - 1 <= 0"]]),
        ("drlm_backward_3_slope", [["f - 4*b + 1 >= 0"]]),
        ("gj_forward_3_slope", [["lambda_2 - 1 <= 0", "2*lambda_1 - 1 <= 0"]]),
        ("kzh_3_slope_param_extreme_1", [["f - b >= 0", "3*f + 4*a - b - 1 <= 0"], ["f - b = 0"]]),
    ],
)
def test_known_theorems(name, extreme):
    assert proved(name).regions["extreme"] == extreme


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("kzh_3_slope_param_extreme_1", "1/9 1/3 1/9"),
        ("kzh_3_slope_param_extreme_2", "5/14 3/14 2/7"),
        ("kzh_3_slope_param_extreme_2", "7/10 13/30 1/6"),
    ],
)
def test_the_published_kzh_conditions_are_not_necessary(name, point):
    theorem, at = proved(name), dict(zip("fab", map(Fraction, point.split()), strict=True))
    assert oracles.theorem_says(theorem.regions, at) == "extreme"
    assert not theorem.rational_only
    (claim,) = theorem.claims
    assert (claim.status, claim.necessary) == ("holds", False)
    assert oracles.family_verdict(data_of(name), public_values(claim.beyond)) == "extreme"


def test_case_k_is_extreme_on_one_segment():
    theorem = proved("cpl3_equal_thin")
    assert [cell.dimension for cell in theorem.cells if cell.verdict == "extreme"] == [1]
    assert [claim.status for claim in theorem.claims] == ["fails", "holds"]


def test_the_slice_of_the_paper():
    theorem = proved("chen_4_slope", **CHEN_SLICE)
    for lambdas, verdict in ((("1/100", "49/100"), "not_minimal"), (("1/10", "1/10"), "extreme")):
        at = {"lambda_1": Fraction(lambdas[0]), "lambda_2": Fraction(lambdas[1])}
        assert oracles.theorem_says(theorem.regions, at) == verdict
        assert igpprove.test("chen_4_slope", at).verdict == verdict


def test_the_cell_of_the_paper_has_its_equation():
    cell = igpprove.cell("param_3_slope_1")
    (equation,) = (c for c in cell.constraints if " = " in c)
    paper = "-f^2*v + 3*f*b*v + f^2 + f*a - 3*f*b - 3*a*b - f*v + b"
    for values in product([1, 2, 5], repeat=4):
        point = dict(zip("fabv", map(Fraction, values), strict=True))
        assert oracles.value(equation.removesuffix(" = 0"), point) == -oracles.value(paper, point)


@pytest.mark.parametrize(
    "name", ["gj_forward_3_slope", "kzh_3_slope_param_extreme_2", "cpl3_equal_thin"]
)
def test_random_points_of_a_cell_get_its_verdict(name):
    family, chooser, checked = igpprove.load(name), random.Random(1), 0
    for _ in range(25):
        at = {parameter: Fraction(chooser.randint(1, 11), 12) for parameter in family.parameters}
        cell = igpprove.cell(family, at)
        assert oracles.inside([cell.constraints], at)
        assert oracles.agrees(cell.verdict, oracles.family_verdict(data_of(name), at))
        region = Region(
            family.ring, ValueReader(family.ring).conjunction(cell.constraints), cell.location
        )
        for point in region.sample_points(region.samples, most=4):
            checked += 1
            assert igpprove.test(family, point.as_dict()).verdict == cell.verdict
    assert checked > 50


@pytest.mark.parametrize("name", ["kzh_3_slope_param_extreme_2", "gj_forward_3_slope"])
def test_no_condition_or_term_of_a_theorem_is_redundant(name):
    theorem = proved(name)
    ring, (constructible,) = theorem.family.ring, theorem.descriptions["constructible"]
    for terms in (theorem.descriptions["extreme"], theorem.descriptions["minimal"]):
        for k, term in enumerate(terms):
            others = union(terms[:k] + terms[k + 1 :])
            assert Region(ring, constructible + term).find(~others)
            for condition in term:
                rest = tuple(c for c in term if c != condition)
                assert Region(ring, constructible + rest).find(~union(terms))


def test_a_users_own_function_yields_its_cell():
    def larger(x, y):
        return max(x * x, y) / (x - 1) if abs(y) > Fraction(1, 2) else 0

    traced = igpprove.trace(larger, {"x": 3, "y": "-2"})
    assert traced.result.value == Fraction(9, 2)
    assert sorted(traced.constraints) == ["2*y + 1 < 0", "x - 1 != 0"]
    assert isinstance(traced.result, igpprove.Traced)


def test_traced_numbers_refuse_floats():
    with pytest.raises(TypeError):
        igpprove.trace(lambda x: x == 0.5, {"x": 1})
    with pytest.raises(igpprove.InputError, match="not an exact number"):
        igpprove.test("gmic", {"f": 0.8})


def test_an_empty_case_of_a_claim_does_not_shift_the_stated_regions(command, folder):
    cases = "[[b < f], [b <= (1 + f)/4, f < 1/10], [b <= (1 + f)/4, f > 1/5]]"
    (folder / "a.yaml").write_text(f"{DRLM}claims: [{{if: [{{any: {cases}}}], then: extreme}}]")
    (answer,) = command(
        "run", "a.yaml", "--claims-only", "--certificate", "p.json", "--json"
    ).objects
    expected = {("1/20", "1/5"): "extreme", ("1/4", "3/10"): "extreme"}
    expected |= {("1/8", "1/4"): "undecided", ("1/20", "1/2"): "undecided"}
    for values, verdict in expected.items():
        point = dict(zip("fb", map(Fraction, values), strict=True))
        assert oracles.theorem_says(answer["regions"], point) == verdict
    command("verify", "p.json", "--solver", "none", status=3)

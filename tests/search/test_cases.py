"""Theorems about families that vary with integers and floors."""

import json
import math
from fractions import Fraction

import pytest

import igpprove
from igpprove.bundle import bundled
from igpprove.theorem.proving import prove
from igpprove.trusted import clock
from igpprove.trusted.family.syntax import write
from tests import oracles

MIR = bundled()["dg_2_step_mir"].read_text().replace("alpha < f]", "alpha < f < 4*alpha]")
UNBOUNDED = MIR.replace(" < 4*alpha", "")
LIMIT = bundled()["drlm_2_slope_limit"].read_text().replace("1..4", "1..3").replace("d: 4", "d: 2")
# The peak is at f if m + n is even, and else the function is not minimal.
CHEQUERED = """
parameters: [f]
integers: {m: 1..2, n: 1..3}
points: [[0, 0], [f, 1 + frac((m + n)/2)], [1, 0]]
"""


def without_claims(text):
    return text[: text.index("claims:")]


def test_one_statement_is_guessed_for_a_floor_and_holds_at_points():
    theorem = igpprove.prove(igpprove.parse(without_claims(MIR)))
    assert list(map(write, theorem.wording.regions["extreme"])) == ["alpha*tau <= 1"]
    regions = theorem.regions
    for f in (Fraction(k, 14) for k in range(15)):
        for alpha in (Fraction(k, 21) for k in range(1, 21)):
            point = {"f": f, "alpha": alpha}
            is_defined = alpha < f < min(1, 4 * alpha) and f % alpha != 0
            assert oracles.inside(regions["constructible"], point) == is_defined
            if is_defined:
                assert oracles.inside(regions["extreme"], point) == (
                    math.ceil(f / alpha) * alpha <= 1
                )


def test_a_statement_in_the_integers_has_their_ranges_and_a_certificate(command, folder):
    (folder / "a.yaml").write_text(without_claims(LIMIT))
    words = " ".join(command("run", "a.yaml", "--certificate", "c.json").stdout.split())
    assert "m = 2, …, 4 and d = 1, …, 3 be integers" in words
    assert "extreme if and only if m ≤ f(m + d) Otherwise" in words
    (checked,) = command("verify", "c.json", "--solver", "none", "--json").objects
    assert checked["regions"]["extreme"] == [["f*m + f*d - m >= 0"]]


def test_cases_without_one_statement_are_grouped(command, folder):
    (folder / "a.yaml").write_text(CHEQUERED)
    words = " ".join(command("run", "a.yaml").stdout.split())
    assert "(m, n) ∈ {(1, 1), (1, 3), (2, 2)} Otherwise" in words


def test_an_unbounded_floor_leaves_a_rest_and_names_the_cure(command, folder):
    with_index = "index: i, items: [up + 0*i,"  # so that there is no proof for all counts
    (folder / "a.yaml").write_text(UNBOUNDED.replace("items: [up,", with_index))
    options = "--max-floor", "3", "--checkpoint", "k.json"
    first = command("run", "a.yaml", *options, status=3).stdout
    assert "f ≤ 3α" in first
    assert "add `f/alpha <= 3` to `domain`" in " ".join(first.split())
    assert "Dash-Günlük is undecided" in first
    assert command("run", "a.yaml", *options, status=3).stdout == first


@pytest.mark.parametrize("bound", ["f/alpha <= 3", "tau <= 3", "floor(f/alpha) < 3"])
def test_a_bound_through_the_floor_completes_the_theorem(bound):
    text = UNBOUNDED.replace("alpha < f]", f"alpha < f, {bound}]")
    theorem = igpprove.prove(igpprove.parse(text))
    assert (theorem.complete, theorem.claims[0].status) == (True, "holds")


@pytest.mark.parametrize("function", ["floor", "ceil"])
@pytest.mark.parametrize("relation", ["<", "<=", ">=", ">"])
def test_a_claim_compares_a_floor_with_an_integer_without_cases(function, relation):
    for written in (f"{function}(1/f) - 1 {relation} m", f"2*m {relation} 1 + {function}(1/f)"):
        text = f"{CHEQUERED}claims: [{{if: [{written}], then: extreme}}]"
        (plain,) = igpprove.parse(text).plain["claims"][0]["if"]
        assert function not in plain
        for x in (Fraction(k, 2) for k in range(1, 9)):
            rounded = written.replace(f"{function}(1/f)", str(getattr(math, function)(x)))
            point = {"f": 1 / x, "m": Fraction(2)}
            assert oracles.value(plain, point) == oracles.value(rounded, point)


def test_a_certificate_that_drops_or_moves_a_case_is_not_verified(folder):
    igpprove.prove(igpprove.parse(MIR), certificate="c.json")
    assert igpprove.verify("c.json", solver="none").complete
    whole = json.loads((folder / "c.json").read_text())
    wider = json.loads(json.dumps(whole).replace("f < 4*alpha", "f < 5*alpha"))
    for forged in (whole | {"cases": whole["cases"][1:]}, whole | {"cases": []}, wider):
        (folder / "c.json").write_text(json.dumps(forged))
        with pytest.raises(igpprove.Rejected):
            igpprove.verify("c.json")


def test_pin_test_cell_and_pictures(command, folder):
    (folder / "a.yaml").write_text(without_claims(MIR).replace("test_point", "#"))
    command("run", "a.yaml", "--pin")
    assert igpprove.load("a.yaml").plain["claims"][0]["iff"] == ["alpha*tau <= 1"]
    command("run", "a.yaml", "--claims-only", "-o", "a.html")
    assert command("test", "a.yaml", "--json").objects[0]["verdict"] != "not_constructible"
    cell = igpprove.cell("dg_2_step_mir", {"f": "4/5", "alpha": "3/10"})
    assert {"f - 2*alpha > 0", "f - 3*alpha < 0", "3*alpha - 1 <= 0"} <= set(cell.constraints)
    assert igpprove.test("drlm_2_slope_limit", {"m": 9, "d": 7}).verdict == "extreme"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("repeat: m,", "repeat: (m + 3)/2,", "not an integer"),
        ("repeat: m,", "repeat: 3,", "values, but there are"),
        ("2..4", "2..900", "limit of 1000 cases"),
    ],
)
def test_a_case_that_is_bad_input_stops_the_run(old, new, cause):
    family = igpprove.parse(LIMIT.replace(old, new).replace("1..3", "2..3"))
    with pytest.raises(igpprove.InputError, match=cause) as refusal:
        igpprove.prove(family)
    assert refusal.value.place.line > 0


def test_with_no_time_every_case_is_undecided():
    theorem = igpprove.prove(igpprove.parse(LIMIT.replace("2..4", "2..100")), time_limit=1e-9)
    assert (len(theorem.tree.roots), theorem.regions["undecided"]) == (99 * 3, [[]])


def test_claims_are_stated_long_after_the_time_limit():
    family = igpprove.parse(LIMIT)
    with clock.limit(-60):
        assert {claim.status for claim in prove(family).claims} == {"undecided"}


def test_a_root_in_a_family_verifies(command, folder):
    text = "parameters: [b]\nf: 2^(1/3)/10\nbreakpoints: [0, f, b, 1 + f - b, 1]\n"
    (folder / "a.yaml").write_text(text + "values: [0, 1, b/(1 + f), 1 - b/(1 + f), 0]")
    assert "40b ≤ 10 + 2^(1/3)" in command("run", "a.yaml", "--certificate", "c.json").stdout
    assert igpprove.verify("c.json", solver="none").complete

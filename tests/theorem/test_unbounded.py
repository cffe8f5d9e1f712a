"""Theorems for all values of an integer or a floor."""

import json
import math
import sys
from fractions import Fraction
from random import Random
from types import SimpleNamespace

import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.bundle import bundled
from igpprove.formats.certificates.writing import write_certificate
from igpprove.search.cells import explore
from igpprove.theorem.unbounded import proving
from igpprove.theorem.verification import verify
from igpprove.trusted.errors import Undecided
from igpprove.trusted.family.syntax import write
from tests import oracles, zigzag_generators
from tests.conftest import family_of, proved

MOST_REPEATS = 60
counts = st.integers(2, MOST_REPEATS)
shares = st.fractions(0, 1, max_denominator=40)
STEPS = {
    "parameters": ["f", "alpha"],
    "integers": {"tau": "2.."},
    "domain": ["(tau - 1)*alpha < f < tau*alpha"],
    "let": {
        "rho": "f - (tau - 1)*alpha",
        "h": "(1 - rho*tau)/(tau*(1 - f))",
        "g": "h - (alpha - rho)/(1 - f)",
    },
}
LISTS = {
    "lengths": [{"repeat": "tau - 1", "items": ["rho", "alpha - rho"]}, "rho", "1 - f"],
    "slopes": [{"repeat": "tau", "items": ["h/rho", "-1/(1 - f)"]}],
}


def rounds(count, *items):
    return {"repeat": count, "index": "i", "items": list(items)}


@pytest.mark.parametrize("name", ["dg_2_step_mir", "gj_2_slope_repeat"])
def test_the_bundled_theorems_hold_for_all_counts_with_no_solver(name):
    theorem = proved(name)
    assert theorem.complete
    assert (theorem.by_solver, theorem.regions["undecided"]) == (0, [])
    assert [x.status for x in theorem.claims if x.claim.written.both_ways] == ["holds"]
    assert verify(json.loads(write_certificate(theorem.proved)), "none").complete


@settings(max_examples=40)
@given(counts, shares, shares)
def test_the_two_step_mir_theorem_agrees_with_test(tau, u, v):
    alpha = Fraction(1, tau) * (1 + (2 * u - 1) / tau)
    point = {"f": (tau - 1 + v) * alpha, "alpha": alpha}
    steps = {"tau": math.ceil(point["f"] / alpha)}
    said = oracles.theorem_says(proved("dg_2_step_mir").regions, point | steps)
    assert said == igpprove.test("dg_2_step_mir", point).verdict


@settings(max_examples=30)
@given(counts, counts, shares, st.integers(1, 4), st.integers(1, 4), st.integers(1, 4))
def test_the_zigzag_theorem_agrees_with_test(m, n, share, p1, p2, n2):
    n1 = 1 + 3 * share
    before, rising = m * p1 + (m - 1) * n1, m * p1 + (n - 1) * p2
    total = before + n * n2 + (n - 1) * p2
    ratio = rising / (total - rising)  # of the two slopes
    s = total / ((m * p1 - (m - 1) * n1 * ratio) or 1)
    point = {"f": before / total, "s": s, "t": -s * ratio, "m": Fraction(m), "n": Fraction(n)}
    said = oracles.theorem_says(proved("gj_2_slope_repeat").regions, point)
    assert said == igpprove.test("gj_2_slope_repeat", point).verdict


@pytest.mark.parametrize("seed", [0, 2, 3, 5, 7])
def test_the_theorem_of_a_random_zigzag_agrees_with_test(seed):
    data = zigzag_generators.family(random := Random(seed))
    theorem = igpprove.prove(family := family_of(**data))
    assert theorem.complete
    assert theorem.family.is_indexed
    cells = [(cell.verdict, cell.constraints) for cell in theorem.cells]
    for point in zigzag_generators.points(random, data, 8, MOST_REPEATS):
        verdict = igpprove.test(family, point).verdict
        assert oracles.theorem_says(theorem.regions, point) == verdict
        if verdict != "not_constructible":
            assert [x for x, term in cells if oracles.inside([term], point)] == [verdict]


@pytest.mark.parametrize("seed", [0, 3])
def test_subadditivity_alone_is_proved_for_all_counts_without_symmetry(seed):
    data = zigzag_generators.family(random := Random(seed))
    theorem = igpprove.prove(family_of(**data | {"f": "1/2"}), level="subadditive")
    assert theorem.complete
    for point in zigzag_generators.points(random, data, 15, 5):
        truth = oracles.family_verdict(data, point, "subadditive")
        assert oracles.theorem_says(theorem.regions, point) == truth


def test_thirty_good_counts_prove_nothing():
    let = {"alpha": "f/tau + (1 - f)/30.5"} | STEPS["let"]
    claims = [{"if": [], "then": "extreme"}]
    data = {"parameters": ["f"], "integers": STEPS["integers"], "let": let, "claims": claims}
    theorem = igpprove.prove(family_of(**data | LISTS))
    assert theorem.regions["extreme"] == [["tau - 30 <= 0"]]
    example = theorem.claims[0].counterexample
    assert example["tau"].denominator == 1
    assert igpprove.test(family_of(**data | LISTS), example).verdict == "not_minimal"


def test_a_region_without_an_integer_is_no_case():
    """With α = 1/7 and f < 1, a real τ could lie between 7 and 8, where π would not be minimal."""
    theorem = igpprove.prove(family_of(**STEPS | LISTS), fix={"alpha": "1/7"})
    assert {cell.verdict for cell in theorem.cells} == {"extreme"}
    assert "always extreme" in str(theorem)
    nowhere = igpprove.prove(
        family_of(**STEPS | LISTS | {"domain": ["1/3 < 1/tau < 1/2"], "test_point": None})
    )
    assert nowhere.cells == []


@pytest.mark.parametrize(
    "lists",
    [
        {
            "breakpoints": [rounds("tau", "i*alpha", "i*alpha + rho"), 1],
            "values": [rounds("tau", "i*g", "i*g + h"), 0],
        },
        {
            "breakpoints": [0, rounds("tau - 1", "i*alpha + rho", "(i + 1)*alpha"), "f", 1],
            "values": [0, rounds("tau - 1", "i*g + h", "(i + 1)*g"), 1, 0],
        },
        {
            "breakpoints": [0, rounds("tau - 1", "i*alpha + rho", "(i + 1)*alpha"), "f", 1],
            "slopes": LISTS["slopes"],
        },
        {
            "lengths": ["rho", {"repeat": "tau - 1", "items": ["alpha - rho", "rho"]}, "1 - f"],
            "values": [0, rounds("tau - 1", "i*g + h", "(i + 1)*g"), 1, 0],
        },
        {
            "pieces": [
                rounds(
                    "tau - 1",
                    {"if": "i*alpha <= x <= i*alpha + rho", "then": "i*g + h*(x - i*alpha)/rho"},
                    {
                        "if": "i*alpha + rho <= x <= (i + 1)*alpha",
                        "then": "(i + 1)*g + ((i + 1)*alpha - x)/(1 - f)",
                    },
                ),
                {"if": "f - rho <= x <= f", "then": "1 - h*(f - x)/rho"},
                {"if": "f <= x <= 1", "then": "(1 - x)/(1 - f)"},
            ]
        },
    ],
)
def test_any_way_to_write_the_function_gives_the_theorem(lists):
    theorem = igpprove.prove(family := family_of(**STEPS | lists))
    assert theorem.regions["extreme"] == [["alpha*tau - 1 <= 0"]]
    for point in ({"f": "1/2", "alpha": "3/10", "tau": 2}, {"f": "7/8", "alpha": "1/6", "tau": 6}):
        assert igpprove.family(theorem.family).at(point) == igpprove.family(family).at(point)


def test_one_length_may_be_repeated_an_even_number_of_times():
    lists = {
        "lengths": [{"repeat": "2*k + 1", "items": ["1/(2*k + 2)"]}, "1/(2*k + 2)"],
        "slopes": [{"repeat": "k + 1", "items": ["2*k + 2", "-2*k - 2"]}],
    }
    theorem = igpprove.prove(family_of(integers={"k": "0.."}, f="1/(2*k + 2)", **lists))
    assert theorem.complete
    assert "always extreme" in str(theorem)


def test_f_may_lie_in_any_round_of_a_block():
    lists = {
        "lengths": [{"repeat": "k", "items": ["r/k", "(1 - r)/k"]}],
        "slopes": [{"repeat": "k", "items": ["k/r", "-k/(1 - r)"]}],
    }
    integers, domain = {"k": "1..", "j": "0.."}, ["0 < r < 1", "j < k"]
    data = {"parameters": ["r"], "integers": integers, "domain": domain, "f": "(j + r)/k"}
    theorem = igpprove.prove(family_of(**data | lists))
    assert {cell.verdict for cell in theorem.cells} == {"extreme"}


def test_a_fixed_count_stays_one_block():
    theorem = igpprove.prove("gj_2_slope_repeat", fix={"m": 500})
    assert theorem.complete
    assert len(theorem.family.shapes[0].blocks) == 4


def test_json_names_the_integer_of_a_floor(command, folder):
    (result,) = command("run", "dg_2_step_mir", "--json").objects
    assert (result["parameters"], result["floors"]) == (["f", "alpha"], {"tau": "ceil(f/alpha)"})
    assert result["regions"]["extreme"] == [["alpha*tau - 1 <= 0"]]
    data = igpprove.load("dg_2_step_mir").plain
    data["let"] = {"r": "f/alpha"} | data["let"] | {"tau": "ceil(r)", "rho": "alpha*frac(r)"}
    (folder / "a.yaml").write_text(json.dumps(data))
    assert command("run", "a.yaml", "--json").objects[0]["floors"] == result["floors"]


def test_a_counterexample_and_a_pinned_claim_fit_the_file(command, folder):
    data = igpprove.load("dg_2_step_mir").plain | {
        "claims": [{"if": ["f < 30*alpha"], "then": "extreme"}]
    }
    example = igpprove.prove(family_of(**data)).claims[0].counterexample
    assert igpprove.test(family_of(**data), example).verdict == "not_minimal"
    (folder / "a.yaml").write_text(bundled()["dg_2_step_mir"].read_text("utf-8"), "utf-8")
    command("run", "a.yaml", "--pin")
    assert [claim.status for claim in igpprove.prove("a.yaml").claims] == ["holds", "holds"]


def test_a_floor_and_a_ceiling_that_may_be_equal_are_not_taken_for_different():
    let = {"k": "floor(c)", "r": "1/(2*k + 2)", "f": "r + 0*ceil(c)"}
    lists = {
        key: [{"repeat": "k + 1", "items": x}]
        for key, x in (("lengths", ["r", "r"]), ("slopes", ["1/r", "-1/r"]))
    }
    theorem = igpprove.prove(
        family_of(parameters=["c"], domain=["c > 1"], let=let, **lists), max_floor=3
    )
    assert not theorem.complete
    assert "which may be equal" in str(theorem)


GMIC = {"parameters": ["f"], "lengths": ["f", "1 - f"], "slopes": ["1/f", "-1/(1 - f)"]}
TEETH = {
    "parameters": ["f"],
    "integers": {"m": "0.."},
    "domain": ["0 < f < 1"],
    "let": {"r": "1/(2*m + 2)"},
    "f": "r",
    "slopes": [{"repeat": "m + 1", "items": ["1/r", "-1/r"]}],
}


@pytest.mark.parametrize(
    "data",
    [
        # A floor is undefined at f = 1/2 or m = 0, where the function does not need it.
        GMIC | {"claims": [{"if": ["f*floor(1/(2*f - 1)^2) >= 1"], "then": "extreme"}]},
        GMIC | {"domain": ["f = 1/2 or floor(1/(2*f - 1)^2) >= 2"]},
        TEETH | {"lengths": ["r", "r", {"repeat": "m", "items": ["r + 0*floor(1/m)", "r"]}]},
        # An index has the name that the floor's integer would get.
        GMIC
        | {"slopes": [{"repeat": 1, "index": "k", "items": ["1/f + floor(1/f)", "-1/(1 - f)"]}]},
    ],
)
def test_the_rewritten_family_has_the_functions_of_the_file(data):
    theorem = igpprove.prove(family := family_of(**data), max_floor=3)
    point = {name: Fraction(1, 2) if name == "f" else 0 for name in family.parameters}
    floors = {
        name: oracles.value(write(x), point) for name, x in theorem.family.source.floors.items()
    }
    verdict = igpprove.test(family, point).verdict
    assert oracles.theorem_says(theorem.regions, point | floors) in (verdict, "undecided")


def test_half_a_round_is_no_round():
    with pytest.raises(igpprove.InputError, match="not an integer"):
        igpprove.prove(
            family_of(**TEETH, lengths=[{"repeat": "2*m + 1/2", "items": ["r"]}, "r", "r"])
        )


def test_a_floor_and_a_ceiling_that_the_domain_keeps_apart():
    data = {
        "parameters": ["f", "alpha"],
        "domain": ["0 < alpha < f", "rho > 0"],
        "let": {"rho": "f - floor(f/alpha)*alpha", "up": "(1/(rho*ceil(f/alpha)) - 1)/(1 - f)"},
        "lengths": [{"repeat": "floor(f/alpha)", "items": ["rho", "alpha - rho"]}, "rho", "1 - f"],
        "slopes": [{"repeat": "ceil(f/alpha)", "items": ["up", "-1/(1 - f)"]}],
    }
    theorem = igpprove.prove(family_of(**data))
    assert theorem.regions["extreme"] == [["alpha*k - 1 <= 0"]]
    assert "Here k = ⌈f/α⌉." in str(theorem)


def test_each_exported_obligation_is_true(command, folder):
    (folder / "a.yaml").write_text(json.dumps(STEPS | LISTS))
    command("run", "a.yaml", "--fix", "alpha=1/7", "--certificate", "c.json")
    command("verify", "c.json", "--solver", "none", "--smtlib", "out")
    answers = set()
    for path in (folder / "out").iterdir():
        solver = z3.Solver()
        solver.from_file(str(path))
        answers.add(str(solver.check()))
    assert answers == {"unsat"}


def test_what_is_out_of_reach_is_undecided_with_a_range_that_works():
    data = igpprove.load("drlm_2_slope_limit").plain | {"integers": {"m": "2..", "d": "1.."}}
    theorem = igpprove.prove(family_of(**data), max_floor=4)
    words = " ".join(str(theorem).split())
    assert "as it is written with jumps; write `m: 2..3, d: 1..2` under `integers`" in words
    assert theorem.claims[0].status == "undecided"
    for m, d, verdict in ((3, 2, "extreme"), (4, 2, "undecided"), (2, 50, "undecided")):
        point = {"f": Fraction(2, 3), "m": m, "d": d}
        assert oracles.theorem_says(theorem.regions, point) == verdict
    assert verify(json.loads(write_certificate(theorem.proved)), "none").theorem
    assert igpprove.prove(family_of(**data | {"integers": {"m": "2..3", "d": "1..2"}})).complete


def test_identify_does_not_deny_a_member_that_it_has_not_looked_for():
    pi = igpprove.family(STEPS | LISTS).at({"f": "4/5", "alpha": "3/77", "tau": 21})
    found = igpprove.identify(pi, among=[family_of(**STEPS | LISTS)])
    assert (found.matches, len(found.undecided)) == ([], 1)


def test_a_search_that_uses_all_the_time_leaves_a_partial_theorem(monkeypatch):
    def give_up(*_):
        raise Undecided("no witness")

    monkeypatch.setattr(sys.modules[explore.__module__], "best_indexed_guess", give_up)
    monkeypatch.setattr(proving, "clock", SimpleNamespace(remaining=lambda: 0))
    theorem = igpprove.prove(family_of(**STEPS | LISTS))
    assert theorem.family.is_indexed
    assert [cell.verdict for cell in theorem.cells] == ["undecided"]


def test_it_is_drawn_and_written_in_each_format(command, folder):
    (folder / "a.yaml").write_text(json.dumps(STEPS | LISTS))
    outputs = [word for kind in ("html", "tex", "md") for word in ("-o", f"a.{kind}")]
    command("run", "a.yaml", "--cells", "--fix", "f=4/5", *outputs)
    assert "two-slope theorem" in (folder / "a.md").read_text("utf-8")
    assert "up to 13" in (folder / "a.html").read_text("utf-8")
    assert "has cases" in command("run", "a.yaml", "-o", "a.v", status=2).stderr

"""Degenerate geometry, and searches that cannot finish."""

import json
from fractions import Fraction

import pytest
import yaml

import igpprove
from igpprove.regions.rungs import solvers
from igpprove.search import cells, guessing
from igpprove.trusted.errors import Undecided
from igpprove.witnesses.finder import Budget
from tests import fuzz, oracles
from tests.conftest import DRLM, ROOT, family_of

SHAPE = {key: yaml.load(DRLM, yaml.BaseLoader)[key] for key in ("breakpoints", "values")}
CUT = {"breakpoints": ["0", "f", "1"], "values": ["0", "1", "0"]}


def theorem_of(shape, **data):
    theorem = igpprove.prove(family_of(**shape, **data))
    assert theorem.complete
    fuzz.check_theorem(shape | data, theorem)
    return theorem


def extreme_cells(theorem):
    return [cell for cell in theorem.cells if cell.verdict == "extreme"]


def test_an_isolated_irrational_point(command, folder):
    # The function is extreme for b ≤ 3/10, which this b reaches at t = ±sqrt(2) alone.
    data = SHAPE | {
        "parameters": ["t"],
        "let": {"f": "1/5", "b": "3/10 + (t^2 - 2)^2"},
        "domain": ["t > 0"],
    }
    assert theorem_of(data).regions["extreme"] == [["t^2 - 2 = 0"]]
    (folder / "a.yaml").write_text(json.dumps(data))
    (cell,) = (
        c
        for c in command("run", "a.yaml", "--json").objects[0]["cells"]
        if c["verdict"] == "extreme"
    )
    low, high = map(Fraction, cell["point"]["t"]["interval"])
    assert (cell["dimension"], cell["point"]["t"]["polynomial"]) == (0, "x^2 - 2")
    assert low > 0
    assert low**2 < 2 < high**2


def test_a_wall_without_rational_points():
    let = {"f": "1/5", "b": "3/10 + (s^2 + t^2 - 3)^2"}
    theorem = theorem_of(SHAPE, parameters=["s", "t"], let=let)
    assert theorem.regions["extreme"] == [["s^2 + t^2 - 3 = 0"]]
    assert max(cell.dimension for cell in extreme_cells(theorem)) == 1


def test_a_counterexample_may_be_irrational():
    claims = [{"if": ["t^2 = 2"], "then": "extreme"}]
    (claim,) = theorem_of(
        SHAPE, parameters=["t"], let={"f": "1/5", "b": "t/4"}, claims=claims
    ).claims
    assert claim.status == "fails"
    assert claim.counterexample["t"] ** 2 == 2


def test_disconnected_and_unbounded_regions():
    theorem = theorem_of(CUT, parameters=["t"], let={"f": "1/t^2"})
    verdicts = [
        oracles.theorem_says(theorem.regions, {"t": Fraction(t)}) for t in (-99, -1, 0, 1, 99)
    ]
    assert verdicts == ["extreme", *["not_constructible"] * 3, "extreme"]


def test_an_empty_family(command, folder):
    (folder / "a.yaml").write_text(json.dumps(CUT | {"parameters": ["f"], "domain": ["f > 2"]}))
    assert command("run", "a.yaml", "--json").objects[0]["regions"]["constructible"] == []
    assert "not constructible for any values" in command("run", "a.yaml").words
    assert "not constructible for any values" in command("test", "a.yaml", status=2).stderr


def test_equations_and_disequations_in_the_domain():
    theorem = theorem_of(SHAPE, parameters=["f", "b"], domain=["b = 2*f", "f != 1/10"])
    assert {cell.dimension for cell in theorem.cells} == {1}
    said = [
        oracles.theorem_says(theorem.regions, {"f": Fraction(1, q), "b": Fraction(2, q)})
        for q in (10, 7, 6)
    ]
    assert said == ["not_constructible", "extreme", "minimal_not_extreme"]


@pytest.mark.parametrize("test_point", [{"f": "1/7", "b": "2/7"}, None])
def test_a_test_point_on_a_wall_or_none(test_point):
    theorem = theorem_of(SHAPE, parameters=["f", "b"], test_point=test_point)
    assert theorem.regions["extreme"] == [["f - 4*b + 1 >= 0"]]
    assert igpprove.test(theorem.family).verdict != "not_constructible"


def test_a_denominator_that_vanishes_inside_even_though_it_cancels():
    theorem = theorem_of(CUT, parameters=["t"], let={"f": "t*(2*t - 1)/(2*t - 1)"})
    assert sorted(theorem.regions["constructible"][0]) == ["2*t - 1 != 0", "t - 1 < 0", "t > 0"]


def test_walls_that_touch_without_crossing():
    theorem = theorem_of(SHAPE, parameters=["s", "t"], let={"f": "1/5", "b": "3/10 + s^2 + t^2"})
    assert [(cell.dimension, cell.point) for cell in extreme_cells(theorem)] == [
        (0, {"s": 0, "t": 0})
    ]


def test_slopes_that_coincide_on_a_wall():
    data = {"breakpoints": ["0", "1/8", "3/8", "f", "1"], "values": ["0", "v", "1 - v", "1", "0"]}
    theorem = theorem_of(data, parameters=["v"], let={"f": "1/2"})
    assert oracles.theorem_says(theorem.regions, {"v": Fraction(1, 4)}) == "extreme"
    assert oracles.theorem_says(theorem.regions, {"v": Fraction(1, 3)}) == "minimal_not_extreme"


def test_breakpoints_that_do_not_bend_and_parameters_that_do_nothing():
    data = {"breakpoints": ["0", "x", "f", "1"], "values": ["0", "x/f", "1", "0"]}
    theorem = theorem_of(data, parameters=["f", "x", "idle"])
    assert theorem.regions["extreme"] == [[]]
    assert max(cell.dimension for cell in theorem.cells) == 3


def test_an_f_that_is_no_breakpoint():
    data = {"breakpoints": ["0", "1/2", "1"], "values": ["0", "1", "0"]}
    assert theorem_of(data, parameters=["f"]).regions["minimal"] == [["2*f - 1 = 0"]]


def test_empty_pieces():
    theorem = theorem_of(SHAPE, parameters=["f", "b"], empty_pieces="allow")
    joined, jump = ({"f": Fraction(1, 5), "b": Fraction(k, 5)} for k in (3, 1))
    assert oracles.theorem_says(theorem.regions, joined) == "extreme"
    assert oracles.theorem_says(theorem.regions, jump) == "not_constructible"


def test_a_slice_without_parameters(command):
    (answer,) = command("run", "drlm_backward_3_slope", "--fix", "f=1/5,b=1/2", "--json").objects
    assert answer["regions"] == {
        "constructible": [[]],
        "minimal": [[]],
        "extreme": [],
        "undecided": [],
    }
    assert [cell["dimension"] for cell in answer["cells"]] == [0]


def test_a_slice_that_makes_the_test_point_useless(command):
    words = "drlm_backward_3_slope", "--fix", "f=1/4", "--json"
    assert command("run", *words).objects[0]["regions"]["extreme"] == [["16*b - 5 <= 0"]]
    assert command("test", *words).objects[0]["verdict"] == "not_constructible"


def test_a_slice_on_which_a_denominator_is_zero(command):
    assert command("run", "gj_forward_3_slope", "--fix", "f=1", "--json").objects[0]["cells"] == []


def test_a_claim_with_products_and_alternatives():
    hypotheses = ["(2*f - 1)*b > 0", {"any": [["(2*f - 1)*b < 0"], ["b > 1"]]}]
    claims = [
        {"if": hypotheses, "then": "extreme"},
        {"iff": ["2*max(b, 0) <= (1 + f)/2"], "then": "extreme"},
    ]
    theorem = theorem_of(SHAPE, parameters=["f", "b"], claims=claims)
    assert [claim.status for claim in theorem.claims] == ["holds", "holds"]


def test_a_covering_that_grows_without_bound_is_closed_by_a_sweep():
    theorem = igpprove.prove(ROOT / "tests/data/short_translation.yaml")
    assert theorem.complete
    assert not theorem.rational_only
    assert oracles.theorem_says(theorem.regions, {"t": Fraction(1, 10**30)}) == "extreme"


def test_three_translations_are_decided_for_rational_parameters_only(command, folder):
    claims = "claims: [{iff: [t1 < 0], then: extreme}, {if: [t1 < 0], then: extreme},"
    claims += " {if: [t2 < 1/20], then: extreme, expect: fails}]"
    (folder / "a.yaml").write_text(
        (ROOT / "tests/data/three_translations.yaml").read_text() + claims
    )
    (answer,) = command("run", "a.yaml", "--json", "--certificate", "c.json").objects
    assert answer["complete"]
    assert answer["rational_only"]
    assert [(c["status"], c["rational_only"]) for c in answer["claims"]] == [
        ("holds", True)
    ] * 2 + [("fails", True)]
    assert all(isinstance(x, str) for x in answer["claims"][2]["counterexample"].values())
    words = command("verify", "c.json").words
    assert "never extreme for rational parameters" in words
    assert "its converse for rational parameters only" in words
    command("run", "a.yaml", "--pin")
    assert "name: Pinned theorem" in (folder / "a.yaml").read_text().replace('"', "")
    assert not igpprove.load("a.yaml").claims[-1].written.both_ways


def test_a_covering_past_its_budget_is_undecided_and_described(monkeypatch, command):
    monkeypatch.setattr(guessing, "ONE_CELL", Budget(spans=0, depth=0, orbit=0))
    result = command("run", ROOT / "tests/data/short_translation.yaml", status=3)
    assert "Undecided (the covering is still growing" in result.words
    assert "It is always minimal" in result.words


@pytest.mark.parametrize("flags", [("--max-cells", 3), ("--time-limit", 0)])
def test_a_search_that_stops_early_says_nothing_false(command, flags):
    name = "kzh_3_slope_param_extreme_1"
    (answer,) = command("run", name, *flags, "--json", status=3).objects
    assert not answer["complete"]
    assert answer["regions"]["undecided"]
    assert answer["claims"][0]["status"] in ("undecided", "holds")
    for cell in igpprove.prove(name).cells:
        assert oracles.theorem_says(answer["regions"], cell.point) in ("undecided", cell.verdict)
        assert sum(oracles.inside([c["constraints"]], cell.point) for c in answer["cells"]) == 1


def test_a_solver_that_gives_up_leaves_regions_undecided(monkeypatch):
    def give_up(*_):
        raise Undecided("the solver reached its limit")

    data = SHAPE | {"parameters": ["t"], "let": {"f": "1/5", "b": "3/10 + (t^2 - 2)^2"}}
    monkeypatch.setattr(solvers, "decide", give_up)
    theorem = igpprove.prove(family_of(**data))
    assert not theorem.complete
    assert theorem.regions["extreme"] == []


def test_an_unexpected_exception_is_a_bug_and_no_verdict(monkeypatch, command):
    monkeypatch.setattr(cells, "defects", lambda *_: 1 / 0)
    result = command("run", "gmic", status=70)
    assert result.stdout == ""
    assert "This is a bug" in result.stderr

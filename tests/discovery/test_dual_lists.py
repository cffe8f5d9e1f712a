"""`search`, `classify` and `vertices` for dual-feasible functions, against the grid test."""

import json
from fractions import Fraction
from itertools import combinations

import pytest
import yaml

import igpprove
from igpprove.discovery.classifying import listing
from igpprove.theorem.proving import prove
from tests import dual_oracle, oracles
from tests.conftest import finish, start

MODEL = "--model", "dual-feasible"
FIVE_PIECES = """
model: dual-feasible
parameters: [a, b, u, v]
breakpoints: [0, a, b, 1 - b, 1 - a, 1]
values: [0, u, v, 1 - v, 1 - u, 1]
"""


def points_of(found):
    return tuple(tuple(map(Fraction, found[key])) for key in ("breakpoints", "values"))


def by_the_oracle(xs, ys):
    return dual_oracle.grid_verdict(xs, [(y, y, y) for y in ys])


def holds(file, xs, ys):
    """Whether a listed family has this function, at a point of its claim."""
    if len(file["breakpoints"]) != len(xs):
        return False
    named = dict(zip((*file["breakpoints"], *file["values"]), (*xs, *ys), strict=True))
    point = {name: named[name] for name in file.get("parameters", ())}
    if oracles.function_of(file, point) != (None, xs, ys):
        return False
    return all(oracles.value(condition, point) for condition in file["claims"][0]["iff"])


@pytest.fixture(scope="module")
def seven(tmp_path_factory):
    folder = tmp_path_factory.mktemp("seven")
    words = ("--pieces", 7, *MODEL, "-o", folder, "--checkpoint", folder / "saved", "--jobs", 1)
    return folder, json.loads(finish(start("classify", *words, "--json")))


@pytest.mark.parametrize(("grid", "vertices", "extreme"), [(2, 1, 1), (9, 9, 3), (13, 25, 8)])
def test_the_vertices_of_a_grid(command, grid, vertices, extreme):
    found = command("search", "--grid", grid, *MODEL, "--all", "--json").objects
    verdicts = [x["verdict"] for x in found]
    assert verdicts == [by_the_oracle(*points_of(x)) for x in found]
    assert (len(set(map(points_of, found))), verdicts.count("extreme")) == (vertices, extreme)
    assert {(x["model"], "f" in x) for x in found} == {("dual-feasible", False)}


def test_the_files_of_a_search_get_the_same_verdicts_from_test(command):
    found = command("search", "--grid", 9, *MODEL, "--all", "--json", "-o", "out/").objects
    tested = command("test", "out", "--json").objects
    assert {x["family"]: x["verdict"] for x in found} == {x["family"]: x["verdict"] for x in tested}


def test_a_search_speaks_of_maximal_functions(command):
    words = command("search", "--grid", 5, *MODEL, "--all").words
    assert "dff_grid_5_2 2 maximal but not extreme (2/5,0) (3/5,1)" in words
    assert "minimal" not in words
    words = command("search", "--grid", 5, *MODEL, "--slopes", 2).words
    assert "Found 1 extreme function with at least 2 slopes" in words


def test_a_search_takes_no_f(command):
    assert "Leave --f out" in command("search", "--grid", 5, *MODEL, "--f", "1/5", status=2).stderr


def test_the_model_in_python():
    functions = igpprove.search(5, model="dual-feasible").functions
    assert [phi("2/5") for phi in functions] == [Fraction(2, 5), Fraction(1, 2)]
    assert igpprove.classify(4, model="dual-feasible").names == ["dff_pieces_1_case_1"]
    for call in (igpprove.search, igpprove.classify):
        with pytest.raises(igpprove.InputError, match="not the name of a model"):
            call(5, model="dual")


def test_seven_pieces_give_the_identity_and_two_published_families(seven, command):
    folder, data = seven
    assert (data["model"], data["complete"], data["rational_only"]) == (MODEL[1], True, False)
    assert [list(x["published"]) for x in data["families"]] == [[], ["dff_bj_1"], ["dff_2_slope"]]
    verified = command("verify", folder, "--solver", "none", "--json").objects
    assert [x["status"] for x in verified] == ["verified"] * 7
    text = (folder / "classification.md").read_text()
    assert "Let φ be a continuous" in text
    assert not any(word in text for word in ("π", "minimal", "reflection", "right-hand"))


def test_the_families_hold_exactly_the_short_extreme_vertices_of_the_grids(seven, command):
    files = [yaml.safe_load(path.read_text()) for path in seven[0].glob("*.yaml")]
    seen = set()
    for grid in range(9, 18):  # each coarser grid is part of one of these
        for found in command("search", "--grid", grid, *MODEL, "--all", "--json").objects:
            xs, ys = points_of(found)
            is_held = any(holds(file, xs, ys) for file in files)
            assert is_held == (found["verdict"] == "extreme" and len(xs) <= 8)
            seen.add((len(xs) - 1, is_held))
    assert seen >= {(1, True), (3, False), (5, True), (5, False), (7, True), (7, False)}


def test_an_incomplete_run_claims_no_converse(command, monkeypatch):
    def briefly(family, **options):
        return prove(family, **options | {"most_cells": 2})

    monkeypatch.setattr(listing, "prove", briefly)
    words = command("classify", "--pieces", 5, *MODEL, status=3).words
    assert "The list is incomplete" in words
    assert "only if" not in words


def test_vertices_gives_exactly_the_extreme_functions_with_five_pieces(command, folder):
    (folder / "five.yaml").write_text(FIVE_PIECES)
    (data,) = command("vertices", "five.yaml", "--for", "u,v", "--json").objects
    assert (data["complete"], len(data["solutions"])) == (True, 2)
    for a, b in combinations([Fraction(k, 10) for k in range(1, 5)], 2):
        point = {"a": a, "b": b}
        listed = {
            tuple(oracles.value(x["values"][name], point) for name in "uv")
            for x in data["solutions"]
            if oracles.inside(x["extreme"], point)
        }
        for u, v in {*listed, *combinations([Fraction(k, 10) for k in range(-1, 6)], 2)}:
            verdict = by_the_oracle(
                tuple(map(Fraction, (0, a, b, 1 - b, 1 - a, 1))), (0, u, v, 1 - v, 1 - u, 1)
            )
            assert (verdict == "extreme") == ((u, v) in listed)

"""`search`: every extreme function on a grid."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise

import pytest

from igpprove.discovery.grids import search
from igpprove.discovery.grids.search import GridSearch, polytope_vertices
from igpprove.parallel.workers import Workers
from igpprove.trusted.errors import Undecided


def searched(grid, peaks, workers=None):
    search = GridSearch(grid, peaks)
    search.run(workers or Workers(), lambda _: None)
    return search


@pytest.mark.parametrize(
    ("f", "vertices", "slopes"),
    [("1/15", 68, {2: 3, 3: 10, 4: 4}), ("2/5", 112, {2: 16, 3: 7}), ("3/5", 112, {2: 16, 3: 7})],
)
def test_the_known_counts(command, f, vertices, slopes):
    found = command("search", "--grid", 15, "--f", f, "--all", "--json").objects
    assert len({str([x["breakpoints"], x["values"]]) for x in found}) == len(found) == vertices
    assert Counter(x["slopes"] for x in found if x["verdict"] == "extreme") == slopes


def test_only_true_breakpoints_are_listed(command):
    found = command("search", "--grid", 10, "--json").objects
    assert {x["f"] for x in found} == {"1/10", "1/5", "3/10", "2/5", "1/2"}
    for x in found:
        points = zip(map(Fraction, x["breakpoints"]), map(Fraction, x["values"]), strict=True)
        slopes = [(w - v) / (b - a) for (a, v), (b, w) in pairwise(points)]
        assert all(s != t for s, t in pairwise(slopes))
        assert (len(set(slopes)), x["verdict"]) == (x["slopes"], "extreme")


@pytest.mark.parametrize("grid", [9, 12])
def test_a_polytope_carried_over_by_a_unit_is_the_one_found_directly(grid):
    carried = {(x.peak, x.heights) for x, _ in searched(grid, range(1, grid)).tested}
    assert carried == {(p, v) for p in range(1, grid) for v in polytope_vertices(grid, p)}


def test_the_files_get_the_same_verdicts_from_test(command):
    found = command("search", "--grid", 8, "--all", "--json", "-o", "out/").objects
    tested = command("test", "out", "--json").objects
    assert {x["family"]: x["verdict"] for x in found} == {x["family"]: x["verdict"] for x in tested}
    assert {x["verdict"] for x in found} == {"extreme", "minimal_not_extreme"}


def test_a_filter_keeps_the_names(command):
    every = command("search", "--grid", 11, "--json").objects
    some = command("search", "--grid", 11, "--slopes", 3, "--json").objects
    assert some == [x for x in every if x["slopes"] >= 3] != every


def test_workers_find_the_same(monkeypatch):
    alone = searched(11, [1, 2]).tested
    monkeypatch.setattr(search, "_AT_ONCE", 0)
    monkeypatch.setattr(search, "_BATCH", 5)
    with Workers(2, patience=0) as workers:
        assert searched(11, [1, 2], workers).tested == alone


def test_an_undecided_vertex_is_listed_and_the_list_is_not_called_whole(command, monkeypatch):
    def give_up(*_):
        raise Undecided("no budget")

    monkeypatch.setattr(search, "find_witness", give_up)
    words = command("search", "--grid", 5, status=3).words
    assert "grid_5_1_1 1/5 2 undecided" in words
    assert "There may be more" in words and "no others" not in words


def test_a_grid_out_of_reach_needs_a_time_limit(command):
    assert "out of reach" in command("search", "--grid", 41, status=2).stderr
    result = command("search", "--grid", 41, "--time-limit", 0.5, "--json", status=3)
    assert (result.objects, "incomplete" in result.stderr) == ([], True)


@pytest.mark.parametrize("f", ["1/2", "0", "1", "8/7", "sqrt(2)/2", "x"])
def test_f_must_be_on_the_grid(command, f):
    assert command("search", "--grid", 7, "--f", f, status=2).stderr.startswith("--f")

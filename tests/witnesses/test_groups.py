"""Verdicts on finite groups, against the polytope of minimal functions as it is defined."""

import json
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement

import flint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from tests import oracles
from tests.conftest import family_of

BACKWARD = ("drlm_backward_3_slope", {"f": "1/12", "b": "1/3"})


def verdict_on_group(values, f):
    q = len(values)
    triples = [(i, j, (i + j) % q) for i, j in combinations_with_replacement(range(q), 2)]
    if values[0] or any(values[i] + values[(f - i) % q] != 1 for i in range(q)):
        return "not_minimal"
    if any(values[i] + values[j] < values[k] for i, j, k in triples):
        return "not_minimal"
    rows = [[int(x == f) for x in range(q)]]
    for i, j, k in triples:
        if values[i] + values[j] == values[k]:
            rows.append([(x == i) + (x == j) - (x == k) for x in range(q)])
    return "extreme" if flint.fmpz_mat(rows).rank() == q else "minimal_not_extreme"


@cache
def minimal_functions(q, f):
    """Multiples of the mixed-integer function, and the function that is 1/2 wherever it may be."""
    found = [[Fraction(0 if k == 0 else 2 if k == f else 1, 2) for k in range(q)]]
    for m in range(1, q):
        if top := m * f % q:
            points = (m * k % q for k in range(q))
            found.append([min(Fraction(x, top), Fraction(q - x, q - top)) for x in points])
    return found


@st.composite
def on_groups(draw, largest):
    """Means of minimal functions, some of them moved at a point or at a symmetric pair."""
    q = draw(st.integers(2, largest))
    f = draw(st.integers(1, q - 1))
    chosen = draw(st.lists(st.sampled_from(minimal_functions(q, f)), min_size=1, max_size=2))
    values = [sum(column) / len(chosen) for column in zip(*chosen, strict=True)]
    k, step = draw(st.integers(1, q - 1)), Fraction(draw(st.sampled_from([0, 0, 0, 1, -2])), 6)
    values[k] += step
    if k != f and draw(st.booleans()):
        values[(f - k) % q] -= step
    return values, f


def interpolated(values, f):
    return family_of(f=f"{f}/{len(values)}", values=[*map(str, values), "0"])


@settings(max_examples=120)
@given(on_groups(14))
def test_the_verdict_is_that_of_the_polytope(function):
    values, f = function
    result = igpprove.test(interpolated(values, f), group=len(values))
    assert result.verdict == verdict_on_group(values, f)
    pairs = combinations_with_replacement(range(len(values)), 2)
    holds = all(values[i] + values[j] >= values[(i + j) % len(values)] for i, j in pairs)
    alone = igpprove.test(result.family, group=len(values), level="subadditive")
    assert alone.verdict == ("subadditive" if holds else "not_subadditive")
    if result.verdict == "minimal_not_extreme":
        halves = result.data()["witness"]["mean_of"]
        first, second = ([Fraction(y) for y in half["values"][:-1]] for half in halves)
        assert first != second
        assert [(a + b) / 2 for a, b in zip(first, second, strict=True)] == values
        assert "not_minimal" not in (verdict_on_group(first, f), verdict_on_group(second, f))


@settings(max_examples=40)
@given(on_groups(9))
def test_a_continuous_function_is_extreme_exactly_if_it_is_on_a_grid_three_times_as_fine(function):
    values, f = function
    q, family = len(values), interpolated(values, f)
    grid = [Fraction(k, q) for k in range(q + 1)]
    truth = oracles.grid_verdict(grid[f], grid, [*values, Fraction(0)])
    assert igpprove.test(family, group=3 * q).verdict == igpprove.test(family).verdict == truth


def test_only_the_values_on_the_group_count():
    jump = {"left": "3", "at": "1", "right": "-1"}
    family = family_of(f="1/2", breakpoints=[0, "sqrt(2)/4", "1/2", 1], values=[0, 7, jump, 0])
    assert igpprove.test(family, group=2).verdict == "extreme"
    assert igpprove.test(family, group=4).verdict == "not_minimal"


def test_irrational_values_are_compared_exactly():
    for low, verdict in (
        ("1/3 + sqrt(2)/10^30", "minimal_not_extreme"),
        ("1/3 - sqrt(2)/10^30", "not_minimal"),
    ):
        family = family_of(f="3/4", values=[0, low, f"1 - ({low})", 1, 0])
        assert igpprove.test(family, group=4).verdict == verdict


def test_each_verdict_names_the_group(command):
    assert "is extreme on Z/10: " in command("test", "gmic", "--group", 10).words
    said = command("test", "gmic", "gomory_fractional", "--group", 10, "--level", "minimal").words
    assert said.count("not minimal on Z/10") == 2 and said.count("minimal on Z/10") == 4
    (real,), (finite,) = (
        command("test", "gmic", "--json", *x).objects for x in ((), ("--group", 5))
    )
    assert finite.keys() == {*real, "group"} and finite["group"] == 5
    assert real["facet"] and finite["facet"] is None
    assert len(finite["witness"]["pairs"]) == 3


def test_bad_groups_are_refused_with_a_cure(command):
    said = command("test", "gmic", "--group", 7, status=2).stderr
    assert "does not lie in Z/7" in said and "a multiple of 5" in said
    said = command("test", "gmic", "--at", "f=sqrt(2)/2", "--group", 7, status=2).stderr
    assert "f is irrational" in said
    assert "2500" in command("test", "gmic", "--group", 10**6, status=2).stderr
    with pytest.raises(igpprove.InputError, match="not an integer"):
        igpprove.test("gmic", group=2.5)


def test_no_function_and_no_time_give_no_verdict():
    assert igpprove.test("gmic", {"f": 2}, group=5).verdict == "not_constructible"
    assert igpprove.test("gmic", group=5, time_limit=0).verdict == "undecided"


def test_the_result_is_drawn_and_saved(tmp_path):
    result = igpprove.test(*BACKWARD, group=36)
    assert "minimal but not extreme on Z/36" in result.plot().get_suptitle()
    result.save(tmp_path / "result.json")
    assert json.loads((tmp_path / "result.json").read_text())["witness"]["reason"] == result.reason
    with pytest.raises(igpprove.InputError, match="no certificate"):
        result.certificate(tmp_path / "proof.json")

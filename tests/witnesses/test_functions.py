"""The test of one function, against the grid test."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.trusted.kernel.witnesses import Covering, Image, Sweep
from igpprove.witnesses.single import halves
from tests import generators, oracles
from tests.conftest import ROOT, family_of


def fractions(numbers):
    return [Fraction(str(x)) for x in numbers]


@settings(max_examples=200)
@given(st.randoms(note_method_calls=False).map(generators.function))
def test_verdicts_agree_with_the_grid(function):
    outcome = igpprove.test(family_of(**generators.as_data(*function)))
    assert outcome.verdict == oracles.grid_verdict(*function)
    if outcome.verdict == "minimal_not_extreme":
        f, xs, ys = function
        first, second = (
            (fractions(h.breakpoints), fractions(h.values[: h.n + 1])) for h in halves(outcome)
        )
        assert first != second
        assert oracles.is_minimal(f, *first)
        assert oracles.is_minimal(f, *second)
        for x in {*xs, *first[0]}:
            assert oracles.evaluate(*first, x) + oracles.evaluate(
                *second, x
            ) == 2 * oracles.evaluate(xs, ys, x)


@pytest.mark.parametrize("f", ["sqrt(2)/2", "2^(1/5)/2", "sqrt(3) - sqrt(2)"])
def test_irrational_points(f):
    assert igpprove.test("gmic", {"f": f}).verdict == "extreme"


def test_an_irrational_point_on_a_wall_and_beside_it():
    def verdict(b):
        return igpprove.test("drlm_backward_3_slope", {"f": "sqrt(2)/10", "b": b}).verdict

    assert verdict("(1 + sqrt(2)/10)/4") == "extreme"
    assert verdict("(1 + sqrt(2)/10)/4 + 1e-40") == "minimal_not_extreme"


def test_two_translations_make_a_function_extreme_if_their_ratio_is_irrational():
    path = ROOT / "tests/data/two_translations.yaml"
    assert igpprove.test(path, {"t2": "1/100"}).verdict == "minimal_not_extreme"
    assert igpprove.test(path, {"t2": "1000003/100000007"}).verdict == "minimal_not_extreme"
    assert igpprove.test(path, {"t2": "sqrt(2)/200"}).verdict == "extreme"


def steps_of_coverings():
    for top in range(1, 8):
        for ys in generators.group_vertices(15, top):
            data = generators.as_data(
                Fraction(top, 15), [Fraction(k, 15) for k in range(16)], [*ys, 0]
            )
            if isinstance(witness := igpprove.test(family_of(**data)).witness, Covering):
                yield from witness.steps


def test_some_coverings_need_moves():
    assert any(isinstance(step, Image) for step in steps_of_coverings())


def test_a_sweep_covers_in_one_step_what_needs_very_many_moves():
    outcome = igpprove.test(ROOT / "tests/data/short_translation.yaml", {"t": "1e-9"})
    assert outcome.verdict == "extreme"
    assert Sweep in map(type, outcome.witness.steps)


def test_many_pieces():
    assert igpprove.test(ROOT / "benchmarks/kzh_28_slope_1.yaml").verdict == "extreme"


def test_the_time_limit_leaves_a_function_undecided():
    assert (
        igpprove.test(ROOT / "benchmarks/kzh_28_slope_1.yaml", time_limit=0).verdict == "undecided"
    )

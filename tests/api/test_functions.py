"""Exact functions and the operations on them, against their defining formulas."""

import pickle
from fractions import Fraction as Q

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove import InputError
from tests import oracles

STEP = {
    "breakpoints": [0, "1/2", 1],
    "values": [0, {"at": 1, "right": "1/2"}, {"left": "1/2", "at": 0}],
}
GMIC = igpprove.function(breakpoints=[0, "4/5", 1], values=[0, 1, 0])
FUNCTIONS = [GMIC, igpprove.function(STEP), igpprove.function("drlm_backward_3_slope")]
points = st.builds(Q, st.integers(-200, 200), st.sampled_from([1, 2, 12, 30, 60, 97]))
quick = settings(max_examples=60, deadline=None, derandomize=True)


def test_values_limits_and_lists():
    pi = igpprove.function(**STEP)
    assert (pi.f, pi.breakpoints, pi.values, pi.slopes) == (
        Q(1, 2),
        [0, Q(1, 2), 1],
        [0, 1, 0],
        [2, 0],
    )
    assert pi.limits("-1/2")._asdict() == {"value": 1, "right": Q(1, 2), "left": 1}
    assert pi.limits(0) == pi.limits(1) == (0, 0, Q(1, 2))
    assert type(pi("9/4")) is Q and pi("9/4") == Q(1, 2)
    assert GMIC("sqrt(2)") == igpprove.function(f="4/5", formula="min(5x/4, 5 - 5x)")("sqrt(2) - 3")


def test_equality_ignores_needless_breakpoints_but_not_f_or_limits():
    assert len({GMIC, GMIC.restricted(10), igpprove.load("gmic").at({"f": "4/5"})}) == 1
    assert igpprove.function(GMIC, f="1/2") != GMIC
    assert igpprove.function(STEP) != igpprove.function(values=[0, 1, 0])


@quick
@given(st.sampled_from(FUNCTIONS), st.integers(-4, 4).filter(bool), points)
def test_multiplied(pi, k, x):
    value, right, left = pi.limits(k * x)
    product = pi.multiplied(k)
    assert product.limits(x) == ((value, right, left) if k > 0 else (value, left, right))
    assert (k * product.f - pi.f) % 1 == 0 < product.f <= Q(1, abs(k))
    assert pi.reflected()(x) == pi(-x)


@quick
@given(st.sampled_from(FUNCTIONS), st.integers(1, 3), points)
def test_sequential_merge(pi, n, x):
    r, x = pi.f / n, x % 1
    xi = oracles.evaluate([0, r, 1], [0, 1, 0], x)
    assert pi.sequential_merge(n)(x) == (xi + n * pi((n + 1) * x - r * xi)) / (n + 1)


@quick
@given(st.sampled_from(FUNCTIONS), st.sampled_from([1, 2]), points)
def test_the_grid_operations(pi, times, x):
    q, x = pi.f.denominator * times, x % 1
    a, b, grid = Q(x * q // 1, q), Q(x * q // 1 + 1, q), [Q(j, q) for j in range(q + 1)]
    assert pi.restricted(q).values == [pi(y) for y in grid]
    assert pi.restricted(q)(x) == oracles.evaluate(grid, [pi(y) for y in grid], x)
    sides = pi(a) + q * (x - a) * pi(Q(1, q)), pi(b) + q * (b - x) * pi(Q(-1, q))
    assert pi.two_slope_fill_in(q)(x) == min(sides)


def test_the_results_of_operations_are_tested_afresh():
    for pi in (GMIC.multiplied(-3, f="2/5"), GMIC.sequential_merge(2), FUNCTIONS[2].restricted(12)):
        expected = oracles.grid_verdict(pi.f, pi.breakpoints, pi.values)
        assert igpprove.test(pi).verdict == expected


@pytest.mark.parametrize("f", ["4/5", "sqrt(2)/2", "(sqrt(2) + sqrt(3))/4", "2^(1/3) - 1"])
def test_a_saved_function_is_the_same(f, tmp_path):
    pi = igpprove.load("gmic").at({"f": f}).multiplied(2)
    for name in ("pi.yaml", "pi.json"):
        pi.save(tmp_path / name)
        assert igpprove.function(tmp_path / name) == pi
    assert igpprove.test(pi).verdict == "extreme"


def test_a_member_is_named_with_its_values():
    pi = igpprove.load("drlm_backward_3_slope").fix({"f": "1/12"}).at({"b": "1/3"})
    assert str(igpprove.test(pi)).startswith("drlm_backward_3_slope(f = 1/12, b = 1/3) is minimal")


def test_printing_drawing_and_pickling(tmp_path):
    pi = igpprove.function(STEP, name="a*b*").reflected()
    assert "left limit 1/2" in str(pi) and "a*b*" not in pi._repr_markdown_()
    assert pickle.loads(pickle.dumps(pi)) == pi
    assert pickle.loads(pickle.dumps(igpprove.load("gmic"))).at({"f": "4/5"}) == GMIC
    assert pi.plot().get_suptitle() == "a*b*.reflected()"


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (
            lambda: igpprove.function(breakpoints=[0, 0.8, 1], values=[0, 1, 0]),
            "breakpoints[1]: 0.8",
        ),
        (lambda: igpprove.function(breakpoint=[0, 1]), "unknown key `breakpoint`"),
        (lambda: igpprove.function(values=[0, 1, "1/0", 0]), "values[2]"),
        (lambda: igpprove.function("gmic", f="1/2"), "keys as well as a family"),
        (lambda: igpprove.function(values=[0, {"left": 2, "at": 0}]), "Give the key `f`"),
        (lambda: igpprove.test(3), "type int is not a family"),
        (lambda: igpprove.load("gmic").at({"f": 2}), "not constructible at f = 2"),
        (lambda: GMIC(0.5), "not an exact number"),
        (lambda: GMIC.multiplied(0), "other than 0"),
        (lambda: GMIC.multiplied(2, f="1/2"), "Take 2/5"),
        (lambda: GMIC.multiplied(10**9), "the limit is"),
        (lambda: GMIC.restricted(7), "not a multiple of 1/7"),
        (lambda: igpprove.function(values=[0, "1/9", 1, 0]).two_slope_fill_in(3), "cannot join"),
        (lambda: GMIC.save("pi.docx"), ".yaml"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError) as caught:
        call()
    assert words in str(caught.value)

"""Families from Python functions."""

import math
from fractions import Fraction as Q
from itertools import product

import numpy
import pytest

import igpprove
from igpprove import InputError

POINT = {"f": "1/12", "b": "1/6"}


def backward(f, b, top=1):
    xs = sorted([1 + f - b, b, f, 0, 1])
    heights = [0, top, *(min(x / (1 + f), 1) for x in xs[2:4]), 0]
    return igpprove.function(breakpoints=xs, values=heights)


def test_the_theorem_names_the_branches_and_survives_saving(tmp_path):
    family = igpprove.family(backward, POINT)
    domain = family.data()["domain"]
    assert len(set(domain)) == len(domain) > 0
    theorem = igpprove.prove(family, certificate=tmp_path / "proof.json")
    assert theorem.regions["extreme"] == [["f - 4*b + 1 >= 0"]]
    family.save(tmp_path / "x.yaml")
    again = igpprove.load(tmp_path / "x.yaml")
    assert again.plain == family.plain and igpprove.verify(tmp_path / "proof.json").complete
    assert "branches that it takes at f = 1/12, b = 1/6" in " ".join(str(again).split())
    assert family.at({"b": "1/5"}) == backward(Q(1, 12), Q(1, 5))


def branching(a, b):
    """Returns the outcome of each branch, too."""
    outcomes = [
        math.floor(3 * a),
        math.ceil(a / b),
        int(2 * (a - b)),
        a // b,
        a < b * b,
        bool(a - b),
    ]
    height = max(abs(a - 2 * b), Q(1, 3)) * (a - Q(1, 8)) / (a - Q(1, 8)) + (a + b) % 1
    outcomes += [a >= 2 * b, Q(1, 3) > abs(a - 2 * b), (a + b) // 1]
    values = [0, {"left": height, "at": 1, "right": sum(outcomes) * b**-2}, 0]
    return {"breakpoints": [0, a, 1], "values": values}, outcomes


@pytest.mark.parametrize("point", [(Q(1, 4), Q(3, 8)), (Q(7, 8), Q(1, 4)), (Q(1, 2), Q(1, 2))])
def test_the_domain_is_where_the_same_branches_are_taken(point):
    family = igpprove.family(lambda a, b: branching(a, b)[0], dict(zip("ab", point, strict=True)))
    for a, b in product([Q(k, 8) for k in range(1, 8)], repeat=2):
        if a != Q(1, 8) and branching(a, b)[1] == branching(*point)[1]:
            assert family.at({"a": a, "b": b}) == igpprove.function(branching(a, b)[0])
        else:
            with pytest.raises(InputError, match="not constructible"):
                family.at({"a": a, "b": b})


def test_defaults_strings_and_conditions():
    def gmic(f=Q(4, 5)):
        keys = {"breakpoints": [0, f"2*{f / 2}", 1], "values": [0, 1, 0]}
        return keys | {"domain": [f > Q(1, 2), "f < 9/10"]}

    family = igpprove.family(gmic)
    assert family.data()["domain"] == ["f < 9/10", "f > 1/2"]
    assert family.at() == igpprove.load("gmic").at({"f": "4/5"})


def test_a_slice_is_saved_as_a_slice(tmp_path):
    family = igpprove.family(igpprove.load("drlm_backward_3_slope").data()).fix({"f": "1/5"})
    family.save(tmp_path / "slice.yaml")
    assert igpprove.prove(tmp_path / "slice.yaml").regions["extreme"] == [["10*b - 3 <= 0"]]


@pytest.mark.parametrize(
    ("step", "words"),
    [
        (lambda f: f * 0.5, "0.5 is a float"),
        (lambda f: f < 1 / 2, "0.5 is a float"),
        (lambda f: math.sqrt(f), "into a float"),
        (lambda f: numpy.sqrt(f), "NumPy"),
        (lambda f: numpy.array([f]), "NumPy"),
        (lambda f: f * numpy.array([1, 2]), "NumPy"),
        (lambda f: 2**f, "exponent"),
        (lambda f: f**f, "exponent"),
        (lambda f: f ** Q(1, 2), "the power 1/2"),
        (lambda f: Q(f), "Fraction takes no"),
        (lambda f: {f}, "a set"),
        (lambda f: range(f), "no int"),
        (lambda f: igpprove.function(breakpoints=[0, f, 1], values=[0, 1, 0])(0), "evaluated"),
        (lambda f: {"breakpoints": [0, 1 / 2, 1]}, "the float 0.5 as breakpoints[1]"),
        (lambda f: [0, f, 1], "returns a list"),
        (lambda g: {}, "does not fit"),
    ],
)
def test_what_cannot_be_traced_names_the_line(step, words):
    with pytest.raises(InputError) as caught:
        igpprove.family(step, {"f": "4/5"})
    assert str(caught.value).startswith(f"{__file__}:{step.__code__.co_firstlineno}: ")
    assert words in caught.value.cause


@pytest.mark.parametrize(
    ("step", "error"), [(lambda f: len(f), TypeError), (lambda f: 1 / (f - 1), ZeroDivisionError)]
)
def test_the_users_own_exceptions_pass_through(step, error):
    with pytest.raises(error):
        igpprove.family(step, {"f": 1})

"""Proofs from the ladder, and the descriptions that rest on it, against z3's own front end."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.formats.values import ValueReader
from igpprove.regions.geometry import partition
from igpprove.regions.ladder import ROUNDS, Ladder
from igpprove.regions.linearity import linear_variables
from igpprove.regions.questions import Question
from igpprove.regions.region import Region
from igpprove.theorem.describe import Unsimplified, describe
from igpprove.theorem.proving import prove
from igpprove.trusted.algebra.conditions import all_of, any_of, union
from igpprove.trusted.algebra.polynomials import ring_of
from igpprove.trusted.checker.checker import Checker
from igpprove.trusted.errors import Undecided
from tests.regions.test_regions import RING, A, B, C, conditions, has_points


def check_lemma(lemma):
    checker = Checker(igpprove.load("gmic"))  # a lemma does not depend on the family
    checker.check_lemma(lemma)
    assert not checker.unconfirmed


def check_lemmas(ladder):
    for lemma in ladder.library.lemmas:
        assert not has_points(lemma.conditions)
        check_lemma(lemma)


@settings(max_examples=60)
@given(st.randoms(note_method_calls=False))
def test_each_lemma_is_true_and_its_proof_checks(random):
    *base, extra = conditions(random, [A, B, C, A * B, A * C, A * A], 7)
    ladder = Ladder()
    with suppress(Undecided):  # not every empty set has a short proof
        assert Region(RING, base, ladder=ladder).excludes(extra) != has_points([*base, extra])
    check_lemmas(ladder)


@pytest.mark.parametrize(
    "texts",
    [
        ["a > 0", "b > 0", "a*b - 1 > 0", "a + b - 1 < 0"],
        ["a^2 + 3*b^2 + c < 0", "c > 0"],
        ["a >= 0", "b >= 0", "a + b <= 0", "a*c + b - 1 > 0"],  # only a face is left
        ["a*b - c = 0", "a > 0", "b > 0", "c + a < 0"],  # an equation is solved
        ["a*b - c^2 - 1 = 0", "a >= 0", "b + c^2 <= 0"],  # its divisor may be zero
    ],
)
def test_these_sets_are_proved_empty_with_no_solver(texts):
    ladder = Ladder()
    assert Region(RING, ladder=ladder).excludes(*ValueReader(RING).conjunction(texts))
    assert ladder.library.lemmas
    check_lemmas(ladder)


def test_a_chart_keeps_an_equation_that_two_inequalities_make():
    conditions = ValueReader(RING).conjunction(["a != 0", "c > 0", "a*b >= 0", "a*b*c <= 0"])
    assert Region(RING, conditions).point().as_dict()["b"] == 0


@settings(max_examples=15)
@given(st.randoms(note_method_calls=False))
def test_a_description_is_the_union_of_its_regions(random):
    statement = any_of(all_of(conditions(random, [A, B, C, A * B], 3)) for _ in range(2))
    found = union(describe(*partition(Region(RING), statement)))
    assert not has_points([found, ~statement])
    assert not has_points([~found, statement])


def test_a_description_that_would_be_long_is_exact_and_marked():
    statement = all_of(ValueReader(RING).conjunction(["a > 0", "b > 0", "a*b - c > 0"]))
    found = describe(*partition(Region(RING), statement), most_conditions=1)
    assert isinstance(found, Unsimplified)
    assert not has_points([any_of([union(found), statement]), ~all_of([union(found), statement])])


def test_the_decided_share_grows_and_watching_changes_nothing():
    family, states = igpprove.load("kzh_3_slope_param_extreme_2"), []
    watched = prove(family, progress=lambda *state: states.append(state))
    shares = [share for _, _, share in states if share is not None]
    assert 0 < shares[0] < shares[-1] <= 1
    assert shares == sorted(shares)
    assert watched.regions == prove(family).regions


def test_a_nonzero_condition_that_makes_a_weak_one_strict():
    region = Region(RING, ValueReader(RING).conjunction(["a <= 0", "b <= 0"]))
    assert region.point(*ValueReader(RING).conjunction(["a != 0", "a + b >= 0"])) is None


def test_as_many_variables_as_possible_are_eliminated():
    """v has the fewest partners, but no other variable is linear together with it."""
    ring = ring_of(tuple("uvwxyzt"))
    texts = [
        "u*y + u*z + v*x + w*y + w*z > 0",
        "x*y + x*z + u*v - 1 > 0",
        "y^2 + z^2 - v*w > 0",
        "t^2 + t*u + t*w + t*x > 0",
    ]
    assert sorted(linear_variables(ValueReader(ring).conjunction(texts))) == [0, 2, 3]


def question_of(*texts):
    region = Region(RING)
    return Question(region.chart, ValueReader(RING).conjunction([*texts]), region._starts, ROUNDS)


def test_splitting_on_factors_gives_a_proof_that_checks():
    question = question_of("a - 1 > 0", "b - a > 0", "a*b < 0")
    lemma = Ladder()._by_factors(question, 3)
    assert not has_points(lemma.conditions)
    check_lemma(lemma)


def test_leaving_out_conditions_finds_a_smaller_empty_set_and_no_false_point():
    empty = question_of("a > 0", "b > 0", "a*b + 1 < 0", "a^3 + b^3 - c^3 - 1 > 0")
    lemma = Ladder()._by_fewer(empty, None)
    assert set(lemma.conditions) < set(empty.conditions)
    assert not has_points(lemma.conditions)
    other = question_of("a > 0", "a*b + 1 < 0", "a^2 + b^2 - c^2 - 100 > 0")
    answer = Ladder()._by_fewer(other, None)
    assert answer is None or all(condition.holds(answer) for condition in other.conditions)

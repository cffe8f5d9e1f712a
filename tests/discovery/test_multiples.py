"""`identify` on members, multiples and reflections, and beyond the bundled ranges."""

from fractions import Fraction
from functools import cache

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import igpprove
from igpprove import bundle
from igpprove.discovery.identifying.periods import divisions
from igpprove.discovery.identifying.shipped import identify_in_shipped
from igpprove.formats.values import ValueReader
from igpprove.functions.operations import multiplied
from igpprove.trusted.algebra.numbers import Rational
from igpprove.witnesses.outcome import public_values

OUTLINES = {name: x for name, x in bundle.bundled_outlines().items() if x.model == "gomory-johnson"}
# The kernel takes seconds on a long function, so the drawn families are the short ones.
SHORT = [
    name
    for name, outline in OUTLINES.items()
    if outline.is_published and outline.cases and outline.cases[0].pieces <= 12
]
STEPS = st.lists(st.integers(-9, 9), min_size=8, max_size=8)
load = cache(igpprove.load)


def member(name, case, steps):
    """The function near a point of one of the family's cases, if it is extreme."""
    family, cases = load(name), bundle.bundled_outlines()[name].cases
    written = cases[case % len(cases)].point
    centre = public_values(
        ValueReader(family.ring).point(written) if written else family.test_point
    )
    at = {
        key: x if key in family.integers else x * (1 + Rational(step, 397))
        for (key, x), step in zip(centre.items(), steps, strict=False)
    }
    outcome = igpprove.test(family, at)
    return outcome.function if outcome.verdict == "extreme" else None


def moved(pi, k, shift):
    """x ↦ π(kx), with one of its right-hand sides."""
    return multiplied(pi, k, ((pi.f if k > 0 else 1 - pi.f) + shift % abs(k)) / abs(k))


@settings(max_examples=10, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(SHORT), st.integers(0, 99), STEPS, st.integers(1, 4), st.booleans(), st.data()
)
def test_a_multiple_of_a_member_gets_the_name(name, case, steps, k, is_reflected, data):
    assume(pi := member(name, case, steps))
    pi = moved(pi, -k if is_reflected else k, data.draw(st.integers(0, k - 1)))
    matches = identify_in_shipped(pi).matches
    (match,) = (x for x in matches if x.name == name)
    assert matches[0].is_published
    assert not match.is_beyond
    phi, ours = igpprove.function(load(name).fix(public_values(match.point))), pi
    k = -match.multiple if match.is_reflected else match.multiple
    assert (k * ours.f - phi.f).denominator == 1
    assert all(phi(k * x) == y for x, y in zip(ours.breakpoints, ours.values, strict=False))


def test_each_divisor_of_the_number_of_periods_is_taken():
    pi = moved(igpprove.test("drlm_3_slope_limit", {"f": "1/5"}).function, 6, 4)
    found = [(k, phi.n, phi.f) for k, phi in divisions(pi)]
    sides = [Fraction(7, 10), Fraction(2, 5), Fraction(1, 10), Fraction(1, 5)]
    assert found == list(zip((1, 2, 3, 6), (12, 6, 4, 2), sides, strict=True))


def test_a_member_of_one_family_and_a_multiple_of_another():
    found = igpprove.identify("gj_2_slope", {"lambda_1": 1})
    multiples = {x["name"]: x["multiple"] for x in found.data()["matches"]}
    assert (multiples["gmic"], multiples["gj_2_slope"]) == (2, 1)
    assert (found.matches[0].name, found.matches[0].multiple) == ("gmic", 2)


def test_the_words_for_a_reflected_multiple_with_a_root():
    pi = igpprove.family("drlm_backward_3_slope").at({"f": "sqrt(2)/12"})
    words = " ".join(
        str(igpprove.identify(pi.multiplied(-2), among="drlm_backward_3_slope")).split()
    )
    assert "π(x) = φ(−2x), where φ is drlm_backward_3_slope at f = sqrt(2)/12" in words


@pytest.mark.parametrize(
    ("name", "changes", "at", "claims"),
    [
        ("ll_strong_fractional", {"domain": []}, {"f": "1/10"}, []),
        # The theorems of these have no upper end.
        ("dg_2_step_mir", {}, {"f": "1/2", "alpha": "3/70"}, ["Dash-Günlük"]),
        ("gj_2_slope_repeat", {}, {"m": 7, "n": 6}, ["Corrected"]),
    ],
)
def test_a_member_beyond_the_listed_cases(name, changes, at, claims):
    outcome = igpprove.test(load(name).plain | changes, at)
    (match,) = (
        x for x in identify_in_shipped(moved(outcome.function, 2, 1)).matches if x.name == name
    )
    assert (match.is_beyond, match.multiple, match.claims) == (not claims, 2, claims)
    assert public_values(match.point) == public_values(outcome.location)


def test_no_match_says_what_was_searched(monkeypatch):
    monkeypatch.setattr("igpprove.discovery.identifying.shipped._candidates", lambda _: [])
    words = " ".join(str(igpprove.identify("gmic")).split())
    published = [x for x in OUTLINES.values() if x.is_published]
    assert f"{sum(x.function is None for x in published)} published families" in words
    assert f"{len(bundle.atlas_entries())} entries of the atlas" in words
    assert "may still be known" in words

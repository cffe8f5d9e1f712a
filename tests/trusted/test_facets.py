"""A facet is claimed only where no other minimal function is additive wherever π is."""

from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.facets import check_facet
from igpprove.trusted.kernel.witnesses import Image, Move
from igpprove.witnesses.additivity import Additivity
from igpprove.witnesses.closure import Closure
from igpprove.witnesses.slopes import solve_slopes
from tests import generators, oracles
from tests.conftest import family_of


def function_test(f, xs, triples):
    return igpprove.test(family_of(**generators.as_data_with_jumps(f, xs, triples)))


def extreme_functions(q):
    """With breakpoints in Z/q. Each comes with its data and its test."""
    xs = [Fraction(k, q) for k in range(q + 1)]
    for top in range(1, q // 2 + 1):
        for heights in generators.vertices_with_jumps(q, top):
            triples = [tuple(heights[3 * (k % q) : 3 * (k % q) + 3]) for k in range(q + 1)]
            data = Fraction(top, q), xs, triples
            if (result := function_test(*data)).verdict == "extreme":
                yield data, result


def test_facets_agree_with_the_additivities_of_a_finer_grid():
    results = [(oracles.is_fixed_by_additivity(*x), bool(r.facet)) for x, r in extreme_functions(4)]
    assert set(results) == {(True, True), (False, False)}


@settings(max_examples=10)
@given(st.randoms(use_true_random=True))
def test_a_continuous_function_is_a_facet_exactly_if_it_is_extreme(random):
    result = igpprove.test(family_of(**generators.as_data(*generators.function(random))))
    assert result.facet == (True if result.verdict == "extreme" else None)
    assert ("It is a facet too." in str(result)) == (result.data()["facet"] is True)


def test_a_covering_that_needs_a_limit_proves_no_facet():
    causes = set()
    for _, result in extreme_functions(4):
        if not result.facet:
            with pytest.raises(Rejected) as error:
                check_facet(result.function, result.witness)
            causes.add(str(error.value).partition(" near")[0])
    assert causes >= {
        "for a facet with jumps, a perturbation may jump at each breakpoint",
        "this requirement fails: π is additive",
    }


def test_a_move_in_the_limit_proves_no_facet():
    pi = igpprove.test("drlm_3_slope_limit").function
    covering = solve_slopes(Closure(Additivity(pi, counts_limits=False).scan(range(pi.n))))
    check_facet(pi, covering)
    with pytest.raises(Rejected, match="equations"):
        check_facet(pi, replace(covering, equations=()))
    image = Image(covering.cover[0], Move("reflect", at=1, target=pi.n, side=-1))  # x ↦ f − x
    with pytest.raises(Rejected, match="only in the limit"):
        check_facet(pi, replace(covering, steps=(*covering.steps, image)))

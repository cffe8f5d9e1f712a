"""Subadditivity alone: the kernel against every vertex, and theorems against single functions."""

import json
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.formats.certificates.writing import write_certificate
from igpprove.theorem.verification import verify
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.sides import SIDES
from igpprove.trusted.kernel.verdicts import check
from igpprove.trusted.kernel.witnesses import Excess, Subadditivity
from tests import fuzz, generators, oracles
from tests.conftest import DRLM, family_of


def bumpy(random):
    """Heights between 1 and 2 are subadditive away from 0, and a few lie outside."""
    q, jumps = random.randint(2, 9), random.choice((0, 0, 0.3, 0.7))
    xs = [Fraction(k, q) for k in range(q + 1) if k in (0, q) or random.random() < 0.6]

    def height():
        return Fraction(random.choice((4, 5, 6, 7, 8, 4, 8, 3, 9)), 4)

    def near(at):
        return height() if random.random() < jumps else at

    inner = [(near(at), at, near(at)) for at in (height() for _ in xs[1:-1])]
    at_0 = near(Fraction(0)), Fraction(0), near(Fraction(0))
    return xs, [at_0, *inner, at_0]


def exact_function(xs, triples):
    left, values, right = ([Rational(y) for y in ys] for ys in zip(*triples, strict=True))
    return Function(ExactContext(), list(map(Rational, xs)), values, Rational(1, 2), left, right)


def is_accepted(pi, witness):
    try:
        return bool(check(pi, witness))
    except Rejected:
        return False


@settings(max_examples=300)
@given(st.randoms(use_true_random=True))
def test_corners_and_peaks_decide_as_all_vertices_do(random):
    xs, triples = bumpy(random)
    truth = oracles.is_subadditive(xs, triples)
    assert is_accepted(exact_function(xs, triples), Subadditivity()) == truth
    data = generators.as_data_with_jumps("1/2", xs, triples)
    verdict = igpprove.test(family_of(**data), level="subadditive").verdict
    assert verdict == ("subadditive" if truth else "not_subadditive")


@settings(max_examples=25)
@given(st.randoms(use_true_random=True))
def test_an_excess_is_accepted_only_where_the_inequality_fails(random):
    xs, triples = bumpy(random)
    pi, n = exact_function(xs, triples), len(xs) - 1
    knots = [*xs, *(x + 1 for x in xs[1:])]
    for form, i, k, sides in product(("sum", "difference"), range(n), range(n), SIDES):
        j = k if form == "sum" else i + k
        x, y = xs[i], knots[j] - xs[i] * (form == "difference")
        a, b, c = (oracles.limit(xs, triples, *p) for p in zip((x, y, x + y), sides, strict=True))
        assert is_accepted(pi, Excess(form, i, j, sides)) == (a + b < c)


@pytest.mark.parametrize(
    "witness",
    [
        Excess("sum", -1, 0),
        Excess("sum", 1, -1),
        Excess("difference", 1, 0),
        Excess("difference", 0, 2),
        Excess("sum", 1, 1, (1, 1, -1)),
    ],
)
def test_an_excess_needs_a_vertex(witness):
    negative = exact_function([0, Fraction(1, 2), 1], [(0, 0, 0), (-1, -1, -1), (0, 0, 0)])
    with pytest.raises(Rejected, match=r"index|cannot be read"):
        check(negative, witness)


@settings(max_examples=8)
@given(st.randoms(use_true_random=True))
def test_theorems_agree_with_single_functions(random):
    data = {key: x for key, x in generators.any_family(random).items() if key != "claims"}
    theorem = igpprove.prove(family_of(**data), level="subadditive")
    assert set(theorem.regions) == {"constructible", "subadditive", "undecided"}
    assert verify(json.loads(write_certificate(theorem.proved)), "none").complete
    for point in fuzz.probes(theorem, 15):
        if function := oracles.function_of(data, point):
            _, xs, ys = function
            triples = ys if oracles.has_jumps(data) else [(y, y, y) for y in ys]
            said = oracles.inside(theorem.regions["subadditive"], point)
            assert said == oracles.is_subadditive(xs, triples)


@pytest.mark.parametrize(
    ("level", "forged"), [("subadditive", "minimal"), ("minimal", "subadditive")]
)
def test_a_proof_for_one_level_is_none_for_another(level, forged):
    family = igpprove.parse(DRLM.replace("[0, 1, b", "[0, 2, b"))
    document = json.loads(write_certificate(igpprove.prove(family, level=level).proved))
    regions, wording = document["theorem"]["regions"], document["theorem"]["wording"]
    regions |= {forged: regions[level], "extreme": []}
    wording["regions"] = {}
    with pytest.raises(Rejected, match="beyond the level"):
        verify(document | {"level": forged})

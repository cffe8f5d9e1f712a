"""Dual-feasible functions and families, against the grid test."""

from fractions import Fraction
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT
from igpprove.trusted.kernel.verdicts import check
from igpprove.trusted.kernel.witnesses import (
    Covering,
    Dichotomy,
    Fall,
    Hole,
    Lattice,
    Minimality,
    Perturbation,
    Strip,
    Violation,
)
from igpprove.witnesses.single import decide, halves
from tests import dual_generators, dual_oracle, fuzz, oracles
from tests.conftest import ROOT, family_of

TWO = ROOT / "tests/data/two_translations.yaml"
randoms = st.randoms(note_method_calls=False)


def outcome_of(data):
    family = family_of(model="dual-feasible", **data) if "model" not in data else family_of(**data)
    return decide(family, family.point({}))


def as_table(phi):
    def exact(xs):
        return [Fraction(int(x.numerator), int(x.denominator)) for x in xs]

    return exact(phi.knots), list(zip(*map(exact, (phi.left, phi.values, phi.right)), strict=True))


@pytest.mark.parametrize("has_jumps", [False, True])
@settings(max_examples=60)
@given(randoms)
def test_the_verdict_is_that_of_the_grid(has_jumps, random):
    function = dual_generators.function(random, has_jumps)
    outcome = outcome_of(dual_generators.as_data(*function))
    assert outcome.verdict == dual_oracle.grid_verdict(*function)
    if outcome.verdict == "minimal_not_extreme":
        first, second = halves(outcome)
        assert as_table(first) != as_table(second)
        assert dual_oracle.is_maximal(*as_table(first))
        assert dual_oracle.is_maximal(*as_table(second))


@settings(max_examples=12)
@given(randoms.map(dual_generators.family))
def test_the_theorem_of_a_random_family_agrees_with_the_grid(data):
    theorem, _, seen = fuzz.examine(data, 20)
    assert seen.total() > 0
    assert theorem.by_solver == 0


@pytest.mark.parametrize(
    ("breakpoints", "values", "witness"),
    [
        # Symmetric and superadditive, but negative.
        ([0, "1/3", "2/3", 1], [0, "-1/30", "31/30", 1], Fall(0, AT)),
        ([0, 1], [{"at": 0, "right": "-1/4"}, {"left": "5/4", "at": 1}], Fall(0, RIGHT)),
        (
            [0, 1],
            [{"at": 0, "right": "1/2"}, {"left": "1/2", "at": 1}],
            Violation(0, 0, (RIGHT,) * 3),
        ),
        ([0, "1/2", 1], [0, {"left": "3/4", "at": "1/2", "right": "1/4"}, 1], Fall(1, LEFT)),
    ],
)
def test_symmetry_and_the_inner_vertices_are_not_enough(breakpoints, values, witness):
    outcome = outcome_of({"breakpoints": breakpoints, "values": values})
    assert (outcome.verdict, outcome.witness) == ("not_minimal", witness)


def test_only_the_identity_is_extreme_without_a_flat_start():
    assert outcome_of({"breakpoints": [0, "1/3", 1], "values": [0, "1/3", 1]}).verdict == "extreme"
    outcome = outcome_of({"breakpoints": [0, "1/3", "2/3", 1], "values": [0, "1/6", "5/6", 1]})
    assert isinstance(outcome.witness, Perturbation)
    assert list(map(str, outcome.witness.values)) == ["0", "1/6", "-1/6", "0"]
    assert check(outcome.function, Minimality()) == "minimal"


@cache
def converted():
    """φ(x) = (bx − π(bx)/u)/(b − 1/u) for b = 2 + f, where u is the first slope of π.

    By the conversion lemma of Köppe and Wang, φ has the verdict of π.
    """
    data = igpprove.load(TWO).plain
    ends = [f"({k} + {x})/(2 + f)" for k in range(3) for x in data["breakpoints"][1:]]
    slopes = [f"(2 + f)*(1 - {s}/u)/(2 + f - 1/u)" for s in 3 * data["slopes"]]
    kept = {key: data[key] for key in ("parameters", "test_point", "let")}
    return kept | {"model": "dual-feasible", "breakpoints": [0, *ends[:-1]], "slopes": slopes[:-1]}


@pytest.mark.parametrize(
    ("t1", "t2", "kind"),
    [
        ("1/200", "sqrt(2)/200", Covering),
        ("sqrt(2)/100", "1/20 - sqrt(2)/100", Covering),
        ("sqrt(2)/100", "1/20 - sqrt(2)/100 + 1e-30", Hole),
        ("sqrt(2)/100", "3*sqrt(2)/200", Lattice),
    ],
)
def test_strips_and_holes_agree_with_the_conversion_lemma(t1, t2, kind):
    point = {"t1": t1, "t2": t2}
    outcome = igpprove.test(family_of(**converted()), point)
    assert type(outcome.witness) is kind
    assert kind is not Covering or any(isinstance(step, Strip) for step in outcome.witness.steps)
    assert outcome.verdict == igpprove.test(TWO, point).verdict


def test_a_dichotomy_and_a_hole_agree_with_the_grid():
    theorem = igpprove.prove(
        family_of(**converted() | {"domain": ["t2 = t1 + 1/60"], "test_point": None})
    )
    assert theorem.complete
    for kind, t1 in ((Dichotomy, "1/60"), (Hole, "1/30")):
        point = {"t1": Fraction(t1), "t2": Fraction(t1) + Fraction(1, 60)}
        (cell,) = (cell for cell in theorem.cells if oracles.inside([cell.constraints], point))
        _, xs, ys = oracles.function_of(converted(), point)
        assert isinstance(cell.node.witness, kind)
        assert dual_oracle.grid_verdict(xs, [(y, y, y) for y in ys], 2000) == cell.verdict

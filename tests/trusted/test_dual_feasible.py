"""What the kernel asks in the dual-feasible model alone, by witnesses that break one thing each."""

from contextlib import suppress
from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.checker.certificate import ClaimStatus
from igpprove.trusted.checker.checker import Checker
from igpprove.trusted.checker.exact import ExactContext, function_at
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.facets import check_facet
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.models import DUAL_FEASIBLE
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT, SIDES
from igpprove.trusted.kernel.system import SlopeSystem
from igpprove.trusted.kernel.verdicts import Verdict, check
from igpprove.trusted.kernel.witnesses import (
    Asymmetry,
    Covering,
    Equation,
    Excess,
    Fall,
    Minimality,
    Orbit,
    Perturbation,
    Projection,
    Steep,
    Subadditivity,
    Uncovered,
    Violation,
)
from igpprove.witnesses.finder import ONE_FUNCTION, find_witness
from tests import dual_generators, dual_oracle
from tests.conftest import family_of


def numbers(text):
    return tuple(map(Rational, text.split()))


def function(breakpoints, *columns, f=1):
    values, *limits = map(numbers, columns)
    data = numbers(breakpoints), values, Rational(f), *limits
    return Function(ExactContext(), *data, model=DUAL_FEASIBLE)


IDENTITY = function("0 1", "0 1")
STEP = function("0 1/2 1", "0 1/2 1", "0 0 1", "0 1 1")  # extreme
RAMP = function("0 1/3 2/3 1", "0 0 1 1")  # not extreme
TILTED = function("0 2/5 3/5 1", "0 1/5 4/5 1")
ZIGZAG = function("0 1/5 2/5 3/5 4/5 1", "0 0 1/2 1/2 1 1")  # extreme
GMIC = Function(ExactContext(), numbers("0 1/2 1"), numbers("0 1 0"), Rational(1, 2))


@pytest.mark.parametrize(
    ("phi", "witness", "reason"),
    [
        (function("0 1/3 2/3 1", "0 -1/30 31/30 1"), Minimality(), "not fall on the piece from 0"),
        (function("0 1", "0 1", "0 1/2", "1/2 1"), Minimality(), "continuous at 0"),
        (
            function("0 1/2 1", "0 1/2 1", "0 3/4 1", "0 1/4 1"),
            Minimality(),
            "not fall at 1/2 from the left",
        ),
        (function("0 1/4 3/4 1", "0 1/3 2/3 1"), Minimality(), "superadditivity at x = 1/4"),
        (STEP, Fall(0), "falls on the piece"),
        (STEP, Fall(1, LEFT), "falls at 1/2"),
        (GMIC, Fall(1), "may fall"),
        # Each of these would hold if the points outside [0, 1] were read.
        (STEP, Violation(0, 1, (LEFT, AT, LEFT)), "superadditivity fails"),
        (RAMP, Violation(2, 2), "superadditivity fails"),
        (function("0 1/2 1", "0 1/2 1"), Violation(1, 1, (RIGHT, AT, RIGHT)), "fails at"),
        (RAMP, Steep(1), "with a period"),
        (RAMP, Excess("sum", 1, 1), "with a period"),
        (IDENTITY, Subadditivity(), "with a period"),
        (ZIGZAG, Perturbation(ZIGZAG.knots, numbers("0 1/5 -1/10 1/10 -1/5 0")), "causes no fall"),
        (
            STEP,
            Perturbation(STEP.knots, *map(numbers, ("0 0 0", "0 0 -1", "1 0 0"))),
            "causes no fall",
        ),
        (IDENTITY, Covering((), (), (), (), (), breakpoints=numbers("0 1 2")), "beyond 1"),
        (STEP, Orbit(numbers("1/4"), numbers("3/4")), "stays in the orbit"),
        (STEP, Uncovered((numbers("0 1/2"), numbers("1/2 1"))), "stays uncovered"),
    ],
)
def test_a_false_witness_is_rejected(phi, witness, reason):
    with pytest.raises(Rejected, match=reason):
        check(phi, witness)


@pytest.mark.parametrize(
    ("point", "side"), [("-1/2", AT), ("0", LEFT), ("1", RIGHT), ("3/2", LEFT)]
)
def test_nothing_lies_outside_the_domain(point, side):
    with pytest.raises(Rejected, match="outside"):
        RAMP.require_in_domain(("outside",), (Rational(point), side))
    GMIC.require_in_domain(("outside",), (Rational(point), side))


def test_an_asymmetry_is_not_read_left_of_zero():
    class Noting(ExactContext):
        def require(self, why, *literals):
            truths.append(any(literals))

    truths = []
    phi = Function(Noting(), *map(numbers, ("0 1", "0 1")), Rational(1), model=DUAL_FEASIBLE)
    check(phi, Asymmetry(0, LEFT))
    assert truths.count(False) == 2


@pytest.mark.parametrize(
    ("values", "f", "reason"), [("0 0", 1, "at 1 it is 1"), ("0 1", "1/2", "f = 1")]
)
def test_what_is_no_function_is_rejected(values, f, reason):
    with pytest.raises(Rejected, match=reason):
        function("0 1", values, f=f)


@pytest.mark.parametrize(
    ("phi", "cuts", "equation", "reason"),
    [
        (TILTED, "0 2/5 1", Equation("start"), "starts flat"),
        (RAMP, "0 0 1", Equation("start"), "has a length"),
        (GMIC, "0 1/2 1", Equation("start"), "no equation `start`"),
        (RAMP, "0 1/3 1", Equation("f"), "no equation `f`"),
        (RAMP, "0 1/3 1", Equation("sum", 0, 1, (LEFT, AT, LEFT)), "additivity at"),
        (RAMP, "0 1/3 1", Equation("difference", 2, 4), "the index 4"),
    ],
)
def test_a_false_equation_is_rejected(phi, cuts, equation, reason):
    with pytest.raises(Rejected, match=reason):
        SlopeSystem(phi, list(numbers(cuts)), [0, 1]).row(equation)


def test_there_are_no_facets_and_no_level_of_subadditivity():
    covering = Covering(((0, 0, 0),), (Projection(0, 0),), (), (0,), (Equation("period"),))
    assert check(IDENTITY, covering) == "extreme"
    with pytest.raises(Rejected, match="facet theorem"):
        check_facet(IDENTITY, covering)
    family = family_of(model="dual-feasible", breakpoints=[0, 1], values=[0, 1])
    certificate = igpprove.prove(family).proved.certificate
    forged = replace(certificate, tree=replace(certificate.tree, level=Verdict.SUBADDITIVE))
    with pytest.raises(Rejected, match="no level"):
        Checker(family).check(forged)


def test_a_claim_has_one_of_three_statuses():
    data = {"model": "dual-feasible", "breakpoints": [0, 1], "values": [0, 1]}
    family = family_of(**data, claims=[{"if": [], "then": "not extreme"}])
    certificate = replace(igpprove.prove(family).proved.certificate, claims=(ClaimStatus("true"),))
    with pytest.raises(Rejected, match="status is unknown"):
        Checker(family).check(certificate)


def drawn(random, has_jumps):
    table = dual_generators.function(random, has_jumps)
    family = family_of(**dual_generators.as_data(*table))
    return function_at(family, family.point({})), dual_oracle.grid_verdict(*table)


@settings(max_examples=30)
@given(st.randoms(note_method_calls=False), st.booleans())
def test_no_witness_proves_a_false_verdict(random, has_jumps):
    (phi, truth), *others = (drawn(random, has_jumps) for _ in range(4))
    some = range(min(phi.n + 1, 5))
    witnesses = [Minimality()]
    witnesses += [find_witness(other, ONE_FUNCTION) for other, x in others if x != "not_minimal"]
    witnesses += [kind(i, side) for kind in (Fall, Asymmetry) for i in some for side in (-1, 0, 1)]
    witnesses += [Violation(*x) for x in product(some, some, SIDES)]
    witnesses += [Orbit((x / 2,), (1 - x / 2,)) for x in phi.knots]
    for witness in witnesses:
        with suppress(Rejected):
            verdict = check(phi, witness)
            assert verdict == truth or (verdict == "minimal" and truth != "not_minimal"), witness

"""Proofs for all counts at once, and forgeries of them. See mutants.py."""

import json
from copy import deepcopy
from dataclasses import replace
from functools import cache

import pytest

import igpprove
from igpprove.formats.certificates.writing import write_certificate
from igpprove.theorem.verification import verify
from igpprove.trusted.algebra.conditions import FALSE
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Point, ring_of
from igpprove.trusted.checker.checker import Checker
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.checker.points import PointContext
from igpprove.trusted.checker.proofs import Gap, Proof, ProofChecker
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.blocks import NotInBlocks
from igpprove.trusted.kernel.indexed import below, index_ranges, require_bounds, require_mirrors
from igpprove.trusted.kernel.verdicts import check_indexed
from igpprove.trusted.kernel.witnesses import (
    Breakpoint,
    IndexedAsymmetry,
    IndexedExcess,
    IndexedMinimality,
    IndexedNegative,
    IndexedSubadditivity,
    IndexedViolation,
    Split,
    TwoSlopes,
)
from igpprove.trusted.kernel.zigzag import Zigzag
from tests.conftest import family_of

ONCE, M = (1, 0, 0, 0), (0, 0, 0, 1)
MIR = {
    "parameters": ["f", "a"],
    "integers": {"m": "1.."},
    "let": {"r": "f - m*a", "s": "(1 - r*(m + 1))/(r*(m + 1)*(1 - f))", "t": "-1/(1 - f)"},
    "lengths": [{"repeat": "m", "items": ["r", "a - r"]}, "r", "1 - f"],
    "slopes": [{"repeat": "m + 1", "items": ["s", "t"]}],
    "claims": [{"if": ["a = 1/5"], "then": "extreme"}, {"if": [], "then": "extreme"}],
}


def numbers(text):
    return [Rational(x) for x in text.split()]


def zigzag(repeated="1/20 1/10", last="1/20 1/2", slopes="8 -2", f="1/2", m=3):
    """By default the two-step MIR function. Its rows 0 and 2 rise."""
    blocks = [(M, numbers(repeated)), (ONCE, numbers(last))]
    return Zigzag(ExactContext(), blocks, numbers(slopes), Rational(f), [Rational(m)])


def at(row, constant=0, i=0, j=0, m=0, period=0):
    return Breakpoint(row, (constant, i, j, m), period)


# The corners are numbered 0, …, m in each period, and the sum of two numbers names the bound.
MIRRORS = (
    Split((-1, 1, 0, 0), at(3), at(1, 0, -1, 0, 1)),
    Split((-1, 1, 0, 0), at(2), at(0, 0, -1, 0, 1)),
    at(1),
    at(0),
)
WITHIN = Split((0, 1, 1, -1), at(0, 0, 1, 1), Split((-1, 1, 1, -1), at(2), at(0, -1, 1, 1, -1, 1)))
SUMS = (WITHIN, Split((-1, 1, 0, 0), at(2), at(0, -1, 1, period=1)), at(0, -1, m=1, period=1))


def test_a_witness_written_by_hand_is_accepted():
    assert check_indexed(zigzag(), IndexedMinimality(MIRRORS, SUMS)) == "minimal"
    assert check_indexed(zigzag(), TwoSlopes(), is_minimal=True) == "extreme"


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"m": -1}, "count -1 is not negative"),
        ({"repeated": "1/5 -1/20"}, "length -1/20 is not negative"),
        ({"last": "1/20 1/4"}, "add up to 1"),
        ({"slopes": "8 -1"}, "value at 1"),
        ({"f": "1"}, "0 < f < 1"),
    ],
)
def test_what_is_no_function_is_rejected(changes, reason):
    with pytest.raises(Rejected, match=reason):
        zigzag(**changes)


@pytest.mark.parametrize(
    ("pi", "witness", "reason"),
    [
        (zigzag(), TwoSlopes(), "for minimal functions"),
        (zigzag(), IndexedMinimality(MIRRORS[:3], SUMS), "each row needs"),
        (zigzag(), IndexedSubadditivity(SUMS[:2]), "needs its bound"),
        (zigzag(), IndexedSubadditivity((at(0), *SUMS[1:])), "subadditivity"),
        (zigzag(), IndexedExcess(IndexedViolation(at(0), at(0), at(0))), "subadditivity fails"),
        (zigzag(slopes="-8 2"), IndexedMinimality(MIRRORS, SUMS), "first slope is the greater"),
        (zigzag(f="2/5"), IndexedMinimality(MIRRORS, SUMS), "symmetry"),
        (zigzag(slopes="4 -1"), IndexedMinimality(MIRRORS, SUMS), "symmetry"),
        (
            zigzag("1/20 1/4", "1/20 1/20", "80 -20", "19/20"),
            IndexedMinimality(MIRRORS, SUMS),
            "subadditivity",
        ),
        # Each of these would hold, if a row went on beyond its block or a tie counted.
        (zigzag(), IndexedViolation(at(2), at(0, 1), at(1, 3)), "has the index 3"),
        (zigzag(), IndexedNegative(at(0, -1)), "has the index -1"),
        (zigzag(), IndexedViolation(at(0), at(0), at(0)), "subadditivity fails"),
        (zigzag(), IndexedAsymmetry(at(0), at(3), 1), "symmetry fails"),
        (zigzag(), IndexedNegative(at(0)), "negative"),
        (zigzag(), IndexedAsymmetry(at(0), at(3), 2), "cannot be read"),
        (zigzag(), IndexedNegative(at(4)), "the index 4"),
        (zigzag(), IndexedNegative(Breakpoint(0, (0, 0, 0))), "needs 4 coefficients"),
    ],
)
def test_a_false_witness_is_rejected(pi, witness, reason):
    with pytest.raises(Rejected, match=reason):
        check_indexed(pi, witness)


@pytest.mark.parametrize(
    "naming",
    [
        at(0, 0, 1, 1),  # it leaves the block
        at(0),
        replace(WITHIN, form=(-1, 1, 1, -1)),  # i + j = m goes the wrong way
        replace(WITHIN, form=(1, 1, 1, -1)),
        replace(WITHIN, below=at(0, 0, 1)),
        replace(WITHIN, above=at(2)),
        replace(WITHIN, above=replace(WITHIN.above, above=at(0, -1, 1, 1, -1))),
        Split((-2, 1, 0, 0), WITHIN, at(0)),  # only the last i is wrong
        Split((-2, 0, 1, 0), WITHIN, at(0)),
        Split((-3, 2, 0, 0), WITHIN, at(0)),
        Split((0, 0), WITHIN, WITHIN),
    ],
)
def test_a_forged_index_form_or_split_is_rejected(naming):
    pi = zigzag()
    require_bounds(pi, (0, 0), WITHIN, index_ranges(pi, 0, 0))
    with pytest.raises(Rejected):
        require_bounds(pi, (0, 0), naming, index_ranges(pi, 0, 0))


def test_a_split_leaves_no_integer_out():
    for k in range(-3, 4):
        form = (k, 0, 0, 0)
        assert (form[0] >= 0) != (below(form)[0] >= 0)
    pi = zigzag()
    with pytest.raises(Rejected, match="symmetry"):
        require_mirrors(pi, 0, replace(MIRRORS[0], below=at(2)), index_ranges(pi, 0))


def test_the_vertices_of_a_polygon_may_be_fractions():
    forms = [(0, 1, 0, 0), (0, 0, 1, 0), (0, -2, -3, 1)]
    vertices = {tuple(map(str, indices)) for indices, _ in zigzag().vertices(forms)}
    assert vertices == {("0", "0"), ("3/2", "0"), ("0", "1")}


RING = ring_of(("x", "m"), (1,))
X, N = variables(RING)


def test_no_integer_lies_in_a_gap():
    gap = Gap(N * N - 3 * N)
    ProofChecker(print).prove(SignTable(gap.conditions), FALSE, Proof((), gap))
    with pytest.raises(Rejected, match="not known there"):
        ProofChecker(print).prove(SignTable(gap.conditions[:1]), FALSE, Proof((), gap))


@pytest.mark.parametrize(
    "form", [X, N + X, N / 2, N - Rational(1, 2), N**-1, *variables(ring_of(("m",)))]
)
def test_a_split_on_what_may_be_a_fraction_is_rejected(form):
    with pytest.raises(Rejected, match="for an integer"):
        ProofChecker(print).prove(SignTable(Gap(form).conditions), FALSE, Proof((), Gap(form)))


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"model": "dual-feasible"}, "Gomory-Johnson model"),
        ({"form": "superadditive"}, "Gomory-Johnson model"),
        ({"slopes": None, "values": [0, 0]}, "`lengths` and `slopes`"),
        (
            {"integers": None, "parameters": ["f", "a", "m"], "lengths": [1], "slopes": [0]},
            "no integers",
        ),
        ({"slopes": [{"repeat": "m + 2", "items": ["s", "t"]}]}, "may differ"),
        ({"slopes": [{"repeat": "m", "items": ["s", "t"]}, "2*s", "t"]}, "alternate"),
        ({"slopes": [{"repeat": "m", "items": ["s", "t"]}, "s"]}, "alternate"),
        ({"lengths": [{"repeat": "2*m", "items": ["r"]}, "r", "1 - f"]}, "odd number"),
        ({"lengths": [{"repeat": "m", "index": "i", "items": ["r", "i"]}]}, "index `i`"),
        ({"lengths": [{"repeat": "m/2", "items": ["r", "r"]}]}, "whole factors"),
        ({"lengths": [{"repeat": "m*m", "items": ["r", "r"]}]}, "whole factors"),
        ({"lengths": [{"repeat": "a", "items": ["r", "r"]}]}, "whole factors"),
        ({"lengths": [{"repeat": "m - 1", "items": ["1/(m - 1)", "r"]}]}, "no round"),
        ({"lengths": [{"repeat": "3 - m", "items": ["1/(m - 3)", "r"]}]}, "no round"),
        ({"lengths": [{"repeat": "m", "items": [{"repeat": 2, "items": ["r"]}, "r"]}]}, "inside"),
        ({"lengths": [{"repeat": "floor(1/a)", "items": ["r", "r"]}]}, "has cases"),
    ],
)
def test_only_a_zigzag_is_read_in_blocks(changes, reason):
    data = {key: x for key, x in (MIR | changes).items() if x is not None}
    with pytest.raises(NotInBlocks, match=reason):
        family_of(**data).indexed()


@pytest.mark.parametrize(
    ("changes", "point"),
    [
        ({}, "1/2 3/20 3"),
        ({}, "1/2 1/10 3"),  # a length is negative
        ({}, "1/2 1/8 3"),  # or 0
        ({"empty_pieces": "allow"}, "1/2 1/8 3"),
        ({"integers": {"m": "0.."}}, "1/2 -1 0"),  # but its block has no round
        ({"integers": {"m": "-2.."}}, "1/2 -1/8 -2"),
        (
            {
                "lengths": [*MIR["lengths"][:2], "2 - 2*f"],
                "slopes": [{"repeat": "m + 1", "items": [0, 0]}],
            },
            "1/2 3/20 3",
        ),
        ({"slopes": [{"repeat": "m + 1", "items": ["s", "2*t"]}]}, "1/2 3/20 3"),
    ],
)
def test_blocks_define_a_function_where_the_lists_do(changes, point):
    family = family_of(**MIR | changes)
    indexed = family.indexed()
    is_defined = family.obstacle(Point(family.ring, numbers(point))) is None
    assert indexed.constructible.holds(Point(indexed.ring, numbers(point))) == is_defined


@cache
def proved():
    return igpprove.prove(family_of(**MIR)).proved


def test_an_indexed_witness_needs_an_indexed_family():
    family = family_of(**MIR)
    with pytest.raises(Rejected, match="all counts at once"):
        PointContext(Point(family.ring, numbers("1/2 3/20 3"))).check(family, TwoSlopes(), True)


def test_points_must_have_integers():
    family, certificate = proved().family, proved().certificate
    holds, fails = certificate.claims
    assert (holds.status, fails.status) == ("holds", "fails")
    point = Point(family.ring, numbers("19/20 1/4 7/2"))
    node = next(x for x in certificate.tree.leaves() if x.verdict == "not_minimal")
    assert all(condition.holds(point) for condition in node.cell)
    with pytest.raises(Rejected, match="an integer is not one"):
        Checker(family).check_cell(replace(node, point=point))
    with pytest.raises(Rejected, match="counterexample is not one"):
        Checker(family).check(
            replace(certificate, claims=(holds, replace(fails, refuted_at=point)))
        )


def each_form(data):
    if isinstance(data, dict):
        yield from (data[key] for key in ("form", "index") if key in data)
    for part in data.values() if isinstance(data, dict) else data if isinstance(data, list) else ():
        yield from each_form(part)


def test_a_certificate_with_another_form_in_any_place_is_not_verified():
    document = json.loads(write_certificate(proved()))
    assert verify(document, "none").complete
    forms = list(each_form([node["witness"] for node in document["nodes"]]))
    refused = 0
    for form in forms:
        form[0] += 1
        try:
            refused += not verify(deepcopy(document), "none").complete
        except Rejected:
            refused += 1
        form[0] -= 1
    assert refused == len(forms) > 10


def test_a_certificate_that_splits_a_real_parameter_is_rejected():
    text = write_certificate(proved())
    text = json.dumps(json.loads(text))
    assert '"gap": "m - 5"' in text  # for the claim on a = 1/5
    with pytest.raises(Rejected):
        verify(json.loads(text.replace('"gap": "m - 5"', '"gap": "f - 5"')), "none")
    with pytest.raises(Rejected):
        verify(json.loads(text.replace('"indexed": true', '"indexed": false')), "none")

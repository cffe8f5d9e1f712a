"""Searching in shares of the slopes, and the checker's way back to the file's parameters."""

import copy
import json
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product

import pytest

from igpprove.documents.explanations import reason
from igpprove.documents.text import plain_line
from igpprove.formats.certificates.writing import write_certificate
from igpprove.formats.plain_family import read_conditions, read_definitions
from igpprove.reading.family import Family
from igpprove.search.checkpoints import Checkpoint
from igpprove.theorem.pinning import as_claim
from igpprove.theorem.proving import prove
from igpprove.theorem.shares import find_shares
from igpprove.theorem.verification import verify
from igpprove.trusted.checker.checker import Checker
from igpprove.trusted.checker.coordinates import Pullback, outside_source
from igpprove.trusted.checker.joining import joined
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.verdicts import Verdict
from tests import oracles
from tests.conftest import family_of

SIX = {
    "parameters": ["a", "u", "v"],
    "f": "1/2",
    "breakpoints": ["0", "a", "1/2 - a", "1/2", "5/8", "7/8", "1"],
    "values": ["0", "u", "1 - u", "1", "1 - v", "v", "0"],
}
CLAIMS = [
    {"name": "straight", "if": ["u = 2*a", "v = 1/4"], "then": "extreme"},
    {"name": "negative", "if": ["u < 0"], "then": "not minimal"},
    {"name": "fails outside", "if": ["u < 0", "v < 0"], "then": "minimal"},
    {"name": "fails inside", "if": ["u = 1/2", "v = 1/2"], "then": "extreme"},
    {"name": "true inside", "iff": ["u > 9", "v < -9*u"], "then": "not minimal"},
    {"name": "empty outside", "if": ["u = 2*a", "v = 1/4"], "then": "minimal"},
]


@cache
def theorem():
    return prove(family_of(**SIX, claims=CLAIMS))


@cache
def document():
    return json.loads(write_certificate(theorem().proved))


def test_regions_and_cells_agree_with_the_oracle():
    found, regions, seen = theorem(), theorem().regions, set()
    assert found.proved.parts and found.complete and not found.by_solver
    heights = [Fraction(k, 4) for k in range(-1, 6)]
    points = [
        {"a": a, "u": u, "v": v}
        for a, u, v in product((Fraction(1, 8), Fraction(1, 6), Fraction(1, 4)), heights, heights)
    ]
    points += [{name: Fraction(x) for name, x in cell.point.items()} for cell in found.cells]
    for point in points:
        seen.add(said := oracles.theorem_says(regions, point))
        assert oracles.agrees(said, oracles.family_verdict(SIX, point))
        homes = [x.verdict for x in found.cells if oracles.inside([x.constraints], point)]
        assert said == "not_constructible" or homes == [said]
    assert len(seen) == 4


def test_claims_are_judged_on_both_parts():
    claims = theorem().claims
    assert [x.status for x in claims] == ["holds", "holds", "fails", "fails", "fails", "holds"]
    assert claims[1].necessary is False and not any(x.is_vacuous for x in claims)
    outer, inner = ({k: Fraction(x) for k, x in c.counterexample.items()} for c in claims[2:4])
    assert outer["u"] < 0 and outer["v"] < 0 and inner["u"] == inner["v"] == Fraction(1, 2)
    assert oracles.family_verdict(SIX, inner) != "extreme"


def test_the_pinned_theorem_holds():
    (pinned,) = prove(family_of(**SIX, claims=[as_claim(theorem())])).claims
    assert pinned.status == "holds"


def test_the_certificate_needs_no_solver():
    done = verify(copy.deepcopy(document()), "none")
    assert done.complete and done.theorem.regions == theorem().regions
    assert "a greater first one" in plain_line(reason(done.theorem.claims[2].refutation))


@pytest.mark.parametrize("keys", [("sets",), ("inside", "sets")])
def test_missing_proofs_leave_it_unconfirmed(keys):
    forged = part = copy.deepcopy(document())
    for key in keys[:-1]:
        part = part[key]
    part[keys[-1]] = []
    done = verify(forged, "none")
    assert done.unconfirmed and not done.statement


@pytest.mark.parametrize(
    ("keys", "value", "why"),
    [
        (("theorem", "regions", "extreme"), [[]], "not the one that its parts prove"),
        (("theorem", "claims", 2, "status"), "holds", "not the one that its parts prove"),
        (("coordinates", "let", "p2"), "(s2 - s6)/(s1 - s6)/2", "coordinates"),
        (("coordinates", "constructible"), ["a > 0"], "coordinates"),
        (("coordinates", "old", "u"), "floor(p2)", "cases or roots"),
        (("coordinates", "old", "u"), "u", "coordinates"),
        (("coordinates", "let", "s1"), "s1", "coordinates"),
        (("coordinates", "outside"), ["u < -1"], "outside"),
        (("outside", "nodes", 1, "witness", "i"), 0, "outside"),
    ],
)
def test_a_forged_certificate_is_rejected(keys, value, why):
    forged = part = copy.deepcopy(document())
    for key in keys[:-1]:
        part = part[key]
    part[keys[-1]] = value
    with pytest.raises(Rejected, match=why):
        verify(forged, "z3")


@pytest.mark.parametrize(
    ("field", "more", "why"),
    [
        ("names", {"v": "p2"}, "one for one"),
        ("old", {"a": "p2"}, "one for one"),
        ("let", {"a": "1"}, "a name that the family has"),
        ("let", {"r": "sqrt(2)"}, "cases or roots"),
        ("let", {"r": "abs(u)"}, "cases or roots"),
        ("let", {"r": "1/(u - 1)"}, "new parameters may be undefined"),
        ("old", {"u": "1/p2"}, "old parameters may be undefined"),
        ("old", {"u": "p2"}, "does not lead back to u"),
    ],
)
def test_a_forged_change_is_rejected(field, more, why):
    change = theorem().proved.parts.change
    more = more if field == "names" else read_definitions(more)
    with pytest.raises(Rejected, match=why):
        Pullback(theorem().family, replace(change, **{field: {**getattr(change, field), **more}}))


def test_the_part_is_a_conjunction():
    change = replace(theorem().proved.parts.change, inside=read_conditions(["u > 0 or v > 0"]))
    with pytest.raises(Rejected, match="not a conjunction"):
        Pullback(theorem().family, change)


def test_the_parts_are_of_this_family():
    family, parts = theorem().family, theorem().proved.parts
    with pytest.raises(Rejected, match="another family"):
        Checker(family).join(parts._replace(outside=parts.inside), {})
    with pytest.raises(Rejected, match="another family"):
        Checker(family_of(**SIX)).join(parts, {})


def test_a_part_has_no_cases():
    family, parts = theorem().family, theorem().proved.parts
    change = replace(parts.change, outside=read_conditions(["floor(u) = 9", "u < 0"]))
    outside = prove(Family(outside_source(family.source, change))).proved
    with pytest.raises(Rejected, match="cases or roots"):
        Checker(family).join(parts._replace(change=change, outside=outside), {})


def test_a_new_parameter_needs_a_meaning():
    family, parts = theorem().family, theorem().proved.parts
    change = replace(parts.change, let={**parts.change.let, **read_definitions({"p2": "w"})})
    with pytest.raises(Rejected, match="no meaning"):
        Checker(family).join(parts._replace(change=change), {})


def test_the_trees_must_fit():
    family, (change, outside, inside) = theorem().family, theorem().proved.parts
    back, outside, inside = Pullback(family, change), outside.certificate, inside.certificate

    def with_first(certificate, **fields):
        nodes = certificate.tree.nodes
        nodes = nodes | {(0,): replace(nodes[0,], **fields)}
        return replace(certificate, tree=replace(certificate.tree, nodes=nodes))

    lower = replace(outside, tree=replace(outside.tree, level=Verdict.MINIMAL))
    for why, pair in {
        "different levels": (lower, inside),
        "may be minimal outside": (with_first(outside, verdict=Verdict.UNDECIDED), inside),
        "not in its cell": (outside, with_first(inside, point=inside.tree.nodes[0, 0].point)),
    }.items():
        with pytest.raises(Rejected, match=why):
            joined(family, change, back, *pair)


@pytest.mark.parametrize(
    "other",
    [
        {"values": ["0", "u^2", "1 - u^2", "1", "1 - v", "v", "0"]},
        {"values": ["0", "u + v", "1 - u - v", "1", "1/2", "1/2", "0"]},
        {"domain": ["u = 2*v"]},
        {"domain": ["u < 0 or v < 0"]},
        {"empty_pieces": "allow"},
    ],
)
def test_other_families_keep_their_parameters(other):
    assert find_shares(family_of(**SIX | other)) is None


@pytest.mark.parametrize("began_in_shares", [True, False])
def test_a_checkpoint_is_resumed_as_it_began(tmp_path, began_in_shares):
    family, checkpoint = family_of(**SIX), Checkpoint(tmp_path / "search.json")
    first = prove(family, most_cells=2, checkpoint=checkpoint, may_trade=began_in_shares)
    again = prove(family, most_cells=4, checkpoint=checkpoint)
    assert len(again.tree.nodes) > len(first.tree.nodes)
    assert bool(again.proved.parts) == began_in_shares

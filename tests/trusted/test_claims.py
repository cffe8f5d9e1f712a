"""Forged statuses of claims and regions of ratios, as the checker gets them."""

from dataclasses import replace

import pytest

import igpprove
from igpprove.formats.certificates.reading import read_certificate
from igpprove.trusted.algebra.conditions import TRUE
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.checker.certificate import ClaimStatus
from igpprove.trusted.checker.claims import of_claim
from igpprove.trusted.checker.proofs import Proof
from igpprove.trusted.checker.ratios import of_ratios
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Dichotomy, Uncovered
from tests.conftest import family_of
from tests.trusted.handmade import conditions, confirm, point, stored, with_solver

DRLM = read_certificate(stored()).family
F, B = variables(DRLM.ring)
EXTREME, NOT_EXTREME = (point("1/12", b, ring=DRLM.ring) for b in ("1/6", "1/3"))
NO_FUNCTION = point(2, 1, ring=DRLM.ring)
EXACT, NARROW, WIDE = ["4*b <= 1 + f"], ["5*b < 1"], ["f < b"]


def saved_with(hypotheses, link="if"):
    document = stored()
    (claim,) = document["family"]["claims"]
    del claim["if"]
    claim[link] = hypotheses
    return read_certificate(document)


def check(hypotheses, status, link="if", **fields):
    saved = saved_with(hypotheses, link)
    certificate = replace(saved.certificate, claims=(ClaimStatus(status, **fields),))
    return with_solver(saved.family).check(certificate)


@pytest.mark.parametrize(
    ("hypotheses", "status", "fields"),
    [
        (EXACT, "holds", {"necessary": True}),
        (EXACT, "holds", {"link": "iff", "by_regions": True}),
        (["7*b < 1"], "holds", {"necessary": False, "beyond": EXTREME}),
        (["7*b < 1"], "fails", {"link": "iff", "refuted_at": EXTREME}),
        (WIDE, "fails", {"refuted_at": NOT_EXTREME}),
        (["b < f"], "holds", {"is_vacuous": True, "undefined": NO_FUNCTION}),
    ],
)
def test_a_true_status_passes(hypotheses, status, fields):
    assert check(hypotheses, status, **fields).certificate.claims[0].status == status


@pytest.mark.parametrize(
    ("hypotheses", "status", "fields", "reason"),
    [
        (WIDE, "holds", {}, "hypotheses give the conclusion"),
        (WIDE, "holds", {"by_regions": True}, "hypotheses give the conclusion"),
        (NARROW, "holds", {"necessary": True}, "conclusion gives the hypotheses"),
        (NARROW, "holds", {"link": "iff"}, "conclusion gives the hypotheses"),
        (NARROW, "holds", {"link": "iff", "by_regions": True}, "conclusion gives the hypotheses"),
        (["irrational(f)"], "holds", {}, "hypotheses give the conclusion"),
        (["irrational(f)"], "holds", {"by_regions": True}, "regions do not say"),
        (EXACT, "holds", {"is_vacuous": True}, "no constructible point meets"),
        (EXACT, "holds", {"rational_only": True}, "`rational_only` flag"),
        (WIDE, "fails", {"refuted_at": NOT_EXTREME, "rational_only": True}, "`rational_only` flag"),
        (WIDE, "fails", {"refuted_at": EXTREME}, "is not one"),
        (["7*b < 1"], "fails", {"refuted_at": EXTREME}, "is not one"),
        (EXACT, "holds", {"necessary": False, "beyond": EXTREME}, "not necessary"),
        (EXACT, "holds", {"necessary": False, "beyond": NOT_EXTREME}, "not necessary"),
        (EXACT, "holds", {"undefined": EXTREME}, "admit no function"),
        (EXACT, "holds", {"undefined": NO_FUNCTION}, "admit no function"),
        (EXACT, "fails", {}, "`counterexample` does not go"),
        (WIDE, "undecided", {"refuted_at": NOT_EXTREME}, "`counterexample` does not go"),
        (EXACT, "undecided", {"necessary": True}, "`necessary` does not go"),
        (EXACT, "holds", {"link": "iff", "necessary": True}, "`necessary` does not go"),
        (EXACT, "holds", {"necessary": False}, "`beyond` does not go"),
        (["7*b < 1"], "holds", {"beyond": EXTREME}, "`beyond` does not go"),
        (["b < f"], "undecided", {"is_vacuous": True}, "`vacuous` does not go"),
        (EXACT, "undecided", {"rational_only": True}, "`rational_only` does not go"),
    ],
)
def test_a_forged_status_is_rejected(hypotheses, status, fields, reason):
    with pytest.raises(Rejected, match=reason):
        check(hypotheses, status, **fields)


def test_each_claim_has_one_status():
    saved = read_certificate(stored())
    with pytest.raises(Rejected, match="not those of the family"):
        with_solver(saved.family).check(replace(saved.certificate, claims=()))


def test_offering_a_proof_does_not_make_a_ratio_constant():
    saved = saved_with(["irrational(f)"])
    cell = saved.certificate.tree.nodes[0, 0]
    (equation,) = conditions(f"f - {cell.point.as_dict()['f']} = 0", DRLM.ring)
    proofs = saved.certificate.proofs | {(cell.cell, equation): Proof((), None)}
    forged = replace(saved.certificate, claims=(ClaimStatus("holds"),), proofs=proofs)
    with pytest.raises(Rejected, match="a ratio is constant"):
        with_solver(saved.family).check(forged)


def test_a_cell_with_a_ratio_must_be_in_a_stated_region():
    witness = Dichotomy((), (), F, B, (), None)
    cell = Node(conditions("f > 0, b > 0", DRLM.ring), EXTREME, True, witness=witness)
    tree = Tree(Verdict.EXTREME, (cell.region,), {(0,): cell})
    confirm(DRLM, of_ratios(tree, [(B / F, ((),))]))
    for stated in ([], [(F, ((),))], [(F / B, (conditions("f < 0", DRLM.ring),))]):
        with pytest.raises(Rejected, match="leaves out the ratio"):
            confirm(DRLM, of_ratios(tree, stated))
    with pytest.raises(Rejected, match="the region of the ratio"):
        confirm(DRLM, of_ratios(tree, [(F / (F - B), ((),))]))


def test_an_uncovered_cell_speaks_of_rational_parameters_only():
    claims = [{"if": ["f > sqrt(2)/10"], "then": "not extreme"}]
    family = family_of(**igpprove.load("gmic").plain | {"claims": claims})
    half = family.point({"f": Rational(1, 2)})
    cell = Node((), half, True, (), Uncovered(()), Verdict.MINIMAL_NOT_EXTREME)
    tree = Tree(Verdict.EXTREME, ((),), {(0,): cell})

    def judge(claim, *stated):
        obligations = of_claim(family, claim, ClaimStatus(*stated), tree, {}, lambda *_: False)
        confirm(family, obligations)

    (written,) = family.claims
    judge(written, "holds", True)
    with pytest.raises(Rejected, match="hypotheses give the conclusion"):
        judge(written, "holds", False)
    opposite = replace(written, negated=False, given={(): TRUE})
    judge(opposite, "fails", True, half)
    with pytest.raises(Rejected, match="`rational_only` flag"):
        judge(opposite, "fails", False, half)
    with pytest.raises(Rejected, match="is not one"):
        judge(opposite, "fails", True, family.point({"f": 1 / family.roots["sqrt(2)"]}))

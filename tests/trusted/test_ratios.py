"""Theorems, claims and certificates in which a ratio's irrationality decides."""

import json
from functools import cache

import pytest

import igpprove
from igpprove.bundle import bundled
from igpprove.formats.certificates.writing import write_certificate
from igpprove.pictures.complex_plot import complex_figure
from igpprove.pictures.slices import default_slice, fitted_window
from igpprove.theorem.verification import verify
from igpprove.trusted.errors import Rejected
from tests.conftest import family_of, proved

FITS = "2*delta_1 + delta_2 <= 1/20"
CLAIMS = [
    ("iff", [FITS, "irrational((delta_1 + 3*delta_2)/(delta_1 + delta_2))"], "extreme", "holds"),
    ("if", ["rational(delta_2/delta_1)"], "not extreme", "holds"),
    ("if", [FITS, "irrational(delta_1^2/delta_2^2)"], "extreme", "undecided"),
    ("if", ["delta_1 + delta_2 < 1/20", "irrational(delta_1/delta_2)"], "extreme", "fails"),
    ("if", [FITS], "extreme", "fails"),
    ("if", [FITS], "not extreme", "fails"),
]


def bhk_with(**changes):
    return family_of(**igpprove.load("bhk_irrational").plain | changes)


def checked(theorem):
    result = verify(json.loads(write_certificate(theorem.proved)), solver="none")
    assert (result.unconfirmed, result.by_solver) == ([], 0)
    return result.theorem


def test_the_theorem_of_basu_hildebrand_and_koeppe(command):
    words = command("run", "bhk_irrational").words
    assert "Then π is extreme if and only if 40δ₁ + 20δ₂ ≤ 1 δ₁/δ₂ is irrational It is" in words
    assert "Basu-Hildebrand-Köppe holds" in words
    assert "rational parameters" not in words
    (answer,) = command("run", "bhk_irrational", "--json").objects
    region = [["40*delta_1 + 20*delta_2 - 1 <= 0"]]
    assert answer["irrational"] == [{"ratio": "(delta_1)/(delta_2)", "region": region}]
    assert (answer["regions"]["extreme"], answer["rational_only"]) == ([], True)


def test_claims_on_ratios():
    claims = [
        {"name": f"C{k}", link: hypotheses, "then": then}
        for k, (link, hypotheses, then, _) in enumerate(CLAIMS)
    ]
    theorem = igpprove.prove(bhk_with(claims=claims))
    for judged in (theorem.claims, checked(theorem).claims):
        for claim, (_, _, then, status) in zip(judged, CLAIMS, strict=True):
            assert (claim.status, claim.rational_only) == (status, False)
            if status == "fails":
                verdict = igpprove.test("bhk_irrational", claim.counterexample).verdict
                assert verdict == claim.refutation.verdict
                assert (verdict == "extreme") == (then == "not extreme")


def test_a_ratio_that_is_constant_on_a_cell_is_known_to_be_rational():
    claim = {"name": "C", "if": ["irrational(delta_1/delta_2)"], "then": "extreme"}
    theorem = igpprove.prove(bhk_with(claims=[claim], domain=["delta_2 = 3*delta_1"]))
    assert checked(theorem).claims[0].status == "holds"


@cache
def certificate():
    return write_certificate(proved("bhk_irrational").proved)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"ratio": "delta_1"}, "leaves out the ratio"),
        ({"ratio": "1/2"}, "leaves out the ratio"),
        ({"ratio": "(delta_1)/(delta_1 - delta_2)"}, "the region of the ratio"),
        ({"region": []}, "leaves out the ratio"),
        ({"region": [["20*delta_1 + 20*delta_2 - 1 <= 0"]]}, "the region of the ratio"),
        ({"region": [["40*delta_1 + 20*delta_2 - 1 < 0"]]}, "the region of the ratio"),
    ],
)
def test_a_forged_ratio_or_region_is_rejected(change, reason):
    document = json.loads(certificate())
    document["theorem"]["irrational"][0] |= change
    with pytest.raises(Rejected, match=reason):
        verify(document)


@pytest.mark.parametrize(
    "change",
    [
        {"if": [FITS, "irrational(delta_1)"]},
        {"if": [FITS, "rational(delta_1/delta_2)"]},
        {"if": [FITS]},
        {"if": [FITS], "then": "not extreme"},
    ],
)
def test_a_claim_that_the_ratio_does_not_give_is_rejected(change):
    document = json.loads(certificate())
    document["family"]["claims"][0] |= change
    document["theorem"]["claims"][0] |= {"necessary": None}
    with pytest.raises(Rejected, match="the hypotheses give the conclusion"):
        verify(document)


def test_the_published_hypotheses_cannot_be_passed_off_as_necessary():
    document = json.loads(certificate())
    document["theorem"]["claims"][0] |= {"necessary": True}
    with pytest.raises(Rejected, match="the conclusion gives the hypotheses"):
        verify(document)


def test_the_pinned_theorem_has_the_ratio(command, folder):
    (folder / "a.yaml").write_text(bundled()["bhk_irrational"].read_text("utf-8"), "utf-8")
    command("run", "a.yaml", "--pin")
    *_, claim = igpprove.prove("a.yaml").claims
    assert (claim.claim.written.both_ways, len(claim.claim.ratios)) == (True, 1)
    assert claim.status == "holds"


def test_the_picture_names_the_ratio():
    section = default_slice(proved("bhk_irrational"))
    figure = complex_figure([section], fitted_window([section], {}), "Basu-Hildebrand-Köppe")
    labels = " ".join(text.get_text() for text in figure.legends[0].get_texts())
    assert "extreme exactly where δ₁/δ₂ is irrational" in " ".join(labels.split())

"""Claims that a function is not extreme, or not minimal."""

from fractions import Fraction

import pytest

import igpprove
from igpprove.documents.claim_lines import claim_line
from igpprove.documents.text import plain_line
from igpprove.pictures.slices import default_slice
from tests.conftest import DRLM, ROOT

THREE_TRANSLATIONS = (ROOT / "tests/data/three_translations.yaml").read_text()
# It is extreme for t <= 1, and not minimal beyond.
TWO_SLOPES = """\
parameters: [f, t]
breakpoints: [0, (f - t*(1 - f))/2, (f + t*(1 - f))/2, f, 1]
values: [0, (1 + t)/2, (1 - t)/2, 1, 0]
"""


def proved_with(text, *claims, **options):
    return igpprove.prove(igpprove.parse(f"{text}claims: [{', '.join(claims)}]"), **options)


@pytest.mark.parametrize(
    ("text", "claim", "status", "necessary"),
    [
        (DRLM, "{if: [4*b > 1 + f], then: not extreme}", "holds", True),
        (DRLM, "{if: [3*b > 1 + f], then: not extreme}", "holds", False),
        (DRLM, "{if: [4*b >= 1 + f], then: not extreme}", "fails", None),
        (DRLM, "{iff: [4*b > 1 + f], then: not extreme}", "holds", None),
        (DRLM, "{iff: [3*b > 1 + f], then: not extreme}", "fails", None),
        (DRLM, "{if: [4*b > 1 + f], then: not minimal}", "fails", None),
        (TWO_SLOPES, "{if: [t > 2], then: not extreme}", "holds", False),
        (TWO_SLOPES, "{iff: [t > 1], then: not minimal}", "holds", None),
        (TWO_SLOPES, "{if: [t >= 1], then: not minimal}", "fails", None),
    ],
)
def test_a_negated_claim_is_judged_and_drawn(text, claim, status, necessary):
    theorem = proved_with(text, claim)
    (result,) = theorem.claims
    assert (result.status, result.necessary) == (status, necessary)
    assert not result.rational_only
    assert "where defined, is not " in plain_line(claim_line(theorem.family, result))
    marked = default_slice(theorem).counterexample(result.claim)
    assert (marked is not None) == (result.counterexample is not None) == (status == "fails")


def test_the_counterexample_is_extreme():
    theorem = proved_with(DRLM, "{if: [4*b >= 1 + f], then: not extreme}")
    (result,) = theorem.claims
    assert Fraction(4) * result.counterexample["b"] == 1 + result.counterexample["f"]
    assert "but π is extreme" in plain_line(claim_line(theorem.family, result))


def test_the_level_minimal_judges_only_minimality():
    claims = "{if: [t > 1], then: not extreme}", "{if: [t > 1], then: not minimal}"
    theorem = proved_with(TWO_SLOPES, *claims, level="minimal")
    assert [(claim.name, claim.status) for claim in theorem.claims] == [("Claim 2", "holds")]


def test_an_undecided_cell_proves_nothing(command, folder):
    (folder / "a.yaml").write_text(DRLM + "claims: [{if: [4*b > 1 + f], then: not extreme}]")
    (answer,) = command("run", "a.yaml", "--max-cells", 1, "--json", status=3).objects
    assert answer["claims"][0]["status"] == "undecided"


def test_a_claim_that_rests_on_rational_parameters_says_so():
    theorem = proved_with(
        THREE_TRANSLATIONS,
        "{if: [t2 > 1/20], then: not extreme}",
        "{if: [], then: not extreme}",
        "{iff: [t1 > 0], then: not extreme}",
        "{if: [t2^2 = 2*t1^2], then: not extreme}",  # false: there it is extreme
        "{iff: [t2 > 1/20], then: not minimal}",
    )
    assert [(claim.status, claim.rational_only) for claim in theorem.claims] == [
        ("holds", False),
        ("holds", True),
        ("holds", True),
        ("undecided", False),
        ("holds", False),
    ]
    for claim in theorem.claims:
        words = plain_line(claim_line(theorem.family, claim))
        assert ("rational parameters only" in words) == claim.rational_only

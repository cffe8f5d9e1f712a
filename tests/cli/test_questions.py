"""Subadditivity and facets, as a user asks for them."""

import pytest

from tests.conftest import DRLM

NO_F = """\
parameters: [a, h]
test_point: {a: 1/5, h: 1/2}
breakpoints: [0, a, 1/2, 1]
values: [0, 2, h, 0]
"""
CLAIM = "claims: [{iff: [a*h <= 1, 1 <= h*(1 - a)], then: subadditive}]\n"


def test_subadditivity_needs_no_f_and_never_speaks_of_one(command, folder):
    (folder / "a.yaml").write_text(NO_F)
    assert "Only --level subadditive needs none" in command("run", "a.yaml", status=2).stderr
    for words in ("run", "test", "cell"):
        result = command(words, "a.yaml", "--level", "subadditive")
        assert ("subadditive" in result.words, result.stderr) == (True, "")
        assert not {"f", "minimal", "valid"} & set(result.words.replace(".", " ").split())
    (answer,) = command("test", "a.yaml", "--level", "subadditive", "--json").objects
    assert (answer["verdict"], answer["f"], answer["facet"]) == ("not_subadditive", None, None)
    assert (answer["witness"]["x"], answer["witness"]["y"]) == ("1/2", "7/10")
    for picture in ((), ("--function",), ("--additivity",)):
        command("plot", "a.yaml", "--level", "subadditive", "-o", "a.svg", *picture)
    assert "not subadditive" in (folder / "a.svg").read_text()


def test_claims_on_subadditivity_alone_choose_the_level(command, folder):
    (folder / "a.yaml").write_text(f"{NO_F}f: a\n{CLAIM}")
    result = command("run", "a.yaml", "--json", "--certificate", "proof.json")
    ((answer,), (checked,)) = result.objects, command("verify", "proof.json", "--json").objects
    assert (answer["level"], answer["claims"][0]["status"]) == ("subadditive", "holds")
    assert (checked["regions"], result.stderr) == (answer["regions"], "")
    said = command("run", "a.yaml", "--level", "minimal").stderr
    assert "--level minimal skipped 1 claim of subadditivity." in said


def test_a_theorem_on_subadditivity_can_be_pinned_and_refuted(command, folder):
    (folder / "a.yaml").write_text(NO_F)
    command("run", "a.yaml", "--level", "subadditive", "--pin")
    assert "Pinned theorem on subadditivity holds" in command("run", "a.yaml").words
    assert "f is not given" in command("test", "a.yaml", status=2).stderr
    (folder / "a.yaml").write_text(NO_F + "claims: [{if: [h > 0], then: subadditive}]")
    words = command("run", "a.yaml", "--level", "subadditive", status=1).words
    assert "but π is not subadditive: subadditivity fails at" in words


def test_a_claim_may_conclude_a_facet(command, folder):
    claims = "claims: [{iff: [4*b <= 1 + f], then: facet}, {if: [b > 1/2], then: not facet}]"
    (folder / "a.yaml").write_text(DRLM + claims)
    words = command("run", "a.yaml", "--full", "--certificate", "proof.json").words
    assert "Being continuous, π is a facet exactly where it is extreme." in words
    assert "is a facet if and only if 4b ≤ 1 + f" in words and "is not a facet if" in words
    (answer,) = command("verify", "proof.json", "--json").objects
    assert [(x["then"], x["status"]) for x in answer["claims"]] == [
        ("facet", "holds"),
        ("not facet", "holds"),
    ]


def test_a_family_with_jumps_is_not_called_a_facet(command, folder):
    assert "facet" not in command("run", "drlm_3_slope_limit").words
    text = command("show", "drlm_3_slope_limit").stdout.replace("then: extreme", "then: facet")
    (folder / "a.yaml").write_text(text)
    assert "is for continuous families" in command("run", "a.yaml", status=2).stderr


@pytest.mark.parametrize(("f", "facet"), [("1/4", True), ("1/3", None)])
def test_one_function_with_jumps_may_be_one(command, f, facet):
    (answer,) = command("test", "drlm_3_slope_limit", "--at", f"f={f}", "--json").objects
    assert (answer["verdict"], answer["f"], answer["facet"]) == ("extreme", f, facet)

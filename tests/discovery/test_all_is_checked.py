"""Each test breaks a helper that the checker does not trust, and no theorem may come of it."""

import json
from dataclasses import replace

import pytest

import igpprove
from igpprove.discovery import derived
from igpprove.discovery.atlas import proving as atlas
from igpprove.discovery.atlas.drafts import drafts_of_grid
from igpprove.discovery.atlas.steps import _save
from igpprove.discovery.classifying import entries, listing
from igpprove.discovery.freeing import discover
from igpprove.discovery.vertices import solutions
from igpprove.pictures import slices
from igpprove.regions.prover import Prover
from igpprove.search import local
from igpprove.theorem.pinning import as_claim
from tests.conftest import DRLM, proved

FUNCTION = "breakpoints: [0, 1/8, 1/4, 7/8, 1]\nvalues: [0, 1, 2/9, 7/9, 0]\n"
LINEAR = """\
parameters: [f, b, u]
breakpoints: [0, f, b, 1 + f - b, 1]
values: [0, 1, u, 1 - u, 0]
"""
ALWAYS = {"name": "Theorem", "if": [], "then": "extreme"}


def assert_refused(result):
    assert result.stdout == ""
    assert "AssertionError" in result.stderr


@pytest.fixture(params=["honest prover", "prover that agrees to all"])
def prover(request, monkeypatch):
    """The second finds no fault with a false statement, so that the checker has to."""
    if request.param != "honest prover":
        prove = Prover.prove
        monkeypatch.setattr(Prover, "prove", lambda *args: prove(*args) or {})


@pytest.mark.parametrize(
    ("at", "verdict"),
    [("1/6", "extreme"), ("1/2", "minimal_not_extreme"), ("1/20", "not_constructible")],
)
def test_a_cell_that_lacks_a_condition(monkeypatch, prover, at, verdict):
    family, essential = igpprove.parse(DRLM), local._essential
    found = igpprove.cell(family, {"b": at})
    assert (found.verdict, found.by_solver) == (verdict, 0)
    for k in range(len(found.walls)):
        monkeypatch.setattr(
            local, "_essential", lambda x, k=k: essential(x)[:k] + essential(x)[k + 1 :]
        )
        with pytest.raises(AssertionError, match="printed conditions"):
            igpprove.cell(family, {"b": at})


def test_a_cell_with_the_wrong_verdict(monkeypatch):
    traced = local.traced_node

    def flipped(*args, **options):
        return replace(traced(*args, **options), verdict=igpprove.Verdict.NOT_MINIMAL)

    monkeypatch.setattr(local, "traced_node", flipped)
    with pytest.raises(AssertionError, match="the checker refuses"):
        igpprove.cell("gmic")


@pytest.mark.parametrize(
    ("module", "name", "wide"),
    [
        (discover, "local_claim", lambda *_: ALWAYS),
        (derived, "with_short_claim", lambda data, *_: {**data, "claims": [ALWAYS]}),
    ],
)
def test_discover_with_a_claim_that_is_too_wide(command, folder, monkeypatch, module, name, wide):
    (folder / "a.yaml").write_text(FUNCTION)
    (data,) = command("discover", "a.yaml", "-o", "good.yaml", "--json").objects
    assert (data["checked"], data["by_solver"]) == (True, 0)
    monkeypatch.setattr(module, name, wide)
    assert_refused(command("discover", "a.yaml", "-o", "bad.yaml", status=70))
    assert not (folder / "bad.yaml").exists()


def test_vertices_says_what_is_checked(command, folder):
    (folder / "a.yaml").write_text(LINEAR)
    words = command("vertices", "a.yaml", "--for", "u").words
    assert "accepted each formula's theorem, with no solver" in words
    assert "the enumeration of the vertices, which is exact but does not pass the checker" in words


def test_vertices_with_a_condition_dropped(command, folder, monkeypatch, prover):
    (folder / "a.yaml").write_text(LINEAR)
    solution, irredundant = solutions._solution, solutions.irredundant

    def hasty(*args):
        with monkeypatch.context() as patch:
            patch.setattr(solutions, "irredundant", lambda term: irredundant(term)[1:])
            return solution(*args)

    monkeypatch.setattr(solutions, "_solution", hasty)
    assert_refused(command("vertices", "a.yaml", "--for", "u", status=70))


def test_classify_with_a_case_left_out(command, monkeypatch, prover):
    cases = listing.listed_cases
    monkeypatch.setattr(listing, "listed_cases", lambda *args: cases(*args)[:1])
    assert_refused(command("classify", "--pieces", 4, status=70))


def test_classify_with_a_condition_dropped(command, monkeypatch):
    monkeypatch.setattr(entries, "_written", lambda *_: [])
    assert_refused(command("classify", "--pieces", 4, status=70))


@pytest.mark.parametrize(("name", "seconds"), [("as_claim", 30), ("local_claim", 0)])
def test_the_atlas_with_a_claim_that_is_too_wide(monkeypatch, name, seconds):
    monkeypatch.setattr(atlas, name, lambda *_: ALWAYS)
    (draft,) = drafts_of_grid([4, 1])[1:]
    with pytest.raises(AssertionError, match="the claim that was written fails"):
        atlas.prove_draft(draft, seconds)


@pytest.mark.parametrize("edit", ["claim", "claim and certificate", "no certificate"])
def test_a_wrong_step_with_the_right_checksum_is_done_again(command, folder, edit):
    words = "atlas", "--grid", 4, "--checkpoint", "steps/", "-o"
    command(*words, "a.json.gz")
    (path,) = (x for x in (folder / "steps").iterdir() if '"a >= 1/2"' in x.read_text())
    result = json.loads(path.read_text())["result"]
    result["claim"] = json.loads(json.dumps(result["claim"]).replace("a >= 1/2", "a >= 1/3"))
    if edit == "no certificate":
        del result["certificate"]
    elif edit != "claim":
        assert "a >= 1/2" in result["certificate"]
        result["certificate"] = result["certificate"].replace("a >= 1/2", "a >= 1/3")
    _save(path, result)
    command(*words, "b.json.gz")
    assert (folder / "b.json.gz").read_bytes() == (folder / "a.json.gz").read_bytes()


def test_a_picture_marks_no_false_counterexample(monkeypatch):
    claim = as_claim(proved("drlm_backward_3_slope"))
    theorem = igpprove.prove(igpprove.parse(f"{DRLM}claims: {json.dumps([claim, ALWAYS])}"))
    section = slices.default_slice(theorem)
    assert section.counterexample(section.claim("Theorem")) is not None
    monkeypatch.setattr(slices, "_meets", lambda *_: False)
    assert section.counterexample(section.claim(claim["name"])) is None

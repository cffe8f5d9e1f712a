"""Building the atlas again from the one that is installed."""

import gzip
import json
from dataclasses import replace

import pytest

import igpprove
from igpprove.bundle import atlas_entries
from igpprove.discovery.atlas import renewing
from igpprove.discovery.atlas.nesting import lies_inside, with_marks
from igpprove.discovery.atlas.steps import _save
from igpprove.documents.atlas import atlas_summary
from igpprove.documents.text import plain_line
from igpprove.formats.atlas import decode, encode
from igpprove.parallel.workers import Workers
from igpprove.search.breadth_first import Search
from tests import atlas_proofs

NAME = "atlas_7_1_2"
ENTRY = atlas_entries()[NAME]
CLAIM = "iff: [4*a <= 1 + f]"
WEAK = replace(ENTRY, is_iff=False, text=ENTRY.text.replace(CLAIM, "if: [5*a <= 1 + f]"))
AGAIN = "atlas", "--again", NAME, "--jobs", 1, "--checkpoint", "steps/", "-o", "a.json.gz"


@pytest.fixture
def weak_atlas(monkeypatch):
    assert CLAIM in ENTRY.text
    monkeypatch.setattr("igpprove.cli.commands.atlas.atlas_entries", lambda: {NAME: WEAK})


def built(folder):
    return decode((folder / "a.json.gz").read_bytes())


def test_a_longer_limit_turns_an_if_into_an_iff(command, folder, weak_atlas):
    command(*AGAIN, "--time-limit", 0)
    assert built(folder) == {NAME: WEAK}
    command(*AGAIN)
    assert built(folder) == {NAME: ENTRY}
    saved = (folder / "steps" / f"{NAME}.json").stat().st_mtime_ns
    command(*AGAIN, "--time-limit", 100)
    assert (folder / "steps" / f"{NAME}.json").stat().st_mtime_ns == saved


@pytest.mark.parametrize(("entry", "seconds"), [(ENTRY, 30), (WEAK, 30), (WEAK, 0)])
def test_a_family_is_searched_once(monkeypatch, entry, seconds):
    searches, run = [], Search.run
    monkeypatch.setattr(Search, "run", lambda search: (searches.append(search), run(search)))
    assert renewing.is_renewed(entry, step := renewing.renew(entry, seconds))
    assert (len(searches), bool(step["text"])) == (1, True)


def test_a_search_that_is_too_long_leaves_the_old_claim():
    assert renewing.renew(WEAK, 1e-9)["text"] == WEAK.text
    assert renewing.renew(ENTRY, 1e-9)["text"] == ""


def test_a_false_claim_of_the_old_atlas_is_not_kept():
    wrong = replace(WEAK, text=WEAK.text.replace("5*a", "3*a"))
    with pytest.raises(AssertionError, match="the claim that was written fails"):
        renewing.renew(wrong, 0)


def test_a_stopped_run_writes_the_rest_as_it_was(command, folder):
    assert "Not reached" in command(*AGAIN, "--stop-after", 0, status=3).stderr
    assert built(folder) == {NAME: ENTRY}
    command(*AGAIN)
    assert "Not reached" not in command(*AGAIN, "--stop-after", 0).stderr


def test_a_saved_step_needs_its_proof_its_function_and_its_strength(command, folder):
    step = renewing.renew(ENTRY, 30)
    other = next(iter(atlas_entries().values()))
    assert not renewing.is_renewed(other, step)
    assert not renewing.is_renewed(ENTRY, renewing.renew(WEAK, 0))
    (folder / "steps").mkdir()
    edited = json.loads(json.dumps(step).replace("4*a <= 1 + f", "3*a <= 1 + f"))
    _save(folder / "steps" / f"{NAME}.json", edited)
    command(*AGAIN)
    assert built(folder) == {NAME: ENTRY}


def test_a_long_claim_gets_shorter_and_stays_so():
    entry = atlas_entries()["atlas_19_3_125"]
    step = renewing.renew(entry, 60)
    assert len(step["text"]) <= len(entry.text)
    new, old = igpprove.parse(step["text"]), igpprove.parse(entry.text)
    assert (new.parameters, new.values) == (old.parameters, old.values)
    assert renewing.is_renewed(replace(entry, text=step["text"]), step)


def test_the_shipped_file_is_verified_from_the_saved_certificates(command, folder):
    assert atlas_proofs.outcome(NAME, folder / "steps") == atlas_proofs.ALONE
    command(*AGAIN)
    assert atlas_proofs.outcome(NAME, folder / "steps") == atlas_proofs.SAVED


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "exactly one"),
        (["--again", "--grid", 4], "exactly one"),
        (["--grid", 4, "--stop-after", 1], "--again only"),
        (["--again", "gmic"], "no such family"),
    ],
)
def test_bad_requests_are_refused(command, words, message):
    assert message in command("atlas", *words, "-o", "a/", status=2).stderr


def test_a_family_inside_another_is_marked_and_not_counted():
    entries = [atlas_entries()[name] for name in ("atlas_15_2_11", "atlas_18_3_24")]
    marked = with_marks([*entries, ENTRY, replace(ENTRY, name="copy")], Workers())
    assert [x.inside for x in marked] == [None, "atlas_15_2_11", None, NAME]
    assert list(decode(encode(marked)).values()) == marked
    words = plain_line(atlas_summary(marked).line)
    assert words.startswith("2 families")
    assert words.endswith("2 more lie inside others, and are not counted.")


def test_inside_is_about_every_extreme_function_and_allows_a_reflection():
    family, weak = igpprove.parse(ENTRY.text), igpprove.parse(WEAK.text)
    roomy, narrow = (igpprove.parse(f"{ENTRY.text}domain: [{k}*a <= 1 + f]") for k in (3, 4))
    sliver = igpprove.parse(f"{ENTRY.text}domain: [f < 1/6]")
    assert lies_inside(family, narrow)
    assert not lies_inside(family, sliver)
    assert not lies_inside(weak, roomy)
    mirror = igpprove.parse(
        "parameters: [f, b, v]\nbreakpoints: [0, b, f - b, f, 1]\nvalues: [0, v, 1 - v, 1, 0]"
    )
    assert lies_inside(family, mirror)


def test_format_1_is_still_read():
    document = json.loads(gzip.decompress(encode([ENTRY])))
    del document["families"][0]["inside"]
    assert decode(gzip.compress(json.dumps(document | {"format": 1}).encode())) == {NAME: ENTRY}

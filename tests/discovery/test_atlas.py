"""The atlas that is shipped, and how one is built."""

import hashlib
import json
import random
import re
from collections import Counter
from fractions import Fraction
from itertools import groupby, product

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

import igpprove
from igpprove.bundle import atlas_entries
from igpprove.discovery.atlas import proving
from igpprove.discovery.atlas.drafts import drafts_of_grid, possible_copies, without_copies
from igpprove.discovery.atlas.functions import function_of
from igpprove.discovery.atlas.pruning import pruned
from igpprove.discovery.identifying.lookup import Atlas, Known, identify
from igpprove.discovery.identifying.patterns import numbered, placements
from igpprove.formats.atlas import AtlasEntry, Pattern, decode
from igpprove.reading.loading import from_data
from tests import atlas_proofs, oracles
from tests.conftest import ROOT
from tests.programs import CHROMIUM, in_chromium, needs

ENTRIES = atlas_entries()
SMALL = [name for name, entry in ENTRIES.items() if len(entry.parameters) <= 3]


def test_names_are_stable():
    """A later atlas may add the families of finer grids, which come last."""
    names = " ".join(list(ENTRIES)[:953]).encode()
    assert hashlib.sha256(names).hexdigest()[:16] == "02500345c6a9359c"


def test_the_manual_has_the_counts():
    rows = re.findall(
        r"(?m)^\| (\d) \| ([\d,]+) \| ([\d,]+) \|$", (ROOT / "docs/discovery.md").read_text()
    )
    counted = [entry for entry in ENTRIES.values() if not entry.inside]
    every = Counter(entry.pattern.slopes for entry in counted)
    whole = Counter(entry.pattern.slopes for entry in counted if entry.is_iff)
    assert rows == [(str(k), f"{every[k]:,}", f"{whole[k]:,}") for k in sorted(every)]


@pytest.mark.parametrize("name", random.Random(0).sample(SMALL, 8))
def test_a_theorem_is_proved_again(name):
    assert atlas_proofs.outcome(name) == atlas_proofs.ALONE


def test_theorems_agree_with_the_grid_test():
    generator, verdicts = random.Random(1), Counter()
    for name in generator.sample(list(ENTRIES), 40):
        data, family = yaml.load(ENTRIES[name].text, yaml.BaseLoader), igpprove.load(name)
        (claim,) = data["claims"]
        for _ in range(6):
            q = 2 * int(name.split("_")[1])
            steps = {x: Fraction(generator.randint(-1, 1), q) for x in data["parameters"]}
            point = {x: Fraction(data["test_point"][x]) + step for x, step in steps.items()}
            verdict = oracles.family_verdict(data, point)
            if verdict not in ("not_constructible", "minimal"):
                is_claimed = bool(Known(name, family).claims_at(family.point(point)))
                verdicts[verdict] += 1
                assert is_claimed == (verdict == "extreme") or ("if" in claim and not is_claimed)
    assert min(verdicts["extreme"], verdicts["not_minimal"]) > 10


def test_it_holds_the_functions_of_a_grid_and_their_reflections(command):
    command("search", "--grid", 11, "--f", "3/11", "--slopes", 3, "-o", "found/")
    command("search", "--grid", 11, "--f", "8/11", "--slopes", 3, "-o", "found/")
    answers = command("identify", "found", "--json").objects
    assert len(answers) > 8
    for answer in answers:
        flags = [match["published"] for match in answer["matches"]]
        assert flags == sorted(flags, reverse=True)
        assert any(match["name"] in ENTRIES for match in answer["matches"])


def test_the_index_rules_out_no_family_that_has_the_function():
    entries = [entry for name, entry in ENTRIES.items() if int(name.split("_")[1]) <= 12]
    atlas, every = Atlas(entries), [Known(x.name, igpprove.load(x.name)) for x in entries]
    for draft in (*drafts_of_grid([7, 2]), *drafts_of_grid([8, 1]), *drafts_of_grid([9, 4])):
        pi = function_of(draft["members"][0])
        names = [
            [x.known.name for x in identify(pi, xs).matches] for xs in (every, atlas.candidates(pi))
        ]
        assert names[0] == names[1] != []


SLOPES = st.lists(st.integers(1, 3), min_size=1, max_size=4)


@given(SLOPES, SLOPES, st.sets(st.sampled_from([(1, 2), (1, 3), (2, 3)])), SLOPES, SLOPES)
def test_a_pattern_admits_what_some_values_of_its_slopes_give(to_f, from_f, ties, left, right):
    def merged(slopes):
        return [slope for slope, _ in groupby(slopes)]

    family, possible = Pattern(tuple(to_f), tuple(from_f), tuple(ties)), set()
    pairs = {(i, j) for i in to_f + from_f for j in to_f + from_f if i < j}
    for values in product(range(3), repeat=4):
        if all(values[i] != values[j] for i, j in pairs - ties):
            possible.add(numbered(*(merged(values[k] for k in xs) for xs in (to_f, from_f))))
    for function in (*possible, numbered(merged(left), merged(right))):
        assert any(placements(family, function)) == (function in possible)


def test_a_name_works_wherever_a_bundled_one_does(command, folder):
    name = "atlas_7_1_2"
    assert command("show", name).stdout == ENTRIES[name].text
    assert command("run", name, "--json").objects[0]["claims"][0]["status"] == "holds"
    assert command("test", f"{name}.yaml", "--json").objects[0]["verdict"] == "extreme"
    command("plot", name)
    assert (folder / f"{name}.png").is_file()
    assert [x["family"] for x in command("list", "--atlas", "--json").objects] == list(ENTRIES)
    for word in ("run", "show"):
        assert "list --atlas" in command(word, "atlas_7_1_999", status=2).stderr


def test_discover_skips_the_atlas_only_when_asked(command, folder):
    command("search", "--grid", 11, "--f", "10/11", "--slopes", 3, "-o", "found/")
    last = sorted((folder / "found").iterdir())[-1]
    (answer,) = command("discover", last, "-o", "a.yaml", "--skip-atlas", "--json").objects
    assert answer["contained_in"] in ENTRIES
    assert not (folder / "a.yaml").exists()
    assert not command("discover", last, "-o", "a.yaml", "--json").objects[0]["skipped"]


def test_building_resumes_and_gives_the_same_file(command, folder):
    words = "atlas", "--grid", 7, "--checkpoint", "steps/"
    assert "5 families" in command(*words, "-o", "a.json.gz", "-o", "seven/").words
    built = decode((folder / "a.json.gz").read_bytes())
    assert all(
        x["claims"][0]["status"] == "holds" for x in command("run", "seven", "--json").objects
    )
    assert sorted(built) == sorted(path.stem for path in (folder / "seven").iterdir())

    first, *others = sorted((folder / "steps").iterdir())
    first.unlink()
    times = [path.stat().st_mtime_ns for path in others]
    command(*words, "-o", "b.json.gz")
    assert (folder / "b.json.gz").read_bytes() == (folder / "a.json.gz").read_bytes()
    assert [path.stat().st_mtime_ns for path in others] == times

    first.write_text("{")
    assert "is damaged" in command(*words, "-o", "b.json.gz", status=2).stderr


@pytest.mark.parametrize("version", [1, 2])
def test_an_edited_step_never_enters_the_atlas(command, folder, version):
    words = "atlas", "--grid", 4, "--checkpoint", "steps/", "-o"
    command(*words, "a.json.gz")
    (path,) = (x for x in (folder / "steps").iterdir() if '"a >= 1/2"' in x.read_text())
    step = json.loads(path.read_text().replace('"a >= 1/2"', '"a >= 1/3"'))
    path.write_text(json.dumps(step | {"format": version}))
    if version == 2:
        assert "Delete this file" in command(*words, "b.json.gz", status=2).stderr
        path.unlink()
    command(*words, "b.json.gz")
    assert (folder / "b.json.gz").read_bytes() == (folder / "a.json.gz").read_bytes()


def test_bad_requests_to_build_are_refused(command):
    assert "out of reach" in command("atlas", "--grid", 40, "-o", "a/", status=2).stderr
    assert ".json.gz" in command("atlas", "--grid", 4, "-o", "a.yaml", status=2).stderr


def test_a_family_that_runs_out_of_time_still_claims_all_its_functions():
    drafts = [draft for peak in (1, 2, 3, 4) for draft in drafts_of_grid([11, peak])]
    merged = [draft for group in possible_copies(drafts) for draft in without_copies(group)]
    draft = max(merged, key=lambda x: (len(x["data"]["parameters"]) > 2, len(x["members"])))
    assert len(draft["members"]) > 2
    claim = proving.prove_draft(draft, 0)["claim"]
    family = from_data(draft["data"] | {"claims": [claim]}, "draft")
    assert "if" in claim
    assert igpprove.prove(family).claims[0].status == "holds"
    for member in draft["members"]:
        assert identify(function_of(member), [Known("draft", family)]).matches


def test_pruning_keeps_every_sample_and_every_stable_name():
    pattern = Pattern((1,), (2,))
    entries = [AtlasEntry(x, ("f",) * len(x), pattern, [], True, "", "") for x in ("a", "bb", "cc")]

    def kept(*samples, stable=()):
        return [x.name for x in pruned(entries, samples, stable)]

    assert kept(["a", "bb"], ["bb"], ["cc"]) == ["bb", "cc"]
    assert kept(["a", "bb"], ["bb", "cc"]) == ["bb"]
    assert kept(["a", "bb"], ["bb", "cc"], stable=["a"]) == ["a", "cc"]


FILTER = """<script>
for (const [name, value] of Object.entries({slopes: "3", pieces: "6", parameters: "2"})) {
  const choice = document.querySelector(`select[name=${name}]`);
  choice.value = value;
  choice.dispatchEvent(new Event("input", {bubbles: true}));
}
</script></body>"""


@needs(CHROMIUM, "Chromium")
def test_the_page_filters(command, folder, monkeypatch):
    entries = dict(list(ENTRIES.items())[:60])
    monkeypatch.setattr("igpprove.cli.commands.list.atlas_entries", lambda: entries)
    command("list", "--atlas", "-o", "atlas.html")
    dom = in_chromium(folder / "atlas.html", FILTER)
    cards = re.findall(r'<section class="family" id="(\w+)"([^>]*)>(.*?)</section>', dom, re.DOTALL)
    assert sorted(name for name, _, _ in cards) == sorted(entries)
    assert all("<polyline" in card and "extreme</strong>" in card for *_, card in cards)
    assert "4a ≤ 1 + f" in next(card for name, _, card in cards if name == "atlas_7_1_2")
    sizes = {
        name: (x.pattern.slopes, x.pattern.pieces, len(x.parameters)) for name, x in entries.items()
    }
    wanted = {name for name, size in sizes.items() if size == (3, 6, 2)}
    assert {name for name, attributes, _ in cards if "hidden" not in attributes} == wanted != set()
    assert f"{len(wanted)} of 60 shown" in dom

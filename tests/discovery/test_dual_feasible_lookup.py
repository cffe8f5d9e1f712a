"""`identify` and `discover` on dual-feasible functions."""

import json
import random
import re
from fractions import Fraction

import pytest
import yaml

import igpprove
from igpprove import bundle
from igpprove.discovery.identifying.lookup import identify, known_families
from igpprove.formats.values import ValueReader
from igpprove.trusted.kernel.models import DUAL_FEASIBLE
from igpprove.witnesses.outcome import public_values
from tests import oracles

OUTLINES = {name: x for name, x in bundle.bundled_outlines().items() if x.model == "dual-feasible"}
OF_THE_OTHER_MODEL = re.compile(r"π|\bf\b|reflect|multiple|atlas|minimal|period|facet")


def function(breakpoints, values):
    return {"model": "dual-feasible", "breakpoints": breakpoints.split(), "values": values}


IDENTITY = function("0 1", ["0", "1"])
STEPS = function("0 1/5 2/5 3/5 4/5 1", ["0", "0", "1/2", "1/2", "1", "1"])
NOT_EXTREME = function("0 1/3 2/3 1", ["0", "0", "1", "1"])
JUMPS = function("0 1/5 4/5 1", ["0", {"left": "0", "at": "1/5"}, {"at": "4/5", "right": "1"}, "1"])
NO_NAME = function(
    "0 1/8 3/16 1/4 5/16 3/8 7/16 9/16 5/8 11/16 3/4 13/16 7/8 1",
    [f"{k // 2}/6" for k in range(14)],
)


def write(path, data):
    path.write_text(json.dumps(data))
    return path.name


def fractions(point):
    return {name: Fraction(str(x)) for name, x in point.items()}


def graph(data, point):
    """The oracle's breakpoints with their limits and values, less those that are needless."""
    _, xs, ys = oracles.function_of(data, fractions(point))
    ys = [y if isinstance(y, tuple) else (y, y, y) for y in ys]
    slopes = [(ys[k + 1][0] - ys[k][2]) / (xs[k + 1] - xs[k]) for k in range(len(xs) - 1)]
    inner = range(1, len(slopes))
    return [(xs[k], ys[k]) for k in inner if len({*ys[k]}) > 1 or slopes[k - 1] != slopes[k]]


def extreme_members(name, count):
    """Points of the family's short cases, which include its walls, and points near them."""
    family, draw = igpprove.load(name), random.Random(name)
    cases = [x.point for x in OUTLINES[name].cases if x.point and x.pieces <= 11]
    centres = [family.test_point, *map(ValueReader(family.ring).point, cases)]
    for _ in range(200):
        at = {
            key: x if key in family.integers else x * (1 + Fraction(draw.randint(-1, 1), 97))
            for key, x in fractions(public_values(draw.choice(centres))).items()
        }
        outcome = oracles.function_of(family.plain, at) and igpprove.test(family, at)
        if outcome and outcome.verdict == "extreme":
            yield family, at
            if not (count := count - 1):
                return
    raise AssertionError(f"too few members of {name} were drawn")


@pytest.mark.parametrize("name", OUTLINES)
def test_a_member_gets_the_name_and_each_match_gives_it_back(name):
    for family, at in extreme_members(name, 2):
        matches = igpprove.identify(family, at).matches
        inside = [x for x in matches if not x.outside_range]
        assert name in [x.name for x in inside]
        assert {(x.reflected, x.multiple) for x in matches} == {(False, 1)}
        for match in inside:
            assert graph(igpprove.load(match.name).plain, match.point) == graph(family.plain, at)


@pytest.mark.parametrize(
    ("name", "changes", "at"),
    [
        ("dff_ccm_1", {"domain": []}, {"c": "25/2"}),  # it does not jump at 1/2
        ("dff_ccm_1", {"domain": []}, {"c": "23/2"}),
        ("dff_vb_2", {"integers": {"k": "12..12"}}, {"k": 12}),
        ("dff_ll_2", {"domain": []}, {"c": "17/3", "k": 2}),
    ],
)
def test_a_member_beyond_the_ranges_of_tied_floors(name, changes, at):
    data = igpprove.load(name).plain | changes | {"claims": []}
    (match,) = (x for x in igpprove.identify(data, at).matches if x.name == name)
    assert (match.outside_range, fractions(match.point)) == (True, fractions(at))


def test_the_value_at_a_jump_tells_two_families_apart():
    found = igpprove.identify("dff_ll_2", {"c": "5/2", "k": 3}, among=["dff_dg_1", "dff_ll_2"])
    assert [x.name for x in found.matches] == ["dff_ll_2"]


def test_a_family_of_the_other_model_is_never_searched():
    assert [x.name for x in known_families(DUAL_FEASIBLE)] == list(OUTLINES)
    assert not identify(igpprove.test("gmic").function, known_families(DUAL_FEASIBLE)).matches
    assert "is of its model" in str(igpprove.identify(STEPS, among="gmic"))
    mixed = ["gmic", "dff_bj_1"]
    assert "1 of 1 dual-feasible family" in str(igpprove.identify(STEPS, among=mixed))
    assert "1 of 1 Gomory-Johnson family" in " ".join(
        str(igpprove.identify("gmic", among=mixed)).split()
    )


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (STEPS, "φ is dff_bj_1 at c = 5/2"),
        (IDENTITY, "φ is dff_bj_1 at c = "),
        (NO_NAME, f"No match was found in the {len(OUTLINES)} dual-feasible families"),
        (NOT_EXTREME, "is maximal but not extreme"),
    ],
)
def test_the_words_are_those_of_the_model(command, folder, data, words):
    said = command("identify", write(folder / "mine.json", data)).words
    assert words in said
    assert not OF_THE_OTHER_MODEL.search(said)


@pytest.mark.parametrize("data", [STEPS, JUMPS, NO_NAME, IDENTITY])
def test_a_discovered_family_holds_its_function_and_agrees_with_the_oracle(command, folder, data):
    mine = write(folder / "mine.json", data)
    assert not OF_THE_OTHER_MODEL.search(command("discover", mine, "-o", "found.yaml").words)
    assert "Theorem holds" in command("run", "found.yaml").words
    assert "φ is found" in command("identify", mine, "--in", "found.yaml").words

    found = yaml.load((folder / "found.yaml").read_text(), yaml.BaseLoader)
    home, draw = fractions(found.get("test_point", {})), random.Random(0)
    assert (found["model"], bool(home)) == ("dual-feasible", data != IDENTITY)
    assert graph(found, home) == graph(data, {})
    region = igpprove.prove("found.yaml").data()["regions"]["extreme"]
    for _ in range(8):
        point = {
            key: x + Fraction(draw.randint(-1, 1), 2 * x.denominator) for key, x in home.items()
        }
        is_extreme = oracles.family_verdict(found, point) == "extreme"
        if oracles.function_of(found, point):
            assert oracles.inside(region, point) == is_extreme


def test_discover_says_that_the_identity_has_no_parameter():
    found = igpprove.discover(IDENTITY)
    assert (found.family.parameters, found.complete) == ((), True)
    assert "leaves no parameter free" in " ".join(str(found).split())


def test_discover_gives_the_change_to_a_bundled_family():
    assert igpprove.discover(STEPS).data()["same_as"]["dff_bj_1"] == {"c": "2/(1 - a)"}


def test_discover_on_several_functions(command, folder):
    given = {"a": STEPS, "b": NO_NAME, "c": NO_NAME, "d": NOT_EXTREME}
    names = [write(folder / f"{name}.json", data) for name, data in given.items()]
    result = command("discover", *names, "-o", "out/", "--skip-atlas", "--json", status=2)
    assert [x.get("contained_in") for x in result.objects[:3]] == ["dff_bj_1", None, "b"]
    assert "maximal but not extreme" in result.stderr

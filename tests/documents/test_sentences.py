"""Each printed sentence follows from something that was checked."""

import json
import re
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.documents.explanations import reason
from igpprove.documents.text import plain_line
from igpprove.formats.certificates.writing import write_certificate
from igpprove.search import local
from igpprove.theorem.verification import verify
from igpprove.trusted import clock
from igpprove.trusted.errors import OutOfTime
from igpprove.witnesses import single
from tests import generators, oracles
from tests.conftest import DRLM, ROOT, family_of

DATA = ROOT / "tests/data/sentences"
TWO = ROOT / "tests/data/two_translations.yaml"
IRRATIONAL = {"a": "1/200", "b": "sqrt(2)/200", "c": "1/200"}
randoms = st.randoms(use_true_random=False)


def checked(command, name, *flags, status=0):
    command("run", DATA / name, *flags, "--certificate", "c.json")
    return command("verify", "c.json", "--solver", "none", status=status).words


def statement_of(family):
    document = json.loads(write_certificate(igpprove.prove(family).proved))
    return verify(document, "none").statement


def test_nowhere_is_not_said_if_only_rational_points_are_excluded(command):
    assert igpprove.test(DATA / "nowhere.yaml", IRRATIONAL).verdict == "extreme"
    words = checked(command, "nowhere.yaml")
    assert "extreme nowhere" not in words
    assert "π is not extreme where the parameters are rational" in words


def test_nowhere_is_not_said_of_a_partial_proof(command):
    words = checked(command, "nowhere_partial.yaml", "--claims-only", status=3)
    assert not re.search("(minimal|extreme) nowhere", words)
    assert "no point is proved to be minimal" in words
    assert "no point is proved to be extreme" in words


def test_a_name_is_not_taken_for_a_key(command):
    assert "continuous" not in checked(command, "legend.yaml")
    let = dict.fromkeys(("at", "repeat", "lengths", "integers", "empty_pieces"), "1")
    plain = {"f": "1/2", "breakpoints": [0, "1/2", 1], "values": [0, 1, 0]}
    lines, with_names = (statement_of(family_of(**plain, **more)) for more in ({}, {"let": let}))
    assert [line for line in with_names if not line.startswith("let: ")] == lines


def test_the_right_hand_side_has_its_own_symbol_if_f_is_taken(command):
    words = checked(command, "two_fs.yaml")
    assert "and rhs is the right-hand side" in words
    assert "0 < rhs < 1" in words
    assert "rhs: 1 - f" in words
    name = DATA / "two_fs_test.yaml"
    expected = "π(x) + π(r − x) = 1/3, not 1, for the right-hand side r = 1/4"
    assert expected in command("test", name).words
    assert "the right-hand side is 3/2" in command("test", name, "--at", "f=3").words
    assert "0 < f < 1" not in command("cell", DATA / "two_fs.yaml").words


def test_the_arguments_of_pi_are_not_named_like_parameters(command, folder):
    text = "parameters: {x: 1/4, y: 1/4}\nbreakpoints: [0, x, 1/2 - x/2, 1/2, 1]\n"
    (folder / "a.yaml").write_text(f"{text}values: [0, y, 3/4, 1, 0]")
    for name in ("test", "cell"):
        assert "symmetry fails at u = " in command(name, "a.yaml").words


def test_a_negated_claim_says_that_it_is_for_rational_parameters(command):
    name = DATA / "negated_claim.yaml"
    assert igpprove.test(name, IRRATIONAL).verdict == "extreme"
    assert "Claim 1 holds for rational parameters" in command("run", name).words
    (claim,) = command("run", name, "--json").objects[0]["claims"]
    assert (claim["proved_for"], claim["rational_only"]) == ("rational parameters", True)
    assert claim["reason"] == "it is proved for rational parameters only"
    (claim,) = command("run", "gj_2_slope", "--json").objects[0]["claims"]
    assert (claim["proved_for"], claim["reason"]) == ("real parameters", None)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("covered", "a small piecewise linear perturbation keeps it minimal"),
        ("hole", "shift by no length but 5 and 7"),
        ("hole_zero", "shift by no length but 7, so orbits are finite"),
    ],
)
def test_a_reason_from_a_certificate_says_only_what_its_witness_proves(command, name, words):
    printed = command("verify", DATA / f"{name}.json").words
    assert words in printed
    assert "Verified" in printed
    assert not re.search("everything is covered|act there", printed)


def test_an_empty_interval_of_a_witness_is_not_called_uncovered(command, folder):
    document = json.loads((DATA / "hole.json").read_text())
    witness = document["nodes"][1]["witness"]
    witness["intervals"].append(["1/4", "1/4"])
    witness["anchors"].append("1/4")
    (folder / "c.json").write_text(json.dumps(document))
    assert "the interval (0, 1/2) is uncovered" in command("verify", "c.json").words


def test_a_certificate_whose_lists_do_not_fit_is_rejected(command):
    assert "lists do not fit" in command("verify", DATA / "short_list.json", status=1).words


def test_components_are_not_called_slopes(command):
    words = command("test", DATA / "slope_count.csv").words
    assert re.findall(r"(\d+) (slope|component)s", words) == [("3", "slope"), ("4", "component")]


def test_a_translation_between_intervals_is_not_denied(command):
    words = command("test", DATA / "no_translation.yaml").words
    assert "the moves keep a point's distance from it" in words
    assert "no translation" not in words


def test_no_condition_is_redundant_across_the_cases_of_a_family(command):
    regions = command("run", DATA / "redundant.yaml", "--json").objects[0]["regions"]
    assert sorted(map(len, regions["extreme"])) == [1, 2, 2, 2, 2]
    for f in (Fraction(1, 4), Fraction(1, 3), Fraction(1, 2)):
        for x in (0, Fraction(1, 2), 1 / (1 + f), 1, -1, -1 / (1 + f)):
            is_extreme = igpprove.test(DATA / "redundant.yaml", {"f": f, "x": x}).verdict
            assert oracles.inside(regions["extreme"], {"f": f, "x": x}) == (is_extreme == "extreme")


def test_search_says_that_it_lists_continuous_functions_only(command):
    assert "Only continuous functions are listed" in command("search", "--grid", 5).words


def test_a_cell_names_the_values_that_stay_fixed(command):
    words = command("cell", "drlm_backward_3_slope", "--fix", "f=1/12").words
    assert "With f = 1/12 fixed, the same proof applies" in words


def test_a_cell_for_rational_parameters_claims_only_minimality_throughout(command):
    words = command("cell", DATA / "nowhere.yaml").words
    assert "It is minimal wherever these conditions hold" in words
    assert "rational points only" in words


def test_a_dimension_that_was_guessed_says_so(command, folder):
    (folder / "a.yaml").write_text(f"{DRLM}domain: [f^2 + b^2 = 5/144]")
    assert "dimension 1 (estimated)" in command("run", "a.yaml", "--cells").words
    assert "estimated" not in command("run", "gj_2_slope", "--cells").words


@pytest.fixture
def time_ends_with_the_verdict(monkeypatch):
    """From the moment at which the kernel accepts a witness, no time is left."""
    accepted, check, remaining = [], single.check, clock.remaining

    def accept(*arguments):
        accepted.append(check(*arguments))
        return accepted[-1]

    monkeypatch.setattr(single, "check", accept)
    monkeypatch.setattr(clock, "remaining", lambda: -60 if accepted else remaining())
    return accepted.clear


@pytest.mark.parametrize("path", [DATA / "lost_verdict.yaml", TWO], ids=lambda path: path.stem)
def test_a_verdict_outlasts_the_time_limit(command, time_ends_with_the_verdict, path):
    (answer,) = command("test", path, "--json").objects
    assert answer["verdict"] == "minimal_not_extreme"
    assert answer["witness"]["reason"].startswith("a perturbation fits just right of")
    time_ends_with_the_verdict()
    assert "is minimal but not extreme: " in command("test", path).words
    time_ends_with_the_verdict()
    assert igpprove.test(path, time_limit=500).verdict == "minimal_not_extreme"


def test_a_cell_that_there_is_no_time_for_is_its_point(command, time_ends_with_the_verdict):
    assert "is minimal but not extreme." in command("cell", DATA / "lost_verdict.yaml").words
    time_ends_with_the_verdict()
    words = command("cell", TWO, status=3).words
    assert "is minimal but not extreme. No cell larger than this point was found" in words
    time_ends_with_the_verdict()
    (answer,) = command("cell", TWO, "--at", "t2=sqrt(2)/200", "--json", status=3).objects
    assert (answer["verdict"], answer["reason"]) == ("extreme", "the time limit was reached")
    assert answer["constraints"][:2] == ["200*t1 - 1 = 0", "20000*t2^2 - 1 = 0"]


@pytest.mark.parametrize("name", ["test", "cell"])
@pytest.mark.parametrize("step", ["witnesses.single.function_at", "cli.commands.{}.sliced_family"])
def test_an_undecided_function_has_its_line_of_json(command, monkeypatch, name, step):
    def too_late(*_):
        raise OutOfTime("the time limit was reached")

    monkeypatch.setattr(f"igpprove.{step.format(name)}", too_late)
    monkeypatch.setattr(local, "constructible_around", too_late)
    (answer,) = command(name, "gmic", "--json", status=3).objects
    assert answer["verdict"] == "undecided"
    assert "the time limit was reached" in json.dumps(answer)
    assert "minimal" not in command(name, "gmic", status=3).words


def any_function(random):
    """Its data, its breakpoints, and the left limit, the value and the right limit at each."""
    if random.random() < 0.5:
        f, xs, ys = generators.function(random)
        return generators.as_data(f, xs, ys), xs, [(y, y, y) for y in ys]
    f, xs, triples = generators.function_with_jumps(random, largest=4)
    return generators.as_data_with_jumps(f, xs, triples), xs, triples


@settings(max_examples=80)
@given(randoms)
def test_the_number_of_slopes_is_right(random):
    data, xs, triples = any_function(random)
    outcome = igpprove.test(family_of(**data))
    pieces = zip(pairwise(xs), pairwise(triples), strict=True)
    slopes = {(end[0] - start[2]) / (b - a) for (a, b), (start, end) in pieces}
    counts = re.findall(r"(\d+) slopes?", plain_line(reason(outcome)))
    assert counts == ([str(len(slopes))] if outcome.verdict == "extreme" else [])


@settings(max_examples=30)
@given(randoms, st.sampled_from(["slopes", "at", "h"]), st.booleans())
def test_continuity_and_nowhere_are_true_when_they_are_said(random, name, by_slopes):
    data, xs, triples = any_function(random)
    truth = oracles.family_verdict(data, {})
    is_continuous = all(len(set(triple)) == 1 for triple in triples)
    if by_slopes := by_slopes and is_continuous:
        pieces = zip(pairwise(xs), pairwise(triples), strict=True)
        data["slopes"] = [str((end[1] - start[1]) / (b - a)) for (a, b), (start, end) in pieces]
        del data["values"]
    words = "\n".join(statement_of(family_of(**data, let={name: "1"})))
    assert ("π is continuous" in words) == by_slopes
    assert ("minimal nowhere" in words) == (truth == "not_minimal")
    assert ("extreme nowhere" in words) == (truth in ("not_minimal", "minimal_not_extreme"))


def orbit_in_floats(pi, start, most):
    """All that x ↦ f − x and the additive translations by breakpoints reach."""
    xs, ys = ([float(x) for x in column[: pi.n + 1]] for column in (pi.breakpoints, pi.values))
    seen, pending = {round(start, 9)}, [start]

    def at(x):
        return oracles.evaluate(xs, ys, x % 1)

    while pending and len(seen) <= most:
        x = pending.pop()
        moved = [x + b for b in xs[1:-1] if abs(at(x) + at(b) - at(x + b)) < 1e-11]
        for y in (y % 1 for y in (float(pi.f) - x, *moved)):
            if round(y, 9) not in seen:
                seen.add(round(y, 9))
                pending.append(y)
    return seen


@settings(max_examples=6)
@given(st.integers(20, 24), st.integers(43, 46))
@example(22, 45)
def test_moves_that_are_said_to_keep_distances_do(first, second):
    text = (DATA / "no_translation.yaml").read_text()
    text = text.replace("11/500", f"{first}/1000").replace("9/200", f"{second}/1000")
    outcome = igpprove.test(igpprove.parse(text))
    assert outcome.verdict == "minimal_not_extreme"
    intervals = [(float(low), float(high)) for low, high in outcome.uncovered]
    if "keep a point's distance" in plain_line(reason(outcome)):
        for low, high in intervals:
            orbit = orbit_in_floats(outcome.function, low + 0.3183 * (high - low), 50)
            assert all(sum(a < x < b for x in orbit) <= 2 for a, b in intervals)
    low, high = intervals[0]
    orbit = orbit_in_floats(outcome.function, low + 0.3183 * (high - low), 500)
    assert all(any(a < x < b for a, b in intervals) for x in orbit)

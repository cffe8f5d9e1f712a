"""`identify`, and the matching of a function against a family."""

import subprocess
import sys
from fractions import Fraction

import pytest

import igpprove
from igpprove import bundle
from igpprove.discovery.identifying import unknowns
from igpprove.discovery.identifying.lookup import identify, known_families
from igpprove.discovery.identifying.matching import parameters_of, reflection
from igpprove.discovery.identifying.outlining import Sieve, outline_bundled, outline_of
from igpprove.trusted.errors import Undecided
from igpprove.trusted.kernel.models import GOMORY_JOHNSON
from igpprove.witnesses.outcome import public_values
from tests import oracles
from tests.conftest import DRLM, ROOT, family_of, finish, start

BACKWARD = "0,0\n1/8,1\n1/4,2/9\n7/8,7/9\n1,0\n"
MIRRORED = "0,0\n1/8,7/9\n3/4,2/9\n7/8,1\n1,0\n"


def matches(result):
    return {x["name"]: (x["point"], x["reflected"]) for x in result.objects[0]["matches"]}


def located(function, family):
    point = parameters_of(igpprove.test(function).function, family)
    return point and {name: str(x) for name, x in public_values(point).items()}


@pytest.fixture(scope="module")
def known():
    return known_families(GOMORY_JOHNSON)


def test_each_bundled_family_finds_its_own_function_and_the_reflection(known):
    outcomes = [(x, igpprove.test(x.given)) for x in known if x.name != "bhk_irrational"]
    extreme = [(x, outcome.function) for x, outcome in outcomes if outcome.verdict == "extreme"]
    assert len(extreme) > 25
    for each, pi in extreme:
        for function in (pi, reflection(pi)):
            assert [x.known for x in identify(function, [each]).matches] == [each]
        assert Sieve(pi).cases(outline_of(each.family, b""))


def test_the_outlines_are_up_to_date():
    assert bundle.bundled_outlines() == outline_bundled(), "run `make outlines`"


def test_a_changed_or_new_file_has_no_outline(tmp_path, monkeypatch):
    (tmp_path / "a.yaml").write_text(DRLM)
    files = {**bundle.bundled(), "gmic": tmp_path / "a.yaml", "new": tmp_path / "a.yaml"}
    monkeypatch.setattr(bundle, "bundled", lambda: files)
    assert files.keys() - bundle.bundled_outlines.__wrapped__().keys() == {"gmic", "new"}


@pytest.mark.parametrize(
    ("breakpoints", "empty_pieces", "fits"),
    [
        (["0", "f/2", "f", "1"], "forbid", True),
        (["0", "2*f", "f", "1"], "forbid", False),
        (["0", "f", "f", "1"], "allow", True),
    ],
)
def test_an_outline_keeps_the_breakpoints_in_order(breakpoints, empty_pieces, fits):
    data = {"parameters": ["f", "v"], "values": [0, "v", 1, 0], "empty_pieces": empty_pieces}
    outline = outline_of(family_of(**data, breakpoints=breakpoints), b"")
    assert bool(Sieve(igpprove.test("gmic").function).cases(outline)) == fits


def test_every_match_gives_the_function_back(known):
    found = identify(igpprove.test("gj_2_slope").function, known).matches
    unreflected = [x.known.name for x in found if not x.is_reflected]
    assert unreflected == ["gj_2_slope", "dg_2_step_mir", "kf_n_step_mir"]
    assert [x.known.is_published for x in found] == [True] * 6 + [False]
    _, xs, ys = oracles.function_of(found[0].known.given.plain, public_values(found[0].point))
    for match in (x for x in found if x.is_reflected):
        f, us, vs = oracles.function_of(match.known.given.plain, public_values(match.point))
        assert f == Fraction(2, 5)
        for x in (*xs, *(1 - u for u in us)):
            assert oracles.evaluate(xs, ys, x) == oracles.evaluate(us, vs, 1 - x)


@pytest.mark.parametrize(("points", "is_reflected"), [(BACKWARD, False), (MIRRORED, True)])
def test_the_published_family_comes_first(command, folder, points, is_reflected):
    (folder / "mine.csv").write_text(points)
    result = command("identify", "mine.csv", "--json")
    first = next(iter(matches(result).items()))
    assert first == ("drlm_backward_3_slope", ({"f": "1/8", "b": "1/4"}, is_reflected))


def test_a_function_that_is_not_extreme_has_no_match(command):
    result = command("identify", "drlm_backward_3_slope", "--at", "b=1/3", "--json")
    assert (result.objects[0]["verdict"], matches(result)) == ("minimal_not_extreme", {})


def test_empty_pieces_and_needless_breakpoints():
    data = {
        "parameters": ["f", "a"],
        "breakpoints": ["0", "a", "f", "(1 + f)/2", "1"],
        "values": ["0", "a/2", "1", "1/2", "0"],
    }
    assert located("gmic", family_of(**data)) is None
    assert located("gmic", family_of(**data, empty_pieces="allow")) == {"f": "4/5", "a": "0"}


def test_parameters_that_no_linear_equation_gives():
    data = {"parameters": ["t"], "f": "t^2", "breakpoints": [0, "t^2", 1], "values": [0, 1, 0]}
    point = parameters_of(igpprove.test("gmic").function, family_of(**data, domain=["t < 0"]))
    (t,) = point.coordinates
    assert t < 0
    assert 5 * t * t == 4


def test_an_irrational_function():
    outcome = igpprove.test("gj_2_slope", {"f": "sqrt(2)/2", "lambda_1": "sqrt(3)/9"})
    point = parameters_of(outcome.function, igpprove.load("gj_2_slope"))
    assert point.coordinates == outcome.location.coordinates
    assert parameters_of(outcome.function, igpprove.load("drlm_backward_3_slope")) is None


def test_integers_stay_in_their_ranges():
    family = igpprove.load("dg_2_step_mir_limit")
    assert located(family.fix({"d": 6}), family) == {"f": "3/5", "d": "6"}
    assert located(family.fix({"d": 7}), family) is None


def test_in_a_folder_the_claim_is_the_theorem(command, folder):
    (folder / "mine.csv").write_text(BACKWARD)
    (folder / "known").mkdir()
    for name, bound in (("narrow", "1/5"), ("wide", "1/4")):
        claim = f"claims: [{{if: [b <= {bound}], then: extreme}}]\n"
        (folder / f"known/{name}.yaml").write_text(DRLM + claim)
    assert list(matches(command("identify", "mine.csv", "--in", "known", "--json"))) == ["wide"]
    assert "none has it" in command("identify", "gmic", "--in", "known").words

    (folder / "known/broken.yaml").write_text("breakpoints: [0, 1")
    result = command("identify", "mine.csv", "--in", "known", "--json", status=2)
    assert list(matches(result)) == ["wide"]
    assert "broken.yaml" in result.stderr
    assert "no such folder" in command("identify", "gmic", "--in", "other", status=2).stderr


def test_an_open_question_is_not_reported_as_no_match(command, folder, monkeypatch):
    def give_up(*_):
        raise Undecided("the solver reached its limit")

    monkeypatch.setattr(unknowns.Unknowns, "solution", give_up)
    (folder / "known").mkdir()
    (folder / "known/backward.yaml").write_text(DRLM)
    result = command("identify", "drlm_backward_3_slope", "--in", "known", status=3)
    assert "whether it is in backward" in result.words
    assert "none has it" not in result.words


def test_a_mistyped_table_in_a_folder_gets_a_warning(command, folder):
    (folder / "good.csv").write_text(BACKWARD)
    (folder / "typo.csv").write_text(BACKWARD.replace("2/9", "2//9"))
    (folder / "results.csv").write_text("name,seconds\ngmic,0\n3,14\n")
    result = command("test", ".", "--json", "--quiet")
    assert [x["family"] for x in result.objects] == ["good"]
    assert "typo.csv:3" in result.stderr
    assert "results.csv" not in result.stderr


def test_the_answer_does_not_depend_on_the_workers(command):
    names = "dg_2_step_mir", "gj_2_slope", "ll_strong_fractional"
    alone = command("identify", *names, "--json")
    assert finish(start("identify", *names, "--json", "--jobs", 2)) == alone.stdout
    for name, answer in zip(names, alone.objects, strict=True):
        assert name in [match["name"] for match in answer["matches"]]


def test_the_indexes_keep_the_family_of_an_irrational_function(command):
    assert "gj_2_slope" in matches(
        command("identify", "gj_2_slope", "--at", "f=sqrt(1/3)", "--json")
    )


def test_identify_does_not_load_z3_unless_it_asks_it():
    code = "import sys, igpprove.cli.commands.identify; sys.exit('z3' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0

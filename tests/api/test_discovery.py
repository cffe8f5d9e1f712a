"""`identify`, `discover`, `search`, `classify` and `vertices`, as functions."""

import subprocess
import sys
from fractions import Fraction

import pytest

import igpprove
from igpprove.discovery.grids import search as grids
from igpprove.trusted.errors import Undecided
from tests.conftest import ROOT

TRIANGLE = "breakpoints: [0, 1/3, 1]\nvalues: [0, 1, 0]"
REFLECTED = "breakpoints: [0, 1/8, 3/4, 7/8, 1]\nvalues: [0, 7/9, 2/9, 1, 0]"
TENT = """
parameters: [f, t]
breakpoints: [0, f/3, 2*f/3, f, 1]
values: [0, t, 1 - t, 1, 0]
test_point: {f: 1/2, t: 1/3}
"""


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_match_has_its_name_its_point_and_whether_it_is_reflected(command, folder, capsys):
    (folder / "mine.yaml").write_text(REFLECTED)
    found = igpprove.identify("mine.yaml")
    assert capsys.readouterr() == ("", "")
    match = next(x for x in found.matches if x.name == "drlm_backward_3_slope")
    assert match.point == {"f": Fraction(1, 8), "b": Fraction(1, 4)}
    assert type(match.point["f"]) is Fraction
    assert match.reflected and found.complete
    assert f"{found}\n" == command("identify", "mine.yaml").stdout


def test_identify_looks_among_folders_and_families(folder):
    (folder / "own").mkdir()
    (folder / "own/third.yaml").write_text(TRIANGLE)
    found = igpprove.identify("gmic", {"f": "1/3"}, among=["own", igpprove.load("gmic")])
    assert {match.name for match in found.matches} == {"third", "gmic"}
    assert igpprove.identify("gmic", fix={"f": "1/5"}, among="own").matches == []


def test_a_function_that_is_not_extreme_has_no_match():
    found = igpprove.identify("drlm_backward_3_slope", {"b": "1/3"})
    assert (found.verdict, found.matches, found.complete) == ("minimal_not_extreme", [], True)


def test_a_discovery_saves_the_file_of_the_command(command, folder):
    (folder / "mine.yaml").write_text(TRIANGLE)
    found = igpprove.discover("mine.yaml")
    assert found.complete and found.theorem.complete and found.family.parameters == ("f",)
    assert found.family.at({"f": "1/5"})("1/10") == Fraction(1, 2)
    assert "Theorem" in str(found) and "Written" not in str(found)
    found.save("ours/")
    command("discover", "mine.yaml", "-o", "theirs/")
    assert contents(folder / "ours") == contents(folder / "theirs")
    for path in ("mine.yaml", "."):
        with pytest.raises(igpprove.InputError, match="would overwrite the input"):
            found.save(path)
    assert (folder / "mine.yaml").read_text() == TRIANGLE


def test_a_discovery_without_a_family_says_why(folder):
    pi = igpprove.function(breakpoints=[0, "1/3", 1], values=[0, 1, 0])
    skipped, late = igpprove.discover(pi, skip="gmic"), igpprove.discover(pi, time_limit=0)
    assert (skipped.contained_in.name, skipped.contained_in.point) == (
        "gmic",
        {"f": Fraction(1, 3)},
    )
    assert skipped.complete and not late.complete and "time limit" in str(late)
    for found in (skipped, late):
        assert found.family is None and found.theorem is None
        with pytest.raises(igpprove.InputError, match="none to save"):
            found.save("family.yaml")


def test_a_search_has_functions_and_saves_what_the_command_does(command, folder):
    found = igpprove.search(grid=7)
    assert found.complete
    assert {igpprove.test(pi).verdict for pi in found.functions} == {"extreme"}
    assert found.functions[0] == igpprove.function(breakpoints=[0, "1/7", 1], values=[0, 1, 0])
    found.save("ours/")
    found.save("ours/list.json")
    printed = command("search", "--grid", 7, "-o", "theirs/", "-o", "theirs/list.json").stdout
    assert f"{found}\n" == printed
    assert contents(folder / "ours") == contents(folder / "theirs")


def test_all_vertices_come_with_their_verdicts():
    found = igpprove.search(9, f=Fraction(1, 9), all=True)
    assert set(found.verdicts) == {"extreme", "minimal_not_extreme"}
    assert [igpprove.test(pi).verdict for pi in found.functions] == found.verdicts


def test_an_undecided_vertex_is_not_among_the_extreme_functions(monkeypatch):
    def give_up(*_):
        raise Undecided("too hard")

    monkeypatch.setattr(grids, "find_witness", give_up)
    found = igpprove.search(5)
    assert found.functions == [] and not found.complete and "undecided" in str(found)


def test_a_classification_saves_the_folder_of_the_command(command, folder):
    found = igpprove.classify(pieces=2, checkpoint="steps")
    assert found.complete and [family.name for family in found.families] == ["gmic"]
    assert found.theorems[0].claims[0].status == "holds"
    assert contents(folder / "steps")
    found.save("ours/")
    assert f"{found}\n" == command("classify", "--pieces", 2, "-o", "theirs/").stdout
    assert contents(folder / "ours") == contents(folder / "theirs")
    (folder / "ours/gmic.yaml").write_text(TRIANGLE)
    with pytest.raises(igpprove.InputError, match="might overwrite"):
        found.save("ours/")


def test_vertices_has_a_family_for_each_formula(command, folder):
    (folder / "tent.yaml").write_text(TENT)
    found = igpprove.vertices("tent.yaml", ["t"], fix={"f": "1/2"})
    assert found.complete and {"t": "1/3"} in found.formulas
    assert len(found.families) == len(found.theorems) == len(found.formulas)
    found.save("ours/")
    words = "vertices", "tent.yaml", "--for", "t", "--fix", "f=1/2", "-o", "theirs/"
    assert f"{found}\n" == command(*words).stdout
    assert contents(folder / "ours") == contents(folder / "theirs")


def test_vertices_says_when_the_time_ran_out():
    found = igpprove.vertices("cpl3", "theta1, theta2", time_limit=0)
    assert not found.complete and found.families == []
    assert "may be incomplete" in str(found) and "0 cells" not in str(found)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: igpprove.identify("gmic", among=[]), "among: there is no family"),
        (lambda: igpprove.identify("gmic", among="."), "holds no family files"),
        (lambda: igpprove.discover("drlm_backward_3_slope", {"b": "1/3"}), "from an extreme"),
        (lambda: igpprove.discover("gmic", {"f": "sqrt(1/2)"}), "with at={'f': VALUE}"),
        (lambda: igpprove.search("7"), "grid: '7' is not an integer"),
        (lambda: igpprove.search(40), "give time_limit"),
        (lambda: igpprove.search(7, f="1/2"), "as in f='1/7'"),
        (lambda: igpprove.search(3).save("found"), "with / for a folder"),
        (lambda: igpprove.classify(1), "from 2 to 20"),
        (lambda: igpprove.vertices("cpl3", []), "names no parameter"),
        (lambda: igpprove.vertices("cpl3", ["theta"]), "`unknowns` names `theta`"),
    ],
)
def test_bad_arguments_are_named(folder, call, words):
    with pytest.raises(igpprove.InputError) as error:
        call()
    assert words in str(error.value)


def test_search_is_the_function_though_a_package_has_its_name():
    code = "import igpprove.search.progress; assert igpprove.search(3).complete"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0

"""The command line, as users and their scripts see it."""

import json
import pkgutil
import re
import shutil
from xml.etree import ElementTree

import pytest

import igpprove
from igpprove.bundle import bundled
from igpprove.cli import commands
from igpprove.cli.main import SUMMARIES, cli, load_command
from tests.conftest import DRLM, ROOT

CLAIM = "claims:\n  - name: Mine\n    if: [b <= {}]\n    then: extreme\n"


def test_help_and_version(command):
    assert command("--version").stdout == f"igpprove {igpprove.__version__}\n"
    for name in cli.commands:
        assert f"{name} [OPTIONS]" in command(name, "--help").stdout


def test_the_list_of_commands_agrees_with_their_modules():
    modules = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    assert {name: load_command(name).help.splitlines()[0] for name in modules} == SUMMARIES


def test_a_theorem_reads_like_one(command):
    result = command("run", "drlm_backward_3_slope.yaml")
    assert result.stderr == "Using the bundled family drlm_backward_3_slope.\n"
    assert "Theorem. Let f, b be real numbers with 0 < f < b, 2b < 1 + f and let π" in result.words
    assert "Then π is extreme if and only if 4b ≤ 1 + f It is always minimal." in result.words
    assert "Dey-Richard-Li-Miller holds. It says that π, where defined, is extreme" in result.words
    assert "(1 + f)/4. Its hypotheses are also necessary." in result.words
    assert command("run", "drlm_backward_3_slope", "--quiet").stderr == ""


def test_a_file_here_wins_over_a_bundled_name_and_stdin_is_read(command, folder):
    (folder / "gmic.yaml").write_text(DRLM)
    assert command("run", "gmic.yaml", "--json").objects[0]["parameters"] == ["f", "b"]
    assert command("test", "-", "--json", stdin=DRLM).objects[0]["family"] == "stdin"
    assert "Did you mean `gj_2_slope`?" in command("run", "gj_2_slop", status=2).stderr


def test_cells_are_listed_by_verdict(command):
    assert command("run", "drlm_backward_3_slope", "--cells").stdout.count("• Cell") == 2
    assert command("run", "drlm_backward_3_slope", "--cells", "extreme").stdout.count("• Cell") == 1


def test_level_minimal_skips_claims_of_extremality(command):
    (answer,) = command("run", "gj_2_slope", "--level", "minimal", "--json").objects
    assert {cell["verdict"] for cell in answer["cells"]} == {"minimal", "not_minimal"}
    assert (answer["claims"], answer["regions"]["minimal"]) == ([], [["lambda_1 - 1 <= 0"]])
    assert (
        command("test", "gmic", "--level", "minimal", "--json").objects[0]["verdict"] == "minimal"
    )


def test_a_false_claim_gets_a_small_counterexample_and_its_reason(command, folder):
    (folder / "a.yaml").write_text(DRLM + CLAIM.format("1/2"))
    words = command("run", "a.yaml", status=1).words
    assert re.search(
        r"Mine fails, but was expected to hold. .* f = \d/\d, b = \d/\d, .* is uncovered", words
    )


def test_a_claim_that_holds_vacuously_says_so(command):
    words = command("run", "gj_2_slope", "--fix", "f=2").words
    assert "not constructible for any values of the parameters: it is false that 0 < f < 1" in words
    assert "It is vacuous: π is not defined anywhere" in words


def test_an_expected_failure_is_enforced_except_on_a_slice(command, folder):
    (folder / "a.yaml").write_text(DRLM + CLAIM.format("1/4") + "    expect: fails\n")
    command("run", "a.yaml", status=1)
    assert "Mine holds on this slice" in command("run", "a.yaml", "--fix", "f=1/12").words


def test_claims_only_searches_inside_the_hypotheses(command):
    (answer,) = command("run", "kzh_3_slope_param_extreme_2", "--claims-only", "--json").objects
    assert {cell["verdict"] for cell in answer["cells"]} == {"extreme", "undecided"}
    assert (answer["complete"], answer["claims"][0]["status"]) == (False, "holds")


def test_test_explains(command):
    words = command("test", "chen_4_slope", "--at", "lambda_1=0.01,lambda_2=0.49").words
    assert "is not minimal: subadditivity fails at x = " in words
    words = command("test", "drlm_backward_3_slope", "--at", "b=1/3").words
    assert "the interval (5/12, 2/3) is uncovered" in words
    assert "It is the mean of the minimal functions" in words
    assert (
        "not constructible: the breakpoints must increase"
        in command("test", "drlm_backward_3_slope", "--at", "b=0").words
    )
    point = command("test", "gmic", "--at", "f=sqrt(2)/2", "--json").objects[0]["point"]
    assert point == {"f": {"polynomial": "2*x^2 - 1", "interval": ["11/16", "3/4"]}}


def test_cell_names_the_comparison_behind_each_condition(command):
    assert "b ≤ f subadditivity at x = (1 + f − b)/2" in command("cell", "param_3_slope_1").words
    (answer,) = command("cell", "gmic", "--at", "f=2", "--json").objects
    assert (answer["verdict"], answer["constraints"]) == ("not_constructible", ["f - 1 >= 0"])


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("test", "gmic", "--at", "g=1"), "not a free parameter"),
        (("test", "gmic", "--at", "f"), "NAME=VALUE"),
        (("test", "gmic", "--at", "f=1/0"), "denominator is zero"),
        (("test", "gmic", "--at", "f=1/2", "--at", "f=1/3"), "twice"),
        (("run", "gmic", "--fix", "f=sqrt(2)/2"), "irrational"),
        (("run", "gmic", "-o", "a.docx"), "which format"),
        (("run", "gmic", "--json", "--format", "latex"), "contradicts"),
        (("run", "gmic", "-o", "a.json", "--certificate", "a.json"), "would overwrite"),
        (("run", "--junit", "a.yaml", "gmic"), "names a family file"),
        (("discover", "gmic", "-o", "a.tex"), ".yaml or .json"),
        (("run", "gmic", "--pin"), "file of your own"),
        (("run", "gmic", "--time-limit", "nan"), "number of seconds"),
    ],
)
def test_bad_usage(command, words, message):
    assert message in command(*words, status=2).stderr


def test_a_missing_folder_is_reported_before_the_search(command, monkeypatch):
    monkeypatch.setattr("igpprove.cli.commands.run.prove_with_claims", None)
    for flag in ("-o", "--certificate", "--checkpoint", "--junit"):
        assert (
            "nowhere does not exist"
            in command("run", "gmic", flag, "nowhere/a.json", status=2).stderr
        )


def test_list_show_and_new(command, folder):
    assert [row["family"] for row in command("list", "--json").objects] == list(bundled())
    assert all(row["description"] and row["reference"] for row in command("list", "--json").objects)
    assert command("show", "gmic").stdout == bundled()["gmic"].read_text()
    command("new", "mine")
    assert "A first guess holds" in command("run", "mine.yaml").words
    assert "exists already" in command("new", "mine", status=2).stderr


def test_stats_go_to_standard_error(command):
    result = command("run", "gj_2_slope", "--stats")
    assert re.search(r"2 cells in .*\nrung +questions +seconds", result.stderr)
    assert result.stdout == command("run", "gj_2_slope").stdout


@pytest.fixture
def batch(folder):
    (folder / "in").mkdir()
    for name in ("gmic", "gj_2_slope"):
        shutil.copy(ROOT / f"families/{name}.yaml", folder / "in")
    return folder / "in"


def test_one_bad_file_does_not_stop_a_batch(command, batch):
    (batch / "false.yaml").write_text(DRLM + CLAIM.format("1/2"))
    assert "3 files: 2 ok, 1 failed." in command("run", "in", status=1).stdout
    (batch / "broken.yaml").write_text("values: [")
    result = command("run", "in", "--json", "-o", "out/", "--certificate", "proofs/", status=2)
    assert [answer["family"] for answer in result.objects] == ["false", "gj_2_slope", "gmic"]
    assert re.search("in/broken.yaml +bad input", result.stderr)
    assert json.loads((batch.parent / "out/gmic.json").read_text()) == result.objects[2]
    assert "3 files: 2 ok, 1 failed." in command("verify", "proofs", status=1).stdout
    assert len(command("test", "in", "--json", status=2).objects) == 3


def test_the_time_limit_is_for_each_file(command, batch):
    endless = igpprove.load("drlm_2_slope_limit").plain | {"integers": {"m": "2..10", "d": "1..10"}}
    (batch.parent / "long.yaml").write_text(json.dumps(endless))
    result = command("run", "long.yaml", "in", "--time-limit", 2, "--json", status=3)
    assert [answer["complete"] for answer in result.objects] == [False, True, True]


def test_junit_names_the_false_claim(command, batch):
    command("run", "in", "--junit", "report.xml")
    for name in ("a", "b"):
        claims = CLAIM.format("1/2") + CLAIM.format("1/4").removeprefix("claims:\n")
        (batch / f"{name}.yaml").write_text(f'name: "<same> & \\e[1m"\n{DRLM}{claims}')
    command("run", "in", "--junit", "report.xml", "-o", "out/", status=1)
    root = ElementTree.parse("report.xml").getroot()
    cases = list(root.iter("testcase"))
    assert len({case.get("name") for case in cases}) == len(cases) == int(root.get("tests")) == 10
    failed = [case for case in cases if case.find("failure") is not None]
    assert [case.get("name") for case in failed] == ["<same> & [1m: Mine", "<same> & [1m (2): Mine"]
    assert re.search(r"f = \d/\d, b = \d/\d", failed[0].find("failure").get("message"))


def test_results_of_files_with_one_name_do_not_collide(command, batch):
    (batch / "deeper").mkdir()
    shutil.copy(batch / "gmic.yaml", batch / "deeper")
    command("run", "in", "-o", "out/")
    assert sorted(p.name for p in (batch.parent / "out").iterdir()) == [
        "gj_2_slope.txt",
        "gmic-2.txt",
        "gmic.txt",
    ]


LAYOUTS = {
    "no claims": f"# mine\n{DRLM}# the end\n",
    "no last newline": DRLM.rstrip() + "  # values",
    "block": f"{CLAIM.format('1/4')}    # why\n\n{DRLM}",
    "flush": f"{DRLM}claims:\n- {{if: [b < 1/4], then: extreme}}  # short\n",
    "flow": f"{DRLM}claims: [{{if: [b < 1/4], then: extreme}}]  # short\n",
    "empty": f"claims: []  # none yet\n{DRLM}",
    "null": f"claims:\n{DRLM}",
    "folded": f"{DRLM}description: >\n  Long\n  text.\n",
    "json": '{"parameters": ["f"],\n "breakpoints": [0, "f", 1], "values": [0, 1, 0]}\n',
    "crlf": f"# Köppe\n{DRLM}".replace("\n", "\r\n"),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_pin_keeps_the_file_and_makes_it_a_regression_test(command, folder, layout, encoding):
    path, before = folder / "a.yaml", LAYOUTS[layout]
    path.write_bytes(before.encode(encoding))
    command("run", path, "--pin")
    after = path.read_bytes().decode(encoding)
    kept = iter(after)
    assert all(c in kept for c in before.replace("claims: []", "claims:"))
    assert ("\r" in before) == ("\r" in after) == (after.count("\r") == after.count("\n"))
    assert "Pinned theorem holds" in command("run", path, "--pin").words
    assert path.read_bytes().decode(encoding) == after
    assert igpprove.load(path).claims[-1].written.both_ways


def test_a_pinned_theorem_notices_a_change(command, folder):
    shutil.copy(ROOT / "families/kzh_3_slope_param_extreme_1.yaml", path := folder / "a.yaml")
    command("run", path, "--pin")
    assert "- any:" in path.read_text()
    command("run", path)
    path.write_text(path.read_text().replace("1, v,", "1, v + 1/99,"))
    assert "Pinned theorem fails" in command("run", path, status=1).words


def test_a_failure_of_symmetry_has_one_place(command, folder):
    (folder / "a.yaml").write_text("breakpoints: [0, 1/4, 1/2, 1]\nvalues: [0, 3/4, 1, 0]\n")
    witness = command("test", "a.yaml", "--json").objects[0]["witness"]
    assert (witness["x"], "y" in witness) == ("1/4", False)


def test_search_says_in_json_that_it_lists_continuous_functions_only(command):
    found = command("search", "--grid", 5, "--json").objects
    assert {function["continuous_only"] for function in found} == {True}
    nothing = command("search", "--grid", 5, "--slopes", 9, "--json")
    assert (nothing.objects, "with jumps were not searched" in nothing.stderr) == ([], True)

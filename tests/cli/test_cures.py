"""Each cure of the command line and the library, followed: the mended call succeeds."""

import json
import shlex
from pathlib import Path

import pytest

import igpprove
from igpprove.bundle import bundled_text
from igpprove.trusted.errors import InputError
from tests.conftest import DRLM

TENT = "breakpoints: [0, 1/2, 1]\nvalues: [0, 1, 0]\n"
ONE = "parameters: [f]\nbreakpoints: [0, f, 1]\nvalues: [0, 1, 0]\n"
BENT = "parameters: [{}]\nf: {}\nbreakpoints: [0, {}, 3/4, 1]\nvalues: [0, 1, {}, 0]\n"
CLAIM = "claims: [{{name: mine, if: [], then: {}}}]\n"
FILES = {
    "tent.yaml": TENT,
    "tent_f.yaml": TENT + "f: 1/2\n",
    "one.yaml": ONE,
    "two.yaml": DRLM,
    "extreme.yaml": ONE + CLAIM.format("extreme"),
    "minimal.yaml": ONE + CLAIM.format("minimal"),
    "rows.csv": '"[0, 1/2]","[0, 1]"\n"[0, 1/3]","[0, 1]"\n',
    "in/one.yaml": ONE,
    "free.yaml": BENT.format("a", "1/2", "1/2", "a"),
    "huge.yaml": BENT.format("", "1/2", "1/2", "10^40"),
    "root.yaml": BENT.format("a", "1/2", "1/2", "a/sqrt(2)"),
    "both.yaml": BENT.format("a, f", "f", "f", "a"),
    "jump.yaml": BENT.format("a", "1/2", "1/2", "{left: 1/2, at: a}"),
    "cut.json": '{"kind": "igpprove checkpoint", "format": 2, "sea',
}

# The bad command, words of its cure, and the command that follows them.
FLAGS = [
    ("test one.yaml --at f", "--at f=7/10", "test one.yaml --at f=7/10"),
    ("test one.yaml --at f=1/2,f=1/3", "one value", "test one.yaml --at f=1/2"),
    ("test one.yaml --json --format text", "only one", "test one.yaml --json"),
    ("run one.yaml --fix f=sqrt(2)/2", "`test --at`", "test one.yaml --at f=sqrt(2)/2"),
    ("run one.yaml --pin --round", "without --round", "run one.yaml --pin"),
    ("run one.yaml --pin --fix f=1/2", "without --fix", "run one.yaml --pin"),
    ("run - --pin", "Save the input as a file", "run one.yaml --pin"),
    ("run rows.csv:1 --pin", "as a YAML file", "run tent_f.yaml --pin"),
    (
        "run gmic --pin",
        "`igpprove show gmic -o gmic.yaml`",
        "show gmic -o gmic.yaml; run gmic.yaml --pin",
    ),
    ("run one.yaml --claims-only", "under `claims`", "run extreme.yaml --claims-only"),
    (
        "run extreme.yaml --claims-only --level minimal",
        "`then: minimal`",
        "run minimal.yaml --claims-only --level minimal",
    ),
    (
        "run one.yaml --level minimal --cells extreme",
        "--cells minimal",
        "run one.yaml --level minimal --cells minimal",
    ),
    (
        "run extreme.yaml --checkpoint k.json --claims-only",
        "without --claims-only",
        "run extreme.yaml --checkpoint k.json",
    ),
]
INPUTS = [
    ("test gmix", "`gmic`", "test gmic"),
    ("show gmix", "`gmic`", "show gmic"),
    ("show atlas_0", "list --atlas", "list --atlas"),
    ("cell in", "one file in it", "cell in/one.yaml"),
    ("cell rows.csv", "`rows.csv:1`", "cell rows.csv:1"),
    ("verify one.yaml", "run --certificate", "run one.yaml --certificate c.json; verify c.json"),
    ("run one.yaml --certificate c.json; run c.json", "`igpprove verify`", "verify c.json"),
    ("run one.yaml --checkpoint k.json; test k.json", "the family file", "test one.yaml"),
    ("identify tent.yaml --in ni", "or a folder of them", "identify tent.yaml --in in"),
    ("new ''", "igpprove new mine", "new mine; run mine.yaml"),
]
OUTPUTS = [
    ("test gmic -o a.foo", ".txt, .md, .tex, .json, .html", "test gmic -o a.txt -o a.html"),
    ("test gmic -o a.foo", "with / for a folder", "test gmic -o a.foo/"),
    ("run gmic -o a.png", "`plot` draws", "plot gmic -o a.png"),
    ("test gmic -o a/b.txt", "Create it", "test gmic -o a/; test gmic -o a/b.txt"),
    ("test gmic -o one.yaml/", "another name", "test gmic -o one/"),
    ("test gmic --junit in", "Add a file name", "test gmic --junit in/report.xml"),
    ("test gmic --junit one.yaml", "path of its own", "test gmic --junit one.xml"),
    ("test gmic -o a.txt --junit a.txt", "another path", "test gmic -o a.txt --junit b.txt"),
    ("run in gmic --certificate c.json", "End it with /", "run in gmic --certificate c.json/"),
    ("list -o a.foo", ".json, .html.\n", "list -o a.json"),
    ("list -o in/", "atlas.html", "list -o in/atlas.html"),
    ("show gmic -o out/", "Add a file name", "test gmic -o out/; show gmic -o out/a.yaml"),
    ("show gmic -o a.csv", "with .yaml", "show gmic -o a.yaml; run a.yaml"),
    ("new in/", "Add a file name", "new in/mine; run in/mine.yaml"),
    ("new one", "another name", "new other"),
]
CHECKPOINTS = [
    ("run gmic --checkpoint cut.json", "delete it", "rm cut.json; run gmic --checkpoint cut.json"),
    (
        "run gmic --checkpoint k.json; run two.yaml --checkpoint k.json",
        "delete the file",
        "rm k.json; run two.yaml --checkpoint k.json",
    ),
]
PICTURES = [
    ("plot tent.yaml", "--function", "plot tent.yaml --function -o a.svg"),
    ("plot one.yaml -o a.txt", ".svg", "plot one.yaml -o a.svg"),
    ("plot one.yaml --sweep f=1/2,1/3", "Drop --sweep", "plot one.yaml -o a.svg"),
    ("plot two.yaml --sweep f", "f=1/19,2/19,3/19", "plot two.yaml --sweep f=1/19,2/19,3/19"),
    ("plot two.yaml --axes f,f", "--axes f,b", "plot two.yaml --axes f,b -o a.svg"),
    ("plot one.yaml --window f=1:0", "f=0:1/2", "plot one.yaml --window f=0:1/2 -o a.svg"),
    ("plot one.yaml --claim mine", "under `claims`", "plot extreme.yaml --claim mine -o a.svg"),
    ("plot extreme.yaml --claim x", "are: mine", "plot extreme.yaml --claim mine -o a.svg"),
    ("plot one.yaml --function --additivity", "Choose", "plot one.yaml --additivity -o a.svg"),
    ("plot one.yaml --function --at f=2", "with --at", "plot one.yaml --function --at f=1/2"),
    ("plot huge.yaml --function", "exponents in the file.", "plot tent.yaml --function -o a.svg"),
]
DISCOVERY = [
    ("search --grid 5 --f 1/3", "--f 1/5", "search --grid 5 --f 1/5"),
    ("search --grid 9999", "Choose one up to", "search --grid 5"),
    ("atlas --grid 9999 -o a/", "Give at most", "atlas --grid 2 -o a/"),
    ("atlas --grid 2 -o a.json", ".json.gz", "atlas --grid 2 -o a.json.gz"),
    ("discover tent.yaml -o a.txt", ".yaml or .json", "discover tent.yaml -o a.json; run a.json"),
    ("vertices jump.yaml --for a", "Use `run`", "run jump.yaml"),
    ("vertices root.yaml --for a", "use `run`", "run root.yaml"),
    ("vertices both.yaml --for f", "in the values only", "vertices both.yaml --for a"),
    ("vertices free.yaml --for a -o a.png", "text or JSON", "vertices free.yaml --for a -o a.json"),
    (
        "show gmic -o in/gmic.yaml; classify --pieces 2 -o in/",
        "its own",
        "classify --pieces 2 -o a/",
    ),
    ("classify --pieces 2 --time-limit 0 -o a.svg", "more time", "classify --pieces 2 -o a.svg"),
]


@pytest.fixture
def shell(command, folder):
    """Runs commands parted by semicolons. All but the last must succeed."""
    (folder / "in").mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text)

    def run(line, status=0):
        *first, last = map(shlex.split, line.split(";"))
        for words in first:
            if words[0] == "rm":
                Path(words[1]).unlink()
            else:
                command(*words)
        return command(*last, status=status, stdin=ONE)

    return run


@pytest.mark.parametrize(
    ("bad", "cure", "mended"), [*FLAGS, *INPUTS, *OUTPUTS, *CHECKPOINTS, *PICTURES, *DISCOVERY]
)
def test_a_cure_of_the_command_line(shell, bad, cure, mended):
    assert cure in shell(bad, status=2).stderr.partition("\n  ")[2]
    shell(mended)


def test_a_read_only_file_is_made_writable(shell):
    Path("one.yaml").chmod(0o444)
    assert "Make it writable" in shell("run one.yaml --pin", status=2).stderr
    Path("one.yaml").chmod(0o644)
    shell("run one.yaml --pin")


def test_a_damaged_step_of_the_atlas_is_deleted(shell):
    line = "atlas --grid 2 -o a/ --checkpoint steps"
    shell(line)
    step = min(Path("steps").iterdir())
    step.write_text(json.dumps(json.loads(step.read_text()) | {"sha256": ""}))
    assert "Delete this file" in shell(line, status=2).stderr
    shell(f"rm {step}; {line}")


@pytest.mark.parametrize("name", ["mine.yaml", "my file.yaml", "-x.yaml", "it's.yaml"])
def test_the_next_command_can_be_pasted(command, name):
    advice = command("show", "gmic", "-o", name).stderr.partition("Next: igpprove ")[2]
    assert Path(name).read_text() == bundled_text("gmic")
    assert "always extreme" in command(*shlex.split(advice)).words


@pytest.mark.parametrize(
    ("bad", "cure", "mended"),
    [
        ({"level": "all"}, "'minimal'", {"level": "minimal"}),
        ({"at": {"f": 0.7}}, "'7/10'", {"at": {"f": "7/10"}}),
    ],
)
def test_a_cure_of_the_library(bad, cure, mended):
    with pytest.raises(InputError) as refusal:
        igpprove.test("gmic", **bad)
    assert cure in refusal.value.cure
    assert igpprove.test("gmic", **mended).verdict == mended.get("level", "extreme")

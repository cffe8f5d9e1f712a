"""Nothing is lost on the way out: full devices, links, permissions and several outputs."""

import errno
import json
import os
import tempfile
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

import pytest

from igpprove import files
from igpprove.trusted.errors import InputError
from tests.conftest import DRLM, finish, start

OTHER = 65534  # the number of a user without rights
SAVING = ("--certificate", "c.json", "-o", "t.md", "--junit", "r.xml")
FULL = "/dev/full" if os.path.exists("/dev/full") else None
needs_full = pytest.mark.skipif(FULL is None, reason="this system has no /dev/full")


@pytest.fixture
def shared(command, monkeypatch):
    """A working folder that any user can reach, with a family in it."""
    with tempfile.TemporaryDirectory() as name:
        monkeypatch.chdir(name)
        Path(name).chmod(0o777)
        Path("a.yaml").write_text(f"# mine\n{DRLM}")
        command("run", "a.yaml")  # loads the modules, which another user may be unable to read
        yield Path(name)


@contextmanager
def without_privileges():
    """Root may write anywhere, so it acts as another user here, and keeps the right to return."""
    is_root = os.getuid() == 0
    if is_root:
        os.setresuid(OTHER, OTHER, 0)
    try:
        yield
    finally:
        if is_root:
            os.setresuid(0, 0, 0)


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@needs_full
@pytest.mark.parametrize(
    ("streams", "status"), [(["stdout"], 2), (["stdout", "stderr"], 2), (["stderr"], 0)]
)
def test_files_are_written_though_a_stream_is_full(folder, streams, status):
    with open(FULL, "w") as full:
        finish(run := start("run", "gmic", *SAVING, **dict.fromkeys(streams, full)), status)
    assert names(folder) == ["c.json", "r.xml", "t.md"]
    assert "stderr" in streams or "cannot write the output" in run.said


@needs_full
def test_help_on_a_full_device():
    with open(FULL, "w") as full:
        finish(run := start("--help", stdout=full), 2)
    assert "cannot write the output" in run.said


@pytest.mark.parametrize("failing", ["c.json", "t.md", "r.xml", "k.json"])
def test_one_failed_output_does_not_stop_the_others(command, folder, monkeypatch, failing):
    def replace(draft, target, replace=os.replace):
        if target.name == failing:
            raise OSError(errno.ENOSPC, "no room")
        replace(draft, target)

    monkeypatch.setattr(os, "replace", replace)
    result = command("run", "gmic", *SAVING, "--checkpoint", "k.json", status=2)
    assert f"{failing}: cannot write: no room" in result.stderr
    assert "Theorem" in result.stdout
    assert names(folder) == sorted({"c.json", "k.json", "r.xml", "t.md"} - {failing})


def test_every_o_is_written(command, folder):
    command("run", "gmic", "gj_2_slope", "-o", "a.tex", "-o", "b.json", "-o", "each/")
    assert (folder / "a.tex").read_text().count(r"\begin{theorem}") == 2
    lines = (folder / "b.json").read_text().splitlines()
    assert [json.loads(line)["family"] for line in lines] == ["gmic", "gj_2_slope"]
    assert names(folder / "each") == ["gj_2_slope.txt", "gmic.txt"]
    command("show", "gmic", "-o", "one.yaml", "-o", "two.yaml")
    assert (folder / "one.yaml").read_text() == (folder / "two.yaml").read_text()
    command("discover", "gmic", "-o", "d.yaml", "-o", "d.json")
    assert len(command("test", "d.yaml", "d.json", "--json").objects) == 2
    command("plot", "gmic", "--function", "-o", "p.svg", "-o", "p.pdf")
    assert "<svg" in (folder / "p.svg").read_text()
    assert (folder / "p.pdf").read_bytes().startswith(b"%PDF")


def test_a_report_on_standard_output_adds_to_a_log(folder):
    (log := folder / "log").write_text("earlier\n")
    with log.open("a") as stream:
        finish(start("test", "gmic", "--junit", "/dev/stdout", stdout=stream))
    before, report, after = log.read_text().partition("</testsuites>")
    assert before.startswith("earlier\n<?xml") and report and "is extreme" in after


def test_junit_cases_have_times(command):
    command("run", "gj_2_slope", "missing.yaml", "--junit", "r.xml", status=2)
    root = ElementTree.parse("r.xml").getroot()
    times = [float(case.get("time")) for case in root.iter("testcase")]
    assert times[0] > 0
    assert sum(times) == pytest.approx(float(root.get("time")), abs=0.002)


def test_a_passing_case_says_what_was_proved(command):
    command("run", "drlm_backward_3_slope", "--junit", "r.xml")
    _, claim = ElementTree.parse("r.xml").iter("testcase")
    assert "is extreme if" in claim.findtext("system-out")


@pytest.mark.parametrize("flag", ["-o", "--certificate", "--checkpoint", "--junit"])
def test_what_cannot_be_written_is_refused_before_the_search(command, shared, monkeypatch, flag):
    monkeypatch.setattr("igpprove.cli.commands.run.prove_with_claims", None)
    Path("locked").mkdir()
    Path("locked/old.json").touch()
    Path("locked/old.json").chmod(0o666)
    Path("locked").chmod(0o555)
    Path("dangling.json").symlink_to("nowhere/x.json")
    Path("inward.json").symlink_to("locked/new.json")
    Path("loop.json").symlink_to("loop.json")
    for name in ("locked/old.json", "locked/new.json", "dangling.json", "inward.json", "loop.json"):
        with without_privileges():
            assert command("run", "a.yaml", flag, name, status=2).stderr.startswith(f"{name}: ")


def test_an_output_never_reaches_an_input_through_a_hard_link(command, shared):
    os.link("a.yaml", "t.txt")
    assert "would overwrite an input" in command("run", "a.yaml", "-o", "t.txt", status=2).stderr


def test_pin_respects_a_read_only_file(command, shared, monkeypatch):
    monkeypatch.setattr("igpprove.cli.commands.run.prove_with_claims", None)
    Path("a.yaml").chmod(0o444)
    assert "read-only" in command("run", "a.yaml", "--pin", status=2).stderr


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_pin_keeps_links_owner_and_mode(command, shared, link):
    link("a.yaml", "b.yaml")
    os.chmod("a.yaml", 0o640)
    if os.getuid() == 0:
        os.chown("a.yaml", OTHER, OTHER)
    before = os.stat("a.yaml")
    command("run", "b.yaml", "--pin")
    after = os.stat("a.yaml")
    assert "Pinned theorem" in Path("a.yaml").read_text()
    assert os.path.samefile("a.yaml", "b.yaml")
    assert (after.st_uid, after.st_gid, after.st_mode) == (
        before.st_uid,
        before.st_gid,
        before.st_mode,
    )
    assert names(shared) == ["a.yaml", "b.yaml"]


def test_another_users_file_stays_theirs(shared):
    os.chmod("a.yaml", 0o666)
    with without_privileges():
        files.write(Path("a.yaml"), "short")
    assert (os.stat("a.yaml").st_uid, Path("a.yaml").read_text()) == (os.getuid(), "short")


def test_a_full_disk_leaves_a_linked_file_whole(folder, monkeypatch):
    def fsync(_):
        raise OSError(errno.ENOSPC, "no room")

    Path("a").write_text("old")
    os.link("a", "b")
    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(InputError, match="no room"):
        files.write(Path("a"), "something longer")
    assert (Path("b").read_text(), names(folder)) == ("old", ["a", "b"])


def test_what_cannot_be_read_does_not_stop_a_folder(command, shared):
    Path("secret.json").touch(0o000)
    Path("closed").mkdir(0o000)
    os.mkfifo("pipe.json")
    with without_privileges():
        result = command("run", ".", status=2)
    assert "3 files: 1 ok, 2 bad input." in result.stdout
    assert "secret.json: cannot read the file" in result.stderr
    assert "closed: cannot read the folder" in result.stderr


def test_a_folder_has_its_tables_read_and_they_are_not_overwritten(command, folder):
    Path("cut.csv").write_text("0,0\n4/5,1\n1,0\n")
    assert command("test", ".", "--json").objects[0]["verdict"] == "extreme"
    assert "family file" in command("test", "--junit", "cut.csv", "gmic", status=2).stderr


@pytest.mark.parametrize("words", [["run"], ["test"], ["cell"], ["plot", "--function"]])
def test_a_slip_is_warned_of_even_when_quiet(command, folder, words):
    Path("a.yaml").write_text(DRLM + "domain: [0 < f, b <= 1/2]\n")
    assert command(*words, "a.yaml", "--quiet").stderr.count("warning: ") == 1

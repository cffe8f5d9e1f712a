"""Real processes: terminals, signals, workers and checkpoints."""

import json
import os
import pty
import re
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache

import psutil
import pytest

import igpprove
from igpprove.formats.certificates.writing import write_certificate
from igpprove.parallel.workers import Workers
from igpprove.search import breadth_first
from igpprove.spelling.progress import search_state
from igpprove.theorem.proving import prove
from tests.conftest import ENVIRONMENT, PATIENCE, ROOT, finish, proved, start, wait_for

SLOW = "param_3_slope_1"  # long enough to be caught in the middle


def is_gone(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@cache
def reference():
    return finish(start("run", SLOW, "--jobs", 1, env=ENVIRONMENT | {"PYTHONHASHSEED": "1"}))


def test_the_theorem_is_the_same_for_any_jobs_and_hash_seed():
    assert (
        finish(start("run", SLOW, "--jobs", 3, env=ENVIRONMENT | {"PYTHONHASHSEED": "2"}))
        == reference()
    )


def test_workers_build_the_very_same_tree():
    name = "kzh_3_slope_param_extreme_2"
    with Workers(2, patience=0) as workers:
        theorem = prove(igpprove.load(name), workers=workers)
    assert write_certificate(theorem.proved) == write_certificate(proved(name).proved)


def test_ctrl_c_leaves_nothing_behind(folder):
    run = start("run", "chen_4_slope", "--jobs", 2, "-o", "a.json", "--certificate", "c.json")
    children = wait_for(psutil.Process(run.pid).children)
    run.send_signal(signal.SIGINT)
    assert finish(run, 130) == ""
    wait_for(lambda: all(map(is_gone, children)))  # one that was just being made ends by itself
    assert list(folder.iterdir()) == []


def explored(path):
    return path.exists() and sum(
        bool(n["witness"]) for n in json.loads(path.read_text())["search"]["nodes"]
    )


def test_a_killed_run_resumes_to_the_same_theorem(folder):
    run = start("run", SLOW, "--jobs", 2, "--checkpoint", "k.json")
    children = wait_for(psutil.Process(run.pid).children)
    wait_for(lambda: explored(folder / "k.json") >= 3)
    run.kill()
    finish(run, -signal.SIGKILL)
    wait_for(lambda: all(map(is_gone, children)))
    before = explored(folder / "k.json")
    assert finish(start("run", SLOW, "--jobs", 1, "--checkpoint", "k.json")) == reference()
    assert explored(folder / "k.json") > before


def test_a_finished_checkpoint_needs_no_search_and_a_wrong_one_is_refused(
    command, folder, monkeypatch
):
    first = command("run", "gj_2_slope", "--checkpoint", "k.json").stdout
    monkeypatch.setattr(breadth_first, "explore", lambda *_: 1 / 0)
    assert command("run", "gj_2_slope", "--checkpoint", "k.json").stdout == first
    for words in (["gmic"], ["gj_2_slope", "--fix", "f=1/2"], ["gj_2_slope", "--level", "minimal"]):
        assert "another family" in command("run", *words, "--checkpoint", "k.json", status=2).stderr
    (folder / "k.json").write_text(
        (folder / "k.json").read_text().replace("not_minimal", "extreme")
    )
    assert "damaged" in command("run", "gj_2_slope", "--checkpoint", "k.json", status=2).stderr


def test_a_checkpoint_of_format_1_still_resumes(command, folder):
    (folder / "k.json").write_bytes((ROOT / "tests/data/checkpoint_format_1.json").read_bytes())
    (answer,) = command("run", "gj_forward_3_slope", "--checkpoint", "k.json", "--json").objects
    assert answer["regions"]["extreme"] == proved("gj_forward_3_slope").regions["extreme"]


def test_a_killed_worker_changes_nothing():
    run = start("run", SLOW, "--jobs", 2)
    wait_for(psutil.Process(run.pid).children)[0].kill()
    assert finish(run) == reference()


def test_a_region_that_kills_every_worker_is_undecided(monkeypatch):
    monkeypatch.setattr(
        Workers, "submit", lambda self, *_, submit=Workers.submit: submit(self, os._exit, 9)
    )
    with Workers(2, patience=0) as workers:
        theorem = prove(igpprove.load("gj_2_slope"), workers=workers)
    assert {node.obstacle for node in theorem.tree.leaves()} == {"its worker process died 2 times"}
    assert not theorem.complete


@pytest.mark.parametrize("kind", ["Spawned", "Forked"])
def test_a_child_that_holds_the_interpreter_ends_with_its_parent(folder, kind):
    script = f"""
import os
from igpprove.parallel.processes import {kind}
worker, sibling = {kind}(), {kind}()
print(worker.call(os.getpid), flush=True)
worker.call(sum, range(10**15))  # one call into C, like a solver's
"""
    parent = subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, env=ENVIRONMENT
    )
    child = psutil.Process(int(parent.stdout.readline()))
    try:
        before = child.cpu_times().user
        wait_for(lambda: child.cpu_times().user > before + 0.1)
        parent.terminate()
        parent.communicate(timeout=PATIENCE)
        wait_for(lambda: is_gone(child))
    finally:
        parent.kill()
        if not is_gone(child):
            child.kill()


@pytest.mark.parametrize("module", ["click", "igpprove.cli.execution", "flint"])
def test_ctrl_c_while_the_program_loads(folder, module):
    script = f"""
import runpy, signal, sys
sys.addaudithook(
    lambda event, about: event == "import" and about[0] == {module!r}
    and signal.raise_signal(signal.SIGINT)
)
runpy.run_module("igpprove", run_name="__main__")
"""
    done = subprocess.run(
        [sys.executable, "-c", script, "run", "gj_forward_3_slope", "--quiet", "--jobs", "1"],
        capture_output=True,
        env=ENVIRONMENT,
    )
    assert (done.returncode, done.stdout, done.stderr) == (130, b"", b"")


def test_a_library_that_trips_over_ctrl_c_is_not_called_a_bug(command, monkeypatch):
    def interrupted(*_, **__):
        try:
            raise KeyboardInterrupt
        finally:
            threading.Lock().release()

    monkeypatch.setattr("igpprove.cli.commands.run.prove_with_claims", interrupted)
    assert command("run", "gmic", "--quiet", status=130).stderr == ""


def test_a_closed_pipe_still_saves_the_files(folder):
    run = start("run", "gmic", "gj_2_slope", "-o", "out/", "--quiet")
    run.stdout.close()
    assert (run.stderr.read(), run.wait(PATIENCE)) == ("", 0)
    assert "Theorem" in (folder / "out/gj_2_slope.txt").read_text()


def test_an_ascii_terminal():
    out = finish(start("run", "gj_2_slope", env=ENVIRONMENT | {"PYTHONIOENCODING": "ascii"}))
    assert "Then pi is extreme if and only if\n    lambda_1 <= 1\n" in out


def on_a_terminal(*words, **variables):
    ours, theirs = pty.openpty()
    environment = (
        {k: v for k, v in ENVIRONMENT.items() if k != "NO_COLOR"} | {"TERM": "xterm"} | variables
    )
    run = start(*words, stdout=theirs, stderr=theirs, env=environment)
    os.close(theirs)
    screen = b""
    with suppress(OSError), open(ours, "rb", buffering=0) as stream:
        while chunk := stream.read(4096):
            screen += chunk
    finish(run)
    return screen.decode()


def test_a_terminal_gets_progress_and_colour_unless_it_declines(folder):
    (folder / "a.yaml").write_text(
        (ROOT / "families/gj_2_slope.yaml").read_text() + "name: '[bold]x[/]'"
    )
    screen = on_a_terminal("run", "a.yaml")
    assert "[bold]x[/]: " in screen
    assert "in the queue" in screen
    assert "\x1b[32m" in screen
    assert not re.search(r"\x1b\[[0-9;]*m", on_a_terminal("run", "a.yaml", NO_COLOR="1"))


def test_a_terminated_run_leaves_the_cursor_visible(folder):
    ours, theirs = pty.openpty()
    run = start(
        "run", "chen_4_slope", "--jobs", 1, stderr=theirs, env=ENVIRONMENT | {"TERM": "xterm"}
    )
    os.close(theirs)
    screen = b""
    with suppress(OSError), open(ours, "rb", buffering=0) as stream:
        while chunk := stream.read(4096):
            screen += chunk
            if b"in the queue" in screen:
                run.terminate()
    finish(run, -signal.SIGTERM)
    assert screen.rfind(b"\x1b[?25l") <= screen.rfind(b"\x1b[?25h")


def test_progress_gives_the_share_as_an_estimate():
    assert search_state(5, 2, None) == "5 cells, 2 in the queue"
    assert search_state(5, 2, 0.617).endswith("in the queue, about 62% decided")
    assert search_state(5, 2, 1.0).endswith("about 99% decided")


@pytest.mark.parametrize(
    ("words", "absent"), [(["--help"], "flint"), (["run", "gmic"], "matplotlib")]
)
def test_commands_import_only_what_they_need(words, absent):
    err = start(*words, env=ENVIRONMENT | {"PYTHONPROFILEIMPORTTIME": "1"}).communicate(
        timeout=PATIENCE
    )[1]
    assert "click" in err
    assert absent not in err

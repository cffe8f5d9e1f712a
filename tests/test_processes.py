"""Real processes: terminals, signals, workers, clusters and checkpoints."""

import json
import os
import pty
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from functools import cache

import psutil
import pytest

import igpprove
from igpprove.parallel.workers import Workers
from igpprove.search import breadth_first
from igpprove.theorem.certificate import write_certificate
from igpprove.theorem.proving import prove
from tests.conftest import COMMAND, ENVIRONMENT, ROOT, proved

SLOW = "param_3_slope_1"  # long enough to be caught in the middle
PATIENCE = 120  # seconds after which a test gives up; nothing here measures speed


def start(*words, **options):
    options = {
        "stdout": subprocess.PIPE,
        "stderr": subprocess.PIPE,
        "env": ENVIRONMENT,
        "text": True,
    } | options
    return subprocess.Popen([*COMMAND, *map(str, words)], **options)


def finish(process, status=0):
    out, err = process.communicate(timeout=PATIENCE)
    assert process.returncode == status, err
    assert "Traceback" not in (err or "")
    return out


def wait_for(question):
    for _ in range(PATIENCE * 50):
        if answer := question():
            return answer
        time.sleep(0.02)
    raise TimeoutError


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
        assert write_certificate(prove(igpprove.load(name), workers=workers)) == write_certificate(
            proved(name)
        )


def test_ctrl_c_leaves_nothing_behind(folder):
    run = start("run", "chen_4_slope", "--jobs", 2, "-o", "a.json", "--certificate", "c.json")
    children = wait_for(psutil.Process(run.pid).children)
    run.send_signal(signal.SIGINT)
    assert finish(run, 130) == ""
    assert all(map(is_gone, children))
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


@pytest.fixture
def cluster(folder):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{probe.getsockname()[1]}"
    dask, local = (
        [sys.executable, "-m", "dask"],
        ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"],
    )
    commands = [[*dask, "scheduler", "--host", address, *local]]
    commands += [
        [*dask, "worker", address, "--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", *local]
    ] * 2
    processes = [subprocess.Popen(c, env=ENVIRONMENT, stderr=subprocess.DEVNULL) for c in commands]
    try:
        from distributed import Client

        with Client(address, timeout=PATIENCE, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=PATIENCE)
            yield address, client, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_same_theorem_though_a_worker_dies(cluster):
    address, client, workers = cluster
    batch = ("gmic", "gj_2_slope", "cpl3_equal_thin", "--json")
    assert finish(start("run", *batch, "--scheduler", address)) == finish(start("run", *batch))
    run = start("run", SLOW, "--scheduler", address)
    wait_for(lambda: all(client.processing().values()))
    workers[0].kill()
    assert finish(run) == reference()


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


@pytest.mark.parametrize(
    ("words", "absent"), [(["--help"], "flint"), (["run", "gmic"], "matplotlib")]
)
def test_commands_import_only_what_they_need(words, absent):
    err = start(*words, env=ENVIRONMENT | {"PYTHONPROFILEIMPORTTIME": "1"}).communicate(
        timeout=PATIENCE
    )[1]
    assert "click" in err
    assert absent not in err

"""A Dask cluster on this machine, and the ways in which it can fail."""

import json
import socket
import subprocess
import sys

import pytest
from distributed import Client

from tests.conftest import ENVIRONMENT, PATIENCE, finish, start, wait_for

_LOCAL = ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class LocalCluster:
    def __init__(self):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.address = f"tcp://127.0.0.1:{probe.getsockname()[1]}"
        self.processes = []
        self.scheduler = self._dask("scheduler", "--host", self.address)

    def _dask(self, *words, env=ENVIRONMENT):
        command = [sys.executable, "-m", "dask", *words, *_LOCAL]
        self.processes.append(subprocess.Popen(command, env=env, stderr=subprocess.DEVNULL))
        return self.processes[-1]

    def workers(self, count, env=ENVIRONMENT):
        words = "worker", self.address, "--host", "127.0.0.1", "--nthreads", "1", "--no-nanny"
        started = [self._dask(*words, env=env) for _ in range(count)]
        self._ask(lambda client: client.wait_for_workers(count, timeout=PATIENCE))
        return started

    def wait_until_busy(self):
        self._ask(lambda client: wait_for(lambda: all(client.processing().values())))

    def wait_until_empty(self):
        self._ask(lambda client: wait_for(lambda: not client.nthreads()))

    def _ask(self, question):
        with Client(self.address, timeout=PATIENCE, set_as_default=False) as client:
            question(client)

    def run(self, *words):
        return start("run", *words, "--scheduler", self.address)


@pytest.fixture
def cluster(folder):
    cluster = LocalCluster()
    yield cluster
    for process in cluster.processes:
        process.kill()
        process.wait()


def test_a_cluster_gives_the_same_theorem_though_a_worker_dies(cluster, command):
    workers = cluster.workers(2)
    batch = ("gmic", "gj_2_slope", "cpl3_equal_thin", "--json")
    assert finish(cluster.run(*batch)) == command("run", *batch).stdout
    run = cluster.run("param_3_slope_1")
    cluster.wait_until_busy()
    workers[0].kill()
    assert finish(run) == command("run", "param_3_slope_1").stdout


def test_a_lost_scheduler_leaves_the_rest_undecided_and_a_checkpoint(cluster, folder):
    cluster.workers(1)
    run = cluster.run("chen_4_slope", "--checkpoint", "k.json")
    cluster.wait_until_busy()
    cluster.scheduler.kill()
    assert "the connection to the scheduler was lost" in " ".join(finish(run, 3).split())
    nodes = json.loads((folder / "k.json").read_text())["search"]["nodes"]
    assert {bool(node["witness"]) for node in nodes} == {True, False}


def test_a_batch_whose_workers_die_ends(cluster):
    (worker,) = cluster.workers(1)
    run = cluster.run(*["chen_4_slope"] * 3, "--time-limit", 3)
    cluster.wait_until_busy()
    worker.kill()
    assert "3 files: 3 undecided." in finish(run, 3)
    assert "the cluster has no workers left" in run.said


def test_a_worker_without_igpprove_is_named(cluster, folder):
    (folder / "other").mkdir()
    (folder / "other/igpprove.py").write_text("raise ModuleNotFoundError('not installed')")
    (worker,) = cluster.workers(1, ENVIRONMENT | {"PYTHONPATH": str(folder / "other")})
    finish(run := cluster.run("gmic"), 2)
    assert "the worker tcp://127.0.0.1" in run.said
    assert "cannot import igpprove" in run.said
    assert "there, and start it again" in run.said
    worker.kill()
    cluster.wait_until_empty()
    cluster.workers(1)
    assert "always extreme" in finish(cluster.run("gmic"))

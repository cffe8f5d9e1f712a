"""Running one timed job in a fresh process."""

import io
import json
import math
import os
import resource
import signal
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
CAP = 600  # CPU seconds for one run of the peer
FIRST_RELEASE = "59173d5"


def first_release(folder):
    """A copy of the project at that commit. It runs on our libraries."""
    command = ["git", "archive", FIRST_RELEASE]
    archive = subprocess.run(command, cwd=HERE.parent, stdout=subprocess.PIPE, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder / FIRST_RELEASE, filter="data")
    return folder / FIRST_RELEASE


def measure(command, variables=None, cap=None):
    """The JSON that the command prints last, with its wall time and peak memory."""

    def limit():
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if cap:
            resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(cap) + 2,) * 2)  # 2 for the imports

    start = time.perf_counter()
    with tempfile.TemporaryDirectory() as folder, open(Path(folder, "out"), "w+") as out:
        env = {**os.environ, "OPENBLAS_NUM_THREADS": "1", **(variables or {})}
        process = subprocess.Popen(command, stdout=out, cwd=folder, env=env, preexec_fn=limit)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        lines = out.read().splitlines()
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    figures = {"wall": time.perf_counter() - start, "megabytes": megabytes}
    is_stopped = process.returncode in (-signal.SIGXCPU, -signal.SIGKILL)
    if is_stopped and usage.ru_utime + usage.ru_stime >= (cap or CAP):
        return {**figures, "cpu": cap or CAP, "cells": None, "capped": True}
    if process.returncode:
        raise RuntimeError(f"{command} ended with status {process.returncode}")
    return {**figures, **(json.loads(lines[-1]) if lines and lines[-1][:1] == "{" else {})}


def peer(python, job):
    return measure([python, str(HERE / "peer.py"), json.dumps({**job, "cap": CAP})])


def own(job, project=HERE.parent, cap=None):
    """A job in this copy of igpprove or another, stopped after `cap` CPU seconds."""
    command = [sys.executable, str(project / "benchmarks/own.py"), json.dumps(job)]
    return measure(command, {"PYTHONPATH": str(project)}, cap)

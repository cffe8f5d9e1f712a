"""Running one timed job in a fresh process."""

import json
import os
import resource
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
CAP = 600  # CPU seconds for one run of the peer


def _no_core():
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def measure(command, variables=None):
    """The JSON that the command prints last, with its times and its peak memory."""
    start = time.perf_counter()
    with tempfile.TemporaryDirectory() as folder, open(Path(folder, "out"), "w+") as out:
        env = {**os.environ, "OPENBLAS_NUM_THREADS": "1", **(variables or {})}
        process = subprocess.Popen(command, stdout=out, cwd=folder, env=env, preexec_fn=_no_core)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        lines = out.read().splitlines()
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    cpu = usage.ru_utime + usage.ru_stime
    figures = {"wall": time.perf_counter() - start, "cpu": cpu, "megabytes": megabytes}
    is_stopped = process.returncode in (-signal.SIGXCPU, -signal.SIGKILL)
    if is_stopped and cpu >= CAP:
        return {**figures, "cpu": CAP, "cells": None, "capped": True}
    if process.returncode:
        raise RuntimeError(f"{command} ended with status {process.returncode}")
    return {**figures, **(json.loads(lines[-1]) if lines and lines[-1][:1] == "{" else {})}


def peer(python, job):
    return measure([python, str(HERE / "peer.py"), json.dumps({**job, "cap": CAP})])


def own(job):
    """Its CPU time is that after the imports."""
    return measure([sys.executable, str(HERE / "own.py"), json.dumps(job)])


def command(*words, project=HERE.parent):
    """A whole command, in this copy of igpprove or another."""
    line = [sys.executable, "-m", "igpprove", *map(str, words), "--quiet"]
    return measure(line, {"PYTHONPATH": str(project)})


def median(runs, key="cpu"):
    return sorted(runs, key=lambda run: run[key])[len(runs) // 2]

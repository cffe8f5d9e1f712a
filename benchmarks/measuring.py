"""Running one timed job in a fresh process."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
CAP = 600  # CPU seconds for one run of the peer


def measure(command):
    """The JSON that the command prints last, with its wall time and peak memory."""
    start = time.perf_counter()
    with tempfile.TemporaryDirectory() as folder, open(Path(folder, "out"), "w+") as out:
        env = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
        process = subprocess.Popen(command, stdout=out, cwd=folder, env=env)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        lines = out.read().splitlines()
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    figures = {"wall": time.perf_counter() - start, "megabytes": megabytes}
    if process.returncode in (-signal.SIGXCPU, -signal.SIGKILL) and usage.ru_utime > CAP - 30:
        return {**figures, "cpu": CAP, "cells": None, "capped": True}
    if process.returncode:
        raise RuntimeError(f"{command} ended with status {process.returncode}")
    return {**figures, **(json.loads(lines[-1]) if lines and lines[-1][:1] == "{" else {})}


def peer(python, job):
    return measure([python, str(HERE / "peer.py"), json.dumps({**job, "cap": CAP})])


def own(job, repeats=3):
    """The run with the median CPU time."""
    command = [sys.executable, str(HERE / "own.py"), json.dumps(job)]
    runs = sorted((measure(command) for _ in range(repeats)), key=lambda run: run["cpu"])
    return runs[len(runs) // 2]

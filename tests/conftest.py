import json
import os
import subprocess
import sys
import time
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import igpprove
from igpprove.cli.main import cli
from igpprove.memory import collect_rarely

collect_rarely()  # as the command line does

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

ROOT = Path(__file__).parents[1]
COMMAND = [sys.executable, "-m", "igpprove"]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(ROOT)}
CHEN_SLICE = {"f": "7/10", "s_pos": "2", "s_neg": "-4"}
DRLM = """\
parameters: [f, b]
test_point: {f: 1/12, b: 1/6}
breakpoints: [0, f, b, 1 + f - b, 1]
values: [0, 1, b/(1 + f), (1 + f - b)/(1 + f), 0]
"""


@cache
def proved(name, **fixed):
    return igpprove.prove(name, fix=fixed)


def family_of(**data):
    return igpprove.parse(json.dumps(data))


PATIENCE = 120  # seconds after which a test gives up; nothing here measures speed


def start(*words, **options):
    """Starts the command line as a process of its own."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    options = {**pipes, "env": ENVIRONMENT, "text": True, **options}
    return subprocess.Popen([*COMMAND, *map(str, words)], **options)


def finish(process, status=0):
    """Checks the exit status, returns standard output, and keeps standard error as `said`."""
    try:
        out, process.said = process.communicate(timeout=PATIENCE)
    finally:
        process.kill()
    assert process.returncode == status, process.said
    assert "Traceback" not in (process.said or "")
    return out


def wait_for(question):
    for _ in range(PATIENCE * 50):
        if answer := question():
            return answer
        time.sleep(0.02)
    raise TimeoutError


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def command(folder):
    """Runs the command line in this process, and checks its exit status."""

    def run(*words, status=0, stdin=None):
        words = [str(word) for word in words]
        if words[0] not in ("list", "show", "new") and not {"--jobs", "--help", "--version"} & {
            *words
        }:
            words += ["--jobs", "1"]
        result = CliRunner().invoke(cli, words, input=stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        assert "Traceback" not in result.stderr or status == 70
        result.words = " ".join(result.stdout.split())
        result.objects = (
            [json.loads(line) for line in result.stdout.splitlines()] if "--json" in words else None
        )
        return result

    return run

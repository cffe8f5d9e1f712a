"""The commands in the docs run as printed."""

import doctest
import os
import re
import shlex
import shutil
import subprocess

import pytest
import yaml

from igpprove.bundle import bundled
from tests.conftest import COMMAND, ENVIRONMENT, ROOT

PAGES = sorted((ROOT / "docs").glob("*.md"))
BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)
PLAIN_COMMAND = re.compile(r"igpprove [\w ./,:=-]+(# .*)?")  # it needs no shell, and so no process


def shell(script, status=0):
    environment = ENVIRONMENT | {"PATH": f"{os.getcwd()}/.bin:{os.environ['PATH']}"}
    done = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", script], capture_output=True, text=True, env=environment
    )
    assert done.returncode == status, (script, done.stderr)
    return done.stdout


@pytest.fixture
def installed(folder):
    """A fresh folder, in which `shell` finds the command."""
    (folder / ".bin").mkdir()
    (folder / ".bin/igpprove").write_text(f'#!/bin/sh\nexec {shlex.join(COMMAND)} "$@"\n')
    (folder / ".bin/igpprove").chmod(0o755)
    return folder


def test_the_workflow_needs_nothing_but_the_family_files(installed):
    blocks = BLOCK.findall((ROOT / "docs/scripts.md").read_text())
    (workflow,) = (yaml.safe_load(body) for _, language, body in blocks if language == "yaml")
    *steps, upload = workflow["jobs"]["theorems"]["steps"]
    (installed / "mine").mkdir()
    for name in ("gj_2_slope", "drlm_backward_3_slope"):
        shutil.copy(bundled()[name], installed / "mine")
    commands = [step["run"] for step in steps if step.get("run", "").startswith("igpprove")]
    assert [shell(command).splitlines()[-1] for command in commands] == ["2 files: 2 ok."] * 2
    assert (installed / upload["with"]["path"]).is_file()


@pytest.mark.parametrize(
    "page", [p for p in PAGES if "```console" in p.read_text()], ids=lambda p: p.stem
)
def test_examples(page, installed, command):
    for name, language, body in BLOCK.findall(page.read_text()):
        if name:
            (installed / name).write_text(body)
        elif language == "sh":
            assert shell(body).split("\n") == [
                "1/6 extreme",
                "1/4 extreme",
                "1/3 minimal_not_extreme",
                "",
            ]
        elif language == "console":
            for line, expected in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", body):
                status = int(line.partition("# exits ")[2] or 0)
                if PLAIN_COMMAND.fullmatch(line):
                    output = command(*shlex.split(line, comments=True)[1:], status=status).stdout
                else:
                    output = shell(line, status)
                pattern = re.escape(expected.rstrip()).replace(re.escape("..."), ".*")
                assert re.fullmatch(pattern, output.rstrip(), re.DOTALL), output


@pytest.mark.parametrize("page", ["python.md", "functions.md", "dual-feasible.md"])
def test_the_python_examples(page):
    failed, attempted = doctest.testfile(str(ROOT / "docs" / page), module_relative=False)
    assert (failed, attempted > 5) == (0, True)


@pytest.mark.parametrize("page", [ROOT / "README.md", *PAGES], ids=lambda p: p.stem)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(
        r"\]\(([^)#]*)#?([^)]*)\)",
        re.sub(r"\$`.*?`\$|```.*?```", "", page.read_text(), flags=re.DOTALL),
    ):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert anchor in (re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings)


def test_the_catalogue_lists_every_bundled_family():
    page = (ROOT / "docs/catalogue.md").read_text().replace("\\_", "_")
    assert sorted(re.findall(r"(?m)^(?:### |\| `)(\w+)(?:$|`)", page)) == sorted(bundled())

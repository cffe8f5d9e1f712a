"""The commands in the docs run as printed."""

import doctest
import os
import re
import shlex
import subprocess

import pytest
import yaml

from igpprove.reading.loading import bundled
from tests.conftest import COMMAND, ENVIRONMENT, ROOT

PAGES = sorted((ROOT / "docs").glob("*.md"))
BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)


def shell(script, status=0):
    environment = ENVIRONMENT | {"PATH": f"{os.getcwd()}/.bin:{os.environ['PATH']}"}
    done = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", script], capture_output=True, text=True, env=environment
    )
    assert done.returncode == status, (script, done.stderr)
    return done.stdout


@pytest.mark.parametrize(
    "page", [p for p in PAGES if "```console" in p.read_text()], ids=lambda p: p.stem
)
def test_examples(page, folder):
    (folder / ".bin").mkdir()
    (folder / ".bin/igpprove").write_text(f'#!/bin/sh\nexec {shlex.join(COMMAND)} "$@"\n')
    (folder / ".bin/igpprove").chmod(0o755)
    for name, language, body in BLOCK.findall(page.read_text()):
        if name:
            (folder / name).write_text(body)
        elif language == "sh":
            assert shell(body).split("\n") == [
                "1/6 extreme",
                "1/4 extreme",
                "1/3 minimal_not_extreme",
                "",
            ]
        elif language == "yaml":
            steps = (
                step.get("run", "") for step in yaml.safe_load(body)["jobs"]["theorems"]["steps"]
            )
            assert [shell(step)[-6:] for step in steps if step.startswith("igpprove")] == [
                "2 ok.\n"
            ] * 2
        elif language == "console":
            for line, expected in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", body):
                output = shell(line, int(line.partition("# exits ")[2] or 0))
                pattern = re.escape(expected.rstrip()).replace(re.escape("..."), ".*")
                assert re.fullmatch(pattern, output.rstrip(), re.DOTALL), output


def test_the_python_examples():
    failed, attempted = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False)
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
    assert re.findall(r"catalogue/(\w+)\.png", (ROOT / "docs/catalogue.md").read_text()) == list(
        bundled()
    )

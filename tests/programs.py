"""The other programs that some tests need."""

import os
import re
import shutil
import subprocess

import pytest

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
COQC = shutil.which("coqc")
PDFLATEX = shutil.which("pdflatex")


def needs(program, name):
    """CI installs these programs, so there a missing one is a failure."""
    return pytest.mark.skipif(
        not program and not os.environ.get("IGPPROVE_NO_SKIPS"), reason=f"{name} is not installed"
    )


def in_chromium(path, ending):
    """The page once it has run with this in place of `</body>`. It must need no other file."""
    page = path.read_text()
    assert not re.search(r'(src|href)="(?!data:|#)', page)
    path.write_text(page.replace("</body>", ending))
    flags = "--headless --disable-gpu --disable-quic --no-first-run"
    flags += " --disable-background-networking --disable-component-update"
    flags += " --disable-sync --window-size=1200,900 --dump-dom"
    if os.geteuid() == 0:
        flags += " --no-sandbox"
    browser = [CHROMIUM, *flags.split(), f"--user-data-dir={path.parent}/profile", path.as_uri()]
    return subprocess.run(browser, capture_output=True, text=True, timeout=120, check=True).stdout

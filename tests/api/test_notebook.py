"""The example notebook, in a real kernel. `python -m tests.api.test_notebook` saves its outputs."""

import nbformat
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell

from tests.conftest import ENVIRONMENT, PATIENCE, ROOT

PATH = ROOT / "docs/notebook.ipynb"
# The work waits for the status line, however fast or slow the machine is.
PROGRESS = """
import threading, IPython.display
from igpprove.api import running
running._TICK, shown, display = 0.01, threading.Event(), IPython.display.display
def noting(data, **options):
    handle = display(data, **options)
    lines.append(data["text/plain"])
    shown.set()
    return handle
IPython.display.display, lines = noting, []
with running.working("long work"):
    assert shown.wait(60)
print(lines[0])
"""


def executed(notebook):
    client = NotebookClient(notebook, timeout=PATIENCE, record_timing=False)
    return client.execute(env=ENVIRONMENT)


def shown(cell, kind):
    """Its outputs of that kind, less status lines."""
    if kind == "stream":
        return [x.text for x in cell.get("outputs", []) if x.output_type == kind]
    return [x.data[kind] for x in cell.get("outputs", []) if x.get("data", {}).get(kind)]


def test_it_runs_and_shows_what_is_saved_with_it(folder):
    saved, notebook = (nbformat.read(PATH, as_version=4) for _ in range(2))
    notebook.cells.append(new_code_cell(PROGRESS))
    *cells, progress = executed(notebook).cells
    for cell, old in zip(cells, saved.cells, strict=True):
        assert "".join(shown(cell, "stream")) == "".join(shown(old, "stream"))
        assert shown(cell, "text/markdown") == shown(old, "text/markdown")
        assert len(shown(cell, "image/png")) == ("plot()" in cell.source)
    assert any(
        "**extreme** if and only if\n\n$$" in text
        for cell in cells
        for text in shown(cell, "text/markdown")
    )
    assert "".join(shown(progress, "stream")).startswith("long work: ")
    assert shown(progress, "text/plain") == []
    assert list(folder.iterdir()) == []


if __name__ == "__main__":
    done = executed(nbformat.read(PATH, as_version=4))
    for each in (cell for cell in done.cells if "outputs" in cell):
        each.outputs = [x for x in each.outputs if x.get("data") != {"text/plain": ""}]
    done.metadata.pop("language_info")
    nbformat.write(done, PATH)

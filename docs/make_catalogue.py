"""Writes catalogue.md and its pictures from the bundled families. Run it with `make catalogue`."""

import shutil
from pathlib import Path

import igpprove
from igpprove.bundle import bundled
from igpprove.documents.markdown import markdown
from igpprove.documents.theorems import theorem_document
from igpprove.pictures.complex_plot import complex_figure
from igpprove.pictures.figures import drawing
from igpprove.pictures.slices import default_slice, fitted_window

DOCS = Path(__file__).parent
OPENING = """\
# The bundled families

`make catalogue` writes this page. `igpprove show NAME` prints a family's file, and
`igpprove run NAME` proves its theorem again. A picture of more than two parameters is the slice
through the test point.
"""


def main():
    shutil.rmtree(DOCS / "catalogue", ignore_errors=True)
    (DOCS / "catalogue").mkdir()
    parts = [OPENING, "".join(f"- [`{name}`](#{name})\n" for name in bundled())]
    for name in bundled():
        theorem = igpprove.prove(name, jobs=2)
        assert theorem.complete, name
        with drawing():
            section = default_slice(theorem)
            figure = complex_figure([section], fitted_window([section], {}))
            figure.savefig(DOCS / f"catalogue/{name}.png", dpi=70, metadata={"Software": None})
        parts += [markdown([theorem_document(theorem)]), f"![The cells](catalogue/{name}.png)\n"]
    (DOCS / "catalogue.md").write_text("\n".join(parts), "utf-8")


if __name__ == "__main__":
    main()

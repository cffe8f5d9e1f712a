"""Writes catalogue.md and its pictures from the bundled families. Run it with `make catalogue`."""

import io
import math
import re
import shutil
from pathlib import Path

from PIL import Image

import igpprove
from igpprove.bundle import bundled
from igpprove.documents.listing import by_source
from igpprove.documents.markdown import markdown
from igpprove.documents.theorems import theorem_document
from igpprove.pictures.complex_plot import complex_figure
from igpprove.pictures.figures import Figure, drawing
from igpprove.pictures.slices import default_slice, fitted_window

DOCS = Path(__file__).parent
OPENING = """\
# The bundled families

`make catalogue` writes this page. `igpprove show NAME` prints a family's file, and
`igpprove run NAME` proves its theorem again. A picture of more than two parameters is the slice
through the test point. The names of published functions are those of the compendium of
cutgeneratingfunctionology, except that those of [dual-feasible functions](dual-feasible.md) begin
with `dff_`.

| source | families | single functions |
| --- | --- | ---: |"""
COLUMNS = 3  # of a sheet of single functions


def anchor(heading):
    return re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")


def save(figure, name):
    """With few colours a picture takes a third of the space."""
    figure.savefig(full := io.BytesIO(), format="png", dpi=70)
    small = Image.open(full).convert("RGB").quantize(64, Image.Quantize.FASTOCTREE)
    small.save(DOCS / f"catalogue/{name}.png", optimize=True)
    return f"catalogue/{name}.png"


def contents_row(source):
    links = ", ".join(f"[`{x.name}`](#{x.name})" for x in source.families)
    count = len(source.functions) or ""
    return f"| [{source.authors}](#{anchor(source.authors)}) | {links} | {count} |"


def family_section(family):
    theorem = igpprove.prove(family)
    assert theorem.complete, family.name
    with drawing():
        section = default_slice(theorem)
        path = save(complex_figure([section], fitted_window([section], {})), family.name)
    return f"#{markdown([theorem_document(theorem)])}\n![The cells]({path})\n"


def sheet(outcomes):
    rows = math.ceil(len(outcomes) / COLUMNS)
    figure = Figure(figsize=(4 * COLUMNS, 1.7 * rows), layout="constrained")
    for place, outcome in enumerate(outcomes, 1):
        ax, pi = figure.add_subplot(rows, COLUMNS, place), outcome.function
        for k in range(pi.n):
            ends, heights = pi.knots[k : k + 2], (pi.right[k], pi.left[k + 1])
            ax.plot([*map(float, ends)], [*map(float, heights)], color="black", linewidth=1)
        for k in range(pi.n + 1):
            if pi.jumps[k]:
                ax.plot(float(pi.knots[k]), float(pi.values[k]), "ko", markersize=4)
        ax.set(title=outcome.family.name, xticks=[0, 1], yticks=[0, 1])
    return figure


def functions_section(source):
    outcomes = [igpprove.test(family) for family in source.functions]
    references = dict.fromkeys(x.source.reference for x in source.functions)
    lines = [f"Single functions. Source: {' '.join(references)}", ""]
    lines += ["| name | f | description | it is |", "| --- | --- | --- | --- |"]
    for family, outcome in zip(source.functions, outcomes, strict=True):
        about, verdict = family.source.description, outcome.verdict.replace("_", " ")
        lines.append(f"| `{family.name}` | {outcome.function.f} | {about} | {verdict} |")
    with drawing():
        path = save(sheet(outcomes), f"{source.functions[0].name}_sheet")
    return "\n".join([*lines, "", f"![Their graphs]({path})\n"])


def main():
    shutil.rmtree(DOCS / "catalogue", ignore_errors=True)
    (DOCS / "catalogue").mkdir()
    sources = by_source(map(igpprove.load, bundled().values()))
    parts = [OPENING, *map(contents_row, sources), ""]
    for source in sources:
        parts.append(f"## {source.authors}\n")
        if source.functions:
            parts.append(functions_section(source))
        parts += map(family_section, source.families)
    (DOCS / "catalogue.md").write_text("\n".join(parts), "utf-8")


if __name__ == "__main__":
    main()

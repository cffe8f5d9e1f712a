"""The pictures and the table of cells on a theorem's HTML page."""

import json
from html import escape
from typing import Any

from igpprove.algebra.formulas import Formula
from igpprove.algebra.polynomials import expand
from igpprove.documents.blocks import Document
from igpprove.documents.cells import cell_table
from igpprove.documents.html import block_html, embedded
from igpprove.pictures.complex_plot import complex_figure
from igpprove.pictures.figures import Figure, drawing, encode
from igpprove.pictures.function_plot import additivity_figure, function_figure
from igpprove.pictures.slices import Slice, default_slice, fitted_window, home_point
from igpprove.regions.samples import to_float
from igpprove.search.single import decide
from igpprove.spelling.names import symbols_of
from igpprove.spelling.notation import Pretty
from igpprove.theorem.theorem import Theorem

_MOST_PIECES = 100  # of a function whose diagram is still worth its bytes


def image(figure: Figure, words: str) -> str:
    return embedded(encode(figure, "svg"), words)


def _terms(formula: Formula) -> Any:
    ring = formula.ring
    sides = (formula.numerator, expand(ring, formula.denominator))
    return [[(to_float(c), monomial) for monomial, c in ring.terms(raw)] for raw in sides]


def _explorer(section: Slice) -> str:
    window, family = fitted_window([section], {}), section.family
    figure = complex_figure([section], window)
    svg = encode(figure, "svg").decode()
    data = {
        "names": [Pretty(symbols_of(family)).name(name) for name in family.parameters],
        "window": window,
        "frame": list(figure.axes[0].get_position().extents),
        "graph": [
            [_terms(x), _terms(y)] for x, y in zip(family.breakpoints, family.values, strict=True)
        ],
        "pieces": [
            {
                "cell": piece.number,
                "open": piece.dimension == len(window),
                "point": list(map(to_float, seed.coordinates)),
            }
            for piece in section.pieces
            if (seed := piece.region.seed)
        ],
    }
    return f"""<div class="explorer" data-slice="{escape(json.dumps(data))}">
{svg[svg.index("<svg") :]}
<aside aria-live="polite">
<p class="about">Point at a cell to see its conditions and its function.</p>
<svg viewBox="-5 -5 310 160" role="img" aria-label="The function">
<path class="frame" d="M0 0V150H300"/><polyline/></svg>
<p class="where"></p></aside></div>"""


def theorem_extras(theorem: Theorem, document: Document) -> str:
    family, parts = theorem.family, []
    with drawing():
        if family.parameters and theorem.tree.nodes:
            section = default_slice(theorem)
            parts += ["<h2>The cell complex</h2>", _explorer(section)]
            for judgement in (j for j in theorem.claims if j.status == "fails"):
                figure = complex_figure([section], fitted_window([section], {}), judgement.name)
                parts.append(image(figure, f"The hypotheses of {judgement.name}"))
        point = home_point(theorem)
        if point and (outcome := decide(family, point, theorem.tree.level)).function:
            parts += [
                "<h2>The function</h2>",
                image(function_figure(outcome), "The graph of the function"),
            ]
            if outcome.function.n <= _MOST_PIECES:
                parts.append(image(additivity_figure(outcome), "The additivity diagram"))
    table = block_html(cell_table(theorem), document)
    return "\n".join([*parts, '<h2>The cells</h2><div class="cells">', table, "</div>"])

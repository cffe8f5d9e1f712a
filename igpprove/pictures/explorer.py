"""The pictures and the table of cells on a theorem's HTML page."""

import json
from collections.abc import Iterator
from html import escape
from typing import Any

from igpprove.documents.blocks import Document
from igpprove.documents.cells import cell_table
from igpprove.documents.html import block_html, embedded
from igpprove.pictures.complex_plot import complex_figure
from igpprove.pictures.figures import Figure, drawing, encode
from igpprove.pictures.function_plot import additivity_figure, function_figure
from igpprove.pictures.scale import check_graph
from igpprove.pictures.slices import Piece, Slice, default_slice, fitted_window, home_point
from igpprove.regions.samples import to_float
from igpprove.spelling.names import symbols_of
from igpprove.spelling.notation import Pretty
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import expand
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.errors import InputError, OutOfTime
from igpprove.trusted.family.shape import Shape
from igpprove.witnesses.single import decide

_MOST_PIECES = 100  # of a function whose diagram is still worth its bytes


def image(figure: Figure, words: str) -> str:
    return embedded(encode(figure, "svg"), words)


def _terms(formula: Formula) -> Any:
    ring = formula.ring
    sides = (formula.numerator, expand(ring, formula.denominator))
    return [[(to_float(c), monomial) for monomial, c in ring.terms(raw)] for raw in sides]


def _shape(section: Slice, piece: Piece, node: Node) -> Shape | None:
    family = section.theorem.family
    if family.is_indexed and piece.region.seed:
        values = {**section.family.fixed, **piece.region.seed.as_dict()}
        return family.shape_at(family.point(values))
    if not family.varies:
        return family.shape
    return family.shape_at(node.point) if node.point and family.is_listed(node.point) else None


def _graph(section: Slice, shape: Shape) -> Any:
    corners = zip(shape.breakpoints, shape.left, shape.values, shape.right, strict=True)
    return [[_terms(section.formula(x)) for x in corner] for corner in corners]


def _explorer(section: Slice) -> str:
    window, family = fitted_window([section], {}), section.family
    figure = complex_figure([section], window)
    svg = encode(figure, "svg").decode()
    leaves = section.theorem.tree.leaves()
    shapes = [_shape(section, piece, leaves[piece.number - 1]) for piece in section.pieces]
    drawn = [shape for shape in dict.fromkeys(shapes) if shape]
    data = {
        "names": [Pretty(symbols_of(family)).name(name) for name in family.parameters],
        "letter": family.model.letter,
        "window": window,
        "frame": list(figure.axes[0].get_position().extents),
        "graphs": [_graph(section, shape) for shape in drawn],
        "pieces": [
            {
                "cell": piece.number,
                "graph": drawn.index(shape) if shape else None,
                "open": piece.dimension == len(window),
                "point": list(map(to_float, seed.coordinates)),
            }
            for piece, shape in zip(section.pieces, shapes, strict=True)
            if (seed := piece.region.seed)
        ],
    }
    return f"""<div class="explorer" data-slice="{escape(json.dumps(data))}">
{svg[svg.index("<svg") :]}
<aside aria-live="polite">
<p class="about">Point at a cell to see its conditions and its function.</p>
<svg viewBox="-5 -5 310 160" role="img" aria-label="The function">
<path class="frame" d="M0 0V150H300"/><path class="graph"/><g class="dots"/></svg>
<p class="where"></p></aside></div>"""


def _complex_pictures(theorem: Theorem) -> Iterator[str]:
    if theorem.family.parameters and theorem.tree.nodes:
        yield "<h2>The cell complex</h2>"
        section = default_slice(theorem)
        yield _explorer(section)
        for result in (j for j in theorem.claims if j.status == "fails"):
            figure = complex_figure([section], fitted_window([section], {}), result.name)
            yield image(figure, f"The hypotheses of {result.name}")


def _function_pictures(theorem: Theorem) -> Iterator[str]:
    point = home_point(theorem)
    if point and (outcome := decide(theorem.family, point, theorem.tree.level)).function:
        yield "<h2>The function</h2>"
        check_graph(outcome)
        yield image(function_figure(outcome), "The graph of the function")
        if outcome.function.n <= _MOST_PIECES:
            yield image(additivity_figure(outcome), "The additivity diagram")


def theorem_extras(theorem: Theorem, document: Document) -> str:
    parts: list[str] = []
    with drawing():
        for pictures in (_complex_pictures(theorem), _function_pictures(theorem)):
            try:
                parts.extend(pictures)
            except InputError as error:  # the theorem is worth its page without them
                parts.append(f"<p>There is no picture: {escape(error.cause)}.</p>")
            except OutOfTime as error:
                parts.append(f"<p>There is no picture: {error}.</p>")
    table = block_html(cell_table(theorem), document)
    return "\n".join([*parts, '<h2>The cells</h2><div class="cells">', table, "</div>"])

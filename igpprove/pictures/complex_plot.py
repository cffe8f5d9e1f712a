"""Pictures of the cell complex."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

import contourpy
import numpy as np

from igpprove.documents.cells import by_ratio, rational_only
from igpprove.documents.claim_lines import conclusion
from igpprove.pictures.figures import INK, Figure, Line2D, Patch, Path, PathPatch
from igpprove.pictures.slices import Piece, Range, Slice
from igpprove.regions.region import Region
from igpprove.regions.samples import Cloud, to_float
from igpprove.spelling.levels import spoken
from igpprove.spelling.names import symbols_of
from igpprove.spelling.notation import Pretty
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.conditions import NONZERO, Condition, any_of
from igpprove.trusted.algebra.polynomials import NEGATIVE, ZERO, Point, Poly
from igpprove.trusted.family.syntax import Number
from igpprove.trusted.kernel.verdicts import Verdict

# The paper's hues, at lightness 100, 88, 66 and 35, so that grey print keeps them apart.
COLOURS = {
    Verdict.NOT_CONSTRUCTIBLE: "#ffffff",
    Verdict.NOT_SUBADDITIVE: "#f9c98a",
    Verdict.SUBADDITIVE: "#3f9bb5",
    Verdict.NOT_MINIMAL: "#f6dc6b",
    Verdict.MINIMAL_NOT_EXTREME: "#4cb391",
    Verdict.MINIMAL: "#4cb391",
    Verdict.EXTREME: "#21509e",
    Verdict.UNDECIDED: "#e4e4e4",
}
CLAIM = "#e8590c"
_STAR: Any = {
    "marker": "*",
    "markersize": 13,
    "color": "white",
    "markeredgecolor": INK,
    "linestyle": "",
}
_CROSS: Any = {
    "marker": "X",
    "markersize": 11,
    "color": "#c2003c",
    "markeredgecolor": "white",
    "linestyle": "",
}


def _hatching(piece: Piece) -> Any:
    if piece.rational_only:
        return "oo" if piece.ratio else ".."
    return "////" if piece.verdict == Verdict.UNDECIDED else None


class Panel:
    """One slice on one pair of axes. With one parameter, the second axis only gives it height."""

    def __init__(self, ax: Any, order: Sequence[int], window: Sequence[Range], steps: int) -> None:
        self.ax, self.order, self.is_line = ax, list(order), len(order) == 1
        ranges = [*window, (-1, 1)][:2]
        sizes = (8 * steps, 2) if self.is_line else (steps, steps)
        # The odd offset keeps grid points off walls with simple coefficients.
        xs, ys = (
            np.linspace(a, b, n) + (b - a) * 1e-7 * k
            for (a, b), n, k in zip(ranges, sizes, (1, math.pi), strict=True)
        )
        self.x, self.y = np.meshgrid(xs, ys)
        self.grid = self.cloud(np.column_stack([self.x.ravel(), self.y.ravel()]))
        self._distances: dict[Poly, Any] = {}
        ax.set_xlim(*ranges[0])
        ax.set_ylim(*((-2.5, 2.5) if self.is_line else ranges[1]))
        if self.is_line:
            ax.set_yticks([])
            ax.spines[["left", "right", "top"]].set_visible(False)

    def cloud(self, vertices: Any) -> Cloud:
        return Cloud(vertices.T[np.argsort(self.order)])

    def position(self, point: Point) -> list[float]:
        return [*(to_float(point.coordinates[i]) for i in self.order), 0][:2]

    def distance(self, poly: Poly) -> Any:
        """Roughly the signed distance to the wall, in steps of the grid. It keeps corners sharp."""
        if poly not in self._distances:
            values = self.grid.values(poly.terms).reshape(self.x.shape)
            self._distances[poly] = np.clip(
                values / (np.hypot(*np.gradient(values)) + 1e-300), -50, 50
            )
        return self._distances[poly]

    def outline(self, conditions: Iterable[Condition]) -> Path | None:
        depth = np.full(self.x.shape, 50.0)
        for c in (c for c in conditions if c.signs != NONZERO):
            distances = np.array(
                [self.distance(poly) for poly, exponent in c.factors if exponent == 1]
            )
            inward = np.sign(distances).prod(axis=0) * (-1 if c.signs & NEGATIVE else 1)
            depth = np.minimum(depth, inward * np.abs(distances).min(axis=0))
        contours: Any = contourpy.contour_generator(self.x, self.y, depth, fill_type="OuterCode")
        paths = list(map(Path, *contours.filled(0, 99)))
        return _thinned(Path.make_compound_path(*paths)) if paths else None

    def arc(self, region: Region) -> Any:
        """The curve of the region's equation, broken where another of its conditions fails."""
        chart = region.chart
        poly = chart.steps[0].poly if chart.steps else chart.equations[0].factors[0][0]
        others = [c for c in chart.conditions if c.signs != ZERO]
        parts = [np.empty((0, 2))]
        lines: Any = contourpy.contour_generator(
            self.x, self.y, self.distance(poly), line_type="Separate"
        ).lines(0)
        for line in lines:
            cloud = self.cloud(line)
            kept = cloud.where_all(others)
            line[[not kept >> k & 1 for k in range(len(line))]] = np.nan
            parts += [line, np.full((1, 2), np.nan)]
        return np.concatenate(parts)

    def draw(
        self, region: Region, size: int, colour: str, gid: str | None = None, **area: Any
    ) -> None:
        """An area, arc or point. Of areas thinner than the grid, extreme ones get a dot."""
        assert region.seed is not None
        is_overlay = area.get("fill") is False
        if size == len(self.order) and (path := self.outline(region.chart.conditions)):
            style = {
                "facecolor": colour,
                "edgecolor": "#3b424a",
                "linewidth": 0.35,
                "zorder": 1,
            } | area
            self.ax.add_artist(PathPatch(path, gid=gid, **style))
        elif size == 1 and not self.is_line and np.isfinite(arc := self.arc(region)).any():
            if not is_overlay:
                self.ax.plot(*arc.T, color=INK, linewidth=4.4, zorder=2, solid_capstyle="butt")
            width, dashes = (1.5, "--") if is_overlay else (3.4, "-")
            self.ax.plot(
                *arc.T,
                color=colour,
                linewidth=width,
                linestyle=dashes,
                zorder=4 if is_overlay else 2,
                gid=gid,
                solid_capstyle="butt",
            )
        elif size < len(self.order) or colour == COLOURS[Verdict.EXTREME]:
            style = (
                {"markerfacecolor": "none", "markeredgecolor": colour, "markersize": 11}
                if is_overlay
                else {"markeredgecolor": INK, "markersize": 7.5 if size == 0 else 4}
            )
            self.ax.plot(*self.position(region.seed), "o", color=colour, zorder=3, gid=gid, **style)

    def draw_pieces(self, pieces: Iterable[Piece]) -> None:
        for k, piece in enumerate(pieces):
            self.draw(
                piece.region,
                piece.dimension,
                COLOURS[piece.verdict],
                f"piece-{k}",
                hatch=_hatching(piece),
            )

    def mark(self, point: Point, style: Any) -> None:
        self.ax.plot(*self.position(point), zorder=6, **style)


def _thinned(path: Path) -> Path:
    """Without the vertices in the middle of straight edges, which make up most of a contour."""
    vertices, codes = np.asarray(path.vertices), np.asarray(path.codes)
    before, after = vertices[1:-1] - vertices[:-2], vertices[2:] - vertices[1:-1]
    turn = np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0])
    straight = (turn < 1e-7 * np.hypot(*before.T) * np.hypot(*after.T)) & (
        (before * after).sum(axis=1) > 0
    )
    kept = ~np.r_[
        False, straight & (codes[1:-1] == Path.LINETO) & (codes[2:] != Path.MOVETO), False
    ]
    return Path(vertices[kept], codes[kept])


def grid_of(count: int, is_line: bool) -> tuple[Figure, list[Any]]:
    if is_line:
        rows, columns, size = count, 1, (7.5, 1.3 * count + 1)
    else:
        columns = count if count <= 3 else min(math.ceil(math.sqrt(count)), 5)
        rows, side = math.ceil(count / columns), 5.6 if count == 1 else 3.2
        size = max(side * columns + 0.8, 6.8), side * rows + 0.7
    figure = Figure(figsize=size, layout="constrained")
    return figure, [figure.add_subplot(rows, columns, k + 1) for k in range(count)]


def _finding(piece: Piece, section: Slice) -> str:
    family, model = section.theorem.family, section.theorem.family.model
    if piece.ratio:
        ratio = Pretty(symbols_of(family)).write(Speller(family.ring).formula(piece.ratio))
        return textwrap.fill(f"{by_ratio(model)} {ratio} is irrational", 30)
    if piece.rational_only:
        return textwrap.fill(rational_only(model), 30)
    return spoken(piece.verdict, model)


def legend_entries(slices: Iterable[Slice]) -> list[Any]:
    kinds = {"not constructible": (Verdict.NOT_CONSTRUCTIBLE, None)}
    pieces = [(piece, section) for section in slices for piece in section.pieces]
    pieces.sort(key=lambda pair: (list(Verdict).index(pair[0].verdict), pair[0].rational_only))
    kinds |= {_finding(p, section): (p.verdict, _hatching(p)) for p, section in pieces}
    return [
        Patch(facecolor=COLOURS[verdict], edgecolor=INK, linewidth=0.5, hatch=hatch, label=label)
        for label, (verdict, hatch) in kinds.items()
    ]


def _values(notation: Pretty, values: dict[str, Any]) -> str:
    return ", ".join(
        f"{notation.name(x)} = {notation.write(Number(v)) if hasattr(v, 'denominator') else v}"
        for x, v in values.items()
    )


def label_axes(panel: Panel, section: Slice) -> None:
    notation = Pretty(symbols_of(section.family))
    for i, axis in zip(panel.order, (panel.ax.xaxis, panel.ax.yaxis), strict=False):
        name = section.family.parameters[i]
        axis.set_label_text(notation.name(name), rotation=0)
        axis.labelpad = 8
        if name in section.family.integers:
            axis.get_major_locator().set_params(integer=True)


def complex_figure(
    slices: Sequence[Slice], window: Sequence[Range], claim_name: str | None = None
) -> Figure:
    figure, axes = grid_of(len(slices), len(window) == 1)
    family = slices[0].family
    notation = Pretty(symbols_of(family))
    extras: dict[str, Any] = {}
    for section, ax in zip(slices, axes, strict=True):
        panel = Panel(ax, section.axes, window, 420 if len(slices) == 1 else 200)
        panel.draw_pieces(section.pieces)
        label_axes(panel, section)
        lasts = (f"{notation.name(x)} up to {counts[-1]}" for x, counts in section.counts.items())
        ax.set_title(", ".join(filter(None, (_values(notation, section.family.fixed), *lasts))))
        if (point := section.family.test_point) and section.passes_test_point:
            panel.mark(point, _STAR)
            extras["test"] = Line2D([], [], label="test point", **_STAR)
        if claim_name is not None:
            claim = section.claim(claim_name)
            overlay: Any = {
                "fill": False,
                "edgecolor": CLAIM,
                "hatch": "\\\\\\",
                "linewidth": 1.8,
                "zorder": 4,
            }
            for region, size in section.where(any_of(claim.given.values())):
                panel.draw(region, size, CLAIM, **overlay)
            label = f"hypotheses of {textwrap.shorten(claim_name, 40)}"
            if claim.ratios:
                label += ",\nless those on ratios"
            then = spoken(conclusion(claim.written), family.model)
            extras["claim"] = Patch(label=f"{label} (then: {then})", **overlay)
            if example := section.counterexample(claim):
                panel.mark(example, _CROSS)
                where = f" at {_values(notation, example.as_dict())}" if len(slices) == 1 else ""
                extras["example"] = Line2D([], [], label=f"counterexample{where}", **_CROSS)
    figure.suptitle(textwrap.fill(family.name, 70), fontweight="bold")
    handles = [*legend_entries(slices), *extras.values()]
    columns = 2 if claim_name else 3
    if len(slices) > 3:  # the figure is wide enough for one row
        columns = len(handles)
    figure.legend(handles=handles, loc="outside lower center", ncols=columns)
    return figure

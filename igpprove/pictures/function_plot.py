"""Pictures of one function: its graph, and its additivity diagram."""

import textwrap
from collections.abc import Iterator
from itertools import product
from typing import Any

from igpprove import clock
from igpprove.documents.explanations import WORDS, assignments
from igpprove.documents.text import Terminal
from igpprove.errors import InputError, Place
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Number, Verdict
from igpprove.pictures.figures import INK, Figure, Line2D, Patch, Polygon
from igpprove.search.additivity import Additivity, Face
from igpprove.search.closure import Closure
from igpprove.search.finder import ONE_FUNCTION
from igpprove.search.outcome import Outcome
from igpprove.search.single import halves

_PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a", "#8c6d31")
_ADDITIVE, _VIOLATED, _PERTURBATION = "#2e9c7a", "#c2003c", "#a0208f"
_MOST_LABELS = 12
Pair = tuple[Number, Number]


def _colour(k: int) -> Any:
    return (
        _PALETTE[k]
        if k < len(_PALETTE)
        else tuple((k * step) % 0.8 for step in (0.618, 0.414, 0.232))
    )


def _function(outcome: Outcome) -> Function:
    if outcome.function is None:
        cause = f"there is no function to draw at {outcome.location}: {outcome.obstacle}"
        raise InputError(
            cause, "Choose another point with --at.", Place(outcome.family.source.places[""].file)
        )
    return outcome.function


def _figure(outcome: Outcome, size: tuple[float, float]) -> Figure:
    family, figure = outcome.family, Figure(figsize=size, layout="constrained")
    point = Terminal().line(assignments({**family.fixed, **outcome.point}), family.source.symbols)
    title = f"{family.name}: {WORDS[outcome.verdict]}\n{textwrap.fill(point, 80)}"
    figure.suptitle(title.strip())
    return figure


def _graph(pi: Function) -> tuple[list[float], list[float]]:
    return [float(x) for x in pi.breakpoints], [float(y) for y in pi.values[: pi.n + 1]]


def _ticks(pi: Function, axis: Any) -> None:
    marks = [pi.knots[0], pi.f, pi.knots[pi.n]]
    for x in pi.breakpoints if pi.n <= _MOST_LABELS else ():
        if len(str(x)) <= 7 and all(abs(float(x - y)) > 0.075 for y in marks):
            marks.append(x)
    axis.set_ticks([float(x) for x in marks], ["f" if x == pi.f else str(x) for x in marks])


def function_figure(outcome: Outcome) -> Figure:
    pi, pair = _function(outcome), halves(outcome)
    figure = _figure(outcome, (8, 5.4 if pair else 4.2))
    ax = figure.add_subplot(3, 1, (1, 2 if pair else 3))
    xs, ys = _graph(pi)
    slopes = sorted(set(pi.slopes), reverse=True)
    for k, slope in enumerate(slopes):
        pieces = [i for i in range(pi.n) if pi.slopes[i] == slope]
        path = ([z for i in pieces for z in (zs[i], zs[i + 1], float("nan"))] for zs in (xs, ys))
        label = f"slope {slope}".replace("-", "−") if len(slopes) <= _MOST_LABELS else None
        ax.plot(*path, color=_colour(k), linewidth=2.2, label=label, solid_capstyle="round")
    for k, (low, high) in enumerate(outcome.uncovered):
        ax.axvspan(
            float(low), float(high), color="#ececec", zorder=0, label=None if k else "uncovered"
        )
    ax.set_ylabel("π", rotation=0, labelpad=10)
    if pair:
        for k, half in enumerate(pair):
            ax.plot(
                *_graph(half),
                color=INK,
                linewidth=0.7,
                linestyle="--",
                label=None if k else "π ± p",
            )
        below = figure.add_subplot(3, 1, 3, sharex=ax)
        points, (first, second) = _graph(pair[0])[0], (_graph(half)[1] for half in pair)
        below.plot(
            points,
            [(u - v) / 2 for u, v in zip(first, second, strict=True)],
            color=_PERTURBATION,
            label="perturbation p",
        )
        below.set_ylabel("p", rotation=0, labelpad=10)
    for each in figure.axes:
        _ticks(pi, each.xaxis)
        each.grid(color="#e6e6e6", linewidth=0.6)
        each.spines[["top", "right"]].set_visible(False)
    if any(each.get_legend_handles_labels()[0] for each in figure.axes):
        figure.legend(loc="outside lower center", ncols=4)
    return figure


def _polygon(pi: Function, face: Face) -> list[Pair]:
    """The rectangle of the face's x and y, cut by its two diagonals."""
    (i, j, k), b = face, [float(x) for x in pi.knots]
    corners = [(b[i], b[j]), (b[i + 1], b[j]), (b[i + 1], b[j + 1]), (b[i], b[j + 1])]
    for side, level in ((1, b[k]), (-1, b[k + 1])):
        kept = []
        for p, q in zip(corners, corners[1:] + corners[:1], strict=True):
            u, v = (side * (sum(corner) - level) for corner in (p, q))
            kept += [p] * (u >= 0)
            if u * v < 0:
                kept.append(
                    (p[0] + (q[0] - p[0]) * u / (u - v), p[1] + (q[1] - p[1]) * u / (u - v))
                )
        corners = kept
    return corners


def _edges(closure: Closure) -> Iterator[tuple[Pair, Pair]]:
    b, n = closure.knots, closure.pi.n
    for piece, moves in closure.additivity.moves.items():
        for move in (move for move in moves if move.way != "forward"):
            _, low, high = closure.image(b[piece], b[piece + 1], move)
            if move.way == "backward":
                yield (low, b[move.at]), (high, b[move.at])
            else:
                total = 1 + b[move.at] - move.target // n
                yield (low, total - low), (high, total - high)


def _slacks(pi: Function) -> Iterator[tuple[Pair, Number]]:
    def value(x: Number) -> Number:
        return pi.line(pi.piece_at(x), x)

    for x, b in product(pi.breakpoints, repeat=2):
        clock.check()
        for y in (b, b - x if b >= x else 1 + b - x):
            yield (x, y), value(x) + value(y) - value(x + y)


def additivity_figure(outcome: Outcome) -> Figure:
    pi = _function(outcome)
    figure = _figure(outcome, (7, 8))
    ax = figure.add_subplot(aspect="equal", xlim=(-0.06, 1.06), ylim=(-0.06, 1.06), xlabel="x")
    ax.set_ylabel("y", rotation=0)
    ax.spines[:].set_visible(False)
    fine = min(1, 25 / pi.n)

    def segments(pairs: Any, mirrored: bool = False, **style: Any) -> None:
        path = [
            point
            for p, q in pairs
            for point in (tuple(map(float, p)), tuple(map(float, q)), (float("nan"),) * 2)
        ]
        path += [point[::-1] for point in path] * mirrored
        ax.plot([x for x, _ in path], [y for _, y in path], **style)

    walls = [((x, 0), (x, 1)) for x in pi.breakpoints]
    walls += [((min(z, 1), z - min(z, 1)), (z - min(z, 1), min(z, 1))) for z in pi.knots]
    segments(walls, True, color="#b9bec4", linewidth=0.6 * fine, zorder=1)
    closure = Closure(Additivity(pi).scan(range(pi.n)))
    for face in closure.additivity.faces:
        corners = _polygon(pi, face)
        for side in (corners, [corner[::-1] for corner in corners]) if corners else ():
            ax.add_artist(Polygon(side, facecolor="#a8dcc8", linewidth=0, zorder=0))
    borders = [((0, y), (1, y)) for y in (0, 1)]
    segments([*_edges(closure), *borders], True, color=_ADDITIVE, linewidth=1.6 * fine, zorder=2)
    slacks = [(vertex, slack) for vertex, slack in _slacks(pi) if slack <= 0]
    handles: list[Any] = [Patch(facecolor="#a8dcc8", edgecolor=_ADDITIVE, label="additive faces")]
    for name, colour, size in (("additive", _ADDITIVE, 3.5), ("violated", _VIOLATED, 7)):
        if points := [
            p
            for (x, y), slack in slacks
            if (slack == 0) == (name == "additive")
            for p in ((x, y), (y, x))
        ]:
            xs, ys = ([float(p[k]) for p in points] for k in (0, 1))
            handles += ax.plot(
                xs,
                ys,
                "o",
                color=colour,
                markersize=max(size * fine, 1),
                label=f"{name} vertices",
                zorder=3,
            )
    if outcome.verdict != Verdict.NOT_MINIMAL:
        closure.spread(ONE_FUNCTION.spans, ONE_FUNCTION.depth)
        components: dict[Face, list[Any]] = {}
        for block in (block for blocks in closure.blocks for block in blocks):
            bars = components.setdefault(closure.component(block.spans[0].face), [])
            bars += [((block.low, edge), (block.high, edge)) for edge in (-0.03, 1.03)]
        for k, bars in enumerate(components.values()):
            segments(bars, True, color=_colour(k), linewidth=6, solid_capstyle="butt")
        handles.append(
            Line2D(
                [],
                [],
                color=_colour(0),
                linewidth=6,
                label="covered intervals, a colour for each component",
            )
        )
    for axis in (ax.xaxis, ax.yaxis):
        _ticks(pi, axis)
    figure.legend(handles=handles, loc="outside lower center", ncols=2)
    return figure

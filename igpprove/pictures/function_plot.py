"""Pictures of one function: its graph, and its additivity diagram."""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from typing import Any

from igpprove.documents.explanations import assignments
from igpprove.documents.text import Terminal
from igpprove.pictures.figures import INK, Figure, Line2D, Patch, Polygon
from igpprove.spelling.levels import spoken
from igpprove.spelling.names import symbols_of
from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT, SIDES, Sides
from igpprove.trusted.kernel.verdicts import LEVELS, Verdict
from igpprove.trusted.kernel.witnesses import Covering, Face, Strip, Witness
from igpprove.witnesses.additivity import Additivity, value_at
from igpprove.witnesses.closure import Closure, Origin
from igpprove.witnesses.finder import ONE_FUNCTION
from igpprove.witnesses.outcome import Outcome
from igpprove.witnesses.single import halves

_PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a", "#8c6d31")
_ADDITIVE, _TIGHT, _VIOLATED, _PERTURBATION = "#2e9c7a", "#17765a", "#c2003c", "#a0208f"
_MOST_LABELS = 12
_GAP = (float("nan"), float("nan"))  # lifts the pen
Pair = tuple[Exact, Exact]
Segment = tuple[Pair, Pair]

# From a vertex, each triple of sides is a ray, or the cone between two rays.
_RAYS = {
    (RIGHT, AT, RIGHT): (1, 0),
    (AT, RIGHT, RIGHT): (0, 1),
    (LEFT, RIGHT, AT): (-0.7, 0.7),
    (LEFT, AT, LEFT): (-1, 0),
    (AT, LEFT, LEFT): (0, -1),
    (RIGHT, LEFT, AT): (0.7, -0.7),
}
_CONES = {
    (RIGHT, RIGHT, RIGHT): ((1, 0), (0.7, 0.7), (0, 1)),
    (LEFT, RIGHT, RIGHT): ((0, 1), (-0.7, 0.7)),
    (LEFT, RIGHT, LEFT): ((-0.7, 0.7), (-1, 0)),
    (LEFT, LEFT, LEFT): ((-1, 0), (-0.7, -0.7), (0, -1)),
    (RIGHT, LEFT, LEFT): ((0, -1), (0.7, -0.7)),
    (RIGHT, LEFT, RIGHT): ((0.7, -0.7), (1, 0)),
}


def _colour(k: int) -> Any:
    return (
        _PALETTE[k]
        if k < len(_PALETTE)
        else tuple((k * step) % 0.8 for step in (0.618, 0.414, 0.232))
    )


def function_of(outcome: Outcome) -> Function:
    if outcome.function is None:
        cause = f"there is no function to draw at {outcome.location}: {outcome.obstacle}"
        cure = "Choose another point with --at."
        if not outcome.family.parameters:
            cure = "Choose other values for --fix." if outcome.family.fixed else "Correct the file."
        raise InputError(cause, cure, Place(outcome.family.source.places[""].file))
    return outcome.function


def titled_figure(outcome: Outcome, size: tuple[float, float], verdict: str = "") -> Figure:
    family, figure = outcome.family, Figure(figsize=size, layout="constrained")
    point = Terminal().line(assignments({**family.fixed, **outcome.point}), symbols_of(family))
    verdict = verdict or spoken(outcome.verdict, family.model)
    title = f"{family.name}: {verdict}\n{textwrap.fill(point, 80)}"
    figure.suptitle(title.strip())
    return figure


def _draw(ax: Any, segments: Iterable[Segment], **style: Any) -> None:
    path = [(float(x), float(y)) for p, q in segments for x, y in (p, q, _GAP)]
    ax.plot([x for x, _ in path], [y for _, y in path], **style)


def dots(ax: Any, points: Iterable[Pair], **style: Any) -> list[Any]:
    floats = [(float(x), float(y)) for x, y in points]
    return list(ax.plot(*zip(*floats, strict=True), "o", **style)) if floats else []


def _pieces(pi: Function) -> list[Segment]:
    return [((pi.knots[k], pi.right[k]), (pi.knots[k + 1], pi.left[k + 1])) for k in range(pi.n)]


def _draw_jumps(ax: Any, pi: Function, colour: str, size: float) -> None:
    """A closed dot for the value at a jump, and an open one for each other limit."""
    places = [k for k in range(pi.n + 1) if pi.jumps[k]]
    limits = [
        (pi.knots[k], pi.limit(k, side))
        for k in places
        for side in pi.jumps[k]
        if (k, side) not in ((0, LEFT), (pi.n, RIGHT))
    ]
    size *= min(1, (25 / pi.n) ** 0.5)
    dots(ax, limits, color=colour, markerfacecolor="white", markersize=size, zorder=3)
    values = [(pi.knots[k], pi.values[k]) for k in places]
    dots(ax, values, color=colour, markersize=size, zorder=4)


def _half_difference(first: Function, second: Function) -> Function:
    values, left, right = (
        [(first.limit(k, side) - second.limit(k, side)) / 2 for k in range(first.n + 1)]
        for side in (AT, LEFT, RIGHT)
    )
    model = replace(first.model, at_one=0)
    return Function(first.context, first.breakpoints, values, first.f, left, right, model=model)


def _ticks(pi: Function, axis: Any, has_f: bool) -> None:
    f = [pi.f] if has_f and pi.model.has_f else []
    marks: list[Exact] = [pi.knots[0], *f, pi.knots[pi.n]]
    for x in map(pi.context.peek, pi.breakpoints) if pi.n <= _MOST_LABELS else ():
        if len(str(x)) <= 7 and all(abs(float(x - y)) > 0.075 for y in marks):
            marks.append(x)
    axis.set_ticks([float(x) for x in marks], ["f" if x in f else str(x) for x in marks])


def _draw_graph(ax: Any, pi: Function) -> None:
    slopes = sorted(set(map(pi.context.peek, pi.slopes)), reverse=True)
    for k, slope in enumerate(slopes):
        pieces = (piece for i, piece in enumerate(_pieces(pi)) if pi.slopes[i] == slope)
        label = f"slope {slope}".replace("-", "−") if len(slopes) <= _MOST_LABELS else None
        _draw(ax, pieces, color=_colour(k), linewidth=2.2, label=label, solid_capstyle="round")
    _draw_jumps(ax, pi, INK, 6)
    ax.set_ylabel(pi.model.letter, rotation=0, labelpad=10)


def finish(figure: Figure, pi: Function, has_f: bool = True) -> None:
    for each in figure.axes:
        _ticks(pi, each.xaxis, has_f)
        each.grid(color="#e6e6e6", linewidth=0.6)
        each.spines[["top", "right"]].set_visible(False)
    if any(each.get_legend_handles_labels()[0] for each in figure.axes):
        figure.legend(loc="outside lower center", ncols=4)


def graph_figure(pi: Function, title: str) -> Figure:
    """The function alone, without a verdict."""
    figure = Figure(figsize=(8, 4.2), layout="constrained")
    figure.suptitle(title)
    _draw_graph(figure.add_subplot(), pi)
    finish(figure, pi)
    return figure


def function_figure(outcome: Outcome) -> Figure:
    pi, pair = function_of(outcome), halves(outcome)
    figure = titled_figure(outcome, (8, 5.4 if pair else 4.2))
    ax = figure.add_subplot(3, 1, (1, 2 if pair else 3))
    _draw_graph(ax, pi)
    for k, (low, high) in enumerate(outcome.uncovered):
        ax.axvspan(
            float(low), float(high), color="#ececec", zorder=0, label=None if k else "uncovered"
        )
    if pair:
        both = [*_pieces(pair[0]), *_pieces(pair[1])]
        _draw(ax, both, color=INK, linewidth=0.7, linestyle="--", label=f"{pi.model.letter} ± p")
        below, p = figure.add_subplot(3, 1, 3, sharex=ax), _half_difference(*pair)
        _draw(below, _pieces(p), color=_PERTURBATION, label="perturbation p")
        _draw_jumps(below, p, _PERTURBATION, 4.5)
        below.margins(y=0.12)
        below.set_ylabel("p", rotation=0, labelpad=10)
    finish(figure, pi, outcome.has_f)
    return figure


def _polygon(pi: Function, face: Face) -> list[Pair]:
    """The rectangle of the face's x and y, cut by its two diagonals."""
    (i, j, k), b = face, [float(pi.context.peek(x)) for x in pi.knots]
    corners = [(b[i], b[j]), (b[i + 1], b[j]), (b[i + 1], b[j + 1]), (b[i], b[j + 1])]
    for side, level in ((1, b[k]), (-1, b[k + 1])):
        kept = []
        for p, q in zip(corners, corners[1:] + corners[:1], strict=True):
            u, v = (side * (sum(corner) - level) for corner in (p, q))
            if u >= 0:
                kept.append(p)
            if u * v < 0:
                kept.append(
                    (p[0] + (q[0] - p[0]) * u / (u - v), p[1] + (q[1] - p[1]) * u / (u - v))
                )
        corners = kept
    return corners


def _mirrored(segments: Iterable[Segment]) -> Iterator[Segment]:
    for (a, b), (c, d) in segments:
        yield from (((a, b), (c, d)), ((b, a), (d, c)))


def _edges(closure: Closure) -> Iterator[tuple[Segment, int]]:
    """The additive edges, each with the side from which it is additive. A limit is set off."""
    b, pi = closure.knots, closure.pi
    for piece, moves in closure.additivity.moves.items():
        for move in (move for move in moves if move.way != "forward"):
            low, high = map(float, closure.image(b[piece], b[piece + 1], move)[1:])
            level = float(b[move.at]) + 0.007 * move.side
            if move.way == "backward":
                yield ((low, level), (high, level)), move.side
            else:
                total = level + pi.model.period - pi.period_of(move.target)
                yield ((low, total - low), (high, total - high)), move.side


def _slacks(pi: Function) -> Iterator[tuple[Pair, dict[Sides, Exact]]]:
    """Δ at each vertex, and from each side within the complex if x, y or x + y is at a jump."""
    jumps = {x for x, sides in zip(pi.knots, pi.jumps, strict=True) if sides}
    outside, top, sign = ((0, LEFT), (1, RIGHT)), pi.knots[-1], pi.model.sign
    for x, b in product(map(pi.context.peek, pi.breakpoints), repeat=2):
        clock.check()
        for y in (b, b - x if b >= x else 1 + b - x):
            if x + y > top:
                continue
            ways = SIDES if jumps and jumps & {x, y, x + y} else [(AT, AT, AT)]
            inside = (s for s in ways if (x, s[0]) not in outside and (y, s[1]) not in outside)
            slacks = {
                (u, v, w): sign * (value_at(pi, x, u) + value_at(pi, y, v) - value_at(pi, x + y, w))
                for u, v, w in inside
                if (x + y, w) != (top, RIGHT)
            }
            yield (x, y), slacks


def _draw_limits(ax: Any, limits: set[tuple[Pair, Sides]], colour: str, size: float) -> None:
    """A wedge or a stroke at a vertex, towards the side from which the limit is taken."""
    for vertex, sides in sorted(limits):
        x, y = map(float, vertex)
        directions = _CONES.get(sides) or (_RAYS[sides],)
        tips = [(x + size * dx, y + size * dy) for dx, dy in directions]
        if sides in _CONES:
            outline: dict[str, Any] = {"edgecolor": "white", "linewidth": 0.5, "zorder": 2.5}
            ax.add_artist(Polygon([(x, y), *tips], facecolor=colour, **outline))
        else:
            _draw(ax, [((x, y), tips[0])], color=colour, linewidth=55 * size, zorder=2.6)


def _draw_vertices(ax: Any, pi: Function, fine: float) -> list[Any]:
    found: dict[str, set[tuple[Pair, Sides]]] = {"additive": set(), "violated": set()}
    for (x, y), slacks in _slacks(pi):
        for (u, v, w), slack in slacks.items():
            if slack <= 0:
                name = "additive" if slack == 0 else "violated"
                found[name] |= {((x, y), (u, v, w)), ((y, x), (v, u, w))}
    handles = []
    for name, colour, size in (("additive", _TIGHT, 3.5), ("violated", _VIOLATED, 7)):
        points = sorted(vertex for vertex, sides in found[name] if sides == (AT, AT, AT))
        style = {"color": colour, "markersize": max(size * fine, 1), "zorder": 3}
        handles += dots(ax, points, label=f"{name} vertices", **style)
        if limits := {(vertex, sides) for vertex, sides in found[name] if sides != (AT, AT, AT)}:
            _draw_limits(ax, limits, colour, 0.03 * min(1, 8 / pi.n))
            handles.append(Line2D([], [], ls="", marker=">", color=colour, label=f"{name} limits"))
    return handles


def _draw_components(ax: Any, closure: Closure, witness: Witness | None) -> Line2D:
    if isinstance(witness, Covering) and not witness.breakpoints:
        for strip in (step for step in witness.steps if isinstance(step, Strip)):
            closure.add_strip(strip)
    closure.spread(ONE_FUNCTION.spans, ONE_FUNCTION.depth)
    components: dict[Origin, list[Segment]] = {}
    margins = (-0.03, 1.03) if closure.pi.model.period else (-0.03,)
    for block in (block for blocks in closure.blocks for block in blocks):
        bars = components.setdefault(closure.component(block.spans[0].origin), [])
        bars += [((block.low, edge), (block.high, edge)) for edge in margins]
    for k, bars in enumerate(components.values()):
        _draw(ax, _mirrored(bars), color=_colour(k), linewidth=6, solid_capstyle="butt")
    label = "covered intervals, a colour for each component"
    return Line2D([], [], color=_colour(0), linewidth=6, label=label)


def _walls(pi: Function) -> Iterator[Segment]:
    """They fill the square, or the triangle x + y ≤ 1 if nothing wraps."""
    for x in map(pi.context.peek, pi.breakpoints):
        yield (x, 0), (x, 1 if pi.model.period else 1 - x)
    for z in map(pi.context.peek, pi.knots):
        yield (min(z, 1), z - min(z, 1)), (z - min(z, 1), min(z, 1))


def additivity_figure(outcome: Outcome) -> Figure:
    pi = function_of(outcome)
    figure = titled_figure(outcome, (7, 8))
    ax = figure.add_subplot(aspect="equal", xlim=(-0.06, 1.06), ylim=(-0.06, 1.06), xlabel="x")
    ax.set_ylabel("y", rotation=0)
    ax.spines[:].set_visible(False)
    fine = min(1, 25 / pi.n)
    _draw(ax, _mirrored(_walls(pi)), color="#b9bec4", linewidth=0.6 * fine, zorder=1)
    closure = Closure(Additivity(pi).scan(range(pi.n)))
    for corners in filter(None, (_polygon(pi, face) for face in closure.additivity.faces)):
        for polygon in (corners, [corner[::-1] for corner in corners]):
            ax.add_artist(Polygon(polygon, facecolor="#a8dcc8", linewidth=0, zorder=0))
    handles: list[Any] = [Patch(facecolor="#a8dcc8", edgecolor=_ADDITIVE, label="additive faces")]
    edges = [*_edges(closure), *((((0, y), (1, y)), AT) for y in range(1 + pi.model.period))]
    style: dict[str, Any] = {"color": _ADDITIVE, "linewidth": 1.6 * fine, "zorder": 2}
    _draw(ax, _mirrored(edge for edge, side in edges if side == AT), **style)
    if limits := [edge for edge, side in edges if side != AT]:
        _draw(ax, _mirrored(dict.fromkeys(limits)), linestyle=":", **style)
        handles.append(Line2D([], [], linestyle=":", label="edges additive in the limit", **style))
    handles += _draw_vertices(ax, pi, fine)
    if outcome.verdict not in (Verdict.NOT_MINIMAL, *LEVELS[Verdict.SUBADDITIVE]):
        handles.append(_draw_components(ax, closure, outcome.witness))
    for axis in (ax.xaxis, ax.yaxis):
        _ticks(pi, axis, outcome.has_f)
    figure.legend(handles=handles, loc="outside lower center", ncols=2)
    return figure

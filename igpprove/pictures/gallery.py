"""A panel for each family of a classification, with the function at its test point."""

import math
import textwrap
from itertools import pairwise
from typing import Any

from igpprove.discovery.classifying.entries import Entry
from igpprove.discovery.classifying.listing import FewPieces
from igpprove.documents.explanations import assignments
from igpprove.documents.few_pieces import heading
from igpprove.documents.text import Terminal
from igpprove.pictures.figures import INK, Figure
from igpprove.spelling.names import symbols_of
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import InputError

_PANEL = 2.9, 2.3  # inches


def _draw(frame: Any, entry: Entry) -> None:
    point = entry.case.point
    frame.set(xlim=(0, 1), ylim=(0, 1.06), yticks=[0, 1])
    frame.spines[["top", "right"]].set_visible(False)
    if point is None:
        frame.text(0.5, 0.5, "no point is known", ha="center")
        return
    pi = function_at(entry.case.general.family, point)
    xs, ys, slope_of = (
        [float(pi.context.peek(x)) for x in column]
        for column in (pi.breakpoints, pi.values, pi.slopes)
    )
    slopes = sorted(set(slope_of), reverse=True)
    corners = list(zip(xs, ys, strict=False))
    for k, piece in enumerate(pairwise(corners)):
        colour = f"C{slopes.index(slope_of[k])}"
        frame.plot(*zip(*piece, strict=True), color=colour, linewidth=2, clip_on=False)
    frame.plot(*zip(*corners, strict=True), "o", color=INK, markersize=2.5, clip_on=False)
    middle, label = (float(pi.context.peek(pi.f)), "f") if pi.model.has_f else (0.5, "1/2")
    frame.set_xticks([0, middle, 1], ["0", label, "1"])


def _caption(entry: Entry) -> str:
    if (point := entry.case.point) is None:
        return ""
    values = {name: point.as_dict()[name] for name in entry.family.parameters}
    return textwrap.fill(Terminal().line(assignments(values), symbols_of(entry.family)), 40)


def gallery_figure(found: FewPieces) -> Figure:
    if not (entries := found.entries):
        raise InputError("there is nothing to draw: no family was found", "Allow more time.")
    columns = min(len(entries), max(3, math.ceil(math.sqrt(len(entries)))))
    rows = math.ceil(len(entries) / columns)
    size = max(columns, 2) * _PANEL[0], rows * _PANEL[1] + 0.7
    figure = Figure(figsize=size, layout="constrained")
    for number, (name, entry) in enumerate(entries.items(), 1):
        frame = figure.add_subplot(rows, columns, number)
        frame.set_title(f"{number}. {name}\n{_caption(entry)}", fontsize=9.5)
        _draw(frame, entry)
    title = heading(found)
    figure.suptitle(title if found.complete else f"{title} (incomplete)", fontweight="bold")
    figure.supxlabel(
        "One function of each family. Pieces of one slope have one colour.", fontsize=9
    )
    return figure

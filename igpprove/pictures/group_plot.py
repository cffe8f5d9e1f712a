"""The picture of a function on a finite group."""

from igpprove.documents.groups import verdict_words
from igpprove.pictures.figures import INK, Figure
from igpprove.pictures.function_plot import dots, finish, function_of, titled_figure
from igpprove.witnesses.groups import GroupOutcome

_HALVES = (("π + p", "#0072b2"), ("π − p", "#d55e00"))


def group_figure(outcome: GroupOutcome) -> Figure:
    """A dot for each value, and smaller ones for two functions that it is the mean of."""
    pi, figure = function_of(outcome), titled_figure(outcome, (8, 4.2), verdict_words(outcome))
    ax, size = figure.add_subplot(), max(1.5, 6 * min(1, (40 / pi.n) ** 0.5))
    values = zip(pi.breakpoints, pi.values, strict=False)
    dots(ax, values, color=INK, markersize=size, label="π", zorder=3)
    if halves := outcome.halves:
        for half, (label, colour) in zip(halves, _HALVES, strict=True):
            values = zip(pi.breakpoints, half.values, strict=False)
            dots(ax, values, color=colour, markersize=0.7 * size, label=label)
    ax.set_ylabel("π", rotation=0, labelpad=10)
    finish(figure, pi, outcome.has_f)
    return figure

"""One panel for the arrangement of breakpoints, and one for each formula."""

import textwrap

from igpprove.discovery.vertices.solutions import Classification
from igpprove.documents.shapes import equation
from igpprove.pictures.complex_plot import Panel, grid_of, label_axes, legend_entries
from igpprove.pictures.figures import INK, Figure
from igpprove.pictures.slices import Slice, default_axes, fitted_window, held_values, strata
from igpprove.regions.region import Region
from igpprove.spelling.names import symbols_of
from igpprove.spelling.notation import Pretty
from igpprove.trusted.errors import InputError


def classification_figure(result: Classification) -> Figure:
    family = result.solutions[0].theorem.family if result.solutions else None
    if family is None or not family.parameters:
        cause = "there is nothing to draw: no formula is extreme, or no other parameter is left"
        raise InputError(cause, "Save the result as text or JSON instead.")
    axes = default_axes(family)
    seed = max(result.arrangement, key=lambda chamber: chamber.dimension).region.seed
    point = result.family.test_point or seed
    values = {
        x: v for x, v in held_values(result.family, axes, point).items() if x in family.parameters
    }
    slices = [Slice(solution.theorem, values, axes) for solution in result.solutions]
    window, notation = fitted_window(slices, {}), Pretty(symbols_of(family))
    figure, frames = grid_of(len(slices) + 1, len(axes) == 1)
    panels = [Panel(frame, slices[0].axes, window, 240) for frame in frames]
    for chamber in result.arrangement:
        region: Region = slices[0].region(chamber.region.conditions)
        for part, size in strata(region):
            if size == len(axes):
                panels[0].draw(part, size, "#eef1f5", edgecolor=INK)
            elif size == 0 and part.seed:
                panels[0].mark(part.seed, {"marker": "o", "markersize": 3, "color": INK})
    frames[0].set_title(f"the arrangement: {len(result.arrangement)} cells")
    for number, (section, panel) in enumerate(zip(slices, panels[1:], strict=True), 1):
        panel.draw_pieces(section.pieces)
        lines = (
            notation.write(equation(x, section.family.source.let[x]).node) for x in result.unknowns
        )
        panel.ax.set_title(
            f"{number}. " + "\n".join(textwrap.fill(line, 48) for line in lines),
            fontsize=9,
        )
    for panel in panels:
        label_axes(panel, slices[0])
    held = ", ".join(f"{notation.name(name)} = {x}" for name, x in values.items())
    figure.suptitle(
        f"{result.family.name} at {held}" if held else result.family.name, fontweight="bold"
    )
    handles = legend_entries(slices)
    figure.legend(handles=handles, loc="outside lower center", ncols=4)
    return figure

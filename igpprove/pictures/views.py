"""Which slice of a theorem is drawn, on which axes and in which window."""

from collections.abc import Iterable, Mapping, Sequence

from igpprove.pictures.complex_plot import complex_figure
from igpprove.pictures.figures import Figure
from igpprove.pictures.first_cases import first_cases
from igpprove.pictures.function_plot import function_figure
from igpprove.pictures.scale import check_graph
from igpprove.pictures.slices import (
    Range,
    Slice,
    default_axes,
    fitted_window,
    held_values,
    home_point,
)
from igpprove.reading.family import Family
from igpprove.reading.values import Value, exact, parameter, read_values
from igpprove.regions.samples import to_float
from igpprove.search.points import point_of
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.errors import InputError, Place
from igpprove.witnesses.single import decide

_FARTHEST = 1e12


def chosen_axes(family: Family, words: Iterable[str], option: str, example: str) -> tuple[str, ...]:
    names = tuple(parameter(family, word, option) for word in words)
    if not 0 < len(names) <= 2 or len(set(names)) < len(names):
        cause = "a picture has one axis or two different ones"
        raise InputError(cause, f"Write it like {example}.", Place(option))
    return names


def axis_range(ends: Iterable[Value], option: str) -> Range | None:
    """None unless they are a low end and a high one."""
    match [to_float(exact(end, option)) for end in ends]:
        case [low, high] if -_FARTHEST < low < high < _FARTHEST:
            return low, high
    return None


def _window(
    family: Family, axes: Sequence[str], given: Mapping[str, Sequence[Value]]
) -> dict[str, Range]:
    window = {}
    for word, ends in given.items():
        name, span = parameter(family, word, "window"), axis_range(ends, "window")
        if name not in axes or span is None:
            cause = f"`{word}` does not get a range from low to high on an axis"
            raise InputError(cause, f"Write it like window={{{axes[0]!r}: (0, '1/2')}}.")
        window[name] = span
    return window


def theorem_figure(
    theorem: Theorem,
    words: Sequence[str] | None = None,
    at: Mapping[str, Value] = {},
    window: Mapping[str, Sequence[Value]] = {},
    claim: str | None = None,
) -> Figure:
    theorem = first_cases(theorem)
    family = theorem.family
    if not family.parameters:
        outcome = decide(family, point_of(family, at), theorem.tree.level)
        check_graph(outcome)
        return function_figure(outcome)
    words = [words] if isinstance(words, str) else words or default_axes(family)
    axes = chosen_axes(family, words, "axes", "axes=['f', 'b']")
    held = held_values(family, axes, home_point(theorem))
    held |= {name: x for name, x in read_values(family, at, "at").items() if name not in axes}
    section = Slice(theorem, held, axes)
    return complex_figure([section], fitted_window([section], _window(family, axes, window)), claim)

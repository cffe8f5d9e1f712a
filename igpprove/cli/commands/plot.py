"""The command `plot`."""

import math
from functools import partial
from itertools import product
from pathlib import Path

import click

from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.execution import executed
from igpprove.cli.families import whole_family
from igpprove.cli.inputs import gather
from igpprove.cli.options import OK, UNDECIDED, Options, assignments, items
from igpprove.cli.results import Result
from igpprove.documents.rendering import PICTURES
from igpprove.files import is_folder
from igpprove.formats.certificates.reading import parse_certificate
from igpprove.parallel.workers import Workers
from igpprove.pictures.complex_plot import complex_figure
from igpprove.pictures.figures import Figure, drawing, encode
from igpprove.pictures.first_cases import first_cases
from igpprove.pictures.function_plot import additivity_figure, function_figure
from igpprove.pictures.scale import check_graph
from igpprove.pictures.slices import (
    Range,
    Slice,
    default_axes,
    fitted_window,
    held_values,
    home_point,
)
from igpprove.pictures.views import axis_range, chosen_axes
from igpprove.reading.family import Family
from igpprove.reading.folders import is_certificate
from igpprove.reading.levels import asked_of
from igpprove.reading.values import parameter, read_values
from igpprove.search.breadth_first import MOST_CELLS
from igpprove.search.points import point_of
from igpprove.search.progress import Progress
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.theorem.unbounded.proving import prove_for_all_counts
from igpprove.theorem.verification import verify
from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.errors import InputError, Place, Rejected, Undecided
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.witnesses.single import decide

_MOST_SLICES = 64
_MOST_PANELS = 16  # that nobody asked for
_FIRST_VALUES = 3  # of an integer without a last one


def _sweep(family: Family, text: str | None) -> list[dict[str, Exact]]:
    if text is None:
        return [{}]
    name, _, values = text.partition("=")
    if not values or len(items(values)) > _MOST_SLICES:
        cause = f"it needs a parameter and 1 to {_MOST_SLICES} values"
        raise InputError(cause, "Write it like --sweep f=1/19,2/19,3/19.", Place("--sweep"))
    return [read_values(family, {name.strip(): value}, "--sweep") for value in items(values)]


def _integer_steps(family: Family, taken: list[str]) -> list[dict[str, Exact]]:
    """A panel for each choice of the other integers, unless there are too many."""
    ranges = {
        x: range(low, low + _FIRST_VALUES if high is None else high + 1)
        for x, (low, high) in family.integers.items()
        if x not in taken
    }
    if math.prod(map(len, ranges.values())) > _MOST_PANELS:
        return [{}]
    return [dict(zip(ranges, map(Rational, ks), strict=True)) for ks in product(*ranges.values())]


def _axes(family: Family, text: str | None) -> tuple[str, ...]:
    words = default_axes(family) if text is None else items(text)
    if not words:
        raise InputError(
            "no parameter is left to draw", "Draw the function with --function or --additivity."
        )
    return chosen_axes(family, words, "--axes", "--axes f,b")


def _window(family: Family, axes: tuple[str, ...], texts: tuple[str, ...]) -> dict[str, Range]:
    example, window = f"{axes[0]}=0:1/2", {}
    for word, text in assignments(texts, "--window", example).items():
        span, name = axis_range(text.split(":"), "--window"), parameter(family, word, "--window")
        if name not in axes or span is None:
            cause = f"`{word}={text}` is not a range from low to high on an axis"
            raise InputError(cause, f"Write it like --window {example}.", Place("--window"))
        window[name] = span
    return window


def _proved(family: Family, level: Verdict, workers: Workers, progress: Progress | None) -> Theorem:
    search = partial(prove, level=level, workers=workers, progress=progress)
    return first_cases(prove_for_all_counts(family, MOST_CELLS, search))


def _complex(
    task: Task, workers: Workers, whole: Family, saved: Theorem | None
) -> tuple[Figure, bool]:
    options = task.options
    fixed = read_values(whole, assignments(options.fix, "--fix"), "--fix")
    family = whole.fix(fixed)
    steps = _sweep(family, options.sweep)
    if options.sweep and len(family.parameters) == 1:
        cause = "--sweep takes the only parameter, and leaves none to draw"
        raise InputError(cause, "Drop --sweep, and that parameter is the axis.")
    axes = _axes(family.fix(steps[0]), options.axes)
    at = assignments(options.at, "--at")
    if options.sweep is None:
        steps = _integer_steps(family, [*axes, *at])
    window, held = _window(family, axes, options.window), {}
    if len(family.parameters) > len(axes) + len(steps[0]):
        held = held_values(
            family, axes, (home_point(saved) if saved and not at else None) or point_of(family, at)
        )
    slices = []
    for values in (fixed | held | step for step in steps):
        with console.progress(family.name, options.quiet) as progress:
            theorem = saved or _proved(
                whole.fix(values), asked_of(whole.source, options.level), workers, progress
            )
        slices.append(Slice(theorem, values if saved else {}, axes))
        if options.claim is not None:
            slices[-1].claim(options.claim)
    with clock.grace(60):
        is_complete = all(piece.verdict != Verdict.UNDECIDED for s in slices for piece in s.pieces)
        return complex_figure(slices, fitted_window(slices, window), options.claim), is_complete


def _plot(task: Task, workers: Workers) -> Result:
    options, saved = task.options, None
    if is_certificate(content := task.input.read()):
        try:
            done = verify(parse_certificate(content, task.input.label))
        except Rejected as error:
            raise InputError(
                f"this certificate is damaged: {error}", "Make it again with `run`."
            ) from error
        if not isinstance(done.theorem, Theorem):
            raise Undecided(f"nothing confirms that {done.unconfirmed[0]}")
        saved = done.theorem
    whole = saved.family if saved else whole_family(task, options.level)
    with drawing():
        if options.function or options.additivity:
            family = whole.fix(assignments(options.fix, "--fix"))
            outcome = decide(
                family,
                point_of(family, assignments(options.at, "--at")),
                asked_of(whole.source, options.level),
            )
            if options.function:
                check_graph(outcome)
            figure = function_figure(outcome) if options.function else additivity_figure(outcome)
            is_complete = outcome.verdict != Verdict.UNDECIDED
        else:
            figure, is_complete = _complex(task, workers, whole, saved)
        pictures: dict[Path, str | bytes] = {
            path: encode(figure, path.suffix.lower()[1:]) for path in task.outputs
        }
    note = f"Wrote {' and '.join(map(str, pictures))}."
    if not is_complete:
        note += " Part of it is undecided."
    if saved:
        note += " The certificate was drawn as it stands; `igpprove verify` checks it."
    return Result(whole.name, OK if is_complete else UNDECIDED, "", files=pictures, note=note)


@click.command("plot")
@flags.file
@flags.output("A .png, .svg or .pdf file.  [default: NAME.png]")
@click.option("--axes", metavar="X,Y", help="The parameters to draw.  [default: the last two]")
@click.option("--window", metavar="NAME=LOW:HIGH,...", multiple=True, help="The range of an axis.")
@click.option("--sweep", metavar="NAME=V1,V2,...", help="Draw a grid of slices.")
@click.option("--claim", metavar="NAME", help="Lay a claim's hypotheses over the cells.")
@click.option("--function", is_flag=True, help="Draw the function, and its perturbation.")
@click.option("--additivity", is_flag=True, help="Draw the additivity diagram.")
@flags.at
@flags.slicing
@flags.running
@executed
def command(options: Options) -> int:
    """Draw the cells, a function or its additivity diagram.

    FILE may be a certificate. Parameters that are not axes keep their values at the test point.

    \b
      igpprove plot chen_4_slope --claim Chen -o chen.png
    """
    of_cells = options.axes or options.window or options.sweep or options.claim
    if options.function + options.additivity + bool(of_cells) > 1:
        cure = "Choose --function, or --additivity, or the flags that steer a picture of cells."
        raise InputError("these flags ask for different pictures", cure)
    inputs = gather(options, "plot")
    pictures = dict.fromkeys(options.outputs or [f"{inputs[0].stem}.png"], ".png")
    for name in pictures:
        if not is_folder(name) and Path(name).suffix.lower()[1:] not in PICTURES:
            raise InputError(
                "this is not the name of a picture", "End it with .png, .svg or .pdf.", Place(name)
            )
    return process(_plot, inputs, options, writes=pictures)

"""The arguments and flags that several commands share."""

from collections.abc import Callable
from typing import Any

import click

from igpprove.trusted.kernel.models import GOMORY_JOHNSON, MODELS

Decorator = Callable[[Any], Any]
FORMATS = ("text", "markdown", "latex", "json")
ASSIGNMENT = "NAME=VALUE,..."


def _options(*decorators: Decorator) -> Decorator:
    def apply(function: Any) -> Any:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def _seconds(context: click.Context, _: click.Parameter, value: float | None) -> float | None:
    if value is not None and not value >= 0:
        raise click.BadParameter("give a number of seconds, 0 or more", context)
    return value


def as_verdict(_: click.Context, __: click.Parameter, word: str | None) -> str | None:
    return word and word.replace("maximal", "minimal")


files = click.argument("files", metavar="FILE...", nargs=-1, required=True)
file = click.argument("files", metavar="FILE", nargs=1, callback=lambda _, __, value: (value,))
at = click.option(
    "--at",
    metavar=ASSIGNMENT,
    multiple=True,
    help="Change the test point, as in f=1/5 or f=sqrt(2)/2.",
)
rounding = click.option(
    "--round",
    is_flag=True,
    help="Read each decimal of four or more places as the simplest fraction that rounds to it.",
)
fixing = click.option(
    "--fix",
    metavar=ASSIGNMENT,
    multiple=True,
    help="Take a slice, as in f=7/10,s_pos=2. Repeatable.",
)
slicing = _options(
    rounding,
    fixing,
    click.option(
        "--level",
        type=click.Choice(["extreme", "minimal", "maximal", "subadditive"]),
        callback=as_verdict,
        help="With minimal or maximal, stop short of extremality. "
        "With subadditive, ask for no symmetry and no f.",
    ),
)
formatting = _options(
    click.option(
        "--format",
        type=click.Choice(FORMATS),
        help="The format of standard output.  [default: text]",
    ),
    click.option("--json", is_flag=True, help="Short for --format json."),
    click.option("--standalone", is_flag=True, help="Make LaTeX a whole document."),
)
model = click.option(
    "--model",
    type=click.Choice(list(MODELS)),
    default=GOMORY_JOHNSON.name,
    show_default=True,
    help="The kind of function.",
)
jobs = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(1, 1024),
    metavar="N",
    help="Worker processes.  [default: the usable cores]",
)
quiet = click.option("--quiet", "-q", is_flag=True, help="No progress and no notes.")


def time_limit(words: str) -> Decorator:
    return click.option(
        "--time-limit", type=float, callback=_seconds, metavar="SECONDS", help=words
    )


running = _options(
    time_limit("For each file. What is left is reported as undecided."),
    jobs,
    click.option(
        "--stats", is_flag=True, help="Print the questions and the time on each rung of the solver."
    ),
    quiet,
)
scheduler = click.option(
    "--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address."
)
full = click.option(
    "--full",
    is_flag=True,
    help="Print what is left out for its length, and where a claim's hypotheses admit no function.",
)
junit = click.option("--junit", metavar="PATH", help="Save a JUnit XML report.")


def output(words: str, required: bool = False) -> Decorator:
    return click.option(
        "-o", "--output", "outputs", metavar="PATH", multiple=True, required=required, help=words
    )


saving = output(
    "Save too, by extension: .txt .md .tex .json .html. DIR/ takes a file for each input. "
    "Repeatable."
)
saving_theorems = output(
    "Save too, by extension: .txt .md .tex .json .html, or .v for Coq. "
    "DIR/ takes a file for each input. Repeatable."
)

"""The command line. Only click is imported until a command runs, so that help is instant."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import click

from igpprove import __version__

Decorator = Callable[[Any], Any]
FORMATS = ("text", "markdown", "latex", "json")
VERDICTS = ("all", "not_minimal", "minimal", "minimal_not_extreme", "extreme", "undecided")
_ASSIGNMENT = "NAME=VALUE,..."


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


files = click.argument("files", metavar="FILE...", nargs=-1, required=True)
file = click.argument("files", metavar="FILE", nargs=1, callback=lambda _, __, value: (value,))
at = click.option(
    "--at",
    metavar=_ASSIGNMENT,
    multiple=True,
    help="Change the test point, as in f=1/5 or f=sqrt(2)/2.",
)
rounding = click.option(
    "--round",
    is_flag=True,
    help="Read each decimal of four or more places as the simplest fraction that rounds to it.",
)
slicing = _options(
    rounding,
    click.option(
        "--fix",
        metavar=_ASSIGNMENT,
        multiple=True,
        help="Take a slice, as in f=7/10,s_pos=2. Repeatable.",
    ),
    click.option(
        "--level",
        type=click.Choice(["extreme", "minimal"]),
        default="extreme",
        help="With minimal, stop at minimality.",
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


def _finish(command: str, options: dict[str, Any]) -> None:
    from igpprove.cli.commands import execute

    sys.exit(execute(command, options))


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="igpprove", message="%(prog)s %(version)s")
def cli() -> None:
    """Prove for which parameters a piecewise linear function is extreme (Gomory-Johnson model).

    \b
      igpprove run chen_4_slope       prove a bundled theorem
      igpprove new mine               write mine.yaml, to start your own

    FILE is a family file, a table, a folder of them, the name of a bundled family, or - for
    standard input.

    Exit status: 0 done, 1 a claim or certificate is wrong, 2 bad input, 3 undecided, 70 a bug,
    130 interrupted.
    """


@cli.command()
@files
@slicing
@click.option(
    "--cells",
    type=click.Choice(VERDICTS),
    is_flag=False,
    flag_value="all",
    metavar="[VERDICT]",
    help=f"List the cells, or those that are {', '.join(VERDICTS[1:])}.",
)
@click.option(
    "--claims-only", is_flag=True, help="Search only inside the hypotheses of `if` claims."
)
@click.option("--pin", is_flag=True, help="Write the theorem into the family file, as a claim.")
@click.option(
    "--certificate", metavar="PATH", help="Save the proof for `verify`. DIR/ for many files."
)
@click.option(
    "--checkpoint",
    metavar="PATH",
    help="Save the search as it goes, and resume it. DIR/ for many files.",
)
@click.option(
    "--max-cells",
    type=click.IntRange(1),
    metavar="N",
    help="Stop the search after this many.  [default: 2000]",
)
@click.option(
    "--max-floor",
    type=click.IntRange(1),
    metavar="N",
    help="Follow a floor that `domain` does not bound this far.  [default: 8]",
)
@_options(full, junit, saving, formatting, scheduler, running)
def run(**options: Any) -> None:
    """Find every cell, state the theorem and judge the claims.

    \b
      igpprove run chen_4_slope --fix f=7/10,s_pos=2,s_neg=-4
      igpprove run families/ --junit report.xml
    """
    _finish("run", options)


@cli.command()
@_options(files, at, slicing, junit, saving, formatting, scheduler, running)
def test(**options: Any) -> None:
    """Test one function, and give the reason.

    \b
      igpprove test drlm_backward_3_slope --at b=1/3
    """
    _finish("test", options)


@cli.command()
@_options(file, at, slicing, saving, formatting, running)
def cell(**options: Any) -> None:
    """Print the cell around a point, and where each condition came from.

    \b
      igpprove cell param_3_slope_1
    """
    _finish("cell", options)


@cli.command()
@click.argument("files", metavar="CERTIFICATE...", nargs=-1, required=True)
@click.option(
    "--solver",
    type=click.Choice(["z3", "cvc5", "none"]),
    default="z3",
    help="For what has no identity in the certificate. With none, FLINT alone checks.",
)
@click.option("--smtlib", metavar="DIR", help="Write each obligation as an SMT-LIB file.")
@_options(full, junit, saving, formatting, scheduler, running)
def verify(**options: Any) -> None:
    """Check a saved proof again, without searching.

    \b
      igpprove run gj_2_slope --certificate proof.json
      igpprove verify proof.json
    """
    _finish("verify", options)


@cli.command()
@file
@output("A .png, .svg or .pdf file.  [default: NAME.png]")
@click.option("--axes", metavar="X,Y", help="The parameters to draw.  [default: the last two]")
@click.option("--window", metavar="NAME=LOW:HIGH,...", multiple=True, help="The range of an axis.")
@click.option("--sweep", metavar="NAME=V1,V2,...", help="Draw a grid of slices.")
@click.option("--claim", metavar="NAME", help="Lay a claim's hypotheses over the cells.")
@click.option("--function", is_flag=True, help="Draw the function, and its perturbation.")
@click.option("--additivity", is_flag=True, help="Draw the additivity diagram.")
@_options(at, slicing, running)
def plot(**options: Any) -> None:
    """Draw the cells, a function or its additivity diagram.

    FILE may be a certificate. Parameters that are not axes keep their values at the test point.

    \b
      igpprove plot chen_4_slope --claim Chen -o chen.png
    """
    _finish("plot", options)


@cli.command()
@file
@click.option(
    "--for", "unknowns", metavar="NAME,...", required=True, help="The parameters to solve for."
)
@click.option("--fix", metavar=_ASSIGNMENT, multiple=True, help="Take a slice. Repeatable.")
@output(
    "Save by extension, pictures too. DIR/ takes a family file for each formula, and the picture."
)
@_options(rounding, formatting, scheduler, running)
def vertices(**options: Any) -> None:
    """Find all formulas for some parameters that give extreme functions.

    \b
      igpprove vertices cpl3 --for theta1,theta2 -o cpl3/
    """
    _finish("vertices", options)


@cli.command()
@files
@output("The family file to write, or a folder for many.", required=True)
@click.option("--skip-atlas", is_flag=True, help="Skip a function that the atlas has already.")
@_options(at, rounding, formatting, scheduler, running)
def discover(**options: Any) -> None:
    """Embed extreme functions in families, and prove their theorems.

    The time limit is 60 seconds for each file unless you give one.

    \b
      igpprove discover param_3_slope_1 -o found.yaml
    """
    _finish("discover", options)


@cli.command()
@click.option(
    "--grid",
    type=click.IntRange(2),
    metavar="Q",
    required=True,
    help="Breakpoints are multiples of 1/Q.",
)
@click.option("--f", metavar="VALUE", help="The right-hand side.  [default: each up to 1/2]")
@click.option(
    "--slopes", type=click.IntRange(0), default=0, metavar="K", help="At least this many slopes."
)
@click.option("--all", is_flag=True, help="List every vertex of the polytope of minimal functions.")
@output("Save too, by extension. DIR/ takes a file for each function, for `test` and `discover`.")
@time_limit("For the whole search. What was found by then is listed.")
@_options(formatting, scheduler, jobs, quiet)
def search(**options: Any) -> None:
    """List all continuous extreme functions on a grid.

    \b
      igpprove search --grid 19 --f 1/19 --slopes 5 -o found/
    """
    _finish("search", options)


@cli.command()
@files
@click.option(
    "--in",
    "folders",
    metavar="DIR",
    multiple=True,
    help="Look among the family files in this folder. Repeatable.  "
    "[default: the bundled ones and the atlas]",
)
@click.option("--fix", metavar=_ASSIGNMENT, multiple=True, help="Take a slice. Repeatable.")
@_options(at, rounding, saving, formatting, running)
def identify(**options: Any) -> None:
    """Say whether a function is extreme, and which known families contain it.

    \b
      igpprove identify function.yaml
      igpprove identify found/ --in six/
    """
    _finish("identify", options)


@cli.command()
@click.option(
    "--pieces", type=click.IntRange(2, 20), metavar="N", required=True, help="At most this many."
)
@output(
    "DIR/ takes a file for each family, the picture, the LaTeX document and the certificates. "
    "Other names are saved by extension, pictures too. Repeatable."
)
@click.option("--checkpoint", metavar="DIR", help="Save the searches as they go, and resume them.")
@time_limit("For the whole run. What was found by then is listed.")
@_options(formatting, scheduler, jobs, quiet)
def classify(**options: Any) -> None:
    """Find families that hold every continuous extreme function with few pieces.

    \b
      igpprove classify --pieces 6 -o six/
    """
    _finish("classify", options)


@cli.command()
@click.option("--grid", type=click.IntRange(2), metavar="Q", required=True, help="The finest grid.")
@output("A data file NAME.json.gz, or DIR/ for a file for each family. Repeatable.", required=True)
@click.option("--checkpoint", metavar="DIR", help="Save each step, and go on from those saved.")
@time_limit("For each family. After it, its theorem is an `if`.  [default: 30]")
@_options(scheduler, jobs, quiet)
def atlas(**options: Any) -> None:
    """Build an atlas: proved families that hold every extreme function on the grids up to Q.

    That for Q = 19 comes with the program: see `list --atlas`.

    \b
      igpprove atlas --grid 9 -o nine/
    """
    _finish("atlas", options)


@cli.command("list")
@click.option("--atlas", is_flag=True, help="List the families of the atlas instead.")
@output("Save it instead, by extension. With --atlas, .html is a page to browse. Repeatable.")
@formatting
def list_(**options: Any) -> None:
    """List the bundled families, or the atlas.

    \b
      igpprove list --atlas -o atlas.html
    """
    _finish("list_", options)


@cli.command()
@click.argument("name")
@output("Save it as a file instead.")
def show(**options: Any) -> None:
    """Print the file of a bundled family, or of one from the atlas."""
    _finish("show", options)


@cli.command()
@click.argument("name")
@output("Where to write it; - for standard output.  [default: NAME.yaml]")
def new(**options: Any) -> None:
    """Write a commented family file to start from."""
    _finish("new", options)


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would only spin
    status = 0
    try:
        cli(prog_name="igpprove")
    except SystemExit as stop:
        status = stop.code if isinstance(stop.code, int) else 0
    except OSError as error:  # click could not print its help, or a complaint
        status = 2
        with suppress(OSError):
            click.echo(f"cannot write the output: {error.strerror}", err=True)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError):
            stream.flush()
    os._exit(status)  # a solver call that was left behind may still run, and must not delay us

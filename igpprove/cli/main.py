"""The command line. Only click is imported until a command is chosen, so that help is instant."""

import importlib
import os
import sys
from contextlib import suppress

import click

from igpprove import __version__

# Each module of `commands`, with the first line of its help.
SUMMARIES = {
    "run": "Find every cell, state the theorem and judge the claims.",
    "test": "Test one function, and give the reason.",
    "cell": "Print the cell around a point, and where each condition came from.",
    "verify": "Check a saved proof again, without searching.",
    "plot": "Draw the cells, a function or its additivity diagram.",
    "vertices": "Find all formulas for some parameters that give extreme functions.",
    "discover": "Embed extreme functions in families, and prove their theorems.",
    "search": "List all continuous extreme functions on a grid.",
    "identify": "Say whether a function is extreme, and which known families contain it.",
    "classify": "Find families that hold every continuous extreme function with few pieces.",
    "atlas": (
        "Build an atlas: proved families that hold every extreme function on the grids up to Q."
    ),
    "list": "List the bundled families, or the atlas.",
    "show": "Print the file of a bundled family, or of one from the atlas.",
    "new": "Write a commented family file to start from.",
}


def load_command(name: str) -> click.Command:
    try:
        command: click.Command = importlib.import_module(f"igpprove.cli.commands.{name}").command
    except Exception:
        from igpprove.cli import console
        from igpprove.cli.options import BUG

        console.say(console.bug_report())
        sys.exit(BUG)
    return command


class _LazyGroup(click.Group):
    """It lists summaries, and loads only the chosen command: `verify` must load no search."""

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, _, rest = super().resolve_command(ctx, args)
        return name, load_command(name) if name else None, rest


@click.group(
    cls=_LazyGroup,
    commands=[click.Command(name, help=summary) for name, summary in SUMMARIES.items()],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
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

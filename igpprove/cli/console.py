"""The terminal: results on standard output, everything else on standard error."""

import os
import shutil
import sys
import traceback
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

import click

from igpprove.documents.text import Terminal
from igpprove.spelling.letters import to_ascii
from igpprove.spelling.progress import search_state
from igpprove.trusted.errors import InputError

_TONES = {"good": "green", "bad": "red", "open": "yellow"}


def _can_write(stream: TextIO, text: str) -> bool:
    try:
        text.encode(stream.encoding or "ascii")
    except UnicodeEncodeError:
        return False
    return True


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    try:
        stream.write(text if _can_write(stream, text) else to_ascii(text))
        stream.flush()
    except OSError:
        # What is left in the buffer would fail again, at every later write and at the exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise


def show(text: str) -> None:
    try:
        _write(sys.stdout, text)
    except BrokenPipeError:  # the reader has seen enough
        pass
    except OSError as error:
        cause = f"cannot write the output: {error.strerror}"
        raise InputError(cause, "Send it elsewhere.") from error


def say(text: str) -> None:
    """Messages quote users' text, which must not reach the terminal as control codes."""
    safe = (
        c if c == "\n" or unicodedata.category(c) not in ("Cc", "Cs") else ascii(c)[1:-1]
        for c in text
    )
    with suppress(OSError):  # there is nowhere left to complain, and the work must go on
        _write(sys.stderr, "".join(safe) + "\n")


def bug_report() -> str:
    """For the exception in hand, unless Ctrl-C caused it: a library may trip over an interrupt."""
    error = sys.exception()
    while error is not None:
        if isinstance(error, KeyboardInterrupt):
            raise KeyboardInterrupt
        error = error.__context__
    return traceback.format_exc() + "This is a bug in igpprove. Please report it, with your file."


def terminal() -> Terminal:
    """Only a real terminal changes the layout, so that piped output can be compared with diff."""
    unicode = sys.stdout is not None and _can_write(sys.stdout, "π≤₁")
    if sys.stdout is None or not sys.stdout.isatty():
        return Terminal(unicode=unicode)
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    paint = None if plain else lambda text, tone: click.style(text, fg=_TONES.get(tone), bold=True)
    return Terminal(max(min(shutil.get_terminal_size().columns, 100), 40), unicode, paint)


@contextmanager
def status_line(name: str, quiet: bool) -> Iterator[Callable[[str], None]]:
    """A line with what the caller reports and the time, that leaves no trace."""
    if quiet or sys.stderr is None or not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    class WithCursor(Console):
        def show_cursor(self, show: bool = True) -> bool:
            return False  # never hidden, since a run that is killed could not bring it back

    console = WithCursor(stderr=True, color_system=None if os.environ.get("NO_COLOR") else "auto")
    spinner = SpinnerColumn("dots" if _can_write(sys.stderr, "⠋") else "line")
    columns = spinner, TextColumn("{task.description}", markup=False), TimeElapsedColumn()
    with Progress(
        *columns, console=console, transient=True, refresh_per_second=4, redirect_stdout=False
    ) as bar:
        name = name if _can_write(sys.stderr, name) else to_ascii(name)
        task = bar.add_task(name, total=None)
        yield lambda words: bar.update(task, description=f"{name}: {words}")


@contextmanager
def progress(name: str, quiet: bool) -> Iterator[Callable[[int, int, float | None], None]]:
    """The status line of a search for cells."""
    with status_line(name, quiet) as report:
        yield lambda *state: report(search_state(*state))

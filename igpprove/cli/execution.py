"""Starts a command, and turns whatever ends it into an exit status."""

import functools
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from igpprove.cli import console
from igpprove.cli.options import BAD_INPUT, BUG, INTERRUPTED, Options
from igpprove.reading.rounding import Rounding
from igpprove.trusted.errors import InputError, InputWarning, Place


@contextmanager
def _interruptible() -> Iterator[None]:
    """Outside this block Ctrl-C ends the program on the spot. Inside, it unwinds the work."""
    before = signal.getsignal(signal.SIGINT)
    if not callable(before):  # whoever started us wants it ignored
        yield
        return
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _rounded(options: Options) -> Options:
    """With the decimals in its values read as --round asks, or warned about."""

    if options.round and options.pin:
        cure = "Write the fractions into the file, and use --pin without --round."
        raise InputError("--pin would add a theorem that is not about the file as written", cure)

    def rounded(flag: str, text: str) -> str:
        rounding = Rounding(options.round)
        text = rounding.formula(text, Place(flag))
        for message in rounding.messages():
            console.say(message)
        return text

    return replace(
        options,
        at=tuple(rounded("--at", text) for text in options.at),
        fix=tuple(rounded("--fix", text) for text in options.fix),
        sweep=options.sweep and rounded("--sweep", options.sweep),
    )


def _execute(command: Callable[[Options], int], options: Options) -> int:

    try:
        if options.json and options.format not in (None, "json"):
            raise InputError(
                f"--json contradicts --format {options.format}", "Give only one of them."
            )
        # The commands print these warnings themselves, and the library need not repeat them.
        with _interruptible(), warnings.catch_warnings(action="ignore", category=InputWarning):
            return command(_rounded(options))
    except InputError as error:
        console.say(str(error))
        return BAD_INPUT
    except Exception:
        console.say(console.bug_report())
        return BUG


def executed(command: Callable[[Options], int]) -> Callable[..., None]:
    """For click: the command gets its flags as one record, and returns the exit status."""

    @functools.wraps(command)
    def callback(**options: Any) -> None:
        try:
            status = _execute(command, Options(**options))
        except KeyboardInterrupt:
            status = INTERRUPTED
        sys.exit(status)

    return callback

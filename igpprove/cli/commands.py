"""Starts a command, and turns whatever ends it into an exit status."""

import importlib
from typing import Any

from igpprove.cli.options import BAD_INPUT, BUG, INTERRUPTED, Options
from igpprove.errors import InputError

# Each command loads only its own module: `verify` no search, and only `plot` matplotlib.
_MODULES = {
    "run": "proving",
    "test": "proving",
    "cell": "proving",
    "verify": "verifying",
    "plot": "plotting",
    "vertices": "discovering",
    "discover": "discovering",
    "list_": "catalogue",
    "show": "catalogue",
    "new": "catalogue",
}


def _execute(command: str, options: Options) -> int:
    from igpprove.cli import console

    try:
        if options.json and options.format not in (None, "json"):
            raise InputError(
                f"--json contradicts --format {options.format}", "Give only one of them."
            )
        module = importlib.import_module(f"igpprove.cli.{_MODULES[command]}")
        return int(getattr(module, command)(options))
    except InputError as error:
        console.say(str(error))
        return BAD_INPUT
    except Exception:
        console.say(console.bug_report())
        return BUG


def execute(command: str, options: dict[str, Any]) -> int:
    try:
        return _execute(command, Options(**options))
    except KeyboardInterrupt:
        return INTERRUPTED

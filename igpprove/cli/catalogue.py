"""The commands `list`, `show` and `new`."""

import os
from collections.abc import Sequence
from pathlib import Path

from igpprove import files
from igpprove.bundle import atlas_entries, bundled, bundled_text, load, name_cure
from igpprove.cli import console
from igpprove.cli.delivery import Attempts
from igpprove.cli.destinations import Destinations, saved_format
from igpprove.cli.options import OK, Options
from igpprove.cli.results import Result, is_folder, render
from igpprove.documents.blocks import Document, TableBlock
from igpprove.documents.text import Terminal
from igpprove.trusted.errors import InputError, Place

_TEMPLATE = """\
# A family of piecewise linear functions of period 1. Edit it, then try:
#   igpprove test FILE    is the function at the test point extreme, and why?
#   igpprove run FILE     for exactly which parameters is it extreme?

description: Three slopes, bent to the right of f.

# Any names. The test point is optional.
parameters: [f, b]
test_point: {f: 1/12, b: 1/6}

# Optional: conditions that limit the parameters. That the breakpoints increase goes without saying.
# domain: [f < 1/2]

# Optional: names for formulas. Formulas have numbers, names, + - * / ^ and brackets.
let:
  u: b/(1 + f)

# From 0 to 1, with the value at each. Or give `slopes`, one for each piece.
breakpoints: [0, f, b, 1 + f - b, 1]
values: [0, 1, u, 1 - u, 0]

# Optional: theorems to be judged. Use `iff` for conditions that are necessary too.
claims:
  - name: A first guess
    if: [b <= (1 + f)/4]
    then: extreme
"""


def _bundled() -> list[Result]:
    families = [load(path) for path in bundled().values()]
    rows = [[[x.name], [str(len(x.parameters))], [x.source.description]] for x in families]
    results = [
        Result("", OK, "", Document([TableBlock(("name", "parameters", "description"), rows)]))
    ]
    for family in families:
        about = {"description": family.source.description, "reference": family.source.reference}
        data = {"format": 1, "family": family.name, "parameters": family.parameters, **about}
        results.append(Result("", OK, "", data=data))
    return results


def _atlas_listing(format: str, options: Options, terminal: Terminal | None) -> str:
    from igpprove.documents.atlas import atlas_document, atlas_page, entry_data

    entries = list(atlas_entries().values())
    if format == "html":
        with console.status_line("the atlas", options.quiet) as report:
            report(f"setting {len(entries)} families")
            return atlas_page(entries)
    results = [Result("", OK, "", data=entry_data(entry)) for entry in entries]
    return render(
        [Result("", OK, "", atlas_document(entries)), *results], format, options, terminal
    )


def _listing(format: str, options: Options, terminal: Terminal | None = None) -> str:
    if options.atlas:
        return _atlas_listing(format, options, terminal)
    return render(_bundled(), format, options, terminal)


def list_(options: Options) -> int:
    places, formats, attempts = Destinations([]), {}, Attempts()
    for name in options.outputs:
        if is_folder(name):
            raise InputError("`list` writes one file", "Name it, as in atlas.html.", Place(name))
        formats[places.file(Path(name), "-o")] = saved_format(name, options)
    for path, format in formats.items():
        with attempts.apart():
            files.write(path, _listing(format, options))
            console.say(f"Wrote {path}.")
    if not formats:
        console.show(_listing(options.shown_format, options, console.terminal()))
    attempts.complain()
    return attempts.status


def _create(name: str, text: str) -> None:
    if name == "-":
        console.show(text)
        return
    if os.path.lexists(name):
        raise InputError(
            "this file exists already", "Choose another name, or remove it first.", Place(name)
        )
    files.write(Path(name), text)
    console.say(f"Wrote {name}. Next: igpprove run {name}")


def _create_each(names: Sequence[str], text: str) -> int:
    attempts = Attempts()
    for name in dict.fromkeys(names):
        with attempts.apart():
            _create(name, text)
    attempts.complain()
    return attempts.status


def show(options: Options) -> int:
    name = options.name.removesuffix(".yaml")
    if (text := bundled_text(name)) is None:
        cure = name_cure(name, "`igpprove list` names them.")
        raise InputError(f"there is no bundled family `{name}`", cure)
    return _create_each(options.outputs or ["-"], text)


def new(options: Options) -> int:
    if not options.name:
        raise InputError("the name is empty", "Give one, as in `igpprove new mine`.")
    name = options.name
    if name != "-" and not name.endswith((".yaml", ".yml")):
        name += ".yaml"
    return _create_each(options.outputs or [name], _TEMPLATE)

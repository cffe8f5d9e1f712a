"""The command `list`."""

from pathlib import Path

import click

from igpprove import files
from igpprove.bundle import atlas_entries, bundled, load
from igpprove.cli import console, flags
from igpprove.cli.delivery import Attempts
from igpprove.cli.destinations import Destinations, saved_format
from igpprove.cli.execution import executed
from igpprove.cli.options import OK, Options
from igpprove.cli.results import Result, render
from igpprove.documents.data import header
from igpprove.documents.listing import listing_document
from igpprove.documents.text import Terminal
from igpprove.files import is_folder
from igpprove.trusted.errors import InputError, Place


def _bundled() -> list[Result]:
    families = [load(path) for path in bundled().values()]
    results = [Result("", OK, "", listing_document(families))]
    for family in families:
        about = {"description": family.source.description, "reference": family.source.reference}
        data = {**header(family), "parameters": family.parameters, **about}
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


@click.command("list")
@click.option("--atlas", is_flag=True, help="List the families of the atlas instead.")
@flags.output("Save it instead, by extension. With --atlas, .html is a page to browse. Repeatable.")
@flags.formatting
@executed
def command(options: Options) -> int:
    """List the bundled families, or the atlas.

    \b
      igpprove list --atlas -o atlas.html
    """
    places, formats, attempts = Destinations([]), {}, Attempts()
    for name in options.outputs:
        if is_folder(name):
            raise InputError("`list` writes one file", "Name it, as in atlas.html.", Place(name))
        formats[places.file(Path(name), "-o")] = saved_format(name, options, folders=False)
    for path, format in formats.items():
        with attempts.apart():
            files.write(path, _listing(format, options))
            console.say(f"Wrote {path}.")
    if not formats:
        console.show(_listing(options.shown_format, options, console.terminal()))
    attempts.complain()
    return attempts.status

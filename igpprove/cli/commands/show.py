"""The command `show`."""

import click

from igpprove.bundle import bundled_text, name_cure
from igpprove.cli import flags
from igpprove.cli.execution import executed
from igpprove.cli.family_files import create_each
from igpprove.cli.options import Options
from igpprove.trusted.errors import InputError


@click.command("show")
@click.argument("name")
@flags.output("Save it as a file instead.")
@executed
def command(options: Options) -> int:
    """Print the file of a bundled family, or of one from the atlas."""
    name = options.name.removesuffix(".yaml")
    if (text := bundled_text(name)) is None:
        cure = name_cure(name, "`igpprove list` names them.")
        raise InputError(f"there is no bundled family `{name}`", cure)
    return create_each(options.outputs or ["-"], text)

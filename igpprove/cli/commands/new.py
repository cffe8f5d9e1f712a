"""The command `new`."""

import click

from igpprove.cli import flags
from igpprove.cli.execution import executed
from igpprove.cli.family_files import create_each
from igpprove.cli.options import Options
from igpprove.trusted.errors import InputError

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


@click.command("new")
@click.argument("name")
@flags.output("Where to write it; - for standard output.  [default: NAME.yaml]")
@executed
def command(options: Options) -> int:
    """Write a commented family file to start from."""
    if not options.name:
        raise InputError("the name is empty", "Give one, as in `igpprove new mine`.")
    name = options.name
    if name != "-" and not name.endswith((".yaml", ".yml", "/")):
        name += ".yaml"
    return create_each(options.outputs or [name], _TEMPLATE)

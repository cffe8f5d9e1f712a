"""The command `new`."""

import click

from igpprove.cli import flags
from igpprove.cli.execution import executed
from igpprove.cli.family_files import create_each
from igpprove.cli.options import Options
from igpprove.trusted.errors import InputError
from igpprove.trusted.kernel.models import DUAL_FEASIBLE, GOMORY_JOHNSON

_GOMORY_JOHNSON = """\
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


_DUAL_FEASIBLE = """\
# A family of dual-feasible functions, piecewise linear on [0, 1]. Edit it, then try:
#   igpprove test FILE    is the function at the test point extreme, and why?
#   igpprove run FILE     for exactly which parameters is it maximal, and for which extreme?

model: dual-feasible
description: Flat near both ends, with a jump at each end of the middle piece.

# Any names. The test point is optional.
parameters: [a, u]
test_point: {a: 2/5, u: 1/2}

# Optional: conditions that limit the parameters. That the breakpoints increase goes without saying.
domain: [0 <= u <= 1/2]

# From 0 to 1, with the value at each: 0 at 0, and 1 at 1. A jump has a `left` or a `right` limit.
# Or give `slopes`, one for each piece. Formulas have numbers, names, + - * / ^ and brackets.
breakpoints: [0, a, 1 - a, 1]
values: [0, {left: 0, at: u}, {at: 1 - u, right: 1}, 1]

# Optional: theorems to be judged. Use `iff` for conditions that are necessary too.
claims:
  - name: A first guess
    if: [a > 1/3]
    then: maximal
"""
_TEMPLATES = {GOMORY_JOHNSON.name: _GOMORY_JOHNSON, DUAL_FEASIBLE.name: _DUAL_FEASIBLE}


@click.command("new")
@click.argument("name")
@flags.model
@flags.output("Where to write it; - for standard output.  [default: NAME.yaml]")
@executed
def command(options: Options) -> int:
    """Write a commented family file to start from."""
    if not options.name:
        raise InputError("the name is empty", "Give one, as in `igpprove new mine`.")
    name = options.name
    if name != "-" and not name.endswith((".yaml", ".yml", "/")):
        name += ".yaml"
    return create_each(options.outputs or [name], _TEMPLATES[options.model])

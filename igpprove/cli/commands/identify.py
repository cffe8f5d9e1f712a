"""The command `identify`."""

import os
from dataclasses import replace
from functools import partial

import click

from igpprove import api
from igpprove.api.identifying import look_up
from igpprove.bundle import bundled_text
from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.execution import executed
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import Input, gather
from igpprove.cli.options import BAD_INPUT, OK, UNDECIDED, Options, assignments, worst
from igpprove.cli.results import Result
from igpprove.discovery.identifying.lookup import Known
from igpprove.parallel.workers import Workers
from igpprove.reading.loading import read
from igpprove.reading.rounding import Rounding
from igpprove.spelling.levels import spoken
from igpprove.spelling.printable import printable
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.verdicts import Verdict


def _identify(families: list[Known], task: Task, _: Workers) -> Result:
    family = sliced_family(task)
    with console.progress(family.name, task.options.quiet):
        found = look_up(api.test(family, assignments(task.options.at, "--at")), families)
    summary = spoken(found.verdict, family.model)
    if found.matches:
        first = found.matches[0]
        summary += f", in {first.name}" + (" reflected" if first.reflected else "")
        summary += f", multiple {first.multiple}" if first.multiple > 1 else ""
        summary += ", outside its range" if first.outside_range else ""
    elif found.verdict == Verdict.EXTREME:
        summary += ", no match"
    status = OK if found.complete else UNDECIDED
    return Result(family.name, status, summary, found.document(), found.data())


def _family_files(options: Options) -> list[Input]:
    for name in options.folders:
        if not (os.path.exists(name) or bundled_text(name)):
            cause = "there is no such folder or file"
            raise InputError(cause, "Give --in a family file, or a folder of them.", Place(name))
    return gather(replace(options, files=options.folders), "identify") if options.folders else []


@click.command("identify")
@flags.files
@click.option(
    "--in",
    "folders",
    metavar="PATH",
    multiple=True,
    help="Look in this family file, or among those in this folder. Repeatable.  "
    "[default: the bundled ones and the atlas]",
)
@flags.fixing
@flags.at
@flags.rounding
@flags.saving
@flags.formatting
@flags.running
@executed
def command(options: Options) -> int:
    """Say whether a function is extreme, and which known families contain it.

    \b
      igpprove identify function.yaml
      igpprove identify found/ --in six/
    """
    sources, families, status = _family_files(options), [], OK
    for item in sources:
        messages: list[str] = []
        try:
            family = read(item.row or item.read(), item.label, Rounding(options.round), messages)
            families.append(Known(printable(item.stem), family))
        except InputError as error:
            messages.append(str(error))
            status = BAD_INPUT
        for message in messages:
            console.say(message)
    if sources and not families:
        return status
    job = partial(_identify, families)
    inputs = gather(options, "identify")
    # Workers share out the functions. The families of --in would be read again with each one.
    spread = len(inputs) > 1 and not families
    options = options if spread else replace(options, jobs=1)
    return worst([status, process(job, inputs, options, spread=spread, also_read=sources)])

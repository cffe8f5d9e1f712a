"""The command `discover`."""

import json
import math
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

import click

from igpprove import api
from igpprove.bundle import atlas_entries, bundled, load
from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.execution import executed
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import gather
from igpprove.cli.options import OK, UNDECIDED, Options, assignments
from igpprove.cli.results import Result, is_folder
from igpprove.discovery.freeing.discover import discover as discover_family
from igpprove.discovery.freeing.recognising import recognise
from igpprove.discovery.identifying.lookup import Atlas, Known, Match, identify, known_families
from igpprove.discovery.identifying.matching import parameters_of, with_its_cases
from igpprove.documents.blocks import Document, Paragraph, Strong, counted
from igpprove.documents.data import header
from igpprove.documents.discoveries import (
    discovery_document,
    namesakes_data,
)
from igpprove.documents.explanations import WORDS, at_point, reason
from igpprove.documents.text import plain_line
from igpprove.formats.values import write_point
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.reading.writing import to_yaml
from igpprove.spelling.names import symbols_of
from igpprove.spelling.printable import printable
from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import is_rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.errors import InputError, Place, Undecided
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.verdicts import Verdict

DISCOVERY_SECONDS = 60
_bundled_families = cache(known_families)  # read only once a family has been found


def _family_file(data: dict[str, Any], path: Path) -> str:
    return json.dumps(data, indent=1) if path.suffix == ".json" else to_yaml(data)


def _place_in(family: Family, pi: Function) -> Point | None:
    try:
        return parameters_of(pi, family)
    except Undecided:  # then the function gets a family of its own
        return None


def _skipped(family: Family, match: Match, where: str) -> Result:
    other, subject = match.known.given, "its reflection" if match.is_reflected else "it"
    line = [f"skipped: {subject} is ", Strong(other.name), *at_point(match.point)]
    data = {
        **header(family),
        "parameters": list(other.parameters),
        "complete": True,
        "path": where,
        "skipped": True,
        "contained_in": other.name,
        "at": write_point(match.point),
        "reflected": match.is_reflected,
    }
    document = Document([Paragraph([Strong(family.name), " is ", *line, "."])], symbols_of(other))
    return Result(family.name, OK, plain_line(line), document, data)


def _discover(
    known: dict[str, Family] | None, atlas: Atlas, task: Task, workers: Workers
) -> Result:
    """`known` has the families, by path, that make a function not worth another; None for none."""
    family, path, place = sliced_family(task), task.outputs[0], Place(task.input.label)
    outcome = api.test(family, assignments(task.options.at, "--at"))
    if outcome.verdict == Verdict.UNDECIDED:
        raise Undecided(outcome.obstacle)
    if outcome.verdict != Verdict.EXTREME or outcome.function is None:
        cause = f"the function is {WORDS[outcome.verdict]}: {plain_line(reason(outcome))}"
        raise InputError(cause, "`discover` starts from an extreme function.", place)
    values = outcome.location.as_dict()
    if irrational := [name for name in family.parameters if not is_rational(values[name])]:
        cure = f"Give it a rational value at which π is extreme, with --at {irrational[0]}=VALUE."
        raise InputError(f"`{irrational[0]}` is irrational at the test point", cure, place)
    for where, other in known.items() if known and not family.parameters else ():
        if point := _place_in(other, outcome.function):
            return _skipped(family, Match(Known(other.name, other), point, False), where)
    for match in identify(outcome.function, atlas.candidates(outcome.function)).matches:
        return _skipped(family, match, match.known.name)
    with console.progress(family.name, task.options.quiet):
        found = discover_family(outcome, printable(path.stem), workers)
        with clock.grace(math.inf):  # reading them must not cost the family
            names = _bundled_families()
        recognition = recognise(found, outcome.function, names)
    if known is not None:
        known[str(path)] = found.family
    parameters, is_whole = found.family.parameters, found.theorem is not None
    reach = "the whole theorem" if is_whole else "a theorem around the test point"
    summary = f"{counted(len(parameters), 'parameter')}, {reach}"
    data = {
        **header(found.family),
        "parameters": list(parameters),
        "complete": is_whole,
        "checked": True,
        "by_solver": found.of_file.by_solver,
        "path": str(path),
        "skipped": False,
        "same_as": namesakes_data(found.family, recognition),
    }
    return Result(
        family.name,
        OK if is_whole else UNDECIDED,
        summary,
        discovery_document(found, recognition, path),
        data,
        files={each: _family_file(found.data, each) for each in task.outputs},
    )


@click.command("discover")
@flags.files
@flags.output("The family file to write, or a folder for many.", required=True)
@click.option("--skip-atlas", is_flag=True, help="Skip a function that the atlas has already.")
@flags.at
@flags.rounding
@flags.formatting
@flags.scheduler
@flags.running
@executed
def command(options: Options) -> int:
    """Embed extreme functions in families, and prove their theorems.

    The time limit is 60 seconds for each file unless you give one.

    \b
      igpprove discover param_3_slope_1 -o found.yaml
    """
    inputs, known = gather(options, "discover"), None
    for name in options.outputs:
        if not is_folder(name) and Path(name).suffix not in ("", ".yaml", ".yml", ".json"):
            cause = "`discover` writes a family file, and this is not the name of one"
            raise InputError(cause, "End it with .yaml or .json.", Place(name))
    if len(inputs) > 1:
        known = {str(path): with_its_cases(load(path)) for path in bundled().values()}
    options = replace(
        options, time_limit=DISCOVERY_SECONDS if options.time_limit is None else options.time_limit
    )
    families = dict.fromkeys(options.outputs, ".yaml")
    atlas = Atlas(atlas_entries().values() if options.skip_atlas else ())
    job = partial(_discover, known, atlas)
    return process(job, inputs, options, writes=families, spread=False)

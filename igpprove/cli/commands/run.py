"""The command `run`."""

from collections import Counter
from functools import partial

import click

from igpprove import files
from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.execution import executed
from igpprove.cli.exporting import check_export
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import STANDARD_INPUT, Input, gather
from igpprove.cli.options import BAD_INPUT, Options
from igpprove.cli.results import Result
from igpprove.cli.theorem_results import theorem_result
from igpprove.documents.blocks import counted
from igpprove.documents.text import Terminal
from igpprove.documents.theorems import statement_document
from igpprove.formats.atlas import REFERENCE
from igpprove.formats.certificates.writing import write_certificate
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.reading.levels import asked_of
from igpprove.reading.loading import read_bytes
from igpprove.reading.writing import with_claim
from igpprove.search.checkpoints import Checkpoint
from igpprove.spelling.levels import noun_of, spoken
from igpprove.theorem.pinning import as_claim
from igpprove.theorem.sufficient import check_claims_only, prove_with_claims
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.models import Model
from igpprove.trusted.kernel.verdicts import LEVELS, Verdict

VERDICTS = (
    "all",
    "not_minimal",
    "minimal",
    "minimal_not_extreme",
    "not_maximal",
    "maximal",
    "maximal_not_extreme",
    "extreme",
    "not_subadditive",
    "subadditive",
    "undecided",
)
_SOON = 120  # seconds


def _pin(task: Task, theorem: Theorem, result: Result) -> None:
    path, label = task.input.path, task.input.label
    assert path is not None
    if not theorem.complete:
        result.message = f"{label}: nothing was pinned, because part of the space is undecided."
        return
    try:  # read again: the user may have edited the file during a long run
        if (content := read_bytes(path)) != task.input.content:
            raise InputError(
                "the file changed during the run, so nothing was pinned",
                "Run it again.",
                Place(label),
            )
        result.files[path] = with_claim(content, label, as_claim(theorem))
        result.note = f"Pinned the theorem in {label}."
    except InputError as error:
        result.status, result.message = BAD_INPUT, str(error)


def _check_pin(item: Input) -> None:
    place = Place(item.label)
    if item.row:
        key, end = ("model", "x = 1") if item.row.models else ("f", "the point (1, 0)")
        cure = f"Write the row as a YAML file, with its `{key}`, and `breakpoints` and `values` "
        cure += f"up to {end}. Pin there."
        raise InputError("a table has no place for a claim", cure, place)
    if item.path is None:
        cure = f"Copy it first: `igpprove show {item.stem} -o {item.label}`."
        if item.label == STANDARD_INPUT:
            cure = "Save the input as a file, and give its name."
        raise InputError("--pin needs a file of your own", cure, place)
    files.check_writable(item.path)


def _check_cells(cells: str | None, level: Verdict, model: Model) -> None:
    if cells not in (None, "all", "undecided", *LEVELS[level]):
        question = next(x for x in reversed(LEVELS) if cells in LEVELS[x])
        cause = f"--level {spoken(level, model)} does not decide {noun_of(question, model)}"
        raise InputError(cause, f"Use --cells {spoken(level, model)}.")


def _skipped(family: Family, level: Verdict) -> str:
    left = Counter(x.conclusion for x in family.source.claims if x.conclusion not in LEVELS[level])
    claims = [f"{counted(n, 'claim')} of {noun_of(x, family.model)}" for x, n in left.items()]
    return (
        f"--level {spoken(level, family.model)} skipped {' and '.join(claims)}." if claims else ""
    )


def _show_first(options: Options, theorem: Theorem) -> None:
    """A result that is due soon will state the theorem, and once is enough."""
    if options.quiet:
        return
    if clock.remaining() > _SOON:
        console.say(Terminal().render(statement_document(theorem)))
    console.say(
        f"The theorem of {theorem.family.name} is proved and checked. Only its converse is open.\n"
        "The search for that may take long: --claims-only skips it, and --time-limit bounds it."
    )


def _run(task: Task, workers: Workers) -> Result:
    options, place = task.options, Place(task.input.label)
    family = sliced_family(task, options.level)
    level = asked_of(family.source, options.level)
    _check_cells(options.cells, level, family.model)
    if options.pin:
        _check_pin(task.input)
    if options.claims_only:
        check_claims_only(family, level, "--claims-only", place)
    if "coq" in task.formats:
        check_export(family, level, place)
    checkpoint = Checkpoint(path) if (path := task.paths["checkpoint"]) else None
    # The atlas has an `if` only where the search of the whole space was given up.
    is_shown_first = family.source.reference == REFERENCE and not options.fix
    with console.progress(family.name, options.quiet) as progress:
        theorem = prove_with_claims(
            family,
            level,
            workers,
            claims_only=options.claims_only,
            most_cells=options.max_cells,
            max_floor=options.max_floor,
            checkpoint=checkpoint,
            progress=progress,
            show_first=partial(_show_first, options) if is_shown_first else None,
        )
        result = theorem_result(theorem, task)
    result.note = _skipped(family, level)
    if path := task.paths["certificate"]:
        result.files[path] = write_certificate(theorem.proved)
    if options.pin:
        _pin(task, theorem, result)
    if checkpoint and checkpoint.failure:
        result.status, result.message = BAD_INPUT, str(checkpoint.failure)
    return result


@click.command("run")
@flags.files
@flags.slicing
@click.option(
    "--cells",
    type=click.Choice(VERDICTS),
    callback=flags.as_verdict,
    is_flag=False,
    flag_value="all",
    metavar="[VERDICT]",
    help=f"List the cells, or those that are {', '.join(VERDICTS[1:])}.",
)
@click.option(
    "--claims-only", is_flag=True, help="Search only inside the hypotheses of `if` claims."
)
@click.option("--pin", is_flag=True, help="Write the theorem into the family file, as a claim.")
@click.option(
    "--certificate", metavar="PATH", help="Save the proof for `verify`. DIR/ for many files."
)
@click.option(
    "--checkpoint",
    metavar="PATH",
    help="Save the search as it goes, and resume it. DIR/ for many files.",
)
@click.option(
    "--max-cells",
    type=click.IntRange(1),
    metavar="N",
    help="Stop the search after this many.  [default: 20000]",
)
@click.option(
    "--max-floor",
    type=click.IntRange(1),
    metavar="N",
    help="Follow a floor that `domain` does not bound this far.  [default: 8]",
)
@flags.full
@flags.junit
@flags.saving_theorems
@flags.formatting
@flags.scheduler
@flags.running
@executed
def command(options: Options) -> int:
    """Find every cell, state the theorem and judge the claims.

    \b
      igpprove run chen_4_slope --fix f=7/10,s_pos=2,s_neg=-4
      igpprove run families/ --junit report.xml
    """
    if options.pin and (options.fix or options.claims_only):
        raise InputError(
            "--pin states the theorem of the whole family",
            "Use it without --fix and --claims-only.",
        )
    if options.checkpoint and options.claims_only:
        raise InputError(
            "a checkpoint holds a search of the whole space", "Use it without --claims-only."
        )
    suffixes = {"certificate": ".certificate.json", "checkpoint": ".checkpoint.json"}
    # Checkpoints and pins touch this machine's files, so those inputs are not sent away.
    return process(
        _run,
        gather(options, "run"),
        options,
        suffixes,
        spread=not (options.checkpoint or options.pin),
        theorems=True,
    )

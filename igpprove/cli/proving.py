"""The commands `run`, `test` and `cell`."""

from igpprove import api, files
from igpprove.cli import console
from igpprove.cli.batch import Task, process
from igpprove.cli.families import sliced_family
from igpprove.cli.inputs import gather
from igpprove.cli.options import BAD_INPUT, OK, UNDECIDED, Options, assignments
from igpprove.cli.results import Result
from igpprove.cli.theorem_results import theorem_result
from igpprove.documents.blocks import Document, Paragraph, Strong, counted
from igpprove.documents.data import test_data, unread_data
from igpprove.documents.explanations import WORDS, test_document, verdict_word
from igpprove.documents.junit import Case
from igpprove.documents.local import cell_data, cell_document
from igpprove.parallel.workers import Workers
from igpprove.reading.loading import read_bytes
from igpprove.reading.writing import with_claim
from igpprove.search.breadth_first import MOST_CELLS
from igpprove.search.cases import MAX_FLOOR
from igpprove.search.checkpoints import Checkpoint
from igpprove.search.local import cell_around
from igpprove.search.points import point_of
from igpprove.spelling.printable import printable
from igpprove.theorem.certificate import certify
from igpprove.theorem.pinning import as_claim
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.errors import InputError, OutOfTime, Place, Undecided
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.witnesses.single import halves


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


def _run(task: Task, workers: Workers) -> Result:
    options, place = task.options, Place(task.input.label)
    family, level = sliced_family(task), Verdict(options.level)
    if options.pin and task.input.path is None:
        raise InputError(
            "--pin needs a file of your own", "Copy it first: `igpprove show NAME -o FILE`.", place
        )
    if options.pin and task.input.path:
        files.check_writable(task.input.path)
    conclusions = [claim.then for claim in family.source.claims]
    if options.claims_only and not any(level in (Verdict.EXTREME, x) for x in conclusions):
        raise InputError(
            "--claims-only has no claim to check",
            "Add one under `claims`, or drop the flag.",
            place,
        )
    checkpoint = Checkpoint(path) if (path := task.paths["checkpoint"]) else None
    with console.progress(family.name, options.quiet) as progress:
        theorem = prove(
            family,
            level,
            workers,
            claims_only=options.claims_only,
            most_cells=options.max_cells or MOST_CELLS,
            max_floor=options.max_floor or MAX_FLOOR,
            checkpoint=checkpoint,
            progress=progress,
        )
        result = theorem_result(theorem, task)
    if skipped := len(conclusions) - len(theorem.claims):
        result.note = f"--level minimal skipped {counted(skipped, 'claim')} of extremality."
    if path := task.paths["certificate"]:
        with console.progress(f"{family.name}: the certificate", options.quiet):
            result.files[path], unproved = certify(theorem)
        if unproved:
            lacking = f"The certificate lacks an identity for this: {unproved[0]}"
            result.note = f"{result.note}\n{lacking}. `verify` will need a solver.".lstrip()
    if options.pin:
        _pin(task, theorem, result)
    if checkpoint and checkpoint.failure:
        result.status, result.message = BAD_INPUT, str(checkpoint.failure)
    return result


def run(options: Options) -> int:
    if options.pin and (options.fix or options.claims_only):
        raise InputError(
            "--pin states the theorem of the whole family",
            "Use it without --fix and --claims-only.",
        )
    if options.level == "minimal" and options.cells in ("extreme", "minimal_not_extreme"):
        raise InputError("--level minimal does not decide extremality", "Use --cells minimal.")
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
    )


def _verdict_result(name: str, verdict: Verdict, obstacle: str) -> Result:
    is_open = verdict == Verdict.UNDECIDED
    return Result(
        name,
        UNDECIDED if is_open else OK,
        WORDS[verdict],
        cases=[Case("", "error" if is_open else None, obstacle)],
    )


def _unread(task: Task, error: Exception) -> Result:
    """A budget ran out before there was a function to test."""
    name = printable(task.input.stem)
    result = _verdict_result(name, Verdict.UNDECIDED, str(error))
    line = Strong(name), " is ", verdict_word(Verdict.UNDECIDED), f": {error}."
    result.document, result.data = Document([Paragraph(line)]), unread_data(name, str(error))
    return result


def _test(task: Task, _: Workers) -> Result:
    options = task.options
    try:
        family = sliced_family(task)
        with console.progress(family.name, options.quiet):
            outcome = api.test(family, assignments(options.at, "--at"), level=options.level)
            pair = halves(outcome)
    except (OutOfTime, Undecided) as error:
        return _unread(task, error)
    result = _verdict_result(family.name, outcome.verdict, outcome.obstacle)
    result.document, result.data = test_document(outcome, pair), test_data(outcome, pair)
    return result


def test(options: Options) -> int:
    return process(_test, gather(options, "test"), options)


def _cell(task: Task, _: Workers) -> Result:
    options = task.options
    try:
        family = sliced_family(task)
        point = point_of(family, assignments(options.at, "--at"))
    except (OutOfTime, Undecided) as error:
        return _unread(task, error)
    with console.progress(family.name, options.quiet):
        found = cell_around(family, point, Verdict(options.level))
    result = _verdict_result(family.name, found.verdict, found.obstacle)
    if found.cut_short:
        result.status, result.cases = UNDECIDED, [Case("", "error", found.cut_short)]
    result.document, result.data, result.cells = cell_document(found), cell_data(found), 1
    return result


def cell(options: Options) -> int:
    return process(_cell, gather(options, "cell"), options)

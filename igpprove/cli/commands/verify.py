"""The command `verify`. It loads nothing from the search."""

from dataclasses import replace

import click

from igpprove.cli import console, flags
from igpprove.cli.batch import Task, process
from igpprove.cli.execution import executed
from igpprove.cli.inputs import gather
from igpprove.cli.options import UNDECIDED, WRONG, Options
from igpprove.cli.results import Result
from igpprove.cli.theorem_results import theorem_result
from igpprove.documents.blocks import Strong, counted
from igpprove.documents.junit import Case
from igpprove.documents.verification import (
    REJECTED,
    UNCONFIRMED,
    closing_blocks,
    counts_data,
    unverified_data,
    unverified_document,
    verified_data,
    why_unconfirmed,
)
from igpprove.formats.certificates.reading import parse_certificate
from igpprove.parallel.stoppable import stoppable
from igpprove.parallel.workers import Workers
from igpprove.spelling.printable import printable
from igpprove.theorem.theorem import Theorem
from igpprove.theorem.verification import Verification
from igpprove.theorem.verification import verify as check
from igpprove.trusted.errors import Rejected


def _not_verified(name: str, status: int, word: Strong, why: str) -> Result:
    case = Case("", "failure" if status == WRONG else "error", why)
    document, data = unverified_document(name, word, why), unverified_data(name, word, why)
    return Result(name, status, why, document, data, cases=[case])


def _verified(done: Verification, theorem: Theorem, task: Task) -> Result:
    result = theorem_result(theorem, task, closing_blocks(done, theorem, task.options.solver))
    result.data = result.data and result.data | verified_data(done)
    return result


def _result(task: Task) -> Result:
    options, label, folder = task.options, printable(task.input.label), task.paths.get("smtlib")
    document, scripts = parse_certificate(task.input.read(), task.input.label), list[str]()
    try:
        done = check(document, options.solver, scripts.append if folder else None)
    except Rejected as error:
        result = _not_verified(label, WRONG, REJECTED, printable(str(error)))
        result.message = f"{label}: rejected: {error}"
    else:
        if isinstance(done.theorem, Theorem):
            result = _verified(done, done.theorem, task)
        else:
            result = _not_verified(
                label, UNDECIDED, UNCONFIRMED, why_unconfirmed(done, options.solver)
            )
        result.data = result.data and result.data | counts_data(done)
    if folder:
        result.files |= {
            folder.with_name(f"{folder.name}-{k:05}.smt2"): text
            for k, text in enumerate(scripts, 1)
        }
        result.note = f"Wrote {counted(len(scripts), 'obligation')} to {folder.parent}."
    return result


def _verify(task: Task, _: Workers) -> Result:
    with stoppable() as call, console.progress(printable(task.input.label), task.options.quiet):
        result: Result = call(_result, task)
    return result


@click.command("verify")
@click.argument("files", metavar="CERTIFICATE...", nargs=-1, required=True)
@click.option(
    "--solver",
    type=click.Choice(["z3", "cvc5", "none"]),
    default="z3",
    help="For what has no identity in the certificate. With none, FLINT alone checks.",
)
@click.option("--smtlib", metavar="DIR", help="Write each obligation as an SMT-LIB file.")
@flags.full
@flags.junit
@flags.saving_theorems
@flags.formatting
@flags.scheduler
@flags.running
@executed
def command(options: Options) -> int:
    """Check a saved proof again, without searching.

    \b
      igpprove run gj_2_slope --certificate proof.json
      igpprove verify proof.json
    """
    options = replace(options, smtlib=options.smtlib and f"{options.smtlib}/")
    # A worker cannot be stopped at the time limit of each of its files.
    spread = options.time_limit is None or options.scheduler is not None
    inputs = gather(options, "verify")
    return process(_verify, inputs, options, {"smtlib": ""}, spread=spread, theorems=True)

"""The command `verify`. It loads nothing from the search."""

from contextlib import nullcontext
from dataclasses import replace

from igpprove.cli import console
from igpprove.cli.batch import Task, process
from igpprove.cli.inputs import gather
from igpprove.cli.options import UNDECIDED, WRONG, Options
from igpprove.cli.results import Result
from igpprove.cli.theorems import theorem_result
from igpprove.documents.blocks import Document, Heading, Line, Paragraph, Strong, counted
from igpprove.documents.data import FORMAT
from igpprove.documents.junit import Case
from igpprove.documents.theorems import how_proved
from igpprove.errors import Rejected
from igpprove.family.source import printable
from igpprove.parallel.workers import Workers
from igpprove.regions.ladder import LADDER
from igpprove.regions.second_opinion import Cvc5
from igpprove.theorem.certificate import parse_certificate
from igpprove.theorem.verification import verify as check


def _not_verified(name: str, status: int, word: Strong, why: str) -> Result:
    """No theorem is printed: a reader could take it for a proved one."""
    document = Document([Heading(name), Paragraph([word, f": {why}."])])
    data = {
        "format": FORMAT,
        "family": name,
        "verified": False,
        "status": word.text.lower(),
        "reason": why,
    }
    return Result(
        name,
        status,
        why,
        document,
        data,
        cases=[Case("", "failure" if status == WRONG else "error", why)],
    )


def _verify(task: Task, _: Workers) -> Result:
    options, label = task.options, printable(task.input.label)
    document, scripts = parse_certificate(task.input.read(), task.input.label), list[str]()
    folder, solver_name = (
        task.paths.get("smtlib"),
        "cvc5" if options.solver == "cvc5" else "PPL and z3",
    )
    try:
        with (
            console.progress(label, options.quiet),
            Cvc5() if options.solver == "cvc5" else nullcontext(LADDER) as solver,
        ):
            done = check(document, solver, scripts.append if folder else None)
    except Rejected as error:
        result = _not_verified(label, WRONG, Strong("Rejected", "bad"), printable(str(error)))
        result.message = f"{label}: rejected: {error}"
    else:
        obligations = counted(done.obligations, "obligation")
        if done.unconfirmed:
            why = f"{solver_name} left {len(done.unconfirmed)} of {obligations} open"
            why += f", the first being: {done.unconfirmed[0]}"
            result = _not_verified(label, UNDECIDED, Strong("Unconfirmed", "open"), why)
        else:
            word = (
                Strong("Verified", "good")
                if done.complete
                else Strong("Verified as a partial proof", "open")
            )
            line: Line = [word, f" with {solver_name}: {obligations}. ", how_proved(done.theorem)]
            result = theorem_result(done.theorem, task, [Paragraph(line)])
            result.data = result.data and result.data | {
                "verified": True,
                "status": "verified" if done.complete else "partial",
            }
        result.data = result.data and result.data | {
            "obligations": done.obligations,
            "unconfirmed": len(done.unconfirmed),
        }
    if folder:
        result.files |= {
            folder.with_name(f"{folder.name}-{k:05}.smt2"): text
            for k, text in enumerate(scripts, 1)
        }
        result.note = f"Wrote {counted(len(scripts), 'obligation')} to {folder.parent}."
    return result


def verify(options: Options) -> int:
    options = replace(options, smtlib=options.smtlib and f"{options.smtlib}/")
    return process(_verify, gather(options, "verify"), options, {"smtlib": ""})

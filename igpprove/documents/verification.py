"""What `verify` says of a certificate, beside its theorem."""

from igpprove.documents.blocks import Block, Bullets, Document, Heading, Paragraph, Strong, counted
from igpprove.documents.cells import how_proved
from igpprove.documents.data import FORMAT, Json
from igpprove.theorem.theorem import Theorem
from igpprove.theorem.verification import Verification

_SOLVERS = {"z3": "PPL and z3", "cvc5": "cvc5"}
REJECTED, UNCONFIRMED = Strong("Rejected", "bad"), Strong("Unconfirmed", "open")


def unverified_document(name: str, word: Strong, why: str) -> Document:
    """No theorem is printed: a reader could take it for a proved one."""
    return Document([Heading(name), Paragraph([word, f": {why}."])])


def unverified_data(name: str, word: Strong, why: str) -> Json:
    status = word.text.lower()
    return {"format": FORMAT, "family": name, "verified": False, "status": status, "reason": why}


def why_unconfirmed(done: Verification, solver: str) -> str:
    share = f"{len(done.unconfirmed)} of {counted(done.obligations, 'obligation')}"
    if solver == "none":
        why = f"the certificate's identities leave {share} open"
    else:
        why = f"{_SOLVERS[solver]} left {share} open"
    return f"{why}, the first being: {done.unconfirmed[0]}"


def _how(done: Verification, solver: str) -> str:
    obligations = counted(done.obligations, "obligation")
    if not done.by_solver:
        return f" with no solver: {obligations}, all by identities. "
    return f" with {_SOLVERS[solver]}: {obligations}, {done.by_solver} of them by the solver. "


def closing_blocks(done: Verification, theorem: Theorem, solver: str) -> list[Block]:
    """They follow the theorem."""
    is_whole = done.complete
    word = Strong("Verified", "good") if is_whole else Strong("Verified as a partial proof", "open")
    return [
        Paragraph(["In the checker's own words, with the formulas that it read:"]),
        Bullets([[line] for line in done.statement]),
        Paragraph([word, _how(done, solver), how_proved(theorem)]),
    ]


def verified_data(done: Verification) -> Json:
    """It is added to that of the theorem."""
    status = "verified" if done.complete else "partial"
    return {"verified": True, "status": status, "statement": done.statement}


def counts_data(done: Verification) -> Json:
    counts = done.obligations, done.by_solver, len(done.unconfirmed)
    return dict(zip(("obligations", "by_solver", "unconfirmed"), counts, strict=True))

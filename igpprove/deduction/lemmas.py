"""The lemmas that proofs cite."""

from collections.abc import Callable, Iterator

from igpprove.trusted.checker.identities import Identity
from igpprove.trusted.checker.proofs import CellProof, Lemma, Proof, Show, Step


def of_identity(identity: Identity) -> Lemma:
    return Lemma(identity.conditions, Proof((), identity))


def cited(proof: Proof) -> Iterator[Lemma]:
    for step in proof.steps:
        if isinstance(step, Show):
            yield from cited(step.proof)
    if isinstance(proof.end, Lemma):
        yield proof.end


def rests_on_a_solver(lemma: Lemma) -> bool:
    return lemma.proof is None or any(map(rests_on_a_solver, cited(lemma.proof)))


def _steps_citing(steps: tuple[Step, ...], change: Callable[[Lemma], Lemma]) -> tuple[Step, ...]:
    return tuple(
        Show(x.condition, citing(x.proof, change)) if isinstance(x, Show) else x for x in steps
    )


def citing(proof: Proof, change: Callable[[Lemma], Lemma]) -> Proof:
    """The same proof, with another lemma in place of each that it cites."""
    end = change(proof.end) if isinstance(proof.end, Lemma) else proof.end
    return Proof(_steps_citing(proof.steps, change), end)


def cell_citing(proof: CellProof, change: Callable[[Lemma], Lemma]) -> CellProof:
    clauses = {clause: citing(x, change) for clause, x in proof.clauses.items()}
    return CellProof(_steps_citing(proof.steps, change), clauses)

"""Verifying a saved proof: the checker, with a solver for what lacks an identity."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, cast

from igpprove.formats.certificates.reading import check_flags, read_certificate, read_theorem
from igpprove.formats.searches import limited_family, plain_search
from igpprove.formats.versions import parse_saved
from igpprove.reading.family import Family
from igpprove.regions.smtlib import script
from igpprove.theorem.theorem import ClaimResult, Status, Theorem, as_expected
from igpprove.trusted.algebra.conditions import Statement
from igpprove.trusted.algebra.polynomials import Ring
from igpprove.trusted.checker.checker import Certificate
from igpprove.trusted.checker.claims import Ruling
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.checker.obligations import Ledger, Scope, Solver, text_of
from igpprove.trusted.checker.points import with_numbers
from igpprove.trusted.checker.statement import statement
from igpprove.trusted.errors import InputError, Rejected, TooLarge
from igpprove.trusted.kernel.context import Reason
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Dichotomy
from igpprove.witnesses.outcome import Outcome

FORMAT = 2
KIND = "igpprove certificate"
SOLVERS = ("z3", "cvc5", "none")


@dataclass
class Verification:
    """The theorem is proved only if no obligation is left unconfirmed."""

    theorem: Theorem
    obligations: int
    unconfirmed: list[str]
    by_solver: int  # obligations that the certificate's identities did not settle
    statement: list[str]  # in the checker's own words; empty if something is unconfirmed

    @property
    def complete(self) -> bool:
        """Everything was confirmed, and the theorem leaves nothing undecided."""
        decided = all(claim.status != "undecided" for claim in self.theorem.claims)
        return not self.unconfirmed and self.theorem.complete and decided


def parse_certificate(content: bytes, file: str) -> dict[str, Any]:
    return parse_saved(content, file, KIND, FORMAT)


def _current(document: Any) -> Any:
    return plain_search(document) if document.get("format") == 1 else document


def _judgement(family: Family, ruling: Ruling) -> ClaimResult:
    status, point, home = cast(Status, ruling.status), ruling.example, ruling.home
    refutation = None
    if status == "fails" and point and home and home.node.witness:
        witness, verdict = with_numbers(home.node.witness, lambda x: x.at(point)), home.node.verdict
        if home.is_irrational and isinstance(witness, Dichotomy):
            witness, verdict = witness.covering, Verdict.EXTREME
        refutation = Outcome(family, point, verdict, function_at(family, point), witness)
    return ClaimResult(
        ruling.claim,
        status,
        as_expected(family, ruling.claim, status),
        rational_only=ruling.rational_only,
        refutation=refutation,
        necessary=ruling.necessary,
        beyond=point if status == "holds" else None,
        is_vacuous=ruling.is_vacuous,
    )


def _theorem(family: Family, certificate: Certificate) -> Theorem:
    tree = certificate.tree
    for path, node in tree:  # free text is not verified, so it is not repeated
        obstacle = "" if node.witness else "the certificate has no witness there"
        tree.nodes[path] = replace(node, obstacle=obstacle)
    claims = tuple(_judgement(family, ruling) for ruling in certificate.rulings)
    regions, ratios = certificate.regions, certificate.irrational
    return Theorem(family, tree, regions, claims, is_from_certificate=True, stated_ratios=ratios)


def stated_theorem(document: Any) -> Theorem:
    """The family, tree and regions as the document has them, unchecked and without claims."""
    document = _current(document)
    return _theorem(limited_family(document), read_theorem(document))


class _Tally(Ledger):
    """Counts the obligations, and hands each to `export` as SMT-LIB."""

    def __init__(
        self, solver: Solver | None, ring: Ring, export: Callable[[str], None] | None
    ) -> None:
        super().__init__(solver)
        self._ring, self._export = ring, export
        self.obligations = 0
        self.by_solver = 0  # that the certificate did not settle, whether or not a solver then did

    def note(self, scope: Scope, statement: Statement, why: Reason, is_proved: bool) -> None:
        self.obligations += 1
        if not is_proved:
            self.by_solver += 1
        if self._export:
            title = f"Must be unsat: {text_of(why)}"
            self._export(script(self._ring, (*scope.conditions, ~statement), title))


class _WhenAsked:
    """A certificate with all its identities loads no solver."""

    def __init__(self, make: Callable[[], Solver]) -> None:
        self._make, self._solver = make, cast(Solver | None, None)

    def implies(self, *question: Any, **options: Any) -> bool:
        self._solver = self._solver or self._make()
        return self._solver.implies(*question, **options)


@contextmanager
def _solver(name: str, family: Family) -> Iterator[Solver | None]:
    def ladder() -> Solver:
        from igpprove.regions.deciding import LadderSolver

        return LadderSolver(family.ring)

    if name not in SOLVERS:
        raise InputError(f"there is no solver {name!r}", f"Choose one of {', '.join(SOLVERS)}.")
    if name == "cvc5":
        from igpprove.regions.second_opinion import Cvc5

        with Cvc5(family.ring) as cvc5:
            yield cvc5
    else:
        yield _WhenAsked(ladder) if name == "z3" else None


def verify(
    document: Any, solver: str = "z3", export: Callable[[str], None] | None = None
) -> Verification:
    """Raises Rejected with the place and the reason. `export` gets each obligation as SMT-LIB."""
    try:
        return _verify(_current(document), solver, export)
    except TooLarge as error:
        raise Rejected(str(error)) from error
    except RecursionError as error:
        raise Rejected("it is nested too deeply") from error


def _verify(document: Any, solver: str, export: Callable[[str], None] | None) -> Verification:
    family, certificate = limited_family(document), read_certificate(document)
    with _solver(solver, family) as fallback:
        ledger = _Tally(fallback, certificate.family.ring, export)
        certificate.check(ledger)
    check_flags(document, certificate)
    lines = [] if ledger.unconfirmed else statement(certificate)
    return Verification(
        _theorem(family, certificate),
        ledger.obligations,
        ledger.unconfirmed,
        ledger.by_solver,
        lines,
    )

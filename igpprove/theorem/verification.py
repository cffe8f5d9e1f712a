"""Verifying a saved proof: the checker, with a solver for what has no proof."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Protocol

from igpprove.formats.certificates import FORMAT
from igpprove.formats.certificates.parts import check_repeated, read_parts, stated_whole
from igpprove.formats.certificates.reading import SavedCertificate, check_flags, read_certificate
from igpprove.formats.certificates.upgrading import upgraded
from igpprove.formats.certificates.writing import theorem_data
from igpprove.formats.proofs import Json
from igpprove.regions.smtlib import script
from igpprove.theorem.theorem import Remarks, StatedTheorem, Theorem
from igpprove.trusted.algebra.conditions import TRUE, conjuncts
from igpprove.trusted.algebra.polynomials import Ring
from igpprove.trusted.checker.checker import Checker, Parts, Unconfirmed
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.checker.statement import statement
from igpprove.trusted.errors import InputError, OutOfTime, Rejected, TooLarge, Undecided, at

SOLVERS = ("z3", "cvc5", "none")
_REMARKS = Remarks(is_from_certificate=True)


@dataclass
class Verification:
    """The theorem is proved only if no obligation is left unconfirmed."""

    theorem: StatedTheorem
    obligations: int
    unconfirmed: list[str]
    by_solver: int  # obligations that the certificate's proofs did not settle
    statement: list[str]  # in the checker's own words; empty if something is unconfirmed

    @property
    def complete(self) -> bool:
        """Everything was confirmed, and the theorem leaves nothing undecided."""
        if self.unconfirmed or not self.theorem.complete:
            return False
        return all(claim.status != "undecided" for claim in self.theorem.claims)


class _Engine(Protocol):
    def confirms(self, obligation: Obligation, is_needed: bool) -> bool: ...


def _ladder(ring: Ring) -> _Engine:
    from igpprove.regions.deciding import LadderSolver

    return LadderSolver(ring)


class LazySolver:
    """A certificate with all its proofs loads no solver. No set is put to one twice."""

    def __init__(self, ring: Ring, make: Callable[[Ring], _Engine] = _ladder) -> None:
        self._make, self._empty = partial(make, ring), set[Hashable]()

    @cached_property
    def _engine(self) -> _Engine:
        return self._make()

    def confirms(self, obligation: Obligation, is_needed: bool = True) -> bool:
        denial = (x for x in conjuncts(~obligation.statement) if x != TRUE)
        if (key := frozenset((*obligation.given, *denial))) in self._empty:
            return True
        if is_true := self._engine.confirms(obligation, is_needed):
            self._empty.add(key)
        return is_true

    def offers(self, obligation: Obligation) -> bool:
        """For a statement that would be welcome. False is always safe."""
        try:
            return self.confirms(obligation, is_needed=False)
        except Undecided:
            return False


@contextmanager
def _solver(name: str, ring: Ring) -> Iterator[LazySolver | None]:
    if name not in SOLVERS:
        raise InputError(f"there is no solver {name!r}", f"Choose one of {', '.join(SOLVERS)}.")
    if name == "cvc5":
        from igpprove.regions.second_opinion import Cvc5

        with Cvc5(ring) as cvc5:
            yield LazySolver(ring, lambda _: cvc5)
    else:
        yield LazySolver(ring) if name == "z3" else None


def _without_remarks(saved: SavedCertificate) -> SavedCertificate:
    """Free text is not verified, so it is not repeated."""
    tree = saved.certificate.tree
    for path, node in tree:
        obstacle = "" if node.witness else "the certificate has no witness there"
        tree.nodes[path] = replace(node, obstacle=obstacle)
    return saved


def _theorem(
    saved: SavedCertificate, document: Json, checker: Checker, solver: LazySolver | None
) -> Theorem:
    if document["format"] < FORMAT:
        saved = upgraded(saved, document, solver.offers if solver else None)
    for number, lemma in enumerate(saved.lemmas):
        with at(f"lemma {number}"):
            checker.check_lemma(lemma)
    return Theorem(saved.family, checker.check(saved.certificate, saved.numbers), _REMARKS)


def _exporter(ring: Ring, export: Callable[[str], None] | None) -> Callable[[Obligation], None]:
    def as_script(x: Obligation) -> None:
        if export:
            export(script(ring, (*x.given, ~x.statement), f"Must be unsat: {x.text}"))

    return as_script


def _verify(
    saved: SavedCertificate, document: Json, name: str, export: Callable[[str], None] | None
) -> Verification:
    saved = _without_remarks(saved)
    ring, lines = saved.family.ring, []
    theorem = StatedTheorem(saved.family, saved.certificate, _REMARKS)
    with _solver(name, ring) as solver:
        checker = Checker(saved.family, solver, _exporter(ring, export))
        try:
            theorem = _theorem(saved, document, checker, solver)
            lines = statement(theorem.proved)
        except OutOfTime as error:
            checker.unconfirmed.append(f"all that was left when {error}")
        except Unconfirmed:
            pass
    check_flags(document, saved.certificate)
    return Verification(theorem, checker.obligations, checker.unconfirmed, checker.by_solver, lines)


def _verify_parts(document: Json, name: str, export: Callable[[str], None] | None) -> Verification:
    family, change, proofs, parts = read_parts(document)
    each = []
    for place, (saved, part) in parts.items():
        with at(place):
            each.append(_verify(saved, part, name, export))
    unconfirmed = [text for x in each for text in x.unconfirmed]
    proved = [x.theorem.proved for x in each if isinstance(x.theorem, Theorem)]
    with _solver(name, family.ring) as solver:
        checker = Checker(family, solver, _exporter(family.ring, export))
        try:
            if not unconfirmed:
                whole = checker.join(Parts(change, *proved), proofs)
                check_repeated(family, document, theorem_data(whole))
                theorem = Theorem(family, whole, _REMARKS)
                return Verification(
                    theorem, whole.obligations, [], whole.by_solver, statement(whole)
                )
        except OutOfTime as error:
            unconfirmed.append(f"all that was left when {error}")
        except Unconfirmed:
            unconfirmed += checker.unconfirmed
    obligations = checker.obligations + sum(x.obligations for x in each)
    by_solver = checker.by_solver + sum(x.by_solver for x in each)
    stated = StatedTheorem(family, stated_whole(family, document), _REMARKS)
    return Verification(stated, obligations, unconfirmed, by_solver, [])


def verify(
    document: Json, solver: str = "z3", export: Callable[[str], None] | None = None
) -> Verification:
    """Raises Rejected with the place and the reason. `export` gets each obligation as SMT-LIB."""
    try:
        if document["format"] == FORMAT and "coordinates" in document:
            return _verify_parts(document, solver, export)
        return _verify(read_certificate(document), document, solver, export)
    except TooLarge as error:
        raise Rejected(str(error)) from error
    except RecursionError as error:
        raise Rejected("it is nested too deeply") from error

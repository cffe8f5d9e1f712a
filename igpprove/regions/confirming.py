"""Statements beside a theorem: the prover finds their proofs, and the checker has the last word."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from igpprove.regions.deciding import LadderSolver
from igpprove.regions.prover import Prover
from igpprove.trusted.checker.checker import Checker, Unconfirmed
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.errors import Rejected, Undecided
from igpprove.trusted.family.family import PlainFamily


@contextmanager
def checking() -> Iterator[None]:
    """A refusal of our own proof is a bug, and must not pass for a verdict."""
    try:
        yield
    except Rejected as error:
        raise AssertionError(f"the checker refuses what was found: {error}") from error
    except Unconfirmed as error:
        raise Undecided(f"nothing confirms that {error}") from error


class Confirmer:
    """Each method may raise Undecided."""

    def __init__(self, family: PlainFamily) -> None:
        self._prover = Prover(family.ring)
        self._checker = Checker(family, LadderSolver(family.ring))

    @property
    def by_solver(self) -> int:
        return self._checker.by_solver

    def holds(self, obligations: Iterable[Obligation]) -> bool:
        """True is the checker's word. False is only the prover's."""
        some = list(obligations)
        if (proofs := self._prover.prove(some)) is None:
            return False
        with checking():
            self._checker.confirm(some, proofs)
        return True

    def require(self, obligations: Iterable[Obligation]) -> None:
        """For what the search takes to be true."""
        for obligation in obligations:
            if not self.holds([obligation]):
                raise AssertionError(f"it is false that {obligation.text}")

    def require_cell(self, node: Node) -> None:
        with checking():
            self._checker.check_cell(node)
            self._checker.confirm((), {})  # that no step was left open

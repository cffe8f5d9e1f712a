"""cvc5 in place of the whole ladder. It can overrun its own limits, so it gets a process."""

import importlib.util
from collections.abc import Sequence
from typing import Self

from igpprove.parallel.processes import Spawned, Worker, WorkerDied
from igpprove.regions.smtlib import script
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Statement
from igpprove.trusted.algebra.polynomials import Ring
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.errors import InputError, Undecided

_SECONDS, _BRIEF_SECONDS = 10, 0.5  # for a question that is needed, and for one that is welcome
_COVERINGS = "(set-option :nl-ext none)(set-option :nl-cov true)\n"  # mostly the faster method


def check_sat(text: str, seconds: float = 0) -> str:
    """cvc5's answer to an SMT-LIB script."""
    import cvc5

    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    solver.setOption("tlimit-per", str(round(seconds * 1000)))
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, symbols)
    return output.strip()


class Cvc5:
    def __init__(self, ring: Ring) -> None:
        if importlib.util.find_spec("cvc5") is None:
            raise InputError("cvc5 is not installed", "Install igpprove with its `cvc5` extra.")
        self.ring = ring
        self._worker: Worker | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._worker:
            self._worker.end()
        self._worker = None

    def _ask(self, conditions: Sequence[Statement], method: str, seconds: float) -> str:
        try:
            if self._worker is None:
                self._worker = Spawned("cvc5")
                self._worker.call(check_sat, script(self.ring, ()))  # loading is no question's time
            limit = max(min(seconds + 1, clock.remaining()), 0)
            text = method + script(self.ring, conditions)
            return str(self._worker.call(check_sat, text, seconds, seconds=limit))
        except (TimeoutError, WorkerDied):
            self.__exit__()
            clock.check()
            return "unknown"

    def confirms(self, obligation: Obligation, is_needed: bool = True) -> bool:
        given, statement = obligation.given, obligation.statement
        seconds, whole = _SECONDS if is_needed else _BRIEF_SECONDS, (*given, ~statement)
        # Few of a cell's conditions matter to one question, and the others can cost minutes.
        simple = (*(c for c in given if c.is_atom and c.poly.degree <= 2), ~statement)
        if simple != whole and self._ask(simple, _COVERINGS, seconds / 2) == "unsat":
            return True
        for method in (_COVERINGS, "") if is_needed else (_COVERINGS,):
            if not (answer := self._ask(whole, method, seconds)).startswith("unknown"):
                return {"sat": False, "unsat": True}[answer]
        raise Undecided("cvc5 reached its limit")

"""cvc5 in place of the whole ladder. It can overrun its own limits, so it gets a process."""

import importlib.util
from collections.abc import Sequence
from typing import Self

from igpprove import clock
from igpprove.algebra.conditions import Condition
from igpprove.errors import InputError, Undecided
from igpprove.processes import Worker, WorkerDied
from igpprove.regions.charts import Chart
from igpprove.regions.smtlib import script

_SECONDS = (0.1, 0.5, 2, 5, 10)  # for a question, by the number of rounds that it deserves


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
    def __init__(self) -> None:
        if importlib.util.find_spec("cvc5") is None:
            raise InputError("cvc5 is not installed", "Install igpprove with its `cvc5` extra.")
        self._worker: Worker | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._worker:
            self._worker.end()
        self._worker = None

    def is_empty(self, chart: Chart, extra: Sequence[Condition], rounds: int) -> bool:
        seconds, text = (
            _SECONDS[min(rounds, len(_SECONDS)) - 1],
            script(chart.ring, (*chart.conditions, *extra)),
        )
        try:
            if self._worker is None:
                self._worker = Worker()
                self._worker.call(
                    check_sat, script(chart.ring, ())
                )  # loading is not the question's time
            answer = self._worker.call(
                check_sat, text, seconds, seconds=max(min(seconds + 1, clock.remaining()), 0)
            )
        except (TimeoutError, WorkerDied):
            self.__exit__()
            answer = "unknown"
        if answer.startswith("unknown"):
            clock.check()
            raise Undecided("cvc5 reached its limit")
        return {"sat": False, "unsat": True}[answer]

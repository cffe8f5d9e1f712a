"""The text of a statement."""

from collections.abc import Collection, Iterable

from igpprove.coq.statement.breaking import broken
from igpprove.coq.statement.formulas import Formulas
from igpprove.coq.statement.functions import StatedFunction
from igpprove.coq.statement.propositions import Direction, Proposition
from igpprove.coq.terms import WIDTH, filled
from igpprove.theorem.abbreviations import names_in
from igpprove.trusted.family.syntax import Name, Node

_ROOM = WIDTH - len("   ->")  # a line is indented, and may get an ending


class Layout:
    def __init__(self, formulas: Formulas, function: StatedFunction) -> None:
        self._formulas, self._function = formulas, function

    def definitions(
        self, uses: Iterable[Node], free: Collection[str] = (), has_function: bool = True
    ) -> list[str]:
        """The names that these nodes need, each after those that it uses."""
        let, found = self._formulas.let, dict[str, None]()

        def visit(*nodes: Node) -> None:
            used = names_in(*nodes)
            for name in let:
                if name in used and name not in found and name not in free:
                    visit(let[name])
                    found[name] = None

        of_function = Name(self._formulas.right_hand_side), *self._function.expressions
        visit(*uses, *(of_function if has_function else ()))
        return list(found)

    def for_all(
        self,
        premise: str,
        body: str,
        uses: Iterable[Node],
        free: Collection[str] = (),
        has_function: bool = True,
    ) -> str:
        """`free` has defined names that are to be variables instead."""
        formulas, identifiers = self._formulas, self._formulas.identifiers
        variables = " ".join(identifiers[x] for x in (*formulas.algebra.ring.names, *free))
        lets = [
            f"let {identifiers[name]} := {formulas.real(formulas.let[name]).text} in"
            for name in self.definitions(uses, free, has_function)
        ]
        parts = [f"forall {variables} : R,"] if variables else []
        parts += filled(lets, "", _ROOM).splitlines()
        parts += self._function.definitions() if has_function else ()
        lines = [line for part in parts for line in broken(part, _ROOM)]
        if premise:
            lines += broken(premise, _ROOM)
            lines[-1] += " ->"
        return "\n".join(f"  {line}" for line in (*lines, *broken(body, _ROOM)))

    def conclusion(self, proposition: Proposition) -> str:
        negation = "~ " if proposition.is_negated else ""
        f = self._formulas.identifiers[self._formulas.right_hand_side]
        return f"{negation}{proposition.verdict} {f} pi"

    def implication(self, proposition: Proposition, conditions: str, *directions: Direction) -> str:
        conclusion = self.conclusion(proposition)
        if len(directions) == 2:
            return f"{conclusion} <-> {conditions}"
        return (
            f"{conditions} -> {conclusion}"
            if "if" in directions
            else f"{conclusion} -> {conditions}"
        )

"""The text of a statement."""

import re
from collections.abc import Collection, Iterable

from igpprove.coq.formulas import Formulas
from igpprove.coq.functions import StatedFunction
from igpprove.coq.propositions import Direction, Proposition
from igpprove.coq.terms import WIDTH, filled
from igpprove.theorem.abbreviations import names_in
from igpprove.trusted.family.syntax import Name, Node

# Where a line may break, from the best place to the worst.
_BREAKS = (r"(?<=->) ", r" (?=\\/)", r"(?<=/\\) ", r"(?<=;) ", r" ")


def _lines(text: str, indent: str, breaks: tuple[str, ...] = _BREAKS) -> str:
    """Alternatives get a line each, and the rest is filled."""
    if len(indent) + len(text) <= WIDTH or not breaks:
        return indent + text
    items, longest = re.split(breaks[0], text), WIDTH - len(indent)
    if len(items) == 1:
        return _lines(text, indent, breaks[1:])
    if breaks[0] in _BREAKS[:2] or max(map(len, items)) > longest:
        return "\n".join(_lines(item, indent, breaks[1:]) for item in items)
    return filled(items, indent)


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

        visit(*uses, *((Name("f"), *self._function.expressions) if has_function else ()))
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
        lines = [
            variables and f"forall {variables} : R,",
            *filled(lets, "  ").splitlines(),
            *(self._function.definitions() if has_function else ()),
            premise and f"{premise} ->",
            body,
        ]
        return "\n".join(_lines(line.strip(), "  ") for line in lines if line)

    def conclusion(self, proposition: Proposition) -> str:
        negation = "~ " if proposition.is_negated else ""
        return f"{negation}{proposition.verdict} {self._formulas.identifiers['f']} pi"

    def implication(self, proposition: Proposition, conditions: str, *directions: Direction) -> str:
        conclusion = self.conclusion(proposition)
        if len(directions) == 2:
            return f"{conclusion} <-> {conditions}"
        return (
            f"{conditions} -> {conclusion}"
            if "if" in directions
            else f"{conclusion} -> {conditions}"
        )

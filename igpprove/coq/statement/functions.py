"""The family's function, as the statement defines it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from igpprove.coq.statement.conditions import TRIVIAL, Written, compared, conjoined
from igpprove.coq.statement.formulas import Formulas, Real
from igpprove.spelling.speller import Speller
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.source import Item, Jump, Repeat, Source
from igpprove.trusted.family.syntax import Expression, Number, substituted


def _expanded(formulas: Formulas, items: Iterable[Item]) -> Iterator[Expression]:
    for item in items:
        if isinstance(item, Repeat):
            for k in range(int(formulas.constant(item.count))):
                index = {item.index: Number(k)} if item.index else {}
                yield from _expanded(formulas, substituted(item.items, index))
        else:
            yield item.at if isinstance(item, Jump) else item


def _partial_sums(formulas: Formulas, steps: Iterable[Real]) -> list[Real]:
    sums = [formulas.reduced(formulas.integer(0))]
    for step in steps:  # no text is printed, and it would double with each level
        sums.append(formulas.reduced(formulas.operation(sums[-1]._replace(text=""), "+", step)))
    return sums


def _of_pi(family: PlainFamily) -> Source:
    """A rounding function gives way to the values of its π."""
    if not family.source.is_rounding:
        return family.source
    values = tuple(map(Speller(family.ring).formula, family.shapes[0].values))
    return replace(family.source, values=values, slopes=None, is_rounding=False)


class StatedFunction:
    """It is continuous, and has one shape."""

    def __init__(self, family: PlainFamily, formulas: Formulas) -> None:
        source = _of_pi(family)
        self._source, self._formulas = source, formulas
        self._places = list(_expanded(formulas, source.lengths or source.breakpoints))
        self._heights = list(_expanded(formulas, source.slopes or source.values or ()))
        places, heights = map(formulas.real, self._places), map(formulas.real, self._heights)
        self.f = formulas.reduced(formulas.named(formulas.right_hand_side))
        if source.lengths:
            self.breakpoints = _partial_sums(formulas, places)
        else:
            self.breakpoints = list(map(formulas.reduced, places))
        if source.slopes:
            lengths = (formulas.operation(b, "-", a) for a, b in pairwise(self.breakpoints))
            rises = (formulas.operation(s, "*", x) for s, x in zip(heights, lengths, strict=True))
            self.values = _partial_sums(formulas, rises)
        else:
            self.values = list(map(formulas.reduced, heights))

    @property
    def expressions(self) -> list[Expression]:
        return [*self._places, *self._heights]

    def _listed(self, nodes: Iterable[Expression]) -> str:
        return f"[{'; '.join(self._formulas.real(x).text for x in nodes)}]"

    def definitions(self) -> list[str]:
        across = "partial_sums 0 " if self._source.lengths else ""
        up = "from_slopes" if self._source.slopes else "from_values"
        return [
            f"let breakpoints := {across}{self._listed(self._places)} in",
            f"let pi := {up} breakpoints {self._listed(self._heights)} in",
        ]

    def in_order(self) -> Written:
        """That the breakpoints increase, as `from_0_to_1` unfolds."""
        formulas, b = self._formulas, self.breakpoints
        relation, order = ("<=", "Rle") if self._source.allows_empty_pieces else ("<", "Rlt")
        ends = [
            compared(formulas, x, "=", formulas.integer(k)) for k, x in enumerate((b[0], b[-1]))
        ]
        steps = [compared(formulas, x, relation, y) for x, y in pairwise(b)]
        whole = conjoined([*ends, *steps, TRIVIAL])
        return whole._replace(text=f"from_0_to_1 {order} breakpoints")

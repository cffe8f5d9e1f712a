"""The cells of a theorem: their tally, their list and their table."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from igpprove.documents.blocks import (
    Bullets,
    Line,
    Math,
    Paragraph,
    Strong,
    TableBlock,
    counted,
    listed,
)
from igpprove.documents.explanations import cell_summary, verdict_word
from igpprove.documents.indexed import indexed_summary
from igpprove.spelling.levels import spoken
from igpprove.spelling.speller import Speller
from igpprove.theorem.printed import speller_of
from igpprove.theorem.theorem import Cell, Theorem
from igpprove.trusted.checker.points import PointContext, zigzag_from
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.checker.wording import truth_on_roots
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.family.syntax import Call
from igpprove.trusted.kernel.models import Model
from igpprove.trusted.kernel.verdicts import Verdict, is_rational_only, ratio_of
from igpprove.trusted.kernel.witnesses import Indexed


def rational_only(model: Model) -> str:
    return f"{model.minimal}, and not extreme at rational parameters"


def by_ratio(model: Model) -> str:
    """A ratio follows, and that it is irrational."""
    return f"{model.minimal}, and extreme exactly where"


def _finding(node: Node, model: Model) -> str:
    if ratio_of(node.witness):
        return f"{by_ratio(model)} a ratio is irrational"
    return rational_only(model) if is_rational_only(node.witness) else spoken(node.verdict, model)


def how_proved(theorem: Theorem) -> str:
    order = list(reversed(Verdict))
    leaves = sorted(
        theorem.tree.leaves(),
        key=lambda node: (order.index(node.verdict), is_rational_only(node.witness)),
    )
    start = "Proved" if theorem.complete else "Proved in part,"
    sentence = f"{start} in exact arithmetic on {counted(len(leaves), 'cell')}"
    findings = Counter(_finding(node, theorem.family.model) for node in leaves)
    tally = [f"{count} {words}" for words, count in findings.items()]
    separator = "; " if theorem.rational_only else ", "
    return f"{sentence}: {separator.join(tally)}." if tally else f"{sentence}."


def how_checked(by_solver: int) -> str:
    if not by_solver:
        return "The checker has accepted the proof, and no step rests on a solver."
    rests = "rests" if by_solver == 1 else "rest"
    steps = counted(by_solver, "step")
    return f"The checker has accepted the proof, but {steps} {rests} on the solver z3."


class _Row(NamedTuple):
    number: int
    cell: Cell
    verdict: Line
    dimension: str | None
    conditions: Line
    witness: Line


def _is_exact(theorem: Theorem, cell: Cell) -> bool:
    """Whether the dimension was found without guessing: no equation had to stay unsolved."""
    from igpprove.regions.charts import Chart  # so that `verify` loads no solver

    ring, conditions = theorem.family.ring, cell.node.cell
    is_linear = all(c.is_atom and c.poly.degree == 1 for c in conditions)
    if ring.integers:  # it is that of the real parameters, with the integers of the cell's point
        return cell.dimension == len(ring.names) - len(ring.integers)
    if is_linear or cell.dimension == len(ring.names):
        return True
    try:
        chart = Chart(ring, conditions)
    except OutOfTime:
        return False
    return not chart.equations and cell.dimension == len(chart.free)


def _dimension(theorem: Theorem, cell: Cell) -> str | None:
    if theorem.is_from_certificate:  # the checker does not look at it
        return None
    if cell.node.dimension is None:
        return f"at most {cell.dimension}"
    return str(cell.dimension) if _is_exact(theorem, cell) else f"{cell.dimension} (estimated)"


def _witness(theorem: Theorem, node: Node, speller: Speller) -> Line:
    if node.obstacle and not theorem.is_from_certificate:
        return [node.obstacle]
    if node.witness is None or node.point is None:
        return ["none"]
    if isinstance(node.witness, Indexed):
        context = PointContext(node.point)
        return indexed_summary(
            zigzag_from(context, theorem.family, context.number), node.witness, speller
        )
    return cell_summary(PointContext(node.point).function(theorem.family), node.witness, speller)


def _rows(theorem: Theorem, which: str = "all") -> Iterator[_Row]:
    speller, model = speller_of(theorem), theorem.family.model
    for number, cell in enumerate(theorem.cells, 1):
        if which not in ("all", cell.verdict):
            continue
        verdict: Line = [
            Strong(rational_only(model))
            if cell.rational_only
            else verdict_word(cell.verdict, model)
        ]
        if cell.ratio:
            is_irrational = Math(Call("irrational", (speller.formula(cell.ratio),)))
            verdict = [Strong(by_ratio(model)), " ", is_irrational]
        stated = (c for c in cell.conditions if truth_on_roots(theorem.family, c) is not True)
        conditions = listed(map(Math, speller.conjunction(stated))) or ["everywhere"]
        witness = _witness(theorem, cell.node, speller)
        yield _Row(number, cell, verdict, _dimension(theorem, cell), conditions, witness)


def cell_list(theorem: Theorem, which: str) -> Bullets | Paragraph:
    """`which` is "all" or a verdict."""
    items: list[Line] = []
    for row in _rows(theorem, which):
        size = f", dimension {row.dimension}" if row.dimension else ""
        head: Line = [f"Cell {row.number}, ", *row.verdict, f"{size}: "]
        items.append([*head, *row.conditions, ". Witness: ", *row.witness, "."])
    return Bullets(items) if items else Paragraph(["There are no such cells."])


def cell_table(theorem: Theorem) -> TableBlock:
    rows: list[list[Line]] = []
    for row in _rows(theorem):
        size = row.dimension or "not checked"
        rows.append([[str(row.number)], row.verdict, [size], row.conditions, row.witness])
    return TableBlock(("cell", "verdict", "dimension", "conditions", "witness"), rows)

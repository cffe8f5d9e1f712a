"""The result of `cell`."""

from igpprove.documents.blocks import Block, Document, Inline, Line, Math, Paragraph, TableBlock
from igpprove.documents.cells import how_checked
from igpprove.documents.data import Json, point_data
from igpprove.documents.explanations import assignments, fill, title, verdict_word
from igpprove.formats.values import write_witness
from igpprove.search.local import LocalCell
from igpprove.spelling.arguments import reworded
from igpprove.spelling.levels import noun_of
from igpprove.spelling.names import symbols_of
from igpprove.spelling.speller import Speller
from igpprove.trusted.checker.wording import check_spelling
from igpprove.trusted.kernel.verdicts import Verdict


def cell_data(found: LocalCell) -> Json:
    return point_data(found.family, found.location, found.verdict) | {
        "constraints": found.constraints,
        "checked": True,
        "by_solver": found.by_solver,
        "rational_only": found.rational_only,
        "reason": found.cut_short or found.obstacle or None,
        **({} if found.ratio is None else {"ratio": write_witness(found.ratio)}),
    }


def _scope(found: LocalCell) -> list[Inline]:
    """What is proved on the whole cell, which may be less than at the point."""
    fixed = found.family.fixed
    if found.verdict == Verdict.UNDECIDED or found.rational_only:
        words = f"it is {found.family.model.minimal}"
    else:
        words = "the same proof applies"
    if found.walls:
        words += " wherever these conditions hold:"
    else:
        words += f" for all values of the {'other ' if fixed else ''}parameters."
    if fixed:
        return [" With ", *assignments(fixed), f" fixed, {words}"]
    return [f" {words.capitalize()}"]


def cell_document(found: LocalCell) -> Document:
    family, speller = found.family, Speller(found.family.ring, found.location)
    line = [*title(family, found.location), " is ", verdict_word(found.verdict, family.model)]
    if found.cut_short or not family.parameters:
        line.append(f": {found.obstacle}." if found.obstacle else ".")
        if found.cut_short:
            line.append(f" No cell larger than this point was found: {found.cut_short}.")
        return Document([Paragraph(line)], symbols_of(family))
    blocks: list[Block] = [Paragraph([*line, ".", *_scope(found)])]
    rows: list[list[Line]] = []
    for wall in found.walls:
        words, *subjects = wall.why
        origin = fill(reworded(words, family), *subjects, speller=speller)
        written = speller.condition(wall.condition)
        check_spelling(family, (written,), [wall.condition])
        rows.append([[Math(written)], origin])
    if rows:
        blocks.append(TableBlock(("condition", "comes from"), rows))
    if found.ratio is not None:
        words = "It is extreme there if and only if {} is irrational."
        blocks.append(Paragraph(fill(words, found.ratio, speller=speller)))
    elif found.obstacle:
        proved = noun_of(Verdict.MINIMAL, family.model)
        blocks.append(Paragraph([f"Only {proved} is proved: {found.obstacle}."]))
    elif found.rational_only:
        words = "It is proved not to be extreme at the cell's rational points only."
        blocks.append(Paragraph([words]))
    if found.by_solver:
        blocks.append(Paragraph([how_checked(found.by_solver)]))
    return Document(blocks, symbols_of(family))

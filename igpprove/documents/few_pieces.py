"""The result of `classify`."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path
from string import ascii_uppercase
from typing import NamedTuple

from igpprove.discovery.classifying.entries import Entry
from igpprove.discovery.classifying.general import General
from igpprove.discovery.classifying.listing import FewPieces, Part
from igpprove.discovery.classifying.naming import Namesake
from igpprove.discovery.derived import in_order
from igpprove.discovery.identifying.lookup import FOUND_BY
from igpprove.documents.blocks import (
    Block,
    Bullets,
    Display,
    Document,
    Heading,
    Inline,
    Line,
    Math,
    Paragraph,
    Proposition,
    Strong,
    counted,
)
from igpprove.documents.cells import how_checked
from igpprove.documents.data import FORMAT, Json, model_data
from igpprove.documents.shapes import equation, shape
from igpprove.documents.text import plain_line
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller
from igpprove.trusted.family.syntax import Expression, Name
from igpprove.trusted.kernel.models import DUAL_FEASIBLE, GOMORY_JOHNSON
from igpprove.trusted.kernel.verdicts import Verdict

REFERENCE = f"{FOUND_BY} classify`."


class _Words(NamedTuple):
    """What the list says differently in each model. {} is the most pieces."""

    kind: str
    setting: str
    member: str
    legend: str
    general: str


_WORDS = {
    GOMORY_JOHNSON.name: _Words(
        kind="functions",
        setting="Let π be continuous and piecewise linear, of period 1, with at most {} pieces "
        "on [0, 1]. Then π is ",
        member="π(x) or π(−x)",
        legend="A pattern such as ABA/B has a letter for each piece, and the stroke at f.",
        general="Up to reflection, each continuous minimal function with at most {} pieces "
        "is in one of these general symmetric families",
    ),
    DUAL_FEASIBLE.name: _Words(
        kind="dual-feasible functions",
        setting="Let φ be a continuous and piecewise linear dual-feasible function, with at most "
        "{} pieces on [0, 1]. Then φ is ",
        member="it",
        legend="A pattern such as ABABA has a letter for each piece.",
        general="By a lemma, every extreme function but the identity starts flat. The identity, "
        "and each continuous maximal function with at most {} pieces that starts flat, is in one "
        "of these general symmetric families",
    ),
}


def heading(found: FewPieces) -> str:
    return f"Extreme {_WORDS[found.model.name].kind} with at most {found.pieces} pieces"


def _change(entry: Entry, namesake: Namesake) -> dict[str, Expression]:
    speller = Speller(entry.family.ring, entry.family.test_point)
    return {name: speller.formula(x) for name, x in namesake.parameters.items()}


def _slopes(entry: Entry) -> str:
    """Slopes with different formulas may be equal at some points. Only the identity has one."""
    return counted(entry.slopes, "slope") if entry.slopes <= 2 else f"at most {entry.slopes} slopes"


def _title(name: str, entry: Entry) -> Line:
    """The published name, or else the pieces and the slopes."""
    halves = entry.pattern.to_f, entry.pattern.from_f
    letters = "/".join("".join(ascii_uppercase[k - 1] for k in half) for half in halves if half)
    size = f"{counted(entry.pattern.pieces, 'piece')}, {_slopes(entry)}: {letters}"
    parameters = counted(len(entry.family.parameters), "parameter")
    if any(name.startswith(namesake.known.name) for namesake in entry.namesakes):
        return [Strong(name), f" ({size}; {parameters})."]
    return [Strong(size), f" ({parameters}; named {name})."]


def _namesake_line(entry: Entry, namesake: Namesake) -> Line:
    """A parameter that is not mentioned is the same in both."""
    lead = "The formulas are" if namesake is entry.namesakes[0] else "They are also"
    line: list[Inline] = [f"{lead} those of {namesake.known.name}"]
    if namesake.known.given.varies:
        line.append(f" on {counted(entry.case.general.pieces, 'piece')}")
    changed = [(x, y) for x, y in _change(entry, namesake).items() if y != Name(x)]
    for k, (name, formula) in enumerate(changed):
        line += [", " if k else ", whose ", Math(Name(name)), " is ", Math(formula)]
    return [*line, "."]


def entry_file(name: str, entry: Entry) -> Json:
    general = entry.case.general
    words = f"{_slopes(entry).capitalize()} on {counted(general.pieces, 'piece')}"
    words += f", {general.left} of them left of f." if entry.family.model.has_f else "."
    for namesake in entry.namesakes:
        words += f" {plain_line(_namesake_line(entry, namesake))}"
    return in_order(entry.data | {"name": name, "description": words, "reference": REFERENCE})


def _entry_data(name: str, entry: Entry, path: Path | None) -> Json:
    published = {
        namesake.known.name: {x: PLAIN.write(y) for x, y in _change(entry, namesake).items()}
        for namesake in entry.namesakes
    }
    return {
        "name": name,
        "parameters": list(entry.family.parameters),
        "path": path and str(path),
        "certificate": path and str(path.with_suffix(".certificate.json")),
        "pieces": entry.case.general.pieces,
        "slopes": entry.slopes,
        "published": published,
    }


def _cells(part: Part) -> Counter[Verdict]:
    return (
        Counter(node.verdict for node in part.theorem.tree.leaves()) if part.theorem else Counter()
    )


def few_pieces_data(
    found: FewPieces, paths: Mapping[str, Path], certificates: Mapping[General, Path]
) -> Json:
    general = [
        {
            "name": part.general.name,
            "complete": not part.obstacle,
            "cells": dict(_cells(part)),
            "obstacle": part.obstacle or None,
            "certificate": str(certificates[part.general])
            if part.general in certificates
            else None,
        }
        for part in found.parts
    ]
    return {
        "format": FORMAT,
        "family": f"at_most_{found.pieces}_pieces",
        **model_data(found.model),
        "pieces": found.pieces,
        "complete": found.complete,
        "checked": True,
        "by_solver": found.by_solver,
        "rational_only": found.rational_only,
        "families": [_entry_data(name, x, paths.get(name)) for name, x in found.entries.items()],
        "general": general,
    }


def _statement(found: FewPieces) -> Proposition:
    count = len(found.entries)
    families = "the family below" if count == 1 else f"one of the {count} families below"
    words = _WORDS[found.model.name]
    line: list[Inline] = [words.setting.format(found.pieces), Strong("extreme")]
    is_exact = found.complete and not found.rational_only
    line += [" if and only if" if is_exact else " if", f" {words.member} belongs to {families}."]
    if found.complete and found.rational_only:
        line.append(" The converse is proved for rational breakpoints and values only.")
    line.append(" In each, ")
    if found.model.has_f:
        line += [Math(Name("f")), " is the right-hand side, "]
    line.append("the breakpoints must increase strictly, and no denominator may be 0.")
    return Proposition([Paragraph(line)])


def _entry_blocks(number: int, name: str, entry: Entry) -> Iterator[Block]:
    line: list[Inline] = [f"{number}. ", *_title(name, entry)]
    for namesake in entry.namesakes:
        line += [" ", *_namesake_line(entry, namesake)]
    yield Paragraph(line)
    formulas = [equation(x, y) for x, y in entry.family.source.let.items()]
    rows = [("with", formulas), ("where", list(map(Math, entry.conditions)))]
    if rows := [row for row in rows if row[1]]:
        yield Display(rows)


def _list(found: FewPieces) -> Iterator[Block]:
    """Entries with the same breakpoints and values stand together, under those."""
    numbered = enumerate(found.entries.items(), 1)
    for general, group in groupby(numbered, key=lambda item: item[1][1].case.general):
        sides = f" left of f, and {general.pieces - general.left} right of it"
        yield Heading(counted(general.left, "piece") + (sides if found.model.has_f else ""))
        yield from shape(general.family)
        for number, (name, entry) in group:
            yield from _entry_blocks(number, name, entry)


def _part_line(part: Part) -> Line:
    cells = _cells(part)
    line: list[Inline] = [part.general.name]
    if part.theorem:
        decided = cells.total() - cells[Verdict.UNDECIDED]
        line.append(f": {counted(decided, 'cell')}, {cells[Verdict.EXTREME]} extreme")
        if cells[Verdict.UNDECIDED]:
            line.append(f", and {counted(cells[Verdict.UNDECIDED], 'open region')}")
    if part.obstacle:
        line += [". ", Strong("Undecided", "open"), f": {part.obstacle}"]
    return [*line, "."]


def few_pieces_document(found: FewPieces) -> Document:
    blocks: list[Block] = [Heading(heading(found))]
    words = _WORDS[found.model.name]
    if found.entries:
        legend = f"{words.legend} Pieces with the same letter have the same slope."
        blocks += [_statement(found), Paragraph([legend]), *_list(found), Heading("Completeness")]
    general = words.general.format(found.pieces)
    if found.complete:
        blocks.append(Paragraph([general, ", which were decided in exact arithmetic."]))
    else:
        blocks.append(Paragraph([Strong("The list is incomplete", "open"), f". {general}."]))
    blocks.append(Bullets(list(map(_part_line, found.parts))))
    if any(part.theorem for part in found.parts):
        blocks.append(Paragraph([how_checked(found.by_solver)]))
    return Document(blocks)

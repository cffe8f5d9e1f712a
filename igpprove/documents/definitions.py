"""A family or a function as it is defined, before anything is proved."""

from dataclasses import replace

from igpprove.documents.blocks import Block, Display, Document, Inline, Math, Paragraph, listed
from igpprove.documents.explanations import assignments
from igpprove.documents.integers import integer_ranges
from igpprove.documents.shapes import kind_of_function, shape
from igpprove.documents.theorems import preamble
from igpprove.reading.family import Family
from igpprove.spelling.names import symbols_of
from igpprove.trusted.family.syntax import Name


def definition_document(family: Family) -> Document:
    clauses: list[list[Inline]] = [assignments(family.fixed)] if family.fixed else []
    if reals := [name for name in family.parameters if name not in family.integers]:
        kind = " be real numbers" if len(reals) > 1 else " be a real number"
        clauses.append([*listed(Math(Name(name)) for name in reals), kind])
    if family.integers:
        clauses.append(integer_ranges(family))
    opening: list[Inline] = []
    for clause in clauses:
        opening += [", let " if opening else "Let ", *clause]
    blocks: list[Block] = list(preamble(family))
    function: list[Inline] = ["π be ", *kind_of_function(family), " with"]
    if family.source.domain:
        domain = Display([("", [*map(Math, family.source.domain)])])
        blocks.append(Paragraph([*opening, " with"] if opening else ["Suppose that"]))
        blocks += [replace(domain, end=","), Paragraph(["and let ", *function])]
    else:
        blocks.append(Paragraph([*opening, ", and let " if opening else "Let ", *function]))
    return Document([*blocks, *shape(family, in_full=True)], symbols_of(family))

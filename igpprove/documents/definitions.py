"""A family or a function as it is defined, before anything is proved."""

from dataclasses import replace

from igpprove.documents.blocks import Block, Display, Document, Inline, Math, Paragraph
from igpprove.documents.shapes import kind_of_function, shape
from igpprove.documents.theorems import opening_of, preamble
from igpprove.reading.family import Family
from igpprove.spelling.names import symbols_of


def definition_document(family: Family) -> Document:
    opening = opening_of(family)
    blocks: list[Block] = list(preamble(family))
    function: list[Inline] = [f"{family.model.letter} be ", *kind_of_function(family), " with"]
    if family.source.domain:
        domain = Display([("", [*map(Math, family.source.domain)])])
        blocks.append(Paragraph([*opening, " with"] if opening else ["Suppose that"]))
        blocks += [replace(domain, end=","), Paragraph(["and let ", *function])]
    else:
        blocks.append(Paragraph([*opening, ", and let " if opening else "Let ", *function]))
    return Document([*blocks, *shape(family, in_full=True)], symbols_of(family))

"""Families grouped by the authors that their references name."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from igpprove.documents.blocks import Block, Document, Heading, Paragraph, TableBlock, listed
from igpprove.reading.family import Family

FOUND_HERE, OTHERS = "Found by igpprove", "Others"
_NAME = r"(?:de )?[A-Z]\w+(?: [A-Z]\w+)?"  # as in "de Carvalho" and "Di Summa"
_AUTHORS = re.compile(
    rf"(?:[A-Z]\. )?((?:{_NAME}, )*{_NAME} and {_NAME}|[A-Z]\w+)(?:[,.]| \d{{4}})"
)


@dataclass
class Source:
    authors: str
    families: list[Family] = field(default_factory=list)
    functions: list[Family] = field(default_factory=list)  # with no parameters


def authors_of(reference: str) -> str:
    """The names that a reference begins with."""
    if reference.replace("`", "").startswith(FOUND_HERE):
        return FOUND_HERE
    names = _AUTHORS.match(reference)
    return names[1] if names else OTHERS


def by_source(families: Iterable[Family]) -> list[Source]:
    """In alphabetical order, and then those with no authors."""
    sources: dict[str, Source] = {}
    for family in families:
        authors = authors_of(family.source.reference)
        source = sources.setdefault(authors, Source(authors))
        is_single = not family.parameters and not family.varies
        (source.functions if is_single else source.families).append(family)
    return sorted(sources.values(), key=lambda x: (x.authors in (FOUND_HERE, OTHERS), x.authors))


def listing_document(families: Iterable[Family]) -> Document:
    blocks: list[Block] = []
    for source in by_source(families):
        blocks.append(Heading(source.authors))
        rows = [
            [[x.name], [str(len(x.parameters))], [x.source.description]] for x in source.families
        ]
        if rows:
            blocks.append(TableBlock(("name", "parameters", "description"), rows))
        if names := [x.name for x in source.functions]:
            blocks.append(Paragraph(["Single functions: ", *listed(names), "."]))
    return Document(blocks)

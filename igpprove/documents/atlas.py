"""The atlas as a table, and as a page to browse."""

from collections import Counter
from collections.abc import Sequence
from html import escape

from igpprove.bundle import atlas_index
from igpprove.documents.blocks import (
    Document,
    Line,
    Paragraph,
    TableBlock,
    counted,
    listed,
)
from igpprove.documents.data import FORMAT, Json
from igpprove.documents.discoveries import claimed_conclusion
from igpprove.documents.html import document_html, page
from igpprove.documents.shapes import shape
from igpprove.formats.atlas import REFERENCE, AtlasEntry
from igpprove.reading.family import Family
from igpprove.reading.loading import parse
from igpprove.spelling.names import symbols_of

_SHOWN = 700  # characters of a theorem; a longer one is folded
_FILTERS = ("slopes", "pieces", "parameters")
_OPENING = """\
<h1>The atlas of extreme functions</h1>
<p>Each π is continuous and piecewise linear, of period 1, with π(0) = 0 and the right-hand side f.
Its parameters are real. It is <em>defined</em> where the breakpoints increase strictly and no
denominator is 0. The picture shows one extreme function of the family, on [0, 1]. Slopes and pieces
are counted in the definition; some may coincide. A family is <em>inside</em> another if that has
all its extreme functions, or all their reflections. It <em>holds</em> a published family or
function that is inside it, and <em>is</em> one if each is inside the other. These marks are proved,
but a family without one may still hold a published one.
<code>igpprove run NAME --claims-only</code> proves a theorem again.</p>"""
_LEGEND = (
    "An entry holds a published family or function if it has all its extreme functions, or all "
    "their reflections. It is that family if the converse is true too. These marks are proved, but "
    "an entry without one may still hold a published family."
)


def _sizes(entry: AtlasEntry) -> tuple[int, int, int]:
    return entry.pattern.slopes, entry.pattern.pieces, len(entry.parameters)


def _published(entry: AtlasEntry) -> tuple[list[str], list[str]]:
    """The published names that it is, and the others that it holds."""
    holders = atlas_index().holders.items()
    same = [name for name, x in holders if entry.name in x.same]
    return same, [name for name, x in holders if entry.name in x.others]


def _published_words(entry: AtlasEntry) -> str:
    parts = zip(("is", "holds"), _published(entry), strict=True)
    return "; ".join(f"{verb} {', '.join(names)}" for verb, names in parts if names)


def entry_data(entry: AtlasEntry) -> Json:
    return {
        "format": FORMAT,
        "family": entry.name,
        "parameters": list(entry.parameters),
        "description": entry.description,
        "reference": REFERENCE,
        "slopes": entry.pattern.slopes,
        "pieces": entry.pattern.pieces,
        "iff": entry.is_iff,
        "inside": entry.inside,
        "published": [name for names in _published(entry) for name in names],
    }


def atlas_summary(every: Sequence[AtlasEntry]) -> Paragraph:
    entries = [entry for entry in every if not entry.inside]
    counts = sorted(Counter(entry.pattern.slopes for entry in entries).items())
    by_slopes = listed((f"{count} with {slopes} slopes" for slopes, count in counts), " and ")
    families = f"{len(entries)} {'family' if len(entries) == 1 else 'families'}: "
    whole = sum(entry.is_iff for entry in entries)
    line: Line = [families, *by_slopes, f". The theorem is an iff for {whole}."]
    if more := len(every) - len(entries):
        words = "lies inside another, and is" if more == 1 else "lie inside others, and are"
        line = [*line, f" {more} more {words} not counted."]
    return Paragraph(line)


def _kind(entry: AtlasEntry) -> str:
    inside = f"inside {entry.inside}" if entry.inside else ""
    marks = "iff" if entry.is_iff else "if", inside, _published_words(entry)
    return "; ".join(filter(None, marks))


def atlas_document(entries: Sequence[AtlasEntry]) -> Document:
    rows: list[list[Line]] = [
        [[x.name], *([str(size)] for size in _sizes(x)), [_kind(x)]] for x in entries
    ]
    table = TableBlock(("name", *_FILTERS, "theorem"), rows)
    return Document([table, Paragraph([_LEGEND]), atlas_summary(entries)])


def _picture(family: Family) -> str:
    point = family.test_point
    assert point is not None
    corners = zip(family.breakpoints, family.values, strict=True)
    line = " ".join(
        f"{200 * float(x.at(point)):.1f},{100 - 100 * float(y.at(point)):.1f}" for x, y in corners
    )
    peak = f"{200 * float(family.f.at(point)):.1f}"
    return (
        f'<figure><svg viewBox="-2 -2 204 118" role="img" aria-label="The graph of π">'
        f'<path d="M0 0H200V100H0zM{peak} 0V100"/><polyline points="{line}"/>'
        f'<text x="{peak}" y="113">f</text></svg>'
        f"<figcaption>{escape(str(point))}</figcaption></figure>"
    )


def _card(entry: AtlasEntry) -> str:
    family = parse(entry.text, entry.name)
    symbols, sizes = symbols_of(family), dict(zip(_FILTERS, _sizes(entry), strict=True))
    definition = document_html(Document(list(shape(family)), symbols))
    lead, *conditions = claimed_conclusion(family)
    shown = document_html(Document(conditions, symbols))
    if len(entry.text.partition("claims:")[2]) > _SHOWN:
        shown = f"<details><summary>these conditions hold</summary>{shown}</details>"
    theorem = document_html(Document([lead], symbols)) + shown
    data = " ".join(f'data-{key}="{size}"' for key, size in sizes.items())
    about = f"{entry.description[:-1]}, {counted(len(entry.parameters), 'parameter')}"
    about += f", inside {entry.inside}" if entry.inside else ""
    about += f"; {words}" if (words := _published_words(entry)) else ""
    return (
        f'<section class="family" id="{escape(entry.name)}" {data}>{_picture(family)}<div>'
        f"<h2>{escape(entry.name)} <small>{escape(about)}</small></h2>"
        f'{definition}<div class="theorem">{theorem}</div></div></section>'
    )


def _filters(entries: Sequence[AtlasEntry]) -> str:
    fields = []
    for key, sizes in zip(_FILTERS, zip(*map(_sizes, entries), strict=True), strict=False):
        options = "".join(f"<option>{size}</option>" for size in sorted(set(sizes)))
        choice = f'<select name="{key}"><option value="">any</option>{options}</select>'
        fields.append(f"<label>{key} {choice}</label>")
    fields.append('<label>name <input name="name" type="search" size="14"></label>')
    return f'<form class="filters">{"".join(fields)}<output></output></form>'


def atlas_page(entries: Sequence[AtlasEntry]) -> str:
    """The simplest families come first."""
    cards = map(_card, sorted(entries, key=_sizes))
    summary = document_html(Document([atlas_summary(entries)]))
    body = "\n".join([_OPENING, summary, _filters(entries), *cards])
    return page("The atlas of extreme functions", [body], ("page.css", "atlas.css"), "atlas.js")

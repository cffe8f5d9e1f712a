"""The result of `identify`."""

from collections.abc import Iterable
from itertools import chain, count

from igpprove.discovery.identifying.lookup import Finding, Findings, Searched
from igpprove.documents.blocks import (
    Block,
    Bullets,
    Document,
    Inline,
    Line,
    Paragraph,
    Strong,
    counted,
    listed,
)
from igpprove.documents.data import Json, point_data
from igpprove.documents.explanations import WORDS, assignments, at_point, number, reason
from igpprove.spelling.names import symbols_of
from igpprove.spelling.notation import Pretty
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.witnesses.outcome import Outcome, parameters_at


def identification_data(outcome: Outcome, found: Findings) -> Json:
    matches = [
        {
            "name": match.name,
            "point": point_data(outcome.family, match.point, Verdict.EXTREME)["point"],
            "reflected": match.is_reflected,
            "multiple": match.multiple,
            "outside_range": match.is_beyond,
            "published": match.is_published,
            "claims": match.claims,
        }
        for match in found.matches
    ]
    return {
        **point_data(outcome.family, outcome.location, outcome.verdict),
        "matches": matches,
        "undecided": list(found.undecided),
    }


def _match_line(match: Finding, f: Exact, letter: str) -> Line:
    """`f` is the right-hand side of π, and `letter` names the family's function."""
    x, k = match.argument, f"{'−' if match.is_reflected else ''}{match.multiple}"
    if match.multiple > 1:
        subject = f"π({x}) = {letter}({k}{x}), where {letter}"
    else:
        subject = f"π(−{x})" if match.is_reflected else "π"
    verb = "is given by the formulas of" if match.is_beyond else "is"
    line: list[Inline] = [f"{subject} {verb} ", Strong(match.name), *at_point(match.point)]
    if match.is_beyond:
        line.append(". This point lies outside the range of the bundled theorem")
    elif match.claims:
        line += [", within the claim ", *listed(match.claims, " and the claim ")]
    elif match.has_claims:
        line.append(", outside its claims of extremality")
    if match.multiple > 1:
        line += [". The right-hand side of π is ", number(f)]
        line += [f", and that of {letter} is ", number(match.f)]
    return [*line, "."]


def _letter(names: Iterable[str]) -> str:
    """For a function, and for no parameter."""
    taken = {*map(Pretty().name, names)}
    return next(x for x in chain("φψχ", (f"φ{k}" for k in count(1))) if x not in taken)


def _families(total: int, kind: str = "") -> str:
    return f"{total} {kind}{'family' if total == 1 else 'families'}"


def _nothing_found(searched: Searched) -> list[Block]:
    if not searched.atlas:
        among = f"Among {_families(searched.total)}, none has it in its theorem"
        return [Paragraph([f"{among}, even up to reflection and multiples."])]
    functions = counted(searched.published_functions, "published single function")
    grids = f"breakpoints in ℤ/Q for some Q ≤ {searched.grid}"
    places = [
        f"{_families(searched.published_families, 'published ')} and {functions}, as bundled;",
        f"{_families(searched.others, 'other bundled ')};",
        f"the theorems of the {searched.atlas} entries of the atlas, which cover every "
        f"continuous extreme function with {grids}, up to reflection.",
    ]
    limits = (
        "Integers and floors were searched in full only within the ranges of the bundled files. "
        "The function may still be known."
    )
    return [
        Paragraph(
            ["No match was found, even up to reflection and multiples. These were searched:"]
        ),
        Bullets([[place] for place in places]),
        Paragraph([limits]),
    ]


def identification_document(outcome: Outcome, found: Findings, searched: Searched) -> Document:
    family, verdict = outcome.family, Strong(WORDS[outcome.verdict])
    values = {**family.fixed, **parameters_at(outcome.location)}
    where = [" at ", *assignments(values)] if values else []
    opening: list[Inline] = [Strong(family.name), *where, " is ", verdict]
    if outcome.verdict != Verdict.EXTREME or outcome.function is None:
        return Document([Paragraph([*opening, ": ", *reason(outcome), "."])], symbols_of(family))
    # The function's own symbols would rename the parameters of the families that it is in.
    names = [*symbols_of(family), *(x for m in found.matches for x in m.parameters)]
    blocks: list[Block] = []
    if found.matches:
        among = f"{len(found.matches)} of {_families(searched.total)}"
        lines = [_match_line(x, outcome.function.f, _letter(names)) for x in found.matches]
        opening.append(f". Up to reflection and multiples, it was found in {among}:")
        blocks += [Paragraph(opening), Bullets(lines)]
    else:
        blocks.append(Paragraph([*opening, "."]))
        blocks += [] if found.undecided else _nothing_found(searched)
    if found.undecided:
        why = "; ".join(dict.fromkeys(found.undecided.values()))
        line: Line = [Strong("Undecided", "open"), f" ({why}): whether it is in "]
        blocks.append(Paragraph([*line, *listed(found.undecided, " or "), "."]))
    return Document(blocks, dict.fromkeys(names, ""))

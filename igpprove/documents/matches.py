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
from igpprove.documents.explanations import assignments, at_point, number, reason
from igpprove.spelling.levels import spoken
from igpprove.spelling.names import symbols_of
from igpprove.spelling.notation import Pretty
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model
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


def _match_line(match: Finding, pi: Function, letter: str) -> Line:
    """`letter` names the family's function, where π is a multiple of that."""
    x, k = match.argument, f"{'−' if match.is_reflected else ''}{match.multiple}"
    if match.multiple > 1:
        subject = f"π({x}) = {letter}({k}{x}), where {letter}"
    else:
        subject = f"π(−{x})" if match.is_reflected else pi.model.letter
    verb = "is given by the formulas of" if match.is_beyond else "is"
    line: list[Inline] = [f"{subject} {verb} ", Strong(match.name), *at_point(match.point)]
    if match.is_beyond:
        line.append(". This point lies outside the range of the bundled theorem")
    elif match.claims:
        line += [", within the claim ", *listed(match.claims, " and the claim ")]
    elif match.has_claims:
        line.append(", outside its claims of extremality")
    if match.multiple > 1:
        line += [". The right-hand side of π is ", number(pi.f)]
        line += [f", and that of {letter} is ", number(match.f)]
    return [*line, "."]


def _letter(names: Iterable[str]) -> str:
    """For a function, and for no parameter."""
    taken = {*map(Pretty().name, names)}
    return next(x for x in chain("φψχ", (f"φ{k}" for k in count(1))) if x not in taken)


def _families(total: int, kind: str = "") -> str:
    return f"{total} {kind}{'family' if total == 1 else 'families'}"


def _looked_in(searched: Searched, model: Model) -> str:
    """The model is named unless it is the default and no other was met."""
    is_plain = model == GOMORY_JOHNSON and not searched.passed_over
    kind = "Gomory-Johnson " if model == GOMORY_JOHNSON else f"{model.name} "
    return _families(searched.total, "" if is_plain else kind)


def _nothing_found(searched: Searched, model: Model) -> list[Block]:
    even = ", even up to reflection and multiples" if model.period else ""
    if not searched.total:
        return [Paragraph(["No family that was given is of its model, so none was searched."])]
    if not searched.are_bundled:
        among = f"Among {_looked_in(searched, model)}, none has it in its theorem"
        return [Paragraph([f"{among}{even}."])]
    limits = (
        "Integers and floors were searched in full only within the ranges of the bundled files. "
        "The function may still be known."
    )
    if not searched.atlas:
        among = f"the {_looked_in(searched, model)} that are bundled"
        return [Paragraph([f"No match was found in {among}{even}. {limits}"])]
    functions = counted(searched.published_functions, "published single function")
    grids = f"breakpoints in ℤ/Q for some Q ≤ {searched.grid}"
    places = [
        f"{_families(searched.published_families, 'published ')} and {functions}, as bundled;",
        f"{_families(searched.others, 'other bundled ')};",
        f"the theorems of the {searched.atlas} entries of the atlas, which cover every "
        f"continuous extreme function with {grids}, up to reflection.",
    ]
    return [
        Paragraph([f"No match was found{even}. These were searched:"]),
        Bullets([[place] for place in places]),
        Paragraph([limits]),
    ]


def identification_document(outcome: Outcome, found: Findings, searched: Searched) -> Document:
    family = outcome.family
    verdict = Strong(spoken(outcome.verdict, family.model))
    values = {**family.fixed, **parameters_at(outcome.location)}
    where = [" at ", *assignments(values)] if values else []
    opening: list[Inline] = [Strong(family.name), *where, " is ", verdict]
    if outcome.verdict != Verdict.EXTREME or outcome.function is None:
        return Document([Paragraph([*opening, ": ", *reason(outcome), "."])], symbols_of(family))
    # The function's own symbols would rename the parameters of the families that it is in.
    names = [*symbols_of(family), *(x for m in found.matches for x in m.parameters)]
    blocks: list[Block] = []
    if found.matches:
        among = f"{len(found.matches)} of {_looked_in(searched, family.model)}"
        lines = [_match_line(x, outcome.function, _letter(names)) for x in found.matches]
        subject = "Up to reflection and multiples, it" if family.model.period else "It"
        opening.append(f". {subject} was found in {among}:")
        blocks += [Paragraph(opening), Bullets(lines)]
    else:
        blocks.append(Paragraph([*opening, "."]))
        blocks += [] if found.undecided else _nothing_found(searched, family.model)
    if found.undecided:
        why = "; ".join(dict.fromkeys(found.undecided.values()))
        line: Line = [Strong("Undecided", "open"), f" ({why}): whether it is in "]
        blocks.append(Paragraph([*line, *listed(found.undecided, " or "), "."]))
    return Document(blocks, dict.fromkeys(names, ""))

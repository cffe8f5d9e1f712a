"""The result of `identify`."""

from igpprove.discovery.identifying.lookup import Finding, Findings
from igpprove.documents.blocks import (
    Block,
    Bullets,
    Document,
    Inline,
    Line,
    Paragraph,
    Strong,
    listed,
)
from igpprove.documents.data import Json, point_data
from igpprove.documents.explanations import WORDS, assignments, at_point, reason
from igpprove.spelling.names import symbols_of
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.witnesses.outcome import Outcome, parameters_at


def identification_data(outcome: Outcome, found: Findings) -> Json:
    matches = [
        {
            "name": match.name,
            "point": point_data(outcome.family, match.point, Verdict.EXTREME)["point"],
            "reflected": match.is_reflected,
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


def _match_line(match: Finding) -> Line:
    subject = f"π(−{match.argument})" if match.is_reflected else "π"
    line: list[Inline] = [f"{subject} is ", Strong(match.name)]
    line += at_point(match.point)
    if match.claims:
        line += [", within the claim ", *listed(match.claims, " and the claim ")]
    elif match.has_claims:
        line.append(", outside its claims of extremality")
    return [*line, "."]


def identification_document(outcome: Outcome, found: Findings, among: int) -> Document:
    family, verdict = outcome.family, Strong(WORDS[outcome.verdict])
    values = {**family.fixed, **parameters_at(outcome.location)}
    where = [" at ", *assignments(values)] if values else []
    opening: list[Inline] = [Strong(family.name), *where, " is ", verdict]
    if outcome.verdict != Verdict.EXTREME:
        return Document([Paragraph([*opening, ": ", *reason(outcome), "."])], symbols_of(family))
    searched = f"{among} {'family' if among == 1 else 'families'}"
    blocks: list[Block] = []
    if found.matches:
        count = f". Up to reflection, it was found in {len(found.matches)} of {searched}:"
        blocks += [Paragraph([*opening, count]), Bullets(list(map(_match_line, found.matches)))]
    elif found.undecided:
        blocks.append(Paragraph([*opening, "."]))
    else:
        count = f". Among {searched}, none has it or its reflection in its theorem."
        blocks.append(Paragraph([*opening, count]))
    if found.undecided:
        why = "; ".join(dict.fromkeys(found.undecided.values()))
        line: Line = [Strong("Undecided", "open"), f" ({why}): whether it is in "]
        blocks.append(Paragraph([*line, *listed(found.undecided, " or "), "."]))
    # The function's own symbols would rename the parameters of the families that it is in.
    names = [*symbols_of(family), *(x for m in found.matches for x in m.parameters)]
    return Document(blocks, dict.fromkeys(names, ""))

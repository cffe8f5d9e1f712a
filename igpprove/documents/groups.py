"""The verdict on a finite group, in plain words and as JSON."""

from dataclasses import replace

from igpprove.documents import explanations
from igpprove.documents.blocks import Block, Document, Inline, Paragraph, TableBlock, counted
from igpprove.documents.data import Json, test_data
from igpprove.documents.explanations import MOST_ROWS, number, title, verdict_word
from igpprove.documents.text import plain_line
from igpprove.spelling.arguments import letters_of, printed_names, reworded
from igpprove.spelling.levels import spoken
from igpprove.spelling.names import symbols_of
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.witnesses.groups import GroupOutcome


def verdict_words(outcome: GroupOutcome) -> str:
    """With the group, lest they be taken for the verdict on the real function."""
    exists = outcome.verdict != Verdict.NOT_CONSTRUCTIBLE
    return spoken(outcome.verdict, outcome.family.model) + f" on Z/{outcome.group}" * exists


def reason(outcome: GroupOutcome) -> list[Inline]:
    q = outcome.group
    match outcome.verdict:
        case Verdict.SUBADDITIVE:
            return [f"subadditivity holds at each pair of multiples of 1/{q}"]
        case Verdict.MINIMAL:
            return [f"it is symmetric and subadditive at the multiples of 1/{q}"]
        case Verdict.EXTREME:
            ends = reworded("its values at 0 and at f", outcome.family)
            pairs = f", with {counted(q - 2, 'additive pair')}," if q > 2 else ""
            rank = f"give tight constraints of full rank {q}"
            return [f"it is minimal there, and {ends}{pairs} {rank}"]
        case Verdict.MINIMAL_NOT_EXTREME:
            return ["it is the mean of two different minimal functions of that group"]
    return explanations.reason(outcome)


def _differences(outcome: GroupOutcome, pi: Function, halves: tuple[Function, ...]) -> list[Block]:
    differing = [k for k in range(pi.n) if halves[0].values[k] != pi.values[k]]
    if len(differing) > MOST_ROWS:
        return [Paragraph([f"They differ at {len(differing)} points, and --json lists them."])]
    is_taken = {"π₁", "π₂"} & printed_names(outcome.family)
    names = ("first", "second") if is_taken else ("π₁", "π₂")
    columns = (pi.knots, pi.values, *(half.values for half in halves))
    rows = [[[number(column[k])] for column in columns] for k in differing]
    table = TableBlock((letters_of(outcome.family).x, "π", *names), list(rows))
    return [Paragraph(["They equal π except at these points:"]), table]


def group_document(outcome: GroupOutcome) -> Document:
    verdict = replace(verdict_word(outcome.verdict), text=verdict_words(outcome))
    line = [*title(outcome.family, outcome.location), " is ", verdict, ": "]
    blocks: list[Block] = [Paragraph([*line, *reason(outcome), "."])]
    if outcome.function and (halves := outcome.halves):
        blocks += _differences(outcome, outcome.function, halves)
    return Document(blocks, symbols_of(outcome.family))


def group_data(outcome: GroupOutcome) -> Json:
    data = test_data(outcome, outcome.halves)
    data["witness"]["reason"] = plain_line(reason(outcome))
    return data | {"group": outcome.group}

"""A claim as it was read, and what became of it."""

from collections.abc import Iterator

from igpprove.documents.blocks import Inline, Math, Strong
from igpprove.documents.explanations import WORDS, at_point, reason
from igpprove.documents.integers import extent
from igpprove.reading.family import Family
from igpprove.theorem.theorem import Judgement
from igpprove.trusted.checker.ratios import hypotheses_hold
from igpprove.trusted.family.source import WrittenClaim
from igpprove.trusted.family.syntax import Alternatives, Conditions


def conclusion(claim: WrittenClaim) -> str:
    return f"not {claim.then}" if claim.negated else claim.then


def _all(conditions: Conditions) -> Iterator[Inline]:
    """One formula for each condition, so that a long claim can break between them."""
    if not conditions:
        yield "true"
    for k, condition in enumerate(conditions):
        if k:
            yield " and "
        if not isinstance(condition, Alternatives):
            yield Math(condition)
        elif len(conditions) == 1:
            yield from _any(condition)
        else:
            yield from ("(", *_any(condition), ")")


def _any(alternatives: Alternatives) -> Iterator[Inline]:
    if not alternatives.options:
        yield "false"
    for k, option in enumerate(alternatives.options):
        if k:
            yield " or "
        if len(option) > 1:
            yield from ("(", *_all(option), ")")
        else:
            yield from _all(option)


def _within(family: Family) -> list[Inline]:
    limits = extent(family)
    return [" (for ", *limits, ")"] if limits else []


def claim_statement(family: Family, claim: WrittenClaim) -> list[Inline]:
    """It may be quoted alone, so it names the slice and the ranges on which it was judged."""
    subject = ["π, where defined", *_within(family), ", is "]
    if not claim.hypotheses:
        return [*subject, f"always {conclusion(claim)}"]
    link = "if and only if" if claim.both_ways else "if"
    return [*subject, f"{conclusion(claim)} {link} ", *_all(claim.hypotheses)]


def is_for_rationals(judgement: Judgement) -> bool:
    """Whether a claim that holds needs a cell that is decided for rational parameters only."""
    denies = judgement.claim.negated or judgement.claim.written.both_ways
    return judgement.status == "holds" and judgement.rational_only and denies


def claim_scope(judgement: Judgement) -> str:
    if not is_for_rationals(judgement):
        return ""
    if judgement.claim.negated:
        return " for rational parameters (it is proved for rational parameters only)"
    return " (its converse for rational parameters only)"


def _status(judgement: Judgement) -> list[Inline]:
    status, expected = judgement.status, judgement.claim.written.expect
    if status == "undecided":
        return [Strong("is undecided", "open"), "."]
    if status == expected:
        remark = ", as expected" if status == "fails" else ""
    elif judgement.is_expected:
        remark = " on this slice"
    else:
        remark = f", but was expected to {expected.removesuffix('s')}"
    word = Strong(status, "good" if judgement.is_expected else "bad")
    return [word, f"{claim_scope(judgement)}{remark}."]


def _refutation(judgement: Judgement) -> list[Inline]:
    outcome = judgement.refutation
    if outcome is None:
        return []
    finding = [*at_point(outcome.location), f", but π is {WORDS[outcome.verdict]}"]
    if hypotheses_hold(judgement.claim, outcome.location):
        return [" Its hypotheses hold", *finding, ": ", *reason(outcome), "."]
    return [" Its conditions fail", *finding, "."]


def _necessity(family: Family, judgement: Judgement) -> list[Inline]:
    if judgement.necessary:
        is_limited = judgement.rational_only and not judgement.claim.negated
        scope = " for rational parameters" if is_limited else ""
        return [f" Its hypotheses are also necessary{scope}", *_within(family), "."]
    if judgement.beyond:
        also = f" Its hypotheses are not necessary: π is also {conclusion(judgement.claim.written)}"
        return [also, *at_point(judgement.beyond), "."]
    return []


def claim_line(family: Family, judgement: Judgement, in_full: bool = False) -> list[Inline]:
    claim = judgement.claim.written
    line: list[Inline] = [Strong(claim.name), " ", *_status(judgement)]
    line += [" It says that ", *claim_statement(family, claim), ".", *_refutation(judgement)]
    if judgement.is_vacuous:
        line.append(" It is vacuous: π is not defined anywhere under its hypotheses")
        return [*line, *_within(family), "."]
    line += _necessity(family, judgement)
    # Hypotheses that leave a parameter free are not meant to say where π is defined.
    undefined = judgement.undefined
    if undefined and family.parameters and (judgement.is_bounded or in_full):
        line += [" The hypotheses also admit points where π is not defined,"]
        line += [*at_point(undefined, " such as "), "."]
    return line

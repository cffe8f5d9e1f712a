"""A claim as it was read, and what became of it."""

from collections.abc import Iterator

from igpprove.documents.blocks import Inline, Math, Strong
from igpprove.documents.explanations import at_point, reason
from igpprove.documents.integers import extent
from igpprove.reading.family import Family
from igpprove.spelling.levels import spoken
from igpprove.spelling.sizes import MOST_CONDITIONS, comparisons
from igpprove.theorem.printed import is_the_theorem
from igpprove.theorem.theorem import ClaimResult, Theorem
from igpprove.trusted.checker.parts import hypotheses_hold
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
    subject = [f"{family.model.letter}, where defined", *_within(family), ", is "]
    words = claim.words_in(family.model)
    if not claim.hypotheses:
        return [*subject, f"always {words}"]
    link = "if and only if" if claim.both_ways else "if"
    return [*subject, f"{words} {link} ", *_all(claim.hypotheses)]


def is_for_rationals(result: ClaimResult) -> bool:
    """Whether a claim that holds needs a cell that is decided for rational parameters only."""
    denies = result.claim.negated or result.claim.written.both_ways
    return result.status == "holds" and result.rational_only and denies


def claim_scope(result: ClaimResult) -> str:
    if not is_for_rationals(result):
        return ""
    if result.claim.negated:
        return " for rational parameters (it is proved for rational parameters only)"
    return " (its converse for rational parameters only)"


def _status(result: ClaimResult) -> list[Inline]:
    status, expected = result.status, result.claim.written.expect
    if status == "undecided":
        return [Strong("is undecided", "open"), "."]
    if status == expected:
        remark = ", as expected" if status == "fails" else ""
    elif result.is_expected:
        remark = " on this slice"
    else:
        remark = f", but was expected to {expected.removesuffix('s')}"
    word = Strong(status, "good" if result.is_expected else "bad")
    return [word, f"{claim_scope(result)}{remark}."]


def _refutation(result: ClaimResult) -> list[Inline]:
    outcome = result.refutation
    if outcome is None:
        return []
    model = outcome.family.model
    verdict = f", but {model.letter} is {spoken(outcome.verdict, model)}"
    finding = [*at_point(outcome.location), verdict]
    if hypotheses_hold(result.claim, outcome.location):
        return [" Its hypotheses hold", *finding, ": ", *reason(outcome), "."]
    return [" Its conditions fail", *finding, "."]


def _necessity(family: Family, result: ClaimResult) -> list[Inline]:
    if result.necessary:
        is_limited = result.rational_only and not result.claim.negated
        scope = " for rational parameters" if is_limited else ""
        return [f" Its hypotheses are also necessary{scope}", *_within(family), "."]
    if result.beyond:
        words = result.claim.written.words_in(family.model)
        also = f" Its hypotheses are not necessary: {family.model.letter} is also {words}"
        return [also, *at_point(result.beyond), "."]
    return []


def _beside(theorem: Theorem, result: ClaimResult) -> list[Inline]:
    """A true claim that the theorem states already is not printed again."""
    written = result.claim.written
    if result.status != "holds":
        return []
    if is_the_theorem(theorem, result.claim):
        is_half = theorem.complete and not written.both_ways
        return [f" It is {'one direction of ' if is_half else ''}the theorem above."]
    is_exact = theorem.complete and not theorem.rational_only and written.both_ways
    is_subject = written.conclusion == theorem.tree.level and not written.negated
    if is_exact and is_subject and len(comparisons(written.hypotheses)) > MOST_CONDITIONS:
        return [" It says the same as the theorem above, in a form that --full prints."]
    return []


def claim_line(
    family: Family, result: ClaimResult, in_full: bool = False, below: Theorem | None = None
) -> list[Inline]:
    """It can be read alone, unless it stands `below` a theorem."""
    claim, letter = result.claim.written, family.model.letter
    line: list[Inline] = [Strong(claim.name), " ", *_status(result)]
    brief = _beside(below, result) if below and not in_full else []
    line += brief or [" It says that ", *claim_statement(family, claim), "."]
    line += _refutation(result)
    if result.is_vacuous:
        line.append(f" It is vacuous: {letter} is not defined anywhere under its hypotheses")
        return [*line, *_within(family), "."]
    line += _necessity(family, result)
    # Hypotheses that leave a parameter free are not meant to say where π is defined.
    undefined = result.undefined
    if undefined and family.parameters and (result.is_bounded or in_full):
        line += [f" The hypotheses also admit points where {letter} is not defined,"]
        line += [*at_point(undefined, " such as "), "."]
    return line

"""What a reader of the statements should know, and cannot see in them."""

from collections.abc import Iterator, Mapping

from igpprove.theorem.printed import is_the_theorem
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.checker.tree import sides
from igpprove.trusted.kernel.verdicts import Verdict


def _on_claims(theorem: Theorem) -> Iterator[str]:
    for result in theorem.claims:
        if result.status == "undecided":
            yield f"The claim {result.name} is undecided, and is not stated."
        elif result.is_vacuous:
            yield f"No point of the domain meets the hypotheses of the claim {result.name}."
        elif result.status == "fails" and not result.refuted_at:
            yield f"The claim {result.name} fails, but no counterexample is stated."
        elif result.status == "holds" and is_the_theorem(theorem, result.claim):
            yield f"The claim {result.name} has the conditions of this theorem."


def remarks(theorem: Theorem, identifiers: Mapping[str, str]) -> Iterator[str]:
    level = theorem.tree.level
    if sides(theorem.tree, level).unknown:
        how = "was not searched" if theorem.claims_only else "is undecided"
        yield f"This theorem is partial: part of the domain {how}."
    if theorem.irrational and level == Verdict.EXTREME:
        yield "Its conditions lack those that say that a ratio is irrational."
    if theorem.family.source.is_rounding:
        yield "The values are those of (x - F(x))/(f - F(f)), for the family's rounding function F."
    yield from _on_claims(theorem)
    for name in (*theorem.family.source.parameters, *theorem.family.source.let):
        if name.isascii() and identifiers[name] != name:
            yield f"The family's {name} is called {identifiers[name]} here."

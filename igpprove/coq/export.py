"""A theorem with its claims, as statements and their proofs."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from igpprove.coq.conditions import conjoined
from igpprove.coq.propositions import Direction, Proposition, of_minimality, of_region, true_claims
from igpprove.coq.proving import Lemmas
from igpprove.coq.refusal import NotExportable, check_exportable
from igpprove.coq.script import Script
from igpprove.theorem.printed import typical_point
from igpprove.theorem.theorem import ClaimResult, Theorem
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.parts import hypotheses_hold
from igpprove.trusted.family.syntax import Chain, Conditions, Name, Number


class Stated(NamedTuple):
    suffix: str  # of its name, after the family's
    remark: str
    statement: str
    lemma: str  # that proves it, in the script


@dataclass
class Export:
    """The first statement is the main theorem."""

    name: str
    stated: list[Stated] = field(default_factory=list)
    script: str = ""
    is_whole: bool = True  # the main theorem has all that `run` prints of it
    omissions: list[str] = field(default_factory=list)  # sentences


class _Exporter:
    def __init__(self, theorem: Theorem) -> None:
        self._theorem, self._script = theorem, Script()
        self._lemmas = Lemmas(theorem, self._script)
        self._written, self._layout = self._lemmas.whole.written, self._lemmas.layout
        self._domain = self._written(self._lemmas.domain)
        self._export = Export(theorem.family.name)

    def _directions(self, proposition: Proposition, subject: str) -> dict[Direction, str]:
        """The lemma of each direction that can be exported. There must be one."""
        lemmas, refusal = {}, None
        for direction in proposition.directions:
            try:
                lemmas[direction] = self._lemmas.direction(proposition, direction)
            except NotExportable as error:
                refusal = refusal or error
        if refusal and not lemmas:
            raise refusal
        if refusal:
            (kept,) = lemmas
            self._export.omissions.append(f"Of {subject}, only the `{kept}` is stated: {refusal}.")
        return lemmas

    def _universal(
        self, proposition: Proposition, subject: str, is_main: bool = False
    ) -> tuple[str, str]:
        """The statement, and its lemma."""
        proposition = proposition._replace(conditions=self._lemmas.spelled(proposition.conditions))
        lemmas, uses = self._directions(proposition, subject), proposition.conditions
        proofs = {way: f"{self._lemmas.applied(lemma)} H" for way, lemma in lemmas.items()}
        if not uses:
            body, proof = self._layout.conclusion(proposition), f"{proofs['if']} I"
        else:
            body = self._layout.implication(proposition, self._written(uses).text, *lemmas)
            ordered = [f"({proofs[way]})" for way in reversed(proofs)]
            proof = f"conj {' '.join(ordered)}" if len(ordered) == 2 else ordered[0]
        if is_main:
            self._export.is_whole = len(lemmas) == len(proposition.directions)
            in_order = self._lemmas.whole.function.in_order()
            rises = self._lemmas.applied(self._lemmas.implication(self._domain, in_order, ()))
            body = f"{in_order.text} /\\ " + (f"({body})" if uses else body)
            proof = f"conj ({rises} H) ({proof})"
        return self._lemmas.stated(self._lemmas.domain, body, uses, proof)

    def _coordinates(self, point: Point) -> Conditions:
        if not point.is_rational:
            raise NotExportable("its point is not rational")
        return tuple(
            Chain((Name(x), Number(value)), ("=",)) for x, value in point.as_dict().items()
        )

    def _example(self, point: Point) -> tuple[str, str]:
        here = self._coordinates(point)
        lemma = self._lemmas.implication(self._written(here), self._domain, here)
        proof = f"{self._lemmas.applied(lemma)} H"
        return self._lemmas.stated(here, self._domain.text, (), proof, has_function=False)

    def _counterexample(self, result: ClaimResult, point: Point) -> tuple[str, str]:
        claim, here = result.claim, self._coordinates(point)
        hypotheses, do_hold = (
            self._lemmas.spelled(claim.written.hypotheses),
            hypotheses_hold(claim, point),
        )
        met = self._written(hypotheses) if do_hold else ~self._written(hypotheses)
        facts, uses = conjoined([self._domain, met]), (*here, *hypotheses)
        found = Proposition(claim.conclusion, claim.negated != do_hold, here, ("if",))
        hold = self._lemmas.applied(self._lemmas.implication(self._written(here), facts, uses))
        verdict = self._lemmas.applied(self._lemmas.direction(found, "if"))
        body = f"({facts.text}) /\\ {self._layout.conclusion(found)}"
        return self._lemmas.stated(
            here, body, uses, f"conj ({hold} H) ({verdict} (proj1 ({hold} H)) H)"
        )

    def _add(self, suffix: str, subject: str, make: Callable[[], tuple[str, str]]) -> None:
        """A further statement is left out if it cannot be exported."""
        try:
            self._export.stated.append(
                Stated(suffix, f"{subject[0].upper()}{subject[1:]}.", *make())
            )
        except NotExportable as error:
            self._export.omissions.append(f"Left out is {subject}: {error}.")

    def _add_further(self) -> None:
        theorem = self._theorem
        point = typical_point(theorem.family, theorem.tree)
        if point and point.is_rational and self._lemmas.domain:
            self._add("example", "a point that meets the hypotheses", partial(self._example, point))
        if minimality := of_minimality(theorem):
            subject = "the theorem on minimality"
            self._add("minimal", subject, partial(self._universal, minimality, subject))
        for result, proposition in true_claims(theorem):
            subject = f"the claim {result.name}"
            self._add(result.name, subject, partial(self._universal, proposition, subject))
        for result, point in ((x, x.refuted_at) for x in theorem.claims if x.refuted_at):
            make = partial(self._counterexample, result, point)
            self._add(f"{result.name} fails", f"a counterexample to the claim {result.name}", make)

    def export(self) -> Export:
        theorem = self._theorem
        if (main := of_region(theorem, theorem.tree.level)) is None:
            raise NotExportable(f"π is nowhere proved to be {theorem.tree.level}")
        self._export.stated.append(Stated("", "", *self._universal(main, "the theorem", True)))
        self._add_further()
        self._export.script = str(self._script)
        return self._export


def export(theorem: Theorem) -> Export:
    """Raises NotExportable if no direction of the main theorem can be."""
    check_exportable(theorem.family)
    if not theorem.tree.roots:
        raise NotExportable("π is defined nowhere")
    return _Exporter(theorem).export()

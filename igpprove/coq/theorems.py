"""The kinds of statement that a reader sees, each with its proof from the lemmas."""

from functools import cached_property

from igpprove.coq.lemmas import Lemmas, OnePart, Proven
from igpprove.coq.refusal import NotExportable
from igpprove.coq.shares import TwoParts
from igpprove.coq.statement.conditions import conjoined
from igpprove.coq.statement.propositions import Direction, Proposition
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.parts import hypotheses_hold
from igpprove.trusted.family.family import Claim
from igpprove.trusted.family.syntax import Chain, Conditions, Name, Number

Refusals = dict[Direction, NotExportable]


def _coordinates(point: Point) -> Conditions:
    if not point.is_rational:
        raise NotExportable("its point is not rational")
    return tuple(Chain((Name(x), Number(value)), ("=",)) for x, value in point.as_dict().items())


class Theorems:
    def __init__(self, theorem: Theorem, lemmas: Lemmas) -> None:
        self._theorem, self._lemmas = theorem, lemmas

    @cached_property
    def _parts(self) -> OnePart | TwoParts:
        proved = self._theorem.proved
        if proved.parts:
            return TwoParts(self._lemmas, proved.parts, self._theorem.wording.let)
        return OnePart(self._lemmas, proved)

    def _directions(self, proposition: Proposition) -> tuple[dict[Direction, str], Refusals]:
        """The proof of each direction that can be exported. There must be one."""
        proofs, refusals = dict[Direction, str](), Refusals()
        for direction in proposition.directions:
            try:
                lemma = self._parts.lemma(proposition, direction)
            except NotExportable as error:
                refusals[direction] = error
            else:
                proofs[direction] = f"{self._lemmas.applied(lemma)} H"
        if not proofs:
            raise refusals[proposition.directions[0]]
        return proofs, refusals

    def universal(self, proposition: Proposition, is_main: bool = False) -> tuple[Proven, Refusals]:
        """Less a direction that is refused. The main theorem has the breakpoints' order too."""
        lemmas = self._lemmas
        conditions = lemmas.spelled(proposition.conditions)
        proposition = proposition._replace(conditions=conditions)
        proofs, refusals = self._directions(proposition)
        if not conditions and "if" in proofs:
            body, proof = lemmas.layout.conclusion(proposition), f"{proofs['if']} I"
        else:
            body = f"({lemmas.claimed(proposition, *proofs)})"
            if len(proofs) == 1:
                (proof,) = proofs.values()
            else:
                proof = f"conj ({proofs['only if']}) ({proofs['if']})"
        if is_main:
            in_order = lemmas.parameters.function.in_order()
            increase = lemmas.applied(lemmas.implication(lemmas.in_domain, in_order, ()))
            body, proof = f"{in_order.text} /\\ {body}", f"conj ({increase} H) ({proof})"
        return lemmas.for_the_reader(lemmas.domain, body, conditions, proof), refusals

    def example(self, point: Point) -> Proven:
        """The point is in the domain."""
        lemmas, here = self._lemmas, _coordinates(point)
        lemma = lemmas.implication(lemmas.written(here), lemmas.in_domain, here)
        proof = f"{lemmas.applied(lemma)} H"
        return lemmas.for_the_reader(here, lemmas.in_domain.text, (), proof, has_function=False)

    def counterexample(self, claim: Claim, point: Point) -> Proven:
        """The point is in the domain, and exactly one side of the claim is true there."""
        lemmas, here = self._lemmas, _coordinates(point)
        hypotheses, are_met = (
            lemmas.spelled(claim.written.hypotheses),
            hypotheses_hold(claim, point),
        )
        met, uses = lemmas.written(hypotheses), (*here, *hypotheses)
        facts = conjoined([lemmas.in_domain, met if are_met else ~met])
        found = Proposition(claim.conclusion, claim.negated != are_met, here, ("if",))
        of_facts = f"{lemmas.applied(lemmas.implication(lemmas.written(here), facts, uses))} H"
        of_verdict = f"{lemmas.applied(self._parts.lemma(found, 'if'))} (proj1 ({of_facts})) H"
        body = f"({facts.text}) /\\ {lemmas.layout.conclusion(found)}"
        return lemmas.for_the_reader(here, body, uses, f"conj ({of_facts}) ({of_verdict})")

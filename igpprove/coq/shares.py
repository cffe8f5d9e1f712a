"""The lemmas of a theorem that was searched in shares.

The shares cover one part of the domain, the inside. The outside was searched in the family's own
parameters. `in_two_parts` of library/checker/Certificates.v joins a lemma on each.
"""

from collections.abc import Mapping

from igpprove.coq.lemmas import Lemmas, unknowns
from igpprove.coq.parts import Parameters, Part
from igpprove.coq.statement.conditions import conjoined, nonzero
from igpprove.coq.statement.formulas import divisors_of
from igpprove.coq.statement.propositions import Direction, Proposition
from igpprove.trusted.checker.checker import Parts
from igpprove.trusted.family.syntax import Chain, Expression, Name


class TwoParts:
    def __init__(self, lemmas: Lemmas, parts: Parts, let: Mapping[str, Expression]) -> None:
        change, written = parts.change, lemmas.written
        self._lemmas, self._share_of = lemmas, change.names
        proofs = parts.inside.certificate.proofs
        shares = Parameters(parts.inside.family, let, lemmas.script, proofs)
        inside = lemmas.spelled(change.inside)
        self._outside_domain = conjoined([lemmas.in_domain, ~written(inside)])
        self._inside_domain = conjoined([lemmas.in_domain, written(inside)])

        # The way back: the formulas in the shares are defined, and give the old parameters.
        defined = tuple(map(nonzero, divisors_of(*map(shares.formulas.named, change.old))))
        old = tuple(Chain((Name(name), change.old[name]), ("=",)) for name in change.names)
        self._uses = (*inside, *defined, *old, *map(Name, change.names.values()))
        self._way_back = conjoined([written(defined), *(written((x,)) for x in old)])
        self._leads_back = lemmas.implication(self._inside_domain, self._way_back, self._uses)

        self._outside = Part(lemmas.parameters, parts.outside, self._outside_domain)
        premises = [shares.written(x) for x in (defined, lemmas.domain, inside)]
        self._inside = Part(shares, parts.inside, conjoined(premises))

    def _outside_lemma(self, proposition: Proposition, direction: Direction) -> str:
        lemmas, uses = self._lemmas, (*proposition.conditions, *self._uses)
        proof = self._outside.proof(proposition, direction, lemmas.values, "H")
        return lemmas.add(self._outside_domain, lemmas.claimed(proposition, direction), uses, proof)

    def _inside_lemma(self, proposition: Proposition, direction: Direction) -> str:
        """It takes the old parameters and the shares, and has the way back as a premise."""
        lemmas, share_of = self._lemmas, self._share_of
        shares = unknowns("p", share_of.values())
        values = [shares[share_of[x]] if x in share_of else y for x, y in lemmas.unknowns.items()]
        proof = self._inside.proof(proposition, direction, values, "(conj Hdefined H)")
        statement = lemmas.layout.for_all(
            f"{self._way_back.text} -> {self._inside_domain.text}",
            lemmas.claimed(proposition, direction),
            (*lemmas.domain, *proposition.conditions, *self._uses),
            free=list(shares),
        )
        equations = " & ".join(("Hdefined", *unknowns("Hold", share_of).values()))
        return lemmas.script.lemma(
            statement,
            lemmas.intros(*shares.values(), f"({equations})", "H"),
            f"subst {' '.join(lemmas.unknowns[name] for name in share_of)}.",
            f"exact ({proof}).",
        )

    def lemma(self, proposition: Proposition, direction: Direction) -> str:
        """Its premise is the domain."""
        lemmas = self._lemmas
        outside = lemmas.applied(self._outside_lemma(proposition, direction))
        inside = lemmas.applied(self._inside_lemma(proposition, direction))
        uses = (*lemmas.domain, *proposition.conditions, *self._uses)
        # The shares are defined by `let`, so the proof names each `let` of the statement.
        named = lemmas.unknowns | unknowns("y", lemmas.layout.definitions(uses))
        shares = " ".join(named[share] for share in self._share_of.values())
        back, body = lemmas.applied(self._leads_back), lemmas.claimed(proposition, direction)
        return lemmas.script.lemma(
            lemmas.layout.for_all(lemmas.in_domain.text, body, uses),
            f"intros {' '.join(named.values())}.",
            f"exact (in_two_parts ({back}) ({inside} {shares}) ({outside})).",
        )

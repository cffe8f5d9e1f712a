"""Lemmas in the statement's own words, from the checks of one part or of two."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from igpprove.coq.conditions import Written, conjoined, spelled_out, supposed
from igpprove.coq.formulas import as_expression, divisors_of
from igpprove.coq.layout import Layout
from igpprove.coq.parts import Parameters, Part
from igpprove.coq.propositions import Direction, Proposition, domain_of
from igpprove.coq.script import Script
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.conditions import Condition, Conjunction
from igpprove.trusted.checker.checker import Parts
from igpprove.trusted.family.syntax import Chain, Conditions, Expression, Name, Node, Number


def _unknowns(letter: str, names: Iterable[str]) -> dict[str, str]:
    """In a proof, a user's name could hide one of the library."""
    return {name: f"{letter}{k}" for k, name in enumerate(names, 1)}


class Lemmas:
    """Each method adds a lemma to the script, and returns its name.

    A lemma takes the parameters, and then a proof of its premise.
    """

    def __init__(self, theorem: Theorem, script: Script) -> None:
        self._proved, self.script = theorem.proved, script
        parts, stored = theorem.proved.parts, [theorem.proved.certificate.proofs]
        stored += [parts.outside.certificate.proofs] if parts else []
        self._let = theorem.wording.let
        self.whole = Parameters(self._proved.family, self._let, script, *stored)
        self.layout = Layout(self.whole.formulas, self.whole.function)
        self._values = _unknowns("x", self.whole.family.ring.names)
        self.domain = self._spelled(domain_of(theorem), ())

    def _spelled(self, conditions: Conditions, within: Conjunction) -> Conditions:
        def is_known(given: Conjunction, condition: Condition) -> bool:
            holds = self.whole.prover.holds
            return holds(within, condition) or (bool(given) and holds(within + given, condition))

        return tuple(spelled_out(self.whole.formulas, conditions, is_known))

    def spelled(self, conditions: Conditions) -> Conditions:
        """As Coq is to read them inside the domain."""
        return self._spelled(conditions, supposed(self.whole.written(self.domain)))

    def lemma(self, premise: Written, body: str, uses: Sequence[Node], proof: str) -> str:
        """`proof` may use x1, x2, … for the parameters, and H for the premise."""
        statement = self.layout.for_all(premise.text, body, (*self.domain, *uses))
        return self.script.lemma(statement, self._intros("H"), f"exact ({proof}).")

    def stated(
        self,
        premise: Conditions,
        body: str,
        uses: Sequence[Node],
        proof: str,
        has_function: bool = True,
    ) -> tuple[str, str]:
        """A statement for the reader, and its lemma. An empty premise is left out."""
        supposed = self.whole.written(premise).text if premise else ""
        uses = (*self.domain, *premise, *uses)
        statement = self.layout.for_all(supposed, body, uses, has_function=has_function)
        start = self._intros("H") if premise else f"{self._intros()} pose (H := I)."
        return statement, self.script.lemma(statement, start, f"exact ({proof}).")

    def _intros(self, *more: str) -> str:
        names = " ".join((*self._values.values(), *more))
        return f"cbv zeta. intros {names}." if names else "cbv zeta."

    def applied(self, lemma: str) -> str:
        return " ".join((lemma, *self._values.values()))

    def implication(self, premise: Written, consequence: Written, uses: Sequence[Node]) -> str:
        proof = self.whole.implication(premise, consequence, list(self._values.values()))
        return self.lemma(premise, consequence.text, uses, f"{proof} H")

    def direction(self, proposition: Proposition, direction: Direction) -> str:
        """Its premise is the domain. It says that the conditions give π's property, or follow."""
        conditions = self.whole.written(proposition.conditions)
        body = self.layout.implication(proposition, conditions.text, direction)
        if self._proved.parts:
            return self._in_two_parts(self._proved.parts, proposition, direction, body)
        proof = self._only_part.proof(proposition, direction, list(self._values.values()), "H")
        return self.lemma(self.whole.written(self.domain), body, proposition.conditions, proof)

    @cached_property
    def _only_part(self) -> Part:
        return Part(self.whole, self._proved, self.whole.written(self.domain))

    @cached_property
    def _shares(self) -> "_Shares":
        assert self._proved.parts
        return _Shares(self, self._proved.parts, self._let)

    def _in_two_parts(
        self, parts: Parts, proposition: Proposition, direction: Direction, body: str
    ) -> str:
        shares, uses = self._shares, (*proposition.conditions, *self._shares.uses)
        values = list(self._values.values())
        proof = shares.outside.proof(proposition, direction, values, "H")
        outside = self.lemma(shares.outside_domain, body, uses, proof)
        inside = self._inside(parts, proposition, direction, body)
        names = self.layout.definitions((*self.domain, *uses))
        known = self._values | _unknowns("y", names)
        new = " ".join(known[name] for name in parts.change.names.values())
        back, within = self.applied(shares.leads_back), f"{self.applied(inside)} {new}"
        return self.script.lemma(
            self.layout.for_all(self.whole.written(self.domain).text, body, (*self.domain, *uses)),
            f"intros {' '.join(known.values())}.",
            f"exact (in_two_parts ({back}) ({within}) ({self.applied(outside)})).",
        )

    def _inside(
        self, parts: Parts, proposition: Proposition, direction: Direction, body: str
    ) -> str:
        """It has the old and the new parameters, with equations that give the old ones."""
        shares, traded = self._shares, parts.change.names
        new = _unknowns("p", traded.values())
        values = [new[traded[x]] if x in traded else y for x, y in self._values.items()]
        premises = f"{shares.back.text} -> {shares.inside_domain.text}"
        uses = (*self.domain, *proposition.conditions, *shares.uses)
        proof = shares.inside.proof(proposition, direction, values, "(conj Hdefined H)")
        equations = " & ".join(("Hdefined", *_unknowns("Hold", traded).values()))
        return self.script.lemma(
            self.layout.for_all(premises, body, uses, free=list(new)),
            self._intros(*new.values(), f"({equations})", "H"),
            f"subst {' '.join(self._values[name] for name in traded)}.",
            f"exact ({proof}).",
        )


class _Shares:
    """The two parts of a theorem that was searched in shares, and the way back from them."""

    def __init__(self, lemmas: Lemmas, parts: Parts, let: Mapping[str, Expression]) -> None:
        change, whole = parts.change, lemmas.whole
        proofs = parts.inside.certificate.proofs
        shares = Parameters(parts.inside.family, let, lemmas.script, proofs)
        inside = lemmas.spelled(change.inside)
        # The formulas of the old parameters must be defined before anything else is read.
        divisors = divisors_of(*map(shares.formulas.named, change.old))
        defined = tuple(Chain((as_expression(x.ring, x.raw), Number(0)), ("!=",)) for x in divisors)
        old = tuple(Chain((Name(name), change.old[name]), ("=",)) for name in change.names)
        self.uses = (*inside, *defined, *old, *(Name(name) for name in change.names.values()))
        domain = whole.written(lemmas.domain)
        self.outside_domain = conjoined([domain, ~whole.written(inside)])
        self.inside_domain = conjoined([domain, whole.written(inside)])
        self.back = conjoined([whole.written(defined), *(whole.written((x,)) for x in old)])
        self.leads_back = lemmas.implication(self.inside_domain, self.back, self.uses)
        self.outside = Part(whole, parts.outside, self.outside_domain)
        premises = (shares.written(x) for x in (defined, lemmas.domain, inside))
        self.inside = Part(shares, parts.inside, conjoined(list(premises)))

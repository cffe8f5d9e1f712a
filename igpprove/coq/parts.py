"""The certificate of one search, as definitions of Coq, and the checks that Coq is to run."""

from collections.abc import Mapping
from functools import cached_property

from igpprove.coq.certificate.algebra import Algebra
from igpprove.coq.certificate.cells import Cells
from igpprove.coq.certificate.goals import Goal, GoalProver, Join, goal_of, joined, statement_term
from igpprove.coq.script import Script
from igpprove.coq.statement.conditions import Written, written
from igpprove.coq.statement.formulas import Formulas, divisors_of
from igpprove.coq.statement.functions import StatedFunction
from igpprove.coq.statement.propositions import Direction, Proposition
from igpprove.coq.terms import Term
from igpprove.trusted.algebra.conditions import FALSE, NONZERO, TRUE, atom, union
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.checker.checker import Proved
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.syntax import Conditions, Expression
from igpprove.trusted.kernel.verdicts import Verdict


def _conclusion(proposition: Proposition, is_contrary: bool = False) -> str:
    negation = "Not" if proposition.is_negated != is_contrary else ""
    return f"Is{negation}{proposition.verdict.title()}"


class Parameters:
    """A family's parameters, with what proofs about them share. `name` is that of the algebra."""

    def __init__(
        self, family: PlainFamily, let: Mapping[str, Expression], script: Script, *stored: Proofs
    ) -> None:
        self.family, self.script, self.algebra = family, script, Algebra(family.ring)
        self.name = script.add_algebra(self.algebra)
        self.prover = GoalProver(self.algebra, *stored)
        self.formulas = Formulas(family, let, self.algebra, script.definitions)
        self.function = StatedFunction(family, self.formulas)

    def written(self, conditions: Conditions) -> Written:
        return written(self.formulas, conditions)

    def named(self, conditions: Written) -> str:
        return self.script.definitions.name(conditions.term, "written")

    def sound(self, theorem: str, values: list[str]) -> str:
        """The start of an application of a theorem of library/checker/Certificates.v."""
        return f"{theorem} {self.name} {self.name}_is_one [{'; '.join(values)}]"

    def implication(self, premise: Written, consequence: Written, values: list[str]) -> str:
        """A proof of premise → consequence at these values."""
        proof = self.prover.proof((), premise.under(consequence.unless(FALSE)))
        check = (
            "check_implication",
            self.name,
            self.named(premise),
            self.named(consequence),
            self.script.definitions.name(proof, "proof"),
        )
        return f"{self.sound('implication_sound', values)} {self.script.checked(check)}"


class Part:
    """The cells of one search. They cover the domain."""

    def __init__(self, parameters: Parameters, proved: Proved, domain: Written) -> None:
        self._parameters, self._certificate, self._domain = parameters, proved.certificate, domain
        self._script, self._prover = parameters.script, parameters.prover
        tree, definitions = proved.certificate.tree, self._script.definitions
        self._cells = Cells(proved.family, tree, self._prover, definitions)
        self._family = definitions.name(self._family_term(), "family")

    def _family_term(self) -> Term:
        pi, algebra = self._parameters.function, self._parameters.algebra
        divisors = divisors_of(pi.f, *pi.breakpoints, *pi.values)
        nonzero = joined("and", (atom(poly, NONZERO) for poly in divisors))
        in_a_root = joined("or", (joined("and", x) for x in self._certificate.tree.regions))
        cover = self._prover.proof((), self._domain.under(Join("and", nonzero, in_a_root)))
        function = pi.f.term, [x.term for x in pi.breakpoints], [x.term for x in pi.values]
        domain, roots = self._parameters.named(self._domain), self._cells.roots()
        return "Family", domain, *function, algebra.factors(divisors), roots, cover

    @cached_property
    def _checked(self) -> str:
        return self._script.checked(("check_family", self._parameters.name, self._family))

    def _stated(self, proposition: Proposition, conditions: Written) -> tuple[Goal, Term]:
        """The statement that the certificate compares with each cell."""
        claims = self._certificate.claims
        if proposition.claim is not None and not claims[proposition.claim].by_regions:
            algebra = self._parameters.name
            named = self._parameters.named(conditions)
            return conditions.meaning, (f"@as_statement (numbers {algebra})", named)
        terms = self._certificate.regions[proposition.verdict]
        if proposition.verdict == Verdict.EXTREME:
            terms += tuple(term for _, where in self._certificate.irrational for term in where)
        region = union(terms)
        stated = ~region if proposition.is_negated else region
        stated = stated if proposition.conditions else TRUE
        return goal_of(stated), statement_term(self._parameters.algebra, stated)

    def _direction(self, proposition: Proposition, direction: Direction) -> str:
        """The name of the lemma that its check has passed."""
        conditions = self._parameters.written(proposition.conditions)
        stated, term = self._stated(proposition, conditions)
        if direction == "if":
            link = conditions.under(stated)
        else:
            stated, term = ~stated, ("negation", term)
            conditions, link = ~conditions, conditions.unless(stated)
        conclusion = _conclusion(proposition, is_contrary=direction == "only if")
        arguments = self._cells.arguments(stated, conclusion)
        proof = "Direction", term, self._prover.proof((), self._domain.under(link)), arguments
        subject = self._parameters.name, self._family, self._parameters.named(conditions)
        return self._script.checked(
            (
                "check_direction",
                *subject,
                conclusion,
                self._script.definitions.name(proof, "direction"),
            )
        )

    def proof(
        self, proposition: Proposition, direction: Direction, values: list[str], in_domain: str
    ) -> str:
        """Of that implication at these values. `in_domain` proves the domain there."""
        checked = self._direction(proposition, direction)
        if direction == "if":
            start = self._parameters.sound("if_sound", values)
            return f"{start} {self._checked} {in_domain} {checked}"
        conditions = self._parameters.named(self._parameters.written(proposition.conditions))
        start = self._parameters.sound("only_if_sound", values)
        return (
            f"{start} {self._checked} {in_domain} {conditions} {_conclusion(proposition)} {checked}"
        )

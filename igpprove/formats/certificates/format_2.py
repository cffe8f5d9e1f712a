"""The proofs of format 2, which list lemmas and splits, and leave the rest to propagation."""

from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from igpprove.deduction.facts import Facts
from igpprove.deduction.records import Refutation
from igpprove.deduction.writing import ProofWriter
from igpprove.formats.proofs import Json, read_identity
from igpprove.formats.strict import entry, one_of, typed
from igpprove.formats.values import ValueReader
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    FALSE,
    NONZERO,
    SIGNS,
    TRUE,
    Condition,
    Conjunction,
    Statement,
    merged,
)
from igpprove.trusted.algebra.polynomials import ZERO, Ring, expand
from igpprove.trusted.checker.identities import Identity
from igpprove.trusted.checker.proofs import Lemma, Solve
from igpprove.trusted.errors import Rejected, at
from igpprove.trusted.kernel.context import index

_DEEPEST = 200


@dataclass(frozen=True)
class Split:
    condition: Condition
    if_true: "Outline"
    if_false: "Outline"


@dataclass(frozen=True)
class Solved:
    step: Solve
    then: "Outline"


Outline: TypeAlias = Identity | Split | Solved | None  # None: propagation ends in a contradiction


class Hints(NamedTuple):
    """What the certificate offers for one set."""

    equations: tuple[Solve, ...] = ()
    lemmas: tuple[Lemma, ...] = ()
    outlines: tuple[Outline, ...] = ()


def followed(facts: Facts, denial: Statement, outline: Outline) -> Refutation | None:
    """The refutation that the outline gives, if it does. The facts must be a new branch."""
    clock.check()
    facts.narrow(denial)
    if facts.is_empty:
        return facts.refutation()
    match outline:
        case Identity():
            for condition in outline.conditions:
                if facts.reduce(condition) != TRUE:
                    raise Rejected(f"an identity uses {condition}, which is not known there")
            return facts.refutation(outline)
        case Solved(step, then):
            return followed(facts.solving(*step), denial, then)
        case Split(condition, if_true, if_false):
            first = followed(facts.assuming(condition), denial, if_true)
            second = first and followed(facts.assuming(~condition), denial, if_false)
            if first and second:
                return facts.refutation(second, shown=[(~condition, first)])
    return None


class Format2Proofs:
    """The lemmas, written out step by step, and the hints by the name of their set."""

    def __init__(self, ring: Ring, document: Json) -> None:
        self._values = ValueReader(ring)
        self.lemmas: list[Lemma] = []
        self.hints: dict[str, Hints] = {}
        if "proofs" not in document:
            return
        with at("conditions"):
            self._conditions = list(map(self._normal, entry(document, "conditions", list)))
        for number, data in enumerate(entry(document, "lemmas", list)):
            with at(f"lemma {number}"):
                self.lemmas.append(self._lemma(data))
        for name, data in entry(document, "proofs", dict).items():
            with at(f"the proofs for {name:.60}"):
                self.hints[name] = self._hints(data)

    def _normal(self, text: Any) -> Condition:
        """An identity multiplies the polynomial as it is written, so reading must not change it."""
        condition = self._values.condition(text)
        written = self._values.polynomial(text.rsplit(" ", 2)[0])
        if condition.signs in (ZERO, NONZERO) and not condition.is_atom:  # squares may stay
            (both,) = merged(written.has_sign(SIGNS[x]) for x in ("<=", ">=")) or (TRUE,)
            condition = both if condition.signs == ZERO else ~both
        product = expand(self._values.ring, condition.factors)
        if not condition.factors or product != written.numerator:
            raise Rejected(f"{text!r:.60} is not in normal form")
        return condition

    def _condition(self, number: Any) -> Condition:
        return self._conditions[index(typed(number, int), len(self._conditions))]

    def _conjunction(self, numbers: Any) -> Conjunction:
        return tuple(map(self._condition, typed(numbers, list)))

    def _solve(self, data: Any) -> Solve:
        equation, names = self._condition(entry(data, "solve")), self._values.ring.names
        return Solve(equation.factors[0][0], names.index(one_of(entry(data, "for"), names)))

    def _outline(self, data: Any, depth: int = 0) -> Outline:
        if data is None:
            return None
        if depth > _DEEPEST:
            raise Rejected("a proof is nested too deeply")
        if "identity" in typed(data, dict):
            return read_identity(data["identity"], self._values, self._conjunction)
        if "solve" in data:
            return Solved(self._solve(data), self._outline(entry(data, "then"), depth + 1))
        sides = (self._outline(entry(data, side), depth + 1) for side in ("true", "false"))
        return Split(self._condition(entry(data, "split")), *sides)

    def _lemma(self, data: Any) -> Lemma:
        given, outline = (
            self._conjunction(entry(data, "given")),
            self._outline(entry(data, "proof")),
        )
        if (refutation := followed(Facts(given), TRUE, outline)) is None:
            raise Rejected("a branch of its proof ends without a contradiction")
        return Lemma(given, ProofWriter(given).whole_proof(FALSE, refutation))

    def _hints(self, data: Any) -> Hints:
        numbers = (index(typed(x, int), len(self.lemmas)) for x in entry(data, "lemmas", list))
        return Hints(
            tuple(map(self._solve, entry(data, "equations", list))),
            tuple(self.lemmas[number] for number in numbers),
            tuple(map(self._outline, entry(data, "trees", list))),
        )

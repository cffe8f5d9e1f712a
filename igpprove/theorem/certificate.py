"""Writing a certificate. docs/certificates.md specifies the format.

The checker itself says what needs a proof: it runs here with a solver that keeps its proofs.
"""

import json
import math
from dataclasses import replace
from typing import Any

from igpprove.formats.searches import Tables, write_search
from igpprove.formats.values import write_point
from igpprove.regions.deciding import LadderSolver
from igpprove.regions.ladder import QUICK, ROUNDS, Ladder
from igpprove.regions.region import Region
from igpprove.regions.rewriting import conditions_in
from igpprove.theorem.theorem import ClaimResult, Theorem, write_ratios
from igpprove.theorem.verification import FORMAT, KIND
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    TRUE,
    Condition,
    Conjunction,
    Some,
    Statement,
    conjuncts,
)
from igpprove.trusted.checker.checker import Certificate
from igpprove.trusted.checker.claims import Ruling
from igpprove.trusted.checker.identities import Lemma, Proof, Split, check_lemma, narrowed
from igpprove.trusted.checker.obligations import Brief, Ledger, Scope
from igpprove.trusted.errors import Rejected, Undecided

_GRACE = 5  # seconds past the time limit
_MOST_PASSES = 5


def _has_choices(statement: Statement) -> bool:
    return any(isinstance(part, Some) for part in conjuncts(statement))


def _tree(region: Region, statement: Statement, rounds: int, path: tuple[Condition, ...]) -> Proof:
    """Splits that refute the statement, given the lemmas that the region learns on the way."""
    facts, rest = narrowed(region.facts.assuming(*path), statement)
    if facts.is_empty:
        return None
    is_plain = all(isinstance(part, Condition) for part in conjuncts(statement))
    found = conjuncts(statement) if is_plain else facts.conditions()
    assumed = [c for c in found if isinstance(c, Condition) and region.reduce(c) != TRUE]
    if rest == TRUE:
        if not region.excludes(*assumed, rounds=rounds):
            raise Undecided("it is not proved")
        return None
    if assumed and region.excludes(*assumed, rounds=QUICK):
        return None
    samples = region.samples
    for condition in assumed:
        samples &= region.where(condition)

    def support(choice: Statement) -> tuple[int, int]:
        """The choice that the fewest samples can make is the likeliest to be impossible."""
        met, conditions = 0, list(conditions_in(choice))
        for condition in conditions:
            met |= region.where(condition)
        return (met & samples).bit_count(), len(conditions)

    choices = [part for part in conjuncts(rest) if isinstance(part, Some)]
    # A choice among the cases of a family comes first, since it settles all the others.
    nested = [x for x in choices if any(map(_has_choices, x.parts))]
    choice = nested[0] if nested else min(choices, key=support)
    pivot = min(conditions_in(choice), key=lambda c: c.rank)
    sides = (_tree(region, statement, rounds, (*path, side)) for side in (pivot, ~pivot))
    return Split(pivot, *sides)


def _is_accepted(lemma: Lemma) -> bool:
    try:
        with clock.grace(math.inf):
            check_lemma(lemma)
    except Rejected:
        return False
    return True


class _Prover(LadderSolver):
    def __init__(self, theorem: Theorem) -> None:
        super().__init__(theorem.family.ring)
        found = [lemma for lemma in theorem.tree.lemmas if lemma.proof]
        self.ladder = Ladder(found, needs_proofs=True)
        self.trees: dict[str, list[Proof]] = {}
        self._is_accepted: dict[Conjunction, bool] = {}
        self.asked, self.is_repeating = 0, False
        self._unread = [node for _, node in theorem.tree][::-1]
        self._count = len(self._unread)

    def _read_up_to(self, name: str) -> None:
        """A node's lemmas enter the library just before its cell needs them."""
        kind, _, number = name.partition(" ")
        last = int(number.partition(".")[0]) if kind in ("cell", "wall") else self._count
        while self._unread and self._count - len(self._unread) <= last:
            for lemma in self._unread.pop().lemmas:
                if lemma.proof:
                    self.ladder.library.add(lemma)

    def implies(self, scope: Scope, statement: Statement, is_needed: bool) -> bool:
        if self.is_repeating and not is_needed:
            return False
        self.asked += 1
        self._read_up_to(scope.name)
        region = self.region(scope)
        for part in conjuncts(statement) if not is_needed else ():
            if region.seed and not part.holds(region.seed):
                return False
        tree = _tree(region, ~statement, ROUNDS + 1 if is_needed else QUICK, ())
        if tree is not None:
            self.trees.setdefault(scope.name, []).append(tree)
        return True

    def _lemmas(self, region: Region) -> list[Lemma]:
        """Signs alone may not lead the checker through a proof. Its obligations then stay open."""
        for lemma in region.lemmas:
            if lemma.conditions not in self._is_accepted:
                self._is_accepted[lemma.conditions] = _is_accepted(lemma)
        return [lemma for lemma in region.lemmas if self._is_accepted[lemma.conditions]]

    def added_to(self, certificate: Certificate) -> Certificate:
        """The certificate with the proofs so far."""
        lemmas = {x.conditions: x for region in self.regions.values() for x in self._lemmas(region)}
        numbers = {conditions: k for k, conditions in enumerate(lemmas)}
        briefs = {
            name: Brief(
                region.chart.facts.solved,
                [numbers[lemma.conditions] for lemma in self._lemmas(region)],
                tuple(self.trees.get(name, ())),
            )
            for name, region in self.regions.items()
        }
        return replace(certificate, lemmas=list(lemmas.values()), briefs=briefs)

    def written(self) -> dict[str, Any]:
        tables, proofs = Tables(), {}
        for name, region in self.regions.items():
            proofs[name] = {
                "equations": [tables.equation(*step) for step in region.chart.facts.solved],
                "lemmas": list(map(tables.lemma, self._lemmas(region))),
                "trees": list(map(tables.proof, self.trees.get(name, []))),
            }
        return {"proofs": proofs, "conditions": tables.conditions, "lemmas": tables.lemmas}


def _ruling(x: ClaimResult) -> Ruling:
    return Ruling(x.claim, x.status, x.rational_only, x.necessary, x.refuted_at or x.beyond)


def _stated(theorem: Theorem) -> dict[str, Any]:
    claims = [
        {
            "name": result.name,
            "status": result.status,
            "counterexample": write_point(result.refuted_at),
            "necessary": result.necessary,
            "beyond": write_point(result.beyond),
            "rational_only": result.rational_only,
        }
        for result in theorem.claims
    ]
    flags = {"complete": theorem.complete, "rational_only": theorem.rational_only}
    regions = {"regions": theorem.regions, "irrational": write_ratios(theorem.irrational)}
    return {**flags, **regions, "claims": claims}


def _text(document: dict[str, Any]) -> str:
    """One node or lemma to a line keeps the file short and its differences readable."""
    parts = []
    for key, value in document.items():
        if key in ("nodes", "conditions", "lemmas"):
            rows = ",\n".join(json.dumps(row, separators=(",", ":")) for row in value)
            parts.append(f' "{key}": [\n{rows}\n ]')
        elif key == "proofs":
            rows = ",\n".join(json.dumps({x: value[x]}, separators=(",", ":"))[1:-1] for x in value)
            parts.append(f' "{key}": {{\n{rows}\n }}')
        else:
            parts.append(json.dumps({key: value}, indent=1)[2:-2])
    return "{\n" + ",\n".join(parts) + "\n}\n"


def _prove_all(certificate: Certificate, prover: _Prover) -> list[str]:
    """A checker that has all the lemmas from the start may split cases otherwise, so repeat."""
    certificate.check(ledger := Ledger(prover))
    prover.is_repeating = True
    for _ in range(_MOST_PASSES):
        if ledger.unconfirmed or not prover.asked:
            return ledger.unconfirmed
        prover.asked = 0
        prover.added_to(certificate).check(ledger := Ledger(prover))
    return ledger.unconfirmed or ["what the latest lemmas lead the checker to ask"]


def certify(theorem: Theorem) -> tuple[str, list[str]]:
    """The certificate, and the obligations for which no identity was found in time."""
    family, tree, stated = theorem.family, theorem.tree, _stated(theorem)
    numbers = {path: k for k, (path, _) in enumerate(tree)}
    regions, claims = theorem.descriptions, list(map(_ruling, theorem.claims))
    certificate = Certificate(family, tree, numbers, regions, theorem.irrational, claims)
    prover = _Prover(theorem)
    try:
        with clock.grace(_GRACE):
            unconfirmed = _prove_all(certificate, prover)
    except Rejected as error:
        raise AssertionError(f"the checker rejects what the search found: {error}") from error
    document = {"kind": KIND, "format": FORMAT, **write_search(family, tree), "theorem": stated}
    document["nodes"] = document.pop("nodes")
    return _text(document | prover.written()), unconfirmed


def write_certificate(theorem: Theorem) -> str:
    return certify(theorem)[0]

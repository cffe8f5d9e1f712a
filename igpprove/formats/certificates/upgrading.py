"""From a certificate of format 1 or 2 to one whose obligations name their proofs.

Nothing here is trusted. What finds no proof is left to the checker's solver, as it always was.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property

from igpprove.deduction.cells import ProvingContext
from igpprove.deduction.facts import Facts
from igpprove.deduction.records import Refutation, at_once
from igpprove.deduction.writing import ProofWriter
from igpprove.formats.certificates.format_2 import Format2Proofs, Hints, followed
from igpprove.formats.certificates.reading import SavedCertificate
from igpprove.formats.proofs import Json
from igpprove.trusted.algebra.conditions import (
    TRUE,
    Condition,
    Conjunction,
    Statement,
    all_of,
    any_of,
    conjuncts,
)
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.certificate import ClaimStatus, Proofs
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.checker.proofs import Lemma, Proof
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.checker.theorem import of_theorem
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.errors import InputError, Rejected, Undecided, at
from igpprove.trusted.family.family import Claim
from igpprove.trusted.kernel.context import Reason
from igpprove.trusted.kernel.verdicts import ratio_of

Offers = Callable[[Obligation], bool]  # whether a solver confirms it with little work


class _Set:
    """A set with its hints, on which statements are proved as the checker of format 2 did."""

    def __init__(self, conditions: Conjunction, hints: Hints) -> None:
        self.conditions, self._outlines = conditions, hints.outlines
        self._plain = Facts(conditions)
        self.facts = self._plain.assuming()
        for step in hints.equations:
            self.facts = self.facts if self.facts.is_empty else self.facts.solving(*step)
        for lemma in hints.lemmas:
            self.facts.exclude(lemma)

    def refutation(self, denial: Statement) -> Refutation | None:
        attempts = [(self.facts, None), (self._plain, None)]
        for facts, outline in (*attempts, *((self.facts, x) for x in self._outlines)):
            if found := followed(facts.assuming(), denial, outline):
                return found
        return None

    @cached_property
    def _writer(self) -> ProofWriter:
        writer = ProofWriter(self.conditions)
        writer.follow(self.facts.last)
        return writer

    def proof(self, goal: Statement) -> Proof | None:
        refutation = self.refutation(~goal)
        return self._writer.whole_proof(goal, refutation) if refutation else None


class _CellContext(ProvingContext):
    def __init__(self, cell: _Set, point: Point, offers: Offers | None) -> None:
        super().__init__(point)
        self._set, self._offers = cell, offers
        self._by_solver: set[Condition] = set()  # the negations of what it granted

    @property
    def cell(self) -> Conjunction:
        return self._set.conditions

    @property
    def facts(self) -> Facts:
        return self._set.facts

    def can_show(self, condition: Condition) -> bool:
        if self.facts.reduce(condition) == TRUE or self._set.refutation(~condition):
            return True
        if self._offers and self._offers(Obligation(self.cell, condition, ("",), self.point)):
            self._by_solver.add(~condition)
        return ~condition in self._by_solver

    def ensure(self, why: Reason, clause: list[Condition]) -> None:
        """The checker will."""

    def refutation(self, conditions: list[Condition]) -> Refutation | None:
        if len(conditions) == 1 and conditions[0] in self._by_solver:
            return at_once(tuple(conditions), Lemma((*self.cell, *conditions), None))
        found = self._set.refutation(all_of(conditions))
        return found and replace(found, conditions=tuple(conditions))


class _Upgrade:
    def __init__(self, saved: SavedCertificate, old: Format2Proofs, offers: Offers | None) -> None:
        self._saved, self._hints, self._offers = saved, old.hints, offers
        self._sets: dict[frozenset[Condition], list[_Set]] = defaultdict(list)
        self._cells: dict[str, _Set] = {}
        for name, conditions in self._named_sets():
            with at(f"the proofs for {name}"):
                self._cells[name] = _Set(conditions, self._hints.get(name, Hints()))
            self._sets[frozenset(conditions)].append(self._cells[name])

    def _named_sets(self) -> Iterator[tuple[str, Conjunction]]:
        certificate = self._saved.certificate
        yield "space", ()
        yield from ((f"root {k}", x) for k, x in enumerate(certificate.tree.regions))
        yield from ((f"term {k}", x) for k, x in enumerate(certificate.regions["constructible"]))
        for path, node in certificate.tree:
            number = self._saved.numbers[path]
            yield f"cell {number}", node.cell
            for k in range(len(node.walls)):
                if (*path, k) not in certificate.tree.nodes:
                    yield f"wall {number}.{k}", node.beyond(k)

    def node(self, node: Node, number: int) -> Node:
        if node.witness is None or node.point is None:
            return node
        name, family = f"cell {number}", self._saved.family
        # A cell with hints was proved without any word of a solver.
        offers = None if name in self._hints else self._offers
        try:
            if not all(c.holds(node.point) for c in node.cell):
                return node
            if not family.shape_at(node.point).breakpoints:
                return node
            context = _CellContext(self._cells[name], node.point, offers)
            return replace(node, proof=context.prove(family, node.witness, node.is_minimal)[1])
        except (InputError, Undecided):  # the checker will say what is wrong
            return node

    def _proof(self, given: Conjunction, goal: Statement) -> Proof | None:
        return next(filter(None, (x.proof(goal) for x in self._sets[frozenset(given)])), None)

    def _is_known(self, node: Node, condition: Condition) -> bool:
        return self._proof(node.cell, condition) is not None

    def _is_vacuous(self, claim: Claim) -> bool:
        tree, never = self._saved.certificate.tree, ~any_of(claim.given.values())
        if claim.written.both_ways or not all(never.holds(x.point) for _, x in tree if x.point):
            return False
        return all(
            all(self._proof(root.region, goal) for goal in conjuncts(never))
            or (self._offers and self._offers(Obligation(root.region, never, ("",), root.point)))
            for root in tree.roots
        )

    def status(self, claim: Claim, stated: ClaimStatus) -> ClaimStatus:
        if stated.status != "holds":
            return stated
        leaves = self._saved.certificate.tree.leaves() if claim.conclusion == "extreme" else []
        is_plain = not claim.ratios and not any(ratio_of(node.witness) for node in leaves)
        return replace(stated, by_regions=is_plain, is_vacuous=self._is_vacuous(claim))

    def proofs(self, saved: SavedCertificate) -> Proofs:
        proofs: Proofs = {}
        for place, obligations in of_theorem(saved.family, saved.certificate, self._is_known):
            with at(place):
                for given, statement, *_ in obligations:
                    table = SignTable(given)
                    for goal in (x for x in conjuncts(statement) if not table.implies(x)):
                        if proof := self._proof(given, goal):
                            proofs[given, goal] = proof
        return proofs


def upgraded(saved: SavedCertificate, document: Json, offers: Offers | None) -> SavedCertificate:
    """May raise Rejected."""
    old, certificate = Format2Proofs(saved.family.ring, document), saved.certificate
    upgrade, nodes = _Upgrade(saved, old, offers), {}
    for path, node in certificate.tree:
        with at(f"node {saved.numbers[path]}"):
            nodes[path] = upgrade.node(node, saved.numbers[path])
    claims = map(
        upgrade.status, claims_at(saved.family, certificate.tree.level), certificate.claims
    )
    certificate = replace(
        certificate, tree=replace(certificate.tree, nodes=nodes), claims=tuple(claims)
    )
    try:
        proofs = upgrade.proofs(replace(saved, certificate=certificate))
    except (InputError, Undecided) as error:
        raise Rejected(f"family: {error.args[0]}") from error
    return replace(saved, certificate=replace(certificate, proofs=proofs), lemmas=old.lemmas)

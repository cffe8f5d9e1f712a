"""The only way from a certificate to a theorem. Nothing is searched for."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import InitVar, dataclass, replace
from typing import NamedTuple, Protocol, TypeAlias

from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    FALSE,
    TRUE,
    Condition,
    Conjunction,
    Statement,
    conjuncts,
)
from igpprove.trusted.checker.cells import CellContext
from igpprove.trusted.checker.certificate import Certificate, Proofs
from igpprove.trusted.checker.coordinates import (
    Coordinates,
    Pullback,
    inside_source,
    outside_source,
)
from igpprove.trusted.checker.joining import joined, of_parts
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.checker.proofs import Lemma, Proof, ProofChecker, unordered
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.checker.theorem import of_theorem
from igpprove.trusted.checker.tree import Node, Path, Tree, region_names
from igpprove.trusted.errors import InputError, Rejected, Undecided, at
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.kernel.context import Reason, index
from igpprove.trusted.kernel.verdicts import LEVELS, Verdict
from igpprove.trusted.kernel.witnesses import Indexed

_ON_EXTREMALITY = (Verdict.EXTREME, Verdict.MINIMAL_NOT_EXTREME)
_KEY = object()
_Offered: TypeAlias = dict[frozenset[Condition], dict[Hashable, Proof]]


class Solver(Protocol):
    """Asked only about what has no proof. It is then trusted too."""

    def confirms(self, obligation: Obligation) -> bool:
        """False if the obligation is false. May raise Undecided."""


class Unconfirmed(Exception):
    """Nothing is wrong, but some obligations have neither a proof nor a solver's word."""


class Parts(NamedTuple):
    """The theorems of a family on the two sides of a change of parameters."""

    change: Coordinates
    outside: "Proved"
    inside: "Proved"


@dataclass(frozen=True)
class Proved:
    """All that the certificate states is true of the family. Only a `Checker` can make one."""

    key: InitVar[object]
    family: PlainFamily
    certificate: Certificate
    obligations: int
    by_solver: int  # how many steps rest on a solver
    parts: Parts | None = None  # if it was joined from two; they have the proofs of the cells

    def __post_init__(self, key: object) -> None:
        if key is not _KEY:
            raise TypeError("only the checker makes a theorem")


class Checker:
    """Cells may be checked as a search finds them. `check` then repeats none of that work."""

    def __init__(
        self,
        family: PlainFamily,
        solver: Solver | None = None,
        export: Callable[[Obligation], None] | None = None,
    ) -> None:
        if type(family) is not PlainFamily:  # a subclass could mean something else by it
            family = PlainFamily(
                family.source, family.fixed, family.cases, family.choices, family.is_indexed
            )
        self.family, self._solver, self._export = family, solver, export
        self.obligations = 0
        self.unconfirmed: list[str] = []
        self._asked: set[Hashable] = set()  # of the solver, or of nobody if there is none
        self._lemmas: set[Lemma] = set()
        self._cells: dict[int, Node] = {}  # by identity; holding them keeps that unique
        self._tables: dict[Conjunction, SignTable] = {}
        self._proofs = ProofChecker(self.check_lemma)

    @property
    def by_solver(self) -> int:
        return len(self._asked)

    def check_lemma(self, lemma: Lemma) -> None:
        if lemma in self._lemmas:
            return
        if lemma.proof is None:
            words = " and ".join(map(str, lemma.conditions))
            self._ask(Obligation(lemma.conditions, FALSE, ("no point has {}", words)))
        else:
            self._proofs.prove(SignTable(lemma.conditions), FALSE, lemma.proof)
        self._lemmas.add(lemma)

    def _ask(self, obligation: Obligation) -> None:
        if (key := (frozenset(obligation.given), unordered(obligation.statement))) in self._asked:
            return
        try:
            if self._solver is None:
                raise Undecided("there is no solver")
            if not self._solver.confirms(obligation):
                raise Rejected(f"it is false that {obligation.text}")
        except Undecided:
            self.unconfirmed.append(obligation.text)
        self._asked.add(key)

    def _meet(
        self, obligation: Obligation, table: SignTable, proofs: Mapping[Hashable, Proof]
    ) -> None:
        """Each conjunct follows from the table at once, or by its proof, or by the solver."""
        if obligation.statement == TRUE:
            return
        self.obligations += 1
        if self._export:
            self._export(obligation)
        for goal in conjuncts(obligation.statement):
            if table.implies(goal):
                continue
            if (proof := proofs.get(unordered(goal))) is None:
                self._ask(obligation._replace(statement=goal))
                continue
            try:
                self._proofs.prove(table, goal, proof)
            except Rejected as error:
                raise Rejected(f"the proof that {obligation.text}: {error}") from error

    def check_cell(self, node: Node) -> None:
        """The node's verdict holds on its cell, if π is minimal there where the node says so."""
        if id(node) in self._cells:
            return
        if node.point is not None and not all(c.holds(node.point) for c in node.cell):
            raise Rejected("its point is not in its cell")
        if node.point is not None and not node.point.is_integral:
            raise Rejected("an integer is not one at its point")
        try:
            verdict = self._verdict(node)
        except (InputError, Undecided) as error:  # the family has no formulas for this cell
            raise Rejected(f"family: {error.args[0]}") from error
        if verdict != node.verdict:
            raise Rejected(f"it is marked {node.verdict}, but its witness shows {verdict}")
        self._cells[id(node)] = node

    def _verdict(self, node: Node) -> Verdict:
        if node.witness is None:
            return Verdict.UNDECIDED
        if node.point is None:
            raise Rejected("a witness needs a point")
        if not (isinstance(node.witness, Indexed) or self.family.shape_at(node.point).breakpoints):
            raise Rejected("there is no function at its point: the family's lists do not fit")
        cell, met = node.cell, set[Statement]()
        with at("its table"):
            table = self._proofs.after(SignTable(cell), node.proof.steps)
        proofs = {unordered(clause): proof for clause, proof in node.proof.clauses.items()}

        def demand(clause: Statement, why: Reason) -> None:
            if clause not in met:
                met.add(clause)
                self._meet(Obligation(cell, clause, why, node.point), table, proofs)

        context = CellContext(node.point, table, demand)
        return context.check(self.family, node.witness, node.is_minimal)

    def check(self, certificate: Certificate, names: Mapping[Path, object] = {}) -> Proved:
        """Raises Rejected, with the place and the reason; or Unconfirmed. `names` is for places."""
        if self.family.varies and self.family.cases is None:  # a witness could then lie `beyond`
            raise Rejected("family: its cases are not listed")
        if certificate.tree.level == Verdict.SUBADDITIVE and not self.family.model.period:
            raise Rejected("family: its model has no level `subadditive`")
        tree = replace(certificate.tree, nodes=dict(certificate.tree.nodes))  # beyond others' reach
        stated = ("constructible", *region_names(tree.level))
        regions = {name: certificate.regions[name] for name in stated}
        certificate = replace(certificate, tree=tree, regions=regions)
        for path, node in tree:
            with at(f"node {names.get(path, path)}"):
                _check_place(tree, path, node)
                self.check_cell(node)
        try:
            self._check_theorem(certificate)
        except (InputError, Undecided) as error:  # some formula of the theorem has no meaning
            raise Rejected(f"theorem: {error.args[0]}") from error
        if self.unconfirmed:
            raise Unconfirmed(self.unconfirmed[0])
        return Proved(_KEY, self.family, certificate, self.obligations, self.by_solver)

    def join(self, parts: Parts, proofs: Proofs) -> Proved:
        """The theorem of the whole family, in its own parameters. Raises as `check` does."""
        family, (change, outside, inside) = self.family, parts
        with at("coordinates"):
            for part, source_of in ((outside, outside_source), (inside, inside_source)):
                meant = source_of(family.source, change), family.fixed
                if type(part) is not Proved or (part.family.source, part.family.fixed) != meant:
                    raise Rejected("a part is about another family")
                if part.family.varies or part.family.is_indexed:
                    raise Rejected("it has cases or roots")
            try:
                back = Pullback(family, change)
                certificate = joined(family, change, back, outside.certificate, inside.certificate)
            except (InputError, ZeroDivisionError) as error:
                raise Rejected(f"a formula has no meaning: {error.args[0]}") from error
            self.confirm(of_parts(family, change, back, outside.certificate.tree), proofs)
        obligations = self.obligations + outside.obligations + inside.obligations
        by_solver = self.by_solver + outside.by_solver + inside.by_solver
        certificate = replace(certificate, proofs=proofs)
        return Proved(_KEY, family, certificate, obligations, by_solver, parts)

    def _table(self, given: Conjunction) -> SignTable:
        if given not in self._tables:
            self._tables[given] = SignTable(given)
        return self._tables[given]

    def _confirm(self, some: Iterable[Obligation], proofs: _Offered) -> None:
        for x in some:
            clock.check()
            self._meet(x, self._table(x.given), proofs.get(frozenset(x.given), {}))

    def confirm(self, some: Iterable[Obligation], proofs: Proofs) -> None:
        """Further statements about the parameters. If this returns, they are true."""
        self._confirm(some, _offered(proofs))
        if self.unconfirmed:
            raise Unconfirmed(self.unconfirmed[0])

    def _check_theorem(self, certificate: Certificate) -> None:
        proofs = _offered(certificate.proofs)

        def is_known(node: Node, condition: Condition) -> bool:
            offered = proofs.get(frozenset(node.cell), {})
            return condition in offered or self._table(node.cell).holds(condition)

        for place, obligations in of_theorem(self.family, certificate, is_known):
            with at(place):
                self._confirm(obligations, proofs)


def _offered(proofs: Proofs) -> _Offered:
    """The order of conditions plays no part in finding a proof."""
    offered: _Offered = {}
    for (given, goal), proof in proofs.items():
        offered.setdefault(frozenset(given), {})[unordered(goal)] = proof
    return offered


def _check_place(tree: Tree, path: Path, node: Node) -> None:
    """A node has the region that is left to it, and a verdict that belongs at its place."""
    if len(path) == 1:
        region, is_minimal = tree.regions[index(path[0], len(tree.regions))], False
    elif (parent := tree.nodes.get(path[:-1])) is None:
        raise Rejected("it has no parent")
    elif index(path[-1], len(parent.walls) + 1) < len(parent.walls):
        region, is_minimal = parent.beyond(path[-1]), parent.is_minimal
    elif parent.verdict == Verdict.MINIMAL:
        region, is_minimal = parent.cell, True
    else:
        raise Rejected("only a minimal cell can be split further")
    if set(node.region) != set(region) or node.is_minimal != is_minimal:
        raise Rejected("its region is not the one that its parent leaves to it")
    is_split = (*path, len(node.walls)) in tree.nodes
    if node.verdict == Verdict.MINIMAL and tree.level == Verdict.EXTREME and not is_split:
        raise Rejected("its extremality is not examined")
    if node.verdict not in (*LEVELS[tree.level], Verdict.UNDECIDED):
        raise Rejected("it goes beyond the level of the certificate")
    if node.verdict in _ON_EXTREMALITY and not node.is_minimal:
        raise Rejected("a verdict on extremality belongs inside a minimal cell")

"""The tree of cells, as a term of library/checker/Trees.v."""

from collections.abc import Iterator

from igpprove.coq.certificate.goals import Goal, GoalProver, flat
from igpprove.coq.certificate.tables import Table
from igpprove.coq.certificate.witnesses import witness_term
from igpprove.coq.refusal import NotExportable
from igpprove.coq.terms import Definitions, Term
from igpprove.trusted.algebra.conditions import FALSE, NONZERO, Condition, Conjunction, any_of, atom
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.polynomials import Point, Poly
from igpprove.trusted.checker.points import PointContext, function_of, with_numbers
from igpprove.trusted.checker.proofs import Lemma, Proof, denied, unordered
from igpprove.trusted.checker.traced import Comparison, Traced
from igpprove.trusted.checker.tree import Node, Path, Tree
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.kernel.context import Number, Reason
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.verdicts import Verdict

# The conclusions of Trees.v, and the verdicts that give each.
GIVEN_BY = {
    "IsMinimal": (Verdict.MINIMAL, Verdict.MINIMAL_NOT_EXTREME, Verdict.EXTREME),
    "IsNotMinimal": (Verdict.NOT_MINIMAL,),
    "IsExtreme": (Verdict.EXTREME,),
    "IsNotExtreme": (Verdict.NOT_MINIMAL, Verdict.MINIMAL_NOT_EXTREME),
}


class _RecordingContext(PointContext):
    """It answers as the checker's context does, and lists what Coq needs to answer likewise."""

    def __init__(self, node: Node, point: Point, prover: GoalProver) -> None:
        super().__init__(point)
        self._node, self._prover, self._algebra = node, prover, prover.algebra
        start = Table.of(self._algebra, node.cell)
        self._table, self._steps = prover.terms.preparation(start, node.proof.steps)
        self._stored = {unordered(clause): proof for clause, proof in node.proof.clauses.items()}
        self._read: set[Condition] = set()
        self._clauses: dict[frozenset[Condition], Term] = {}
        self._divisors: dict[Poly, None] = {}

    def _follows(self, condition: Condition) -> bool:
        if condition not in self._read and self._table.signs.holds(condition):
            self._table.read(condition)
            self._read.add(condition)
        return condition in self._read

    def _list(self, literal: Comparison) -> None:
        self._algebra.residue(literal.left.formula - literal.right.formula)

    def _prove(self, *options: Condition) -> None:
        if (key := frozenset(options)) in self._clauses:
            return
        clause = any_of(options)
        if (proof := self._stored.get(unordered(clause))) is None:
            # A new proof must not start from a table in which variables are already solved.
            outside = (*self._node.cell, *denied(clause))
            proof = Proof((), Lemma(outside, self._prover.find(outside, FALSE)))
        term = self._prover.terms.whole(self._table, clause, proof)
        self._clauses[key] = "Clause", self._algebra.conditions(options), term

    def grants(self, literal: Comparison) -> bool:
        if is_granted := literal.holds and self._follows(literal.condition):
            self._list(literal)
        return is_granted

    def require(self, why: Reason, *literals: Comparison) -> None:
        super().require(why, *literals)
        if not any(map(self.grants, literals)):
            for literal in literals:
                self._list(literal)
            self._prove(*dict.fromkeys(x.condition for x in literals if x.condition != FALSE))

    def require_defined(self, condition: Condition, formula: Formula) -> None:
        super().require_defined(condition, formula)
        self._divisors[condition.poly] = None
        if not self._follows(condition):
            self._prove(condition)

    def continuous_function(self, family: PlainFamily) -> Function:
        """Without limits, as Coq has it."""
        shape = family.shapes[0]
        columns = ([*map(self.number, xs)] for xs in (shape.breakpoints, shape.values))
        return function_of(self, self.number(shape.f), *columns)

    def given(self, x: Number) -> Term:
        """The term for a number of the witness or the function."""
        assert isinstance(x, Traced)
        for poly, _ in x.formula.denominator:
            self.require_defined(atom(poly, NONZERO), x.formula)
        return "Given", self._algebra.residue(x.formula)

    def proof(self) -> Term:
        divisors = self._algebra.factors(self._divisors)
        return "CellProof", self._steps, list(self._clauses.values()), divisors


class Cells:
    """A cell that cannot be exported is left undecided, with its reason in `obstacles`."""

    def __init__(
        self, family: PlainFamily, tree: Tree, prover: GoalProver, definitions: Definitions
    ) -> None:
        self._family, self._tree = family, tree
        self._prover, self._definitions = prover, definitions
        self._obstacles: dict[Path, str] = {}

    def roots(self) -> list[Term]:
        return [
            ("Root", self._prover.algebra.conditions(region), self._region((k,), region))
            for k, region in enumerate(self._tree.regions)
        ]

    def _beyond(self, path: Path) -> Iterator[tuple[Path, Condition, Conjunction]]:
        """Each wall with the region beyond it, from the last to the first."""
        node = self._tree.nodes[path]
        for k, wall in reversed(list(enumerate(node.walls))):
            yield (*path, k), wall, (*node.region, *node.walls[:k], ~wall)

    def _region(self, path: Path, region: Conjunction) -> Term:
        if path not in self._tree.nodes:
            return self._empty(path, region)
        term = self._cell(path)
        for child, wall, beyond in self._beyond(path):
            term = "Wall", self._prover.algebra.condition(wall), term, self._region(child, beyond)
        return self._definitions.name(term, "tree")

    def _empty(self, path: Path, region: Conjunction) -> Term:
        try:
            return "Empty", self._prover.proof(region, FALSE)
        except NotExportable as error:
            self._obstacles[path] = str(error)
            return "Undecided"

    def _cell(self, path: Path) -> Term:
        node = self._tree.nodes[path]
        try:
            data = self._witness(node)
        except NotExportable as error:
            self._obstacles[path] = str(error)
            return "Undecided"
        inside = (*path, len(node.walls))
        rest = self._region(inside, node.cell) if inside in self._tree.nodes else "Undecided"
        return "Cell", *data, rest

    def _witness(self, node: Node) -> tuple[Term, Term, Term]:
        if node.witness is None or node.point is None:
            raise NotExportable("part of the space is undecided")
        context = _RecordingContext(node, node.point, self._prover)
        pi = context.continuous_function(self._family)
        slopes = self._definitions.name([*map(context.given, pi.slopes[: pi.n])], "sequence")
        witness = witness_term(pi, with_numbers(node.witness, context.number), context.given)
        return context.proof(), slopes, witness

    def arguments(self, stated: Goal, conclusion: str) -> list[Term]:
        """For each root: wherever the statement holds in it, a cell gives the conclusion."""
        regions = enumerate(self._tree.regions)
        return [self._argument((k,), region, ~stated, conclusion) for k, region in regions]

    def _argument(self, path: Path, region: Conjunction, outside: Goal, conclusion: str) -> Term:
        if path not in self._tree.nodes:
            if path in self._obstacles:
                return self._excluded(path, region, outside, None)
            return "ByVerdict"
        node = self._tree.nodes[path]
        inside, is_exported = (*path, len(node.walls)), path not in self._obstacles
        term: Term
        if is_exported and node.verdict in GIVEN_BY[conclusion]:
            term = "ByVerdict"
        elif is_exported and inside in self._tree.nodes and conclusion != "IsNotMinimal":
            term = "Inside", self._argument(inside, node.cell, outside, conclusion)
        else:
            term = self._excluded(path, node.cell, outside, node.point)
        for child, _, beyond in self._beyond(path):
            term = "OnBothSides", term, self._argument(child, beyond, outside, conclusion)
        return self._definitions.name(term, "argument")

    def _excluded(self, path: Path, cell: Conjunction, outside: Goal, point: Point | None) -> Term:
        obstacle = self._obstacles.get(path)
        if obstacle and point and not flat(outside).holds(point):
            raise NotExportable(obstacle)
        try:
            return "Excluded", self._prover.proof(cell, outside, point)
        except NotExportable as error:
            raise NotExportable(obstacle or str(error)) from error

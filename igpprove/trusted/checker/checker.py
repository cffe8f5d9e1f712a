"""Checking a certificate. Every obligation is derived anew; nothing is searched for."""

from dataclasses import dataclass, field
from itertools import combinations

from igpprove.trusted.algebra.conditions import Description, all_of, any_of, union
from igpprove.trusted.checker.claims import Court, Ruling
from igpprove.trusted.checker.identities import Lemma
from igpprove.trusted.checker.obligations import Brief, CellContext, Ledger, Scope
from igpprove.trusted.checker.ratios import RatioRegion, check_regions
from igpprove.trusted.checker.tree import REGIONS, Node, Path, Tree, sides
from igpprove.trusted.errors import InputError, OutOfTime, Rejected, Undecided, at
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.kernel.context import index
from igpprove.trusted.kernel.verdicts import Verdict

_ON_EXTREMALITY = (Verdict.EXTREME, Verdict.MINIMAL_NOT_EXTREME)


@dataclass
class Certificate:
    """A theorem and its proof. It is proved once `check` returns and leaves nothing unconfirmed."""

    family: PlainFamily
    tree: Tree
    numbers: dict[Path, int]
    regions: dict[str, Description]
    irrational: tuple[RatioRegion, ...] = ()
    claims: list[Ruling] = field(default_factory=list)
    lemmas: list[Lemma] = field(default_factory=list)
    briefs: dict[str, Brief] = field(default_factory=dict)
    rulings: list[Ruling] = field(default_factory=list, init=False)  # the claims, once checked

    def check(self, ledger: Ledger) -> None:
        """Raises Rejected, with the place and the reason."""
        self.ledger = ledger
        self._names = {id(node): f"cell {self.numbers[path]}" for path, node in self.tree}
        try:
            ledger.admit(self.lemmas, self.briefs)
            for path, node in self.tree:
                with at(f"node {self.numbers[path]}"):
                    self._check_origin(path, node)
                    self._check_node(path, node)
            with at("theorem"):
                self._check_roots()
                self._check_regions()
                check_regions(self.irrational, self.tree, self._cell)
            self._check_claims()
        except OutOfTime as error:
            ledger.unconfirmed.append(f"all that was left when {error}")
        except (InputError, Undecided) as error:  # the family has no formulas for some cell
            raise Rejected(f"family: {error.args[0]}") from error

    def _cell(self, node: Node) -> Scope:
        return self.ledger.scope(self._names[id(node)], node.cell, node.point)

    def _roots(self) -> list[Scope]:
        roots = enumerate(self.tree.roots)
        return [self.ledger.scope(f"root {k}", root.region, root.point) for k, root in roots]

    def _check_origin(self, path: Path, node: Node) -> None:
        """A node has the region that its parent leaves to it, and is minimal only if that is."""
        region, is_minimal = node.region, False
        if len(path) > 1:
            parent = self.tree.nodes[path[:-1]]
            if index(path[-1], len(parent.walls) + 1) < len(parent.walls):
                region, is_minimal = parent.beyond(path[-1]), parent.is_minimal
            elif parent.verdict == Verdict.MINIMAL:
                region, is_minimal = parent.cell, True
            else:
                raise Rejected("only a minimal cell can be split further")
        if set(node.region) != set(region) or node.is_minimal != is_minimal:
            raise Rejected("its region is not the one that its parent leaves to it")

    def _check_node(self, path: Path, node: Node) -> None:
        if node.point is not None and not all(c.holds(node.point) for c in node.cell):
            raise Rejected("its point is not in its cell")
        for k, wall in enumerate(node.walls):
            if (*path, k) not in self.tree.nodes:
                name, before = f"wall {self.numbers[path]}.{k}", (*node.region, *node.walls[:k])
                scope = self.ledger.scope(name, before, node.point)
                scope.demand(wall, ("nothing lies beyond wall {}", k))
        verdict = Verdict.UNDECIDED
        if node.witness is not None:
            if node.point is None:
                raise Rejected("a witness needs a point")
            if not self.family.shape_at(node.point).breakpoints:
                raise Rejected("there is no function at its point: the family's lists do not fit")
            examiner = CellContext(self._cell(node), node.point)
            verdict = examiner.check(self.family, node.witness, node.is_minimal)
        if verdict != node.verdict:
            raise Rejected(f"it is marked {node.verdict}, but its witness shows {verdict}")
        is_split = (*path, len(node.walls)) in self.tree.nodes
        if verdict == Verdict.MINIMAL and self.tree.level == Verdict.EXTREME and not is_split:
            raise Rejected("its extremality is not examined")
        if verdict in _ON_EXTREMALITY and self.tree.level == Verdict.MINIMAL:
            raise Rejected("it goes beyond the level of the certificate")
        if verdict in _ON_EXTREMALITY and not node.is_minimal:
            raise Rejected("a verdict on extremality belongs inside a minimal cell")

    def _check_roots(self) -> None:
        constructible, roots = self.family.constructible, self._roots()
        stated = enumerate(self.regions["constructible"])
        terms = [self.ledger.scope(f"term {k}", term) for k, term in stated]
        for scopes, name in ((roots, "the roots"), (terms, "the stated constructible region")):
            for scope in scopes:
                scope.demand(constructible, ("the function is defined on {}", name))
            covered = any_of((~constructible, union(scope.conditions for scope in scopes)))
            space = self.ledger.scope("space", ())
            space.demand(covered, ("every constructible point lies in {}", name))
        for first, second in combinations(roots, 2):
            first.demand(~all_of(second.conditions), ("the roots are disjoint",))

    def _check_regions(self) -> None:
        for name in REGIONS[1:]:
            stated, (yes, no, unknown) = union(self.regions[name]), sides(self.tree, name)
            for node in yes:
                why = "the stated {0} region holds every {0} cell (the cell around {1})"
                self._cell(node).demand(stated, (why, name, node.point))
            for node in no + unknown:
                why = "the stated {} region misses every other cell (the cell around {})"
                self._cell(node).demand(~stated, (why, name, node.point))

    def _check_claims(self) -> None:
        regions = {name: union(terms) for name, terms in self.regions.items()}
        court = Court(self.tree, regions, self._roots(), self._cell)
        for stated in self.claims:
            with at(f"claim {stated.claim.written.name}"):
                self.rulings.append(court.rule(stated))

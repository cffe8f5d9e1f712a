"""A cell as it is listed: without the linear conditions that the others imply."""

from igpprove.regions.charts import Chart
from igpprove.regions.farkas import farkas
from igpprove.regions.geometry import trimmed
from igpprove.regions.polyhedra import is_linear
from igpprove.trusted.algebra.conditions import Conjunction, all_of
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.checker.checker import Checker, Proved
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.checker.proofs import Proof
from igpprove.trusted.checker.tree import Node


def essential(proved: Proved, conditions: Conjunction, given: Conjunction) -> Conjunction:
    """The checker confirms that they imply the rest."""
    kept = trimmed(proved.family.ring, conditions, given)
    left, dropped = (*given, *kept), [c for c in conditions if c not in kept]
    rows = list(filter(is_linear, left))
    proofs: Proofs = {(left, c): Proof((), farkas([*rows, ~c])) for c in dropped}
    obligation = Obligation(left, all_of(dropped), ("the listed conditions give the cell",))
    Checker(proved.family).confirm([obligation], proofs)
    return kept


def dimension(proved: Proved, node: Node) -> int:
    """If the search did not find it, an upper bound."""
    if node.dimension is not None:
        return node.dimension
    return len(Chart(proved.family.ring, node.cell).free)

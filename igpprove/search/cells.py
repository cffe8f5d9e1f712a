"""One step of the search: the cell around a point of a region, and what lies beyond its walls."""

from dataclasses import dataclass, replace

from igpprove.algebra.formulas import Formula, common_denominator, quotient
from igpprove.algebra.polynomials import Point, expand
from igpprove.errors import Undecided
from igpprove.family.family import Family
from igpprove.kernel.judge import Verdict
from igpprove.kernel.verdicts import is_rational_only
from igpprove.kernel.witnesses import Asymmetry, Minimality, Perturbation, Violation, Witness
from igpprove.regions.geometry import dimension, settle
from igpprove.regions.region import Region
from igpprove.search.additivity import defects
from igpprove.search.finder import ONE_CELL, Budget, find_witness
from igpprove.search.scouting import Scout, test_points
from igpprove.search.single import function_at
from igpprove.tracing.judges import Observer, Recorder, with_numbers
from igpprove.tracing.tree import Node


@dataclass(frozen=True)
class Finding:
    """A witness whose numbers are formulas. With an obstacle, it proves minimality only."""

    point: Point
    witness: Witness
    obstacle: str = ""


def find_at(
    family: Family,
    point: Point,
    level: Verdict,
    budget: Budget = ONE_CELL,
    likely: Asymmetry | Violation | None = None,
) -> Finding:
    pi = function_at(family, point)
    found = list(defects(pi)) if likely else [next(defects(pi), None)]
    if defect := likely if likely in found else next(iter(found), None):
        return Finding(point, defect)
    if level == Verdict.MINIMAL:
        return Finding(point, Minimality())
    try:
        witness = find_witness(Observer(point).function(family), budget)
    except Undecided as error:
        return Finding(point, Minimality(), str(error))
    witness = with_numbers(witness, lambda x: x.formula)
    if isinstance(witness, Perturbation):
        witness = replace(witness, values=_primitive(witness.values, point))
    return Finding(point, witness)


def _primitive(values: tuple[Formula, ...], point: Point) -> tuple[Formula, ...]:
    """Scale a perturbation free of common factors, each of which would become a needless wall."""
    ring = point.ring
    below = quotient(ring, expand(ring, common_denominator(values)))
    cleared = [value * below for value in values]
    common = ring.context.constant(0)
    for value in cleared:
        common = common.gcd(value.numerator)
    return tuple(quotient(ring, value.numerator / common) for value in cleared)


def _best_finding(family: Family, region: Region, level: Verdict) -> Finding:
    findings = []
    for point, likely in test_points(family, region):
        findings.append(finding := find_at(family, point, level, likely=likely))
        if not finding.obstacle and not is_rational_only(finding.witness):
            return finding
        if len(findings) == 3:
            break
    return min(findings, key=lambda finding: bool(finding.obstacle))


def trace_cell(family: Family, region: Region, finding: Finding) -> tuple[Recorder, Verdict]:
    """Walls are guessed on samples, minimality's first. Then the kernel proves the rest implied."""
    recorder = Recorder(region, finding.point)
    is_defect = isinstance(finding.witness, Asymmetry | Violation)
    for witness in () if is_defect else dict.fromkeys((Minimality(), finding.witness)):
        if recorder.region.samples:
            scout = Scout(recorder.region, finding.point)
            scout.check(family, witness)
            for wall in (walls := scout.walls()):
                recorder.require_clause(wall.why, [wall.condition])
            if walls:
                recorder.region = recorder.region.within((), finding.point)
    verdict = recorder.check(family, finding.witness)
    return recorder, Verdict.UNDECIDED if finding.obstacle else verdict


def explore(family: Family, level: Verdict, node: Node) -> tuple[Node, dict[int, Node]]:
    """The node with its cell, and a new node beyond each wall whose far side may have points.

    The result depends on the arguments alone, so any worker may compute it, at any time.
    """
    region = Region(family.ring, node.region, node.point)
    if node.point is None:
        return replace(node, obstacle="the solver could not tell if it is empty", is_explored=True), {}
    settled, first_walls = settle(region)
    finding = _best_finding(family, settled, level)
    recorder, verdict = trace_cell(family, settled, finding)
    walls = (*first_walls, *(wall.condition for wall in recorder.walls))
    size = dimension(recorder.region.within((), finding.point) if not recorder.region.samples else recorder.region)
    if is_rational_only(finding.witness) and size == 0 and not finding.point.is_rational:
        why = "an irrational point with uncovered intervals and no short orbit"
        finding, verdict = Finding(finding.point, Minimality(), why), Verdict.UNDECIDED
    done = Node(node.region, finding.point, walls, finding.witness, verdict, size, finding.obstacle, True)
    children = {}
    for k, wall in enumerate(walls):
        try:
            if point := region.point(~wall):
                children[k] = Node(done.beyond(k), point)
        except Undecided:
            children[k] = Node(done.beyond(k), None)
        region = region.within([wall])
    return done, children

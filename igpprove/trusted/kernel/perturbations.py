"""A minimal function is not extreme if a piecewise linear p keeps π ± εp minimal."""

from dataclasses import replace

from igpprove.trusted.kernel.function import Function, refine
from igpprove.trusted.kernel.minimality import corners, require_symmetry, vertices
from igpprove.trusted.kernel.monotonicity import require_no_fall_of_halves
from igpprove.trusted.kernel.sides import VERTEX, distinct_sides
from igpprove.trusted.kernel.witnesses import Perturbation


def side_by_side(pi: Function, witness: Perturbation) -> tuple[Function, Function]:
    """π and p with the same knots, and the same possible jumps, so that one Case reads both."""
    data = witness.breakpoints, witness.values, pi.f, witness.left, witness.right
    p = Function(pi.context, *data, model=replace(pi.model, at_one=0))
    pi = refine(pi, p.breakpoints)
    pi.jumps = p.jumps = [ours | theirs for ours, theirs in zip(pi.jumps, p.jumps, strict=True)]
    return pi, p


def check_perturbation(pi: Function, witness: Perturbation) -> None:
    """p is odd about f/2, and additive at each pair of corners of π ± εp at which π is."""
    pi, p = side_by_side(pi, witness)
    heights = witness.values
    if p.has_jumps:
        heights += (*p.left[: p.n], *p.right[: p.n])
    pi.context.require(("the perturbation is not zero",), *(height != 0 for height in heights))
    require_symmetry(p, 0)
    require_no_fall_of_halves(pi, p)
    gt, subadditivity = pi.model.order.gt, pi.model.subadditivity
    for i, j, z in vertices(pi, corners(pi, or_straight=True)):
        for k, jumps, elsewhere in pi.cases_of_sum(z):
            for u, v, w in distinct_sides(pi.jumps[i], pi.jumps[j], jumps):
                slack = gt(pi.limit(i, u) + pi.limit(j, v), pi.read(k, jumps, z, w))
                additive = p.limit(i, u) + p.limit(j, v) == p.read(k, jumps, z, w)
                words = f"the perturbation keeps {subadditivity} at {VERTEX[u, v, w]}"
                pi.context.require((words, pi.knots[i], pi.knots[j]), *elsewhere, slack, additive)

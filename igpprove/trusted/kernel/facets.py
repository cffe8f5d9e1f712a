"""A covering proves a facet if it uses only pairs at which π is additive, and no mere limit."""

from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.covering import check_covering
from igpprove.trusted.kernel.function import Function, refine
from igpprove.trusted.kernel.sides import AT
from igpprove.trusted.kernel.witnesses import Covering, Equation, Image, Sweep


def _require_one_slope(pi: Function, equation: Equation) -> None:
    """Then Δ is constant on the way to the vertex, so it is 0 there as well as in the limit."""
    x, knot = pi.knots[equation.i], pi.knots[equation.j]
    points = (x, knot, x + knot) if equation.form == "sum" else (x, knot - x, knot)
    slopes = []
    for point, side in zip(points, equation.sides, strict=True):
        if side != AT:  # moved into (0, 2), so that a piece lies on each side of it
            inner = point + 1 if pi.context.peek(point) < 1 else point
            slopes.append(pi.slopes[pi.piece_at(inner, side)])
    for slope in slopes[1:]:
        pi.context.require(("π is additive near x = {}, y = {}", *points[:2]), slope == slopes[0])


def check_facet(pi: Function, witness: Covering) -> None:
    """For a minimal function on exact numbers, whose values at the point are all that there is."""
    if not pi.model.period:
        raise Rejected("the facet theorem is for functions with a period")
    check_covering(pi, witness)
    if not pi.has_jumps:
        return
    if not witness.two_sided:
        raise Rejected("for a facet with jumps, a perturbation may jump at each breakpoint")
    for step in witness.steps:
        moves = (step.move,) if isinstance(step, Image) else ()
        if any(move.side != AT for move in (step.moves if isinstance(step, Sweep) else moves)):
            raise Rejected("a move is additive only in the limit")
    refined = refine(pi, witness.breakpoints) if witness.breakpoints else pi
    for equation in witness.equations:
        if equation.form in ("sum", "difference"):
            _require_one_slope(refined, equation)

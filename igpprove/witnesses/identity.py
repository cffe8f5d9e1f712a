"""A maximal function that does not start flat lies between the identity and another one."""

from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.witnesses import Perturbation


def towards_identity(phi: Function) -> Perturbation | None:
    """x − φ, if φ is maximal and its first slope is neither 0 nor that of the identity."""
    if not phi.model.never_falls or not 0 < phi.context.peek(phi.slopes[0]) < 1:
        return None
    columns = (phi.values, phi.left, phi.right) if phi.has_jumps else (phi.values,)
    gaps = (tuple(x - y for x, y in zip(phi.knots, ys, strict=True)) for ys in columns)
    return Perturbation(tuple(phi.knots), *gaps)

"""A function without its needless breakpoints."""

from igpprove.trusted.kernel.function import Function


def bends_only(pi: Function) -> Function:
    """π without the breakpoints at which it neither bends nor jumps."""
    inner = (k for k in range(1, pi.n) if pi.jumps[k] or pi.slopes[k - 1] != pi.slopes[k])
    kept = [0, *inner, pi.n]
    b, values, left, right = (
        [xs[k] for k in kept] for xs in (pi.knots, pi.values, pi.left, pi.right)
    )
    return Function(pi.context, b, values, pi.f, left, right, model=pi.model)

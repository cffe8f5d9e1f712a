"""Where one function is not subadditive, with no symmetry to lean on."""

from collections.abc import Iterator

from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.sides import AT, SIDES
from igpprove.trusted.kernel.subadditivity import differences
from igpprove.trusted.kernel.witnesses import Excess, Violation
from igpprove.witnesses.additivity import value_at, violations


def excesses(pi: Function) -> Iterator[Excess]:
    """For exact numbers."""
    yield from (Excess("sum", x.i, x.j, x.sides) for x in violations(pi))
    for i, j in differences(pi):
        y = pi.knots[j] - pi.knots[i]
        for u, v, w in SIDES if pi.has_jumps else [(AT, AT, AT)]:
            if pi.limit(i, u) + value_at(pi, y, v) < pi.limit(j, w):
                yield Excess("difference", i, j, (u, v, w))


def pair_of(pi: Function, witness: Violation | Excess) -> tuple[Exact, Exact]:
    """The x and y at which subadditivity fails."""
    x, knot = pi.knots[witness.i], pi.knots[witness.j]
    is_difference = isinstance(witness, Excess) and witness.form == "difference"
    return x, knot - x if is_difference else knot

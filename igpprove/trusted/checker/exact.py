"""One function, on exact numbers. Nothing is traced."""

import operator

from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.points import function_from
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.kernel.context import Reason
from igpprove.trusted.kernel.function import Function


class ExactContext:
    """The context of a single function."""

    def require(self, why: Reason, *literals: bool) -> None:
        if True not in literals:
            raise Rejected(f"this requirement fails: {why[0].format(*why[1:])}")

    grants, peek = staticmethod(bool), staticmethod(operator.pos)


def function_at(family: PlainFamily, point: Point) -> Function:
    return function_from(ExactContext(), family.shape_at(point), lambda x: x.at(point))

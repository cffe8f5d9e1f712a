"""One function, on exact numbers. Nothing is traced."""

import operator

from igpprove.algebra.polynomials import Point
from igpprove.checker.observer import function_from
from igpprove.errors import Rejected
from igpprove.family.family import PlainFamily
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Literal, Reason


class ExactJudge:
    """The judge of a single function."""

    def require(self, why: Reason, *literals: Literal) -> None:
        if True not in literals:
            raise Rejected(f"this requirement fails: {why[0].format(*why[1:])}")

    grants, peek = staticmethod(bool), staticmethod(operator.pos)


def function_at(family: PlainFamily, point: Point) -> Function:
    return function_from(ExactJudge(), family.shape_at(point), lambda x: x.at(point))

"""What differs between the models. The lemmas read it here, and are written once for both."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from igpprove.trusted.kernel.context import Literal, Number
from igpprove.trusted.kernel.witnesses import EquationForm

Relation: TypeAlias = Callable[[Number, Number], Literal]


class Order(NamedTuple):
    """Comparisons of values or slopes, as they read for a subadditive function."""

    lt: Relation
    le: Relation
    ge: Relation
    gt: Relation


_ORDERS = {
    1: Order(operator.lt, operator.le, operator.ge, operator.gt),
    -1: Order(operator.gt, operator.ge, operator.le, operator.lt),
}


@dataclass(frozen=True)
class Model:
    name: str
    period: int  # 0 if there is none: the domain is then [0, 1], and holds x + y too
    sign: int  # the function times this is subadditive
    at_one: int  # the value at 1
    has_f: bool  # if not, f is 1
    never_falls: bool  # a minimal function
    equations: tuple[EquationForm, ...]  # of the slope system, beside those of vertices
    # The rest only words things.
    letter: str
    minimal: str
    subadditive: str
    subadditivity: str

    @property
    def order(self) -> Order:
        return _ORDERS[self.sign]


GOMORY_JOHNSON = Model(
    name="gomory-johnson",
    period=1,
    sign=1,
    at_one=0,
    has_f=True,
    never_falls=False,
    equations=("f", "period"),
    letter="π",
    minimal="minimal",
    subadditive="subadditive",
    subadditivity="subadditivity",
)
DUAL_FEASIBLE = Model(
    name="dual-feasible",
    period=0,
    sign=-1,
    at_one=1,
    has_f=False,
    never_falls=True,
    equations=("period", "start"),
    letter="φ",
    minimal="maximal",
    subadditive="superadditive",
    subadditivity="superadditivity",
)
MODELS = {model.name: model for model in (GOMORY_JOHNSON, DUAL_FEASIBLE)}

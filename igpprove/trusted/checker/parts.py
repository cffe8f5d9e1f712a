"""The cells, sorted by what they prove of a claim's conclusion."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeAlias

from igpprove.trusted.algebra.conditions import Condition, Statement, all_of, any_of
from igpprove.trusted.algebra.numbers import is_rational
from igpprove.trusted.algebra.polynomials import ZERO, Point
from igpprove.trusted.checker.ratios import are_tied, value_at
from igpprove.trusted.checker.tree import Node, Tree, sides
from igpprove.trusted.family.family import Claim
from igpprove.trusted.kernel.verdicts import Verdict, ratio_of
from igpprove.trusted.kernel.witnesses import Uncovered

IsKnown: TypeAlias = Callable[[Node, Condition], bool]  # on the node's cell; False is always safe


class Truth(Enum):
    """Of the conclusion on a part. An `uncovered` cell speaks of rational parameters only."""

    TRUE = auto()
    TRUE_IF_RATIONAL = auto()
    FALSE = auto()
    FALSE_IF_RATIONAL = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Part:
    """A cell, or the part of it where its ratio is irrational, or the part where that is not.

    There the hypotheses of a claim imply `possibly`, and follow from `surely`, provided that the
    equations in `constant` hold: they give some of the claim's ratios a rational value.
    """

    node: Node
    truth: Truth
    is_irrational: bool | None
    possibly: Statement
    surely: Statement
    constant: tuple[Condition, ...]

    @property
    def is_limited(self) -> bool:
        return self.truth in (Truth.TRUE_IF_RATIONAL, Truth.FALSE_IF_RATIONAL)

    def decides(self, point: Point) -> bool:
        if not (point.is_integral and all(c.holds(point) for c in self.node.cell)):
            return False
        if (ratio := ratio_of(self.node.witness)) and self.is_irrational is not None:
            return is_rational(ratio.at(point)) != self.is_irrational
        parameters = (x for name, x in point.as_dict().items() if name.isidentifier())  # no roots
        return not self.is_limited or all(map(is_rational, parameters))


def hypotheses_hold(claim: Claim, point: Point) -> bool:
    choice = tuple(not is_rational(value_at(x, point)) for x in claim.ratios)
    return claim.given[choice].holds(point)


def _part(
    claim: Claim, node: Node, truth: Truth, is_irrational: bool | None, is_known: IsKnown
) -> Part:
    known: dict[int, bool] = {}  # which of the claim's ratios are irrational there
    own, constant = ratio_of(node.witness), []
    for k, x in enumerate(claim.ratios):
        value = value_at(x, node.point) if node.point else 0  # a guess at a constant value
        if own and is_irrational is not None and are_tied(x, own):
            known[k] = is_irrational
        elif is_rational(value) and is_known(node, equation := (x - value).has_sign(ZERO)):
            known[k] = False
            constant.append(equation)
    cases = [h for choice, h in claim.given.items() if all(choice[k] == known[k] for k in known)]
    return Part(node, truth, is_irrational, any_of(cases), all_of(cases), tuple(constant))


def parts(tree: Tree, claim: Claim, is_known: IsKnown) -> Iterator[Part]:
    yes, no, unknown = sides(tree, claim.conclusion)
    on_yes, on_no, on_uncovered = Truth.TRUE, Truth.FALSE, Truth.FALSE_IF_RATIONAL
    if claim.negated:
        on_yes, on_no, on_uncovered = Truth.FALSE, Truth.TRUE, Truth.TRUE_IF_RATIONAL
    for node in yes:
        yield _part(claim, node, on_yes, None, is_known)
    for node in no:
        if claim.conclusion == Verdict.EXTREME and ratio_of(node.witness):
            yield _part(claim, node, on_yes, True, is_known)
            yield _part(claim, node, on_no, False, is_known)
        else:
            truth = on_uncovered if isinstance(node.witness, Uncovered) else on_no
            yield _part(claim, node, truth, None, is_known)
    for node in unknown:
        yield _part(claim, node, Truth.UNKNOWN, None, is_known)

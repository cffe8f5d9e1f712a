"""Verdicts and hypotheses that depend on whether a formula's value is rational."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import flint

from igpprove.trusted.algebra.conditions import (
    NONZERO,
    Condition,
    Description,
    Statement,
    all_of,
    any_of,
    atom,
    union,
)
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact, is_rational
from igpprove.trusted.algebra.polynomials import ZERO, Point, expand
from igpprove.trusted.checker.obligations import Scope
from igpprove.trusted.checker.tree import Node, Tree, sides
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.family import Claim
from igpprove.trusted.kernel.verdicts import Verdict, ratio_of
from igpprove.trusted.kernel.witnesses import Uncovered

RatioRegion: TypeAlias = tuple[Formula, Description]
IsProved: TypeAlias = Callable[[Node, Condition], bool]  # on the node's cell; False is always safe


def is_defined(x: Formula) -> Statement:
    return all_of(atom(poly, NONZERO) for poly, _ in x.denominator)


def value_at(x: Formula, point: Point) -> Exact:
    """0 where it is not defined: there `rational(x)` and `irrational(x)` are both false anyway."""
    return x.at(point) if is_defined(x).holds(point) else 0


def are_tied(a: Formula, b: Formula) -> bool:
    """True only if, wherever both are defined, a is rational exactly where b is.

    That is so if neither is constant and 1, a, b and ab are dependent over Q. Then b is
    (pa + q)/(ra + s) with ps ≠ qr.
    """
    tops_and_bottoms = [(x.numerator, expand(x.ring, x.denominator)) for x in (a, b)]
    products = [(u * v).to_dict() for u in tops_and_bottoms[0] for v in tops_and_bottoms[1]]
    monomials = {monomial for terms in products for monomial in terms}
    matrix = flint.fmpq_mat([[terms.get(m, 0) for m in monomials] for terms in products])
    return a.constant is None and b.constant is None and matrix.rank() < 4


def hypotheses_hold(claim: Claim, point: Point) -> bool:
    choice = tuple(not is_rational(value_at(x, point)) for x in claim.ratios)
    return claim.given[choice].holds(point)


@dataclass(frozen=True)
class Part:
    """A cell, or the part of it where its ratio is irrational, or the part where that is not.

    There the hypotheses of a claim imply `possibly`, and follow from `surely`.
    """

    node: Node
    is_irrational: bool | None
    possibly: Statement
    surely: Statement

    @property
    def is_limited(self) -> bool:
        """Whether its verdict is proved for rational parameters only."""
        return isinstance(self.node.witness, Uncovered)

    def decides(self, point: Point) -> bool:
        if not all(condition.holds(point) for condition in self.node.cell):
            return False
        if (ratio := ratio_of(self.node.witness)) and self.is_irrational is not None:
            return is_rational(ratio.at(point)) != self.is_irrational
        parameters = (x for name, x in point.as_dict().items() if name.isidentifier())  # no roots
        return not self.is_limited or all(map(is_rational, parameters))


def _part(claim: Claim, node: Node, is_proved: IsProved, is_irrational: bool | None = None) -> Part:
    known: dict[int, bool] = {}  # which of the claim's ratios are irrational there
    own = ratio_of(node.witness)
    for k, x in enumerate(claim.ratios):
        value = value_at(x, node.point) if node.point else 0  # a guess at a constant value
        if own and is_irrational is not None and are_tied(x, own):
            known[k] = is_irrational
        elif is_rational(value) and is_proved(node, (x - value).has_sign(ZERO)):
            known[k] = False
    cases = [h for choice, h in claim.given.items() if all(choice[k] == known[k] for k in known)]
    return Part(node, is_irrational, any_of(cases), all_of(cases))


def parts(tree: Tree, claim: Claim, is_proved: IsProved) -> tuple[list[Part], ...]:
    """Where the claim's conclusion is true, where it is false, and where it is undecided."""
    cells = sides(tree, claim.conclusion)
    yes, no, unknown = ([_part(claim, node, is_proved) for node in nodes] for nodes in cells)
    if claim.conclusion == Verdict.EXTREME:
        split = [part.node for part in no if ratio_of(part.node.witness)]
        yes += [_part(claim, node, is_proved, True) for node in split]
        no = [part for part in no if not ratio_of(part.node.witness)]
        no += [_part(claim, node, is_proved, False) for node in split]
    if claim.ratios:  # "for rational parameters" would say nothing of an irrational ratio
        unknown += [part for part in no if part.is_limited]
    return (no, yes, unknown) if claim.negated else (yes, no, unknown)


def check_regions(
    stated: Sequence[RatioRegion], tree: Tree, scope_of: Callable[[Node], Scope]
) -> None:
    """Each cell with a ratio lies in one stated region, with a tied ratio. No other cell does."""
    for node in tree.leaves():
        own, home = ratio_of(node.witness), None
        if own and node.point:
            home = next((pair for pair in stated if union(pair[1]).holds(node.point)), None)
            if home is None or not (home[0] is own or are_tied(home[0], own)):
                cell = f"the cell around {node.point}"
                raise Rejected(f"its `irrational` leaves out the ratio of {cell}")
        for pair in stated:
            ratio, region = pair[0], union(pair[1])
            needed = all_of((region, is_defined(ratio))) if pair is home else ~region
            why = ("the region of the ratio {} is right on the cell around {}", ratio, node.point)
            scope_of(node).demand(needed, why)

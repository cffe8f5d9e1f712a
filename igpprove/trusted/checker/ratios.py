"""Verdicts that depend on whether a formula's value is rational."""

from collections.abc import Iterator, Sequence

import flint

from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.conditions import NONZERO, Statement, all_of, atom, union
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Point, expand
from igpprove.trusted.checker.certificate import RatioRegion
from igpprove.trusted.checker.obligations import Obligation, on_cell
from igpprove.trusted.checker.tree import Tree
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.verdicts import ratio_of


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
    of_a, of_b = ((x.numerator, expand(x.ring, x.denominator)) for x in (a, b))
    products = [sizes.product(u, v).to_dict() for u in of_a for v in of_b]
    monomials = {monomial for terms in products for monomial in terms}
    matrix = flint.fmpq_mat([[terms.get(m, 0) for m in monomials] for terms in products])
    return a.constant is None and b.constant is None and matrix.rank() < 4


def of_ratios(tree: Tree, stated: Sequence[RatioRegion]) -> Iterator[Obligation]:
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
            yield on_cell(node, needed, "the region of the ratio {} is right", ratio)

"""The restriction of one function, on exact numbers, to the finite group Z/q.

A function on the group is held as its interpolation, so that breakpoint k is the point k/q.
"""

from dataclasses import dataclass
from typing import TypeAlias

import flint

from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel import minimality, verdicts
from igpprove.trusted.kernel.context import index
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import (
    Asymmetry,
    Excess,
    Minimality,
    Perturbation,
    Subadditivity,
    Violation,
)


@dataclass(frozen=True)
class Basis:
    """Additive pairs i/q, j/q, whose equations, with p(0) = p(f) = 0, have rank q."""

    pairs: tuple[tuple[int, int], ...]


GroupWitness: TypeAlias = (
    Subadditivity | Excess | Asymmetry | Violation | Minimality | Basis | Perturbation
)


def _value(pi: Function, x: Exact) -> Exact:
    k = pi.piece_at(x)
    return pi.values[k] if pi.context.peek(pi.knots[k]) == x else pi.line(k, x)


def restriction(pi: Function, q: int) -> Function:
    grid = [Rational(k, q) for k in range(q + 1)]
    return Function(pi.context, grid, [_value(pi, x) for x in grid], pi.f)


def halves(pi: Function, p: Perturbation) -> tuple[Function, Function]:
    """π + p and π − p, for a restriction π."""
    if list(p.breakpoints) != pi.breakpoints or len(p.values) != pi.n + 1 or p.left or p.right:
        raise Rejected("a perturbation has one value at each point of the group")
    above = [pi.values[k] + y for k, y in enumerate(p.values)]
    below = [pi.values[k] - y for k, y in enumerate(p.values)]
    context, grid = pi.context, pi.breakpoints
    return Function(context, grid, above, pi.f), Function(context, grid, below, pi.f)


def _check_perturbation(pi: Function, p: Perturbation) -> None:
    pi.context.require(("the perturbation is not 0",), *(y != 0 for y in p.values))
    for half in halves(pi, p):
        minimality.check_minimal(half)


def _check_basis(pi: Function, basis: Basis) -> None:
    q, values = pi.n, pi.values
    matrix = flint.fmpz_mat(len(basis.pairs) + 2, q)
    matrix[0, 0] = matrix[1, pi.breakpoints.index(pi.f)] = 1
    for row, (i, j) in enumerate(basis.pairs, 2):
        is_additive = values[index(i, q)] + values[index(j, q)] == values[i + j]
        pi.context.require(("additivity at {} and {}", pi.knots[i], pi.knots[j]), is_additive)
        for column, sign in ((i, 1), (j, 1), ((i + j) % q, -1)):
            matrix[row, column] += sign
    if matrix.rank() < q:
        raise Rejected("the additive pairs do not have full rank")


def check(pi: Function, q: int, witness: GroupWitness) -> Verdict:
    """The verdict on Z/q that the witness proves, or Rejected."""
    pi = restriction(pi, q)
    if isinstance(witness, Subadditivity | Excess):
        return verdicts.check(pi, witness)
    if pi.f not in pi.breakpoints:
        raise Rejected(f"f is not a multiple of 1/{q}")
    match witness:
        case Asymmetry() | Violation() | Minimality():
            return verdicts.check(pi, witness)
        case Basis():
            minimality.check_minimal(pi)
            _check_basis(pi, witness)
            return Verdict.EXTREME
        case Perturbation():  # the mean of two minimal functions is minimal
            _check_perturbation(pi, witness)
            return Verdict.MINIMAL_NOT_EXTREME
    raise TypeError(f"not a witness for a finite group: {witness!r}")

"""Products of polynomials in floating point, as the columns of a sparse matrix."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from igpprove.trusted.algebra.conditions import Condition
from igpprove.trusted.algebra.numbers import from_flint
from igpprove.trusted.checker.identities import value_of

Array = Any

# A monomial's code is a random linear form in its exponents, so multiplying adds the codes.
# Should two codes collide, the program proposes a wrong identity, and the exact check refuses it.
_CODE_BITS = 40
_CODE_MASK = (1 << _CODE_BITS) - 1
_WEIGHTS = np.array(random.Random(0).sample(range(_CODE_MASK), 500))


@dataclass(frozen=True)
class Factor:
    """A polynomial in floating point, scaled so that its largest coefficient is ±1."""

    exponents: Array  # a row for each term
    codes: Array
    coefficients: Array
    degrees: tuple[int, ...]  # in each variable, and then in all together


def codes_of(exponents: Array) -> Array:
    return exponents @ _WEIGHTS[: exponents.shape[1]] & _CODE_MASK


def factor_of(raw: Any) -> Factor:
    exponents = np.array([list(map(int, monomial)) for monomial in raw.monoms()])
    exact = list(map(from_flint, raw.coeffs()))
    largest = max(map(abs, exact))
    return Factor(
        exponents,
        codes_of(exponents),
        np.array([float(c / largest) for c in exact]),
        (*map(int, raw.degrees()), int(raw.total_degree())),
    )


@lru_cache(maxsize=50_000)
def factor_for(condition: Condition) -> Factor:
    return factor_of(value_of(condition))


@dataclass(frozen=True)
class Columns:
    """Polynomials laid end to end. Each is the product of the factors in its row of `members`."""

    members: Array
    degrees: Array
    sizes: Array
    codes: Array
    coefficients: Array

    @classmethod
    def of(cls, factors: Sequence[Factor]) -> "Columns":
        return cls(
            np.arange(len(factors)).reshape(-1, 1),
            np.array([factor.degrees for factor in factors]),
            np.array([len(factor.codes) for factor in factors]),
            np.concatenate([factor.codes for factor in factors]),
            np.concatenate([factor.coefficients for factor in factors]),
        )

    def only(self, chosen: Array) -> "Columns":
        entries = np.repeat(chosen, self.sizes)
        per_column = self.members[chosen], self.degrees[chosen], self.sizes[chosen]
        return Columns(*per_column, self.codes[entries], self.coefficients[entries])

    def times(self, other: "Columns", left: Array, right: Array) -> "Columns":
        """The product of column left[k] with column right[k] of the other, for each k."""
        widths = other.sizes[right]
        counts = self.sizes[left] * widths
        column = np.repeat(np.arange(len(left)), counts)
        i, j = np.divmod(np.arange(len(column)) - _starts(counts)[column], widths[column])
        i += _starts(self.sizes)[left][column]
        j += _starts(other.sizes)[right][column]
        keys = column << _CODE_BITS | (self.codes[i] + other.codes[j]) & _CODE_MASK
        order = np.argsort(keys, kind="stable")
        keys = keys[order]
        firsts = np.flatnonzero(np.diff(keys, prepend=-1))
        sums = np.add.reduceat((self.coefficients[i] * other.coefficients[j])[order], firsts)
        kept = np.abs(sums) > 1e-14
        keys = keys[firsts][kept]
        return Columns(
            np.hstack([self.members[left], other.members[right]]),
            self.degrees[left] + other.degrees[right],
            np.bincount(keys >> _CODE_BITS, minlength=len(left)),
            keys & _CODE_MASK,
            sums[kept],
        )


def _starts(sizes: Array) -> Array:
    return np.cumsum(sizes) - sizes

"""Evaluation that stops at the limits, and at formulas that can only be slips.

It gives what `family` gives, or raises InputError before much time or memory is spent.
"""

import math
import operator
from collections.abc import Callable, Iterable
from functools import lru_cache

from igpprove.reading import limits
from igpprove.trusted import clock
from igpprove.trusted.algebra import numbers
from igpprove.trusted.algebra.conditions import Conjunction, Statement
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family import meaning
from igpprove.trusted.family.meaning import (
    OUTSIDE,
    Evaluated,
    Findings,
    Local,
    Scope,
    Stated,
    has_names,
    roots_in,
)
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.family.source import Repeat
from igpprove.trusted.family.syntax import Call, Expression, Name, Node, Number, Power, parts

_SMALL = 10  # terms


@lru_cache(maxsize=1000)  # each case repeats most formulas of the one before
def _size(formula: Formula) -> tuple[int, int, int]:
    """Bounds on the terms, degree and bits of the numerator or the expanded denominator."""
    below = math.prod(math.comb(len(p.raw) + e - 1, e) for p, e in formula.denominator)
    degree = sum(poly.degree * e for poly, e in formula.denominator)
    dense = math.comb(degree + len(formula.ring.names), degree)
    top = formula.numerator
    raws = [(top, 1), *((poly.raw, e) for poly, e in formula.denominator)]
    bits = max((int(c.height_bits()) * e for raw, e in raws for c in raw.coeffs()), default=0)
    return max(len(top), min(below, dense)), max(int(top.total_degree()), degree), bits


class LimitedScope(Scope):
    is_slice = False  # on a slice or in a case, a denominator may well be zero
    _work = _terms = _depth = _splits = 0
    _open: tuple[str, ...] = ()

    def lookup(self, node: Name, found: Findings, local: Local) -> Evaluated:
        if node.name in self._open:
            cycle = " → ".join([*self._open[self._open.index(node.name) :], node.name])
            cure = "Define one of these without the others."
            raise InputError(f"the definitions form a cycle: {cycle}", cure, node.place)
        self._open += (node.name,)
        try:
            return super().lookup(node, found, local)
        finally:
            self._open = self._open[:-1]

    def evaluate(self, node: Expression, found: Findings, local: Local = OUTSIDE) -> Evaluated:
        what = "the nesting of names used ahead of time"
        limits.check(what, self._depth, limits.NAME_NESTING, node.place)
        self._depth += 1
        try:
            formula, found = super().evaluate(node, found, local)
        finally:
            self._depth -= 1
        if isinstance(node, Number):
            self._check(*_size(formula), node.place)
        return formula, found

    def combine(
        self, how: Callable[[Formula, Formula], Formula], a: Formula, b: Formula, at: Place | None
    ) -> Formula:
        if a.constant is None or b.constant is None:
            self._work += (work := _size(a)[0] * _size(b)[0])
            multiplies = how not in (operator.add, operator.sub) or a.denominator or b.denominator
            if multiplies and work > 40 * limits.TERMS:
                limits.too_large("the number of expanded terms", limits.TERMS, at)
            limits.check("the products of terms in this file", self._work, limits.TERM_PRODUCTS, at)
        result = super().combine(how, a, b, at)
        self._check(*_size(result), at)
        return result

    def _check(self, terms: int, degree: int, bits: int, place: Place | None) -> None:
        self._terms += max(terms * (1 + bits // 200) - _SMALL, 0)
        limits.check("the number of expanded terms", terms, limits.TERMS, place)
        limits.check("the degree", degree, limits.DEGREE, place)
        limits.check("the number of digits", bits * 3 // 10, limits.DIGITS, place)
        limits.check("the expanded terms of this file", self._terms, limits.FILE_TERMS, place)
        clock.check(grace=1)  # a short file is read whatever the time limit

    def power(self, node: Expression, base: Formula, exponent: int) -> Formula:
        limits.check("this exponent", n := abs(exponent), limits.EXPONENT, node.place)
        terms, degree, bits = _size(base)
        used = sum(map(base.involves, range(len(self.ring.names))))
        bound = min(math.comb(max(terms, 1) + n - 1, n), math.comb(max(degree, 0) * n + used, used))
        self._check(bound, degree * n, (bits - 1) * n, node.place)
        return super().power(node, base, exponent)

    def divisor(self, node: Expression, x: Formula, case: Conjunction | None = None) -> Statement:
        if x.is_zero and not (self.is_slice or self.point or case):
            raise InputError("this denominator is always zero", "Correct the formula.", node.place)
        return super().divisor(node, x, case)

    def split(
        self, left: Expression, signs: int, right: Expression, case: Conjunction, found: Findings
    ) -> Stated:
        self._splits = self._splits + 1 if case else 0
        if self._splits >= 2 * limits.CASES:
            limits.too_large("the cases of min and max", limits.CASES, left.place)
        return super().split(left, signs, right, case, found)


class LimitedShape(Shape):
    _entries = 0  # of both lists, with those that repeats are about to give

    def count(self, repeat: Repeat, indices: dict[str, int]) -> int:
        count = super().count(repeat, indices)
        self._entries += count * max(len(repeat.items), 1)
        if self._entries > 4 * limits.PIECES:  # an inner repeat counts as an entry too
            limits.too_large("the number of pieces", limits.PIECES, repeat.place)
        return count

    def fit(self, places: int, heights: int) -> bool:
        place = self.source.places["slopes" if self.source.slopes else "values"]
        pieces = places if self.source.lengths else places - 1
        limits.check("the number of pieces", pieces, limits.PIECES, place)
        return super().fit(places, heights)


def _degree(x: Exact) -> int:
    """The degree of the field that x is written in."""
    return 1 if numbers.is_rational(x) else int(x.root.polynomial.degree())


def check_degree(values: Iterable[Exact], place: Place | None) -> None:
    fields = {str(x.root.polynomial): x for x in values if _degree(x) > 1}
    if math.prod(map(_degree, fields.values())) <= limits.ROOT_DEGREE:
        return
    # The product is only a bound: sqrt(2) and sqrt(8) lie in one field.
    joined = Rational(1)
    for x in fields.values():
        degree = _degree(joined) * _degree(x)
        limits.check("the degree of these roots together", degree, limits.ROOT_DEGREE, place)
        joined = numbers.common_field([joined, x])[1]


def _check_each_root(node: Node) -> None:
    match node:
        case Call("sqrt", (base,)) if not has_names(node):
            exponent = Rational(1, 2)
        case Power(base, written) if not has_names(node):
            exponent = number(written)
        case _:
            for part in parts(node):
                _check_each_root(part)
            return
    n = int(exponent.denominator) if numbers.is_rational(exponent) else 1
    degree = n * _degree(number(base))
    limits.check("the degree of this root", degree, limits.ROOT_DEGREE, node.place)


def check_roots(trees: list[Node], place: Place | None) -> None:
    """After this, the roots in the trees are cheap to work out."""
    for tree in trees:
        _check_each_root(tree)
    roots = roots_in(trees)
    limits.check("the number of different roots", len(roots), limits.PARAMETERS, place)
    check_degree(roots.values(), place)


@lru_cache(maxsize=1000)
def number(node: Expression) -> Exact:
    """The value of a formula without names."""
    check_roots([node], node.place)
    return meaning.number(node, LimitedScope)

"""What a parsed formula stands for: a rational function, a statement or a number."""

import math
import operator
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import lru_cache
from itertools import pairwise

from igpprove import clock
from igpprove.algebra import numbers
from igpprove.algebra.conditions import (
    FALSE,
    SIGNS,
    TRUE,
    Condition,
    Statement,
    all_of,
    any_of,
    atom,
)
from igpprove.algebra.formulas import Formula, constant, quotient, variables
from igpprove.algebra.numbers import Exact, Rational
from igpprove.algebra.polynomials import ZERO, Point, Ring, ring_of
from igpprove.errors import InputError, Place
from igpprove.family import limits, syntax
from igpprove.family.limits import too_large
from igpprove.family.syntax import Call, Expression, Name, Node, Number, Power, Product, Sum

_SMALL = 10  # terms


class Varies(Exception):
    """A formula has cases. `condition` tells two of them apart, if there are only two."""

    def __init__(self, condition: Condition | None = None) -> None:
        self.condition = condition


def _size(formula: Formula) -> tuple[int, int, int]:
    """Bounds on the terms, degree and bits of the numerator or the expanded denominator."""
    below = math.prod(math.comb(len(p.raw) + e - 1, e) for p, e in formula.denominator)
    degree = sum(poly.degree * e for poly, e in formula.denominator)
    dense = math.comb(degree + len(formula.ring.names), degree)
    top = formula.numerator
    raws = [(top, 1), *((poly.raw, e) for poly, e in formula.denominator)]
    bits = max((int(c.height_bits()) * e for raw, e in raws for c in raw.coeffs()), default=0)
    return max(len(top), min(below, dense)), max(int(top.total_degree()), degree), bits


class Scope:
    """Evaluates the formulas of one file, within the limits, and notes each divisor.

    Given a point, it takes the case of each floor, min and max that holds there. Its results are
    then valid wherever `guard` holds. Without a point, a formula with cases raises `Varies`.
    """

    def __init__(
        self,
        ring: Ring,
        fixed: Mapping[str, Exact] | None = None,
        definitions: Mapping[str, Expression] | None = None,
        point: Point | None = None,
    ) -> None:
        self.ring, self.definitions, self.point = ring, definitions or {}, point
        self.is_slice = bool(fixed or point)
        self.values = dict(zip(ring.names, variables(ring), strict=True))
        self.values |= {name: constant(ring, x) for name, x in (fixed or {}).items()}
        self.divisors: list[tuple[Expression, Statement]] = []
        self.guard: list[Condition] = []
        self._assumed: list[Condition] | None = None  # the case, while a comparison is split
        self._open: list[str] = []
        self._work = self._terms = self._depth = self._splits = 0

    def lookup(self, node: Name) -> Formula:
        name = node.name
        if name in self._open:
            cycle = " → ".join([*self._open[self._open.index(name) :], name])
            cure = "Define one of these without the others."
            raise InputError(f"the definitions form a cycle: {cycle}", cure, node.place)
        if name not in self.values:
            if name not in self.definitions:
                raise InputError(f"unknown name `{name}`", "Declare it.", node.place)
            if self._assumed is not None:  # its value would be kept beyond the assumed case
                raise Varies
            self._open.append(name)
            try:
                self.values[name] = self.formula(self.definitions[name])
            finally:
                self._open.pop()
        return self.values[name]

    def formula(self, node: Expression) -> Formula:
        if self._depth > 2 * limits.NESTING:
            too_large("the nesting of names used ahead of time", 2 * limits.NESTING, node.place)
        self._depth += 1
        try:
            return self._evaluate(node)
        finally:
            self._depth -= 1

    def combine(
        self, how: Callable[[Formula, Formula], Formula], a: Formula, b: Formula, at: Place | None
    ) -> Formula:
        if a.constant is None or b.constant is None:
            self._work += (work := _size(a)[0] * _size(b)[0])
            multiplies = how not in (operator.add, operator.sub) or a.denominator or b.denominator
            if multiplies and work > 40 * limits.TERMS:
                too_large("the number of expanded terms", limits.TERMS, at)
            if self._work > limits.TERM_PRODUCTS:
                too_large("the products of terms in this file", limits.TERM_PRODUCTS, at)
        result = how(a, b)
        self._check(*_size(result), at)
        return result

    def _check(self, terms: int, degree: int, bits: int, place: Place | None) -> None:
        self._terms += max(terms * (1 + bits // 200) - _SMALL, 0)
        for what, size, limit in (
            ("the number of expanded terms", terms, limits.TERMS),
            ("the degree", degree, limits.DEGREE),
            ("the number of digits", bits * 3 // 10, limits.DIGITS),
            ("the expanded terms of this file", self._terms, limits.FILE_TERMS),
        ):
            if size > limit:
                too_large(what, limit, place)
        clock.check(grace=1)  # a short file is read whatever the time limit

    def _divisor(self, node: Expression, x: Formula) -> Formula:
        if x.is_zero and not (self.is_slice or self._assumed):
            raise InputError("this denominator is always zero", "Correct the formula.", node.place)
        nonzero = any_of([*(~case for case in self._assumed or ()), x.has_sign(SIGNS["!="])])
        if nonzero != TRUE:
            self.divisors.append((node, nonzero))
        # Where the divisor is zero nothing is defined, so any value will do in its place.
        return x + 1 if x.is_zero else x

    def _evaluate(self, node: Expression) -> Formula:
        match node:
            case Number(value):
                return constant(self.ring, value)
            case Name():
                return self.lookup(node)
            case Sum(terms):
                total = constant(self.ring, 0)
                for sign, term in terms:
                    how = operator.add if sign > 0 else operator.sub
                    total = self.combine(how, total, self.formula(term), node.place)
                return total
            case Product(above, below):
                total = self.formula(above[0])
                for x in above[1:]:
                    total = self.combine(operator.mul, total, self.formula(x), node.place)
                for x in below:
                    divisor = self._divisor(x, self.formula(x))
                    total = self.combine(operator.truediv, total, divisor, node.place)
                return total
            case Power() | Call("sqrt") if root := _as_root(node):
                name, value, exponent = root
                base = (
                    constant(self.ring, value) if numbers.is_rational(value) else self.values[name]
                )
                return self._power(node, base, exponent)
            case Power(written, index) if (n := self.formula(index).constant) is not None:
                if n.denominator == 1:
                    return self._power(written, self.formula(written), int(n))
            case Call(function, arguments) if function != "sqrt":
                return self._call(function, [self.formula(x) for x in arguments], node.place)
        cure = "For any other root use a parameter, with an equation under `domain`."
        raise InputError(
            "an exponent must be a fixed integer, or a root be of a number", cure, node.place
        )

    def _power(self, node: Expression, base: Formula, exponent: int) -> Formula:
        if (n := abs(exponent)) > limits.EXPONENT:
            too_large("this exponent", limits.EXPONENT, node.place)
        terms, degree, bits = _size(base)
        used = sum(map(base.involves, range(len(self.ring.names))))
        bound = min(math.comb(max(terms, 1) + n - 1, n), math.comb(max(degree, 0) * n + used, used))
        self._check(bound, degree * n, (bits - 1) * n, node.place)
        return (self._divisor(node, base) if exponent < 0 else base) ** exponent

    def _call(self, function: str, arguments: list[Formula], place: Place | None) -> Formula:
        x, *rivals = arguments
        if function == "ceil":
            return -self._floor(-x)
        if function in ("floor", "frac"):
            return self._floor(x) if function == "floor" else x - self._floor(x)
        for rival in [-x] if function == "abs" else rivals:
            gap = self.combine(operator.sub, x, rival, place)
            if not self._decide(gap.has_sign(SIGNS["<=" if function == "min" else ">="])):
                x = rival
        return x

    def _decide(self, condition: Condition) -> bool:
        known = [TRUE, *(self._assumed or ())]
        if condition in known or ~condition in known:
            return condition in known
        if self.point is None or self._assumed is not None:
            raise Varies(condition)
        holds = condition.holds(self.point)
        self.guard.append(condition if holds else ~condition)
        return holds

    def _floor(self, x: Formula) -> Formula:
        if x.constant is not None:
            return constant(self.ring, x.constant // 1)
        if self.point is None:
            raise Varies
        signs = {poly: self.point.sign(poly) for poly, _ in x.denominator}
        self.guard += [atom(poly, sign) for poly, sign in signs.items()]
        if ZERO in signs.values():  # a divisor is zero, so any value will do
            return constant(self.ring, 0)
        value = x.at(self.point)
        floor = constant(self.ring, value // 1 if numbers.is_rational(value) else value.near(0))
        # With the signs of its denominator in the guard, the numerator alone decides.
        turn = math.prod(1 if self.point.value(p.raw) > 0 else (-1) ** e for p, e in x.denominator)
        for gap, relation in ((x - floor, ">="), (x - floor - 1, "<")):
            self.guard.append(quotient(self.ring, gap.numerator * turn).has_sign(SIGNS[relation]))
        return floor

    def _compare(self, left: Expression, relation: str, right: Expression) -> Statement:
        if relation[0] == ">":
            left, relation, right = right, relation.replace(">", "<"), left
        # x < min(a, b) is x < a and x < b, which needs no cases.
        if relation[0] == "<" and isinstance(right, Call) and right.function in ("min", "max"):
            join = all_of if right.function == "min" else any_of
            return join([self._compare(left, relation, x) for x in right.arguments])
        if relation[0] == "<" and isinstance(left, Call) and left.function in ("min", "max"):
            join = all_of if left.function == "max" else any_of
            return join([self._compare(x, relation, right) for x in left.arguments])
        self._splits = 0
        return self._split(left, SIGNS[relation], right, [])

    def _split(
        self, left: Expression, signs: int, right: Expression, case: list[Condition]
    ) -> Statement:
        """The comparison within a case, which is split further at each min, max and abs."""
        self._assumed = case
        try:
            sides = self.formula(left), self.formula(right)
            return all_of([*case, self.combine(operator.sub, *sides, left.place).has_sign(signs)])
        except Varies as varies:
            if (wall := varies.condition) is None:
                raise
        finally:
            self._assumed = None
        self._splits += 1
        if self._splits >= limits.CASES:
            too_large("the cases of min and max", limits.CASES, left.place)
        return any_of([self._split(left, signs, right, [*case, side]) for side in (wall, ~wall)])

    def conjunction(
        self, items: syntax.Conditions, irrational: Collection[Expression] = ()
    ) -> Statement:
        """The conditions, given which of the formulas under a predicate are irrational.

        A condition is false where one of its own denominators is zero.
        """
        statements: list[Statement] = []
        for item in items:
            mark = len(self.divisors)
            if isinstance(item, syntax.Alternatives):
                found = [any_of([self.conjunction(x, irrational) for x in item.options])]
            elif isinstance(item, Call):
                self.formula(ratio := item.arguments[0])  # for its divisors
                found = [
                    TRUE if (ratio in irrational) == (item.function == "irrational") else FALSE
                ]
            else:
                links = zip(pairwise(item.sides), item.relations, strict=True)
                found = [self._compare(left, relation, right) for (left, right), relation in links]
            statements += [*(nonzero for _, nonzero in self.divisors[mark:]), *found]
            del self.divisors[mark:]
        return all_of(statements)


def _has_names(node: Node) -> bool:
    return any(isinstance(x, Name) for x in syntax.walk(node))


def _as_root(node: Node) -> tuple[str, Exact, int] | None:
    """If the node is a power of a root of a number: the root's name, its value, and that power."""
    match node:
        case Call("sqrt", (base,)) if not _has_names(node):
            exponent = Rational(1, 2)
        case Power(base, written) if not _has_names(node):
            exponent = number(written)
        case _:
            return None
    if not numbers.is_rational(exponent) or (n := int(exponent.denominator)) == 1:
        return None
    root = Call("sqrt", (base,)) if n == 2 else Power(base, Number(Rational(1, n)))
    if n * numbers.degree(value := number(base)) > limits.ROOT_DEGREE:
        too_large("the degree of this root", limits.ROOT_DEGREE, node.place)
    if value < 0:
        cure = "Take the root of a positive number, and put the sign outside."
        raise InputError("this is a root of a negative number", cure, node.place)
    name = syntax.write(root) if n == 2 else f"({syntax.write(root)})"
    return name, _nth_root(value, n), int(exponent.numerator)


_nth_root = lru_cache(maxsize=256)(numbers.nth_root)


def roots_in(trees: Iterable[Node], place: Place | None) -> dict[str, Exact]:
    """The irrational roots of numbers, by name. Formulas take them as further variables."""
    found = filter(None, map(_as_root, syntax.walk(*trees)))
    roots = {name: x for name, x, _ in found if not numbers.is_rational(x)}
    if len(roots) > limits.PARAMETERS:
        too_large("the number of different roots", limits.PARAMETERS, place)
    check_degree(roots.values(), place)
    return dict(sorted(roots.items()))


@lru_cache(maxsize=1000)
def number(node: Expression) -> Exact:
    """The value of a formula without names."""
    roots = roots_in([node], node.place)
    point = Point(ring_of(tuple(roots)), list(roots.values()))
    scope = Scope(point.ring, point=point)
    formula = scope.formula(node)
    for divisor, nonzero in scope.divisors:
        if not nonzero.holds(point):
            raise InputError("this denominator is zero", "Correct it.", divisor.place)
    return formula.at(point)


def check_degree(values: Iterable[Exact], place: Place | None) -> None:
    fields = {str(x.root.polynomial): numbers.degree(x) for x in values if numbers.degree(x) > 1}
    if math.prod(fields.values()) > limits.ROOT_DEGREE:
        too_large("the degree of these roots together", limits.ROOT_DEGREE, place)

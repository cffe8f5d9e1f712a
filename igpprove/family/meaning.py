"""What a parsed formula stands for: a rational function, a statement or a number."""

import math
import operator
from collections.abc import Callable, Mapping
from itertools import pairwise, product
from typing import NoReturn

from igpprove import clock
from igpprove.algebra import numbers
from igpprove.algebra.conditions import NONZERO, SIGNS, TRUE, Statement, all_of, any_of
from igpprove.algebra.formulas import Formula, constant, variables
from igpprove.algebra.numbers import Exact, Rational
from igpprove.algebra.polynomials import Ring, ring_of
from igpprove.errors import InputError, Place
from igpprove.family import limits
from igpprove.family.source import Alternatives, Conditions, suggestion
from igpprove.family.syntax import Call, Chain, Expression, Name, Number, Power, Product, Sum

Cases = list[tuple[Statement, Formula]]  # min and max make a formula piecewise
_DEPTH = 4 * limits.FORMULA_NESTING
_SMALL = 10  # terms
_BITS = limits.DIGITS * 10 // 3


def _too_large(what: str, limit: int, place: Place | None) -> NoReturn:
    cure = "Check the exponents, or simplify the formula."
    raise InputError(f"{what} would pass the limit of {limit}", cure, place)


def _size(formula: Formula) -> tuple[int, int]:
    """Bounds on the terms and the degree of the numerator or the expanded denominator."""
    below = math.prod(math.comb(len(p.raw) + e - 1, e) for p, e in formula.denominator)
    degree = sum(poly.degree * e for poly, e in formula.denominator)
    dense = math.comb(degree + len(formula.ring.names), degree)
    top = formula.numerator
    return max(len(top), min(below, dense)), max(int(top.total_degree()), degree)


def _bits(formula: Formula) -> int:
    raws = [(formula.numerator, 1), *((poly.raw, e) for poly, e in formula.denominator)]
    return max((int(c.height_bits()) * e for raw, e in raws for c in raw.coeffs()), default=0)


class Scope:
    """Evaluates the formulas of one file, within the limits, and notes each divisor."""

    def __init__(
        self,
        ring: Ring,
        fixed: Mapping[str, Exact] | None = None,
        definitions: Mapping[str, Expression] | None = None,
    ) -> None:
        self.ring, self.definitions, self.is_slice = ring, definitions or {}, bool(fixed)
        self.values = dict(zip(ring.names, variables(ring), strict=True))
        self.values |= {name: constant(ring, x) for name, x in (fixed or {}).items()}
        self.divisors: list[tuple[Expression, Statement]] = []
        self._open: list[str] = []
        self._work = self._terms = self._depth = 0

    def lookup(self, node: Name) -> Formula:
        name = node.name
        if name in self._open:
            cycle = " → ".join([*self._open[self._open.index(name) :], name])
            cure = "Define one of these without the others."
            raise InputError(f"the definitions form a cycle: {cycle}", cure, node.place)
        if name not in self.values:
            if name not in self.definitions:
                raise InputError(f"unknown name `{name}`", self._cure(name), node.place)
            self._open.append(name)
            self.values[name] = self.formula(self.definitions[name])
            self._open.pop()
        return self.values[name]

    def _cure(self, name: str) -> str:
        known = [*self.values, *self.definitions]
        spellings: dict[str, list[str]] = {"": []}
        for end in range(1, min(len(name), 50) + 1):
            for word in known:
                if name[:end].endswith(word) and (rest := name[: end - len(word)]) in spellings:
                    spellings[name[:end]] = [*spellings[rest], word]
        if name in spellings:
            return f"For a product write {'*'.join(spellings[name])}."
        return suggestion(name, known, "Declare it under `parameters`, or define it under `let`.")

    def formula(self, node: Expression) -> Formula:
        return self._cases(node, False)[0][1]

    def combine(
        self, how: Callable[[Formula, Formula], Formula], a: Formula, b: Formula, at: Place | None
    ) -> Formula:
        if a.constant is None or b.constant is None:
            self._work += (work := _size(a)[0] * _size(b)[0])
            multiplies = how not in (operator.add, operator.sub) or a.denominator or b.denominator
            if multiplies and work > 40 * limits.TERMS:
                _too_large("the number of expanded terms", limits.TERMS, at)
            if self._work > limits.TERM_PRODUCTS:
                _too_large("the products of terms in this file", limits.TERM_PRODUCTS, at)
        result = how(a, b)
        self._check(*_size(result), _bits(result), at)
        return result

    def _check(self, terms: int, degree: int, bits: int, place: Place | None) -> None:
        if terms > limits.TERMS:
            _too_large("the number of expanded terms", limits.TERMS, place)
        if degree > limits.DEGREE:
            _too_large("the degree", limits.DEGREE, place)
        if bits > _BITS:
            _too_large("the number of digits", limits.DIGITS, place)
        self._terms += max(terms * (1 + bits // 200) - _SMALL, 0)
        if self._terms > limits.FILE_TERMS:
            _too_large("the expanded terms of this file", limits.FILE_TERMS, place)
        clock.check(grace=1)  # a short file is read whatever the time limit

    def _divisor(self, node: Expression, cases: Cases) -> Cases:
        if not self.is_slice and all(x.is_zero for _, x in cases):
            raise InputError("this denominator is always zero", "Correct the formula.", node.place)
        nonzero = any_of(all_of((guard, x.has_sign(NONZERO))) for guard, x in cases)
        if nonzero != TRUE:
            self.divisors.append((node, nonzero))
        # Where the divisor is zero nothing is defined, so any value will do in its place.
        return [(guard, x + 1 if x.is_zero else x) for guard, x in cases]

    def _pairwise(
        self, how: Callable[[Formula, Formula], Formula], a: Cases, b: Cases, at: Place | None
    ) -> Cases:
        if len(a) * len(b) > limits.CASES:
            _too_large("the cases of min and max", limits.CASES, at)
        return [(all_of((g, h)), self.combine(how, x, y, at)) for (g, x), (h, y) in product(a, b)]

    def _cases(self, node: Expression, piecewise: bool) -> Cases:
        if self._depth > _DEPTH:
            cause = f"definitions used ahead of time nest deeper than the limit of {_DEPTH}"
            raise InputError(cause, "Define each name before its use.", node.place)
        self._depth += 1
        cases = self._evaluate(node, piecewise)
        self._depth -= 1
        return cases

    def _evaluate(self, node: Expression, piecewise: bool) -> Cases:
        match node:
            case Number(value):
                return [(TRUE, constant(self.ring, value))]
            case Name():
                return [(TRUE, self.lookup(node))]
            case Sum(terms):
                total: Cases = [(TRUE, constant(self.ring, 0))]
                for sign, term in terms:
                    how = operator.add if sign > 0 else operator.sub
                    total = self._pairwise(how, total, self._cases(term, piecewise), node.place)
                return total
            case Product(above, below):
                total = self._cases(above[0], piecewise)
                for x in above[1:]:
                    total = self._pairwise(
                        operator.mul, total, self._cases(x, piecewise), node.place
                    )
                for x in below:
                    divisor = self._divisor(x, self._cases(x, piecewise))
                    total = self._pairwise(operator.truediv, total, divisor, node.place)
                return total
            case Power():
                return self._power(node, piecewise)
            case Call("min" | "max") if piecewise:
                return self._extremum(node)
            case Call(function):
                where = "the coordinates of a point" if function == "sqrt" else "conditions"
                cure = "Use a parameter in its place, and describe that parameter under `domain`."
                raise InputError(f"`{function}` may appear in {where} only", cure, node.place)

    def _power(self, node: Power, piecewise: bool) -> Cases:
        exponent = self.formula(node.exponent).constant
        if exponent is None or exponent.denominator != 1:
            cure = "Formulas are rational functions; for a root use a parameter and an equation."
            raise InputError("an exponent must be a fixed integer", cure, node.place)
        if (n := abs(int(exponent))) > limits.EXPONENT:
            _too_large("this exponent", limits.EXPONENT, node.place)
        base = self._cases(node.base, piecewise)
        for _, x in base:
            terms, degree = _size(x)
            used = sum(map(x.involves, range(len(self.ring.names))))
            bound = min(math.comb(terms + n - 1, n), math.comb(degree * n + used, used))
            self._check(bound, degree * n, (_bits(x) - 1) * n, node.place)
        base = self._divisor(node.base, base) if exponent < 0 else base
        return [(guard, x ** int(exponent)) for guard, x in base]

    def _extremum(self, node: Call) -> Cases:
        keeps = SIGNS["<=" if node.function == "min" else ">="]
        best = self._cases(node.arguments[0], True)
        for argument in node.arguments[1:]:
            rivals, chosen = self._cases(argument, True), []
            gaps = self._pairwise(operator.sub, best, rivals, node.place)
            for (guard, gap), ((_, x), (_, y)) in zip(gaps, product(best, rivals), strict=True):
                chosen.append((all_of((guard, gap.has_sign(keeps))), x))
                chosen.append((all_of((guard, ~gap.has_sign(keeps))), y))
            best = chosen
        return best

    def _compare(self, left: Expression, relation: str, right: Expression) -> Statement:
        if relation[0] == ">":
            left, relation, right = right, relation.replace(">", "<"), left
        # x < min(a, b) is x < a and x < b, which needs no cases.
        if relation[0] == "<" and isinstance(right, Call) and right.function != "sqrt":
            join = all_of if right.function == "min" else any_of
            return join([self._compare(left, relation, x) for x in right.arguments])
        if relation[0] == "<" and isinstance(left, Call) and left.function != "sqrt":
            join = all_of if left.function == "max" else any_of
            return join([self._compare(x, relation, right) for x in left.arguments])
        sides = self._cases(left, True), self._cases(right, True)
        gaps = self._pairwise(operator.sub, *sides, left.place)
        return any_of(all_of((guard, gap.has_sign(SIGNS[relation]))) for guard, gap in gaps)

    def statement(self, item: Chain | Alternatives) -> Statement:
        """A condition is false where one of its own denominators is zero."""
        if isinstance(item, Alternatives):
            return any_of([self.conjunction(option) for option in item.options])
        mark = len(self.divisors)
        links = zip(pairwise(item.sides), item.relations, strict=True)
        parts = [self._compare(left, relation, right) for (left, right), relation in links]
        defined = [nonzero for _, nonzero in self.divisors[mark:]]
        del self.divisors[mark:]
        return all_of((*defined, *parts))

    def conjunction(self, items: Conditions) -> Statement:
        return all_of([self.statement(item) for item in items])


def number(node: Expression) -> Exact:
    """The value of a formula without names. It may hold roots."""

    def combine(how: Callable[[Exact, Exact], Exact], a: Exact, b: Exact) -> Exact:
        if numbers.is_rational(a) and numbers.is_rational(b):
            x, y = constant(scope.ring, a), constant(scope.ring, b)
            return scope.combine(how, x, y, node.place).constant
        check_degree([a, b], node.place)
        return how(a, b)

    def root(base: Exact, exponent: Exact) -> Exact:
        if not numbers.is_rational(exponent):
            raise InputError("an exponent must be rational", "Use a fraction.", node.place)
        n, m = int(exponent.denominator), int(exponent.numerator)
        if n * numbers.degree(base) > limits.ROOT_DEGREE:
            _too_large("the degree of this root", limits.ROOT_DEGREE, node.place)
        if base < 0 and n > 1:
            cure = "Take the root of a positive number, and put the sign outside."
            raise InputError("this is a root of a negative number", cure, node.place)
        base = numbers.nth_root(base, n) if n > 1 else base
        # Powers of a bound on the base meet the same limits as any other power.
        bound = base if numbers.is_rational(base) else Rational(max(map(abs, base.isolated()[0])))
        scope.formula(Power(Number(bound, place=node.place), Number(Rational(m)), place=node.place))
        return base**m

    scope = Scope(ring_of(()))
    total = Rational(0)
    match node:
        case Number(value):
            return value
        case Name(name):
            cure = "Write a number, such as 7/10, 0.7 or sqrt(2)/2."
            raise InputError(f"a value cannot mention the name `{name}`", cure, node.place)
        case Sum(terms):
            for sign, term in terms:
                total = combine(operator.add, total, sign * number(term))
        case Product(above, below):
            total = Rational(1)
            for factor in above:
                total = combine(operator.mul, total, number(factor))
            for factor in below:
                if (divisor := number(factor)) == 0:
                    raise InputError("this denominator is zero", "Correct it.", factor.place)
                total = combine(operator.truediv, total, divisor)
        case Power(base, exponent):
            total = root(number(base), number(exponent))
        case Call("sqrt", (argument,)):
            total = root(number(argument), Rational(1, 2))
        case Call(function, arguments):
            values = [number(argument) for argument in arguments]
            check_degree(values, node.place)
            total = (min if function == "min" else max)(values)
    return total


def check_degree(values: list[Exact], place: Place | None) -> None:
    fields = {str(x.root.polynomial): numbers.degree(x) for x in values if numbers.degree(x) > 1}
    if math.prod(fields.values()) > limits.ROOT_DEGREE:
        _too_large("the degree of these roots together", limits.ROOT_DEGREE, place)

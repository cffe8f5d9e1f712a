"""What a parsed formula stands for: a rational function, a statement or a number."""

import math
import operator
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import lru_cache
from itertools import pairwise

from igpprove.trusted.algebra import numbers
from igpprove.trusted.algebra.conditions import (
    FALSE,
    SIGNS,
    TRUE,
    Condition,
    Conjunction,
    Statement,
    all_of,
    any_of,
    atom,
    merged,
)
from igpprove.trusted.algebra.formulas import Formula, constant, quotient, variables
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import ZERO, Point, Ring, ring_of
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family import syntax
from igpprove.trusted.family.syntax import Call, Expression, Name, Node, Number, Power, Product, Sum


class Varies(Exception):
    """A formula has cases. `condition` tells two of them apart, if there are only two."""

    def __init__(self, condition: Condition | None = None) -> None:
        self.condition = condition


class Scope:
    """Evaluates the formulas of one file, and notes each divisor.

    Given a point, it takes the case of each floor, min and max that holds there. Its results are
    then valid wherever `guard` holds. Without a point, a formula with cases raises `Varies`.
    If only some calls are `chosen`, by their plain spelling, so do the others.
    """

    def __init__(
        self,
        ring: Ring,
        fixed: Mapping[str, Exact] | None = None,
        definitions: Mapping[str, Expression] | None = None,
        point: Point | None = None,
    ) -> None:
        self.ring, self.definitions, self.point = ring, definitions or {}, point
        self.values = dict(zip(ring.names, variables(ring), strict=True))
        self.values |= {name: constant(ring, x) for name, x in (fixed or {}).items()}
        self.divisors: list[tuple[Expression, Statement]] = []
        self.guard: list[Condition] = []
        self.assumed: list[Condition] | None = None  # the case, while a comparison is split
        self.chosen: Collection[str] | None = None
        self.has_integers = False  # among its variables; an exponent may then have cases

    def lookup(self, node: Name) -> Formula:
        if (name := node.name) not in self.values:
            if name not in self.definitions:
                raise InputError(f"unknown name `{name}`", "Declare it.", node.place)
            if self.assumed is not None:  # its value would be kept beyond the assumed case
                raise Varies
            self.values[name] = self.formula(self.definitions[name])
        return self.values[name]

    def combine(
        self, how: Callable[[Formula, Formula], Formula], a: Formula, b: Formula, at: Place | None
    ) -> Formula:
        """All arithmetic passes through here and `power`, so that a subclass can bound it."""
        return how(a, b)

    def power(self, node: Expression, base: Formula, exponent: int) -> Formula:
        return (self.divisor(node, base) if exponent < 0 else base) ** exponent

    def divisor(self, node: Expression, x: Formula) -> Formula:
        nonzero = any_of([*(~case for case in self.assumed or ()), x.has_sign(SIGNS["!="])])
        if nonzero != TRUE:
            self.divisors.append((node, nonzero))
        # Where the divisor is zero nothing is defined, so any value will do in its place.
        return x + 1 if x.is_zero else x

    def formula(self, node: Expression) -> Formula:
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
                    divisor = self.divisor(x, self.formula(x))
                    total = self.combine(operator.truediv, total, divisor, node.place)
                return total
            case Power() | Call("sqrt") if root := _as_root(node):
                name, value, exponent = root
                if numbers.is_rational(value):
                    return self.power(node, constant(self.ring, value), exponent)
                return self.power(node, self.values[name], exponent)
            case Power(base, written):
                n = self.formula(written).constant
                if n is not None and n.denominator == 1:
                    return self.power(base, self.formula(base), int(n))
                if n is None and self.has_integers:
                    raise Varies
            case Call(function, arguments) if function != "sqrt":
                return self._call(node, [self.formula(x) for x in arguments])
        cause = "an exponent must be a fixed integer, or a root be of a number"
        raise InputError(cause, "Use a parameter, with an equation under `domain`.", node.place)

    def _call(self, call: Call, arguments: list[Formula]) -> Formula:
        function, (x, *rivals) = call.function, arguments
        point = self.point if self.chosen is None or syntax.write(call) in self.chosen else None
        if function == "ceil":
            return -self._floor(-x, point)
        if function in ("floor", "frac"):
            return self._floor(x, point) if function == "floor" else x - self._floor(x, point)
        for rival in [-x] if function == "abs" else rivals:
            gap = self.combine(operator.sub, x, rival, call.place)
            if not self._decide(gap.has_sign(SIGNS["<=" if function == "min" else ">="]), point):
                x = rival
        return x

    def _decide(self, condition: Condition, point: Point | None) -> bool:
        known = [TRUE, *(self.assumed or ())]
        if condition in known or ~condition in known:
            return condition in known
        if point is None or self.assumed is not None:
            raise Varies(condition)
        holds = condition.holds(point)
        self.guard.append(condition if holds else ~condition)
        return holds

    def _floor(self, x: Formula, point: Point | None) -> Formula:
        if x.constant is not None:
            return constant(self.ring, x.constant // 1)
        if point is None:
            raise Varies
        signs = {poly: point.sign(poly) for poly, _ in x.denominator}
        self.guard += [atom(poly, sign) for poly, sign in signs.items()]
        if ZERO in signs.values():  # a divisor is zero, so any value will do
            return constant(self.ring, 0)
        value = x.at(point)
        floor = constant(self.ring, value // 1 if numbers.is_rational(value) else value.near(0))
        # With the signs of its denominator in the guard, the numerator alone decides.
        turn = math.prod(1 if point.value(p.raw) > 0 else (-1) ** e for p, e in x.denominator)
        for gap, relation in ((x - floor, ">="), (x - floor - 1, "<")):
            self.guard.append(quotient(self.ring, gap.numerator * turn).has_sign(SIGNS[relation]))
        return floor

    def _link(self, left: Expression, relation: str, right: Expression) -> Statement:
        return self.split(left, SIGNS[relation], right, [])

    def split(
        self, left: Expression, signs: int, right: Expression, case: list[Condition]
    ) -> Statement:
        """The comparison within a case, which is split further at each min, max and abs."""
        self.assumed = case
        try:
            sides = self.formula(left), self.formula(right)
            return all_of([*case, self.combine(operator.sub, *sides, left.place).has_sign(signs)])
        except Varies as varies:
            if (wall := varies.condition) is None:
                raise
        finally:
            self.assumed = None
        return any_of([self.split(left, signs, right, [*case, side]) for side in (wall, ~wall)])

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
                is_true = (ratio in irrational) == (item.function == "irrational")
                found = [TRUE if is_true else FALSE]
            else:
                links = zip(pairwise(item.sides), item.relations, strict=True)
                found = [compare(x, relation, y, self._link) for (x, y), relation in links]
            statements += [*(nonzero for _, nonzero in self.divisors[mark:]), *found]
            del self.divisors[mark:]
        return all_of(statements)


def under_guard(
    scope: Scope, guard: Conjunction, evaluate: Callable[[], Statement]
) -> Statement | None:
    """None if the evaluation is valid only under a further guard."""
    scope.guard.clear()
    statement = evaluate()
    return statement if set(merged((*guard, *scope.guard))) == set(guard) else None


def compare(
    left: Expression,
    relation: str,
    right: Expression,
    link: Callable[[Expression, str, Expression], Statement],
) -> Statement:
    """x < min(a, b) is x < a and x < b, which needs no cases. `link` says what those mean."""
    if relation[0] == ">":
        left, relation, right = right, relation.replace(">", "<"), left
    if relation[0] == "<" and isinstance(right, Call) and right.function in ("min", "max"):
        join = all_of if right.function == "min" else any_of
        return join([compare(left, relation, x, link) for x in right.arguments])
    if relation[0] == "<" and isinstance(left, Call) and left.function in ("min", "max"):
        join = all_of if left.function == "max" else any_of
        return join([compare(x, relation, right, link) for x in left.arguments])
    return link(left, relation, right)


def has_names(node: Node) -> bool:
    return any(isinstance(x, Name) for x in syntax.walk(node))


def _as_root(node: Node) -> tuple[str, Exact, int] | None:
    """If the node is a power of a root of a number: the root's name, its value, and that power."""
    match node:
        case Call("sqrt", (base,)) if not has_names(node):
            exponent = Rational(1, 2)
        case Power(base, written) if not has_names(node):
            exponent = number(written)
        case _:
            return None
    if not numbers.is_rational(exponent) or (n := int(exponent.denominator)) == 1:
        return None
    root = Call("sqrt", (base,)) if n == 2 else Power(base, Number(Rational(1, n)))
    if (value := number(base)) < 0:
        cure = "Take the root of a positive number, and put the sign outside."
        raise InputError("this is a root of a negative number", cure, node.place)
    name = syntax.write(root) if n == 2 else f"({syntax.write(root)})"
    return name, numbers.nth_root(value, n), int(exponent.numerator)


def roots_in(trees: Iterable[Node]) -> dict[str, Exact]:
    """The irrational roots of numbers, by name. Formulas take them as further variables."""
    found = filter(None, map(_as_root, syntax.walk(*trees)))
    return dict(sorted({name: x for name, x, _ in found if not numbers.is_rational(x)}.items()))


@lru_cache(maxsize=1000)
def number(node: Expression, kind: type[Scope] = Scope) -> Exact:
    """The value of a formula without names."""
    roots = roots_in([node])
    point = Point(ring_of(tuple(roots)), list(roots.values()))
    scope = kind(point.ring, point=point)
    formula = scope.formula(node)
    for divisor, nonzero in scope.divisors:
        if not nonzero.holds(point):
            raise InputError("this denominator is zero", "Correct it.", divisor.place)
    return formula.at(point)

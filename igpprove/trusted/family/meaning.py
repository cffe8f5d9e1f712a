"""What a parsed formula stands for: a rational function, a statement or a number."""

import math
import operator
from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, Self, TypeAlias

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


class Findings(NamedTuple):
    """Each step of an evaluation takes the findings so far, and returns them with its own.

    The values are right wherever the guard holds and no divisor is zero. Stored proofs depend on
    the order of both, which is the order of evaluation.
    """

    names: Mapping[str, Formula]  # the definitions whose guards and divisors have been counted
    guard: Conjunction = ()  # the case of each integer, floor, min and max
    divisors: tuple[tuple[Expression, Statement], ...] = ()  # each with "it is not zero"

    def with_name(self, name: str, x: Formula) -> "Findings":
        return Findings({**self.names, name: x}, self.guard, self.divisors)

    def with_guard(self, *conditions: Condition) -> "Findings":
        return Findings(self.names, self.guard + conditions, self.divisors)

    def with_divisor(self, node: Expression, nonzero: Statement) -> "Findings":
        if nonzero == TRUE:
            return self
        return Findings(self.names, self.guard, (*self.divisors, (node, nonzero)))

    @property
    def defined(self) -> list[Statement]:
        """No divisor is zero."""
        return [nonzero for _, nonzero in self.divisors]

    def stay_within(self, guard: Conjunction) -> bool:
        """Whether they add nothing to a guard that has been `merged`."""
        return set(merged((*guard, *self.guard))) == set(guard)


class Varies(Exception):
    """A formula has cases. `condition` tells two of them apart, if there are only two.

    `found` has the findings up to there. A divisor among them is one in every case.
    """

    def __init__(self, found: Findings, condition: Condition | None = None) -> None:
        self.found, self.condition = found, condition


Evaluated: TypeAlias = tuple[Formula, Findings]
Stated: TypeAlias = tuple[Statement, Findings]


class Local(NamedTuple):
    """What holds for one formula only."""

    indices: Mapping[str, Formula]  # of the repeats around it
    case: Conjunction | None = None  # in a comparison: the sides taken so far at min, max and abs


OUTSIDE = Local({})  # of all repeats and comparisons


class Scope:
    """Evaluates the formulas of one file. No evaluation changes it.

    Given a point, it takes the case of each floor, min and max that holds there, and the guard of
    the findings says so. Without a point, a formula with cases raises `Varies`. If only some calls
    are `chosen`, by their plain spelling, so do the others.
    """

    def __init__(
        self,
        ring: Ring,
        fixed: Mapping[str, Exact] | None = None,
        definitions: Mapping[str, Expression] | None = None,
        point: Point | None = None,
        *,
        guard: Conjunction = (),
        chosen: Collection[str] | None = None,
        has_integers: bool = False,
    ) -> None:
        self.ring, self.definitions = ring, definitions or {}
        self.point, self.chosen = point, chosen
        self.has_integers = has_integers  # among its variables; an exponent may then have cases
        constants = {name: constant(ring, x) for name, x in (fixed or {}).items()}
        named = dict(zip(ring.names, variables(ring), strict=True))
        self.values: Mapping[str, Formula] = named | constants
        self.start = Findings({}, guard)

    def after(self, found: Findings) -> Self:
        """A scope that starts from these findings, and so knows their names."""
        scope = copy(self)
        scope.start = found
        return scope

    def formula(self, node: Expression) -> Formula:
        """The value alone. Use `evaluate` to learn where it is right."""
        return self.evaluate(node, self.start)[0]

    def conjunction(self, items: syntax.Conditions) -> Statement:
        """The statement alone. Use `conditions` to learn where it is right."""
        return self.conditions(items, self.start)[0]

    def define(self, names: Iterable[str]) -> Findings:
        """The findings once these definitions have been evaluated."""
        return self.evaluate_all(map(Name, names), self.start)[1]

    def define_uniform(self) -> Findings:
        """The findings once each definition has been evaluated, as far as it has no cases."""
        found = self.start
        for name in self.definitions:
            try:
                _, found = self.lookup(Name(name), found, OUTSIDE)
            except Varies as varies:
                found = varies.found
        return found

    def combine(
        self, how: Callable[[Formula, Formula], Formula], a: Formula, b: Formula, at: Place | None
    ) -> Formula:
        """All arithmetic passes through here and `power`, so that a subclass can bound it."""
        return how(a, b)

    def power(self, node: Expression, base: Formula, exponent: int) -> Formula:
        return (_invertible(base) if exponent < 0 else base) ** exponent

    def divisor(self, node: Expression, x: Formula, case: Conjunction | None = None) -> Statement:
        """It says that x is not zero, if the case holds."""
        return any_of([*(~condition for condition in case or ()), x.has_sign(SIGNS["!="])])

    def lookup(self, node: Name, found: Findings, local: Local) -> Evaluated:
        for known in (local.indices, self.values, found.names):
            if node.name in known:
                return known[node.name], found
        if node.name not in self.definitions:
            raise InputError(f"unknown name `{node.name}`", "Declare it.", node.place)
        if local.case is not None:  # its value would be kept beyond the case
            raise Varies(found)
        x, found = self.evaluate(self.definitions[node.name], found)
        return x, found.with_name(node.name, x)

    def evaluate(self, node: Expression, found: Findings, local: Local = OUTSIDE) -> Evaluated:
        match node:
            case Number(value):
                return constant(self.ring, value), found
            case Name():
                return self.lookup(node, found, local)
            case Sum(terms):
                total = constant(self.ring, 0)
                for sign, term in terms:
                    x, found = self.evaluate(term, found, local)
                    how = operator.add if sign > 0 else operator.sub
                    total = self.combine(how, total, x, node.place)
                return total, found
            case Product(above, below):
                total, found = self.evaluate(above[0], found, local)
                for factor in above[1:]:
                    x, found = self.evaluate(factor, found, local)
                    total = self.combine(operator.mul, total, x, node.place)
                for factor in below:
                    x, found = self.evaluate(factor, found, local)
                    found = found.with_divisor(factor, self.divisor(factor, x, local.case))
                    total = self.combine(operator.truediv, total, _invertible(x), node.place)
                return total, found
            case Power() | Call("sqrt") if root := _as_root(node):
                name, value, exponent = root
                return self._raised(node, self._root(node, name, value), exponent, found, local)
            case Power(base, written):
                x, found = self.evaluate(written, found, local)
                n = x.constant
                if n is not None and n.denominator == 1:
                    x, found = self.evaluate(base, found, local)
                    return self._raised(base, x, int(n), found, local)
                if n is None and self.has_integers:
                    raise Varies(found)
            case Call(function, written_arguments) if function != "sqrt":
                arguments, found = self.evaluate_all(written_arguments, found, local)
                return self._call(node, arguments, found, local)
        cause = "an exponent must be a fixed integer, or a root be of a number"
        raise InputError(cause, "Use a parameter, with an equation under `domain`.", node.place)

    def evaluate_all(
        self, nodes: Iterable[Expression], found: Findings, local: Local = OUTSIDE
    ) -> tuple[list[Formula], Findings]:
        formulas = []
        for node in nodes:
            x, found = self.evaluate(node, found, local)
            formulas.append(x)
        return formulas, found

    def _root(self, node: Expression, name: str, value: Exact) -> Formula:
        if numbers.is_rational(value):
            return constant(self.ring, value)
        if name not in self.values:
            cause = f"the root {name} does not occur in the family"
            raise InputError(cause, "Use only roots that the family's file has.", node.place)
        return self.values[name]

    def _raised(
        self, node: Expression, base: Formula, exponent: int, found: Findings, local: Local
    ) -> Evaluated:
        result = self.power(node, base, exponent)
        if exponent < 0:
            found = found.with_divisor(node, self.divisor(node, base, local.case))
        return result, found

    def _call(
        self, call: Call, arguments: list[Formula], found: Findings, local: Local
    ) -> Evaluated:
        function, (x, *rivals) = call.function, arguments
        is_chosen = self.chosen is None or syntax.write(call) in self.chosen
        point = self.point if is_chosen else None
        if function == "floor":
            return self._floor(x, point, found)
        if function == "ceil":
            floor, found = self._floor(-x, point, found)
            return -floor, found
        if function == "frac":
            floor, found = self._floor(x, point, found)
            return x - floor, found
        if function == "abs":
            rivals = [-x]
        for rival in rivals:
            gap = self.combine(operator.sub, x, rival, call.place)
            stays = gap.has_sign(SIGNS["<=" if function == "min" else ">="])
            holds, found = _decide(stays, point, found, local.case)
            if not holds:
                x = rival
        return x, found

    def decide(self, condition: Condition, found: Findings) -> tuple[bool, Findings]:
        """Whether it holds in the case of the point."""
        return _decide(condition, self.point, found, None)

    def _floor(self, x: Formula, point: Point | None, found: Findings) -> Evaluated:
        if x.constant is not None:
            return constant(self.ring, x.constant // 1), found
        if point is None:
            raise Varies(found)
        signs = {poly: point.sign(poly) for poly, _ in x.denominator}
        found = found.with_guard(*(atom(poly, sign) for poly, sign in signs.items()))
        if ZERO in signs.values():  # a divisor is zero, so any value will do
            return constant(self.ring, 0), found
        value = x.at(point)
        floor = constant(self.ring, value // 1 if numbers.is_rational(value) else value.near(0))
        # With the signs of its denominator in the guard, the numerator alone decides.
        turn = math.prod(1 if point.value(p.raw) > 0 else (-1) ** e for p, e in x.denominator)
        for gap, relation in ((x - floor, ">="), (x - floor - 1, "<")):
            numerator = quotient(self.ring, gap.numerator * turn)
            found = found.with_guard(numerator.has_sign(SIGNS[relation]))
        return floor, found

    def conditions(
        self, items: syntax.Conditions, found: Findings, irrational: Collection[Expression] = ()
    ) -> Stated:
        """All the conditions hold, given which of the formulas under a predicate are irrational.

        A condition is false where one of its own divisors is zero. So those go into the statement,
        and not into the findings.
        """
        statements: list[Statement] = []
        for item in items:
            statement, own = self._condition(item, found._replace(divisors=()), irrational)
            statements += [*own.defined, statement]
            found = own._replace(divisors=found.divisors)
        return all_of(statements), found

    def _condition(
        self,
        item: syntax.Chain | syntax.Alternatives | Call,
        found: Findings,
        irrational: Collection[Expression],
    ) -> Stated:
        if isinstance(item, syntax.Chain):
            return chain(item, self._link, found)
        if isinstance(item, syntax.Alternatives):
            options = []
            for option in item.options:
                statement, found = self.conditions(option, found, irrational)
                options.append(statement)
            return any_of(options), found
        ratio = item.arguments[0]
        _, found = self.evaluate(ratio, found)  # for its divisors
        is_true = (ratio in irrational) == (item.function == "irrational")
        return TRUE if is_true else FALSE, found

    def _link(self, left: Expression, relation: str, right: Expression, found: Findings) -> Stated:
        return self.split(left, SIGNS[relation], right, (), found)

    def split(
        self, left: Expression, signs: int, right: Expression, case: Conjunction, found: Findings
    ) -> Stated:
        """The comparison within a case, which is split further at each min, max and abs."""
        try:
            (a, b), found = self.evaluate_all((left, right), found, Local({}, case))
        except Varies as varies:
            if varies.condition is None:
                raise
            wall, found = varies.condition, varies.found
        else:
            difference = self.combine(operator.sub, a, b, left.place)
            return all_of([*case, difference.has_sign(signs)]), found
        one_side, found = self.split(left, signs, right, (*case, wall), found)
        other_side, found = self.split(left, signs, right, (*case, ~wall), found)
        return any_of([one_side, other_side]), found


def _invertible(divisor: Formula) -> Formula:
    """Where a divisor is zero nothing is defined, so any value will do in its place."""
    return divisor + 1 if divisor.is_zero else divisor


def _decide(
    condition: Condition, point: Point | None, found: Findings, case: Conjunction | None
) -> tuple[bool, Findings]:
    """Whether it holds. In a comparison only the case decides that, and elsewhere the point."""
    known = [TRUE, *(case or ())]
    if condition in known or ~condition in known:
        return condition in known, found
    if point is None or case is not None:
        raise Varies(found, condition)
    holds = condition.holds(point)
    return holds, found.with_guard(condition if holds else ~condition)


Link: TypeAlias = Callable[[Expression, str, Expression, Findings], Stated]


def chain(item: syntax.Chain, link: Link, found: Findings) -> Stated:
    """Each comparison of two neighbours holds. `link` says what one comparison means."""
    statements = []
    for (left, right), relation in zip(pairwise(item.sides), item.relations, strict=True):
        statement, found = _compare(left, relation, right, link, found)
        statements.append(statement)
    return all_of(statements), found


def _compare(
    left: Expression, relation: str, right: Expression, link: Link, found: Findings
) -> Stated:
    """x < min(a, b) is x < a and x < b, which needs no cases."""
    if relation[0] == ">":
        left, relation, right = right, relation.replace(">", "<"), left
    if relation[0] == "<" and isinstance(right, Call) and right.function in ("min", "max"):
        join = all_of if right.function == "min" else any_of
        pairs = [(left, x) for x in right.arguments]
    elif relation[0] == "<" and isinstance(left, Call) and left.function in ("min", "max"):
        join = all_of if left.function == "max" else any_of
        pairs = [(x, right) for x in left.arguments]
    else:
        return link(left, relation, right, found)
    statements = []
    for smaller, larger in pairs:
        statement, found = _compare(smaller, relation, larger, link, found)
        statements.append(statement)
    return join(statements), found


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
    formula, found = scope.evaluate(node, scope.start)
    for divisor, nonzero in found.divisors:
        if not nonzero.holds(point):
            raise InputError("this denominator is zero", "Correct it.", divisor.place)
    return formula.at(point)

"""Proving something about a family in all its cases at once, before it has a function.

Each floor, min and max becomes a real variable, with the conditions that tie it to its arguments.
What holds for all such real values holds for the true ones.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from igpprove.reading import limits
from igpprove.reading.budget import LimitedScope, check_roots
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.conditions import (
    FALSE,
    SIGNS,
    TRUE,
    Condition,
    Statement,
    all_of,
    any_of,
    atom,
    product_condition,
    rewritten,
)
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import ZERO, Point, ring_of
from igpprove.trusted.errors import Undecided
from igpprove.trusted.family.meaning import OUTSIDE, Evaluated, Findings, Local, has_names, roots_in
from igpprove.trusted.family.source import Source
from igpprove.trusted.family.syntax import Call, Expression, Name, Node, Power, substituted, write

_SPARE = tuple(f"#{k}" for k in range(100))  # the variables for floors; no file has such a name


def compared(x: Formula, relation: str) -> Condition:
    return x.has_sign(SIGNS[relation])


def is_root(variable: Formula, root: Exact) -> Statement:
    coefficients, low, high = root.isolated()
    polynomial = sum((variable**k * c for k, c in enumerate(coefficients)), variable * 0)
    sides = ((polynomial, "="), (variable - low, ">"), (variable - high, "<"))
    return all_of(compared(x, relation) for x, relation in sides)


def definitions_of(source: Source, has_f: bool) -> dict[str, Expression]:
    is_defined = has_f and "f" not in source.parameters
    return ({"f": source.f} if is_defined else {}) | source.let


def _conditions(statement: Statement) -> Iterator[Condition]:
    if isinstance(statement, Condition):
        yield statement
    else:
        for part in statement.parts:
            yield from _conditions(part)


def _variables(statement: Statement) -> set[int]:
    polys = (poly for condition in _conditions(statement) for poly, _ in condition.factors)
    return {i for poly in polys for i, degree in enumerate(poly.degrees) if degree}


class Relaxation(LimitedScope):
    """`facts` hold at each constructible point. `trees` are further formulas, `free` more names."""

    def __init__(
        self,
        source: Source,
        has_f: bool,
        trees: Iterable[Node] = (),
        free: Iterable[str] = (),
        fixed: Mapping[str, Exact] | None = None,
    ) -> None:
        trees = [*source.trees(), *trees]
        check_roots(trees, source.places[""])
        self.roots, self.letter = roots_in(trees), source.model.letter
        ring = ring_of((*source.parameters, *dict.fromkeys(free), *self.roots, *_SPARE))
        super().__init__(ring, fixed, definitions_of(source, has_f))
        self.is_slice = bool(fixed)
        self._reals = [i for i, x in enumerate(source.parameters) if x not in source.integers]
        self.written: dict[str, Expression] = {}  # what each spare variable stands for
        self._known: dict[tuple[str, tuple[Formula, ...]], Formula] = {}
        self._ties = {name: is_root(self.values[name], x) for name, x in self.roots.items()}
        self.start = self.define(self.definitions)
        self.facts = self.start.defined
        self.facts.append(self.conjunction(source.domain))
        if has_f:
            f = self.formula(source.f)
            self.facts += [compared(f, ">"), compared(1 - f, ">")]
        for name, node in source.let.items():
            for spare, call in self.written.items():
                self.written[spare] = Name(name) if call == node else call

    def evaluate(self, node: Expression, found: Findings, local: Local = OUTSIDE) -> Evaluated:
        match node:
            case Call(function, written) if function != "sqrt":
                arguments, found = self.evaluate_all(written, found, local)
                if any(x.constant is None for x in arguments):
                    return self._relaxed(function, tuple(arguments), written), found
                return self._call(node, arguments, found, local)
            case Power(base, exponent) if has_names(exponent):
                arguments, found = self.evaluate_all((base, exponent), found, local)
                if arguments[1].constant is None:
                    return self._relaxed("^", tuple(arguments), (base, exponent)), found
        return super().evaluate(node, found, local)

    def _relaxed(
        self, function: str, arguments: tuple[Formula, ...], written: tuple[Expression, ...]
    ) -> Formula:
        x = arguments[0]
        if function == "frac":
            return x - self._relaxed("floor", arguments, written)
        if (function, arguments) in self._known:
            return self._known[function, arguments]
        floor = self._relaxed("floor", arguments, written) if function == "ceil" else x
        count = len(self._known)
        limits.check(
            "the number of floors, minima and maxima", count + 1, len(_SPARE), written[0].place
        )
        name = _SPARE[count]
        self._known[function, arguments] = y = self.values[name]
        node = Power(*written) if function == "^" else Call(function, written)
        self.written[name] = replace(node, place=written[0].place)
        tie: Statement
        if function == "^":
            tie = compared(y, ">") if (x.constant or 0) > 0 else TRUE
        elif function == "floor":
            tie = all_of([compared(x - y, ">="), compared(x - y - 1, "<")])
        elif function == "ceil":
            cases = (("=", floor), (">", floor + 1))
            tie = any_of(all_of([compared(x - floor, r), compared(y - z, "=")]) for r, z in cases)
        else:
            rivals = (x, -x) if function == "abs" else arguments
            bounds = (compared(y - z, "<=" if function == "min" else ">=") for z in rivals)
            tie = all_of([*bounds, any_of(compared(y - z, "=") for z in rivals)])
        undefined = (atom(poly, ZERO) for z in arguments for poly, _ in z.denominator)
        self._ties[name] = any_of([*undefined, tie])
        return y

    def has_reals(self, node: Expression) -> bool:
        """Whether a real parameter stands in it, outside all floors, minima and maxima."""
        return any(map(self.formula(node).involves, self._reals))

    def sign(self, node: Expression, relation: str, other: Expression) -> Condition:
        return compared(self.formula(node) - self.formula(other), relation)

    def spelled(self, formula: Formula) -> Expression:
        node: Expression = substituted(Speller(self.ring).formula(formula), self.written)
        return node

    def shortest(self, node: Expression) -> Expression:
        """The same value wherever the node has one."""
        return min(self.spelled(self.formula(node)), node, key=lambda x: len(write(x)))

    def proves(self, statement: Statement, *assumed: Statement) -> bool:
        """Whether the facts imply the statement. False may mean that no proof was found."""
        if statement in (TRUE, FALSE):
            return statement == TRUE
        if {self.ring.names[i] for i in _variables(statement)} <= set(self.roots):
            values = [self.roots.get(name, Rational(0)) for name in self.ring.names]
            return statement.holds(Point(self.ring, values))
        return self.excludes(all_of([*assumed, ~statement]))

    def excludes(self, statement: Statement) -> bool:
        """Whether it is proved that no point meets the facts and the statement."""
        statement = all_of([*self.facts, statement])
        if statement in (TRUE, FALSE):
            return statement == FALSE
        from igpprove.regions.region import Region  # most files need no solver

        for name in reversed(self._ties):  # a tie speaks only of earlier variables
            if self.ring.names.index(name) in _variables(statement):
                statement = all_of([statement, self._ties[name]])
        used = sorted(_variables(statement))
        ring = ring_of(tuple(self.ring.names[i] for i in used))

        def moved(condition: Condition) -> Condition:
            raw = ring.context.constant(1)
            for poly, exponent in condition.factors:
                terms = ((tuple(m[i] for i in used), Rational(c)) for m, c in poly.terms)
                raw *= ring.from_terms(terms) ** exponent
            return product_condition(*ring.factor(raw), condition.signs)

        with suppress(Undecided):
            return Region(ring).find(rewritten(statement, moved)) is None
        return False

"""A family of functions, with its data as rational functions of the free parameters."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Any

from igpprove.trusted.algebra.conditions import (
    FALSE,
    SIGNS,
    TRUE,
    Condition,
    Conjunction,
    Statement,
    all_of,
    any_of,
)
from igpprove.trusted.algebra.formulas import Formula, are_equal, constant, variables
from igpprove.trusted.algebra.numbers import Exact, is_rational
from igpprove.trusted.algebra.polynomials import Point, ring_of
from igpprove.trusted.errors import InputError, Undecided
from igpprove.trusted.family.blocks import BlockShape, NotInBlocks
from igpprove.trusted.family.meaning import Scope, Varies, roots_in
from igpprove.trusted.family.partial import Choice, PartialCase
from igpprove.trusted.family.plain_form import plain_form
from igpprove.trusted.family.shape import Requirement, Shape, ratios_of, requirements_on_f
from igpprove.trusted.family.source import Source, WrittenClaim
from igpprove.trusted.family.syntax import Conditions, Node
from igpprove.trusted.kernel.verdicts import Verdict

_SHARED = 30  # first conditions of guards; it keeps statements shallow
_MOST_LISTED = 1000  # values of an integer without an end


@dataclass(frozen=True)
class Claim:
    """`given` has the hypotheses for each choice of which `ratios` are irrational."""

    written: WrittenClaim
    conclusion: Verdict
    negated: bool
    ratios: tuple[Formula, ...] = field(compare=False)
    given: dict[tuple[bool, ...], Statement] = field(compare=False)


def _union(cases: Sequence[tuple[Conjunction, Statement]], depth: int) -> Statement:
    """Some guard holds with its statement. Guards that begin alike are ruled out together."""
    if depth == 0 or len(cases) == 1:
        return any_of(all_of([*guard, statement]) for guard, statement in cases)
    groups: dict[Conjunction, list[tuple[Conjunction, Statement]]] = {}
    for guard, statement in cases:
        groups.setdefault(guard[:1], []).append((guard[1:], statement))
    return any_of(all_of([*first, _union(rests, depth - 1)]) for first, rests in groups.items())


class PlainFamily:
    """It has one shape, unless it `varies` with an integer, a floor or a minimum.

    Then `cases` lists a point of each shape that a proof is to cover, and `choices` give the
    partial cases, which show where there are no others.

    If it `is_indexed`, its one shape is in blocks, and its integers stay variables of that.
    """

    scope_class, shape_class = Scope, Shape

    def __init__(
        self,
        source: Source,
        fixed: Mapping[str, Exact],
        cases: Sequence[Point] | None = None,
        choices: Sequence[Choice] = (),
        is_indexed: bool = False,
    ) -> None:
        source.check()
        self.source, self.cases, self.choices = source, cases, choices
        self.model, self.is_indexed = source.model, is_indexed
        self.fixed = {name: fixed[name] for name in source.parameters if name in fixed}
        self.parameters = tuple(name for name in source.parameters if name not in fixed)
        self.integers = {name: x for name, x in source.integers.items() if name not in fixed}
        self.roots = roots_in(source.trees())
        numbers = tuple(map(self.parameters.index, self.integers)) if is_indexed else ()
        self.ring = ring_of((*self.parameters, *self.roots), numbers)
        only = self._block_shape() if is_indexed else self._only_shape()
        self.varies = only is None
        self.shapes = [only] if only else [self._shape(point) for point in cases or ()]
        self.partial_cases = [self.partial_case(choice) for choice in choices]
        if cases and not all(map(self.in_range.holds, cases)):
            raise InputError("an integer is outside its range", "Widen the range.")

    @cached_property
    def plain(self) -> dict[str, Any]:
        return plain_form(self.source)

    def scope(self, point: Point | None = None, chosen: Collection[str] | None = None) -> Scope:
        """At a point, the integers have their values there, and the guard says so."""
        definitions = dict(self.source.let)
        if self.model.has_f and "f" not in self.source.parameters:
            definitions.setdefault("f", self.source.f)
        counts = {name: point.as_dict()[name] for name in self.integers} if point else {}
        for name, x in (self.fixed | counts).items():
            if name in self.source.integers and not (is_rational(x) and x.denominator == 1):
                raise InputError(f"`{name}` is an integer, and cannot be {x}", "Give an integer.")
        return self.scope_class(
            self.ring,
            self.fixed | counts,
            definitions,
            point,
            guard=tuple(self._equals(name, x) for name, x in counts.items()),
            chosen=chosen,
            has_integers=bool(self.integers) and point is None,
        )

    def _variable(self, name: str) -> Formula:
        return variables(self.ring)[self.ring.names.index(name)]

    def _equals(self, name: str, x: Exact) -> Condition:
        return are_equal(self._variable(name), constant(self.ring, x))

    @cached_property
    def _of_roots(self) -> list[Requirement]:
        """The variable of each root is that root."""
        found = []
        for name, root in self.roots.items():
            x, (coefficients, low, high) = self._variable(name), root.isolated()
            polynomial = sum((x**k * c for k, c in enumerate(coefficients)), x * 0)
            signs = ((polynomial, "="), (x - low, ">"), (x - high, "<"))
            statement = all_of(y.has_sign(SIGNS[relation]) for y, relation in signs)
            found.append(Requirement(statement, "root", None, (name,)))
        return found

    @property
    def of_roots(self) -> Statement:
        return all_of(requirement.statement for requirement in self._of_roots)

    def _shape(self, point: Point | None) -> Shape:
        return self.shape_class(self.source, self.scope(point), self._of_roots)

    def _only_shape(self) -> Shape | None:
        if self.integers:
            return None
        try:
            return self._shape(None)
        except Varies:
            return None

    def _block_shape(self) -> BlockShape:
        if self.cases or self.choices or not self.integers:
            raise NotInBlocks("it has cases, or no integers")
        outer = [*self._of_roots, Requirement(self.in_range, "range", None)]
        try:
            return BlockShape(self.source, self.scope(), outer, self.integers)
        except Varies:
            raise NotInBlocks("a floor, a minimum or a power in it has cases") from None

    def partial_case(self, choice: Choice) -> PartialCase:
        return PartialCase(self.source, self.scope(choice.point, choice.calls))

    def shape_at(self, point: Point) -> Shape:
        if self.is_indexed or (self.varies and self.cases is None):
            return self._shape(point)
        for shape in self.shapes:
            if all(condition.holds(point) for condition in shape.guard):
                return shape
        raise Undecided("it lies beyond the cases that were listed")

    def uniform_scope(self) -> Scope:
        """It knows the names that have one formula in all cases."""
        scope = self.scope()
        return scope.after(scope.define_uniform())

    def uniform_items(self, conditions: Conditions) -> Iterator[tuple[Node, Statement]]:
        """Those of the conditions that have one form in all cases."""
        scope = self.uniform_scope()
        for item in conditions:
            with suppress(Varies):
                yield item, scope.conjunction((item,))

    @cached_property
    def common(self) -> list[Requirement]:
        """Requirements that have one form in all cases. It is sound to leave any of them out."""
        scope, source, found = self.uniform_scope(), self.source, list(self._of_roots)
        for item, statement in self.uniform_items(source.domain):
            found.append(Requirement(statement, "domain", source.places["domain"], (item,)))
        for node, nonzero in scope.start.divisors:
            found.append(Requirement(nonzero, "denominator", node.place, (node,)))
        with suppress(Varies):
            found += requirements_on_f(scope.formula(source.f), source)
        return found

    @cached_property
    def in_range(self) -> Statement:
        """Among integers, it holds exactly for those in their ranges."""
        return all_of(self._in_range(name, *ends) for name, ends in self.integers.items())

    def _in_range(self, name: str, low: int, high: int | None) -> Statement:
        x, at_least = self._variable(name), SIGNS[">="]
        if self.is_indexed:
            return all_of(
                y.has_sign(at_least) for y in ([x - low] if high is None else [x - low, high - x])
            )
        if high is not None:
            return any_of(self._equals(name, k) for k in range(low, high + 1))
        # Nothing is left between the values that have cases. Any other end would be as true.
        listed = {point.as_dict()[name] for point in self.cases or ()}
        stop = low + min(int(max(listed, default=low - 1)) + 1 - low, _MOST_LISTED)
        return any_of(
            [
                *(self._equals(name, k) for k in range(low, stop)),
                (x - max(stop, low)).has_sign(at_least),
            ]
        )

    def _any_case(self, cases: Sequence[tuple[Conjunction, Statement]]) -> Statement:
        """A stored proof fits one form of a statement. Without partial cases it is flat."""
        return _union(cases, _SHARED if self.choices else 0)

    @cached_property
    def beyond(self) -> Statement:
        """It holds at each constructible point with integers in range that no listed case has."""
        if not self.varies:
            return FALSE
        elsewhere = ~self._any_case([(shape.guard, TRUE) for shape in self.shapes])
        needed = ~self._any_case([(x.guard, ~x.necessary) for x in self.partial_cases])
        return all_of([self.in_range, *(r.statement for r in self.common), elsewhere, needed])

    def _by_cases(self, statements: Sequence[Statement], beyond: Statement) -> Statement:
        cases = zip(self.shapes, statements, strict=True)
        return any_of([self._any_case([(shape.guard, x) for shape, x in cases]), beyond])

    @cached_property
    def constructible(self) -> Statement:
        """What a proof must cover: the constructible points, and all that lie `beyond`."""
        return self._by_cases([shape.constructible for shape in self.shapes], self.beyond)

    @cached_property
    def claims(self) -> tuple[Claim, ...]:
        return tuple(self._claim(i, written) for i, written in enumerate(self.source.claims))

    def _claim(self, i: int, written: WrittenClaim) -> Claim:
        try:
            ratios = tuple(self.scope().formula(x) for x in ratios_of(written))
        except Varies:
            cause = f"a ratio in the claim {written.name} has cases"
            raise InputError(cause, "Write it without floor, min and max.") from None
        # Beyond the cases all is undecided, so it is sound to weaken the hypotheses there.
        weakened = [self.beyond]
        if self.varies and not ratios:
            weakened += [statement for _, statement in self.uniform_items(written.hypotheses)]
        beyond = all_of(weakened)
        given = {}
        for irrational in product((False, True), repeat=len(ratios)):
            hypotheses = [shape.hypotheses[i][irrational] for shape in self.shapes]
            given[irrational] = self._by_cases(hypotheses, beyond)
        return Claim(written, written.conclusion, written.negated, ratios, given)

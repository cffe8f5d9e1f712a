"""A family of functions, with its data as rational functions of the free parameters."""

import pickle
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import product
from typing import Any, Self, TypeAlias

from igpprove.algebra.conditions import FALSE, SIGNS, Condition, Statement, all_of, any_of
from igpprove.algebra.formulas import Formula, are_equal, constant, variables
from igpprove.algebra.numbers import Exact, is_rational
from igpprove.algebra.polynomials import Point, ring_of
from igpprove.errors import InputError, Undecided
from igpprove.family.meaning import Scope, Varies, check_degree, number, roots_in
from igpprove.family.shape import Requirement, Shape, f_is_inside, ratios_of
from igpprove.family.source import Source, WrittenClaim
from igpprove.family.syntax import PREDICATES, Call, Conditions, Name, walk
from igpprove.kernel.judge import Verdict

Value: TypeAlias = Any  # until its users have switched


def exact(value: Any, label: str = "value") -> Exact:  # until its users have switched
    from igpprove.reading import values

    return values.exact(value, label)


@dataclass(frozen=True)
class Claim:
    """`given` has the hypotheses for each choice of which `ratios` are irrational."""

    written: WrittenClaim
    conclusion: Verdict
    negated: bool
    ratios: tuple[Formula, ...] = field(compare=False)
    given: dict[tuple[bool, ...], Statement] = field(compare=False)

    @property
    def hypotheses(self) -> Statement:
        if self.ratios:
            cause = f"the claim {self.written.name} depends on whether a number is rational"
            raise InputError(cause, "This command cannot judge such a claim: leave it out.")
        return self.given[()]


class Family:
    """A parametric family of piecewise linear functions. Get one from `load` or `parse`.

    It has one `shape`, unless it `varies` with an integer, a floor or a minimum. Then `cases` may
    list a point of each shape that a proof is to cover.
    """

    def __init__(
        self,
        source: Source,
        fixed: Mapping[str, Exact] | None = None,
        cases: Sequence[Point] | None = None,
    ) -> None:
        self.source, self.name, self.written_f, self.cases = source, source.name, source.f, cases
        self.fixed = {name: fixed[name] for name in source.parameters if fixed and name in fixed}
        self.parameters = tuple(name for name in source.parameters if name not in self.fixed)
        self.integers = {x: ends for x, ends in source.integers.items() if x not in self.fixed}
        self.roots = roots_in(source.trees(), source.places[""])
        self.ring = ring_of((*self.parameters, *self.roots))
        for x in walk(*source.domain):
            if isinstance(x, Call) and x.function in PREDICATES:
                raise InputError(f"`{x.function}` is for claims only", "Move it there.", x.place)
        self.varies, self.shapes = True, []
        if not self.integers:
            with suppress(Varies):
                self.shapes, self.varies = [self._shape(None)], False
        if self.varies:
            self.shapes = [self._shape(point) for point in cases or ()]

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._pickled,)

    @cached_property
    def _pickled(self) -> bytes:
        return pickle.dumps((type(self), self.source, self.fixed, self.cases))

    def __repr__(self) -> str:
        return f"<Family {self.name}({', '.join(self.parameters)})>"

    @property
    def plain(self) -> dict[str, Any]:
        return self.source.data

    def fix(self, values: Mapping[str, Exact]) -> Self:
        """The slice on which the named parameters have the given rational values."""
        return type(self)(self.source, self.fixed | dict(values)) if values else self

    def with_cases(self, points: Sequence[Point] | None) -> Self:
        return type(self)(self.source, self.fixed, points)

    def point(self, values: Mapping[str, Exact]) -> Point:
        coordinates = [*(values[name] for name in self.parameters), *self.roots.values()]
        check_degree(coordinates, self.source.places.get("test_point"))
        return Point(self.ring, coordinates)

    @cached_property
    def test_point(self) -> Point | None:
        """The file's test point, less the fixed parameters. On a slice it may be useless."""
        if self.source.test_point is None and self.parameters:
            return None
        return self.point({name: number(x) for name, x in (self.source.test_point or {}).items()})

    def scope(self, point: Point | None = None) -> Scope:
        """At a point, the integers have their values there, and the guard says so."""
        definitions = dict(self.source.let)
        if "f" not in self.source.parameters:
            definitions.setdefault("f", self.source.f)
        counts = {name: point.as_dict()[name] for name in self.integers} if point else {}
        for name, x in (self.fixed | counts).items():
            if name in self.source.integers and not (is_rational(x) and x.denominator == 1):
                raise InputError(f"`{name}` is an integer, and cannot be {x}", "Give an integer.")
        scope = Scope(self.ring, self.fixed | counts, definitions, point)
        scope.guard += [self._equals(name, x) for name, x in counts.items()]
        return scope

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

    def _shape(self, point: Point | None) -> Shape:
        return Shape(self.source, self.scope(point), self._of_roots)

    def shape_at(self, point: Point) -> Shape:
        if self.varies and self.cases is None:
            return self._shape(point)
        for shape in self.shapes:
            if all(condition.holds(point) for condition in shape.guard):
                return shape
        raise Undecided("it lies beyond the cases that were listed")

    def is_listed(self, point: Point) -> bool:
        return any(all_of(shape.guard).holds(point) for shape in self.shapes)

    @property
    def shape(self) -> Shape:
        if self.varies:
            cause = "this command needs one formula for each breakpoint and value, and these vary"
            cure = "Use --fix to give values to the integers and to the names under a floor or min."
            raise InputError(cause, cure, self.source.places[""])
        return self.shapes[0]

    @property
    def f(self) -> Formula:
        return self.shape.f

    @property
    def breakpoints(self) -> tuple[Formula, ...]:
        return self.shape.breakpoints

    @property
    def values(self) -> tuple[Formula, ...]:
        return self.shape.values

    @property
    def left(self) -> tuple[Formula, ...]:
        return self.shape.left

    @property
    def right(self) -> tuple[Formula, ...]:
        return self.shape.right

    @property
    def has_jumps(self) -> bool:
        return any(shape.has_jumps for shape in self._listed)

    @property
    def _listed(self) -> list[Shape]:
        return [self.shape] if self.cases is None else self.shapes

    def requirements(self) -> list[Requirement]:
        return self.shape.requirements

    def _uniform_scope(self) -> Scope:
        """It knows the names that have one formula in all cases."""
        scope = self.scope()
        for name in scope.definitions:
            with suppress(Varies, InputError):
                scope.lookup(Name(name))
        return scope

    def uniform(self, conditions: Conditions) -> Statement:
        """What conditions mean in all cases alike. If they have cases, this raises Varies."""
        return self._uniform_scope().conjunction(conditions)

    @cached_property
    def common(self) -> list[Requirement]:
        """Requirements that have one form in all cases. It is sound to leave any of them out."""
        scope, source, found = self._uniform_scope(), self.source, list(self._of_roots)
        divisors = [Requirement(s, "denominator", x.place, (x,)) for x, s in scope.divisors]
        for item in source.domain:
            with suppress(Varies, InputError):
                statement = scope.conjunction((item,))
                found.append(Requirement(statement, "domain", source.places["domain"], (item,)))
        found += divisors
        with suppress(Varies, InputError):
            found.append(f_is_inside(scope.formula(source.f), source))
        return found

    def obstacle(self, point: Point) -> Requirement | None:
        """The first condition of constructibility that fails at a point."""
        for requirement in self.common if self.varies else ():
            if not requirement.statement.holds(point):
                return requirement
        requirements = self.shape_at(point).requirements
        return next((r for r in requirements if not r.statement.holds(point)), None)

    @cached_property
    def beyond(self) -> Statement:
        """It holds at each constructible point with integers in range that no listed case has."""
        if not self.varies:
            return FALSE
        ranges = [
            any_of(self._equals(name, k) for k in range(low, high + 1))
            for name, (low, high) in self.integers.items()
        ]
        elsewhere = [~all_of(shape.guard) for shape in self.shapes]
        return all_of([*ranges, *(r.statement for r in self.common), *elsewhere])

    def _by_cases(self, statements: Sequence[Statement]) -> Statement:
        cases = zip(self._listed, statements, strict=True)
        return any_of([*(all_of([*shape.guard, x]) for shape, x in cases), self.beyond])

    @cached_property
    def constructible(self) -> Statement:
        """What a proof must cover: the constructible points, and all that lie `beyond`."""
        return self._by_cases([shape.constructible for shape in self._listed])

    @cached_property
    def claims(self) -> tuple[Claim, ...]:
        return tuple(self._claim(i, written) for i, written in enumerate(self.source.claims))

    def _claim(self, i: int, written: WrittenClaim) -> Claim:
        try:
            ratios = tuple(self.scope().formula(x) for x in ratios_of(written))
        except Varies:
            cause = f"a ratio in the claim {written.name} has cases"
            raise InputError(cause, "Write it without floor, min and max.") from None
        tables = [shape.hypotheses[i] for shape in self._listed]
        choices = product((False, True), repeat=len(ratios))
        given = {choice: self._by_cases([x[choice] for x in tables]) for choice in choices}
        return Claim(written, Verdict(written.then), written.negated, ratios, given)

    def read_values(self, values: Any, option: str) -> dict[str, Exact]:  # until users switch
        from igpprove.reading.values import read_values

        return read_values(self, values, option)

    def parameter(self, word: str, option: str) -> str:  # until its users have switched
        from igpprove.reading.values import parameter

        return parameter(self, word, option)


@lru_cache(maxsize=8)
def _restore(pickled: bytes) -> Family:
    """A worker gets the family with every task, and expands its formulas once."""
    kind, *arguments = pickle.loads(pickled)
    family: Family = kind(*arguments)
    return family

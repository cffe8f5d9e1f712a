"""A family as the search and the library use it: what it means, within limits, and conveniences."""

import pickle
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any, Self

from igpprove.reading import limits
from igpprove.reading.budget import LimitedScope, LimitedShape, check_degree, check_roots, number
from igpprove.reading.values import Value, fixed_values
from igpprove.spelling import pickling  # noqa: F401  # a family and its theorem can be pickled
from igpprove.trusted.algebra.conditions import Statement, all_of
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.errors import InputError
from igpprove.trusted.family.family import Claim, PlainFamily
from igpprove.trusted.family.meaning import Scope
from igpprove.trusted.family.partial import Choice
from igpprove.trusted.family.shape import Requirement, Shape, ratios_of
from igpprove.trusted.family.source import Source
from igpprove.trusted.family.syntax import Conditions, Name, Number, walk


def _check(source: Source) -> None:
    place = source.places[""]
    limits.check("the number of parameters", len(source.parameters), limits.PARAMETERS, place)
    for low, high in source.integers.values():
        if high is not None:
            limits.check("a range of integers", high - low + 1, limits.PIECES, place)
    for ratios in filter(None, map(ratios_of, source.claims)):
        limits.check("the ratios of a claim", len(ratios), limits.RATIOS, ratios[-1].place)
    check_roots(list(source.trees()), place)


class Family(PlainFamily):
    """A parametric family of piecewise linear functions. Get one from `load` or `parse`."""

    scope_class, shape_class = LimitedScope, LimitedShape

    def __init__(
        self,
        source: Source,
        fixed: Mapping[str, Exact] | None = None,
        cases: Sequence[Point] | None = None,
        choices: Sequence[Choice] = (),
        is_indexed: bool = False,
    ) -> None:
        _check(source)
        super().__init__(source, fixed or {}, cases, choices, is_indexed)
        self.name, self.written_f = source.name, source.f

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (type(self), self._pickled)

    @cached_property
    def _pickled(self) -> bytes:
        return pickle.dumps((self.source, self.fixed, self.cases, self.choices, self.is_indexed))

    @property
    def mentions_f(self) -> bool:
        """Whether the name f occurs. Subadditivity has nothing to do with a right-hand side."""
        source = replace(self.source, f=Number(0))
        is_named = "f" in source.parameters or Name("f") in walk(*source.trees())
        return source.model.has_f and (is_named or source.is_rounding)

    @property
    def endless(self) -> list[str]:
        """The free integers that have no last value."""
        return [name for name, (_, high) in self.integers.items() if high is None]

    def __repr__(self) -> str:
        return f"<Family {self.name}({', '.join(self.parameters)})>"

    def fix(self, values: Mapping[str, Value]) -> Self:
        """The slice on which the named parameters have the given rational values."""
        return type(self)(self.source, self.fixed | fixed_values(self, values)) if values else self

    def with_cases(self, points: Sequence[Point] | None, choices: Sequence[Choice] = ()) -> Self:
        return type(self)(self.source, self.fixed, points, choices)

    def indexed(self) -> Self:
        """For all values of its integers at once. May raise NotInBlocks."""
        return type(self)(self.source, self.fixed, is_indexed=True)

    def scope(self, point: Point | None = None, chosen: Collection[str] | None = None) -> Scope:
        scope = super().scope(point, chosen)
        assert isinstance(scope, LimitedScope)
        scope.is_slice = bool(self.fixed)
        return scope

    def uniform(self, conditions: Conditions) -> Statement:
        """What conditions mean in all cases alike. If they have cases, this raises Varies."""
        return self.uniform_scope().conjunction(conditions)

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

    def is_listed(self, point: Point) -> bool:
        return any(all_of(shape.guard).holds(point) for shape in self.shapes)

    def obstacle(self, point: Point) -> Requirement | None:
        """The first condition of constructibility that fails at a point."""
        for requirement in self.common if self.varies or self.is_indexed else ():
            if not requirement.statement.holds(point):
                return requirement
        is_excluded = self.choices and not self.constructible.holds(point)
        requirements = (self._shape(point) if is_excluded else self.shape_at(point)).requirements
        return next((r for r in requirements if not r.statement.holds(point)), None)

    @property
    def shape(self) -> Shape:
        if self.varies:
            cause = "this command needs one formula for each breakpoint and value, and these vary"
            cure = "Use --fix to give values to the integers and to the names under a floor or min."
            raise InputError(cause, cure, self.source.places[""])
        return self.shapes[0]

    def requirements(self) -> list[Requirement]:
        return self.shape.requirements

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
        return self.shape.has_jumps


@lru_cache(maxsize=8)
def _restore(kind: type[Family], pickled: bytes) -> Family:
    """A worker gets the family with every task, and expands its formulas once."""
    return kind(*pickle.loads(pickled))


def hypotheses_of(claim: Claim) -> Statement:
    if claim.ratios:
        cause = f"the claim {claim.written.name} depends on whether a number is rational"
        raise InputError(cause, "This command cannot judge such a claim: leave it out.")
    return claim.given[()]

"""A family of functions, with its data as rational functions of the free parameters."""

import operator
import pickle
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, TypeAlias

from igpprove.algebra.conditions import SIGNS, Statement, all_of, any_of
from igpprove.algebra.formulas import Formula, are_equal, constant
from igpprove.algebra.numbers import Algebraic, Exact, Rational, is_rational
from igpprove.algebra.polynomials import Point, ring_of
from igpprove.errors import InputError, Place
from igpprove.family.meaning import Scope, check_degree, number
from igpprove.family.source import NO_JUMPS, Source, WrittenClaim, suggestion
from igpprove.family.syntax import Expression, Name, normal_name, parse_formula
from igpprove.kernel.judge import Verdict
from igpprove.spelling.notation import PLAIN

Value: TypeAlias = "int | str | Fraction | Exact"


@dataclass(frozen=True)
class Claim:
    written: WrittenClaim
    hypotheses: Statement
    conclusion: Verdict


@dataclass(frozen=True)
class Requirement:
    """One condition of constructibility. Its two texts are format strings for `subjects`."""

    statement: Statement
    place: Place | None
    demand: str
    failure: str
    subjects: tuple[Any, ...]

    def _filled(self, text: str, write: Callable[[Formula], Any]) -> str:
        return text.format(
            *(write(x) if isinstance(x, Formula) else PLAIN.write(x) for x in self.subjects)
        )

    def wording(self) -> str:
        return self._filled(self.demand, repr)

    def complaint(self, point: Point) -> str:
        return self._filled(self.failure, lambda x: x.at(point))


def exact(value: Value, label: str = "value") -> Exact:
    """A number from a caller. A float is refused, since it is rarely the number that was meant."""
    if isinstance(value, str):
        return number(parse_formula(value, Place(label)))
    if isinstance(value, Algebraic):
        return value
    if not hasattr(value, "denominator"):
        cure = "Pass an int, a Fraction, or a string such as '7/10'."
        raise InputError(f"{value!r} is not an exact number", cure, Place(label))
    return Rational(int(value.numerator), int(value.denominator))


class Family:
    """A parametric family of piecewise linear functions. Get one from `load` or `parse`."""

    def __init__(self, source: Source, fixed: Mapping[str, Exact] | None = None) -> None:
        self.source, self.name = source, source.name
        self.fixed = {name: fixed[name] for name in source.parameters if fixed and name in fixed}
        self.parameters = tuple(name for name in source.parameters if name not in self.fixed)
        self.ring = ring_of(self.parameters)
        definitions = dict(source.let)
        if source.f is not None and "f" not in source.parameters:
            definitions.setdefault("f", source.f)
        scope = Scope(self.ring, self.fixed, definitions)
        self.let = {name: scope.lookup(Name(name)) for name in source.let}
        self.breakpoints = tuple(map(scope.formula, source.breakpoints))
        self.values = tuple(self._values(scope))
        self.written_f = self._find_f()
        self.f = scope.formula(self.written_f)
        self._divisors = list(scope.divisors)
        self._domain = [scope.statement(item) for item in source.domain]
        self.claims = tuple(
            Claim(claim, scope.conjunction(claim.hypotheses), Verdict(claim.then))
            for claim in source.claims
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._pickled,)

    @cached_property
    def _pickled(self) -> bytes:
        return pickle.dumps((self.source, self.fixed))

    def __repr__(self) -> str:
        return f"<Family {self.name}({', '.join(self.parameters)})>"

    def _values(self, scope: Scope) -> Iterator[Formula]:
        if self.source.slopes is None:
            yield from map(scope.formula, self.source.values or ())
            return
        yield (value := constant(self.ring, 0))
        for slope, (left, right) in zip(
            self.source.slopes, pairwise(self.breakpoints), strict=True
        ):
            rise = scope.combine(operator.mul, scope.formula(slope), right - left, slope.place)
            yield (value := scope.combine(operator.add, value, rise, slope.place))

    def _find_f(self) -> Expression:
        source = self.source
        if source.f is not None:
            return source.f
        if "f" in source.parameters or "f" in source.let:
            return Name("f", place=source.places[""])
        if self.fixed:  # a slice keeps the f of the whole family
            return Family(source).written_f
        for x, value in zip(source.breakpoints, self.values, strict=True):
            if value.constant == 1:
                return x
        cause = "f is not given, and no breakpoint has the value 1"
        raise InputError(cause, "Add a line such as `f: 4/5`.", source.places[""])

    def fix(self, values: Mapping[str, Value]) -> "Family":
        """The slice on which the named parameters have the given rational values."""
        numbers = self.read_values(values, "--fix")
        for name, x in numbers.items():
            if not is_rational(x):
                cure = "Use --at for one point, or put the number's equation under `domain`."
                raise InputError(f"`{name}` cannot be fixed at an irrational value", cure)
        return Family(self.source, self.fixed | numbers) if numbers else self

    def read_values(self, values: Mapping[str, Value], option: str) -> dict[str, Exact]:
        numbers = {}
        for word, value in values.items():
            name = self.parameter(word, option)
            numbers[name] = exact(value, f"{option} {word}")
        check_degree(list(numbers.values()), Place(option))
        return numbers

    def parameter(self, word: str, option: str) -> str:
        if (name := normal_name(word)) not in self.parameters:
            listed = f"Its free parameters are: {', '.join(self.parameters) or 'none'}."
            cause = f"{option} names `{word}`, which is not a free parameter of {self.name}"
            place = Place(self.source.places[""].file)
            raise InputError(cause, suggestion(name, self.parameters, listed), place)
        return name

    @cached_property
    def test_point(self) -> Point | None:
        """The file's test point, less the fixed parameters. On a slice it may be useless."""
        written = self.source.test_point
        if written is None:
            return None if self.parameters else Point(self.ring, ())
        coordinates = [number(written[name]) for name in self.parameters]
        check_degree(coordinates, self.source.places["test_point"])
        return Point(self.ring, coordinates)

    @cached_property
    def constructible(self) -> Statement:
        return all_of(requirement.statement for requirement in self.requirements())

    def obstacle(self, point: Point) -> Requirement | None:
        """The first condition of constructibility that fails at a point."""
        return next((r for r in self.requirements() if not r.statement.holds(point)), None)

    def requirements(self) -> Iterator[Requirement]:
        source, b, v = self.source, self.breakpoints, self.values
        for item, statement in zip(source.domain, self._domain, strict=True):
            words = "the domain condition {0} holds", "the domain condition {0} fails"
            yield Requirement(statement, source.places["domain"], *words, (item,))
        for node, statement in self._divisors:
            words = "the denominator {0} is not zero", "the denominator {0} is zero"
            yield Requirement(statement, node.place, *words, (node,))
        inside = all_of(x.has_sign(SIGNS[">"]) for x in (self.f, 1 - self.f))
        words = "0 < f < 1", "f is {0}, and 0 < f < 1 fails"
        yield Requirement(inside, self.written_f.place, *words, (self.f,))
        for end, word, x in ((0, "first", 0), (-1, "last", 1)):
            statement = are_equal(b[end], constant(self.ring, x))
            words = f"the {word} breakpoint is {x}", f"the {word} breakpoint is {{0}}, not {x}"
            yield Requirement(statement, source.breakpoints[end].place, *words, (b[end],))
        relation = "<=" if source.allows_empty_pieces else "<"
        order = "the breakpoints must increase, but {0} " + relation
        order += " {1} fails: they are {2} and {3}"
        for i, (left, right) in enumerate(pairwise(source.breakpoints)):
            statement = (b[i] - b[i + 1]).has_sign(SIGNS[relation])
            words = "the breakpoint {0} comes before {1}", order
            yield Requirement(statement, right.place, *words, (left, right, b[i], b[i + 1]))
            if source.allows_empty_pieces:
                statement = any_of((~are_equal(b[i], b[i + 1]), are_equal(v[i], v[i + 1])))
                words = (
                    "π has no jump at {0}",
                    "π jumps from {1} to {2} at {0}; jumps are not supported yet",
                )
                yield Requirement(statement, right.place, *words, (b[i], v[i], v[i + 1]))
        heights = source.places["values" if source.slopes is None else "slopes"]
        for end, x in ((0, 0), (-1, 1)):
            words = f"π({x}) = 0", f"π({x}) is {{0}}, not 0"
            yield Requirement(v[end].has_sign(SIGNS["="]), heights, *words, (v[end],))

    def validate(self) -> None:
        """Refuse what no choice of options can mend: a jump, or a bad test point."""
        b, v = self.breakpoints, self.values
        for i in range(len(b) - 1):
            if (b[i + 1] - b[i]).is_zero and (v[i + 1] - v[i]).constant not in (None, 0):
                cause = (
                    "a repeated breakpoint with two values is a jump, which is not supported yet"
                )
                raise InputError(cause, NO_JUMPS, self.source.breakpoints[i + 1].place)
        point = self.test_point
        if point is not None and (obstacle := self.obstacle(point)):
            subject = f"at the test point {point}" if self.parameters else "as written"
            cause = f"the function is not constructible {subject}: {obstacle.complaint(point)}"
            cure = "Correct the formula" + (
                ", or choose another `test_point`." if self.parameters else "."
            )
            raise InputError(cause, cure, obstacle.place or self.source.places[""])


@lru_cache(maxsize=8)
def _restore(pickled: bytes) -> Family:
    """A worker gets the family with every task, and expands its formulas once."""
    return Family(*pickle.loads(pickled))
